"""The main window: it holds the pages and connects them to the document and the optimiser."""

from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QLineEdit, QMainWindow, QStackedWidget

from engine import wording
from engine.edits.pins import all_pinned
from engine.files.project import is_project
from engine.files.schema import TABLES
from engine.model.figures import stage_figures
from engine.model.pins import pinned_part
from engine.model.plan import Plan, Stage
from engine.pipeline import stages_with_work
from engine.scope import EVERYTHING, MEND_ONLY, Scope
from engine.summary import headline
from gui.document import Document
from gui.exporting import Exporter
from gui.filing import Filing
from gui.importing.importer import Importer
from gui.jobs import Optimiser, State
from gui.menus import Menus
from gui.methods.choosing import Preferences
from gui.methods.dialog import AdvancedDialog
from gui.pages.departures import DeparturesPage
from gui.pages.left_behind import LeftBehindPage
from gui.pages.loads import LoadsPage
from gui.pages.overview import OverviewPage
from gui.pages.page import STAGE_PAGES, Link, Page, PlanPage, place_of_trip, place_of_unit
from gui.pages.routes import RoutesPage
from gui.pages.schedule import SchedulePage
from gui.pages.settings import SettingsPage
from gui.pages.start import StartPage
from gui.pages.tables import TablesPage, order_pages, set_up_pages
from gui.pages.trains import TrainsPage
from gui.pages.what_if import WhatIfPage
from gui.review import CHANGES, ReviewPanel
from gui.safety.autosave import Autosave
from gui.safety.errors import ErrorCatcher
from gui.widgets.basics import ONE_OVER_OTHER, card, column, row, split
from gui.widgets.notices import Banner, ask
from gui.widgets.run_bar import RunBar
from gui.widgets.sidebar import Sidebar
from gui.widgets.table_editor import TableEditor

