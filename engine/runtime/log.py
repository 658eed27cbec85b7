"""The user's own folder for the log and for autosaves."""

import logging
import os
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

import platformdirs

from engine.runtime.version import VERSION


def state_folder() -> Path:
    return Path(os.environ.get("STOWLINE_STATE") or platformdirs.user_state_dir("stowline", appauthor=False))


def log_file() -> Path:
    return state_folder() / "stowline.log"


def log_error(error: BaseException) -> None:
    """With its traceback. A log that cannot be written must not hide the error itself."""
    with suppress(OSError):
        state_folder().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            log_file(), maxBytes=1_000_000, backupCount=1, encoding="utf-8", errors="backslashreplace"
        )
        handler.setFormatter(logging.Formatter(f"%(asctime)s Stowline {VERSION}: %(message)s"))
        handler.handle(
            logging.makeLogRecord({"msg": "unexpected error", "exc_info": (type(error), error, error.__traceback__)})
        )
        handler.close()


def describe_error(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error)[:300]}".removesuffix(": ")
