"""Which boxes cut into each other, which rest on each other, and which are in each other's way."""

import math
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


class Obstacles(NamedTuple):
    """How other boxes, if aboard, would hinder the loading of some. Each array has a column for each of the others."""

    over: np.ndarray
    towards_door: np.ndarray
    too_far_out: np.ndarray  # lower in the same lane, and standing out towards the door beyond the crew's reach

    def of_any_kind(self) -> np.ndarray:
        return self.over | self.towards_door | self.too_far_out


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


def batches(count: int, other_count: int) -> list[np.ndarray]:
    """The positions of `count` boxes, in batches that are small enough to compare with all the others at once."""
    return np.array_split(np.arange(count), 1 + count * other_count // PAIRS_AT_ONCE)


def obstacles(
    low: np.ndarray, high: np.ndarray, other_low: np.ndarray, other_high: np.ndarray, reach_mm: float = math.inf
) -> Obstacles:
    """For two sets of corners: which of the others would hinder the loading of each box."""

    def lies_beyond(axis: int) -> np.ndarray:
        return other_low[:, axis] >= high[:, axis, None]

    def lies_before(axis: int) -> np.ndarray:
        return other_high[:, axis] <= low[:, axis, None]

    in_lane = ~(lies_before(ACROSS) | lies_beyond(ACROSS))
    is_higher = lies_beyond(UP)
    is_lower = lies_before(UP)
    is_nearer_door = lies_beyond(ALONG)
    shares_length = ~(lies_before(ALONG) | is_nearer_door)
    shares_height = ~(is_lower | is_higher)
    ends_beyond_reach = other_high[:, ALONG] > high[:, ALONG, None] + reach_mm
    return Obstacles(
        over=in_lane & shares_length & is_higher,
        towards_door=in_lane & shares_height & is_nearer_door,
        too_far_out=in_lane & is_lower & ends_beyond_reach,
    )


def footprints_are_clear(a: Box, a_is_round: bool, b: Box, b_is_round: bool) -> bool:
    """Whether two boxes stay out of each other, seen from above. A round one fills only the circle in its square."""
    if not (a_is_round or b_is_round):
        return shared_floor_mm2(a, b) == 0
    # Each footprint is a core, grown by a radius: a circle's core is its centre, and a rectangle is its own core.
    # All lengths are doubled, so that they stay whole.
    a_diameter = min(a.length, a.width) if a_is_round else 0
    b_diameter = min(b.length, b.width) if b_is_round else 0
    diameters = a_diameter + b_diameter
    centres_along = abs((2 * a.x + a.length) - (2 * b.x + b.length))
    centres_across = abs((2 * a.y + a.width) - (2 * b.y + b.width))
    cores_along = max(centres_along - (a.length + b.length - diameters), 0)
    cores_across = max(centres_across - (a.width + b.width - diameters), 0)
    return cores_along**2 + cores_across**2 >= diameters**2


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
