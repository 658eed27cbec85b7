"""Stowline's entry point: the window, or the command line."""

import io
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from engine.cli import commands
from engine.files.problems import refusal


def main() -> int:
    arguments = sys.argv[1:]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack a shipper's name
    if len(arguments) > 1 or any(word in commands.COMMANDS or word.startswith("-") for word in arguments):
        return commands.run(arguments, _press)
    return _open_window(Path(arguments[0]) if arguments else None)


def _press(*job: Any) -> Iterable[str]:
    try:
        from gui.reports.command import press  # only here, so that the other commands need no Qt
    except ImportError as error:
        raise refusal("papers", f"{error}. The README lists the system libraries that they need") from None
    return press(*job)


def _open_window(path: Path | None) -> int:
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        print("There is no screen to open the window on. 'stowline plan' needs none; see --help.", file=sys.stderr)
        return commands.REFUSED
    try:
        from gui.application import run_window  # only here, so that the commands need no Qt
    except ImportError as error:
        print(
            f"The window cannot start: {error}\nThe README lists the system libraries that it needs.", file=sys.stderr
        )
        return commands.FAILED
    return run_window(path)


if __name__ == "__main__":
    sys.exit(main())
