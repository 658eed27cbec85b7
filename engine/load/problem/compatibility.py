"""Which units may share a pallet or a container."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from engine.depart.timetable import Timetable
from engine.load.problem.units import Unit
from engine.model.scenario import Scenario, groups_of

_NO_DEPARTURE = frozenset([-1])  # units that no train takes may share with each other, and with no others
_MOST_UNITS_REMEMBERED = 1 << 16  # the search keeps building new pallets, so the cache needs a limit


class _Traits(NamedTuple):
    """All that decides with which others a unit may share."""

    segregated_groups: frozenset[str]
    departures: frozenset[int]  # those that deliver it in time


class ConflictGroups(NamedTuple):
    """Which units must be kept apart, as the packer is told it."""

    groups: list[int]  # for each unit
    conflicts: tuple[tuple[bool, ...], ...]  # for each two groups


class Compatibility:
    """Keeps segregated groups apart, and also units that no one departure delivers within `most_days`."""

    def __init__(self, scenario: Scenario, timetable: Timetable, most_days: float = math.inf) -> None:
        self._scenario = scenario
        self._timetable = timetable
        self._most_days = most_days
        self._segregated_groups: set[str] = set()
        for pair in scenario.clashes(groups_of(scenario.cargo.values())):
            self._segregated_groups |= {pair.group_a, pair.group_b}
        self._traits = lru_cache(maxsize=_MOST_UNITS_REMEMBERED)(self._find_traits)
        self._clash = cache(self._find_clash)

    def groups(self, units: Sequence[Unit]) -> ConflictGroups:
        """Puts units that have the same conflicts into one group, and tells which groups conflict."""
        traits_by_unit = [self._traits(unit) for unit in units]
        distinct = list(dict.fromkeys(traits_by_unit))
        clashes_of = {traits: self._clashes(traits, distinct) for traits in distinct}

        # Any one member speaks for its group.
        member_by_clashes = {clashes: traits for traits, clashes in clashes_of.items()}
        group_by_clashes = {clashes: group for group, clashes in enumerate(member_by_clashes)}
        members = list(member_by_clashes.values())
        return ConflictGroups(
            groups=[group_by_clashes[clashes_of[traits]] for traits in traits_by_unit],
            conflicts=tuple(self._clashes(member, members) for member in members),
        )

    def is_segregated(self, unit: Unit) -> bool:
        """Tells whether the unit holds cargo of a group that must be kept from some other."""
        return bool(self._traits(unit).segregated_groups)

    def allows(self, a: Unit, b: Unit) -> bool:
        return not self._clash(self._traits(a), self._traits(b))

    def _clashes(self, traits: _Traits, others: Sequence[_Traits]) -> tuple[bool, ...]:
        return tuple(self._clash(traits, other) for other in others)

    def _find_traits(self, unit: Unit) -> _Traits:
        segregated_groups = frozenset(groups_of(unit.lines)) & self._segregated_groups
        rides = self._timetable.rides(unit.lines)
        if not len(rides.departures):
            return _Traits(segregated_groups, _NO_DEPARTURE)
        # A unit that cannot keep the limit takes its fastest ride.
        is_in_time = rides.days <= max(self._most_days, rides.days.min())
        return _Traits(segregated_groups, frozenset(rides.departures[is_in_time].tolist()))

    def _find_clash(self, a: _Traits, b: _Traits) -> bool:
        if a.departures.isdisjoint(b.departures):
            return True
        return self._scenario.clash(a.segregated_groups | b.segregated_groups) is not None
