"""How much of a plan a run may change."""

from typing import NamedTuple

from msgspec.structs import replace

from engine.model.plan import Pin, PinKind, Plan, Stage


class Scope(NamedTuple):
    """These stages are improved. The others change only where they must, to follow them or the input."""

    stages: frozenset[Stage] = frozenset(Stage)
    subjects: frozenset[str] = frozenset()  # if any, only these trips, containers, units or departures


EVERYTHING, MEND_ONLY = Scope(), Scope(frozenset())


def with_the_rest_pinned(plan: Plan, stage: Stage, subjects: frozenset[str]) -> Plan:
    if stage == Stage.STACK:
        trains = (
            train
            if train.departure in subjects
            else replace(train, cars=tuple(replace(c, pinned=True) for c in train.cars))
            for train in plan.trains
        )
        return replace(plan, trains=tuple(trains))
    kind, names = {
        Stage.COLLECT: (PinKind.TRIP, [trip.id for trip in plan.trips if trip.stops]),
        Stage.DISPATCH: (PinKind.SLOT, [trip.id for trip in plan.trips if trip.slot]),
        Stage.LOAD: (PinKind.CONTAINER, [container.id for container in plan.containers]),
        Stage.DEPART: (PinKind.BOOKING, [each.unit for each in plan.bookings if each.departure not in subjects]),
    }[stage]
    others = (Pin(kind, name) for name in names if name not in subjects)
    return replace(plan, pins=tuple(dict.fromkeys((*plan.pins, *others))))  # where pins clash, the first holds


def with_pins_of(plan: Plan, original: Plan) -> Plan:
    """Without the pins that only kept the rest still."""
    cars = {car for train in original.trains for car in train.cars}
    trains = (
        replace(train, cars=tuple(car if car in cars else replace(car, pinned=False) for car in train.cars))
        for train in plan.trains
    )
    return replace(plan, trains=tuple(trains), pins=tuple(pin for pin in plan.pins if pin in original.pins))
