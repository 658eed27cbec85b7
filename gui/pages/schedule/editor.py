"""Editing the trips' times, vehicles and docks in the Gantt chart."""

from functools import partial
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPolygonF

from engine.edits import slots
from engine.edits.consistency import Edit
from engine.model.plan import DockSlot, Pin, PinKind, Stage, Trip
from engine.text import wording
from engine.text.language import tr
from gui.editing.commands import SEPARATOR, Action, Command, option, submenu
from gui.editing.editor import Editor
from gui.editing.targets import NOWHERE, Aimer, Target, area_on, within
from gui.packer_edits import trips
from gui.pages.schedule.page import SchedulePage
from gui.views.gantt.lanes import Activity
from gui.views.gantt.trip_lanes import DOCK, VEHICLE, dock_called
from gui.widgets.forms import ClockField, ask_form, choice_field

_SMALL_STEP_S = 5 * 60  # of the arrow keys, and of the grid that a drag keeps to
_LARGE_STEP_S = 30 * 60
_SNAP_PIXELS = 6  # few, so that the nearest steps of the grid stay within reach
_OUTLINE_INSET = 3  # pixels, so that the outline of a drop stays inside its lane


class _Grip(NamedTuple):
    """A trip that is being dragged, and where it was taken hold of."""

    trip: Trip
    slot: DockSlot
    x: float  # in the chart
    is_from_dock: bool  # by its bar on a dock's lane, and not on its vehicle's


