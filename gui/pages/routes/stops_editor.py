"""Editing the stops, on the map and in their list."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from engine.edits.consistency import Edit
from engine.model.plan import Pin, PinKind, Trip
from engine.text.language import tr
from gui.editing.commands import SEPARATOR, Action, Command, only_if, option, submenu
from gui.editing.editor import Editor
from gui.editing.targets import NOWHERE, Aimer, Target, area_on, hint, line_on, row_at, within
from gui.packer_edits import trips
from gui.pages.routes.page import RoutesPage
from gui.pages.routes.stop_list import FIRST_STOP_ROW

DROP_REACH = 40  # pixels within which a drop on the map finds a leg
_HUB_MARK_SIZE = 28  # pixels; a little more than the hub's own sign
# A line that ends where it began would be painted as an area, so each point is moved by an unseen step.
_UNSEEN_STEP = QPointF(0.01, 0)


class _Stop(NamedTuple):
    """One stop of a trip, by its position."""

    trip: Trip
    position: int

    @property
    def shipper(self) -> str:
        return self.trip.stops[self.position].shipper


class StopsEditor(Editor):
    """Moves a stop within its trip, to another or to a new one; pins trips, and changes their trucks."""

    page: RoutesPage

    def __init__(self, page: RoutesPage) -> None:
        super().__init__(page, page.document)
        self.watch(page.map, self._grab_on_map, page.pick_on_map)
        self.watch(page.stops, self._grab_in_list)
        self.offer_menu_on(page.trips)
        self._moved_shipper = ""  # to select its stop afterwards

    def select_edited(self, edit: Edit) -> None:
        if edit.subject:
            self.page.show_stop(edit.subject, self._moved_shipper)

    def _selected_stop(self) -> _Stop | None:
        trip = self.page.trip()
        if trip is None:
            return None
        position = self.page.stops.current_stop(trip)
        return None if position is None else _Stop(trip, position)

    # Commands. While the truck is shown, P and the arrow keys belong to its boxes.

    def commands(self) -> list[Command]:
        trip = self.page.trip()
        if trip is None:
            return [Command(tr("Select a trip first"))]
        stop = self._selected_stop()
        if stop is None:
            return self._trip_commands(trip)
        return [*self._stop_commands(stop), SEPARATOR, *self._trip_commands(trip)]

    def _trip_commands(self, trip: Trip) -> list[Command]:
        names = self.page.chosen_trips()
        what = tr("{} trips", len(names)) if len(names) > 1 else trip.id
        pins = [Pin(PinKind.TRIP, name) for name in names]
        trucks = []
        for name, vehicle_type in self.scenario.vehicle_types.items():
            if vehicle_type.count != 0:
                trucks.append(option(name, name == trip.vehicle_type, self.applying(self._with_truck, trip, name)))
        return [
            self.pin_command(what, pins, "Shift+P" if self.page.shows_truck else "P"),
            submenu(tr("Drive {} with", trip.id), trucks, "truck-outline"),
        ]

    def _stop_commands(self, stop: _Stop) -> list[Command]:
        trip, position = stop
        has_keys = not self.page.shows_truck
        call_earlier = only_if(position > 0, self._moving(stop, trip, position - 1))
        call_later = only_if(position + 1 < len(trip.stops), self._moving(stop, trip, position + 1))
        driven_pin = Pin(PinKind.STOPS, trip.id, position + 1)
        return [
            Command(tr("Call at {} earlier", stop.shipper), call_earlier, "arrow-up", "Ctrl+Up" if has_keys else ""),
            Command(tr("Call at {} later", stop.shipper), call_later, "arrow-down", "Ctrl+Down" if has_keys else ""),
            submenu(tr("Move {} to", stop.shipper), self._moves_to_trips(stop)),
            self.pin_command(tr("the stops up to {} as driven", stop.shipper), [driven_pin]),
        ]

    def _moves_to_trips(self, stop: _Stop) -> list[Command]:
        to_new_trip = only_if(len(stop.trip.stops) > 1, self._moving(stop, None))
        commands = [Command(tr("A new trip"), to_new_trip, "plus", "Ins")]
        for target in self.plan.trips:
            if target.stops and target is not stop.trip:
                text = tr("{}  {}, from {}", target.id, target.vehicle_type, target.stops[0].shipper)
                commands.append(Command(text, self._moving(stop, target)))
        return commands

    def _moving(self, stop: _Stop, target: Trip | None, position: int | None = None) -> Action:
        return self.applying(self._moved, stop, target, position)

    # The edits. They reach for the packer only when they are made.

    def _with_truck(self, trip: Trip, vehicle_type: str) -> Edit:
        return trips.change_truck(self.scenario, self.plan, trip, vehicle_type)

    def _moved(self, stop: _Stop, target: Trip | None, position: int | None) -> Edit:
        """Moves a stop. Without a target it gets a new trip; without a position, the edit picks one."""
        self._moved_shipper = stop.shipper
        if target is stop.trip:
            return trips.reorder(self.scenario, self.plan, stop.trip, stop.position, position or 0)
        if target is None:
            target = trips.new_trip(self.scenario, self.plan, stop.trip.stops[stop.position])
        return trips.move_stop(self.scenario, self.plan, stop.trip, stop.position, target, position)

    # Drags

    def _grab_on_map(self, position: QPointF) -> Aimer | None:
        trip_name, place = self.page.map.found_at(position)
        if not trip_name or not place:
            return None
        self.page.show_stop(trip_name, place)
        return self._grab_selected_stop()

    def _grab_in_list(self, position: QPointF) -> Aimer | None:
        if self.page.stops.itemAt(position.toPoint()) is None:
            return None
        return self._grab_selected_stop()

    def _grab_selected_stop(self) -> Aimer | None:
        stop = self._selected_stop()
        return None if stop is None else partial(self._aim, stop)

    def _aim(self, stop: _Stop, pointer: QPointF) -> Target:
        stop_row = row_at(self.page.stops, pointer)
        if isinstance(stop_row.value, int):
            last = len(stop.trip.stops) - 1
            position = min(max(stop_row.value - FIRST_STOP_ROW, 0), last)
            return self._target(stop, stop.trip, position, stop_row.shapes)
        on_map = within(self.page.map, pointer)
        if on_map is not None:
            return self._aim_on_map(stop, on_map)
        trip_row = row_at(self.page.trips, pointer)
        target = self.plan.trip(trip_row.value) if isinstance(trip_row.value, str) else None
        if target is None:
            return NOWHERE
        return self._target(stop, target, None, trip_row.shapes)

    def _aim_on_map(self, stop: _Stop, on_map: QPointF) -> Target:
        """On the hub a stop gets a new trip; on another stop it takes its turn; on a leg it comes between the ends."""
        route_map = self.page.map
        trip_name, place = route_map.found_at(on_map, DROP_REACH)
        if place == route_map.hub and len(stop.trip.stops) > 1:
            to_new_trip = partial(self._moved, stop, None, None)
            return self.judged((stop.trip.id, stop.position), to_new_trip, self._new_trip_shapes(stop))
        target = self.plan.trip(trip_name)
        if target is None:
            return hint(tr("Drop it on a leg of any trip, or on the hub for a new trip"))
        if place:
            position = [call.shipper for call in target.stops].index(place)
        else:
            position = route_map.leg_at(trip_name, on_map)
            if target is stop.trip and position > stop.position:
                position -= 1  # the stop no longer comes before that leg
        return self._target(stop, target, position, [self._detour_shape(stop, target, position)])

    def _target(self, stop: _Stop, target: Trip, position: int | None, shapes: list[QPolygonF]) -> Target:
        if target is stop.trip and position in (None, stop.position):
            return NOWHERE
        key = (stop.trip.id, stop.position, target.id, position)
        return self.judged(key, partial(self._moved, stop, target, position), shapes)

    def _new_trip_shapes(self, stop: _Stop) -> list[QPolygonF]:
        """A line from the hub to the stop, and a square around the hub."""
        route_map = self.page.map
        hub = route_map.pixel_of(route_map.hub)
        mark = QRectF(0, 0, _HUB_MARK_SIZE, _HUB_MARK_SIZE)
        mark.moveCenter(hub)
        return [line_on(route_map, [hub, route_map.pixel_of(stop.shipper)]), area_on(route_map, mark)]

    def _detour_shape(self, stop: _Stop, target: Trip, position: int) -> QPolygonF:
        """The two legs by which the target would call at the stop."""
        route_map = self.page.map
        shippers = [call.shipper for call in target.stops]
        if target is stop.trip:
            del shippers[stop.position]
        route = [route_map.hub, *shippers, route_map.hub]
        points = []
        for index, place in enumerate((route[position], stop.shipper, route[position + 1])):
            if place in route_map.places.positions:
                points.append(route_map.pixel_of(place) + _UNSEEN_STEP * index)
        return line_on(route_map, points)
