"""Brings a load's centre of gravity into its zone by moving whole stacks."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from engine.packing import stacks as moves
from engine.packing.problem import Hold, Item
from engine.packing.stacks import ACROSS, ALONG, Axis, Stack

_MOST_MOVES = 40
_MOST_PIECES_FOR_STACKS = 400  # beyond this, pieces interlock and finding stacks is wasted work
_SWAPS_TRIED = 3  # for each move
_LEAST_GAIN = 1e-9
_ROUNDING_MM = 0.25  # positions are whole millimetres
_AIM = 0.8  # of the allowed offset, so that a small error in a stated weight does not put the load outside


def balanced(
    hold: Hold, items: Sequence[Item], placements: np.ndarray, keeps_other_rules: Callable[[np.ndarray], bool]
) -> np.ndarray | None:
    """The load, as near the front wall as its balance allows. None if no way is found to balance it."""
    scales = _Scales(hold, items, placements)
    rearrangements = _rearrangements_around_fixed if scales.has_fixed else _rearrangements
    for _ in range(_MOST_MOVES):
        excess = scales.excess(placements)
        if excess == 0:
            return placements if scales.has_fixed else scales.slid_into_zone(placements)
        for moved in rearrangements(hold, placements, scales):
            if scales.excess(moved) < excess - _LEAST_GAIN and keeps_other_rules(moved):
                placements = moved
                break
        else:
            return None
    return None


class _Scales:
    """Weighs arrangements of the same pieces."""

    def __init__(self, hold: Hold, items: Sequence[Item], placements: np.ndarray) -> None:
        owners = placements["item"]
        self._hold = hold
        self.weights = np.array([item.weight_g for item in items], float)[owners]
        self.total = float(self.weights.sum())
        self.is_fixed = np.array([item.at is not None for item in items])[owners]
        self.has_fixed = bool(self.is_fixed.any())
        self.may_turn = np.array([_may_turn(hold, item) for item in items])[owners]
        self._off_centre = np.array([_off_centre(item) for item in items])[owners]
        # The tare lies in the middle, so the cargo's own centre may lie further off.
        leverage = (self.total + hold.tare_g) / self.total if self.total else 1.0
        self._allowed = {ALONG: hold.offset_along * leverage, ACROSS: hold.offset_across * leverage}

    def offset(self, placements: np.ndarray, axis: Axis) -> float:
        """Of the cargo's centre of gravity from the middle of the hold."""
        if not self.total:
            return 0.0
        if_turned = self._off_centre[:, 1 - axis.number]
        off_centre = np.where(placements["turned"], if_turned, self._off_centre[:, axis.number])
        off_centre = np.where(placements[axis.mirrored], -off_centre, off_centre)
        centres = placements[axis.start] + placements[axis.size] / 2 + off_centre
        return float(self.weights @ centres) / self.total - axis.extent(self._hold) / 2

    def overshoot(self, placements: np.ndarray, axis: Axis, change: np.ndarray | float = 0.0) -> np.ndarray:
        """What sliding the whole load cannot mend, as a share of the hold, after a `change` to the offset."""
        offset = self.offset(placements, axis) + change
        room_before, room_after = self._room(placements, axis)
        after_sliding = np.maximum(offset - room_before, -offset - room_after)
        return np.maximum(after_sliding - self._allowed[axis] - _ROUNDING_MM, 0) / axis.extent(self._hold)

    def excess(self, placements: np.ndarray) -> float:
        return float(self.overshoot(placements, ALONG) + self.overshoot(placements, ACROSS))

    def slid_into_zone(self, placements: np.ndarray) -> np.ndarray:
        slid = placements.copy()
        for axis in (ALONG, ACROSS):
            offset = self.offset(placements, axis)
            if abs(offset) > self._allowed[axis]:
                wanted = round(math.copysign(abs(offset) - _AIM * self._allowed[axis], -offset))
                room_before, room_after = self._room(placements, axis)
                slid[axis.start] += max(-room_before, min(wanted, room_after))
        return slid

    def _room(self, placements: np.ndarray, axis: Axis) -> tuple[int, int]:
        """How far the whole load can slide back, and how far onwards."""
        if self.has_fixed:
            return 0, 0
        end = int((placements[axis.start] + placements[axis.size]).max())
        return int(placements[axis.start].min()), axis.extent(self._hold) - end


