"""Finds routes for visits whose pieces cannot be stowed alone, but can on another stop's cargo."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route, is_possible
from engine.runtime.control import RunControl

_EFFORT = 3  # low, since very many routes are tried


def with_supporting_stops(
    net: Network, loads: Loads, routes: Sequence[Route], rng: random.Random, control: RunControl
) -> list[Route]:
    """These routes, and one more for each such visit that finds supporting stops among the visits that they leave."""
    found = list(routes)
    for visit in range(1, len(net.visits)):
        fits_alone = any(loads.is_proven(Route(truck, (visit,))) for truck in range(len(net.trucks)))
        if not fits_alone:
            route = _route_with_support(net, loads, visit, found, rng, control)
            if route:
                found.append(route)
    return found


def _route_with_support(
    net: Network, loads: Loads, visit: int, routes: list[Route], rng: random.Random, control: RunControl
) -> Route | None:
    served: set[int] = set()
    for route in routes:
        served.update(route.stops)
    others = [node for node in net.neighbours[visit].tolist() if node != visit and node not in served]
    trips = Counter(route.truck for route in routes)
    spare_trucks = [truck for truck, limit in enumerate(net.trucks["most_trips"]) if trips[truck] < limit]
    for stops in _orders_with_others(visit, others):
        for truck in spare_trucks:
            if control.expired or visit in served:
                return None
            route = Route(truck, stops)
            if is_possible(net, route) and loads.fits(route, _EFFORT, rng, control.halt):
                return route
    return None


def _orders_with_others(visit: int, others: list[int]) -> Iterator[tuple[int, ...]]:
    """With one other visit, then with two, the nearest first."""
    for other in others:
        yield from permutations((other, visit))
    for number, other in enumerate(others):
        for nearer in others[:number]:
            yield from permutations((nearer, other, visit))
