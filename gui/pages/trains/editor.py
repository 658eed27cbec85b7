"""Editing a train: its cars, and the rail units on them.

The train's view counts positions from the locomotive, which is 0. The edits take a car's index, which is one less.
"""

import re
from functools import partial

from PySide6.QtCore import QPointF, QRectF

from engine.edits import pins, rail
from engine.edits.consistency import Edit
from engine.model.flow import units_to_book
from engine.model.plan import CAR_KINDS, Stage, Train
from engine.text.language import tr
from gui.editing.commands import SEPARATOR, Command, only_if, pin_or_unpin, submenu
from gui.editing.editor import Editor
from gui.editing.targets import NOWHERE, Aimer, Target, area_on, row_at, within
from gui.pages.trains.page import TrainsPage
from gui.views.gantt.departure_lanes import coming_departures
from gui.widgets.forms import ask_form, choice_field
from gui.widgets.listing import value_of

_COUPLING_PIXELS = 12  # left out at each end of the outline of a car's level
_NEW_CAR_OUTLINE = QRectF(-40, -10, 80, 20)  # around the pointer


class TrainEditor(Editor):
    """Adds, moves, pins and removes cars, and moves rail units between cars, levels and trains."""

    page: TrainsPage

    def __init__(self, page: TrainsPage) -> None:
        super().__init__(page, page.document)
        self._view = page.view
        self.watch(page.view, self._grab_on_train)
        self.watch(page.waiting, self._grab_waiting)

    @property
    def _train(self) -> Train:
        return self._view.train

    def worded_for_drag(self, problem: str) -> str:
        """Says "that car" for a car's number, since the drop may put the cars in another order."""
        if tr("belongs ahead") in problem:  # here the numbers are the point
            return problem
        numbered_car = re.escape(tr("Car {} {}", "N", "")).replace("N", "[0-9]+")
        return re.sub(f"^{numbered_car}", tr("That car "), problem)

    def select_edited(self, edit: Edit) -> None:
        self.page.show_rail_unit(edit.subject)

    # Commands

    def commands(self) -> list[Command]:
        position = self._view.selected
        if not position:
            return self._train_commands(new_car_index=len(self._train.cars))
        return [*self._car_commands(position - 1), SEPARATOR, *self._train_commands(new_car_index=position)]

    def _train_commands(self, new_car_index: int) -> list[Command]:
        departure = self._train.departure
        additions = []
        for kind in CAR_KINDS:
            add = self.editing(rail.add_car, departure, new_car_index, kind)
            additions.append(Command(tr("{} car", tr(kind)).capitalize(), add, key="Ins" if kind == "well" else ""))
        waiting = [Command(f"{name}…", partial(self._ask_for_a_car, name)) for name in self.plan.left(Stage.STACK)]
        return [
            submenu(tr("Add a car"), additions, "plus"),
            submenu(tr("Load a waiting unit"), waiting),
            Command(tr("Put the cars in order"), self.editing(rail.order_cars, departure), "sort"),
        ]

    def _car_commands(self, index: int) -> list[Command]:
        departure = self._train.departure
        cars = self._train.cars
        car = cars[index]
        toggle_pin = partial(self.apply, lambda: pins.set_car(self.plan, departure, index, not car.pinned))
        forwards = only_if(index > 0, self.editing(rail.move_car, departure, index, index - 1))
        backwards = only_if(index + 1 < len(cars), self.editing(rail.move_car, departure, index, index + 1))
        return [
            pin_or_unpin(tr("car {}", index + 1), car.pinned, toggle_pin, "P"),
            *(self._rail_unit_menu(name, tr("upper")) for name in car.upper),
            *(self._rail_unit_menu(name, tr("lower")) for name in car.lower),
            Command(tr("Move the car forwards"), forwards, "arrow-left", "Ctrl+Left"),
            Command(tr("Move the car backwards"), backwards, "arrow-right", "Ctrl+Right"),
            Command(tr("Remove the car"), self.editing(rail.remove_car, departure, index), "delete-outline", "Del"),
        ]

    def _rail_unit_menu(self, rail_unit: str, level: str) -> Command:
        departure = self._train.departure
        bookings = []
        if self.plan.bookings and rail_unit in units_to_book(self.scenario, self.plan):
            others = [name for name in coming_departures(self.scenario) if name != departure]
            bookings = [Command(name, self.editing(rail.book, rail_unit, name)) for name in others]
        choices = [
            Command(tr("Move to another car or level…"), partial(self._ask_for_a_car, rail_unit)),
            Command(tr("Swap with…"), partial(self._ask_to_swap, rail_unit), "swap-horizontal"),
            Command(tr("Take off the train"), self.editing(rail.take_off, departure, rail_unit)),
            submenu(tr("Book on"), bookings, "train"),
        ]
        return submenu(f"{rail_unit} ({level})", choices)

    def _ask_for_a_car(self, rail_unit: str) -> None:
        train = self._train
        indices = {}
        for index, car in enumerate(train.cars):
            load = ", ".join(car.units) or tr("empty")
            indices[f"{index + 1}  {tr(car.kind)}: {load}"] = index
        indices[tr("A new car")] = len(train.cars)
        car_field = choice_field(indices)
        is_upper = choice_field({tr("Lower"): False, tr("Upper"): True})
        if ask_form(self.page, tr("Move {}", rail_unit), {tr("Car"): car_field, tr("Level"): is_upper}):
            self.apply(partial(self._seated, rail_unit, car_field.currentData(), is_upper.currentData()))

    def _ask_to_swap(self, rail_unit: str) -> None:
        others = {}
        for position, car in enumerate(self._train.cars, 1):
            for name in car.units:
                if name != rail_unit:
                    others[tr("{}, on car {}", name, position)] = name
        if not others:
            return
        field = choice_field(others)
        if ask_form(self.page, tr("Swap {}", rail_unit), {tr("With"): field}):
            self.apply(partial(self._swapped, rail_unit, field.currentData()))

    # The edits

    def _seated(self, rail_unit: str, car_index: int, is_upper: bool) -> Edit:
        return rail.seat(self.scenario, self.plan, rail_unit, self._train.departure, car_index, is_upper)

    def _swapped(self, rail_unit: str, other: str) -> Edit:
        return rail.swap(self.scenario, self.plan, self._train.departure, rail_unit, other)

    # Drags

    def _grab_on_train(self, point: QPointF) -> Aimer | None:
        rail_unit, _ = self._view.unit_at(point)
        if rail_unit:
            return partial(self._aim_rail_unit, rail_unit)
        position = self._view.position_at(point)
        if position:
            return partial(self._aim_car, position)
        return None

    def _grab_waiting(self, point: QPointF) -> Aimer | None:
        rail_unit = value_of(self.page.waiting.itemAt(point.toPoint()))
        if isinstance(rail_unit, str):
            return partial(self._aim_rail_unit, rail_unit)
        return None

    def _aim_rail_unit(self, rail_unit: str, pointer: QPointF) -> Target:
        """A rail unit swaps with another, goes onto a car, gets a new car past the end, or changes trains."""
        view = self._view
        point = within(view.viewport(), pointer)
        if point is None:
            return self._aim_at_other_train(rail_unit, pointer)
        other, spot = view.unit_at(point)
        if other == rail_unit:
            return NOWHERE
        if other:
            key = (self._train.departure, rail_unit, other)
            return self.judged(key, partial(self._swapped, rail_unit, other), [area_on(view.viewport(), spot)])
        position = view.position_at(point)
        if position:
            return self._aim_at_car(rail_unit, position, point)
        if view.is_past_the_end(point):
            outline = _NEW_CAR_OUTLINE.translated(point)
            return self._seat_target(rail_unit, len(self._train.cars), is_upper=False, outline=outline)
        return NOWHERE

    def _aim_at_other_train(self, rail_unit: str, pointer: QPointF) -> Target:
        train_row = row_at(self.page.trains, pointer)
        if not isinstance(train_row.value, int):
            return NOWHERE
        departure = self.page.listed[train_row.value].departure
        if departure == self._train.departure or departure not in self.scenario.departures:
            return NOWHERE
        if rail_unit not in units_to_book(self.scenario, self.plan):
            return NOWHERE
        book = partial(rail.book, self.scenario, self.plan, rail_unit, departure)
        return self.judged((rail_unit, departure), book, train_row.shapes)

    def _aim_at_car(self, rail_unit: str, position: int, point: QPointF) -> Target:
        """The upper half of a car means its upper level, if anything else stands on the lower one."""
        car = self._train.cars[position - 1]
        spot = self._view.spot_of(position)
        has_base = any(name != rail_unit for name in car.lower)
        is_upper = has_base and point.y() < spot.center().y()
        if rail_unit in (car.upper if is_upper else car.lower):
            return NOWHERE
        outline = spot.adjusted(_COUPLING_PIXELS, 0, -_COUPLING_PIXELS, 0)
        if is_upper:
            outline.setBottom(spot.center().y())
        else:
            outline.setTop(spot.center().y())
        return self._seat_target(rail_unit, position - 1, is_upper, outline)

    def _seat_target(self, rail_unit: str, car_index: int, is_upper: bool, outline: QRectF) -> Target:
        key = (self._train.departure, rail_unit, car_index, is_upper)
        seat = partial(self._seated, rail_unit, car_index, is_upper)
        return self.judged(key, seat, [area_on(self._view.viewport(), outline)])

    def _aim_car(self, old_position: int, pointer: QPointF) -> Target:
        view = self._view
        point = within(view.viewport(), pointer)
        if point is None:
            return NOWHERE
        position = len(self._train.cars) if view.is_past_the_end(point) else view.position_at(point)
        if not position or position == old_position:
            return NOWHERE
        departure = self._train.departure
        move = partial(rail.move_car, self.scenario, self.plan, departure, old_position - 1, position - 1)
        outline = area_on(view.viewport(), view.spot_of(position))
        return self.judged((departure, old_position, position), move, [outline])