def _may_turn(hold: Hold, item: Item) -> bool:
    """Bedding lies along the hold, so a piece that needs it, either way round, stays as it is."""
    return item.may_turn and not any(hold.bed_end(item, length) for length, _, _ in item.stances)


def _off_centre(item: Item) -> tuple[float, float]:
    """How far a piece's centre of gravity lies from its middle, along and across, in its first stance."""
    if item.profile is None:
        return 0.0, 0.0
    length, width, _ = item.stances[0]
    centre_x, centre_y = item.profile.centre
    return centre_x - length / 2, centre_y - width / 2


def _rearrangements(hold: Hold, placements: np.ndarray, scales: _Scales) -> Iterator[np.ndarray]:
    """Other arrangements of the same pieces, the least disturbing first."""
    stacks = moves.stacks_of(placements) if len(placements) <= _MOST_PIECES_FOR_STACKS else []
    yield from _best_swaps(hold, placements, stacks, scales)

    walls = moves.walls_of(placements)
    for wall in walls:
        yield moves.mirrored(placements, wall.members, ACROSS, 0, hold.width)
        yield moves.mirrored(placements, wall.members, ALONG, wall.start(ALONG), wall.end(ALONG))
    for start in range(len(walls)):
        for end in range(start + 2, len(walls) + 1):
            yield moves.in_order(placements, [*walls[:start], *reversed(walls[start:end]), *walls[end:]])

    for axis in (ACROSS, ALONG):
        yield from moves.pushed(hold, placements, stacks, [], axis, onwards=scales.offset(placements, axis) < 0)


def _rearrangements_around_fixed(hold: Hold, placements: np.ndarray, scales: _Scales) -> Iterator[np.ndarray]:
    is_small = len(placements) <= _MOST_PIECES_FOR_STACKS
    stacks = moves.stacks_of(placements) if is_small else moves.walls_of(placements)
    free = [stack for stack in stacks if not scales.is_fixed[stack.members].any()]
    fixed = [stack for stack in stacks if scales.is_fixed[stack.members].any()]
    yield from _best_swaps(hold, placements, free, scales)
    for axis in (ALONG, ACROSS):
        yield from moves.pushed(hold, placements, free, fixed, axis, onwards=scales.offset(placements, axis) < 0)
        yield from moves.lifted_past(hold, placements, free, stacks, axis)


def _best_swaps(hold: Hold, placements: np.ndarray, stacks: list[Stack], scales: _Scales) -> Iterator[np.ndarray]:
    """The most promising exchanges of two stacks with the same footprint."""
    if len(stacks) < 2 or not scales.total:
        return
    sizes = np.array([stack.size for stack in stacks])
    centres = np.array([stack.corner for stack in stacks]) + sizes / 2
    weight_shares = np.array([scales.weights[stack.members].sum() for stack in stacks]) / scales.total

    is_alike = (sizes[:, None] == sizes).all(axis=2)
    is_alike_if_turned = (sizes[:, None] == sizes[:, ::-1]).all(axis=2)
    may_turn = sizes.max(axis=1) <= (hold.door_width or hold.width)
    may_turn &= np.array([scales.may_turn[stack.members].all() for stack in stacks])
    first, second = np.nonzero(np.triu(is_alike | (is_alike_if_turned & may_turn & may_turn[:, None]), 1))

    changes = (weight_shares[first] - weight_shares[second])[:, None] * (centres[second] - centres[first])
    excess = scales.overshoot(placements, ALONG, changes[:, 0]) + scales.overshoot(placements, ACROSS, changes[:, 1])
    for pair in np.argsort(excess, kind="stable")[:_SWAPS_TRIED]:
        yield moves.swapped(placements, stacks[first[pair]], stacks[second[pair]])
