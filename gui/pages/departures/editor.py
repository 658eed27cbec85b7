"""Editing the bookings on the departure board."""

from functools import partial

from PySide6.QtCore import QPointF

from engine.edits import rail
from engine.edits.consistency import Edit
from engine.model.flow import units_to_book
from engine.model.plan import Pin, PinKind
from engine.text.language import tr
from gui.editing.commands import Command, only_if, option, submenu
from gui.editing.editor import Editor
from gui.editing.targets import Aimer, PointedRow, Target, area_on, hint, row_at, within
from gui.pages.bookings import booked_departure, departure_with_day
from gui.pages.departures.page import DeparturesPage
from gui.views.gantt.departure_lanes import coming_departures


class BookingsEditor(Editor):
    """Books a rail unit on another departure, cancels its booking, or pins it."""

    def __init__(self, page: DeparturesPage) -> None:
        super().__init__(page, page.document)
        self._board = page.board
        self._departures = page.departures
        self.watch(page.board, self._grab, page.board.pick_at)

    def select_edited(self, edit: Edit) -> None:
        rail_unit = edit.subject or self._board.selected
        self._board.selected = ""  # so that the board scrolls to it, as to a new selection
        self._board.select(rail_unit)

    def commands(self) -> list[Command]:
        rail_unit = self._board.selected
        if rail_unit not in units_to_book(self.scenario, self.plan):
            return [Command(tr("Select a container first"))]
        departures = coming_departures(self.scenario)
        booked = booked_departure(self.plan, rail_unit)
        book_on = partial(self.editing, rail.book, rail_unit)

        # A rail unit without a booking counts as coming after the last departure.
        index = departures.index(booked) if booked in departures else len(departures)
        book_earlier = book_on(departures[index - 1]) if index > 0 else None
        book_later = book_on(departures[index + 1]) if index + 1 < len(departures) else None
        options = [
            option(departure_with_day(self.scenario, name), name == booked, book_on(name)) for name in departures
        ]
        pins = [Pin(PinKind.BOOKING, rail_unit)] if booked else []
        return [
            self.pin_command(tr("the booking of {}", rail_unit), pins, "P"),
            Command(tr("One departure earlier"), book_earlier, "arrow-up", "Ctrl+Up"),
            Command(tr("One departure later"), book_later, "arrow-down", "Ctrl+Down"),
            submenu(tr("Book {} on", rail_unit), options, "train"),
            Command(tr("Cancel the booking"), only_if(booked, book_on("")), "delete-outline", "Del"),
        ]

    def _grab(self, position: QPointF) -> Aimer | None:
        rail_unit = self._board.owner_at(position)
        if not rail_unit:
            return None
        self._board.select(rail_unit)
        return partial(self._aim, rail_unit)

    def _aim(self, rail_unit: str, pointer: QPointF) -> Target:
        departure, shapes = self._departure_at(pointer)
        if not isinstance(departure, str) or departure == booked_departure(self.plan, rail_unit):
            return hint(tr("Drop {} on another departure, here or in the list", rail_unit))
        book = partial(rail.book, self.scenario, self.plan, rail_unit, departure)
        return self.judged((rail_unit, departure), book, shapes)

    def _departure_at(self, pointer: QPointF) -> PointedRow:
        """The departure under the pointer, on the board or in the list, with the outline of its rows."""
        board = self._board
        position = within(board.viewport(), pointer)
        pointed = None if position is None else board.row_at(position)
        if pointed is None:
            return row_at(self._departures, pointer)
        lane_departures = [lane.key[1] for lane in board.lanes]
        departure = lane_departures[pointed]
        rows = [index for index, name in enumerate(lane_departures) if name == departure]
        all_its_rows = board.band(rows[0]) | board.band(rows[-1])
        return PointedRow(departure, [area_on(board.viewport(), all_its_rows)])
