"""What the pages have in common."""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QStackedWidget, QWidget

from engine import wording
from engine.model.figures import Figures
from engine.model.plan import LeftBehind, Stage
from engine.model.scenario import Scenario
from gui.document import Document
from gui.widgets.basics import ElidedLabel, card, column, label, row
from gui.widgets.notices import Banner, EmptyPage

STAGE_PAGES = dict(zip(Stage, ("Routes", "Schedule", "Loads", "Departures", "Trains"), strict=True))


class Link(NamedTuple):
    """A place in the window: a page, or a table by its title."""

    page: str
    subject: str = ""  # the id to select there
    cargo: str = ""  # within a container


def place_of(scenario: Scenario, entry: LeftBehind) -> Link:
    if entry.stage in (Stage.COLLECT, Stage.LOAD):
        return Link("Cargo", entry.id)
    if entry.stage == Stage.DISPATCH:
        return place_of_trip(scenario, entry.id)
    return place_of_unit(scenario, entry.id)


def place_of_trip(scenario: Scenario, name: str) -> Link:
    return Link("Booked trips" if name in scenario.booked_trips else "Routes", name)


def place_of_unit(scenario: Scenario, name: str) -> Link:
    return Link("Yard" if name in scenario.yard else "Wagonloads" if name in scenario.wagonloads else "Loads", name)


class Page(QWidget):
    def __init__(self, document: Document, title: str, icon: str) -> None:
        super().__init__()
        self.document, self.title, self.icon = document, title, icon
        self.subtitle = ElidedLabel("muted")

    def lay_out(self, *parts: QWidget | QLayout) -> None:
        """Under the page's heading; the last part takes the room that is left."""
        layout = column(
            row(label(self.title, "title"), self.subtitle, spacing=14, grow=self.subtitle), *parts, grow=parts[-1]
        )
        layout.setContentsMargins(16, 10, 14, 10)
        self.setLayout(layout)

    def badge(self) -> int:
        """How many things on this page need the planner."""
        return 0

    def is_stale(self) -> bool:
        return False


class PlanPage(Page):
    """Shows results. It draws only while it is seen, and says when they are out of date."""

    def __init__(
        self, document: Document, title: str, icon: str, stages: tuple[Stage, ...], optimise: Callable[[], None]
    ) -> None:
        super().__init__(document, title, icon)
        self._stages, self._optimise = stages, optimise
        self.stale_banner, self.empty, self._stack = Banner(closable=False), EmptyPage(icon), QStackedWidget()
        self._is_outdated = True
        document.plan_changed.connect(self._invalidate)
        document.tables_changed.connect(self._invalidate)

    def set_content(self, content: QLayout) -> None:
        self._stack.addWidget(self.empty)
        self._stack.addWidget(card(content, "content"))
        self.lay_out(self.stale_banner, self._stack)

    def why_empty(self) -> tuple[str, str] | None:
        """A title and advice, if there is nothing to draw."""
        if any(map(self.document.plan.report, self._stages)):
            return None
        return (
            "No plan yet",
            "Press Optimise to make one."
            if self.document.scenario.cargo
            else "Enter or import cargo, then press Optimise.",
        )

    def bounds(self, stage: Stage) -> Figures:
        """None once the input has changed, since they were proven for the old one."""
        report, stale = self.document.plan.report(stage), self.document.stale
        bounds = report.bounds if report and stage not in stale else {}
        return {name: bound for name, bound in bounds.items() if name != "longest_days" or Stage.DEPART not in stale}

    def is_stale(self) -> bool:
        return len(self._stages) == 1 and self._stages[0] in self.document.stale

    def draw(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_outdated:
            self._invalidate()

    def _invalidate(self) -> None:
        self._is_outdated = not self.isVisible()
        if self._is_outdated:
            return
        self.stale_banner.hide()
        if stale := [STAGE_PAGES[stage] for stage in self._stages if stage in self.document.stale]:
            text = f"Out of date: {wording.listing(stale)}. The input has changed, so the plan may no longer hold."
            self.stale_banner.tell(text, "Optimise again", self._optimise)
        self.subtitle.clear()
        reason = self.why_empty()
        self._stack.setCurrentIndex(reason is None)
        if reason:
            self.empty.say(*reason)
        else:
            self.draw()


def day_text(scenario: Scenario, day: int) -> str:
    start = scenario.settings.plan_date
    try:
        return f"{start + timedelta(day):%a %d %b}" if start else f"day {day}"
    except OverflowError:
        return f"day {day}"
