"""Keeps a copy of unsaved work in the user's own folder, and offers it back after a crash."""

import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from engine.files.problems import InputError, os_cause
from engine.files.project import SUFFIX, Project, encode_project, open_project
from engine.files.safe_writing.atomic import write_together
from engine.runtime.log import state_folder
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.safety.project_lock import Sharing
from gui.widgets.notices import ask

_DELAY_MS = 200


class _About(msgspec.Struct):
    title: str = tr("Recovered")
    path: str = ""
    digest: str = ""  # of the project's own file, as it was last opened or saved


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, sharing: Sharing, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._sharing, self._window = document, sharing, window
        self._folder = state_folder() / "unsaved"
        self.file = self._folder / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock, self._has_failed = _lock_of(self.file), False
        self._writer = ThreadPoolExecutor(1, thread_name_prefix="stowline-autosave")
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self.write)
        for signal in (document.undo_stack.indexChanged, document.undo_stack.cleanChanged, document.renamed):
            signal.connect(self._schedule)

    def write(self) -> Future[bool]:
        """In a thread, since a slow disk must not hold up typing. The project is immutable."""
        document = self._document
        about = _About(document.title, str(document.path or ""), self._sharing.digest)
        return self._writer.submit(self._store, document.project if document.is_modified else None, about)

    def close(self) -> None:
        """The work has been saved or given up."""
        if not self._soon.signalsBlocked():
            self._soon.blockSignals(True)
            self._writer.submit(self._store, None, _About())
            self._writer.shutdown()
            self._lock.unlock()

    def offer_recovery(self) -> bool:
        """Of the newest copy whose window is gone, then of older ones. Tells whether one is open now."""
        for file in sorted(self._folder.glob(f"*{SUFFIX}"), key=_changed_at, reverse=True):
            lock = _lock_of(file)
            if file != self.file and lock.tryLock(0):
                is_recovered = self._offer(file)
                lock.unlock()
                if is_recovered:
                    return True
        return False

    def _offer(self, file: Path) -> bool:
        about = _About()
        with suppress(OSError, msgspec.DecodeError):
            about = msgspec.json.decode(file.with_suffix(".json").read_bytes(), type=_About)
        when = wording.moment(datetime.fromtimestamp(_changed_at(file)))
        lines = [tr("Its last change was on {}. If you cancel, you are asked again at the next start.", when)]
        answer = ask(
            self._window,
            tr("Stowline was not closed properly. Recover the unsaved work on {}?", about.title),
            lines,
            [tr("Recover"), tr("Discard")],
        )
        if answer == tr("Recover"):
            try:
                self._document.open(open_project(file), about.title, Path(about.path) if about.path else None)
            except InputError as error:
                ask(self._window, tr("The work cannot be recovered. The copy is left as it is."), [str(error)])
                return False
            self._sharing.digest = about.digest
            self._document.undo_stack.resetClean()
        if answer == tr("Discard") or (answer and self.write().result()):
            with suppress(OSError):
                write_together({file: None, file.with_suffix(".json"): None})
        return answer == tr("Recover")

    def _schedule(self) -> None:
        if not self._soon.isActive():
            self._soon.start()

    def _store(self, project: Project | None, about: _About) -> bool:
        try:
            if project and not self._lock.isLocked():
                self._folder.mkdir(parents=True, exist_ok=True)
                self._lock.tryLock(0)
            data = (msgspec.json.encode(about), encode_project(project)) if project else (None, None)
            write_together(dict(zip((self.file.with_suffix(".json"), self.file), data, strict=True)))
        except OSError as error:
            if not self._has_failed:
                self.failed.emit(
                    tr("Autosave does not work: {}: {}. Please save often.", self._folder, os_cause(error))
                )
            self._has_failed = True
            return False
        self._has_failed = False
        return True


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # it is stale when its process is gone, not with age
    return lock


def _changed_at(file: Path) -> float:
    try:
        return file.stat().st_mtime
    except OSError:
        return 0.0
