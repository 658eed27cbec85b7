"""How far the things in a container can slide, and what stands beside them, along or across."""

from typing import NamedTuple

import numpy as np

from engine.model.loads.handling import GRIP_MM
from engine.rules.loads.geometry import ACROSS, ALONG, UP


class Freedom(NamedTuple):
    """How free each unit or solid is along one axis. Each array has an entry for each of them."""

    play_mm: np.ndarray  # how far it can slide to and fro, pushing the others before it
    lean_mm: np.ndarray  # to the nearest thing that reaches half its height, on the side where that is further


def freedom(low: np.ndarray, high: np.ndarray, axis: int, extent_mm: int) -> Freedom:
    """`low` and `high` are corners, and `extent_mm` is the distance between the walls."""
    order = np.argsort(low[:, axis], kind="stable")
    starts = low[order, axis]
    ends = high[order, axis]
    tops = high[order, UP]
    middles = (low[order, UP] + tops) / 2

    back = starts.copy()
    ahead = extent_mm - ends
    lean_back = back.copy()
    lean_ahead = ahead.copy()
    pushed = _pushed_backwards(low[order], high[order], axis)
    gaps = [np.maximum(starts[index] - ends[behind], 0) for index, behind in enumerate(pushed)]
    for index, behind in enumerate(pushed):
        if len(behind):
            back[index] = min(back[index], (gaps[index] + back[behind]).min())
    for index in reversed(range(len(order))):
        behind = pushed[index]
        ahead[behind] = np.minimum(ahead[behind], gaps[index] + ahead[index])

    firsts = np.concatenate(pushed)
    seconds = np.repeat(np.arange(len(order)), [len(behind) for behind in pushed])
    all_gaps = np.concatenate(gaps)
    for leaning, prop, lean in ((seconds, firsts, lean_back), (firsts, seconds, lean_ahead)):
        is_high_enough = tops[prop] >= middles[leaning]
        np.minimum.at(lean, leaning[is_high_enough], all_gaps[is_high_enough])

    as_given = np.argsort(order)
    return Freedom((back + ahead)[as_given], np.maximum(lean_back, lean_ahead)[as_given])


def _pushed_backwards(low: np.ndarray, high: np.ndarray, axis: int) -> list[np.ndarray]:
    """For each thing, those that start before it and share enough of its face. They are sorted by their starts."""
    face = [ACROSS if axis == ALONG else ALONG, UP]
    face_low = low[:, face].T.copy()
    face_high = high[:, face].T.copy()
    needed = np.minimum(face_high - face_low, GRIP_MM)
    counts_before = np.searchsorted(low[:, axis], low[:, axis]).tolist()
    pushed = []
    for index, count in enumerate(counts_before):
        this = slice(index, index + 1)
        shared_high = np.minimum(face_high[:, :count], face_high[:, this])
        shared = shared_high - np.maximum(face_low[:, :count], face_low[:, this])
        is_wide_enough, is_high_enough = shared >= np.minimum(needed[:, :count], needed[:, this])
        pushed.append((is_wide_enough & is_high_enough).nonzero()[0])
    return pushed
