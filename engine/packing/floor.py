"""The weight on each metre of a container's floor."""

from collections.abc import Sequence

import numpy as np

from engine.model.loads.handling import METRE_MM
from engine.packing.problem import Hold, Item

_ROUNDING_G = 10.0


def bed_ends(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray:
    """For each piece, the floor before and behind it that its bedding takes. For most it is 0."""
    ends = np.zeros(len(placements), np.int32)
    if hold.floor_g_per_m is None:
        return ends
    weights = np.array([item.weight_g for item in items])[placements["item"]]
    for index in np.flatnonzero(weights * METRE_MM > hold.floor_g_per_m * placements["length"].astype(np.int64)):
        piece = placements[index]
        ends[index] = hold.bed_end(items[piece["item"]], int(piece["length"]))
    return ends


def lengthened(placements: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """With each piece longer by its `ends` at both ends."""
    result = placements.copy()
    result["x"] -= ends
    result["length"] += 2 * ends
    return result


def floor_bears(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> bool:
    """Whether no metre is overloaded. Each piece's weight is spread over its length, which includes any bedding."""
    if hold.floor_g_per_m is None:
        return True
    starts, ends, weights = _spans(items, placements)
    # The weight up to a point rises in straight lines between the ends of the spans.
    edges = np.concatenate([starts, ends])
    order = np.argsort(edges, kind="stable")
    per_mm = weights / (ends - starts)
    slopes = np.cumsum(np.concatenate([per_mm, -per_mm])[order])
    edges = edges[order]
    weight_up_to = np.concatenate([[0.0], np.cumsum(slopes[:-1] * np.diff(edges))])

    metre_starts = np.concatenate([starts, ends - METRE_MM])
    metres = np.interp(metre_starts + METRE_MM, edges, weight_up_to) - np.interp(metre_starts, edges, weight_up_to)
    return bool(metres.max() <= hold.floor_g_per_m + _ROUNDING_G)


def _spans(items: Sequence[Item], placements: np.ndarray) -> np.ndarray:
    """Three rows: where each weight starts along the floor, where it ends, and how large it is."""
    is_stack = np.array([item.is_double_stack for item in items])[placements["item"]]
    plain = placements[~is_stack]
    weights = np.array([item.weight_g for item in items], float)[plain["item"]]
    spans = [np.array([plain["x"], plain["x"] + plain["length"], weights])]
    fields = ["item", "x", "length", "turned", "mirrored_x"]
    for number, x, length, is_turned, is_mirrored in placements[is_stack][fields].tolist():
        profile = items[number].profile
        assert profile
        for outline, weight_g in profile.parts:
            start, end = (outline.y1, outline.y2) if is_turned else (outline.x1, outline.x2)
            if is_mirrored:
                start, end = length - end, length - start
            spans.append(np.array([[x + start], [x + end], [weight_g]], float))
    return np.concatenate(spans, axis=1)
