"""What the editors have in common."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QPoint, QPointF, Signal
from PySide6.QtGui import QPolygonF
from PySide6.QtWidgets import QWidget

from engine.edits.consistency import Edit, Refusal
from engine.edits.pins import set_pins
from engine.model.plan import Pin, Plan
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.editing.commands import Command, only_if
from gui.editing.dragging import Aimer, Dragger, Target, area_on, within
from gui.widgets.listing import Listing, value_of

_MOST_REASONS = 3


def reasons(messages: Sequence[str]) -> str:
    more = [tr("and {}", wording.count(len(messages) - _MOST_REASONS, "more problem"))] * (
        len(messages) > _MOST_REASONS
    )
    return "\n".join([*messages[:_MOST_REASONS], *more])


def row_at(listing: Listing, at: QPointF) -> tuple[object, list[QPolygonF]]:
    """What the row under the pointer stands for, if there is one, and its outline."""
    own = within(listing.viewport(), at)
    item = listing.itemAt(own.toPoint()) if own is not None else None
    return value_of(item), [area_on(listing.viewport(), listing.visualItemRect(item))] if item else []


class Editor(QObject):
    menu_wanted = Signal(QPoint)  # on the screen
    key_pressed = Signal(str)  # one of the commands' keys
    hinted = Signal(str)  # a text for the status bar

    def __init__(self, page: QWidget, document: Document) -> None:
        super().__init__(page)
        self.page = page
        self.document = document
        self._judged: dict[Hashable, Target] = {}
        self.document.plan_changed.connect(self._judged.clear)
        self.document.tables_changed.connect(self._judged.clear)

    @property
    def scenario(self) -> Scenario:
        return self.document.scenario

    @property
    def plan(self) -> Plan:
        return self.document.plan

    def commands(self) -> list[Command]:
        raise NotImplementedError

    def follow(self, edit: Edit) -> None:
        """Selects what an edit has touched."""

    def worded(self, problem: str) -> str:
        """As it is told during a drag."""
        return problem

    def watch(
        self,
        widget: QWidget,
        grab: Callable[[QPointF], Aimer | None],
        point_at: Callable[[QPointF], object] | None = None,
    ) -> Dragger:
        """`point_at` selects what is under a right click, before the menu opens."""

        def show_menu(at: QPointF | None, on_screen: QPointF) -> None:
            if at is not None and point_at:
                point_at(at)
            self.menu_wanted.emit(on_screen.toPoint())

        dragger = Dragger(widget, grab)
        dragger.menu_wanted.connect(show_menu)
        self.document.plan_changed.connect(dragger.cancel)
        return dragger

    def do(self, make: Callable[[], Edit | None]) -> None:
        try:
            edit = make()
        except Refusal as refusal:
            self.document.told.emit(f"{refusal}.")
            return
        if edit:
            self.document.apply(edit)
            self.follow(edit)

    def doing(self, make: Callable[..., Edit | None], *arguments: object) -> Callable[[], None]:
        """For an edit that takes the scenario and the plan before these arguments."""
        return partial(self.do, lambda: make(self.scenario, self.plan, *arguments))

    def judged(self, key: Hashable, make: Callable[[], Edit], shapes: Sequence[QPolygonF] = ()) -> Target:
        """The edit is made and checked once for each `key`, however long the pointer rests on it."""
        if key not in self._judged:
            try:
                edit = make()
                problems = [self.worded(each.message) for each in self.document.new_problems(edit.plan)]
                text = reasons(problems) or f"{edit.text}\n{edit.remark}".strip()
                self._judged[key] = Target(partial(self.do, lambda: edit), text, not problems)
            except Refusal as refusal:
                self._judged[key] = Target(partial(self.document.told.emit, f"{refusal}."), str(refusal), False)
        return self._judged[key]._replace(shapes=shapes)

    def pin_command(self, what: str, pins: Sequence[Pin], key: str = "") -> Command:
        is_pinned = bool(pins) and all(pin in self.plan.pins for pin in pins)
        return pinning(
            what, is_pinned, only_if(pins, lambda: self.do(lambda: set_pins(self.plan, pins, not is_pinned))), key
        )


def pinning(what: str, is_pinned: bool, run: Callable[[], object] | None, key: str = "") -> Command:
    return Command(
        f"{(tr('Unpin') if is_pinned else tr('Pin'))} {what}",
        run,
        "pin-off-outline" if is_pinned else "pin-outline",
        key,
    )
