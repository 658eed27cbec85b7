"""The rules for a whole load: floor, reach, balance and axles. Every placer's result passes through here."""

import math
from collections.abc import Sequence

import numpy as np

from engine.packing.axle_loads import within_axle_limits
from engine.packing.balance import balanced
from engine.packing.floor import bed_ends, floor_bears, lengthened
from engine.packing.loading_order import in_loading_order, within_reach
from engine.packing.problem import Hold, Item
from engine.packing.stacks import closed_up

_KEPT_AT_EACH_TRIM = 0.95  # of the pieces


def accepted(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray | None:
    """The same pieces, as near the front wall as the rules for a whole load allow. None if no way is found.

    The pieces keep their positions in the array.
    """
    if not len(placements):
        return placements
    ends = bed_ends(hold, items, placements)

    def keeps_floor_and_reach(with_beds: np.ndarray) -> bool:
        if not floor_bears(hold, items, with_beds):
            return False
        return hold.reach is None or len(within_reach(lengthened(with_beds, -ends), hold.reach)) == len(with_beds)

    # Until the end, a piece and its bedding move as one.
    as_given = lengthened(placements, ends)
    starts = (closed_up(hold, items, as_given), as_given)
    load = next((start for start in starts if keeps_floor_and_reach(start)), None)
    if load is not None and (math.isfinite(hold.offset_along) or math.isfinite(hold.offset_across)):
        load = balanced(hold, items, load, keeps_floor_and_reach)
    if load is not None and hold.axles:
        load = within_axle_limits(hold, hold.axles, items, load)
    return None if load is None else lengthened(load, -ends)


def reachable_part(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray:
    """Without the few pieces that no order of loading can reach. Fixed pieces are never left out."""
    if hold.reach is None or not len(placements):
        return placements
    reachable = within_reach(placements, hold.reach)
    return reachable if _fixed_count(items, reachable) == _fixed_count(items, placements) else placements


def largest_accepted_part(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray:
    """As many of the first pieces to be loaded as are accepted, with all the fixed ones; else nothing."""
    ordered = in_loading_order(placements, placements["item"], hold.reach)
    fixed_count = _fixed_count(items, placements)
    count = len(ordered)
    while count := int(_KEPT_AT_EACH_TRIM * count):
        if _fixed_count(items, ordered[:count]) < fixed_count:
            break
        part = accepted(hold, items, ordered[:count])
        if part is not None:
            return part
    return placements[:0]


def _fixed_count(items: Sequence[Item], placements: np.ndarray) -> int:
    return int(np.array([item.at is not None for item in items])[placements["item"]].sum())
