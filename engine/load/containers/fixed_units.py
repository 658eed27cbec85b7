"""Turns a container's boxes into units again: some fixed where they stand, the others free to move."""

import dataclasses
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from engine.load.problem.filling import Filled
from engine.load.problem.units import Pool, Unit, loose_unit, pallet_unit
from engine.model.plan import Box, Container, envelope
from engine.model.scenario import ContainerType, Scenario
from engine.packing import placements_of


class StandingUnit(NamedTuple):
    """A unit, and the space that it takes in its container."""

    unit: Unit
    outline: Box


def standing_units(
    scenario: Scenario, container: Container, fixed: Collection[int], built_for: ContainerType
) -> Iterator[StandingUnit]:
    """Yields the container's pallets and loose pieces, the lowest first.

    `fixed` has the positions in the load of the boxes that must stay. Bulk is reckoned for the type `built_for`.
    """
    load = container.load
    loose = {name: loose_unit(scenario, scenario.cargo[name], built_for) for name in container.pieces()}
    positions_by_unit = list(container.pallets().values())
    positions_by_unit += [[position] for position, box in enumerate(load) if not box.pallet]

    def bottom(positions: Sequence[int]) -> int:
        return min(load[position].z for position in positions)

    for positions in sorted(positions_by_unit, key=bottom):
        boxes = [load[position] for position in positions]
        outline = envelope(boxes)
        unit = pallet_unit(scenario, boxes, built_for) if boxes[0].pallet else loose[boxes[0].cargo]
        if positions[0] in fixed:
            unit = fixed_at(unit, outline)
        yield StandingUnit(unit, outline)


def fixed_at(unit: Unit, outline: Box) -> Unit:
    """Returns a copy of the unit that the packer must put exactly there."""
    return dataclasses.replace(unit, item=unit.item.fixed_in(outline))


def as_filled(standing: Sequence[tuple[Unit, Box]]) -> Filled:
    """Describes units where they stand, as if the packer had put them there."""
    units = tuple(unit for unit, _ in standing)
    placements = placements_of([outline for _, outline in standing])
    return Filled(units, placements, Pool(units), 0.0)


def fixed_units(pool: Pool) -> list[Unit]:
    """Returns the units that have a fixed place, the lowest first, as the packer needs them."""
    bottoms = {}
    for unit in pool:
        if unit.item.at:
            _, _, bottoms[unit] = unit.item.at
    return sorted(bottoms, key=lambda unit: bottoms[unit])


def free_units(pool: Pool) -> Pool:
    return Pool({unit: count for unit, count in pool.items() if not unit.item.at})
