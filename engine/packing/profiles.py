"""Describes a finished load, such as a pallet's, as the top of one item that can go into another hold."""

import math
from collections.abc import Sequence

import numpy as np

from engine.packing.encoding import empty_supports, hold_record, kind_table
from engine.packing.kernels.resting import bearable_pressure
from engine.packing.problem import EXTENTS, BearingSpot, Hold, Item, Rectangle

_PLAIN_HOLD = hold_record(Hold(0, 0, 0))  # the load is built, so only its weights matter
_LINKS_PER_PIECE = 16  # far more than any piece of a pallet rests on, on average


def bearing_spots(items: Sequence[Item], placements: np.ndarray) -> tuple[BearingSpot, ...]:
    """The tops of the highest pieces. Each may take the pressure that crushes nothing when it lies on all of them.

    The placements are sorted from the floor up.
    """
    pressure = _bearable_pressure(items, placements)
    tops = placements["z"] + placements["height"]
    spots = []
    for number, x, y, _, length, width, _ in placements[tops == tops.max()][["item", *EXTENTS]].tolist():
        outline = Rectangle(x, y, x + length, y + width)
        spots.append(BearingSpot(outline, pressure * length * width, items[number].fragile, items[number].stackable))
    return tuple(spots)


def _bearable_pressure(items: Sequence[Item], placements: np.ndarray) -> float:
    if all(item.max_top_g == math.inf for item in items):
        return math.inf
    count = len(placements)
    supports = empty_supports(count, _LINKS_PER_PIECE * count)
    all_surfaces = np.arange(count, dtype=np.int32)
    return bearable_pressure(_PLAIN_HOLD, placements, kind_table(items), supports, all_surfaces)  # type: ignore[arg-type]
