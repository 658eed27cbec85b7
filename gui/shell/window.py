"""The main window: it holds the start page and the workspace, and connects the parts to the document."""

from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QLineEdit, QMainWindow, QStackedWidget, QToolButton

from engine.files.project import is_project
from engine.run.scope import MEND_ONLY
from engine.text.language import tr
from gui.document import Document
from gui.files.exporting import Exporter
from gui.files.project_files import Filing
from gui.files.recent import recent_projects
from gui.importing.importer import Importer
from gui.optimiser import Optimiser
from gui.pages.page import Page, PlanPage
from gui.pages.start import StartPage
from gui.safety.autosave import Autosave
from gui.safety.errors import ErrorCatcher
from gui.shell import saved_layout
from gui.shell.menus import Menus
from gui.shell.planning_commands import Running
from gui.shell.review import ReviewPanel
from gui.shell.run_bar import RunBar
from gui.shell.workspace import Workspace
from gui.tables.table_editor import TableEditor
from gui.views.loads.surfaces import make_room_for_opengl
from gui.widgets.basics import card, column
from gui.widgets.notices import Banner, ask

_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        document = self.document = Document(self)
        self.optimiser, self.importer = Optimiser(document, self), Importer(document, self)
        self.filing, self.exporter = Filing(document, self.importer, self), Exporter(document, self)
        self.autosave = Autosave(document, self.filing.sharing, self)
        self.start, self.banner = StartPage(recent_projects()), Banner()
        self.errors = ErrorCatcher(self.banner)
        self.running = Running(self)
        self.review = ReviewPanel(document, self.statusBar(), partial(self.running.optimise, MEND_ONLY))
        self.workspace = Workspace(document, self.review, self.running.optimise)
        self.sidebar, self.menus = self.workspace.sidebar, Menus(self)
        self.run_bar = RunBar(self.optimiser, [self.menus.save, self.menus.print, self.menus.undo, self.menus.redo])

        self._screens, notices = QStackedWidget(), column(self.banner)  # it moves on when a project is opened
        notices.setContentsMargins(16, 8, 16, 0)
        self._screens.addWidget(card(column(notices, self.start, grow=self.start), "content"))
        self._screens.addWidget(card(column(self.run_bar, self.workspace, spacing=0, grow=self.workspace), "content"))
        self.setCentralWidget(self._screens)
        make_room_for_opengl(self)
        self.setAcceptDrops(True)
        self.resize(1366, 768)
        self._connect()
        self._show_title()

    def _connect(self) -> None:
        document, filing, running = self.document, self.filing, self.running
        self.start.new_wanted.connect(filing.new)
        self.start.open_wanted.connect(filing.choose_project)
        self.start.import_wanted.connect(self.importer.choose_files)
        self.start.example_chosen.connect(filing.open_example)
        self.start.recent_chosen.connect(filing.open)
        self.workspace.page_added.connect(self._connect_page)
        self.workspace.plan_wanted.connect(running.optimise)
        self.run_bar.advanced_wanted.connect(running.show_advanced)
        self.run_bar.optimise_wanted.connect(running.optimise)
        self.run_bar.next_day_wanted.connect(running.start_next_day)
        for signal in (filing.done, self.importer.done, self.exporter.done):
            signal.connect(self.hint)
        for signal in (filing.sharing.joined, self.autosave.failed):
            signal.connect(partial(self.banner.tell, lasts=True))
        filing.sharing.changed.connect(
            lambda: self.banner.tell(
                tr("Someone else has changed this project's file."), tr("Open their version"), filing.reopen, lasts=True
            )
        )
        document.told.connect(self._tell_of_edit)
        self.importer.imported.connect(self._show_import)
        document.replaced.connect(self._show_project)
        document.renamed.connect(self._show_title)
        document.undo_stack.cleanChanged.connect(self._show_title)

    def _connect_page(self, page: Page) -> None:
        for editor in page.findChildren(TableEditor):
            editor.import_wanted.connect(self.importer.choose_files)
            editor.paste_wanted.connect(self.importer.import_clipboard)
        if isinstance(page, PlanPage):
            page.hinted.connect(self.hint)

    @property
    def pages(self) -> dict[str, Page]:
        return self.workspace.pages

    @property
    def page(self) -> Page:
        return self.workspace.page

    def hint(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _tell_of_edit(self, text: str) -> None:
        """Blank once it no longer holds. What is said of the file stays."""
        if text:
            self.banner.tell(text)
        elif not self.banner.lasts:
            self.banner.hide()

    def view_being_edited(self) -> QAbstractItemView | None:
        views = self.findChildren(QAbstractItemView)
        return next((view for view in views if view.state() == QAbstractItemView.State.EditingState), None)

    def finish_typing(self) -> None:
        """Commits a cell or field that is being edited, so that a command does not miss it."""
        if (view := self.view_being_edited()) and (editor := view.indexWidget(view.currentIndex())):
            view.commitData(editor)
            view.closeEditor(editor, view.itemDelegate().EndEditHint.NoHint)
        elif isinstance(typing := QApplication.focusWidget(), QLineEdit):
            typing.editingFinished.emit()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        event.setAccepted(self.filing.may_discard())
        if event.isAccepted():
            saved_layout.keep_place(self)
            self.optimiser.shut_down()
            self.autosave.close()
            self.filing.sharing.follow(None)

    def begin(self, path: Path | None) -> None:
        """Work that a crash has left comes before the file that was asked for."""
        if not self.autosave.offer_recovery() and path:
            self.filing.open(path)
        self.workspace.prepare()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        QTimer.singleShot(0, self, lambda: self._take_dropped(paths))  # so that the sender is not kept waiting

    def _take_dropped(self, paths: list[Path]) -> None:
        self.finish_typing()
        if projects := [path for path in paths if is_project(path)]:
            self.filing.open(projects[0])
        elif paths:
            self.importer.import_files(paths)

    def _show_title(self) -> None:
        title = self.document.title
        self.setWindowTitle(f"{title}[*] – Stowline" if title else "Stowline[*]")
        self.setWindowModified(self.document.is_modified)
        self.run_bar.show_title(title)
        for counter in self.statusBar().findChildren(QToolButton):
            counter.setVisible(bool(title))
        for each in self.menus.need_project:
            each.setEnabled(bool(title))

    def _show_project(self) -> None:
        document, workspace = self.document, self.workspace
        workspace.notices.addWidget(self.banner)
        self.banner.hide()
        self._screens.setCurrentIndex(1)
        first = next((name for name in ("cargo", "booked_trips", "yard") if document.tables[name]), "cargo")
        if document.plan.reports:
            workspace.show_plan(document.plan)
            self.sidebar.setFocus()
        elif editor := workspace.show_table(first):
            editor.view.setFocus()
        if document.path and document.plan_date < date.today():
            text = tr("This is the plan of {}. Has some of it left?", document.plan_date)
            self.banner.tell(text, tr("Start the next day…"), self.running.start_next_day)

    def _show_import(self, table: str, notes: list[str]) -> None:
        self.workspace.show_table(table)
        if len(notes) == 1:
            self.banner.tell(notes[0])
        elif notes:
            self.banner.tell(
                tr("{} (and {} more)", notes[0], len(notes) - 1),
                tr("Show all"),
                lambda: ask(self, tr("Notes on the import"), notes),
            )
