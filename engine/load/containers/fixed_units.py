"""A container's boxes as units again: some fixed where they stand, the others free to move."""

import dataclasses
from collections import Counter
from collections.abc import Collection, Iterator

import numpy as np

from engine.load.problem.filling import Filled
from engine.load.problem.units import Pool, Unit, loose_unit, pallet_unit
from engine.model.plan import Box, Container, envelope
from engine.model.scenario import ContainerType, Scenario
from engine.packing.kernels.records import PLACEMENT
from engine.packing.problem import EXTENTS


def standing_units(
    scenario: Scenario, container: Container, fixed: Collection[int], design: ContainerType
) -> Iterator[tuple[Unit, Box]]:
    """Each with its outline, the lowest first. `fixed` are positions in the load."""
    load = container.load
    groups = [*container.pallets().values(), *([index] for index, box in enumerate(load) if not box.pallet)]
    loose = {name: loose_unit(scenario, scenario.cargo[name], design) for name in container.pieces()}
    for members in sorted(groups, key=lambda members: min(load[index].z for index in members)):
        boxes = [load[index] for index in members]
        unit, outline = (
            pallet_unit(scenario, boxes, design) if boxes[0].pallet else loose[boxes[0].cargo],
            envelope(boxes),
        )
        yield fixed_at(unit, outline) if members[0] in fixed else unit, outline


def fixed_at(unit: Unit, outline: Box) -> Unit:
    stances = ((outline.length, outline.width, outline.height),)
    item = unit.item._replace(stances=stances, quantity=1, at=(outline.x, outline.y, outline.z))
    return dataclasses.replace(unit, item=item)


def as_filled(standing: list[tuple[Unit, Box]]) -> Filled:
    units = tuple(unit for unit, _ in standing)
    placements = np.zeros(len(units), PLACEMENT)
    placements[["item", *EXTENTS]] = [
        (n, b.x, b.y, b.z, b.length, b.width, b.height) for n, (_, b) in enumerate(standing)
    ]
    return Filled(units, placements, Counter(units), 0.0)


def fixed_units(pool: Pool) -> list[Unit]:
    """In the order that the packer wants them."""
    return sorted((unit for unit in pool if unit.item.at), key=lambda unit: (unit.item.at or ())[2:])


def free_units(pool: Pool) -> Pool:
    return Counter({unit: count for unit, count in pool.items() if not unit.item.at})
