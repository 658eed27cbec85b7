"""Other solvers on the same cases. Each returns its figure, or None if the case is not of its kind."""

from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from engine.collect.problem.road_tables import road_tables
from engine.model.scenario import Scenario

_TURNS = {"h": ("XYZ", "YXZ"), "l": ("ZYX", "YZX"), "w": ("XZY", "ZXY")}  # by the side that is up


def packingsolver3d(scenario: Scenario, seconds: float) -> float | None:
    """One container, filled without any rule of support."""
    kind, *others = scenario.container_types.values() or [None]
    if others or kind is None or kind.count != 1 or any(line.palletize for line in scenario.cargo.values()):
        return None
    import packingsolver3d as solver  # from the extra 'benchmarks'

    items = [
        solver.ItemType(
            line.length_mm, line.width_mm, line.height_mm, line.volume_mm3, copies=line.quantity,
            rotations=[solver.Rotation[turn] for side in line.upright for turn in _TURNS[side]],
        )
        for line in scenario.cargo.values()
    ]  # fmt: skip
    instance = solver.Instance(
        (solver.BinType(kind.length_mm, kind.width_mm, kind.height_mm),), tuple(items), solver.Objective.KNAPSACK
    )
    return 100 * (solver.box.solve(instance, time_limit=seconds).value or 0) / kind.volume_mm3


def plain_pyvrp(scenario: Scenario, seconds: float) -> float | None:
    """One type of truck, loaded by weight alone, with PyVRP's defaults."""
    truck, *others = scenario.vehicle_types.values() or [None]
    if (
        others
        or truck is None
        or not truck.max_g
        or scenario.settings.truck_loading != "volume"
        or not scenario.shippers
    ):
        return None
    names = [scenario.hub.id, *scenario.shippers]
    metres: Any = road_tables(scenario, names, [truck]).metres
    kg = [
        sum(each.quantity * each.weight_g for each in scenario.cargo.values() if each.shipper == name) // 1000
        for name in names
    ]
    data = pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in names],
        [pyvrp.Client(node, pickup=[kg[node]]) for node in range(1, len(names))],
        [pyvrp.Depot(0)],
        [pyvrp.VehicleType(len(names), [truck.max_g // 1000])],
        [metres],
        [np.zeros_like(metres)],
    )
    return pyvrp.solve(data, MaxRuntime(seconds), collect_stats=False).cost() / 1000
