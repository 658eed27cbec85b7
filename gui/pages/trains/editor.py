"""Editing a train: its cars, and the units on them."""

import re
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF

from engine.edits import pins, rail
from engine.edits.consistency import Edit
from engine.model.flow import units_to_book
from engine.model.plan import CAR_KINDS, Stage
from engine.text.language import tr
from gui.editing.commands import SEPARATOR, Command, only_if, submenu
from gui.editing.dragging import NOWHERE, Aimer, Target, area_on, within
from gui.editing.editor import Editor, pinning, row_at
from gui.views.gantt.departure_lanes import coming_departures
from gui.widgets.forms import ask_form, choice_field
from gui.widgets.listing import value_of

if TYPE_CHECKING:
    from gui.pages.trains.page import TrainsPage


class TrainEditor(Editor):
    page: "TrainsPage"

    def __init__(self, page: "TrainsPage") -> None:
        super().__init__(page, page.document)
        self._view = page.view
        self.watch(page.view, self._grab)
        self.watch(page.waiting, self._grab_waiting)

    def worded(self, problem: str) -> str:
        """The drop may put the cars in another order, so their numbers would mislead."""
        numbered = re.escape(tr("Car {} {}", "N", "")).replace("N", "[0-9]+")
        return problem if tr("belongs ahead") in problem else re.sub(f"^{numbered}", tr("That car "), problem)

    def follow(self, edit: Edit) -> None:
        self.page.show_unit(edit.subject)

    def commands(self) -> list[Command]:
        train, number = self._view.train, self._view.selected - 1
        name, cars = train.departure, train.cars
        place = number + 1 if number >= 0 else len(cars)
        kinds = (
            Command(
                tr("{} car", tr(kind)).capitalize(),
                self.doing(rail.add_car, name, place, kind),
                key="Ins" * (kind == "well"),
            )
            for kind in CAR_KINDS
        )
        waiting = (Command(f"{unit}…", partial(self._ask_for_a_car, unit)) for unit in self.plan.left(Stage.STACK))
        whole = [
            submenu(tr("Add a car"), kinds, "plus"),
            submenu(tr("Load a waiting unit"), waiting),
            Command(tr("Put the cars in order"), self.doing(rail.order_cars, name), "sort"),
        ]
        if number < 0:
            return whole
        car = cars[number]
        return [
            pinning(
                tr("car {}", number + 1),
                car.pinned,
                lambda: self.do(lambda: pins.set_car(self.plan, name, number, not car.pinned)),
                "P",
            ),
            *(self._unit_menu(unit, "upper" if unit in car.upper else "lower") for unit in car.upper + car.lower),
            Command(
                tr("Move the car forwards"),
                only_if(number, self.doing(rail.move_car, name, number, number - 1)),
                "arrow-left",
                "Ctrl+Left",
            ),
            Command(
                tr("Move the car backwards"),
                only_if(number + 1 < len(cars), self.doing(rail.move_car, name, number, number + 1)),
                "arrow-right",
                "Ctrl+Right",
            ),
            Command(tr("Remove the car"), self.doing(rail.remove_car, name, number), "delete-outline", "Del"),
            SEPARATOR,
            *whole,
        ]

    def _unit_menu(self, unit: str, level: str) -> Command:
        own, is_booked = (
            self._view.train.departure,
            unit in units_to_book(self.scenario, self.plan) and self.plan.bookings,
        )
        others = (name for name in coming_departures(self.scenario) if name != own and is_booked)
        choices = [
            Command(tr("Move to another car or level…"), partial(self._ask_for_a_car, unit)),
            Command(tr("Swap with…"), partial(self._ask_to_swap, unit), "swap-horizontal"),
            Command(tr("Take off the train"), self.doing(rail.take_off, own, unit)),
            submenu(tr("Book on"), (Command(name, self.doing(rail.book, unit, name)) for name in others), "train"),
        ]
        return submenu(f"{unit} ({level})", choices)

    def _ask_for_a_car(self, unit: str) -> None:
        train = self._view.train
        cars = {
            f"{n + 1}  {tr(car.kind)}: {', '.join(car.units) or tr('empty')}": n for n, car in enumerate(train.cars)
        }
        car, level = (
            choice_field(cars | {tr("A new car"): len(cars)}),
            choice_field({tr("Lower"): False, tr("Upper"): True}),
        )
        if ask_form(self.page, tr("Move {}", unit), {tr("Car"): car, tr("Level"): level}):
            self.doing(rail.seat, unit, train.departure, car.currentData(), level.currentData())()

    def _ask_to_swap(self, unit: str) -> None:
        train = self._view.train
        others = {
            tr("{}, on car {}", name, n): name
            for n, car in enumerate(train.cars, 1)
            for name in car.units
            if name != unit
        }
        other = choice_field(others)
        if others and ask_form(self.page, tr("Swap {}", unit), {tr("With"): other}):
            self.doing(rail.swap, train.departure, unit, other.currentData())()

    def _grab(self, at: QPointF) -> Aimer | None:
        if unit := self._view.unit_at(at)[0]:
            return partial(self._aim_unit, unit)
        return partial(self._aim_car, position - 1) if (position := self._view.position_at(at)) else None

    def _grab_waiting(self, at: QPointF) -> Aimer | None:
        unit = value_of(self.page.waiting.itemAt(at.toPoint()))
        return partial(self._aim_unit, unit) if isinstance(unit, str) else None

    def _aim_unit(self, unit: str, pointer: QPointF) -> Target:
        view, scenario, plan, name = self._view, self.scenario, self.plan, self._view.train.departure
        if (at := within(view.viewport(), pointer)) is None:
            number, shapes = row_at(self.page.trains, pointer)
            other = self.page.listed[number].departure if isinstance(number, int) else name
            if other == name or other not in scenario.departures or unit not in units_to_book(scenario, plan):
                return NOWHERE
            return self.judged((unit, other), lambda: rail.book(scenario, plan, unit, other), shapes)
        (other, spot), position = view.unit_at(at), view.position_at(at)
        if other:
            shapes = [area_on(view.viewport(), spot)]
            return (
                NOWHERE
                if other == unit
                else self.judged((name, unit, other), lambda: rail.swap(scenario, plan, name, unit, other), shapes)
            )
        if position:
            car, whole = view.train.cars[position - 1], view.spot_of(position)
            is_upper = at.y() < whole.center().y() and bool(set(car.lower) - {unit})
            if unit in (car.upper if is_upper else car.lower):
                return NOWHERE
            half = whole.height() / 2
            spot, number = whole.adjusted(12, half * (not is_upper), -12, -half * is_upper), position - 1
        elif view.is_past_the_end(at):
            spot, number, is_upper = QRectF(at.x() - 40, at.y() - 10, 80, 20), len(view.train.cars), False
        else:
            return NOWHERE
        return self.judged(
            (name, unit, number, is_upper),
            lambda: rail.seat(scenario, plan, unit, name, number, is_upper),
            [area_on(view.viewport(), spot)],
        )

    def _aim_car(self, number: int, pointer: QPointF) -> Target:
        view, at = self._view, within(self._view.viewport(), pointer)
        position = 0 if at is None else len(view.train.cars) if view.is_past_the_end(at) else view.position_at(at)
        if position in (0, number + 1):
            return NOWHERE
        name, shapes = view.train.departure, [area_on(view.viewport(), view.spot_of(position))]
        return self.judged(
            (name, number, position),
            lambda: rail.move_car(self.scenario, self.plan, name, number, position - 1),
            shapes,
        )
