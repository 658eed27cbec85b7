"""Positions for places on a flat map, in metres: from coordinates where all have them, else from the distances."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from engine.model.roads import EARTH_RADIUS_M, distance_m, place_called
from engine.model.scenario import Scenario

_STRESS_ROUNDS = 60


class Ground(Enum):
    GLOBE = auto()  # Mercator's projection, which keeps shapes
    GRID = auto()
    SCHEMATIC = auto()


class Layout(NamedTuple):
    ground: Ground
    positions: dict[str, tuple[float, float]]  # east and north; a place that nothing locates is absent


def mercator(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    north = np.arcsinh(np.tan(np.radians(np.clip(lat, -85, 85))))
    return EARTH_RADIUS_M * np.column_stack([np.radians(lon), north])


def true_share(north: float) -> float:
    """Metres on the ground for each metre on Mercator's map."""
    return 1 / math.cosh(max(-10, min(north / EARTH_RADIUS_M, 10)))


def lay_out(scenario: Scenario, names: Sequence[str]) -> Layout:
    """The first name is the hub's."""
    places = [place for name in dict.fromkeys(names) if (place := place_called(scenario, name))]
    on_grid = {p.id: (float(p.x_m), float(p.y_m)) for p in places if p.x_m is not None and p.y_m is not None}
    located = [place for place in places if place.lat is not None]
    reachable = [place.id for place in places if distance_m(scenario, names[0], place.id) is not None]
    if len(on_grid) >= max(len(reachable), len(located), 1):
        return Layout(Ground.GRID, on_grid)
    if len(located) >= len(reachable):
        points = mercator(np.array([place.lon for place in located]), np.array([place.lat for place in located]))
        return Layout(Ground.GLOBE, {place.id: (x, y) for place, (x, y) in zip(located, points.tolist(), strict=True)})
    return Layout(Ground.SCHEMATIC, _from_distances(scenario, reachable))


def _from_distances(scenario: Scenario, names: list[str]) -> dict[str, tuple[float, float]]:
    """Classical scaling, then stress majorisation. A distance that is not known is taken by way of the hub."""
    metres = np.array([[distance_m(scenario, a, b) for b in names] for a in names], float).reshape(
        len(names), len(names)
    )
    metres = np.where(np.isnan(metres), metres[:, :1] + metres[:1], metres)
    metres = (metres + metres.T) / 2
    centring = np.eye(len(names)) - 1 / len(names)
    values, vectors = np.linalg.eigh(-0.5 * centring @ metres**2 @ centring)
    points = np.pad(vectors[:, ::-1][:, :2] * np.sqrt(np.maximum(values[::-1][:2], 0)), ((0, 0), (0, 2)))[:, :2]
    for _ in range(_STRESS_ROUNDS):
        pulls = metres / np.maximum(np.linalg.norm(points[:, None] - points, axis=2), 1e-9)
        points = (np.diag(pulls.sum(axis=1)) - pulls) @ points / len(names)
    return {name: (x, y) for name, (x, y) in zip(names, points.tolist(), strict=True)}
