"""The trucks that can fetch cargo, and what each holds."""

from engine.model.scenario import Cargo, Scenario, VehicleType
from engine.packing.problem import Hold, item_of


def available_trucks(scenario: Scenario) -> list[VehicleType]:
    """The roomiest first."""
    kinds = (kind for kind in scenario.vehicle_types.values() if kind.count != 0)
    return sorted(kinds, key=lambda kind: (-room_mm3(scenario, kind), kind.id))


def in_3d(scenario: Scenario) -> bool:
    return scenario.settings.truck_loading == "3d"


def room_mm3(scenario: Scenario, kind: VehicleType) -> int:
    return kind.length_mm * kind.width_mm * kind.height_mm if in_3d(scenario) else kind.volume_mm3


def truck_hold(scenario: Scenario, kind: VehicleType) -> Hold:
    return Hold(kind.length_mm, kind.width_mm, kind.height_mm, scenario.settings.truck_support, kind.max_g)


def takes_one(scenario: Scenario, kind: VehicleType, line: Cargo) -> bool:
    if in_3d(scenario):
        return truck_hold(scenario, kind).takes(item_of(line))
    return line.volume_mm3 <= kind.volume_mm3 and (kind.max_g is None or line.weight_g <= kind.max_g)


def most_trips(kind: VehicleType) -> int | None:
    return None if kind.count is None or kind.trips_per_vehicle is None else kind.count * kind.trips_per_vehicle


def first_leave_s(scenario: Scenario, kind: VehicleType) -> int:
    return max(kind.earliest_s, scenario.hub.opens_s)


def last_back_s(scenario: Scenario, for_docks: bool) -> int | None:
    """When the hub closes or, if trips must be unloaded, the last start that a dock allows."""
    times = [scenario.hub.closes_s]
    if for_docks and scenario.docks and all(dock.closes_s is not None for dock in scenario.docks.values()):
        times.append(max((dock.closes_s or 0) - dock.unload_s for dock in scenario.docks.values()))
    return min((time for time in times if time is not None), default=None)
