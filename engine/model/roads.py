"""Distances and driving times between places."""

import math
from collections.abc import Sequence
from itertools import pairwise

from engine.model.scenario import Leg, Place, Scenario

EARTH_RADIUS_M = 6_371_000


def distance_m(scenario: Scenario, start: str, end: str) -> int | None:
    """From the distance table, else from coordinates; None when neither knows."""
    if start == end:
        return 0
    if leg := _leg(scenario, start, end):
        return leg.distance_m
    a, b = place_called(scenario, start), place_called(scenario, end)
    line = _straight_line_m(a, b) if a and b else None
    return None if line is None else round(line * scenario.settings.detour_factor)


def driving_s(scenario: Scenario, start: str, end: str, speed_kmh: float) -> int | None:
    leg = _leg(scenario, start, end)
    if leg and leg.duration_s is not None:
        return leg.duration_s
    metres = distance_m(scenario, start, end)
    return None if metres is None else round(3.6 * metres / speed_kmh)


def has_estimated_legs(scenario: Scenario, places: Sequence[str]) -> bool:
    return any(start != end and _leg(scenario, start, end) is None for start, end in pairwise(places))


def _leg(scenario: Scenario, start: str, end: str) -> Leg | None:
    return scenario.distances.get((start, end)) or scenario.distances.get((end, start))


def place_called(scenario: Scenario, name: str) -> Place | None:
    return scenario.hub if name == scenario.hub.id else scenario.shippers.get(name) or scenario.destinations.get(name)


def _straight_line_m(a: Place, b: Place) -> float | None:
    if a.x_m is not None and a.y_m is not None and b.x_m is not None and b.y_m is not None:
        return math.hypot(a.x_m - b.x_m, a.y_m - b.y_m)
    if a.lat is None or a.lon is None or b.lat is None or b.lon is None:
        return None
    north, east = math.radians(b.lat - a.lat), math.radians(b.lon - a.lon)
    narrowing = math.cos(math.radians(a.lat)) * math.cos(math.radians(b.lat))
    haversine = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_M * math.asin(min(1.0, math.sqrt(haversine)))
