"""Which units may share a pallet or a container."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from engine.depart.timetable import Timetable
from engine.load.problem.units import Unit
from engine.model.scenario import Scenario

_NO_DEPARTURE = frozenset([-1])

Traits = tuple[frozenset[str], frozenset[int]]  # segregated groups, and the departures that would do


class Compatibility:
    """Keeps segregated groups apart, and units that no one departure delivers within `days`."""

    def __init__(self, scenario: Scenario, timetable: Timetable, days: float = math.inf) -> None:
        self.days = days
        self._scenario, self._timetable = scenario, timetable
        self._segregated = {group for pair in scenario.segregation for group in (pair.group_a, pair.group_b)}
        self._traits = lru_cache(maxsize=1 << 16)(self._find_traits)
        self._clashes = lru_cache(maxsize=None)(self._find_clash)

    def groups(self, units: Sequence[Unit]) -> tuple[list[int], tuple[tuple[bool, ...], ...]]:
        """A group for each unit, and which groups conflict. Units with the same conflicts are one group."""
        traits = [self._traits(unit) for unit in units]
        distinct = list(dict.fromkeys(traits))
        clashes = {a: tuple(self._clashes(a, b) for b in distinct) for a in distinct}
        samples = {row: each for each, row in clashes.items()}
        numbers = {row: number for number, row in enumerate(samples)}
        conflicts = tuple(tuple(self._clashes(a, b) for b in samples.values()) for a in samples.values())
        return [numbers[clashes[each]] for each in traits], conflicts

    def is_segregated(self, unit: Unit) -> bool:
        return bool(self._traits(unit)[0])

    def allows(self, a: Unit, b: Unit) -> bool:
        return not self._clashes(self._traits(a), self._traits(b))

    def _find_traits(self, unit: Unit) -> Traits:
        rides = self._timetable.rides(unit.lines)
        in_time = rides[:, 1] <= max(self.days, rides[:, 1].min(initial=np.inf))
        departures = frozenset(rides[in_time, 0].astype(int).tolist())
        return frozenset(line.group for line in unit.lines) & self._segregated, departures or _NO_DEPARTURE

    def _find_clash(self, a: Traits, b: Traits) -> bool:
        return a[1].isdisjoint(b[1]) or self._scenario.clash(a[0] | b[0]) is not None
