"""The network in which booking is a minimum-cost flow.

One unit of flow starts at each request. It reaches the sink through a departure, whose arc is as wide as its slots.
If the rail unit stays behind, its flow goes through the node of its rank of priority instead.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from engine.depart.slot_requests import SlotRequest

_LARGEST_ARC_COST = 1e13  # the solver multiplies costs by the number of nodes, and must not overflow
_FINEST_MONEY_STEP = 0.001  # the solver needs whole numbers, so costs are counted in steps


class Rides(NamedTuple):
    """The departures that can take a rail unit. Each column has an entry for each of them."""

    departures: np.ndarray  # their numbers in the timetable
    days: np.ndarray  # the transport time
    costs: np.ndarray


class FlowNetwork:
    """The rides of all requests, numbered through, and the flows that choose among them."""

    def __init__(self, requests: Sequence[SlotRequest], rides: Sequence[Rides], slots: np.ndarray) -> None:
        """Takes the rides of each request, and the free slots of each departure."""
        # By ride:
        self.requests = np.repeat(np.arange(len(requests)), [len(own.departures) for own in rides])
        self.departures = np.concatenate([own.departures for own in rides])
        self.days = np.concatenate([own.days for own in rides])
        self.costs = np.concatenate([own.costs for own in rides])

        self._slots = slots
        self._ranks = _priority_ranks(requests)
        self._may_stay = np.bincount(self._ranks)  # by rank, how many may stay behind
        self._settle_how_many_stay()

    def _settle_how_many_stay(self) -> None:
        """Lets no more of each rank stay behind than must.

        The sets of requests that can all leave form a matroid. So any penalties that rise with the rank give the one
        best number to stay behind in each rank, and later flows need only keep to those numbers.
        """
        all_rides = np.ones(len(self.days), bool)
        taken = self._solve(all_rides, np.zeros_like(self.days), penalty_per_rank=1)
        leaving = np.bincount(self._ranks[self.requests[taken]], minlength=len(self._may_stay))
        self._may_stay = self._may_stay - leaving

    def shortest_longest_time(self) -> int:
        """Finds by bisection the least limit on the transport time under which no more need stay behind."""
        times = np.unique(self.days)
        if not len(times):
            return 0
        low = 0
        high = len(times) - 1
        while low < high:
            middle = (low + high) // 2
            if self._solve(self.days <= times[middle], np.zeros_like(self.days)) is None:
                low = middle + 1
            else:
                high = middle
        return int(times[low])

    def cheapest(self, is_usable: np.ndarray, is_change: np.ndarray) -> np.ndarray:
        """Returns the numbers of the usable rides that together cost least."""
        tie_breaks = self._tie_breaks(is_change)
        step_cost = int(tie_breaks.max(initial=0)) * len(self._ranks) + 1  # outweighs all tie-breaks together
        money_step = max(_FINEST_MONEY_STEP, float(self.costs.max(initial=0)) * step_cost / _LARGEST_ARC_COST)
        money_steps = np.rint(self.costs / money_step).astype(np.int64)
        taken = self._solve(is_usable, money_steps * step_cost + tie_breaks)
        assert taken is not None
        return taken

    def _tie_breaks(self, is_change: np.ndarray) -> np.ndarray:
        """Prices each ride so that changes are avoided, and then the longest waits are shortened first."""
        shortest = self.days.min() if len(self.days) else 0
        prices = (self.days - shortest) ** 2
        if not is_change.all():
            prices[is_change] += 2 * prices.max(initial=0) + 1  # more than two rail units gain by changing places
        return prices

    def _solve(self, is_usable: np.ndarray, ride_costs: np.ndarray, penalty_per_rank: int = 0) -> np.ndarray | None:
        """Returns the numbers of the rides in a cheapest flow, or None if there is no flow."""
        # The nodes are the requests, then the departures, then the ranks, and last the sink.
        request_count = len(self._ranks)
        first_departure = request_count
        first_rank = first_departure + len(self._slots)
        sink = first_rank + len(self._may_stay)
        request_nodes = np.arange(request_count)
        usable = np.flatnonzero(is_usable)

        flow = SimpleMinCostFlow()
        ride_arcs = flow.add_arcs_with_capacity_and_unit_cost(
            self.requests[usable],
            first_departure + self.departures[usable],
            np.ones(len(usable), np.int64),
            ride_costs[usable],
        )
        # Staying behind.
        flow.add_arcs_with_capacity_and_unit_cost(
            request_nodes,
            first_rank + self._ranks,
            np.ones(request_count, np.int64),
            penalty_per_rank * (self._ranks + 1),
        )
        # From the departures and the ranks to the sink.
        capacities = np.concatenate([self._slots, self._may_stay])
        flow.add_arcs_with_capacity_and_unit_cost(
            np.arange(first_departure, sink),
            np.full(len(capacities), sink),
            capacities,
            np.zeros(len(capacities), np.int64),
        )
        flow.set_nodes_supplies(request_nodes, np.ones(request_count, np.int64))
        flow.set_node_supply(sink, -request_count)

        if flow.solve() != flow.OPTIMAL:
            return None
        return usable[flow.flows(ride_arcs) > 0]


def _priority_ranks(requests: Sequence[SlotRequest]) -> np.ndarray:
    """Returns a rank for each request. It is higher for the more urgent, and among those for the fuller."""
    priorities = [(request.urgency, -request.volume_mm3) for request in requests]
    least_first = sorted(set(priorities), reverse=True)
    rank_of = {priority: rank for rank, priority in enumerate(least_first)}
    return np.array([rank_of[priority] for priority in priorities])
