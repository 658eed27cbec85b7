"""Books units on departures exactly, as flows through a network of units, departures and the yard."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from engine.model.flow import Urgency, journey, urgency
from engine.model.scenario import Cargo, Scenario, YardUnit

_M3_PER_FOOT = 1.65  # of a yard unit, whose contents are not known
_LARGEST_ARC_COST = 1e13  # the solver multiplies costs by the number of nodes


class SlotRequest(NamedTuple):
    """A unit that wants a slot."""

    lines: tuple[Cargo | YardUnit, ...]
    urgency: Urgency
    volume_mm3: int


def slot_request(scenario: Scenario, lines: tuple[Cargo | YardUnit, ...], volume_mm3: int) -> SlotRequest:
    return SlotRequest(lines, min(urgency(scenario, line) for line in lines), volume_mm3)


def yard_request(scenario: Scenario, unit: YardUnit) -> SlotRequest:
    return slot_request(scenario, (unit,), round(unit.size_ft * _M3_PER_FOOT * 1e9) if unit.state == "loaded" else 1)


class Allocation(NamedTuple):
    departures: list[str | None]  # for each passenger
    longest_days: int
    cost: float


class Timetable:
    """When slots run out, the most urgent go, then the fullest. Within that, the setting `depart_by` decides."""

    def __init__(self, scenario: Scenario, taken: Mapping[str, int] | None = None) -> None:
        self._scenario = scenario
        self.names = sorted(scenario.departures, key=lambda name: (scenario.departures[name][0].day, name))
        slots = ((scenario.departures[name][0].slots, (taken or {}).get(name, 0)) for name in self.names)
        self.slots = np.array([1 << 30 if most is None else max(0, most - used) for most, used in slots], np.int64)
        self._rides: dict[tuple, np.ndarray] = {}

    def rides(self, lines: tuple[Cargo | YardUnit, ...]) -> np.ndarray:
        """A row for each departure that can take these together: its number, the transport days and the cost."""
        ready = [line.ready_day for line in lines]
        dues = sorted(
            (line.due_day, line.detention_per_day)
            for line in lines
            if line.due_day is not None and line.detention_per_day
        )
        key = (lines[0].destination, min(ready), max(ready), *dues)
        if key not in self._rides:
            rows = []
            for number, name in enumerate(self.names):
                service = self._scenario.service(name, lines[0].destination)
                if service and service.day >= max(0, *ready) and self.slots[number]:
                    ride = journey(self._scenario, lines, service)
                    rows.append((number, ride.transport_days, ride.cost))
            self._rides[key] = np.array(rows, float).reshape(-1, 3)
        return self._rides[key]

    def book(self, requests: Sequence[SlotRequest], days_allowed: int = 0, wishes: Sequence[str] = ()) -> Allocation:
        """`days_allowed` is a transport time that some other unit takes anyway, so that nothing is gained below it.

        `wishes` are the passengers' earlier departures, or blanks. They keep them unless something is gained.
        """
        if not requests:
            return Allocation([], 0, 0.0)
        rides = [self.rides(each.lines) for each in requests]
        network = _Network(requests, rides, self.slots)
        usable = np.ones(len(network.days), bool)
        if self._scenario.settings.depart_by == "time":
            usable = network.days <= max(network.shortest_longest_time(), days_allowed)
        wished = np.array([self.names.index(name) if name else -1 for name in wishes] or [-1] * len(requests))
        chosen = network.cheapest(usable, wished[network.riders] != network.departures)
        departures: list[str | None] = [None] * len(requests)
        for rider, departure in zip(network.riders[chosen].tolist(), network.departures[chosen].tolist(), strict=True):
            departures[rider] = self.names[departure]
        return Allocation(departures, int(network.days[chosen].max(initial=0)), float(network.costs[chosen].sum()))


class _Network:
    """Each passenger flows to the sink through a departure or, if it stays behind, through its rank of priority."""

    def __init__(self, requests: Sequence[SlotRequest], rides: list[np.ndarray], slots: np.ndarray) -> None:
        table = np.concatenate(rides)
        self.riders = np.repeat(np.arange(len(requests)), [len(rows) for rows in rides])
        self.departures, self.days, self.costs = table[:, 0].astype(np.int64), table[:, 1].astype(np.int64), table[:, 2]
        priorities = [(each.urgency, -each.volume_mm3) for each in requests]
        rank_of = {priority: rank for rank, priority in enumerate(sorted(set(priorities), reverse=True))}
        self._ranks = np.array([rank_of[priority] for priority in priorities])
        self._slots = slots
        # The sets of passengers that can all leave form a matroid. So any penalties that rise with the rank give
        # the one best number to stay behind in each rank, and later steps need only keep to those numbers.
        self._staying = np.bincount(self._ranks)
        everything, free = np.ones(len(self.days), bool), np.zeros(len(self.days), np.int64)
        leaving = self.riders[self._solve(everything, free, penalty=1)]
        self._staying = self._staying - np.bincount(self._ranks[leaving], minlength=len(self._staying))

    def shortest_longest_time(self) -> int:
        times = np.unique(self.days)
        low, high = 0, len(times) - 1
        while low < high:
            middle = (low + high) // 2
            if self._solve(self.days <= times[middle], np.zeros_like(self.days)) is None:
                low = middle + 1
            else:
                high = middle
        return int(times[low]) if len(times) else 0

    def cheapest(self, usable: np.ndarray, is_change: np.ndarray) -> np.ndarray:
        """Among equal costs, changes are avoided, and then the longest waits are shortened first."""
        waits = (self.days - (self.days.min() if len(self.days) else 0)) ** 2
        waits += is_change * (2 * waits.max(initial=0) + 1) * (not is_change.all())
        scale = int(waits.max(initial=0)) * len(self._ranks) + 1
        money_unit = max(0.001, float(self.costs.max(initial=0)) * scale / _LARGEST_ARC_COST)
        chosen = self._solve(usable, np.rint(self.costs / money_unit).astype(np.int64) * scale + waits)
        assert chosen is not None
        return chosen

    def _solve(self, usable: np.ndarray, costs: np.ndarray, penalty: int = 0) -> np.ndarray | None:
        """The rides taken in a cheapest flow, or None if there is no flow."""
        requests, departures, ranks = len(self._ranks), len(self._slots), len(self._staying)
        sink, rides = requests + departures + ranks, np.flatnonzero(usable)
        tails = np.concatenate([self.riders[rides], np.arange(sink)])
        onwards = requests + self.departures[rides], requests + departures + self._ranks
        heads = np.concatenate([*onwards, np.full(departures + ranks, sink)])
        capacities = np.concatenate([np.ones(len(rides) + requests, np.int64), self._slots, self._staying])
        prices = np.concatenate([costs[rides], penalty * (self._ranks + 1), np.zeros(departures + ranks, np.int64)])
        flow = SimpleMinCostFlow()
        arcs = flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, prices)
        flow.set_nodes_supplies(np.append(np.arange(requests), sink), np.append(np.ones(requests, np.int64), -requests))
        return rides[flow.flows(arcs[: len(rides)]) > 0] if flow.solve() == flow.OPTIMAL else None
