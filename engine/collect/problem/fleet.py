"""Which pieces a truck can take."""

import math

from engine.model.loads.axles import axles_of
from engine.model.road.fleet import in_3d
from engine.model.scenario import Cargo, Scenario, VehicleType
from engine.packing import Hold, item_of


def truck_hold(scenario: Scenario, truck: VehicleType) -> Hold:
    return Hold(
        truck.length_mm,
        truck.width_mm,
        truck.height_mm,
        scenario.settings.truck_support,
        payload_g(scenario, truck),
        axles=axles_of(truck),
        in_sequence=scenario.settings.truck_sequence,
    )


def payload_g(scenario: Scenario, truck: VehicleType) -> int | None:
    """The stated payload, or what the axles bear together if that is less. Axles count only for loads in 3D."""
    limits: list[float] = [math.inf if truck.max_g is None else truck.max_g]
    axles = axles_of(truck)
    if axles and in_3d(scenario):
        limits.append(axles.front_max_g + axles.rear_max_g)
    return None if math.isinf(min(limits)) else int(min(limits))


def takes_one(scenario: Scenario, truck: VehicleType, line: Cargo) -> bool:
    """Whether the empty truck can take one piece of this cargo line."""
    if in_3d(scenario):
        return truck_hold(scenario, truck).takes(item_of(line, scenario.settings))
    is_light_enough = truck.max_g is None or line.weight_g <= truck.max_g
    return is_light_enough and line.volume_mm3 <= truck.volume_mm3
