"""Keeps the changes to earlier routes small."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route, cost_of, is_possible
from engine.model.cargo_exchanges import trades
from engine.runtime.control import RunControl

EFFORT = 4
_MOST_INSERTED, _MOST_PACKED = 40, 8


def with_the_rest(net: Network, loads: Loads, start: Sequence[Route], control: RunControl) -> list[Route]:
    """Each visit that the routes lack goes where it costs least; no other stop moves. Many are left to the search."""
    routes, rng = list(start), random.Random(control.seed)
    absent = set(range(1, len(net.visits))).difference(*(route.stops for route in routes))
    for visit in sorted(absent, key=lambda node: -net.visits["penalty"][node]) if len(absent) <= _MOST_INSERTED else ():
        control.raise_if_cancelled()
        packed = 0
        for _, number, route in sorted(_insertions(net, routes, visit)):
            if (packed < _MOST_PACKED or loads.is_proven(route)) and is_possible(net, route):
                packed += 1
                if loads.fits(route, EFFORT, rng, control.halt):
                    routes[number : number + 1] = [route]
                    break
    return routes


def _insertions(net: Network, routes: list[Route], visit: int) -> Iterator[tuple[float, int, Route]]:
    for number, old in enumerate(routes):
        before = cost_of(net, old)
        for at in range(len(old.stops) + 1):
            route = Route(old.truck, (*old.stops[:at], visit, *old.stops[at:]))
            yield cost_of(net, route) - before, number, route
    used = Counter(route.truck for route in routes)
    for route in (
        Route(truck, (visit,)) for truck in range(len(net.trucks)) if used[truck] < net.trucks["limit"][truck]
    ):
        yield cost_of(net, route), len(routes), route


def least_changed(net: Network, start: Sequence[Route], found: Sequence[Route], least_gain: float) -> list[Route]:
    """Of the routes found, only those that save more than this share of what the ones they replace cost."""
    routes = list(found)
    for old, new in trades(start, found, lambda route: route.stops):
        visits, costs = (
            [sorted(node for route in side for node in route.stops) for side in (old, new)],
            [sum(cost_of(net, route) for route in side) for side in (old, new)],
        )
        restored = [*(route for route in routes if route not in new), *old]
        used = Counter(route.truck for route in restored)
        is_within_fleet = all(count <= net.trucks["limit"][truck] for truck, count in used.items())
        if visits[0] == visits[1] and costs[1] >= (1 - least_gain) * costs[0] - 1e-9 and is_within_fleet:
            routes = restored
    return routes
