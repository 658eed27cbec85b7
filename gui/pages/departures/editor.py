"""Editing the bookings on the departure board."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF

from engine.edits import rail
from engine.edits.consistency import Edit
from engine.model.flow import units_to_book
from engine.model.plan import Pin, PinKind
from engine.text.language import tr
from engine.text.summary import day_text
from gui.editing.commands import Command, only_if, option, submenu
from gui.editing.dragging import Aimer, Target, area_on, within
from gui.editing.editor import Editor, row_at
from gui.views.gantt.departure_lanes import coming_departures

if TYPE_CHECKING:
    from gui.pages.departures.page import DeparturesPage


class BookingsEditor(Editor):
    def __init__(self, page: "DeparturesPage") -> None:
        super().__init__(page, page.document)
        self._board, self._departures = page.board, page.departures
        self.watch(page.board, self._grab, page.board.pick_at)

    def follow(self, edit: Edit) -> None:
        unit, self._board.selected = edit.subject or self._board.selected, ""  # so that the board scrolls to it
        self._board.select(unit)

    def commands(self) -> list[Command]:
        unit, names = self._board.selected, coming_departures(self.scenario)
        if unit not in units_to_book(self.scenario, self.plan):
            return [Command(tr("Select a container first"))]
        booked = self._booking(unit)
        at = names.index(booked) if booked in names else len(names)

        def booking(name: str) -> Callable[[], None]:
            return self.doing(rail.book, unit, name)

        days = {name: day_text(self.scenario, self.scenario.departures[name][0].day) for name in names}
        return [
            self.pin_command(tr("the booking of {}", unit), [Pin(PinKind.BOOKING, unit)] * bool(booked), "P"),
            Command(tr("One departure earlier"), booking(names[at - 1]) if at else None, "arrow-up", "Ctrl+Up"),
            Command(
                tr("One departure later"),
                booking(names[at + 1]) if at + 1 < len(names) else None,
                "arrow-down",
                "Ctrl+Down",
            ),
            submenu(
                tr("Book {} on", unit),
                (option(f"{n}, {days[n]}", n == booked, booking(n)) for n in names),
                "train",
            ),
            Command(tr("Cancel the booking"), only_if(booked, booking("")), "delete-outline", "Del"),
        ]

    def _booking(self, unit: str) -> str:
        return next((booking.departure for booking in self.plan.bookings if booking.unit == unit), "")

    def _grab(self, at: QPointF) -> Aimer | None:
        board, unit = self._board, self._board.owner_at(at)
        if not unit:
            return None
        board.select(unit)

        def aim(pointer: QPointF) -> Target:
            own, (departure, shapes) = within(board.viewport(), pointer), row_at(self._departures, pointer)
            if own is not None and (row := board.row_at(own)) is not None:
                departure = board.lanes[row].key[1]
                rows = [number for number, lane in enumerate(board.lanes) if lane.key[1] == departure]
                shapes = [area_on(board.viewport(), board.band(rows[0]) | board.band(rows[-1]))]
            if not isinstance(departure, str) or departure == self._booking(unit):
                return Target(None, tr("Drop {} on another departure, here or in the list", unit))
            return self.judged((unit, departure), lambda: rail.book(self.scenario, self.plan, unit, departure), shapes)

        return aim
