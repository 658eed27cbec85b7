"""How a load's weight lies along a container's floor, and the bedding that spreads a heavy unit's."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.model.loads.handling import BEAM_HEIGHT_MM, METRE_MM, bed_length_mm
from engine.model.loads.units import PlacedUnit
from engine.model.plan import Box, Securing, SecuringKind
from engine.model.scenario import ContainerType

FLOOR_ROUNDING_G = 1000  # beams and positions are whole millimetres, so a line load may be this much over


class Stretch(NamedTuple):
    """A length of floor, and the weight that lies evenly on it."""

    start_mm: int
    end_mm: int
    weight_g: float


def stretches(units: Iterable[PlacedUnit], securing: Iterable[Securing]) -> list[Stretch]:
    """For each unit, the floor that bears it: that of the bedding under its centre, or else its own length."""
    beddings = [item for item in securing if item.kind == SecuringKind.BEDDING and item.length > 0]
    found = []
    for unit in units:
        base: Box | Securing = unit.outline
        for bedding in beddings:
            if _is_centred_over(unit.outline, bedding):
                base = bedding
                break
        found.append(Stretch(base.x, base.x + base.length, unit.weight_g))
    return found


def heaviest_metre(loaded: Sequence[Stretch]) -> Stretch:
    """The metre of floor that bears most. It starts or ends where one of the stretches does."""
    if not loaded:
        return Stretch(0, METRE_MM, 0.0)
    starts, ends, weights_g = np.array(loaded, dtype=float).T
    metres = np.unique(np.concatenate((starts, ends - METRE_MM)))[:, None]
    shared_mm = np.minimum(ends, metres + METRE_MM) - np.maximum(starts, metres)
    borne_g = (shared_mm.clip(min=0) * (weights_g / (ends - starts).clip(min=1))).sum(axis=1)
    start_mm = int(metres[borne_g.argmax(), 0])
    return Stretch(start_mm, start_mm + METRE_MM, float(borne_g.max()))


def floor_bears(units: Iterable[PlacedUnit], securing: Iterable[Securing], container_type: ContainerType) -> bool:
    """Whether no metre of the floor is overloaded, with the bedding among these items."""
    if container_type.floor_g_per_m is None:
        return True
    return heaviest_metre(stretches(units, securing)).weight_g <= container_type.floor_g_per_m + FLOOR_ROUNDING_G


def needed_bedding(units: Sequence[PlacedUnit], container_type: ContainerType) -> list[Securing]:
    """The usual beams, less those that the floor can do without."""
    beddings = _usual_bedding(units, container_type)
    if not beddings or floor_bears(units, (), container_type):
        return []
    for bedding in list(beddings):
        others = [other for other in beddings if other is not bedding]
        if floor_bears(units, others, container_type):
            beddings = others
    return beddings


def _usual_bedding(units: Sequence[PlacedUnit], container_type: ContainerType) -> list[Securing]:
    """Beams under each unit on the floor whose own line load is too high. They end at a wall or at other cargo."""
    if container_type.floor_g_per_m is None:
        return []
    on_floor = [unit for unit in units if unit.outline.z == 0]
    beddings = []
    for unit in on_floor:
        if not _overhang_mm(unit, container_type):
            continue
        bedding = _bedding_under(unit, on_floor, container_type)
        if bedding.length > unit.outline.length:
            beddings.append(bedding)
    return beddings


def _overhang_mm(unit: PlacedUnit, container_type: ContainerType) -> int:
    """How far the unit's beams should stand out at each end."""
    length_mm = unit.outline.length
    return math.ceil((bed_length_mm(unit.weight_g, length_mm, container_type.floor_g_per_m) - length_mm) / 2)


def _bedding_under(unit: PlacedUnit, on_floor: Sequence[PlacedUnit], container_type: ContainerType) -> Securing:
    box = unit.outline
    wanted_mm = _overhang_mm(unit, container_type)
    before_mm = min(wanted_mm, max(box.x, 0))
    behind_mm = min(wanted_mm, max(container_type.length_mm - box.x - box.length, 0))
    for neighbour in on_floor:
        other = neighbour.outline
        if neighbour is unit or other.y >= box.y + box.width or box.y >= other.y + other.width:
            continue
        gap_mm = max(other.x - box.x - box.length, box.x - other.x - other.length, 0)
        free_mm = max(gap_mm - _overhang_mm(neighbour, container_type), gap_mm // 2)  # it may have beams of its own
        if other.x < box.x:
            before_mm = min(before_mm, free_mm)
        else:
            behind_mm = min(behind_mm, free_mm)
    length_mm = before_mm + box.length + behind_mm
    step = min(unit.members)
    return Securing(SecuringKind.BEDDING, step, box.x - before_mm, box.y, 0, length_mm, box.width, BEAM_HEIGHT_MM)


def _is_centred_over(box: Box, bedding: Securing) -> bool:
    is_along = bedding.x <= box.x + box.length / 2 <= bedding.x + bedding.length
    is_across = bedding.y <= box.y + box.width / 2 <= bedding.y + bedding.width
    return is_along and is_across
