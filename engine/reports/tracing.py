"""Follows cargo through a plan, and finds what arrives late."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from engine.model.flow import journeys, rail_units
from engine.model.plan import Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.text.language import tr


class Trace(NamedTuple):
    """Some pieces of one cargo line that go the same way."""

    cargo: str
    pieces: int
    trips: tuple[Trip, ...]  # all that fetch the line: its pieces are not told apart
    pallets: tuple[str, ...] = ()
    container: str = ""
    departure: str | None = None  # blank for a train without a timetable
    car: int | None = None  # from 1
    arrives_day: int | None = None
    reason: str = ""  # why they go no further


class Late(NamedTuple):
    line: str  # a cargo line, or the yard unit itself
    unit: str
    days: int


def trace(scenario: Scenario, plan: Plan, lines: Collection[str]) -> list[Trace]:
    rides, booked = journeys(scenario, plan), {booking.unit: booking.departure for booking in plan.bookings}
    cars = {
        unit: (train.departure, n) for train in plan.trains for n, car in enumerate(train.cars, 1) for unit in car.units
    }
    stranded = {entry.id: entry.reason for entry in plan.left_behind if entry.stage in (Stage.DEPART, Stage.STACK)}
    undriven = {entry.id: entry.reason for entry in plan.left_behind if entry.stage == Stage.DISPATCH}
    fetched, loaded = (
        [(trip, trip.pieces()) for trip in plan.trips],
        [(each, each.pieces()) for each in plan.containers],
    )
    found = []
    for name in lines:
        trips = tuple(trip for trip, pieces in fetched if name in pieces and trip.id not in undriven)
        own = [
            Trace(name, e.quantity, trips * (e.stage == Stage.LOAD), reason=e.reason)
            for e in plan.left_behind
            if e.id == name and e.stage in (Stage.COLLECT, Stage.LOAD)
        ]
        own += (
            Trace(name, pieces[name], (t,), reason=undriven[t.id])
            for t, pieces in fetched
            if name in pieces and t.id in undriven
        )
        for container, pieces in (each for each in loaded if name in each[1]):
            pallets = tuple(Counter(box.pallet for box in container.load if box.cargo == name and box.pallet))
            departure, car = cars.get(container.id, (booked.get(container.id), None))
            arrives = rides[container.id].arrives_day if container.id in rides else None
            own.append(
                Trace(
                    name,
                    pieces[name],
                    trips,
                    pallets,
                    container.id,
                    departure,
                    car,
                    arrives,
                    stranded.get(container.id, ""),
                )
            )
        unplanned = scenario.cargo[name].quantity - sum(each.pieces for each in own)
        found += own + [Trace(name, unplanned, trips, reason=tr("Not in the plan's containers yet"))] * (unplanned > 0)
    return found


def late_arrivals(scenario: Scenario, plan: Plan) -> list[Late]:
    units = rail_units(scenario, plan)
    return [
        Late(line.id, name, ride.arrives_day - line.due_day)
        for name, ride in journeys(scenario, plan).items()
        for line in units[name].lines
        if line.due_day is not None and ride.arrives_day > line.due_day
    ]
