"""Notices when another planner has the project's file open, or has changed it."""

import getpass
import glob
import hashlib
import os
import re
import uuid
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.text import wording
from engine.text.language import tr

_POLL_MS = 3000  # soon enough for a colleague's notice, and light on a network drive
_STALE_MS = 600_000  # a lock file that has not been renewed for so long is left from a crash

# A lock file is called .PROJECT.TOKEN.USER.open. Its parts are cut short to stay within the limit of a file's name.
_PROJECT_NAME_LENGTH = 80
_TOKEN_LENGTH = 8
_USER_NAME_LENGTH = 30

_HOST_LINE = 2  # Qt writes the process's id, the program's name and the computer's name, a line each


class _Stamp(NamedTuple):
    """What tells cheaply that a file may have changed."""

    changed_at_ns: int
    size: int


class ProjectLock(QObject):
    """An advisory lock: each window that has the project open keeps a lock file beside it, and renews it.

    It only informs. Nobody is kept from opening or saving the project.
    """

    joined = Signal(str)  # says who else has the project open
    changed = Signal()  # someone else has saved it

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.digest = ""  # of the file as this window last read or wrote it
        self._path: Path | None = None
        self._lock_file: QLockFile | None = None
        self._known_users: set[str] = set()
        self._last_stamp: _Stamp | None = None
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.poll)

    def follow(self, path: Path | None) -> None:
        """Moves the lock to the file that has just been opened or saved. None only releases it."""
        if path != self._path:
            self._release()
            self._path = path
            if path:
                self._acquire(path)
        self.digest = _digest(path)
        self._last_stamp = _stamp(path)

    def was_changed_by_others(self) -> bool:
        """Whether the file differs from what this window last read or wrote. One that is gone does not."""
        current = _digest(self._path)
        return bool(current) and current != self.digest

    def poll(self) -> None:
        """Renews the lock file, and looks for other planners and their changes."""
        if self._path is None:
            return
        if self._lock_file:
            with suppress(OSError):
                os.utime(self._lock_file.fileName())
        self._announce_new_users(self._path)
        self._announce_change(self._path)

    def _announce_new_users(self, path: Path) -> None:
        users = self._other_users(path)
        if users - self._known_users:
            names = wording.listing(sorted(users))
            self.joined.emit(tr("{} is also open for {}. Agree on who saves it.", path.name, names))
        self._known_users = users

    def _announce_change(self, path: Path) -> None:
        stamp = _stamp(path)
        if stamp == self._last_stamp:
            return
        self._last_stamp = stamp
        if self.was_changed_by_others():
            self.changed.emit()

    def _other_users(self, path: Path) -> set[str]:
        own_file = Path(self._lock_file.fileName()) if self._lock_file else None
        project_name = glob.escape(path.name[:_PROJECT_NAME_LENGTH])
        pattern = _lock_file_name(project_name, token="?" * _TOKEN_LENGTH, user="*")
        users = set()
        with suppress(OSError):
            for file in path.parent.glob(pattern):
                if file != own_file and _is_held(file):
                    users.add(_holder_of(file))
        return users

    def _acquire(self, path: Path) -> None:
        token = uuid.uuid4().hex[:_TOKEN_LENGTH]
        name = _lock_file_name(path.name[:_PROJECT_NAME_LENGTH], token, _user_name())
        self._lock_file = QLockFile(str(path.with_name(name)))
        self._lock_file.tryLock(0)
        self._timer.start()

    def _release(self) -> None:
        self._timer.stop()
        if self._lock_file:
            self._lock_file.unlock()
        self._lock_file = None
        self._known_users = set()


def _lock_file_name(project_name: str, token: str, user: str) -> str:
    return f".{project_name}.{token}.{user}.open"


def _is_held(lock_file: Path) -> bool:
    """Whether its window is still there. If not, the lock file is deleted."""
    lock = QLockFile(str(lock_file))
    lock.setStaleLockTime(_STALE_MS)
    if not lock.tryLock(0):
        return True
    lock.unlock()
    return False


def _holder_of(lock_file: Path) -> str:
    """The user's name, and the computer's where the lock file gives it."""
    *_, user, _ending = lock_file.name.split(".")
    lines = lock_file.read_text(errors="replace").splitlines()
    host = lines[_HOST_LINE] if len(lines) > _HOST_LINE else ""
    if user and host:
        return tr("{} on {}", user, host, sense="computer")
    return user or host


def _user_name() -> str:
    """The login name, made fit for a file's name."""
    try:
        login = getpass.getuser()
    except (OSError, KeyError, ImportError):
        return tr("someone")
    return re.sub(r"\W", "_", login)[:_USER_NAME_LENGTH]


def _stamp(path: Path | None) -> _Stamp | None:
    if path is None:
        return None
    try:
        status = path.stat()
    except OSError:
        return None
    return _Stamp(status.st_mtime_ns, status.st_size)


def _digest(path: Path | None) -> str:
    """A hash of the file's contents. Blank if there is no file, or it cannot be read."""
    if path is None:
        return ""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
