"""Brings a load's centre of gravity into its zone by moving whole stacks, which keeps every other rule."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.packing.problem import Hold, Item

_MOST_MOVES = 40
_MOST_PIECES_FOR_STACKS = 400  # beyond this, pieces interlock and finding stacks is wasted work
_AXES = (("x", "length", "mirrored_x"), ("y", "width", "mirrored_y"))


class _Stack(NamedTuple):
    """Pieces that can move as one, and the rectangle of floor that is theirs alone."""

    members: np.ndarray
    low: tuple[int, int]
    size: tuple[int, int]


def balanced(placements: np.ndarray, items: Sequence[Item], hold: Hold) -> np.ndarray | None:
    """The load, as near the front wall as its balance allows; None if no way is found to balance it."""
    if not len(placements):
        return placements
    is_anchored = any(items[index].at is not None for index in set(placements["item"].tolist()))
    placements = placements if hold.margin or is_anchored else _in_order(placements, _walls(placements))
    if math.isinf(hold.offset_along) and math.isinf(hold.offset_across):
        return placements
    scales, moves = _Scales(placements, items, hold), _moves_around_fixed if is_anchored else _moves
    for _ in range(_MOST_MOVES):
        excess = scales.excess(placements)
        if excess == 0:
            return placements if is_anchored else scales.slid_into_zone(placements)
        better = next(
            (moved for moved in moves(placements, scales, hold) if scales.excess(moved) < excess - 1e-9), None
        )
        if better is None:
            break
        placements = better
    return None


class _Scales:
    """Weighs arrangements of the same pieces."""

    def __init__(self, placements: np.ndarray, items: Sequence[Item], hold: Hold) -> None:
        owners = placements["item"]
        self.weights = np.array([item.weight_g for item in items], float)[owners]
        self.fixed = np.array([item.at is not None for item in items])[owners]
        self._eccentric = np.array([_eccentricity(item) for item in items])[owners]
        self._sizes = (hold.length, hold.width)
        self.total = float(self.weights.sum())
        leverage = (self.total + hold.tare_g) / self.total if self.total else 1.0
        self._allowed = (hold.offset_along * leverage, hold.offset_across * leverage)

    def offset(self, placements: np.ndarray, axis: int) -> float:
        """Of the load's own centre of gravity from the middle of the hold."""
        low, size, mirrored = _AXES[axis]
        eccentric = np.where(placements["turned"], self._eccentric[:, 1 - axis], self._eccentric[:, axis])
        centres = placements[low] + placements[size] / 2 + np.where(placements[mirrored], -eccentric, eccentric)
        return float(self.weights @ centres) / self.total - self._sizes[axis] / 2 if self.total else 0.0

    def overshoot(self, placements: np.ndarray, axis: int, change: np.ndarray | float = 0.0) -> np.ndarray:
        """What sliding the whole load cannot mend, as a share of the hold, after a `change` to the offset."""
        low, size, _ = _AXES[axis]
        offset = self.offset(placements, axis) + change
        before, after = placements[low].min(), self._sizes[axis] - (placements[low] + placements[size]).max()
        if self.fixed.any():
            before = after = 0
        return (
            np.maximum(np.maximum(offset - before, -offset - after) - self._allowed[axis] - 0.25, 0) / self._sizes[axis]
        )

    def excess(self, placements: np.ndarray) -> float:
        return float(self.overshoot(placements, 0) + self.overshoot(placements, 1))

    def slid_into_zone(self, placements: np.ndarray) -> np.ndarray:
        slid = placements.copy()
        for axis, (low, size, _) in enumerate(_AXES):
            offset = self.offset(placements, axis)
            if abs(offset) > self._allowed[axis]:
                # Aim inside the zone, so that a small error in a stated weight does not put the load outside.
                wanted = round(math.copysign(abs(offset) - 0.8 * self._allowed[axis], -offset))
                after = self._sizes[axis] - int((slid[low] + slid[size]).max())
                slid[low] += max(-int(slid[low].min()), min(wanted, after))
        return slid


