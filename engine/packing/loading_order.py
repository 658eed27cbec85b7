"""The order of loading."""

import numpy as np

from engine.packing.kernels.loading_order import find_reachable, order_for_loading
from engine.packing.kernels.records import NO_LIMIT


def in_loading_order(placements: np.ndarray, labels: np.ndarray, reach: int | None = None) -> np.ndarray:
    """From the front wall to the door, so that nothing loaded is over, or in the way of, a piece still to come.

    With a `reach`, nothing lower stands out further than that in front of it either. Pieces with the same label stay
    together where they can.
    """
    from_the_front = np.lexsort((placements["y"], placements["z"], placements["x"]))
    pieces = placements.take(from_the_front)
    labels = labels.astype(np.int64)[from_the_front]
    beneath, behind, order = np.zeros((3, len(pieces)), np.int64)
    order_for_loading(pieces, labels, NO_LIMIT if reach is None else reach, beneath, behind, order)  # type: ignore[arg-type]
    return pieces.take(order)


def within_reach(placements: np.ndarray, reach: int) -> np.ndarray:
    """The pieces that a crew can load, in loading order. Where no order serves them all, some are left out."""
    ordered = in_loading_order(placements, placements["item"], reach)
    is_reachable = np.empty(len(ordered), np.bool_)
    find_reachable(ordered, reach, is_reachable)  # type: ignore[arg-type]
    return ordered[is_reachable]
