"""Notices when another planner has the project's file open, or has changed it."""

import getpass
import glob
import hashlib
import os
import re
import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.text import wording
from engine.text.language import tr

_LOOK_MS, _STALE_MS = 3000, 600_000


class Sharing(QObject):
    """Each window that has the file open keeps a mark beside it, and renews it. Nothing is locked."""

    joined = Signal(str)
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.digest = ""  # of the file as this window last read or wrote it
        self._path: Path | None = None
        self._mark: QLockFile | None = None
        self._others: set[str] = set()
        self._seen: tuple[int, int] | None = None
        self.timer = QTimer(self, interval=_LOOK_MS)
        self.timer.timeout.connect(self.look)

    def follow(self, path: Path | None) -> None:
        """After it has been opened or saved."""
        if path != self._path:
            self._leave()
            self._path = path
            if path:
                self._mark = QLockFile(str(path.with_name(f".{path.name[:80]}.{uuid.uuid4().hex[:8]}.{_user()}.open")))
                self._mark.tryLock(0)
                self.timer.start()
        self.digest, self._seen = _digest(path), _stamp(path)

    def was_changed(self) -> bool:
        return _digest(self._path) not in (self.digest, "")

    def look(self) -> None:
        if self._path is None:
            return
        with suppress(OSError):
            if self._mark:
                os.utime(self._mark.fileName())
        others = self._who_else(self._path)
        if others - self._others:
            self.joined.emit(
                tr("{} is also open for {}. Agree on who saves it.", self._path.name, wording.listing(sorted(others)))
            )
        self._others = others
        if (stamp := _stamp(self._path)) != self._seen:
            self._seen = stamp
            if self.was_changed():
                self.changed.emit()

    def _who_else(self, path: Path) -> set[str]:
        found = set()
        with suppress(OSError):
            for file in path.parent.glob(f".{glob.escape(path.name[:80])}.{'?' * 8}.*.open"):
                if self._mark is None or file != Path(self._mark.fileName()):
                    mark = QLockFile(str(file))
                    mark.setStaleLockTime(_STALE_MS)
                    if mark.tryLock(0):  # its window is gone
                        mark.unlock()
                    else:
                        host = next(iter(file.read_text(errors="replace").splitlines()[2:]), "")
                        user = file.suffixes[-2].removeprefix(".")
                        found.add(tr("{} on {}", user, host, sense="computer") if user and host else user or host)
        return found

    def _leave(self) -> None:
        self.timer.stop()
        if self._mark:
            self._mark.unlock()
        self._mark, self._others = None, set()


def _user() -> str:
    with suppress(OSError, KeyError, ImportError):
        return re.sub(r"\W", "_", getpass.getuser())[:30]
    return tr("someone")


def _stamp(path: Path | None) -> tuple[int, int] | None:
    with suppress(OSError):
        return (path.stat().st_mtime_ns, path.stat().st_size) if path else None
    return None


def _digest(path: Path | None) -> str:
    with suppress(OSError):
        if path:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""
