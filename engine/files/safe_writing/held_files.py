"""Files that another program holds: for a moment, as a virus scanner does, or for hours, as Excel does."""

import errno
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from engine.text.language import tr

if sys.platform != "win32":
    import fcntl

Result = TypeVar("Result")
# A scanner or a sync client lets go within a second or so. A planner should not wait much longer for a refusal.
PAUSES_S = (0.01, 0.03, 0.1, 0.2, 0.4, 0.8)
_HELD = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EAGAIN)
# A spreadsheet is seldom open for longer than a shift, so an older lock file is taken for the remains of a crash.
_LOCK_FILE_LIFE_S = 8 * 3600


def with_retries(step: Callable[[], Result]) -> Result:
    """Tries again for a moment while the step fails as it would on a held file."""
    for pause in PAUSES_S:
        try:
            return step()
        except OSError as error:
            if error.errno not in _HELD:
                raise
        time.sleep(pause)
    return step()


def refuse_if_held(path: Path) -> None:
    """Raises OSError. Replacing a file would get round its being read-only, or open in a spreadsheet."""
    if not path.exists():
        return
    lock_files = _lock_files(path)
    try:
        with_retries(lambda: _try_for_writing(path))
    except OSError as error:
        is_locked = error.errno in (errno.EBUSY, errno.EAGAIN)
        if is_locked or (lock_files and error.errno in _HELD):
            raise OSError(errno.EBUSY, tr("it is open in Excel or LibreOffice; close it there"), str(path)) from None
        raise
    if sys.platform == "win32":
        return  # there a file that is open in a spreadsheet cannot be opened for writing, so lock files add nothing
    for lock_file in filter(_is_recent, lock_files):
        cause = tr(
            "it is open in Excel or LibreOffice; close it there. If it is not, delete the hidden file {} beside it",
            lock_file.name,
        )
        raise OSError(errno.EBUSY, cause, str(path))


def _lock_files(path: Path) -> list[Path]:
    """Those that Excel and LibreOffice keep beside an open file, and leave there when they crash."""
    found = []
    for name in (f"~${path.name}", f".~lock.{path.name}#"):
        with suppress(OSError):  # the name may be too long to exist
            if path.with_name(name).exists():
                found.append(path.with_name(name))
    return found


def _is_recent(lock_file: Path) -> bool:
    try:
        return abs(time.time() - lock_file.stat().st_mtime) < _LOCK_FILE_LIFE_S
    except FileNotFoundError:
        return False


def _try_for_writing(path: Path) -> None:
    with path.open("r+b") as file:
        if sys.platform != "win32":
            for lock in (fcntl.flock, fcntl.lockf):  # programs use either kind
                try:
                    lock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                except OSError as error:
                    if error.errno in _HELD:  # any other error means that this disk has no locks
                        raise
                else:
                    lock(file, fcntl.LOCK_UN)
