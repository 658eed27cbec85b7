"""The scenario's containers and pallets as holds for the packer."""

import math
from typing import NamedTuple

from engine.model.loads.handling import METRE_MM, handling
from engine.model.loads.weights import allowed_offsets
from engine.model.scenario import ContainerType, PalletType, Scenario
from engine.packing import Hold


class Deck(NamedTuple):
    """A pallet type with the room above it."""

    pallet_type: PalletType
    hold: Hold


def available_containers(scenario: Scenario) -> list[ContainerType]:
    """Returns the container types that can be had, the cheapest by volume first."""
    available = [container for container in scenario.container_types.values() if container.count != 0]
    return sorted(available, key=_economy)


def _economy(container: ContainerType) -> tuple[float, int, str]:
    return container.cost / container.volume_mm3, -container.volume_mm3, container.id


def container_hold(scenario: Scenario, container: ContainerType) -> Hold:
    along, across = allowed_offsets(scenario, container)
    rules = handling(scenario.settings)
    return Hold(
        container.length_mm,
        container.width_mm,
        container.height_mm,
        scenario.settings.support,
        container.max_g,
        container.door_width_mm,
        container.door_height_mm,
        tare_g=container.tare_g,
        offset_along=along,
        offset_across=across,
        lift_clearance=rules.lift_clearance_mm,
        reach=rules.reach_mm,
        floor_g_per_m=container.floor_g_per_m,
    )


def stacking_height_mm(scenario: Scenario, container: ContainerType) -> int:
    """How high pallets may stand in it, one on another, and still leave room to lift the upper."""
    return container.height_mm - handling(scenario.settings).lift_clearance_mm


def most_without_bedding_g(scenario: Scenario, length_mm: int) -> float:
    """What a unit of this length may weigh, if it is to need bedding in no type of container."""
    limits = [container.floor_g_per_m for container in scenario.container_types.values() if container.floor_g_per_m]
    return min(limits, default=math.inf) * length_mm / METRE_MM


def decks_for(scenario: Scenario, container: ContainerType, overhanging: bool) -> list[Deck]:
    """Returns the pallet types that get into this container, each with as much room as still lets it in."""
    decks = []
    for pallet in sorted(scenario.pallet_types.values(), key=lambda pallet: pallet.id):
        slack = _slack_mm(pallet, container)
        height = _load_height_mm(scenario, pallet, container)
        max_g = _payload_g(pallet, container)
        if slack < 0 or height <= 0 or (max_g is not None and max_g < 0):
            continue
        margin = min(pallet.overhang_mm, slack // 2) if overhanging else 0
        length = pallet.length_mm + 2 * margin
        width = pallet.width_mm + 2 * margin
        decks.append(Deck(pallet, Hold(length, width, height, scenario.settings.support, max_g, margin=margin)))
    return decks


def _slack_mm(pallet: PalletType, container: ContainerType) -> int:
    """Returns by how much both sides of the deck could grow, if it goes in the better way round."""
    slacks = [
        min(container.length_mm - along, container.clear_width_mm - across) for along, across in pallet.footprints()
    ]
    return max(slacks)


def _load_height_mm(scenario: Scenario, pallet: PalletType, container: ContainerType) -> int:
    top = container.clear_height_mm - handling(scenario.settings).lift_clearance_mm
    if pallet.max_height_mm:
        top = min(top, pallet.max_height_mm)
    return top - pallet.deck_mm


def _payload_g(pallet: PalletType, container: ContainerType) -> int | None:
    limits = []
    if pallet.max_g is not None:
        limits.append(pallet.max_g)
    if container.max_g is not None:
        limits.append(container.max_g - pallet.tare_g)
    return min(limits, default=None)
