"""New, open and save, with the questions that keep work from being lost."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.files.examples import Example
from engine.files.problems import InputError, os_cause
from engine.files.project import SUFFIX, Project, is_project, open_project, save_project
from engine.files.source import read_tables
from engine.model.plan import Plan
from engine.text.language import tr
from gui.document import Document
from gui.files.recent import forget_project, remember_project
from gui.importing.importer import Importer
from gui.safety.project_lock import Sharing
from gui.widgets.file_dialogs import ask_where_to_save, last_folder, remember_folder
from gui.widgets.notices import ask

_PROJECTS = tr("Stowline projects")


class Filing(QObject):
    done = Signal(str)

    def __init__(self, document: Document, importer: Importer, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._importer, self._window = document, importer, window
        self.sharing = Sharing(self)
        document.renamed.connect(lambda: self.sharing.follow(document.path))

    def new(self) -> None:
        if self.may_discard():
            self._document.open(Project({}, Plan()), tr("Untitled"))

    def open_example(self, example: Example) -> None:
        if self.may_discard():
            self._document.open(Project(read_tables(example.folder).tables, Plan()), tr(example.title))

    def choose_project(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, tr("Open project"), last_folder(), f"{_PROJECTS} (*{SUFFIX})"
        )
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        """A project, or tables as a new project."""
        if not self.may_discard():
            return
        if not is_project(path):
            self._importer.import_files([path], as_new=True)
            return
        try:
            self._document.open(open_project(path), path.stem, path)
        except InputError as error:
            if not path.exists():
                forget_project(path)
            ask(self._window, tr("The project cannot be opened. Its file is left as it is."), [str(error)])
            return
        remember_folder(path)
        remember_project(path)
        self.sharing.look()

    def reopen(self) -> None:
        if self._document.path:
            self.open(self._document.path)

    def save(self) -> bool:
        path = self._document.path
        if path and self.sharing.was_changed():
            lines = [tr("Saving over it would lose their changes. Save under another name to keep both.")]
            answer = ask(
                self._window,
                tr("Someone else has changed {} since you opened it.", path.name),
                lines,
                [tr("Save as…"), tr("Save over it")],
            )
            if answer != tr("Save over it"):
                return bool(answer) and self.save_as()
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        chosen = ask_where_to_save(self._window, tr("Save project"), _PROJECTS, self._document.title, SUFFIX)
        return chosen is not None and self._save_to(chosen)

    def may_discard(self) -> bool:
        if not self._document.is_modified:
            return True
        answer = ask(self._window, tr("Save the changes to {}?", self._document.title), [], [tr("Save"), tr("Discard")])
        return self.save() if answer == tr("Save") else answer == tr("Discard")

    def _save_to(self, path: Path) -> bool:
        try:
            save_project(path, self._document.project)
        except OSError as error:
            lines = [
                f"{path}: {os_cause(error)}",
                tr("Any earlier file is unchanged, and your work is still here. Try Save as."),
            ]
            ask(self._window, tr("The project could not be saved."), lines)
            return False
        self._document.mark_saved(path)
        remember_project(path)
        self.done.emit(tr("Saved {}", path))
        return True
