"""What the pages have in common."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QLayout, QMenu, QStackedWidget, QWidget

from engine.model.figures import Figures
from engine.model.plan import LeftBehind, Plan, Stage
from engine.model.scenario import Scenario
from engine.run.scope import EVERYTHING, MEND_ONLY, Scope
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.editing.commands import KEYS, SEPARATOR, Command, command_for, fill_menu, only_if
from gui.editing.editor import Editor
from gui.widgets.basics import ElidedLabel, button, card, column, label, row
from gui.widgets.notices import Banner, EmptyPage, Tiles

STAGE_PAGES = dict(zip(Stage, (tr("Routes"), tr("Schedule"), tr("Loads"), tr("Departures"), tr("Trains")), strict=True))
_ROOM_FOR_FULL_TILES = 560  # pixels
Optimise = Callable[[Scope], None]


class Link(NamedTuple):
    """A place in the window: a page by its title, or a table by its name."""

    page: str
    subject: str = ""  # the id to select there
    cargo: str = ""  # within a container
    boxes: tuple[int, ...] = ()  # positions in its load, or among its cars


def place_of(scenario: Scenario, entry: LeftBehind) -> Link:
    if entry.stage in (Stage.COLLECT, Stage.LOAD):
        return Link("cargo", entry.id)
    if entry.stage == Stage.DISPATCH:
        return place_of_trip(scenario, entry.id)
    return place_of_unit(scenario, entry.id)


def place_in_plan(scenario: Scenario, plan: Plan, stage: Stage, subject: str, boxes: tuple[int, ...] = ()) -> Link:
    """Of a problem, a change or a pin."""
    carrier = plan.container(subject) if stage == Stage.LOAD else plan.trip(subject)
    if stage in (Stage.COLLECT, Stage.LOAD) and not carrier and subject in scenario.cargo:
        return Link("cargo", subject)
    return Link(STAGE_PAGES[stage], subject, boxes=boxes)


def place_of_trip(scenario: Scenario, name: str) -> Link:
    return Link("booked_trips" if name in scenario.booked_trips else tr("Routes"), name)


def place_of_unit(scenario: Scenario, name: str) -> Link:
    return Link("yard" if name in scenario.yard else "wagonloads" if name in scenario.wagonloads else tr("Loads"), name)


class Page(QWidget):
    def __init__(self, document: Document, title: str, icon: str) -> None:
        super().__init__()
        self.document, self.title, self.icon = document, title, icon
        self.subtitle = ElidedLabel("muted")
        self.heading = row(label(self.title, "title"), self.subtitle, spacing=14, grow=self.subtitle)

    def lay_out(self, *parts: QWidget | QLayout) -> None:
        """Under the page's heading; the last part takes the room that is left."""
        layout = column(self.heading, *parts, grow=parts[-1])
        layout.setContentsMargins(16, 10, 14, 10)
        self.setLayout(layout)

    def badge(self) -> int:
        """How many things on this page need the planner."""
        return 0

    def is_stale(self) -> bool:
        return False


