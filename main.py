"""Stowline's entry point: the window, or the command line."""

import io
import sys
from pathlib import Path

from engine import cli


def main() -> int:
    arguments = sys.argv[1:]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack a shipper's name
    if len(arguments) > 1 or any(word in cli.COMMANDS or word.startswith("-") for word in arguments):
        return cli.run(arguments)
    from gui.application import run_window  # only here, so that the commands need no Qt

    return run_window(Path(arguments[0]) if arguments else None)


if __name__ == "__main__":
    sys.exit(main())
