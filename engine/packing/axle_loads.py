"""Slides a truck's load to where it overloads neither support, after any stop."""

import math
from collections.abc import Sequence

import numpy as np

from engine.model.loads.axles import Axles
from engine.packing.problem import Hold, Item, allowed_centres
from engine.packing.stacks import has_fixed_pieces

_MARGIN_MM = 200  # further than it must, where there is room, since stated weights are not exact


def within_axle_limits(hold: Hold, axles: Axles, items: Sequence[Item], placements: np.ndarray) -> np.ndarray | None:
    """The load, which stays where it is if it may. None if no slide towards the door will do."""
    weights = np.array([item.weight_g for item in items], float)[placements["item"]]
    stops = np.array([item.stop for item in items])[placements["item"]]
    centres = placements["x"] + placements["length"] / 2
    weights_aboard = np.cumsum(np.bincount(stops, weights))
    moments_aboard = np.cumsum(np.bincount(stops, weights * centres))

    least_slide = 0.0
    most_slide = float(hold.length - (placements["x"] + placements["length"]).max())
    if has_fixed_pieces(items, placements):
        most_slide = 0.0
    for weight, moment in zip(weights_aboard.tolist(), moments_aboard.tolist(), strict=True):
        if weight:
            first, last = allowed_centres(axles, weight)
            least_slide = max(least_slide, first - moment / weight)
            most_slide = min(most_slide, last - moment / weight)
    least = math.ceil(least_slide)
    if least > most_slide:
        return None
    if least == 0:
        return placements
    slid = placements.copy()
    slid["x"] += least + min(_MARGIN_MM, int(most_slide - least) // 2)
    return slid
