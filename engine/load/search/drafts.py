"""Plans in the making, and how they compare."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.depart.timetable import Timetable, yard_request
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.problem.units import Pool
from engine.model.flow import Urgency, outward_yard, urgency
from engine.model.plan import Container
from engine.model.scenario import Scenario


class Draft(NamedTuple):
    containers: tuple[LoadedContainer, ...]
    waiting: Pool  # what found no room
    shortfall: tuple[int, ...]  # volume by urgency that does not leave, then that is not even loaded
    cost: float
    days: int

    @property
    def is_complete(self) -> bool:
        return not any(self.shortfall)

    def without(self, removed: Iterable[LoadedContainer]) -> list[LoadedContainer]:
        gone = set(removed)
        return [container for container in self.containers if container not in gone]


class DraftEvaluator:
    """Scores containers together with the best bookings that they allow."""

    def __init__(self, scenario: Scenario, timetable: Timetable) -> None:
        self._scenario, self._timetable = scenario, timetable
        self._yard = [yard_request(scenario, unit) for unit in outward_yard(scenario)]
        tiers = {urgency(scenario, line) for line in scenario.cargo.values()}
        self._tiers = sorted(tiers | {unit.urgency for unit in self._yard})

    def draft(self, containers: Iterable[LoadedContainer], waiting: Pool) -> Draft:
        stowed = tuple(containers)
        cost, days, stranded = sum(container.kind.cost for container in stowed), 0, Counter[Urgency]()
        if self._scenario.departures:
            schedule = self._timetable.book([*self._yard, *(container.slot_request for container in stowed)])
            for unit, departure in zip(self._yard, schedule.departures, strict=False):
                stranded[unit.urgency] += 0 if departure else unit.volume_mm3
            for container, departure in zip(stowed, schedule.departures[len(self._yard) :], strict=True):
                stranded.update({} if departure else _volumes(container.contents))
            by_time = self._scenario.settings.depart_by == "time"
            cost, days = (cost, schedule.longest_days) if by_time else (cost + schedule.cost, 0)
        unloaded = _volumes(waiting)
        shortfall = tuple(volumes[tier] for volumes in (unloaded + stranded, unloaded) for tier in self._tiers)
        return Draft(stowed, waiting, shortfall, round(cost, 6), days)


def _volumes(pool: Pool) -> Counter[Urgency]:
    volumes = Counter[Urgency]()
    for unit, count in pool.items():
        for tier, volume in unit.volumes.items():
            volumes[tier] += count * volume
    return volumes


def splits(containers: Iterable[LoadedContainer]) -> int:
    """Grows by one for each further container that a consignment is spread over."""
    return sum(len(container.consignments) for container in containers)


def untidiness(draft: Draft) -> tuple[float, ...]:
    """Decides between equally good drafts for the planner."""
    kept = sum(isinstance(container.origin, Container) for container in draft.containers)
    return (
        -kept,
        splits(draft.containers),
        len(draft.containers),
        sum(container.pallets for container in draft.containers),
    )


def evenness(draft: Draft) -> tuple[float, ...]:
    """Decides between equally good drafts for the search: the emptier one container, the sooner it can go."""
    fills = ((c.kind.cost, c.bulk / c.kind.volume_mm3) for c in draft.containers)
    return (round(sum(cost * math.sqrt(fill) for cost, fill in fills), 9),)


class ParetoFront:
    """The drafts that no other beats in both cost and days. One is chosen by Zhou's weighted objective."""

    def __init__(
        self, container_weight: float, tie_break: Callable[[Draft], tuple[float, ...]], most_days: int | None
    ) -> None:
        """With `most_days`, the choice is the cheapest that takes no longer."""
        self.drafts: list[Draft] = []
        self._weight, self._tie_break, self._most_days = container_weight, tie_break, most_days

    def offer(self, new: Draft) -> bool:
        """Takes the draft unless another is better."""
        if any(self._beats(old, new) for old in self.drafts):
            return False
        self.drafts = [old for old in self.drafts if not self._beats(new, old, or_equals=True)] + [new]
        return True

    def best(self) -> Draft:
        drafts, most = self.drafts, self._most_days
        if most is not None:
            return min(drafts, key=lambda draft: (max(draft.days, most), draft.cost))
        least_cost, least_days = min(draft.cost for draft in drafts) or 1.0, min(draft.days for draft in drafts) or 1

        def objective(draft: Draft) -> tuple[float, float]:
            return round(
                self._weight * draft.cost / least_cost + (1 - self._weight) * draft.days / least_days, 12
            ), draft.cost

        return min(drafts, key=objective)

    def _beats(self, a: Draft, b: Draft, or_equals: bool = False) -> bool:
        if a.shortfall != b.shortfall:
            return a.shortfall < b.shortfall
        if (a.cost, a.days) != (b.cost, b.days):
            return a.cost <= b.cost and a.days <= b.days
        return or_equals or self._tie_break(a) < self._tie_break(b)