def _eccentricity(item: Item) -> tuple[float, float]:
    if item.shaping is None:
        return 0.0, 0.0
    return item.shaping.centre[0] - item.stances[0][0] / 2, item.shaping.centre[1] - item.stances[0][1] / 2


def _moves(placements: np.ndarray, scales: _Scales, hold: Hold) -> Iterator[np.ndarray]:
    """Other arrangements of the same pieces, the least disturbing first."""
    stacks = _stacks(placements) if len(placements) <= _MOST_PIECES_FOR_STACKS else []
    yield from _best_swaps(placements, stacks, scales, hold)
    walls = _walls(placements)
    for wall in walls:
        yield _mirrored(placements, wall.members, 1, 0, hold.width)
        yield _mirrored(placements, wall.members, 0, wall.low[0], wall.size[0])
    for first in range(len(walls)):
        for last in range(first + 1, len(walls)):
            yield _in_order(placements, walls[:first] + walls[first : last + 1][::-1] + walls[last + 1 :])
    for axis in (1, 0):
        yield from _pushes(
            placements, stacks, axis, scales.offset(placements, axis) < 0, (hold.length, hold.width)[axis]
        )


def _moves_around_fixed(placements: np.ndarray, scales: _Scales, hold: Hold) -> Iterator[np.ndarray]:
    stacks = _stacks(placements) if len(placements) <= _MOST_PIECES_FOR_STACKS else _walls(placements)
    free = [stack for stack in stacks if not scales.fixed[stack.members].any()]
    fixed = [stack for stack in stacks if scales.fixed[stack.members].any()]
    yield from _best_swaps(placements, free, scales, hold)
    for axis, extent in enumerate((hold.length, hold.width)):
        onwards = scales.offset(placements, axis) < 0
        yield from _pushes(placements, free, axis, onwards, extent, fixed)
        yield from _leaps(placements, free, stacks, axis, extent)


def _leaps(
    placements: np.ndarray, free: list[_Stack], stacks: list[_Stack], axis: int, extent: int
) -> Iterator[np.ndarray]:
    """A stack lifted to an empty stretch of its own lane, past whatever stands between."""
    other = 1 - axis
    for stack in free:
        start, end, size = stack.low[other], stack.low[other] + stack.size[other], stack.size[axis]
        lane = [s for s in stacks if s is not stack and s.low[other] < end and start < s.low[other] + s.size[other]]
        spans = [(s.low[axis], s.low[axis] + s.size[axis]) for s in lane]
        for at in sorted({0, extent - size, *(low - size for low, _ in spans), *(high for _, high in spans)}):
            if 0 <= at <= extent - size and all(at + size <= low or high <= at for low, high in spans):
                moved = placements.copy()
                moved[_AXES[axis][0]][stack.members] += at - stack.low[axis]
                yield moved


def _stack_of(placements: np.ndarray, members: np.ndarray) -> _Stack:
    pieces = placements.take(members)
    x, y = int(pieces["x"].min()), int(pieces["y"].min())
    size = int((pieces["x"] + pieces["length"]).max()) - x, int((pieces["y"] + pieces["width"]).max()) - y
    return _Stack(members, (x, y), size)


def _walls(placements: np.ndarray) -> list[_Stack]:
    """The load cut across wherever no piece is in the way."""
    order = np.argsort(placements["x"], kind="stable")
    starts = placements["x"][order]
    cuts = np.flatnonzero(starts[1:] >= np.maximum.accumulate(starts + placements["length"][order])[:-1]) + 1
    return [_stack_of(placements, members) for members in np.split(order, cuts)]


def _stacks(placements: np.ndarray) -> list[_Stack]:
    merged: list[tuple[int, int, int, int, list[int]]] = []
    for index, (x1, y1, length, width) in enumerate(placements[["x", "y", "length", "width"]].tolist()):
        x2, y2, members = x1 + length, y1 + width, [index]
        while hit := next((m for m in merged if m[0] < x2 and x1 < m[2] and m[1] < y2 and y1 < m[3]), None):
            merged.remove(hit)
            x1, y1, x2, y2, members = (
                min(x1, hit[0]),
                min(y1, hit[1]),
                max(x2, hit[2]),
                max(y2, hit[3]),
                hit[4] + members,
            )
        merged.append((x1, y1, x2, y2, members))
    return [_Stack(np.array(members), (x1, y1), (x2 - x1, y2 - y1)) for x1, y1, x2, y2, members in merged]


