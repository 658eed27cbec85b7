"""How much of a plan a run may change."""

from typing import NamedTuple

from msgspec.structs import replace

from engine.model.plan import Car, Pin, PinKind, Plan, Stage, Train


class Scope(NamedTuple):
    """The stages that a run improves. The others change only where they must, to follow them or the input."""

    stages: frozenset[Stage] = frozenset(Stage)
    subjects: frozenset[str] = frozenset()  # if any, only these trips, containers, rail units or departures


EVERYTHING = Scope()
MEND_ONLY = Scope(stages=frozenset())


def with_the_rest_pinned(plan: Plan, stage: Stage, subjects: frozenset[str]) -> Plan:
    """The plan with all of the stage's result pinned but the subjects, so that a method changes only those."""
    match stage:
        case Stage.COLLECT:
            pins = [Pin(PinKind.TRIP, trip.id) for trip in plan.trips if trip.stops]
        case Stage.DISPATCH:
            pins = [Pin(PinKind.SLOT, trip.id) for trip in plan.trips if trip.slot]
        case Stage.LOAD:
            pins = [Pin(PinKind.CONTAINER, container.id) for container in plan.containers]
        case Stage.DEPART:
            units = [booking.unit for booking in plan.bookings if booking.departure not in subjects]
            pins = [Pin(PinKind.BOOKING, unit) for unit in units]
        case Stage.STACK:
            trains = [train if train.departure in subjects else _with_cars_pinned(train) for train in plan.trains]
            return replace(plan, trains=tuple(trains))
    added = [pin for pin in pins if pin.id not in subjects]
    return replace(plan, pins=tuple(dict.fromkeys((*plan.pins, *added))))  # where pins clash, the first holds


def _with_cars_pinned(train: Train) -> Train:
    return replace(train, cars=tuple(replace(car, pinned=True) for car in train.cars))


def with_pins_of(plan: Plan, original: Plan) -> Plan:
    """The plan without the pins that only kept the rest still."""
    original_cars: set[Car] = set()
    for train in original.trains:
        original_cars.update(train.cars)
    trains = []
    for train in plan.trains:
        cars = tuple(car if car in original_cars else replace(car, pinned=False) for car in train.cars)
        trains.append(replace(train, cars=cars))
    return replace(plan, trains=tuple(trains), pins=tuple(pin for pin in plan.pins if pin in original.pins))
