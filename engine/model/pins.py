"""What a plan's pins hold, beyond what they name."""

from collections.abc import Collection, Sequence

import numpy as np
from msgspec.structs import replace

from engine.model.plan import Box, Container, Pin, PinKind, Plan, Trip, pallet_members


def held_bookings(plan: Plan) -> set[str]:
    """The rail units that must stay on their train: those with a pinned booking, and those on a pinned car."""
    held = plan.pinned(PinKind.BOOKING)
    for train in plan.trains:
        for car in train.cars:
            if car.pinned:
                held.update(car.units)
    return held


def held_containers(plan: Plan) -> set[str]:
    """The containers that must keep their loads: those that are pinned, and those that are held on a train.

    Another load could be ready too late for a pinned booking, or too heavy for a pinned car.
    """
    held = plan.pinned(PinKind.CONTAINER) | held_bookings(plan)
    return held & {container.id for container in plan.containers}


def held_trips(plan: Plan) -> set[str]:
    """The trips that must keep their routes. A pinned dock slot holds one too, since another route could miss it."""
    return plan.pinned(PinKind.TRIP) | plan.pinned(PinKind.SLOT)


def is_anchored(plan: Plan, container: Container) -> bool:
    """Whether the container itself must stay, though its other cargo may change."""
    return Pin(PinKind.TYPE, container.id) in plan.pins or _has_pinned_box(container.load)


def driven_stops(plan: Plan, trip: Trip) -> int:
    """How many of its stops the trip has already made."""
    counts = [pin.count for pin in plan.pins if pin.kind == PinKind.STOPS and pin.id == trip.id]
    return min(max(counts, default=0), len(trip.stops))


def chosen_days(plan: Plan) -> int | None:
    """The longest transport time that the planner has chosen from the trade-offs, if any."""
    for pin in plan.pins:
        if pin.kind == PinKind.DAYS:
            return pin.count
    return None


def held_boxes(load: Sequence[Box], also: Collection[int] = ()) -> set[int]:
    """The positions of the pinned boxes and of `also`, with the rest of their pallets and all that carries them."""
    waiting = [index for index, box in enumerate(load) if box.pinned or index in also]
    if not waiting:
        return set()
    extents = np.array([(box.x, box.y, box.z, box.length, box.width, box.height) for box in load])
    x, y, z, length, width, height = extents.T
    unvisited_pallets = pallet_members(load)
    held: set[int] = set()
    while waiting:
        index = waiting.pop()
        if index in held:
            continue
        held.add(index)
        box = load[index]
        overlaps_along = (x < box.x + box.length) & (box.x < x + length)
        overlaps_across = (y < box.y + box.width) & (box.y < y + width)
        carries_it = overlaps_along & overlaps_across & (z + height == box.z)
        waiting += np.flatnonzero(carries_it).tolist()
        waiting += unvisited_pallets.pop(box.pallet, [])
    return held


def held_stops(plan: Plan, trip: Trip) -> int:
    """How many first stops stay with their cargo: those driven, and those up to the last pinned piece."""
    stop_of_box = trip.stops_of_boxes()
    count = driven_stops(plan, trip)
    while True:  # a held stop's boxes may rest on those of a later stop, which is then held too
        aboard = {index for index, stop in enumerate(stop_of_box) if stop < count}
        needed = max((stop_of_box[index] + 1 for index in held_boxes(trip.load, aboard)), default=0)
        needed = min(needed, len(trip.stops))
        if needed <= count:
            return count
        count = needed


def unpinned(load: Sequence[Box]) -> tuple[Box, ...]:
    """The same load with no box pinned."""
    return tuple(replace(box, pinned=False) if box.pinned else box for box in load)


def pinned_part(plan: Plan) -> Plan:
    """Only what the pins hold, which is the start for planning from scratch."""
    trip_ids = {pin.id for pin in plan.pins if pin.kind.is_of_trip}
    container_ids = held_containers(plan)
    booked_units = held_bookings(plan)
    containers = [
        container for container in plan.containers if container.id in container_ids or is_anchored(plan, container)
    ]
    trains = []
    for train in plan.trains:
        pinned_cars = tuple(car for car in train.cars if car.pinned)
        trains.append(replace(train, cars=pinned_cars))
    return Plan(
        trips=tuple(trip for trip in plan.trips if trip.id in trip_ids or _has_pinned_box(trip.load)),
        containers=tuple(containers),
        bookings=tuple(booking for booking in plan.bookings if booking.unit in booked_units),
        trains=tuple(trains),
        pins=plan.pins,
        last_numbers=plan.last_numbers,
    )


def _has_pinned_box(load: Sequence[Box]) -> bool:
    return any(box.pinned for box in load)
