"""Which boxes cut into each other, and which rest on each other."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.model.plan import Box

ALONG, ACROSS, UP = range(3)  # the columns of an array of corners
PAIRS_AT_ONCE = 500_000  # so many pairs of boxes are compared in one batch, which keeps the memory small


class Contact(NamedTuple):
    """Where a box rests on a lower one."""

    lower: int  # its position in the load
    area_mm2: int


class Contacts(NamedTuple):
    """How the boxes of a load meet. Each box is given by its position in the load."""

    overlaps: list[tuple[int, int]]  # the pairs that cut into each other
    below: list[list[Contact]]  # for each box, what it rests on

    def resting_mm2(self, index: int) -> int:
        """How much of a box's base lies on other boxes."""
        return sum(contact.area_mm2 for contact in self.below[index])

    def above(self, index: int) -> list[int]:
        """The boxes that rest directly on this one."""
        found = []
        for upper, below in enumerate(self.below):
            if any(contact.lower == index for contact in below):
                found.append(upper)
        return found


def corners(boxes: Sequence[Box]) -> tuple[np.ndarray, np.ndarray]:
    """The lowest and the highest corner of each box, as two arrays with a row for each box."""
    rows = [(box.x, box.y, box.z, box.length, box.width, box.height) for box in boxes]
    table = np.array(rows, dtype=np.int64).reshape(-1, 6)
    low, extents = table[:, :3], table[:, 3:]
    return low, low + extents


def shared_floor_mm2(a: Box, b: Box) -> int:
    """The area in which two boxes cover each other, seen from above."""
    along = min(a.x + a.length, b.x + b.length) - max(a.x, b.x)
    across = min(a.y + a.width, b.y + b.width) - max(a.y, b.y)
    return max(along, 0) * max(across, 0)


def shared_floors_mm2(low: np.ndarray, high: np.ndarray, other_low: np.ndarray, other_high: np.ndarray) -> np.ndarray:
    """`shared_floor_mm2` for two sets of corners: a row for each box, and a column for each of the others."""
    shared = np.minimum(high[:, None], other_high) - np.maximum(low[:, None], other_low)
    return np.maximum(shared[..., ALONG], 0) * np.maximum(shared[..., ACROSS], 0)


def contacts(boxes: Sequence[Box]) -> Contacts:
    low, high = corners(boxes)
    found = Contacts(overlaps=[], below=[[] for _ in boxes])
    for first, second in _pairs_sharing_length(low[:, ALONG], high[:, ALONG]):
        # What each pair shares along each axis: 0 where they touch, and less where there is a gap.
        shared = np.minimum(high[first], high[second]) - np.maximum(low[first], low[second])
        share_floor = shared[:, ACROSS] > 0

        cutting = share_floor & (shared[:, UP] > 0)
        found.overlaps.extend(zip(first[cutting].tolist(), second[cutting].tolist(), strict=True))

        touching = share_floor & (shared[:, UP] == 0)
        areas = shared[touching, ALONG] * shared[touching, ACROSS]
        for one, other, area in zip(first[touching].tolist(), second[touching].tolist(), areas.tolist(), strict=True):
            lower, upper = (one, other) if boxes[one].z < boxes[other].z else (other, one)
            found.below[upper].append(Contact(lower, area))
    return found


def _pairs_sharing_length(starts: np.ndarray, ends: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """All pairs of intervals that overlap, in batches: an array of first partners, and one of second partners."""
    by_start = np.argsort(starts, kind="stable")
    ranks = np.arange(len(by_start))
    # In that order, an interval's partners are those that follow it and start before it ends.
    first_beyond = np.searchsorted(starts[by_start], ends[by_start])
    partner_counts = np.maximum(first_beyond - ranks - 1, 0)

    batch_count = 1 + int(partner_counts.sum()) // PAIRS_AT_ONCE
    for batch in np.array_split(ranks, batch_count):
        counts = partner_counts[batch]
        first = np.repeat(batch, counts)
        pairs_before = np.cumsum(counts) - counts
        partner_numbers = np.arange(len(first)) - np.repeat(pairs_before, counts)  # 0, 1, 2… for each interval
        yield by_start[first], by_start[first + 1 + partner_numbers]