class ScheduleEditor(Editor):
    """Moves a trip in time, or to another vehicle or dock, and pins its slot."""

    def __init__(self, page: SchedulePage) -> None:
        super().__init__(page, page.document)
        self._gantt = page.gantt
        self.watch(page.gantt, self._grab, page.gantt.pick_at)

    def select_edited(self, edit: Edit) -> None:
        if edit.subject:
            self.document.select_trip(edit.subject)

    # Commands

    def commands(self) -> list[Command]:
        unscheduled = [Command(name, self.editing(slots.serve, name)) for name in self.plan.left(Stage.DISPATCH)]
        serve = submenu(tr("Schedule a trip that is left behind"), unscheduled)
        trip = self.plan.trip(self.document.selected_trip)
        if trip is None or trip.slot is None:
            return [Command(tr("Select a trip first")), serve]
        return [*self._slot_commands(trip, trip.slot), SEPARATOR, serve]

    def _slot_commands(self, trip: Trip, slot: DockSlot) -> list[Command]:
        def moving(seconds: int = 0, vehicle: str = slot.vehicle, dock: str = slot.dock) -> Action:
            return self.applying(self._moved, trip, seconds, vehicle, dock)

        vehicles = [option(name, name == slot.vehicle, moving(vehicle=name)) for name in self._fleet()]
        docks = [option(name, name == slot.dock, moving(dock=name)) for name in self.scenario.docks]
        return [
            self.pin_command(tr("the vehicle, dock and times of {}", trip.id), [Pin(PinKind.SLOT, trip.id)], "P"),
            Command(tr("5 minutes earlier"), moving(-_SMALL_STEP_S), "arrow-left", "Ctrl+Left"),
            Command(tr("5 minutes later"), moving(_SMALL_STEP_S), "arrow-right", "Ctrl+Right"),
            Command(tr("30 minutes earlier"), moving(-_LARGE_STEP_S), key="Ctrl+Shift+Left"),
            Command(tr("30 minutes later"), moving(_LARGE_STEP_S), key="Ctrl+Shift+Right"),
            submenu(tr("On vehicle"), vehicles, "truck-outline"),
            submenu(tr("At dock"), docks, "warehouse"),
            Command(tr("Type the times…"), partial(self._ask_for_slot, trip, slot), key="F2"),
        ]

    def _ask_for_slot(self, trip: Trip, slot: DockSlot) -> None:
        fleet = self._fleet()
        vehicle = choice_field({name: name for name in fleet}, slot.vehicle)
        dock = choice_field({name: name for name in self.scenario.docks}, slot.dock)
        leaves = ClockField(trip.leaves_s)
        unloading = ClockField(slot.unload_start_s)

        def move_unloading_along() -> None:
            if leaves.hasAcceptableInput():
                shift = leaves.seconds() - trip.leaves_s
                unloading.setText(wording.clock(slot.unload_start_s + shift))

        leaves.textEdited.connect(move_unloading_along)
        fields = {tr("Vehicle"): vehicle, tr("Leaves"): leaves, tr("Dock"): dock, tr("Unloading starts"): unloading}
        if ask_form(self.page, tr("Trip {}", trip.id), fields):
            new_slot = DockSlot(vehicle.currentData(), dock.currentData(), unloading.seconds())
            changed = replace(trip, vehicle_type=fleet[new_slot.vehicle], leaves_s=leaves.seconds(), slot=new_slot)
            self.apply(partial(self._rescheduled, trip, changed))

    def _fleet(self) -> dict[str, str]:
        """Each vehicle's type, by its name."""
        return slots.vehicles(self.scenario, self.plan)

    # The edits

    def _rescheduled(self, trip: Trip, changed: Trip) -> Edit:
        """Puts `changed` in the trip's place. A truck of another type is loaded anew."""
        if changed.vehicle_type != trip.vehicle_type:
            changed = trips.repacked(self.scenario, self.plan, changed)
        return slots.reschedule(self.scenario, self.plan, changed)

    def _moved(self, trip: Trip, seconds: int, vehicle: str, dock: str) -> Edit:
        """Shifts the whole trip by so many seconds, on this vehicle and at this dock."""
        moved = slots.moved_by(self.scenario, trip, seconds, (vehicle, self._fleet()[vehicle]))
        assert moved.slot
        return self._rescheduled(trip, replace(moved, slot=replace(moved.slot, dock=dock)))

    def _unloaded_at(self, trip: Trip, dock: str, start_s: int) -> Edit:
        return self._rescheduled(trip, slots.unloaded_at(self.scenario, self.plan, trip, dock, start_s))

    # Drags

    def _grab(self, position: QPointF) -> Aimer | None:
        bar = self._gantt.bar_at(position)
        if bar is None or bar.activity is Activity.WINDOW:
            return None
        trip = self.plan.trip(bar.owner)
        if trip is None or trip.slot is None:
            return None
        self.document.select_trip(trip.id)
        lane_kind, _ = self._gantt.lanes[self._gantt.row_at(position) or 0].key
        return partial(self._aim, _Grip(trip, trip.slot, position.x(), is_from_dock=lane_kind == DOCK))

    def _aim(self, grip: _Grip, pointer: QPointF) -> Target:
        """A drag from dock to dock moves the unloading. Any other moves the whole trip."""
        position = within(self._gantt.viewport(), pointer)
        row = None if position is None else self._gantt.row_at(position)
        if position is None or row is None:
            return NOWHERE
        lane_kind, lane_name = self._gantt.lanes[row].key
        if not lane_kind:
            return NOWHERE
        trip = grip.trip
        slot = grip.slot
        vehicle = lane_name if lane_kind == VEHICLE else slot.vehicle
        dock = lane_name if lane_kind == DOCK else slot.dock
        unloading_s = self._snapped_unloading(grip, dock, position.x() - grip.x)
        shift_s = unloading_s - slot.unload_start_s
        if shift_s == 0 and vehicle == slot.vehicle and dock == slot.dock:
            return NOWHERE

        moves_unloading = grip.is_from_dock and lane_kind == DOCK
        if moves_unloading:
            make_edit = partial(self._unloaded_at, trip, dock, unloading_s)
        else:
            make_edit = partial(self._moved, trip, shift_s, vehicle, dock)
        start_s = unloading_s if lane_kind == DOCK else trip.leaves_s + shift_s
        end_s = unloading_s + dock_called(self.scenario, dock).unload_s
        key = (trip.id, moves_unloading, shift_s, vehicle, dock)
        target = self.judged(key, make_edit, [self._outline(row, start_s, end_s)])
        if target.is_sound:
            return target
        return target._replace(text=tr("Unloading at {}\n{}", wording.clock(unloading_s), target.text))

    def _outline(self, row: int, start_s: int, end_s: int) -> QPolygonF:
        spot = self._gantt.spot(row, start_s, end_s)
        return area_on(self._gantt.viewport(), spot.adjusted(0, _OUTLINE_INSET, 0, -_OUTLINE_INSET))

    def _snapped_unloading(self, grip: _Grip, dock: str, dragged_pixels: float) -> int:
        """When unloading starts: where it did, just before or after another trip at the dock, or else on the grid."""
        seconds_per_pixel = self._gantt.seconds_per_pixel()
        wanted_s = grip.slot.unload_start_s + dragged_pixels * seconds_per_pixel
        unload_s = dock_called(self.scenario, dock).unload_s
        candidates = [grip.slot.unload_start_s]
        for other in self.plan.trips:
            if other.slot and other.slot.dock == dock and other is not grip.trip:
                candidates.append(other.slot.unload_start_s - unload_s)
                candidates.append(other.slot.unload_start_s + unload_s)
        for start_s in candidates:
            if abs(start_s - wanted_s) <= _SNAP_PIXELS * seconds_per_pixel:
                return start_s
        return round(wanted_s / _SMALL_STEP_S) * _SMALL_STEP_S
