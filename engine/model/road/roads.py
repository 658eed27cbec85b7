"""Distances and driving times between places."""

import math
from collections.abc import Sequence
from itertools import pairwise

from engine.model.scenario import Leg, Place, Scenario

EARTH_RADIUS_M = 6_371_000
_KMH_PER_METRE_A_SECOND = 3.6


def distance_m(scenario: Scenario, start: str, end: str) -> int | None:
    """The distance from the distance table, or else from coordinates; None when neither knows."""
    if start == end:
        return 0
    if leg := _leg(scenario, start, end):
        return leg.distance_m
    start_place = place_called(scenario, start)
    end_place = place_called(scenario, end)
    if start_place is None or end_place is None:
        return None
    straight_m = _straight_line_m(start_place, end_place)
    if straight_m is None:
        return None
    return round(straight_m * scenario.settings.detour_factor)


def driving_s(scenario: Scenario, start: str, end: str, speed_kmh: float) -> int | None:
    """The driving time from the distance table, or else at this speed; None when the distance is unknown."""
    leg = _leg(scenario, start, end)
    if leg and leg.duration_s is not None:
        return leg.duration_s
    metres = distance_m(scenario, start, end)
    return None if metres is None else round(_KMH_PER_METRE_A_SECOND * metres / speed_kmh)


def has_estimated_legs(scenario: Scenario, places: Sequence[str]) -> bool:
    """Whether the distance table lacks any leg of a way through these places."""
    return any(start != end and _leg(scenario, start, end) is None for start, end in pairwise(places))


def _leg(scenario: Scenario, start: str, end: str) -> Leg | None:
    """The table's row for this way, or else for the way back."""
    return scenario.distances.get((start, end)) or scenario.distances.get((end, start))


def place_called(scenario: Scenario, name: str) -> Place | None:
    """The hub, the shipper or the destination with this id, looked for in that order."""
    if name == scenario.hub.id:
        return scenario.hub
    if name in scenario.shippers:
        return scenario.shippers[name]
    return scenario.destinations.get(name)


def _straight_line_m(a: Place, b: Place) -> float | None:
    """The distance on the flat grid if both places are on it, or else along a great circle."""
    if a.x_m is not None and a.y_m is not None and b.x_m is not None and b.y_m is not None:
        return math.hypot(a.x_m - b.x_m, a.y_m - b.y_m)
    if a.lat is None or a.lon is None or b.lat is None or b.lon is None:
        return None
    north = math.radians(b.lat - a.lat)
    east = math.radians(b.lon - a.lon)
    narrowing = math.cos(math.radians(a.lat)) * math.cos(math.radians(b.lat))
    haversine = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_M * math.asin(min(1.0, math.sqrt(haversine)))
