"""Edits of the bookings and the trains. Cars that were in order stay so, unless one is moved by hand."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from engine.edits.consistency import Edit, Refusal, settled, with_pins, without_pins
from engine.model.plan import Booking, Car, Pin, PinKind, Plan, Stage, Train
from engine.model.rail.tariff import RailLoad, car_rank, rail_loads, train_names
from engine.model.scenario import Scenario, Wagonload
from engine.rules.trains import car_faults
from engine.text.language import tr


def book(scenario: Scenario, plan: Plan, unit: str, departure: str) -> Edit:
    """It also changes trains. A blank departure leaves it unbooked."""
    loads, pin = _loads(scenario, plan), Pin(PinKind.BOOKING, unit)
    after = _booked(plan, unit, departure)
    after = with_pins(after, pin) if departure else without_pins(after, pin)
    if plan.report(Stage.STACK):
        for train in plan.trains:
            if old := next((car for car in train.cars if unit in car.units), None):
                cars = [car for car in train.cars if car is not old]
                for name in (name for name in old.units if name != unit):
                    cars = _seated(scenario, loads, cars, name)
                after = _with_cars(scenario, after, train.departure, cars)
        if departure:
            after = _with_cars(scenario, after, departure, _seated(scenario, loads, _cars(after, departure), unit))
    return settled(
        scenario,
        plan,
        Edit(
            tr("Book {} on {}", unit, departure) if departure else tr("Cancel the booking of {}", unit),
            after,
            Stage.DEPART,
            unit,
        ),
    )


def seat(scenario: Scenario, plan: Plan, unit: str, departure: str, number: int, is_upper: bool) -> Edit:
    """On a level of a car, beside what is there. A number past the end is a new car."""
    loads, cars = _loads(scenario, plan), _cars(plan, departure)
    target = _without(cars[number], unit) if number < len(cars) else _own_car(scenario, loads, unit)
    if number < len(cars):
        target = (
            replace(target, upper=(*target.upper, unit)) if is_upper else replace(target, lower=(*target.lower, unit))
        )
    after = plan
    for train in (train for train in plan.trains if train.departure != departure):
        after = _with_cars(scenario, after, train.departure, _off(train.cars, unit))
    cars = [*_off(cars[:number], unit), replace(target, pinned=True), *_off(cars[number + 1 :], unit)]
    after = _with_cars(scenario, after, departure, cars)
    if departure in scenario.departures and plan.report(Stage.DEPART) and not isinstance(loads[unit], Wagonload):
        after = _booked(after, unit, departure)
    return settled(scenario, plan, Edit(tr("Move {} to another car", unit), after, Stage.STACK, unit))


def swap(scenario: Scenario, plan: Plan, departure: str, first: str, second: str) -> Edit:
    """`second` is on the train; `first` is on it too, or waiting."""
    other = {first: second, second: first}

    def swapped(car: Car) -> Car:
        lower, upper = (tuple(other.get(name, name) for name in level) for level in (car.lower, car.upper))
        return Car(car.kind, lower, upper, pinned=True) if other.keys() & set(car.units) else car

    loads = _loads(scenario, plan)
    after = _with_cars(scenario, plan, departure, list(map(swapped, _cars(plan, departure))))
    if departure in scenario.departures and plan.report(Stage.DEPART) and not isinstance(loads[first], Wagonload):
        after = _booked(after, first, departure)
    return settled(scenario, plan, Edit(tr("Swap {} with {}", first, second), after, Stage.STACK, first))


def take_off(scenario: Scenario, plan: Plan, departure: str, unit: str) -> Edit:
    after = _with_cars(scenario, plan, departure, _off(_cars(plan, departure), unit))
    return settled(scenario, plan, Edit(tr("Take {} off the train", unit), after, Stage.STACK))


def add_car(scenario: Scenario, plan: Plan, departure: str, position: int, kind: str) -> Edit:
    cars = _cars(plan, departure)
    cars.insert(position, Car(kind, ()))
    return settled(
        scenario,
        plan,
        Edit(tr("Add a {} car", tr(kind)), _with_cars(scenario, plan, departure, cars, False), Stage.STACK),
    )


def remove_car(scenario: Scenario, plan: Plan, departure: str, number: int) -> Edit:
    """Its units wait for another."""
    cars = _cars(plan, departure)
    del cars[number]
    return settled(
        scenario,
        plan,
        Edit(tr("Remove car {}", number + 1), _with_cars(scenario, plan, departure, cars, False), Stage.STACK),
    )


def move_car(scenario: Scenario, plan: Plan, departure: str, number: int, position: int) -> Edit:
    """`position` is the one that it has afterwards."""
    cars = _cars(plan, departure)
    cars.insert(position, car := replace(cars.pop(number), pinned=True))
    after = _with_cars(scenario, plan, departure, cars, False)
    return settled(
        scenario,
        plan,
        Edit(tr("Move car {} to position {}", number + 1, position + 1), after, Stage.STACK, "".join(car.units[:1])),
    )


def order_cars(scenario: Scenario, plan: Plan, departure: str) -> Edit:
    cars = _in_order(scenario, _loads(scenario, plan), _cars(plan, departure))
    return settled(
        scenario,
        plan,
        Edit(tr("Put the cars in order"), _with_cars(scenario, plan, departure, cars, False), Stage.STACK),
    )


def _loads(scenario: Scenario, plan: Plan) -> dict[str, RailLoad]:
    loads = rail_loads(scenario, plan)
    if strangers := [name for train in plan.trains for car in train.cars for name in car.units if name not in loads]:
        raise Refusal(tr("There is no unit or wagonload '{}'. Mend the plan first", strangers[0]))
    return loads


def _booked(plan: Plan, unit: str, departure: str) -> Plan:
    new = [Booking(unit, departure)] * bool(departure)
    at = next((number for number, booking in enumerate(plan.bookings) if booking.unit == unit), len(plan.bookings))
    return replace(plan, bookings=(*plan.bookings[:at], *new, *plan.bookings[at + 1 :]))


def _cars(plan: Plan, departure: str) -> list[Car]:
    return [car for train in plan.trains if train.departure == departure for car in train.cars]


def _with_cars(scenario: Scenario, plan: Plan, departure: str, cars: Sequence[Car], keeps_order: bool = True) -> Plan:
    before = _cars(plan, departure)
    if keeps_order and before != list(cars) and _in_order(scenario, loads := _loads(scenario, plan), before) == before:
        cars = _in_order(scenario, loads, cars)
    trains = {train.departure: train for train in plan.trains} | {departure: Train(departure, tuple(cars))}
    places = {name: number for number, name in enumerate(train_names(scenario, plan))}
    return replace(plan, trains=tuple(sorted(trains.values(), key=lambda train: places.get(train.departure, -1))))


def _in_order(scenario: Scenario, loads: Mapping[str, RailLoad], cars: Sequence[Car]) -> list[Car]:
    """Empty cars stay where they are."""
    laden = iter(sorted((car for car in cars if car.units), key=lambda car: car_rank(scenario, car, loads)))
    return [next(laden) if car.units else car for car in cars]


def _without(car: Car, unit: str) -> Car:
    return replace(car, lower=tuple(n for n in car.lower if n != unit), upper=tuple(n for n in car.upper if n != unit))


def _off(cars: Sequence[Car], unit: str) -> list[Car]:
    """A car that it leaves empty goes too, and an upper unit that it leaves alone comes down."""
    rest = (_without(car, unit) if unit in car.units else car for car in cars if car.units != (unit,))
    return [car if car.lower or car in cars else replace(car, lower=car.upper, upper=()) for car in rest]


def _seated(scenario: Scenario, loads: Mapping[str, RailLoad], cars: list[Car], unit: str) -> list[Car]:
    """On the first car that takes it, else on one of its own."""
    for number, car in enumerate(cars):
        options = Car("well", car.lower, (*car.upper, unit)), Car("well", (*car.lower, unit), car.upper)
        for option in (*options, Car("flat", (*car.units, unit))) if not car.pinned else ():
            if not any(car_faults(scenario, option, loads)):
                return [*cars[:number], option, *cars[number + 1 :]]
    return [*cars, _own_car(scenario, loads, unit)]


def _own_car(scenario: Scenario, loads: Mapping[str, RailLoad], unit: str) -> Car:
    load = loads[unit]
    kinds = [load.kind] if isinstance(load, Wagonload) else ["well", "flat"]
    return min((Car(kind, (unit,)) for kind in kinds), key=lambda car: len(list(car_faults(scenario, car, loads))))
