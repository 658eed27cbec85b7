"""Lists the orders in which a truck can drive a set of visits, the shortest first."""

import heapq
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

from engine.collect.kernels.records import HUB, NO_ROAD, Network
from engine.collect.problem.network import Route, hours_by_node, is_possible, starting_clock
from engine.model.road.trip_clock import Clock, advance


class _PartialRoute(NamedTuple):
    """The first stops of an order. These sort by how short they can become, and then the most advanced first."""

    least_total_m: int
    least_remaining_m: int
    stops: tuple[int, ...]
    clock: Clock


class ShortestOrders:
    """A best-first search. Held and Karp's table of shortest ways home guides it, and is shared by all sets."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._metres = net.distances.tolist()
        self._seconds = net.durations.tolist()
        self._hours = hours_by_node(net)
        self._way_home_m = cache(self._shortest_way_home_m)

    def routes(self, truck: int, nodes: frozenset[int]) -> Iterator[Route]:
        """The possible routes over just these visits. Each is found only when it is asked for."""
        if not self._may_share(truck, nodes):
            return
        heap = [_PartialRoute(0, 0, (), starting_clock(self._net, truck))]
        while heap:
            partial = heapq.heappop(heap)
            if partial.least_total_m >= NO_ROAD:
                return
            rest = nodes.difference(partial.stops)
            if not rest and is_possible(self._net, Route(truck, partial.stops)):
                yield Route(truck, partial.stops)

            here = partial.stops[-1] if partial.stops else HUB
            driven_m = partial.least_total_m - partial.least_remaining_m
            for node in rest:
                clock = advance(partial.clock, self._seconds[truck][here][node], self._hours[node])
                if clock.late_s or clock.arrives_s > self._hours[HUB].closes_s:
                    continue
                remaining_m = self._way_home_m(node, rest - {node})
                total_m = driven_m + self._metres[here][node] + remaining_m
                heapq.heappush(heap, _PartialRoute(total_m, remaining_m, (*partial.stops, node), clock))

    def _may_share(self, truck: int, nodes: frozenset[int]) -> bool:
        """Whether the visits could be in this truck together, in whatever order."""
        net = self._net
        limits = net.trucks[truck]
        return bool(
            limits["most_trips"] > 0
            and net.visits["weight"][list(nodes)].sum() <= limits["max_weight"]
            and net.visits["volume"][list(nodes)].sum() <= limits["volume"]
            and not any(net.conflicts[first, second] for first, second in combinations(nodes, 2))
        )

    def _shortest_way_home_m(self, here: int, rest: frozenset[int]) -> int:
        """From here over all the rest to the hub, whatever the hours."""
        metres_to = self._metres[here]
        if not rest:
            return metres_to[HUB]
        return min(metres_to[node] + self._way_home_m(node, rest - {node}) for node in rest)
