"""What a plan's pins hold, beyond what they name."""

from collections.abc import Collection, Sequence

import numpy as np
from msgspec.structs import replace

from engine.model.plan import Box, Container, Pin, PinKind, Plan, Trip


def held_bookings(plan: Plan) -> set[str]:
    """A pinned car holds its units on their train."""
    cars = (car for train in plan.trains for car in train.cars if car.pinned)
    return plan.pinned(PinKind.BOOKING) | {name for car in cars for name in car.units}


def held_containers(plan: Plan) -> set[str]:
    """Another load could be ready too late for a pinned booking, or too heavy for a pinned car."""
    return (plan.pinned(PinKind.CONTAINER) | held_bookings(plan)) & {each.id for each in plan.containers}


def held_trips(plan: Plan) -> set[str]:
    """Another route could miss a pinned dock slot."""
    return plan.pinned(PinKind.TRIP) | plan.pinned(PinKind.SLOT)


def is_anchored(plan: Plan, container: Container) -> bool:
    """Whether the container itself must stay, though its other cargo may change."""
    return Pin(PinKind.TYPE, container.id) in plan.pins or any(box.pinned for box in container.load)


def driven_stops(plan: Plan, trip: Trip) -> int:
    pins = (pin for pin in plan.pins if (pin.kind, pin.id) == (PinKind.STOPS, trip.id))
    return min(max((pin.count for pin in pins), default=0), len(trip.stops))


def chosen_days(plan: Plan) -> int | None:
    return next((pin.count for pin in plan.pins if pin.kind == PinKind.DAYS), None)


def held_boxes(load: Sequence[Box], also: Collection[int] = ()) -> set[int]:
    """The positions of the pinned boxes, with the rest of their pallets and all that carries them."""
    waiting = [index for index, box in enumerate(load) if box.pinned or index in also]
    if not waiting:
        return set()
    x, y, z, length, width, height = np.array([(b.x, b.y, b.z, b.length, b.width, b.height) for b in load]).T
    pallets, held = Container("", "", "", tuple(load)).pallets(), set[int]()
    while waiting:
        if (index := waiting.pop()) not in held:
            held.add(index)
            box = load[index]
            crossing = (x < box.x + box.length) & (box.x < x + length) & (y < box.y + box.width) & (box.y < y + width)
            waiting += np.flatnonzero(crossing & (z + height == box.z)).tolist() + pallets.pop(box.pallet, [])
    return held


def held_stops(plan: Plan, trip: Trip) -> int:
    """How many first stops stay with their cargo: those driven, and those up to the last pinned piece."""
    stops, count = trip.stops_of_boxes(), driven_stops(plan, trip)
    while True:
        held = held_boxes(trip.load, {index for index, stop in enumerate(stops) if stop < count})
        needed = min(max((stops[index] + 1 for index in held), default=0), len(trip.stops))
        if needed <= count:
            return count
        count = needed


def unpinned(load: Sequence[Box]) -> tuple[Box, ...]:
    return tuple(replace(box, pinned=False) if box.pinned else box for box in load)


def pinned_part(plan: Plan) -> Plan:
    """The start for planning from scratch."""
    trips, containers = {pin.id for pin in plan.pins if pin.kind.is_of_trip}, held_containers(plan)
    return Plan(
        tuple(trip for trip in plan.trips if trip.id in trips or any(box.pinned for box in trip.load)),
        tuple(each for each in plan.containers if each.id in containers or is_anchored(plan, each)),
        tuple(booking for booking in plan.bookings if booking.unit in held_bookings(plan)),
        tuple(replace(train, cars=tuple(car for car in train.cars if car.pinned)) for train in plan.trains),
        pins=plan.pins,
        last_numbers=plan.last_numbers,
    )
