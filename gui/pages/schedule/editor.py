"""Editing the trips' times, vehicles and docks in the Gantt chart."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace
from PySide6.QtCore import QPointF

from engine.edits import slots
from engine.edits.consistency import Edit
from engine.model.plan import DockSlot, Pin, PinKind, Stage, Trip
from engine.text import wording
from engine.text.language import tr
from gui.editing.commands import SEPARATOR, Command, option, submenu
from gui.editing.dragging import NOWHERE, Aimer, Target, area_on, within
from gui.editing.editor import Editor
from gui.packer_edits import trips
from gui.views.gantt.lanes import Activity
from gui.views.gantt.trip_lanes import DOCK, VEHICLE, dock_called
from gui.widgets.forms import ClockField, ask_form, choice_field

if TYPE_CHECKING:
    from gui.pages.schedule.page import SchedulePage

_STEP_S, _SNAP_PIXELS = 300, 6


class ScheduleEditor(Editor):
    def __init__(self, page: "SchedulePage") -> None:
        super().__init__(page, page.document)
        self._gantt = page.gantt
        self.watch(page.gantt, self._grab, page.gantt.pick_at)

    def follow(self, edit: Edit) -> None:
        self.document.select_trip(edit.subject or self.document.selected_trip)

    def commands(self) -> list[Command]:
        trip = self.plan.trip(self.document.selected_trip)
        left = (Command(name, self.doing(slots.serve, name)) for name in self.plan.left(Stage.DISPATCH))
        serve = submenu(tr("Schedule a trip that is left behind"), left)
        if not (trip and trip.slot):
            return [Command(tr("Select a trip first")), serve]
        slot, fleet = trip.slot, slots.vehicles(self.scenario, self.plan)

        def moving(seconds: int, vehicle: str = slot.vehicle) -> Callable[[], None]:
            return partial(self.do, partial(self._moved, trip, seconds, vehicle, slot.dock))

        docks = (
            option(name, name == slot.dock, partial(self.do, partial(self._moved, trip, 0, slot.vehicle, name)))
            for name in self.scenario.docks
        )
        return [
            self.pin_command(tr("the vehicle, dock and times of {}", trip.id), [Pin(PinKind.SLOT, trip.id)], "P"),
            Command(tr("5 minutes earlier"), moving(-_STEP_S), "arrow-left", "Ctrl+Left"),
            Command(tr("5 minutes later"), moving(_STEP_S), "arrow-right", "Ctrl+Right"),
            Command(tr("30 minutes earlier"), moving(-6 * _STEP_S), key="Ctrl+Shift+Left"),
            Command(tr("30 minutes later"), moving(6 * _STEP_S), key="Ctrl+Shift+Right"),
            submenu(
                tr("On vehicle"),
                (option(name, name == slot.vehicle, moving(0, name)) for name in fleet),
                "truck-outline",
            ),
            submenu(tr("At dock"), docks, "warehouse"),
            Command(tr("Type the times…"), partial(self._type, trip, slot), key="F2"),
            SEPARATOR,
            serve,
        ]

    def _edit(self, old: Trip, new: Trip) -> Edit:
        if new.vehicle_type != old.vehicle_type:
            new = trips.repacked(self.scenario, self.plan, new)
        return slots.reschedule(self.scenario, self.plan, new)

    def _moved(self, trip: Trip, seconds: int, vehicle: str, dock: str) -> Edit:
        moved = slots.moved_by(
            self.scenario, trip, seconds, (vehicle, slots.vehicles(self.scenario, self.plan)[vehicle])
        )
        assert moved.slot
        return self._edit(trip, replace(moved, slot=replace(moved.slot, dock=dock)))

    def _type(self, trip: Trip, slot: DockSlot) -> None:
        fleet = slots.vehicles(self.scenario, self.plan)
        vehicle, dock = (
            choice_field({n: n for n in fleet}, slot.vehicle),
            choice_field({n: n for n in self.scenario.docks}, slot.dock),
        )
        leaves, start = ClockField(trip.leaves_s), ClockField(slot.unload_start_s)

        def follow() -> None:
            if leaves.hasAcceptableInput():
                start.setText(wording.clock(leaves.seconds() + slot.unload_start_s - trip.leaves_s))

        leaves.textEdited.connect(follow)
        if ask_form(
            self.page,
            tr("Trip {}", trip.id),
            {tr("Vehicle"): vehicle, tr("Leaves"): leaves, tr("Dock"): dock, tr("Unloading starts"): start},
        ):
            new = DockSlot(vehicle.currentData(), dock.currentData(), start.seconds())
            self.do(
                lambda: self._edit(
                    trip, replace(trip, vehicle_type=fleet[new.vehicle], leaves_s=leaves.seconds(), slot=new)
                )
            )

    def _grab(self, at: QPointF) -> Aimer | None:
        gantt, bar = self._gantt, self._gantt.bar_at(at)
        trip = self.plan.trip(bar.owner) if bar and bar.activity is not Activity.WINDOW else None
        if not (trip and trip.slot):
            return None
        self.document.select_trip(trip.id)
        slot, from_dock = trip.slot, gantt.lanes[gantt.row_at(at) or 0].key[0] == DOCK

        def aim(pointer: QPointF) -> Target:
            own = within(gantt.viewport(), pointer)
            row = None if own is None else gantt.row_at(own)
            if own is None or row is None or not gantt.lanes[row].key[0]:
                return NOWHERE
            kind, name = gantt.lanes[row].key
            vehicle, dock = (name, slot.dock) if kind == VEHICLE else (slot.vehicle, name)
            seconds = self._snapped(trip, slot, dock, own.x() - at.x())
            if (seconds, vehicle, dock) == (0, slot.vehicle, slot.dock):
                return NOWHERE
            start = slot.unload_start_s + seconds
            end = start + dock_called(self.scenario, dock).unload_s
            spot = gantt.spot(row, start if kind == DOCK else trip.leaves_s + seconds, end).adjusted(0, 3, 0, -3)

            def make() -> Edit:
                if from_dock and kind == DOCK:
                    return self._edit(trip, slots.unloaded_at(self.scenario, self.plan, trip, dock, start))
                return self._moved(trip, seconds, vehicle, dock)

            target = self.judged(
                (trip.id, from_dock and kind == DOCK, seconds, vehicle, dock), make, [area_on(gantt.viewport(), spot)]
            )
            return (
                target
                if target.is_sound
                else target._replace(text=tr("Unloading at {}\n{}", wording.clock(start), target.text))
            )

        return aim

    def _snapped(self, trip: Trip, slot: DockSlot, dock: str, pixels: float) -> int:
        """To where it was, to just before or after another trip at the dock, or else to whole five minutes."""
        per_pixel, unload_s = self._gantt.seconds_per_pixel(), dock_called(self.scenario, dock).unload_s
        wanted = slot.unload_start_s + pixels * per_pixel
        others = (t.slot.unload_start_s for t in self.plan.trips if t.slot and t.slot.dock == dock and t is not trip)
        starts = [slot.unload_start_s, *(start + side * unload_s for start in others for side in (-1, 1))]
        near = (start for start in starts if abs(start - wanted) <= _SNAP_PIXELS * per_pixel)
        return next(near, round(wanted / _STEP_S) * _STEP_S) - slot.unload_start_s
