"""The rules for a whole load. Every placer's result passes through here."""

import math
from collections.abc import Sequence

import numpy as np

from engine.packing.balance import balanced
from engine.packing.problem import Hold, Item


def accepted(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray | None:
    """The same pieces, moved as far as the rules for a whole load require. None if no way is found to keep them."""
    if not len(placements):
        return placements
    if math.isfinite(hold.offset_along) or math.isfinite(hold.offset_across):
        return balanced(hold, items, placements)
    return placements
