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
from gui.safety.project_lock import ProjectLock
from gui.widgets.notices import ask

_DELAY_MS = 200  # so that a burst of edits is written once


class _Origin(msgspec.Struct):
    """The project that a copy was made of. It is stored beside the copy, as JSON."""

    title: str = tr("Recovered")
    path: str = ""
    digest: str = ""  # of the project's own file, as it was last opened or saved


class Autosave(QObject):
    """Writes one window's copy after each change, and deletes it when nothing is unsaved.

    The window holds a lock on its copy. So a copy that nobody holds is left from a crash.
    """

    failed = Signal(str)

    def __init__(self, document: Document, project_lock: ProjectLock, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._project_lock = project_lock
        self._window = window
        self._folder = state_folder() / "unsaved"
        self.file = self._folder / f"{uuid.uuid4().hex}{SUFFIX}"
        self._copy_lock = _lock_of(self.file)
        self._has_failed = False
        self._is_closed = False
        self._writer = ThreadPoolExecutor(1, thread_name_prefix="stowline-autosave")
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self.write)
        for signal in (document.undo_stack.indexChanged, document.undo_stack.cleanChanged, document.renamed):
            signal.connect(self._schedule)

    def write(self) -> Future[bool]:
        """Starts to bring the copy up to date. The future tells whether that worked.

        A thread writes, since a slow disk must not hold up typing. That is safe because a project is immutable.
        """
        document = self._document
        origin = _Origin(document.title, str(document.path or ""), self._project_lock.digest)
        unsaved = document.project if document.is_modified else None
        return self._writer.submit(self._store, unsaved, origin)

    def close(self) -> None:
        """Deletes the copy and stops, once the work has been saved or given up."""
        if self._is_closed:
            return
        self._is_closed = True
        self._delay.blockSignals(True)
        self._writer.submit(self._store, None, _Origin())
        self._writer.shutdown()
        self._copy_lock.unlock()

    def offer_recovery(self) -> bool:
        """Offers the copies whose windows are gone, newest first, until one is taken. Tells whether one was."""
        copies = sorted(self._folder.glob(f"*{SUFFIX}"), key=_changed_at, reverse=True)
        for copy in copies:
            lock = _lock_of(copy)
            if copy == self.file or not lock.tryLock(0):
                continue
            is_recovered = self._offer(copy)
            lock.unlock()
            if is_recovered:
                return True
        return False

    def _offer(self, copy: Path) -> bool:
        origin = _read_origin(copy)
        last_change = wording.moment(datetime.fromtimestamp(_changed_at(copy)))
        answer = ask(
            self._window,
            tr("Stowline was not closed properly. Recover the unsaved work on {}?", origin.title),
            [tr("Its last change was on {}. If you cancel, you are asked again at the next start.", last_change)],
            [tr("Recover"), tr("Discard")],
        )
        if answer == tr("Recover"):
            return self._recover(copy, origin)
        if answer == tr("Discard"):
            _delete(copy)
        return False

    def _recover(self, copy: Path, origin: _Origin) -> bool:
        project_path = Path(origin.path) if origin.path else None
        try:
            self._document.open(open_project(copy), origin.title, project_path)
        except InputError as error:
            ask(self._window, tr("The work cannot be recovered. The copy is left as it is."), [str(error)])
            return False
        self._project_lock.digest = origin.digest  # so that a change to the file since the crash is noticed
        self._document.undo_stack.resetClean()
        has_own_copy = self.write().result()
        if has_own_copy:
            _delete(copy)
        return True

    def _schedule(self) -> None:
        if not self._delay.isActive():
            self._delay.start()

    def _store(self, project: Project | None, origin: _Origin) -> bool:
        """Writes the copy, or deletes it if `project` is None. Of several failures in a row, the first is announced."""
        try:
            if project is None:
                write_together({_origin_file(self.file): None, self.file: None})
            else:
                self._write_copy(project, origin)
        except OSError as error:
            if not self._has_failed:
                message = tr("Autosave does not work: {}: {}. Please save often.", self._folder, os_cause(error))
                self.failed.emit(message)
            self._has_failed = True
            return False
        self._has_failed = False
        return True

    def _write_copy(self, project: Project, origin: _Origin) -> None:
        if not self._copy_lock.isLocked():
            self._folder.mkdir(parents=True, exist_ok=True)
            self._copy_lock.tryLock(0)
        write_together({_origin_file(self.file): msgspec.json.encode(origin), self.file: encode_project(project)})


def _origin_file(copy: Path) -> Path:
    return copy.with_suffix(".json")


def _read_origin(copy: Path) -> _Origin:
    """The copy's origin, or a blank one if that file is lost or damaged."""
    try:
        return msgspec.json.decode(_origin_file(copy).read_bytes(), type=_Origin)
    except (OSError, msgspec.DecodeError):
        return _Origin()


def _delete(copy: Path) -> None:
    """Deletes a crashed window's copy. If that fails, it is only offered again."""
    with suppress(OSError):
        write_together({copy: None, _origin_file(copy): None})


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # it is stale when its process is gone, not with age
    return lock


def _changed_at(file: Path) -> float:
    try:
        return file.stat().st_mtime
    except OSError:
        return 0.0
