"""Other solvers on the same cases. Each returns its figure, or None if the case is not of its kind."""

from collections import Counter
from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from engine.collect.problem.road_tables import road_tables
from engine.model.scenario import Cargo, Scenario

# PackingSolver's names for the two ways in which a piece can stand with each of its sides up.
_ROTATIONS = {"h": ("XYZ", "YXZ"), "l": ("ZYX", "YZX"), "w": ("XZY", "ZXY")}

_GRAMS_PER_KG = 1000
_METRES_PER_KM = 1000


def packingsolver3d(scenario: Scenario, seconds: float) -> float | None:
    """The per cent to which PackingSolver fills one container, without any rule of support."""
    if len(scenario.container_types) != 1:
        return None
    (container,) = scenario.container_types.values()
    if container.count != 1 or any(line.palletize for line in scenario.cargo.values()):
        return None

    import packingsolver3d as solver  # from the extra 'benchmarks'

    item_types = []
    for line in scenario.cargo.values():
        sides = (line.length_mm, line.width_mm, line.height_mm)
        rotations = [solver.Rotation[name] for name in _rotation_names(line)]
        item_types.append(solver.ItemType(*sides, line.volume_mm3, copies=line.quantity, rotations=rotations))
    bin_type = solver.BinType(container.length_mm, container.width_mm, container.height_mm)
    instance = solver.Instance((bin_type,), tuple(item_types), solver.Objective.KNAPSACK)
    loaded_mm3 = solver.box.solve(instance, time_limit=seconds).value or 0
    return 100 * loaded_mm3 / container.volume_mm3


def _rotation_names(line: Cargo) -> list[str]:
    names: list[str] = []
    for side in line.upright:
        names += _ROTATIONS[side]
    return names


def plain_pyvrp(scenario: Scenario, seconds: float) -> float | None:
    """The km that PyVRP finds with its defaults, for one type of truck that is loaded by weight alone."""
    if len(scenario.vehicle_types) != 1 or scenario.settings.truck_loading != "volume" or not scenario.shippers:
        return None
    (truck,) = scenario.vehicle_types.values()
    if not truck.max_g:
        return None

    grams_by_shipper = Counter[str]()
    for line in scenario.cargo.values():
        grams_by_shipper[line.shipper] += line.quantity * line.weight_g
    clients = []
    for node, shipper in enumerate(scenario.shippers, start=1):
        clients.append(pyvrp.Client(node, pickup=[grams_by_shipper[shipper] // _GRAMS_PER_KG]))

    places = [scenario.hub.id, *scenario.shippers]
    metres: Any = road_tables(scenario, places, [truck]).metres
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in places],  # only the distances count
        clients=clients,
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(len(places), [truck.max_g // _GRAMS_PER_KG])],
        distance_matrices=[metres],
        duration_matrices=[np.zeros_like(metres)],
    )
    return pyvrp.solve(data, MaxRuntime(seconds), collect_stats=False).cost() / _METRES_PER_KM
