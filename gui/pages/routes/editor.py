"""Editing the stops on the map and in their list, and the trucks' loads."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF

from engine.edits.boxes import Carrier
from engine.edits.consistency import Edit
from engine.edits.tray import Lot
from engine.model.plan import Pin, PinKind, Trip
from engine.reports.loads import line_title
from engine.text.language import tr
from gui.editing.boxes import BoxEditor
from gui.editing.commands import SEPARATOR, Command, only_if, option, submenu
from gui.editing.dragging import NOWHERE, Aimer, Target, area_on, line_on, within
from gui.editing.editor import Editor, row_at
from gui.packer_edits import trips
from gui.widgets.forms import ask_form, choice_field

if TYPE_CHECKING:
    from gui.pages.routes.page import RoutesPage

_REACH = 40  # pixels within which a drop finds a leg


class StopsEditor(Editor):
    page: "RoutesPage"

    def __init__(self, page: "RoutesPage") -> None:
        super().__init__(page, page.document)
        self.watch(page.map, self._grab_on_map, page.pick_on_map)
        self.watch(page.stops, self._grab_in_list)
        self.watch(page.trips, lambda at: None)
        self._shipper = ""  # of the stop being moved, to select it afterwards

    def follow(self, edit: Edit) -> None:
        if edit.subject:
            self.page.show_stop(edit.subject, self._shipper)

    def commands(self) -> list[Command]:
        trip, number = self.page.trip(), self.page.stop_number()
        if trip is None:
            return [Command(tr("Select a trip first"))]
        names, has_keys = self.page.chosen_trips(), not self.page.shows_truck
        types = (
            option(name, name == trip.vehicle_type, self.doing(lambda *a: trips.change_truck(*a), trip, name))
            for name, kind in self.scenario.vehicle_types.items()
            if kind.count != 0
        )
        several = trip.id if len(names) < 2 else tr("{} trips", len(names))
        whole = [
            self.pin_command(several, [Pin(PinKind.TRIP, name) for name in names], "P" if has_keys else "Shift+P"),
            submenu(tr("Drive {} with", trip.id), types, "truck-outline"),
        ]
        return whole if number is None else [*self._stop_commands(trip, number, has_keys), SEPARATOR, *whole]

    def _stop_commands(self, trip: Trip, number: int, has_keys: bool) -> list[Command]:
        def moving(target: Trip | None, position: int | None = None) -> Callable[[], None]:
            return partial(self.do, partial(self._move, trip, number, target, position))

        name, others = trip.stops[number].shipper, (each for each in self.plan.trips if each.stops and each is not trip)
        targets = (
            Command(tr("{}  {}, from {}", each.id, each.vehicle_type, each.stops[0].shipper), moving(each))
            for each in others
        )
        return [
            Command(
                tr("Call at {} earlier", name),
                only_if(number, moving(trip, number - 1)),
                "arrow-up",
                "Ctrl+Up" * has_keys,
            ),
            Command(
                tr("Call at {} later", name),
                only_if(number + 1 < len(trip.stops), moving(trip, number + 1)),
                "arrow-down",
                "Ctrl+Down" * has_keys,
            ),
            submenu(
                tr("Move {} to", name),
                [Command(tr("A new trip"), only_if(len(trip.stops) > 1, moving(None)), "plus", "Ins"), *targets],
            ),
            self.pin_command(tr("the stops up to {} as driven", name), [Pin(PinKind.STOPS, trip.id, number + 1)]),
        ]

    def _move(self, trip: Trip, number: int, target: Trip | None, position: int | None) -> Edit:
        scenario, plan, self._shipper = self.scenario, self.plan, trip.stops[number].shipper
        if target is trip:
            return trips.reorder(scenario, plan, trip, number, position or 0)
        target = target or trips.new_trip(scenario, plan, trip.stops[number])
        return trips.move_stop(scenario, plan, trip, number, target, position)

    def _grab_on_map(self, at: QPointF) -> Aimer | None:
        name, place = self.page.map.found_at(at)
        if not (name and place):
            return None
        self.page.show_stop(name, place)
        return self._holding_stop()

    def _grab_in_list(self, at: QPointF) -> Aimer | None:
        return self._holding_stop() if self.page.stops.itemAt(at.toPoint()) else None

    def _holding_stop(self) -> Aimer | None:
        trip, number = self.page.trip(), self.page.stop_number()
        return None if trip is None or number is None else partial(self._aim, trip, number)

    def _aim(self, trip: Trip, number: int, pointer: QPointF) -> Target:
        page, position = self.page, None
        (name, shapes), (row, row_shapes) = row_at(page.trips, pointer), row_at(page.stops, pointer)
        target = self.plan.trip(name) if isinstance(name, str) else None
        if isinstance(row, int):
            target, position, shapes = trip, min(max(row - 1, 0), len(trip.stops) - 1), row_shapes
        elif (at := within(page.map, pointer)) is not None:
            name, place = page.map.found_at(at, _REACH)
            if place == page.map.hub and len(trip.stops) > 1:
                there = [page.map.pixel_of(each) for each in (place, trip.stops[number].shipper)]
                shapes = [
                    line_on(page.map, there),
                    area_on(page.map, QRectF(there[0].x() - 14, there[0].y() - 14, 28, 28)),
                ]
                return self.judged((trip.id, number), partial(self._move, trip, number, None, None), shapes)
            if (target := self.plan.trip(name)) is None:
                return Target(None, tr("Drop it on a leg of any trip, or on the hub for a new trip"))
            shippers = [stop.shipper for stop in target.stops]
            leg = shippers.index(place) if place else page.map.leg_at(name, at)
            position = leg - (target is trip and not place and leg > number)
            rest = [
                page.map.hub,
                *(n for i, n in enumerate(shippers) if target is not trip or i != number),
                page.map.hub,
            ]
            places = (rest[position], trip.stops[number].shipper, rest[position + 1])
            shapes = [
                line_on(
                    page.map,
                    (
                        page.map.pixel_of(n) + QPointF(i, 0) / 100
                        for i, n in enumerate(places)
                        if n in page.map.places.positions
                    ),
                )
            ]
        if target is None or (target is trip and position in (None, number)):
            return NOWHERE
        return self.judged(
            (trip.id, number, target.id, position), partial(self._move, trip, number, target, position), shapes
        )


class TruckEditor(BoxEditor):
    page: "RoutesPage"

    def __init__(self, page: "RoutesPage") -> None:
        super().__init__(page, page.document, page.truck.viewer, page.tray)

    def carrier(self) -> Trip | None:
        return self.page.trip()

    @property
    def chosen(self) -> list[int]:
        return super().chosen if self.page.shows_truck else []

    def follow(self, edit: Edit) -> None:
        self.document.select_trip(edit.subject)
        if self.page.shows_truck:
            self.page.truck.choose(edit.boxes)

    def find_place(self, carrier: Carrier, lots: Sequence[Lot]) -> Edit:
        assert isinstance(carrier, Trip)
        return trips.find_place(self.scenario, self.plan, carrier, sum((lot.pieces() for lot in lots), Counter[str]()))

    def commands(self) -> list[Command]:
        trip, chosen = self.carrier(), self.chosen
        if trip is None or not self.page.shows_truck:
            return [command for command in super().commands() if command.key == "F" and command.run]
        others = [each for each in self.plan.trips if each.stops and each is not trip and chosen]
        targets = (
            Command(f"{each.id}  {each.vehicle_type}", self.doing(lambda *a: trips.move_pieces(*a), trip, chosen, each))
            for each in others
        )
        swap = Command(
            tr("Swap with a piece in another truck…"),
            only_if(others, lambda: self._swap(trip, chosen, others)),
            "swap-horizontal",
        )
        return [*super().commands(), submenu(tr("Move to the truck of"), targets), swap]

    def _swap(self, trip: Trip, chosen: list[int], others: list[Trip]) -> None:
        options = {
            tr("{}: step {}, {}", each.id, step, line_title(self.scenario, box.cargo)): (each, [step - 1])
            for each in others
            for step, box in enumerate(each.load, 1)
        }
        other = choice_field({text: text for text in options})
        if options and ask_form(self.page, tr("Swap"), {tr("With"): other}):
            self.do(lambda: trips.move_pieces(self.scenario, self.plan, trip, chosen, *options[other.currentData()]))

    def aim_at_lists(self, at: QPointF, chosen: list[int]) -> Target:
        (name, shapes), source = row_at(self.page.trips, at), self.carrier()
        target = self.plan.trip(name) if isinstance(name, str) else None
        if not (source and target) or target is source:
            return NOWHERE
        return self.judged(
            (source.id, target.id, *chosen),
            lambda: trips.move_pieces(self.scenario, self.plan, source, chosen, target),
            shapes,
        )

    def aim_lot_at_lists(self, at: QPointF, lot: Lot) -> Target:
        name, shapes = row_at(self.page.trips, at)
        if (own := within(self.page.map, at)) is not None:
            name = self.page.map.found_at(own, _REACH)[0]
        if not isinstance(name, str) or (target := self.plan.trip(name)) is None:
            return Target(None, tr("Drop it on a trip, or into its truck"))
        return self.judged((lot, name), lambda: self.find_place(target, [lot]), shapes)
