"""Designs a load's securing: bedding where the floor needs it, then blocking, and lashings for the rest."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.model.loads.floor import floor_bears, usual_bedding
from engine.model.loads.handling import handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Container, Securing, Trip
from engine.model.scenario import ContainerType, Scenario, VehicleType
from engine.securing.cuboids import Cuboid
from engine.securing.lashing import lashings


def secured(scenario: Scenario, container: Container) -> Container:
    """The container with its securing designed afresh."""
    container_type = scenario.container_types.get(container.container_type)
    rules = handling(scenario.settings)
    items: list[Securing] = []
    if container_type and (rules.max_void_mm is not None or container_type.floor_g_per_m is not None):
        units = placed_units(scenario, container.load)
        items = _bedding(units, container_type)
        if rules.max_void_mm is not None:
            items += lashings(units, _room(container_type))
    securing = _in_order(items)
    return container if securing == container.securing else replace(container, securing=securing)


def truck_securing(scenario: Scenario, trip: Trip) -> tuple[Securing, ...]:
    """Advice for a truck's whole load on the road. There is none without a journey."""
    truck = scenario.vehicle_types.get(trip.vehicle_type)
    if truck is None or scenario.settings.journey == "none":
        return ()
    return _in_order(lashings(placed_units(scenario, trip.load), _room(truck)))


def _room(space: ContainerType | VehicleType) -> Cuboid:
    return Cuboid(0, space.length_mm, 0, space.width_mm, 0, space.height_mm)


def _in_order(items: Sequence[Securing]) -> tuple[Securing, ...]:
    return tuple(sorted(items, key=lambda item: item.step))


def _bedding(units: Sequence[PlacedUnit], container_type: ContainerType) -> list[Securing]:
    """The usual beams, less those that the floor can do without."""
    beddings = usual_bedding(units, container_type)
    if not beddings or floor_bears(units, (), container_type):
        return []
    for bedding in list(beddings):
        others = [other for other in beddings if other is not bedding]
        if floor_bears(units, others, container_type):
            beddings = others
    return beddings
