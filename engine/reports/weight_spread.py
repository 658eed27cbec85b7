"""How a load's weight is spread: along a container's floor, and over a truck's axles."""

import math
from typing import NamedTuple

import numpy as np

from engine.model.loads.axles import axle_loads_by_stop, axles_of
from engine.model.loads.floor import stretches
from engine.model.loads.handling import METRE_MM
from engine.model.loads.units import placed_units
from engine.model.plan import Container, Trip
from engine.model.scenario import Scenario
from engine.reports.tables import Kind, Row, Table
from engine.text.language import tr


class FloorLoad(NamedTuple):
    """The weight on the metre of floor around each of some points. Between them it changes evenly."""

    points_mm: np.ndarray  # from the front wall to the door
    weights_g: np.ndarray
    limit_g: int | None


def floor_load(scenario: Scenario, container: Container) -> FloorLoad | None:
    """With the bedding counted. None if nothing has a weight, or if there is neither a journey nor a limit."""
    container_type = scenario.container_types.get(container.container_type)
    if container_type is None or (scenario.settings.journey == "none" and container_type.floor_g_per_m is None):
        return None
    loaded = stretches(placed_units(scenario, container.load), container.securing)
    if not any(stretch.weight_g for stretch in loaded):
        return None

    length_mm = container_type.length_mm
    half_mm = METRE_MM / 2
    starts, ends, weights_g = np.array(loaded, dtype=float).T
    edges = np.concatenate((starts, ends, (0, length_mm)))
    points = np.unique(np.concatenate((edges - half_mm, edges + half_mm)).clip(0, length_mm))
    # Near a wall, the metre is the one that ends there.
    metre_starts = (points - half_mm).clip(0, max(length_mm - METRE_MM, 0))[:, None]
    shared_mm = np.minimum(ends, metre_starts + METRE_MM) - np.maximum(starts, metre_starts)
    borne_g = shared_mm.clip(min=0) @ (weights_g / (ends - starts).clip(min=1))
    return FloorLoad(points, borne_g, container_type.floor_g_per_m)


def axle_table(scenario: Scenario, trip: Trip) -> Table | None:
    """What the cargo puts on the axles as the truck leaves each stop, and then the limits. None without such."""
    truck = scenario.vehicle_types.get(trip.vehicle_type)
    axles = axles_of(truck) if truck else None
    if truck is None or axles is None or not trip.load:
        return None
    columns = {
        tr("After stop"): Kind.COUNT,
        tr("Shipper"): Kind.TEXT,
        tr("Front axle"): Kind.WEIGHT,
        tr("Rear axles"): Kind.WEIGHT,
    }
    rows: list[Row] = []
    loads = axle_loads_by_stop(scenario, axles, trip)
    for number, (stop, load) in enumerate(zip(trip.stops, loads, strict=True), 1):
        rows.append((number, stop.shipper, load.front_g, load.rear_g))
    limits = [None if limit_g == math.inf else limit_g for limit_g in (axles.front_max_g, axles.rear_max_g)]
    rows.append((None, tr("Limit (typical figures)") if truck.typical_axles else tr("Limit"), *limits))
    return Table(tr("Axle loads"), columns, rows, totals=[len(rows) - 1])
