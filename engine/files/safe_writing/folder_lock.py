"""Lets one writer at a time into a folder. The lock ends with its process, so a crash leaves none behind."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from engine.files.safe_writing.held_files import with_retries
from engine.text.language import tr

if sys.platform != "win32":
    import fcntl


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits a moment for another writer, then raises OSError."""
    with ExitStack() as held:
        with_retries(lambda: _lock(folder, held))
        yield


def _busy(folder: Path) -> OSError:
    return OSError(errno.EBUSY, tr("another Stowline is writing there; try again in a moment"), str(folder))


if sys.platform == "win32":

    def _lock(folder: Path, held: ExitStack) -> None:
        """Windows cannot delete a file that a living process has open."""
        path = folder / ".stowline-lock"
        try:
            path.unlink(missing_ok=True)
        except PermissionError:
            raise _busy(folder) from None
        try:
            descriptor = os.open(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY)
        except FileExistsError:
            raise _busy(folder) from None

        @held.callback
        def release() -> None:
            os.close(descriptor)
            with suppress(OSError):
                path.unlink()

else:

    def _lock(folder: Path, held: ExitStack) -> None:
        descriptor = os.open(folder, os.O_RDONLY)
        held.callback(os.close, descriptor)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise _busy(folder) from None
        except OSError:
            return  # some network disks cannot lock a folder, and must still be written to
