"""Which boxes cut into each other, and which rest on each other."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.model.plan import Box

PAIRS_AT_ONCE = 500_000


class Contacts(NamedTuple):
    overlaps: list[tuple[int, int]]
    below: list[list[tuple[int, int]]]  # for each box: the boxes that it rests on, with the area of contact


def corners(boxes: Sequence[Box]) -> tuple[np.ndarray, np.ndarray]:
    """The lowest and the highest corner of each box."""
    table = np.array([(b.x, b.y, b.z, b.length, b.width, b.height) for b in boxes], dtype=np.int64).reshape(-1, 6)
    return table[:, :3], table[:, :3] + table[:, 3:]


def contacts(boxes: Sequence[Box]) -> Contacts:
    low, high = corners(boxes)
    found = Contacts([], [[] for _ in boxes])
    for a, b in _pairs_side_by_side(low[:, 0], high[:, 0]):
        along, across, up = (np.minimum(high[a], high[b]) - np.maximum(low[a], low[b])).T
        cutting, touching = (across > 0) & (up > 0), (across > 0) & (up == 0)
        found.overlaps.extend(zip(a[cutting].tolist(), b[cutting].tolist(), strict=True))
        for i, j, area in zip(
            a[touching].tolist(), b[touching].tolist(), (along * across)[touching].tolist(), strict=True
        ):
            lower, upper = (i, j) if boxes[i].z < boxes[j].z else (j, i)
            found.below[upper].append((lower, area))
    return found


def _pairs_side_by_side(starts: np.ndarray, ends: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """All pairs that share some length, in batches that keep the memory small."""
    order = np.argsort(starts, kind="stable")
    ranks = np.arange(len(order))
    partners = np.maximum(np.searchsorted(starts[order], ends[order]) - ranks - 1, 0)
    for batch in np.array_split(ranks, 1 + int(partners.sum()) // PAIRS_AT_ONCE):
        counts = partners[batch]
        first = np.repeat(batch, counts)
        steps = np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts)
        yield order[first], order[first + 1 + steps]
