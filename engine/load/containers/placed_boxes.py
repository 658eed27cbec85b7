"""Turns the packer's placements into a container's boxes."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from engine.load.problem.filling import Filled
from engine.model.plan import Box, Container
from engine.packing.loading_order import in_loading_order
from engine.packing.problem import EXTENTS


def boxes_of(filled: Filled, pallet_ids: Iterator[str]) -> tuple[Box, ...]:
    """In loading order."""
    labels: dict[object, int] = {}
    alike = [labels.setdefault(unit.consignment if unit.boxes else unit.lines, len(labels)) for unit in filled.units]
    boxes: list[Box] = []
    for placement in in_loading_order(filled.placements, np.array(alike)[filled.placements["item"]]):
        unit = filled.units[placement["item"]]
        place = replace(Box(*placement[EXTENTS].item()), cargo=unit.lines[0].id)
        boxes += [place] * (not unit.boxes)
        name = ""  # a loose piece under pallets comes first
        for box in unit.boxes:
            name = (box.pallet or next(pallet_ids)) if box.is_deck else name
            boxes.append(_on_pallet(box, name, place, placement))
    return tuple(boxes)


def reloaded(container: Container, filled: Filled, pallet_ids: Iterator[str]) -> Container:
    """With another load. Pinned boxes that stand where they stood keep their pins."""
    pinned = {replace(box, pinned=False): box for box in container.load if box.pinned}
    return replace(container, load=tuple(pinned.get(box, box) for box in boxes_of(filled, pallet_ids)))


def _on_pallet(box: Box, name: str, pallet: Box, placement: np.void) -> Box:
    x, y, length, width = (
        (box.y, box.x, box.width, box.length) if placement["turned"] else (box.x, box.y, box.length, box.width)
    )
    x = pallet.length - x - length if placement["mirrored_x"] else x
    y = pallet.width - y - width if placement["mirrored_y"] else y
    return Box(
        pallet.x + x, pallet.y + y, pallet.z + box.z, length, width, box.height, box.cargo, name, box.pallet_type
    )
