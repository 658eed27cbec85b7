"""The side bar and the pages, and the ways from one to another."""

from collections.abc import Iterator
from functools import partial
from typing import cast

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from engine.files.tables.schema import TABLES
from engine.model.plan import Plan, Stage
from engine.run.scope import Scope
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import Link, Optimise, Page, PlanPage, place_of_trip, place_of_unit
from gui.pages.tables import TablesPage, order_pages, set_up_pages
from gui.shell import saved_layout
from gui.shell.review import ReviewPanel
from gui.shell.sidebar import Sidebar
from gui.tables.table_editor import TableEditor
from gui.widgets.basics import ONE_OVER_OTHER, column, row, split


class Workspace(QWidget):
    """Its pages are made one by one while the start page is up, or all at once when they are needed sooner."""

    page_added = Signal(object)
    plan_wanted = Signal(object, object, str)  # a scope, the plan to start from, and the name of the step

    def __init__(self, document: Document, review: ReviewPanel, optimise: Optimise) -> None:
        super().__init__()
        self._document, self._optimise = document, optimise
        self.sidebar, self.notices, self._stack = Sidebar(), column(), QStackedWidget()
        self._pages: dict[str, Page] = {}
        self._unmade = self._in_order()
        panes = split(ONE_OVER_OTHER, {self._stack: 520, review: 124})
        panes.setStretchFactor(1, 0)
        self.notices.setContentsMargins(16, 4, 14, 0)
        self.setLayout(row(self.sidebar, column(self.notices, panes, spacing=0, grow=panes), spacing=0))
        saved_layout.keep_panes(self, "Workspace")
        self.sidebar.page_chosen.connect(lambda title: self._stack.setCurrentWidget(self.pages[title]))
        review.followed.connect(self.follow)
        self._maker = QTimer(self, interval=15)
        self._maker.timeout.connect(self._add_page)

    def prepare(self) -> None:
        self._maker.start()

    @property
    def pages(self) -> dict[str, Page]:
        while self._add_page():
            pass
        return self._pages

    @property
    def page(self) -> Page:
        return cast(Page, self._stack.currentWidget())

    def _add_page(self) -> bool:
        if (page := next(self._unmade, None)) is None:
            self._maker.stop()
            return False
        self._pages[page.title] = page
        self.sidebar.add_page(page.title, page.icon)
        self._stack.addWidget(page)
        saved_layout.keep_panes(page, type(page).__name__)
        self.page_added.emit(page)
        return True

    def _in_order(self) -> Iterator[Page]:
        from gui.pages.settings import SettingsPage

        self.sidebar.add_heading(tr("Orders"))
        yield from order_pages(self._document)
        self.sidebar.add_heading(tr("Plan"))
        for page in self._plan_pages():
            page.followed.connect(self.follow)
            yield page
        self.sidebar.add_heading(tr("Set-up"))
        yield from set_up_pages(self._document)
        yield SettingsPage(self._document)

    def _plan_pages(self) -> Iterator[PlanPage]:
        """Imported only here, since charts and 3D views take long to load."""
        from gui.pages import left_behind
        from gui.pages.departures import page as departures
        from gui.pages.loads import page as loads
        from gui.pages.overview import page as overview
        from gui.pages.routes import page as routes
        from gui.pages.schedule import page as schedule
        from gui.pages.trains import page as trains
        from gui.pages.what_if import page as what_if

        document, optimise = self._document, self._optimise
        yield overview.OverviewPage(document, optimise)
        yield routes.RoutesPage(document, optimise)
        yield (docks := schedule.SchedulePage(document, optimise))
        yield loads.LoadsPage(document, optimise)
        yield (board := departures.DeparturesPage(document, optimise))
        yield (yard := trains.TrainsPage(document, optimise))
        yield left_behind.LeftBehindPage(document, optimise)
        yield (choices := what_if.WhatIfPage(document, optimise))
        docks.gantt.owner_opened.connect(lambda name: self.follow(place_of_trip(document.scenario, name)))
        for signal in (board.unit_opened, yard.unit_opened):
            signal.connect(lambda name: self.follow(place_of_unit(document.scenario, name)))
        choices.start_chosen.connect(partial(self.plan_wanted.emit, Scope(frozenset([Stage.DEPART, Stage.STACK]))))

    def show_page(self, title: str) -> None:
        self.sidebar.setCurrentItem(self.sidebar.entries[self.pages[title].title])

    def enter(self, title: str) -> None:
        """Shows a page, and puts the keyboard where its work begins."""
        self.show_page(title)
        (self.page.editor().view if isinstance(self.page, TablesPage) else self.sidebar).setFocus()

    def show_table(self, name: str) -> TableEditor | None:
        for page in self.pages.values():
            if isinstance(page, TablesPage) and name in page.editors:
                self.show_page(page.title)
                return page.show_table(name)
        if name == "settings":
            self.show_page(tr("Settings"))
        return None

    def show_plan(self, plan: Plan) -> None:
        """On the page that says most of it."""
        results = {
            tr("Overview"): plan.trips and plan.containers,
            tr("Loads"): plan.containers,
            tr("Routes"): any(trip.stops for trip in plan.trips),
            tr("Schedule"): plan.trips,
            tr("Trains"): plan.trains,
        }
        self.show_page(next((title for title, result in results.items() if result), tr("Left behind")))

    def show_badges(self) -> None:
        for page in self.pages.values():
            self.sidebar.set_badge(page.title, page.badge(), page.is_stale())

    def follow(self, link: Link) -> None:
        if link.page in TABLES:
            rows = self._document.tables[link.page]
            position = next((number for number, cells in enumerate(rows) if cells[0] == link.subject), None)
            if (editor := self.show_table(link.page)) and position is not None:
                editor.show_cell(position, 0)
            return
        self.show_page(link.page)
        if isinstance(page := self.pages[link.page], PlanPage) and (link.subject or link.boxes):
            page.show_subject(link)