class PlanPage(Page):
    """Shows results. It draws only while it is seen, and says when they are out of date."""

    hinted = Signal(str)
    followed = Signal(object)  # a Link

    def __init__(
        self, document: Document, title: str, icon: str, stages: tuple[Stage, ...], optimise: Optimise
    ) -> None:
        super().__init__(document, title, icon)
        self._stages, self._optimise = stages, optimise
        self.stale_banner, self.empty, self._stack = Banner(closable=False), EmptyPage(icon), QStackedWidget()
        self._is_outdated = True
        self._editors: Sequence[Editor] = ()
        self.menu, self.arrange = QMenu(self), button(tr("Arrange"), lambda: None, "cursor-move")
        self.menu.aboutToShow.connect(lambda: fill_menu(self.menu, self.commands()))
        self.arrange.setMenu(self.menu)
        self.arrange.setToolTip(tr("Edit and pin what is selected. A right click opens the same menu"))
        self.heading.addWidget(self.arrange)
        document.plan_changed.connect(self.invalidate)
        document.tables_changed.connect(self.invalidate)

    def set_content(self, content: QLayout) -> None:
        self._stack.addWidget(self.empty)
        self._stack.addWidget(card(content, "content"))
        self.lay_out(self.stale_banner, self._stack)

    def edit_with(self, *editors: Editor) -> None:
        self._editors = editors
        for editor in editors:
            editor.menu_wanted.connect(self.menu.popup)
            editor.key_pressed.connect(self.press)
            editor.hinted.connect(self.hinted)
        for key in KEYS:
            QShortcut(QKeySequence(key), self).activated.connect(partial(self.press, key))

    def selection(self) -> tuple[str, Collection[str]]:
        """Its name, and the subjects that optimising it may change."""
        return "", ()

    def commands(self) -> list[Command]:
        if not self._editors or self.why_empty():
            return []
        (name, subjects), stages = self.selection(), frozenset(self._stages)
        return [
            *(command for editor in self._editors for command in (*editor.commands(), SEPARATOR)),
            Command(
                tr("Optimise only {}", name or tr("the selection")),
                only_if(subjects, partial(self._optimise, Scope(stages, frozenset(subjects)))),
                key="Shift+F6",
            ),
            Command(
                tr("Optimise only the {}", self.title.lower()),
                partial(self._optimise, Scope(stages)),
                "play-outline",
                "F6",
            ),
        ]

    def press(self, key: str) -> None:
        if (command := command_for(key, self.commands())) and command.run:
            command.run()
        elif command:
            self.hinted.emit(tr("{}: first select something that this applies to.", command.text.removesuffix("…")))

    def show_subject(self, link: Link) -> None:
        """Selects what a link names."""

    def show_changes(self, tiles: Tiles, figures: Mapping[str, tuple[Stage, str]]) -> None:
        """Each of these tiles shows how far its figure is from that of the last optimised plan."""
        plan, stages = self.document.plan, {stage for stage, _ in figures.values()}
        now = {stage: self.document.figures(stage) for stage in filter(plan.report, stages)}
        for title, (stage, name) in figures.items():
            report = plan.report(stage)
            change = now[stage][name] - report.figures[name] if report and name in report.figures else 0
            text = wording.change(change, 0 if abs(change) >= 100 or name == "km" else 1)
            tiles[title].show_change(text, is_better=(change > 0) == (name in ("benefit", "fill_percent")))

    def why_empty(self) -> tuple[str, str] | None:
        """A title and advice, if there is nothing to draw."""
        if any(map(self.document.plan.report, self._stages)):
            return None
        return (
            tr("No plan yet"),
            tr("Press Optimise to make one.")
            if self.document.scenario.cargo
            else tr("Enter or import cargo, then press Optimise."),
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

    def resizeEvent(self, event: QResizeEvent) -> None:
        for tiles in self.findChildren(Tiles):
            tiles.set_compact(self.height() < _ROOM_FOR_FULL_TILES)

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_outdated:
            self.invalidate()

    def invalidate(self) -> None:
        self._is_outdated = not self.isVisible()
        if self._is_outdated:
            return
        self.stale_banner.hide()
        if stale := [STAGE_PAGES[stage] for stage in self._stages if stage in self.document.stale]:
            text = tr("Out of date: {}. The input has changed, so the plan may no longer hold.", wording.listing(stale))
            self.stale_banner.tell(text, tr("Optimise again"), partial(self._optimise, EVERYTHING))
            self.stale_banner.offer(tr("Mend only"), partial(self._optimise, MEND_ONLY))
        self.subtitle.clear()
        reason = self.why_empty()
        self._stack.setCurrentIndex(reason is None)
        if reason:
            self.empty.say(*reason)
        else:
            self.draw()
        self.arrange.setVisible(bool(self._editors) and not reason)
