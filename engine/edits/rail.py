"""Edits of the bookings and the trains. Cars are numbered from 0, and `unit` may also name a wagonload.

Cars that were in order stay so, unless one is moved by hand.
"""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from engine.edits.consistency import Edit, Refusal, made_consistent, with_pins, without_pins
from engine.model.plan import Booking, Car, Pin, PinKind, Plan, Stage, Train
from engine.model.rail.tariff import RailLoad, car_rank, rail_loads, train_names
from engine.model.scenario import Scenario, Wagonload
from engine.rules.rail.cars import car_faults
from engine.text.language import tr

_Loads = Mapping[str, RailLoad]


def book(scenario: Scenario, plan: Plan, unit: str, departure: str) -> Edit:
    """Books a rail unit on a departure, and moves it to that train. A blank departure cancels its booking."""
    loads = _known_loads(scenario, plan)
    pin = Pin(PinKind.BOOKING, unit)
    after = _with_booking(plan, unit, departure)
    if departure:
        text = tr("Book {} on {}", unit, departure)
        after = with_pins(after, pin)
    else:
        text = tr("Cancel the booking of {}", unit)
        after = without_pins(after, pin)

    if plan.report(Stage.STACK):
        for train in plan.trains:
            after = _with_car_broken_up(scenario, after, loads, train, unit)
        if departure:
            cars = _seated(scenario, loads, _cars(after, departure), unit)
            after = _with_cars_kept_in_order(scenario, after, departure, cars)
    return made_consistent(scenario, plan, Edit(text, after, Stage.DEPART, unit))


def seat(scenario: Scenario, plan: Plan, unit: str, departure: str, number: int, is_upper: bool) -> Edit:
    """Puts a rail unit on a level of a car, beside what is there. A number past the end is a new car."""
    loads = _known_loads(scenario, plan)
    cars = _cars(plan, departure)
    if number < len(cars):
        target = _with_unit(_without_unit(cars[number], unit), unit, is_upper)
    else:
        target = _own_car(scenario, loads, unit)

    after = plan
    for train in plan.trains:
        if train.departure != departure:
            after = _with_cars_kept_in_order(scenario, after, train.departure, _taken_off(train.cars, unit))
    ahead = _taken_off(cars[:number], unit)
    behind = _taken_off(cars[number + 1 :], unit)
    after = _with_cars_kept_in_order(scenario, after, departure, [*ahead, replace(target, pinned=True), *behind])
    after = _booked_on_its_train(scenario, after, loads, unit, departure)
    return made_consistent(scenario, plan, Edit(tr("Move {} to another car", unit), after, Stage.STACK, unit))


def swap(scenario: Scenario, plan: Plan, departure: str, first: str, second: str) -> Edit:
    """Swaps two rail units, and pins their cars. `second` is on the train; `first` is on it too, or waiting."""
    loads = _known_loads(scenario, plan)
    partner = {first: second, second: first}
    cars = []
    for car in _cars(plan, departure):
        if first in car.units or second in car.units:
            lower = tuple(partner.get(name, name) for name in car.lower)
            upper = tuple(partner.get(name, name) for name in car.upper)
            car = replace(car, lower=lower, upper=upper, pinned=True)
        cars.append(car)
    after = _with_cars_kept_in_order(scenario, plan, departure, cars)
    after = _booked_on_its_train(scenario, after, loads, first, departure)
    return made_consistent(scenario, plan, Edit(tr("Swap {} with {}", first, second), after, Stage.STACK, first))


def take_off(scenario: Scenario, plan: Plan, departure: str, unit: str) -> Edit:
    after = _with_cars_kept_in_order(scenario, plan, departure, _taken_off(_cars(plan, departure), unit))
    return made_consistent(scenario, plan, Edit(tr("Take {} off the train", unit), after, Stage.STACK))


def add_car(scenario: Scenario, plan: Plan, departure: str, position: int, kind: str) -> Edit:
    cars = _cars(plan, departure)
    cars.insert(position, Car(kind, lower=()))
    after = _with_cars(scenario, plan, departure, cars)
    return made_consistent(scenario, plan, Edit(tr("Add a {} car", tr(kind)), after, Stage.STACK))


def remove_car(scenario: Scenario, plan: Plan, departure: str, number: int) -> Edit:
    """Removes a car. Its rail units wait for another."""
    cars = _cars(plan, departure)
    del cars[number]
    after = _with_cars(scenario, plan, departure, cars)
    return made_consistent(scenario, plan, Edit(tr("Remove car {}", number + 1), after, Stage.STACK))


def move_car(scenario: Scenario, plan: Plan, departure: str, number: int, position: int) -> Edit:
    """Moves a car within its train, and pins it. `position` is the one that it has afterwards."""
    cars = _cars(plan, departure)
    car = replace(cars.pop(number), pinned=True)
    cars.insert(position, car)
    after = _with_cars(scenario, plan, departure, cars)
    text = tr("Move car {} to position {}", number + 1, position + 1)
    subject = car.units[0] if car.units else ""
    return made_consistent(scenario, plan, Edit(text, after, Stage.STACK, subject))


def order_cars(scenario: Scenario, plan: Plan, departure: str) -> Edit:
    cars = _in_order(scenario, _known_loads(scenario, plan), _cars(plan, departure))
    after = _with_cars(scenario, plan, departure, cars)
    return made_consistent(scenario, plan, Edit(tr("Put the cars in order"), after, Stage.STACK))