def _in_order(placements: np.ndarray, walls: list[_Stack]) -> np.ndarray:
    """The walls one after another from the front, with no gaps."""
    moved, x = placements.copy(), 0
    for wall in walls:
        moved["x"][wall.members] += x - wall.low[0]
        x += wall.size[0]
    return moved


def _mirrored(placements: np.ndarray, members: np.ndarray, axis: int, start: int, extent: int) -> np.ndarray:
    low, size, mirrored = _AXES[axis]
    moved = placements.copy()
    moved[low][members] = 2 * start + extent - placements[low][members] - placements[size][members]
    moved[mirrored][members] ^= True
    return moved


def _best_swaps(placements: np.ndarray, stacks: list[_Stack], scales: _Scales, hold: Hold) -> Iterator[np.ndarray]:
    """The most promising exchanges of two stacks with the same footprint."""
    if len(stacks) < 2 or not scales.total:
        return
    sizes = np.array([stack.size for stack in stacks])
    centres = np.array([stack.low for stack in stacks]) + sizes / 2
    weights = np.array([scales.weights[stack.members].sum() for stack in stacks]) / scales.total
    may_turn = sizes.max(axis=1) <= (hold.door_width or hold.width)
    alike = (sizes[:, None] == sizes).all(axis=2) | (sizes[:, None] == sizes[:, ::-1]).all(axis=2) & may_turn
    a, b = np.nonzero(np.triu(alike, 1))
    changes = (weights[a] - weights[b])[:, None] * (centres[b] - centres[a])
    excess = scales.overshoot(placements, 0, changes[:, 0]) + scales.overshoot(placements, 1, changes[:, 1])
    for pair in np.argsort(excess, kind="stable")[:3]:
        moved = placements.copy()
        _move_stack(moved, stacks[a[pair]], stacks[b[pair]])
        _move_stack(moved, stacks[b[pair]], stacks[a[pair]])
        yield moved


def _move_stack(placements: np.ndarray, stack: _Stack, place: _Stack) -> None:
    pieces = placements.take(stack.members)
    pieces["x"] -= stack.low[0]
    pieces["y"] -= stack.low[1]
    if stack.size != place.size:
        for along, across in zip(*_AXES, strict=True):
            pieces[along], pieces[across] = pieces[across].copy(), pieces[along].copy()
        pieces["turned"] ^= True
    pieces["x"] += place.low[0]
    pieces["y"] += place.low[1]
    placements[stack.members] = pieces


def _pushes(
    placements: np.ndarray, stacks: list[_Stack], axis: int, onwards: bool, extent: int, fixed: Sequence[_Stack] = ()
) -> Iterator[np.ndarray]:
    """One stack after another pushed as far as it goes along an axis."""
    other, moved = 1 - axis, placements
    pushed: list[tuple[_Stack, int]] = []  # with the face that the next stack meets, from the wall pushed towards

    def gap(stack: _Stack) -> int:
        return extent - stack.low[axis] - stack.size[axis] if onwards else stack.low[axis]

    for stack, is_fixed in sorted([(s, False) for s in stacks] + [(s, True) for s in fixed], key=lambda s: gap(s[0])):
        start, end = stack.low[other], stack.low[other] + stack.size[other]
        stop = max(
            (face for s, face in pushed if s.low[other] < end and start < s.low[other] + s.size[other]), default=0
        )
        stop = gap(stack) if is_fixed else stop
        pushed.append((stack, stop + stack.size[axis]))
        if gap(stack) > stop:
            moved = moved.copy()
            moved[_AXES[axis][0]][stack.members] += (gap(stack) - stop) * (1 if onwards else -1)
            yield moved