_MESSAGE_MS, _MENDING_S = 8000, 3


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(self)
        self.optimiser, self.importer = Optimiser(self.document, self), Importer(self.document, self)
        self.filing, self.exporter = Filing(self.document, self.importer, self), Exporter(self.document, self)
        self.autosave = Autosave(self.document, self.filing.sharing, self)
        self.start, self.sidebar, self.banner = StartPage(), Sidebar(), Banner()
        self.errors = ErrorCatcher(self.banner)
        self.preferences = Preferences()
        self._had_a_plan = False  # when the last run began
        self.pages: dict[str, Page] = {}
        self._page_stack, self._screens = QStackedWidget(), QStackedWidget()
        self._add_pages()
        self.menus = Menus(self)
        self.run_bar = RunBar(self.optimiser, [self.menus.save, self.menus.print, self.menus.undo, self.menus.redo])

        self.review = ReviewPanel(self.document, self.statusBar(), partial(self.optimise, MEND_ONLY))
        notice, panes = column(), split(ONE_OVER_OTHER, {self._page_stack: 520, self.review: 124})
        panes.setStretchFactor(1, 0)
        notice.setContentsMargins(16, 4, 14, 0)
        body = row(self.sidebar, column(notice, panes, spacing=0, grow=panes), spacing=0)
        self._notices = column(), notice  # the banner is on whichever screen is shown
        self._notices[0].setContentsMargins(16, 8, 16, 0)
        self._notices[0].addWidget(self.banner)
        self._screens.addWidget(card(column(self._notices[0], self.start, grow=self.start), "content"))
        self._screens.addWidget(card(column(self.run_bar, body, spacing=0, grow=body), "content"))
        self.setCentralWidget(self._screens)
        self.setAcceptDrops(True)
        self.resize(1366, 768)
        self._connect()
        self._show_title()

    def _add_pages(self) -> None:
        document = self.document
        overview, schedule = OverviewPage(document, self.optimise), SchedulePage(document, self.optimise)
        routes, loads = RoutesPage(document, self.optimise), LoadsPage(document, self.optimise)
        departures, trains = DeparturesPage(document, self.optimise), TrainsPage(document, self.optimise)
        left_behind, what_if = LeftBehindPage(document, self.optimise), WhatIfPage(document, self.optimise)
        what_if.start_chosen.connect(self._follow_trade_off)
        for signal in (overview.followed, left_behind.followed):
            signal.connect(self.follow)
        for signal in (departures.unit_opened, trains.unit_opened):
            signal.connect(lambda name: self.follow(place_of_unit(document.scenario, name)))
        schedule.gantt.owner_opened.connect(lambda name: self.follow(place_of_trip(document.scenario, name)))
        sections: dict[str, list[Page]] = {
            "Orders": [*order_pages(document)],
            "Plan": [overview, routes, schedule, loads, departures, trains, left_behind, what_if],
            "Set-up": [*set_up_pages(document), SettingsPage(document)],
        }
        for heading, pages in sections.items():
            self.sidebar.add_heading(heading)
            for page in pages:
                self.pages[page.title] = page
                self.sidebar.add_page(page.title, page.icon)
                self._page_stack.addWidget(page)
                if isinstance(page, PlanPage):
                    page.hinted.connect(self._hint)

    def _connect(self) -> None:
        document, filing, optimiser = self.document, self.filing, self.optimiser
        self.start.new_wanted.connect(filing.new)
        self.start.open_wanted.connect(filing.choose_project)
        self.start.import_wanted.connect(self.importer.choose_files)
        self.start.example_chosen.connect(filing.open_example)
        for editor in self.findChildren(TableEditor):
            editor.import_wanted.connect(self.importer.choose_files)
            editor.paste_wanted.connect(self.importer.import_clipboard)
        self.sidebar.page_chosen.connect(lambda title: self._page_stack.setCurrentWidget(self.pages[title]))
        self.run_bar.advanced_wanted.connect(self.show_advanced)
        self.run_bar.optimise_wanted.connect(self.optimise)
        for signal in (filing.done, self.importer.done, self.exporter.done):
            signal.connect(self._hint)
        for signal in (filing.sharing.joined, self.autosave.failed):
            signal.connect(partial(self.banner.tell, lasts=True))
        filing.sharing.changed.connect(
            lambda: self.banner.tell(
                "Someone else has changed this project's file.", "Open their version", filing.reopen, lasts=True
            )
        )
        self.review.followed.connect(self.follow)
        document.told.connect(self._tell_of_edit)
        self.importer.imported.connect(self._show_import)
        document.replaced.connect(self._show_project)
        document.renamed.connect(self._show_title)
        document.undo_stack.cleanChanged.connect(self._show_title)
        document.tables_changed.connect(self._show_state)
        document.plan_changed.connect(self._show_state)
        optimiser.finished.connect(self._show_result)
        optimiser.held_back.connect(self._offer_result)
        optimiser.failed.connect(lambda message: ask(self, "No new plan was made. Your work is unchanged.", [message]))

    @property
    def page(self) -> Page:
        return cast(Page, self._page_stack.currentWidget())

    def _hint(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _tell_of_edit(self, text: str) -> None:
        """Blank once it no longer holds. What is said of the file stays."""
        if text:
            self.banner.tell(text)
        elif not self.banner.lasts:
            self.banner.hide()

    def show_page(self, title: str) -> None:
        self.sidebar.setCurrentItem(self.sidebar.entries[title])

    def show_table(self, name: str) -> TableEditor | None:
        for page in self.pages.values():
            if isinstance(page, TablesPage) and name in page.editors:
                self.show_page(page.title)
                return page.show_table(name)
        if name == "settings":
            self.show_page("Settings")
        return None

    def follow(self, link: Link) -> None:
        document = self.document
        if table := next(
            (table for table in TABLES.values() if table.title == link.page and link.page not in STAGE_PAGES.values()),
            None,
        ):
            position = next(
                (n for n, cells in enumerate(document.tables[table.name]) if cells[0] == link.subject), None
            )
            if (editor := self.show_table(table.name)) and position is not None:
                editor.show_cell(position, 0)
            return
        self.show_page(link.page)
        if isinstance(page := self.pages[link.page], PlanPage) and (link.subject or link.boxes):
            page.show_subject(link)

    def finish_typing(self) -> None:
        """Commits a cell or field that is being edited, so that a command does not miss it."""
        typing = QApplication.focusWidget()
        for view in self.findChildren(QAbstractItemView):
            if view.state() == QAbstractItemView.State.EditingState and (
                editor := view.indexWidget(view.currentIndex())
            ):
                view.commitData(editor)
                view.closeEditor(editor, view.itemDelegate().EndEditHint.NoHint)
                return
        if isinstance(typing, QLineEdit):
            typing.editingFinished.emit()

    def optimise(self, scope: Scope = EVERYTHING, earlier: Plan | None = None, text: str = "") -> None:
        self.finish_typing()
        self.banner.hide()
        if problems := self.document.problems:
            first, table = problems[0], TABLES[problems[0].table]
            if editor := self.show_table(first.table):
                editor.show_cell(first.row, table.names.index(first.column))
            place = f"{table.title}, row {first.row + 1}, {table.columns[table.names.index(first.column)].title}"
            self.banner.tell(
                f"Mend {wording.count(len(problems), 'problem')} before optimising. {place}: {first.cause}"
            )
            self.document.tables_changed.connect(self.banner.hide, Qt.ConnectionType.SingleShotConnection)
        elif not stages_with_work(self.document.scenario):
            self.show_table("cargo")
            self.banner.tell("There is nothing to plan yet. Enter or import some cargo first.")
            self.document.tables_changed.connect(self.banner.hide, Qt.ConnectionType.SingleShotConnection)
        else:
            self._had_a_plan = bool(self.document.plan.reports)
            seconds = self.run_bar.seconds if scope.stages else _MENDING_S
            text = text or ("Optimise" if scope.stages else "Mend")
            methods = {stage: each for stage, each in self.preferences.unusual().items() if stage in scope.stages}
            self.optimiser.start(seconds, earlier or self.document.plan, scope, text, methods)

    def show_advanced(self, tab: int = 0) -> None:
        if self.optimiser.state is not State.IDLE:
            self._hint("Stop the optimiser first.")
            return
        self.finish_typing()
        self.optimiser.prepare()
        dialog = AdvancedDialog(self, self.document, self.preferences, self.optimiser.wait_for_kernels)
        dialog.views.setCurrentIndex(tab)
        if dialog.exec():
            self._show_result()
        dialog.deleteLater()
        self.run_bar.show_methods(self.preferences.unusual().values())

    def optimise_afresh(self) -> None:
        self.optimise(earlier=pinned_part(self.document.plan), text="Optimise from scratch")

    def _follow_trade_off(self, plan: Plan, text: str) -> None:
        self.optimise(Scope(frozenset([Stage.DEPART, Stage.STACK])), plan, text)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        event.setAccepted(self.filing.may_discard())
        if event.isAccepted():
            self.optimiser.shut_down()
            self.autosave.close()
            self.filing.sharing.follow(None)

    def begin(self, path: Path | None) -> None:
        """Work that a crash has left comes before the file that was asked for."""
        if not self.autosave.offer_recovery() and path:
            self.filing.open(path)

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
        for each in self.menus.need_project:
            each.setEnabled(bool(title))

    def _show_project(self) -> None:
        self._notices[1].addWidget(self.banner)
        self.banner.hide()
        self._screens.setCurrentIndex(1)
        if self.document.plan.reports:
            self._show_plan()
        elif editor := self.show_table(
            next((name for name in ("cargo", "booked_trips", "yard") if self.document.tables[name]), "cargo")
        ):
            editor.view.setFocus()

    def _show_plan(self) -> None:
        plan = self.document.plan
        results = {
            "Overview": plan.trips and plan.containers,
            "Loads": plan.containers,
            "Routes": any(trip.stops for trip in plan.trips),
            "Schedule": plan.trips,
            "Trains": plan.trains,
        }
        self.show_page(next((title for title, result in results.items() if result), "Left behind"))

    def _show_state(self) -> None:
        for page in self.pages.values():
            self.sidebar.set_badge(page.title, page.badge(), page.is_stale())
        document = self.document
        if document.stale:
            self.run_bar.say(f"Out of date: {wording.listing(STAGE_PAGES[stage] for stage in document.stale)}")
        else:
            figures = (
                stage_figures(document.scenario, document.plan, report.stage) for report in document.plan.reports
            )
            self.run_bar.say(headline({name: value for each in figures for name, value in each.items()}))

    def _show_import(self, table: str, notes: list[str]) -> None:
        self.show_table(table)
        if len(notes) == 1:
            self.banner.tell(notes[0])
        elif notes:
            self.banner.tell(
                f"{notes[0]} (and {len(notes) - 1} more)", "Show all", lambda: ask(self, "Notes on the import", notes)
            )

    def _show_result(self) -> None:
        page = self._page_stack.currentWidget()
        is_typing = any(
            view.state() == QAbstractItemView.State.EditingState for view in self.findChildren(QAbstractItemView)
        )
        if not isinstance(page, PlanPage) and not is_typing and not self.document.stale:
            self._show_plan()
        released = [note for report in self.document.plan.reports for note in report.released]
        if released:
            text = released[0] + f". Other pins released: {len(released) - 1}." * (len(released) > 1)
            self.banner.tell(text, "Undo", self.document.undo_stack.undo)
            if len(released) > 1:
                self.banner.offer("Show all", lambda: ask(self, "These pins could not hold.", released))
        if self.document.changes:
            self.review.open(CHANGES)
        elif self._had_a_plan:
            pins = " What is pinned stays as it is." * any(all_pinned(self.document.plan))
            self._hint(f"Nothing could be improved, so nothing has changed.{pins}")

    def _offer_result(self, plan: Plan) -> None:
        document, text = self.document, "You changed the plan while the optimiser ran, so your plan stays."
        if not document.undo_stack.canRedo():  # else a further step would cost the planner what can be redone
            text += f" Its result is kept under What if, as {document.keep_version('Optimised meanwhile', plan)}."
        self.banner.tell(text, "Use its result", lambda: document.adopt("Optimise", plan))
        self.banner.offer("Optimise again with my changes", self.optimise)
