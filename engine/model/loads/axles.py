"""What a truck's cargo puts on its front and rear supports, by the lever rule."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.model.loads.weights import weight_g
from engine.model.plan import Box, Trip
from engine.model.scenario import Scenario, VehicleType


class Axles(NamedTuple):
    """Where a truck's body rests, from its front wall, and the most that cargo may put there."""

    front_mm: int
    rear_mm: int
    front_max_g: float
    rear_max_g: float


class AxleLoads(NamedTuple):
    """The cargo's weight on each support. It is below zero where the cargo lifts that end."""

    front_g: float
    rear_g: float


def axles_of(truck: VehicleType) -> Axles | None:
    """None unless the table says where the body rests, and gives a limit."""
    if truck.rear_support_mm is None or (truck.front_max_g is None and truck.rear_max_g is None):
        return None
    return Axles(
        truck.front_support_mm or 0,
        truck.rear_support_mm,
        math.inf if truck.front_max_g is None else truck.front_max_g,
        math.inf if truck.rear_max_g is None else truck.rear_max_g,
    )


def axle_loads(scenario: Scenario, axles: Axles, boxes: Sequence[Box]) -> AxleLoads:
    total_g = 0
    moment = 0.0
    for box in boxes:
        grams = weight_g(scenario, box)
        total_g += grams
        moment += grams * (box.x + box.length / 2 - axles.front_mm)
    rear_g = moment / (axles.rear_mm - axles.front_mm)
    return AxleLoads(total_g - rear_g, rear_g)


def axle_loads_by_stop(scenario: Scenario, axles: Axles, trip: Trip) -> list[AxleLoads]:
    """As the truck leaves each of its stops."""
    boxes_by_stop: list[list[Box]] = [[] for _ in trip.stops]
    for box, stop in zip(trip.load, trip.stops_of_boxes(), strict=True):
        if stop < len(trip.stops):
            boxes_by_stop[stop].append(box)
    aboard = AxleLoads(0.0, 0.0)
    loads = []
    for boxes in boxes_by_stop:
        added = axle_loads(scenario, axles, boxes)
        aboard = AxleLoads(aboard.front_g + added.front_g, aboard.rear_g + added.rear_g)
        loads.append(aboard)
    return loads