def _known_loads(scenario: Scenario, plan: Plan) -> _Loads:
    """All rail units and wagonloads. Refuses a plan whose cars hold any other."""
    loads = rail_loads(scenario, plan)
    for train in plan.trains:
        for car in train.cars:
            for name in car.units:
                if name not in loads:
                    raise Refusal(tr("There is no unit or wagonload '{}'. Mend the plan first", name))
    return loads


def _with_booking(plan: Plan, unit: str, departure: str) -> Plan:
    """The plan with the rail unit's booking changed or added; or, for a blank departure, taken out."""
    booked_units = [booking.unit for booking in plan.bookings]
    position = booked_units.index(unit) if unit in booked_units else len(booked_units)
    new = [Booking(unit, departure)] if departure else []
    return replace(plan, bookings=(*plan.bookings[:position], *new, *plan.bookings[position + 1 :]))


def _booked_on_its_train(scenario: Scenario, plan: Plan, loads: _Loads, unit: str, departure: str) -> Plan:
    """A rail unit that is put on a train of the timetable gets booked on it. A wagonload needs no booking."""
    if departure in scenario.departures and plan.report(Stage.DEPART) and not isinstance(loads[unit], Wagonload):
        return _with_booking(plan, unit, departure)
    return plan


def _cars(plan: Plan, departure: str) -> list[Car]:
    cars: list[Car] = []
    for train in plan.trains:
        if train.departure == departure:
            cars += train.cars
    return cars


def _with_cars(scenario: Scenario, plan: Plan, departure: str, cars: Sequence[Car]) -> Plan:
    """The plan with exactly these cars in one train. The trains are listed as they run, any unknown one first."""
    trains = {train.departure: train for train in plan.trains}
    trains[departure] = Train(departure, tuple(cars))
    rank_of = {name: rank for rank, name in enumerate(train_names(scenario, plan))}
    in_order = sorted(trains.values(), key=lambda train: rank_of.get(train.departure, -1))
    return replace(plan, trains=tuple(in_order))


def _with_cars_kept_in_order(scenario: Scenario, plan: Plan, departure: str, cars: list[Car]) -> Plan:
    """Like `_with_cars`, but if the train's cars were in order before, these are put in order too."""
    before = _cars(plan, departure)
    if cars != before:
        loads = _known_loads(scenario, plan)
        if _in_order(scenario, loads, before) == before:
            cars = _in_order(scenario, loads, cars)
    return _with_cars(scenario, plan, departure, cars)


def _in_order(scenario: Scenario, loads: _Loads, cars: Sequence[Car]) -> list[Car]:
    """The cars in the order that the rules ask for. Empty ones stay where they are."""
    laden = [car for car in cars if car.units]
    ranked = iter(sorted(laden, key=lambda car: car_rank(scenario, car, loads)))
    return [next(ranked) if car.units else car for car in cars]


def _with_car_broken_up(scenario: Scenario, plan: Plan, loads: _Loads, train: Train, unit: str) -> Plan:
    """If the rail unit rides this train, its car goes, and the other units of that car get new places."""
    for its_car in train.cars:
        if unit in its_car.units:
            cars = [car for car in train.cars if car is not its_car]
            for name in _without_unit(its_car, unit).units:
                cars = _seated(scenario, loads, cars, name)
            return _with_cars_kept_in_order(scenario, plan, train.departure, cars)
    return plan


def _with_unit(car: Car, unit: str, is_upper: bool) -> Car:
    if is_upper:
        return replace(car, upper=(*car.upper, unit))
    return replace(car, lower=(*car.lower, unit))


def _without_unit(car: Car, unit: str) -> Car:
    lower = tuple(name for name in car.lower if name != unit)
    upper = tuple(name for name in car.upper if name != unit)
    return replace(car, lower=lower, upper=upper)


def _taken_off(cars: Sequence[Car], unit: str) -> list[Car]:
    """The cars without the rail unit. A car that it leaves empty goes too, and a unit that it carried comes down."""
    remaining = []
    for car in cars:
        if unit in car.units:
            car = _without_unit(car, unit)
            if not car.units:
                continue
            if not car.lower:
                car = replace(car, lower=car.upper, upper=())
        remaining.append(car)
    return remaining


def _seated(scenario: Scenario, loads: _Loads, cars: list[Car], unit: str) -> list[Car]:
    """The cars with the rail unit on the first unpinned one that takes it, or else on one of its own."""
    for number, car in enumerate(cars):
        if car.pinned:
            continue
        options = (
            Car("well", lower=car.lower, upper=(*car.upper, unit)),
            Car("well", lower=(*car.lower, unit), upper=car.upper),
            Car("flat", lower=(*car.units, unit)),
        )
        for option in options:
            if not any(car_faults(scenario, option, loads)):
                return [*cars[:number], option, *cars[number + 1 :]]
    return [*cars, _own_car(scenario, loads, unit)]


def _own_car(scenario: Scenario, loads: _Loads, unit: str) -> Car:
    """A car for this load alone, of the kind that breaks the fewest rules."""
    load = loads[unit]
    kinds = [load.kind] if isinstance(load, Wagonload) else ["well", "flat"]
    options = [Car(kind, lower=(unit,)) for kind in kinds]
    return min(options, key=lambda car: len(list(car_faults(scenario, car, loads))))
