"""Which pieces a truck can take."""

from engine.model.fleet import in_3d
from engine.model.scenario import Cargo, Scenario, VehicleType
from engine.packing import Hold, item_of


def truck_hold(scenario: Scenario, truck: VehicleType) -> Hold:
    return Hold(truck.length_mm, truck.width_mm, truck.height_mm, scenario.settings.truck_support, truck.max_g)


def takes_one(scenario: Scenario, truck: VehicleType, line: Cargo) -> bool:
    """Whether the empty truck can take one piece of this cargo line."""
    if in_3d(scenario):
        return truck_hold(scenario, truck).takes(item_of(line))
    is_light_enough = truck.max_g is None or line.weight_g <= truck.max_g
    return is_light_enough and line.volume_mm3 <= truck.volume_mm3
