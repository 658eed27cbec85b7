"""The scenario's containers and pallets as holds for the packer."""

import math
from typing import NamedTuple

from engine.model.scenario import ContainerType, PalletType, Scenario
from engine.model.weights import allowed_offsets
from engine.packing.problem import Hold


class Deck(NamedTuple):
    """A pallet type with the room above it."""

    pallet_type: PalletType
    hold: Hold


def available_containers(scenario: Scenario) -> list[ContainerType]:
    """The cheapest by volume first."""
    kinds = (kind for kind in scenario.container_types.values() if kind.count != 0)
    return sorted(kinds, key=lambda kind: (kind.cost / kind.volume_mm3, -kind.volume_mm3, kind.id))


def container_hold(scenario: Scenario, kind: ContainerType) -> Hold:
    along, across = allowed_offsets(scenario, kind)
    return Hold(
        kind.length_mm,
        kind.width_mm,
        kind.height_mm,
        scenario.settings.support,
        kind.max_g,
        kind.door_width_mm,
        kind.door_height_mm,
        tare_g=kind.tare_g,
        offset_along=along,
        offset_across=across,
    )


def decks_for(scenario: Scenario, container: ContainerType, overhanging: bool) -> list[Deck]:
    """The pallets that, loaded to their limits, get into this container."""
    decks = []
    for kind in sorted(scenario.pallet_types.values(), key=lambda kind: kind.id):
        sides = (kind.length_mm, kind.width_mm)
        slack = max(min(container.length_mm - a, container.clear_width_mm - b) for a, b in (sides, sides[::-1]))
        height = min(container.clear_height_mm, kind.max_height_mm or container.clear_height_mm) - kind.deck_mm
        max_g = min(
            math.inf if kind.max_g is None else kind.max_g,
            math.inf if container.max_g is None else container.max_g - kind.tare_g,
        )
        if slack >= 0 and height > 0 and max_g >= 0:
            margin = min(kind.overhang_mm, slack // 2) if overhanging else 0
            limit = None if math.isinf(max_g) else int(max_g)
            room = Hold(
                sides[0] + 2 * margin, sides[1] + 2 * margin, height, scenario.settings.support, limit, margin=margin
            )
            decks.append(Deck(kind, room))
    return decks
