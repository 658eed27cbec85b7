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
    """Carries out the export commands: asks where to write, writes, and says how it went."""

    done = Signal(str)  # a message for the status bar

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._window = window

    def choose_papers(self) -> None:
        from gui.reports.dialog import PapersDialog  # only here, since printing takes long to load

        subject = self._subject()
        if subject is None:
            return
        dialog = PapersDialog(self._window, subject)
        dialog.done_with.connect(self.done)
        dialog.exec()
        dialog.deleteLater()

    def export_workbook(self) -> None:
        subject = self._subject()
        if subject is None:
            return
        write = partial(write_workbook, subject=subject)
        self._save_workbook(tr("the plan"), tr("{} - Plan", subject.title), write)

    def export_tables(self) -> None:
        write = partial(write_tables, tables=self._document.tables)
        self._save_workbook(tr("the tables"), self._document.title, write)

    def save_template(self) -> None:
        write = partial(write_tables, tables=None)
        self._save_workbook(tr("the template"), tr("Stowline template"), write)

    def export_image(self, page: Page) -> None:
        png = _png_of(page)
        name = f"{self._document.title} - {page.title}"
        path = ask_where_to_save(self._window, tr("Save the view"), tr("Images"), name, ".png")
        if path:
            self._write_file(tr("the image"), path, partial(write_atomically, data=png))

    def export_plan(self) -> None:
        """Writes the plan as CSV tables. They cannot hold a warning, so a plan in doubt is not written unasked."""
        document = self._document
        if not document.plan.reports or document.stale or document.problems:
            ask(self._window, tr("There is no up-to-date plan to export."), [tr("Press Optimise first.")])
            return
        if document.violations and not self._confirm_broken_rules():
            return
        title = tr("Export the plan's tables to a folder")
        folder_name = QFileDialog.getExistingDirectory(self._window, title, last_folder())
        if folder_name:
            self._write_plan(Path(folder_name))

    def _confirm_broken_rules(self) -> bool:
        violations = [str(violation) for violation in self._document.violations]
        heading = tr("The plan breaks {}.", wording.count(len(violations), "rule"))
        return bool(ask(self._window, heading, violations, [tr("Export anyway")]))

    def _confirm_replacing(self, folder: Path) -> bool:
        heading = tr("Plan tables in this folder will be replaced.")
        return bool(ask(self._window, heading, [str(folder)], [tr("Export")]))

    def _write_plan(self, folder: Path) -> None:
        try:
            recover(folder)
            if replaceable_files(folder) and not self._confirm_replacing(folder):
                return
            with busy():
                hand_edits_folder = replace_plan(self._document.scenario, self._document.plan, folder)
        except (InputError, OSError) as error:
            self._tell_failure(tr("the plan"), folder, error)
            return
        if hand_edits_folder:
            ask(self._window, tr("The files that were changed by hand are kept."), [str(hand_edits_folder)])
        self.done.emit(tr("Exported the plan to {}. For Excel, open {} there", folder, WORKBOOK))

    def _subject(self) -> Subject | None:
        """What the papers and the workbook are about. Without a plan, the planner is told so and it is None."""
        document = self._document
        if not document.plan.reports:
            ask(self._window, tr("There is no plan yet."), [tr("Press Optimise first.")])
            return None
        status = PlanStatus(document.violations, document.stale, len(document.problems))
        return Subject(document.title, document.scenario, document.plan, status)

    def _save_workbook(self, what: str, suggested_name: str, write: Callable[[Path], None]) -> None:
        path = ask_where_to_save(self._window, tr("Save {}", what), tr("Excel workbooks"), suggested_name, ".xlsx")
        if path:
            self._write_file(what, path, write)

    def _write_file(self, what: str, path: Path, write: Callable[[Path], None]) -> None:
        """Calls `write` and reports the outcome. Messages call the file `what`, such as 'the plan'."""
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


def _png_of(page: Page) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(snapshot(page))
    return bytes(buffer.data().data())
