"""Stowline's entry point: the window, or the command line.

Stowline's own modules are imported inside the functions. Ctrl+C must be in hand before the slow imports begin, and
the commands that draw nothing must not need Qt.
"""

import io
import os
import signal
import sys
from typing import Any

_INTERRUPTED = 130  # the exit status that shells use for Ctrl+C
_SCREEN_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def main() -> int:
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # a shell makes its background jobs ignore Ctrl+C
        signal.signal(signal.SIGINT, lambda number, frame: _exit_at_once())
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack a shipper's name

    from engine.cli import commands
    from engine.runtime.log import log_native_crashes

    log_native_crashes()
    arguments = sys.argv[1:]
    names_a_command = any(word in commands.COMMANDS or word.startswith("-") for word in arguments)
    if names_a_command or len(arguments) > 1:
        return commands.run(arguments, _lay_out_papers)
    return _open_window(arguments[0] if arguments else None)


def _exit_at_once() -> None:
    """What Ctrl+C does while there is nothing to keep.

    It raises no KeyboardInterrupt, which a library in mid-import may print, swallow or turn into another error.
    """
    try:
        os.write(sys.stderr.fileno(), b"Stopped.\n")
    finally:
        os._exit(_INTERRUPTED)


def _lay_out_papers(*job: Any) -> Any:
    """Hands the layout of papers to the window's code, which the engine may not import."""
    from engine.files.problems import refusal
    from engine.runtime.ctrl_c import on_ctrl_c

    try:
        with on_ctrl_c(_exit_at_once):
            from gui.reports.command import lay_out_papers
    except ImportError as error:
        raise refusal("papers", f"{error}. The README lists the system libraries that they need") from None
    return lay_out_papers(*job)


def _open_window(file_name: str | None) -> int:
    from pathlib import Path

    from engine.cli.messages import FAILED, REFUSED, tell

    has_screen = sys.platform != "linux" or any(os.environ.get(name) for name in _SCREEN_VARIABLES)
    if not has_screen:
        tell("There is no screen to open the window on. 'stowline plan' needs none; see --help.")
        return REFUSED
    try:
        from gui.application import run_window
    except ImportError as error:
        tell(f"The window cannot start: {error}")
        tell("The README lists the system libraries that it needs.")
        return FAILED
    return run_window(None if file_name is None else Path(file_name))


if __name__ == "__main__":
    sys.exit(main())
