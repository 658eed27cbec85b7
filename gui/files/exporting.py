"""Everything that leaves the window: papers, workbooks, tables and images."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QObject, Signal
from PySide6.QtGui import QImageWriter
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.files.plans.columns import WORKBOOK
from engine.files.plans.writer import replace_plan, replaceable_files
from engine.files.problems import InputError, os_cause
from engine.files.safe_writing.atomic import write_atomically
from engine.files.safe_writing.file_sets import HalfReplaced, recover
from engine.files.spreadsheets import write_tables
from engine.reports.papers import Subject
from engine.reports.plan_status import PlanStatus
from engine.reports.workbook import write_workbook
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import Page
from gui.views.snapshots import snapshot
from gui.widgets.file_dialogs import ask_where_to_save, last_folder
from gui.widgets.notices import ask, busy


class Exporter(QObject):
    done = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    def choose_papers(self) -> None:
        from gui.reports.dialog import PapersDialog  # only here, since printing takes long to load

        if subject := self._subject():
            dialog = PapersDialog(self._window, subject)
            dialog.done_with.connect(self.done)
            dialog.exec()
            dialog.deleteLater()

    def export_workbook(self) -> None:
        if subject := self._subject():
            self._save_workbook(
                tr("the plan"), tr("{} - Plan", subject.title), partial(write_workbook, subject=subject)
            )

    def export_tables(self) -> None:
        self._save_workbook(tr("the tables"), self._document.title, partial(write_tables, tables=self._document.tables))

    def save_template(self) -> None:
        self._save_workbook(tr("the template"), tr("Stowline template"), partial(write_tables, tables=None))

    def export_image(self, page: Page) -> None:
        data = QBuffer()
        QImageWriter(data, b"png").write(snapshot(page))
        if path := ask_where_to_save(
            self._window, tr("Save the view"), tr("Images"), f"{self._document.title} - {page.title}", ".png"
        ):
            self._write(tr("the image"), path, partial(write_atomically, data=bytes(data.data().data())))

    def export_plan(self) -> None:
        """These tables have no place for a warning, so a plan in doubt is not written unasked."""
        document, window = self._document, self._window
        if not document.plan.reports or document.stale or document.problems:
            ask(window, tr("There is no up-to-date plan to export."), [tr("Press Optimise first.")])
            return
        broken = [str(each) for each in document.violations]
        if broken and not ask(
            window, tr("The plan breaks {}.", wording.count(len(broken), "rule")), broken, [tr("Export anyway")]
        ):
            return
        name = QFileDialog.getExistingDirectory(window, tr("Export the plan's tables to a folder"), last_folder())
        if name:
            self._write_plan(Path(name))

    def _write_plan(self, folder: Path) -> None:
        try:
            recover(folder)
            if replaceable_files(folder) and not ask(
                self._window, tr("Plan tables in this folder will be replaced."), [str(folder)], [tr("Export")]
            ):
                return
            with busy():
                edits = replace_plan(self._document.scenario, self._document.plan, folder)
        except (InputError, OSError) as error:
            self._tell_failure(tr("the plan"), folder, error)
            return
        if edits:
            ask(self._window, tr("The files that were changed by hand are kept."), [str(edits)])
        self.done.emit(tr("Exported the plan to {}. For Excel, open {} there", folder, WORKBOOK))

    def _subject(self) -> Subject | None:
        document = self._document
        if not document.plan.reports:
            ask(self._window, tr("There is no plan yet."), [tr("Press Optimise first.")])
            return None
        status = PlanStatus(document.violations, document.stale, len(document.problems))
        return Subject(document.title, document.scenario, document.plan, status)

    def _save_workbook(self, what: str, name: str, write: Callable[[Path], None]) -> None:
        if path := ask_where_to_save(self._window, tr("Save {}", what), tr("Excel workbooks"), name, ".xlsx"):
            self._write(what, path, write)

    def _write(self, what: str, path: Path, write: Callable[[Path], None]) -> None:
        try:
            with busy():
                write(path)
        except OSError as error:
            self._tell_failure(what, path, error)
        else:
            self.done.emit(tr("Exported {} to {}", what, path))

    def _tell_failure(self, what: str, path: Path, error: InputError | OSError) -> None:
        if isinstance(error, InputError):
            lines = [str(problem) for problem in error.problems]
        else:
            lines = [f"{error.filename or path}: {os_cause(error)}"]
        if not isinstance(error, HalfReplaced):
            lines.append(tr("Any earlier file is unchanged."))
        ask(self._window, tr("{} could not be exported.", what.capitalize()), lines)
