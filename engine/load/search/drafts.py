"""Drafts, which are the load stage's plans in the making, and the figures by which they compare."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from engine.depart.slot_requests import yard_requests
from engine.depart.timetable import Allocation, Timetable
from engine.load.containers.loaded_container import LoadedContainer, total_cost
from engine.load.problem.bounds import COST_DIGITS
from engine.load.problem.units import Pool
from engine.model.flow import Urgency, urgency
from engine.model.scenario import Scenario

_EVENNESS_DIGITS = 9  # so that the order of adding up decides nothing


class Draft(NamedTuple):
    """Loaded containers, with what they come to under the best bookings that they allow."""

    containers: tuple[LoadedContainer, ...]
    waiting: Pool  # what found no room
    shortfall: tuple[int, ...]  # the volume that does not leave, most urgent first; then that which is not even loaded
    cost: float
    days: int  # the longest transport time; 0 where time does not count

    @property
    def is_complete(self) -> bool:
        """Tells whether all cargo is loaded and leaves."""
        return not any(self.shortfall)

    def without(self, removed: Iterable[LoadedContainer]) -> list[LoadedContainer]:
        gone = set(removed)
        return [container for container in self.containers if container not in gone]


class DraftEvaluator:
    """Makes a draft of some containers, by booking them on departures beside the yard's units."""

    def __init__(self, scenario: Scenario, timetable: Timetable) -> None:
        self._scenario = scenario
        self._timetable = timetable
        self._yard_requests = yard_requests(scenario)
        urgencies = {urgency(scenario, line) for line in scenario.cargo.values()}
        urgencies.update(request.urgency for request in self._yard_requests)
        self._urgencies = sorted(urgencies)

    def draft(self, containers: Iterable[LoadedContainer], waiting: Pool) -> Draft:
        loaded = tuple(containers)
        cost = total_cost(loaded)
        days = 0
        not_loaded = _volumes_by_urgency(waiting)
        not_leaving = not_loaded

        if self._scenario.departures:
            requests = self._yard_requests + [container.slot_request for container in loaded]
            allocation = self._timetable.book(requests)
            not_leaving = not_loaded + self._not_booked(loaded, allocation)
            if self._scenario.settings.depart_by == "time":
                days = allocation.longest_days
            else:
                cost += allocation.cost

        shortfall = [not_leaving[level] for level in self._urgencies]
        shortfall += [not_loaded[level] for level in self._urgencies]
        return Draft(loaded, waiting, tuple(shortfall), round(cost, COST_DIGITS), days)

    def _not_booked(self, containers: tuple[LoadedContainer, ...], allocation: Allocation) -> Counter[Urgency]:
        """Adds up the volume in the yard units and containers that got no departure."""
        yard_size = len(self._yard_requests)
        volumes = Counter[Urgency]()
        for request, departure in zip(self._yard_requests, allocation.departures[:yard_size], strict=True):
            if not departure:
                volumes[request.urgency] += request.volume_mm3
        for container, departure in zip(containers, allocation.departures[yard_size:], strict=True):
            if not departure:
                volumes.update(_volumes_by_urgency(container.contents))
        return volumes


def _volumes_by_urgency(pool: Pool) -> Counter[Urgency]:
    volumes = Counter[Urgency]()
    for unit, count in pool.items():
        for level, volume in unit.volumes.items():
            volumes[level] += count * volume
    return volumes


def consignment_parts(containers: Iterable[LoadedContainer]) -> int:
    """Counts each consignment once for each container that holds some of it."""
    return sum(len(container.consignments) for container in containers)


def untidiness(draft: Draft) -> tuple[float, ...]:
    """Breaks ties for the planner, who wants few changes, whole consignments, few containers and few pallets."""
    kept = sum(container.is_kept for container in draft.containers)
    pallets = sum(container.pallets for container in draft.containers)
    return -kept, consignment_parts(draft.containers), len(draft.containers), pallets


def evenness(draft: Draft) -> tuple[float, ...]:
    """Breaks ties for the search, which wants uneven loads: the emptier one container is, the sooner it can go."""
    weighted = sum(container.cost * math.sqrt(container.fullness) for container in draft.containers)
    return (round(weighted, _EVENNESS_DIGITS),)


def score(draft: Draft) -> tuple:
    """Returns all the figures that matter to the planner. Drafts with the same score are equally good."""
    return draft.shortfall, draft.cost, draft.days, untidiness(draft)
