"""New, open, import, save and export, with the questions that keep work from being lost."""

from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from engine import wording
from engine.edits.tables import with_import
from engine.files import schema
from engine.files.examples import Example
from engine.files.opening import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from engine.files.plan_writing import write_plan
from engine.files.problems import InputError, os_cause
from engine.files.project import SUFFIX, Project, is_project, open_project, save_project
from engine.files.reading import Source, read_tables
from engine.model.plan import Plan
from gui.document import Document
from gui.widgets.notices import ask

_PROJECTS = f"Stowline projects (*{SUFFIX})"
_TABLES = f"Workbooks and tables ({' '.join(f'*{suffix}' for suffix in WORKBOOK_SUFFIXES + TEXT_SUFFIXES)})"


class Filing(QObject):
    done = Signal(str)
    imported = Signal(str, list)  # the first table that was read, and the reader's notes

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    def new(self) -> None:
        if self.may_discard():
            self._document.open(Project({}, Plan()), "Untitled")

    def open_example(self, example: Example) -> None:
        if self.may_discard():
            self._document.open(Project(read_tables(example.folder).tables, Plan()), example.title)

    def choose_project(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open project", self._folder(), _PROJECTS)
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        """A project, or tables as a new project."""
        if not is_project(path):
            if (source := self._read([path], schema.CARGO)) and self.may_discard():
                self._document.open(Project(source.tables, Plan()), path.resolve().stem)
                self.imported.emit(next(iter(source.tables)), source.notes)
        elif self.may_discard():
            try:
                self._document.open(open_project(path), path.stem, path)
                self._remember(path)
            except InputError as error:
                ask(self._window, "The project cannot be opened.", [str(error)])

    def choose_import(self, table: schema.Table = schema.CARGO) -> None:
        names, _ = QFileDialog.getOpenFileNames(self._window, f"Import {table.title.lower()}", self._folder(), _TABLES)
        if names:
            self.import_files([Path(name) for name in names], table)

    def choose_import_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self._window, "Import a folder of tables", self._folder()):
            self.import_files([Path(name)])

    def import_files(self, paths: list[Path], table: schema.Table = schema.CARGO) -> None:
        """Faulty cells come in too, marked, since the tables are the easiest place to mend them."""
        source, document = self._read(paths, table), self._document
        if source is None:
            return
        is_first = not document.title
        filled = [schema.TABLES[name].title for name in source.tables if document.tables[name] and not is_first]
        question = [f"The project already has rows in {wording.listing(filled)}."]
        answer = (
            ask(self._window, "Add the imported rows, or replace the present ones?", question, ["Add", "Replace"])
            if filled
            else "Replace"
        )
        if not answer:
            return
        if is_first:
            document.open(Project({}, Plan()), paths[0].stem)
        document.edit_tables(
            f"Import {paths[0].name}", with_import(document.tables, source.tables, answer == "Replace")
        )
        self.done.emit(f"Imported {wording.count(sum(map(len, source.tables.values())), 'row')}")
        self.imported.emit(table.name if table.name in source.tables else next(iter(source.tables)), source.notes)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        dialog = QFileDialog(self._window, "Save project", self._folder(), _PROJECTS)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(SUFFIX)
        dialog.selectFile(f"{self._document.title}{SUFFIX}")
        chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if chosen and not is_project(chosen):  # a name such as "Day 3.12"
            chosen = chosen.with_name(chosen.name + SUFFIX)
            if chosen.exists() and not ask(self._window, f"{chosen.name} already exists.", [], ["Replace"]):
                return False
        return chosen is not None and self._save_to(chosen)

    def export_plan(self) -> None:
        document = self._document
        if not document.plan.reports or document.stale or document.problems:
            ask(self._window, "There is no up-to-date plan to export.", ["Press Optimise first."])
        elif document.violations and not ask(
            self._window,
            f"The plan breaks {wording.count(len(document.violations), 'rule')}.",
            [str(each) for each in document.violations],
            ["Export anyway"],
        ):
            return
        elif name := QFileDialog.getExistingDirectory(
            self._window, "Export the plan's tables to a folder", self._folder()
        ):
            if any(Path(name).glob("*.csv")) and not ask(
                self._window, "Plan tables in this folder will be replaced.", [name], ["Export"]
            ):
                return
            try:
                write_plan(document.scenario, document.plan, name)
                self.done.emit(f"Exported the plan to {name}")
            except OSError as error:
                ask(self._window, "The plan could not be exported.", [f"{name}: {os_cause(error)}"])

    def may_discard(self) -> bool:
        if not self._document.is_modified:
            return True
        answer = ask(self._window, f"Save the changes to {self._document.title}?", [], ["Save", "Discard"])
        return self.save() if answer == "Save" else answer == "Discard"

    def _save_to(self, path: Path) -> bool:
        try:
            save_project(path, self._document.project)
        except OSError as error:
            ask(
                self._window,
                "The project could not be saved.",
                [f"{path}: {os_cause(error)}", "Any earlier file is unchanged. Try Save as."],
            )
            return False
        self._document.mark_saved(path)
        self._remember(path)
        self.done.emit(f"Saved {path}")
        return True

    def _read(self, paths: list[Path], table: schema.Table) -> Source | None:
        merged, problems = Source(""), list[str]()
        for path in paths:
            try:
                source = read_tables(path, table)
            except InputError as error:
                problems += map(str, error.problems)
                continue
            merged.tables |= {name: merged.tables.get(name, ()) + rows for name, rows in source.tables.items()}
            merged.notes += source.notes
        if problems:
            ask(self._window, "Nothing was imported.", problems)
            return None
        self._remember(paths[0])
        return merged

    def _folder(self) -> str:
        return str(QSettings().value("folder", str(Path.home())))

    def _remember(self, path: Path) -> None:
        QSettings().setValue("folder", str(path.resolve().parent))
