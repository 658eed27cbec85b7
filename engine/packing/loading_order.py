"""The order of loading."""

import numpy as np

from engine.packing.kernels.loading_order import order_for_loading


def in_loading_order(placements: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """From the front wall to the door, so that nothing loaded is over, or in the way of, a piece still to come.

    Pieces with the same label stay together where they can.
    """
    from_the_front = np.lexsort((placements["y"], placements["z"], placements["x"]))
    pieces = placements.take(from_the_front)
    beneath, behind, order = np.zeros((3, len(pieces)), np.int64)
    order_for_loading(pieces, labels.astype(np.int64)[from_the_front], beneath, behind, order)  # type: ignore[arg-type]
    return pieces.take(order)
