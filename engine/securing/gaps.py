"""The gaps between a load's units in one direction, and the play that they add up to."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from engine.model.loads.handling import GRIP_MM
from engine.securing.cuboids import Cuboids
from engine.securing.stowage import WALL, Stowage

_UNITS_AT_ONCE = 256  # so many are compared with all others in one batch, which keeps the memory small


class Gap(NamedTuple):
    """The distance between two units that face each other, or between a unit and a wall."""

    before: int
    after: int
    start: int
    end: int

    @property
    def width(self) -> int:
        return max(self.end - self.start, 0)  # the outlines of nested drums overlap


class Play(NamedTuple):
    """How far each unit can slide, pushing others before it. The lists end with a 0 for the `WALL`."""

    backward: list[float]
    forward: list[float]
    narrowed: dict[Gap, int]  # what is left of the gaps that have an item in them

    def slack(self, gap: Gap) -> int:
        return self.narrowed.get(gap, gap.width)

    def of(self, unit: int) -> float:
        return self.backward[unit] + self.forward[unit]


class Chains(NamedTuple):
    """For each unit, the first gap of its cheapest way to each wall; None where there is no way."""

    backward: list[Gap | None]
    forward: list[Gap | None]

    def through(self, unit: int) -> list[Gap]:
        """The gaps from wall to wall; none if either wall is out of reach."""
        chain = []
        reached = unit
        while reached != WALL:
            gap = self.backward[reached]
            if gap is None:
                return []
            chain.append(gap)
            reached = gap.before
        reached = unit
        while reached != WALL:
            gap = self.forward[reached]
            if gap is None:
                return []
            chain.append(gap)
            reached = gap.after
        return chain


class Gaps:
    """A graph whose nodes are the units. A unit's play is the shortest path from wall to wall that passes it."""

    def __init__(self, stowage: Stowage) -> None:
        self._count = len(stowage.units)
        self.all = list(_gaps(stowage))
        self.behind: list[list[Gap]] = [[] for _ in range(self._count + 1)]
        self.ahead: list[list[Gap]] = [[] for _ in range(self._count + 1)]
        for gap in self.all:
            self.behind[gap.after].append(gap)
            self.ahead[gap.before].append(gap)
        self._in_order: list[int] = np.argsort(stowage.outlines.start, kind="stable").tolist()

    def play(self) -> Play:
        """With nothing in the gaps."""
        backward, forward, _chains = self._shortest_paths(lambda gap: gap.width)
        return Play(backward, forward, {})

    def cheapest_chains(self, cost: Callable[[Gap], float]) -> Chains:
        _backward, _forward, chains = self._shortest_paths(cost)
        return chains

    def narrowed(self, play: Play, slacks: Mapping[Gap, int]) -> Play:
        """The play once these gaps have only so much slack. Only the units that gain by it are looked at again."""
        new = Play(list(play.backward), list(play.forward), {**play.narrowed, **slacks})
        waiting = list(slacks)
        for gap in waiting:
            distance = new.backward[gap.before] + new.slack(gap)
            if distance < new.backward[gap.after]:
                new.backward[gap.after] = distance
                waiting += self.ahead[gap.after]
        waiting = list(slacks)
        for gap in waiting:
            distance = new.forward[gap.after] + new.slack(gap)
            if distance < new.forward[gap.before]:
                new.forward[gap.before] = distance
                waiting += self.behind[gap.before]
        return new

    def _shortest_paths(self, cost: Callable[[Gap], float]) -> tuple[list[float], list[float], Chains]:
        """Each unit's distance from the wall behind it and from the wall ahead, and the ways there."""
        costs = {gap: cost(gap) for gap in self.all}
        backward = [math.inf] * self._count + [0.0]
        forward = list(backward)
        chains = Chains([None] * self._count, [None] * self._count)
        for unit in self._in_order:
            for gap in self.behind[unit]:
                distance = backward[gap.before] + costs[gap]
                if distance < backward[unit]:
                    backward[unit] = distance
                    chains.backward[unit] = gap
        for unit in reversed(self._in_order):
            for gap in self.ahead[unit]:
                distance = forward[gap.after] + costs[gap]
                if distance < forward[unit]:
                    forward[unit] = distance
                    chains.forward[unit] = gap
        return backward, forward, chains


def _gaps(stowage: Stowage) -> Iterator[Gap]:
    """The gaps that matter: all those within the void, and each unit's nearest on either side."""
    outlines = stowage.outlines
    room = stowage.room
    before, after = _facing_pairs(outlines)
    widths = (outlines.start[after] - outlines.end[before]).clip(min=0)

    to_wall_behind = outlines.start - room.start
    to_wall_ahead = room.end - outlines.end
    nearest_behind = to_wall_behind.copy()
    nearest_ahead = to_wall_ahead.copy()
    np.minimum.at(nearest_behind, after, widths)
    np.minimum.at(nearest_ahead, before, widths)
    limit_behind = nearest_behind.clip(min=stowage.void_mm)
    limit_ahead = nearest_ahead.clip(min=stowage.void_mm)

    matters = (widths <= limit_behind[after]) | (widths <= limit_ahead[before])
    for first, second in zip(before[matters].tolist(), after[matters].tolist(), strict=True):
        yield Gap(first, second, outlines.each[first].end, outlines.each[second].start)
    for unit in np.flatnonzero(to_wall_behind <= limit_behind).tolist():
        yield Gap(WALL, unit, room.start, outlines.each[unit].start)
    for unit in np.flatnonzero(to_wall_ahead <= limit_ahead).tolist():
        yield Gap(unit, WALL, outlines.each[unit].end, room.end)


def _facing_pairs(outlines: Cuboids) -> tuple[np.ndarray, np.ndarray]:
    """All pairs that could push each other, however far apart: an array of those before, and one of those after."""
    befores = []
    afters = []
    for first in range(0, len(outlines.each), _UNITS_AT_ONCE):
        batch = slice(first, first + _UNITS_AT_ONCE)
        is_in_line = (outlines.left[batch, None] < outlines.right) & (outlines.right[batch, None] > outlines.left)
        is_in_line &= (outlines.bottom[batch, None] < outlines.top) & (outlines.top[batch, None] > outlines.bottom)
        before, after = np.nonzero(is_in_line & (outlines.start[batch, None] < outlines.start))
        befores.append(before + first)
        afters.append(after)
    before = np.concatenate(befores)
    after = np.concatenate(afters)

    grips = np.ones(len(before), dtype=bool)
    for low, high in ((outlines.left, outlines.right), (outlines.bottom, outlines.top)):
        needed = (high - low).clip(max=GRIP_MM)
        shared = np.minimum(high[before], high[after]) - np.maximum(low[before], low[after])
        grips &= shared >= np.minimum(needed[before], needed[after])
    return before[grips], after[grips]
