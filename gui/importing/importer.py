"""Imports files, folders and the clipboard, with a preview wherever something had to be worked out."""

from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from engine.edits.tables import with_import
from engine.files.formats.grid import split_text
from engine.files.formats.grid_files import MOST_BYTES, SUFFIXES
from engine.files.problems import InputError
from engine.files.project import Imported, Project
from engine.files.table_detection import assign_tables
from engine.files.tables import schema
from engine.files.tables.schema import Table
from engine.model.plan import Plan
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.importing.candidates import Candidate, candidates_in, new_warnings, tables_of
from gui.importing.dialog import ImportDialog
from gui.widgets.file_dialogs import last_folder, remember_folder
from gui.widgets.notices import ask, busy

_FILTER = tr("Workbooks and tables ({})", " ".join(f"*{suffix}" for suffix in SUFFIXES))


class Importer(QObject):
    done = Signal(str)
    imported = Signal(str, list)  # the table to show, and notes that the planner has not seen

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    def choose_files(self, table: Table = schema.CARGO) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self._window, tr("Import {}", tr(table.title).lower()), last_folder(), _FILTER
        )
        if names:
            self.import_files([Path(name) for name in names], table)

    def choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self._window, tr("Import a folder of tables"), last_folder()):
            self.import_files([Path(name)])

    def import_files(self, paths: Sequence[Path], table: Table = schema.CARGO, as_new: bool = False) -> None:
        candidates, problems = list[Candidate](), list[str]()
        with busy():
            for path in paths:
                try:
                    candidates += candidates_in(path, table)
                except InputError as error:
                    problems += map(str, error.problems)
        if problems and not candidates:
            ask(self._window, tr("Nothing was imported."), problems)
        elif not problems or ask(self._window, tr("Some files cannot be read."), problems, [tr("Import the others")]):
            remember_folder(paths[0])
            self._import(candidates, paths[0].resolve().stem, table, as_new)

    def import_clipboard(self, table: Table = schema.CARGO) -> None:
        text = QApplication.clipboard().text()
        try:
            grids = (
                [split_text(tr("Pasted"), tr("The clipboard"), text, "\t" * ("\t" in text))]
                if len(text) <= MOST_BYTES
                else []
            )
        except InputError as error:
            ask(self._window, tr("Nothing was imported."), [str(error)])
            return
        if found := assign_tables(grids, table, tr("Pasted"), []):
            self._import([Candidate(each, table) for each in found], tr("Untitled"), table, as_new=False)
        else:
            ask(
                self._window,
                tr("The clipboard holds no table that can be read."),
                [tr("Copy the rows with their headings.")],
            )

    def _import(self, candidates: list[Candidate], title: str, table: Table, as_new: bool) -> None:
        document, is_new = self._document, as_new or not self._document.title
        for each in candidates if not is_new else ():
            each.is_wanted &= not each.is_blank()  # as most sheets of the template are
        wanted, replaces = [each for each in candidates if each.is_wanted], is_new
        notes = [note for each in wanted for note in (*each.notes, *each.reading.notes)]
        notes += new_warnings(wanted, {} if is_new else document.tables)
        if not wanted or any(
            each.needs_a_look() or (not is_new and document.tables[each.table.name]) for each in wanted
        ):
            dialog = ImportDialog(self._window, candidates, None if is_new else document)
            is_accepted = dialog.exec()
            wanted, replaces, notes = dialog.wanted, is_new or dialog.replace.isChecked(), []
            dialog.deleteLater()
            if not is_accepted:
                return
            for each in wanted:
                each.remember()
        with busy():
            self._apply(wanted, title if is_new else "", replaces, as_new)
        names = [each.table.name for each in wanted]
        self.done.emit(tr("Imported {}", wording.count(sum(len(each.reading.rows) for each in wanted), "row")))
        self.imported.emit(table.name if table.name in names else names[0], notes)

    def _apply(self, wanted: list[Candidate], new_title: str, replaces: bool, is_saved_elsewhere: bool) -> None:
        document, now = self._document, datetime.now(UTC).replace(microsecond=0)
        if new_title:
            document.open(Project({}, Plan()), new_title)
        tables = with_import(document.tables, tables_of(wanted, {} if replaces else document.tables), replaces)
        new = tuple(Imported(each.digest(), each.title, now) for each in wanted if each.table is schema.CARGO)
        imports = new if replaces and new else document.project.imports + new
        if is_saved_elsewhere:
            document.open(Project(tables, Plan(), imports=imports), new_title)
        else:
            more = tr(" and {} more", len(wanted) - 1) * (len(wanted) > 1)
            document.edit(
                tr("Import {}{}", wanted[0].title, more), document.project._replace(tables=tables, imports=imports)
            )
