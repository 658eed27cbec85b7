"""The log of errors and crashes, and the user's own folder that holds it and the autosaves."""

import faulthandler
import os
import shutil
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TextIO

import platformdirs

from engine.runtime.version import VERSION

_MOST_LOG_BYTES = 1_000_000  # small enough to send by mail
_MOST_MESSAGE_CHARACTERS = 300  # what fits in a banner


def state_folder() -> Path:
    return Path(os.environ.get("STOWLINE_STATE") or platformdirs.user_state_dir("stowline", appauthor=False))


def log_file() -> Path:
    return state_folder() / "stowline.log"


def log_error(error: BaseException) -> None:
    """Writes the error to the log, with its traceback. A log that cannot be written must not hide the error itself."""
    with suppress(OSError), _open_log() as log:
        log.write(_heading("unexpected error"))
        traceback.print_exception(error, file=log)


def log_native_crashes() -> None:
    """From now on, a crash in a kernel, in Qt or in the solver writes every thread's Python stack to the log.

    A crashing process can write no date, so the line that is written now gives the date and the version.
    """
    with suppress(OSError):
        log = _open_log()
        log.write(_heading("started"))
        log.flush()
        faulthandler.enable(log, all_threads=True)  # it keeps the file open


def describe_error(error: BaseException) -> str:
    """The error's type and the start of its message."""
    name = type(error).__name__
    message = str(error)[:_MOST_MESSAGE_CHARACTERS]
    return f"{name}: {message}" if message else name


def _heading(event: str) -> str:
    return f"{datetime.now():%Y-%m-%d %H:%M:%S} Stowline {VERSION}: {event}\n"


def _open_log() -> TextIO:
    state_folder().mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        _set_aside_if_full(log_file())
    return log_file().open("a", encoding="utf-8", errors="backslashreplace")


def _set_aside_if_full(log: Path) -> None:
    """Copies the log and empties it. A rename would take it from the processes that hold it open for a crash."""
    if log.stat().st_size > _MOST_LOG_BYTES:
        shutil.copyfile(log, f"{log}.1")
        os.truncate(log, 0)
