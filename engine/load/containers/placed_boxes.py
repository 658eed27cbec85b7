"""Turns the packer's placements into a container's boxes."""

from collections.abc import Hashable, Iterator

import numpy as np
from msgspec.structs import replace

from engine.load.problem.filling import Filled
from engine.load.problem.units import Unit
from engine.model.loads.handling import handling
from engine.model.plan import Box, Container
from engine.model.scenario import Scenario
from engine.packing import EXTENTS, in_loading_order


def reloaded(scenario: Scenario, container: Container, filled: Filled, pallet_ids: Iterator[str]) -> Container:
    """Returns the container with another load. Pinned boxes that stand where they stood keep their pins."""
    with_pin = {replace(box, pinned=False): box for box in container.load if box.pinned}
    load = tuple(with_pin.get(box, box) for box in _boxes_of(scenario, filled, pallet_ids))
    return replace(container, load=load)


def _boxes_of(scenario: Scenario, filled: Filled, pallet_ids: Iterator[str]) -> Iterator[Box]:
    """Yields every piece and deck, in loading order. A pallet that has no id yet gets one."""
    reach = handling(scenario.settings).reach_mm
    for placement in in_loading_order(filled.placements, _batches(filled), reach):
        for part in parts_in_place(filled.units[placement["item"]], placement):
            if part[0].is_deck and not part[0].pallet:
                pallet = next(pallet_ids)
                part = [replace(box, pallet=pallet) for box in part]
            yield from part


def _batches(filled: Filled) -> np.ndarray:
    """Numbers the placements by what is best loaded together: a consignment's pallets, or a line's loose pieces."""
    numbers: dict[Hashable, int] = {}
    batch_by_unit = []
    for unit in filled.units:
        batch = unit.consignment if unit.boxes else unit.lines
        batch_by_unit.append(numbers.setdefault(batch, len(numbers)))
    return np.array(batch_by_unit)[filled.placements["item"]]


def parts_in_place(unit: Unit, placement: np.void) -> list[list[Box]]:
    """The boxes of each pallet or loose piece of a unit, in loading order. Only a double stack has several parts."""
    outline = Box(*placement[EXTENTS].item())
    if not unit.boxes:
        return [[replace(outline, cargo=unit.lines[0].id)]]
    parts: list[list[Box]] = []
    for box in unit.boxes:
        if box.is_deck or not parts:
            parts.append([])
        parts[-1].append(_moved_with_its_unit(box, outline, placement))
    # Mirroring may have put the second of two riders behind the first.
    return sorted(parts, key=lambda part: (part[0].z, part[0].x))


def _moved_with_its_unit(box: Box, outline: Box, placement: np.void) -> Box:
    """Turns, mirrors and shifts a box from its unit's own corner to its place in the container."""
    if placement["turned"]:
        x, y = box.y, box.x
        length, width = box.width, box.length
    else:
        x, y = box.x, box.y
        length, width = box.length, box.width
    if placement["mirrored_x"]:
        x = outline.length - x - length
    if placement["mirrored_y"]:
        y = outline.width - y - width
    z = outline.z + box.z
    return Box(outline.x + x, outline.y + y, z, length, width, box.height, box.cargo, box.pallet, box.pallet_type)
