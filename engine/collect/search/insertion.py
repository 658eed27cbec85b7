"""Keeps the changes to earlier routes small: inserts new visits, and takes back changes that gain too little."""

import random
from collections.abc import Sequence
from typing import NamedTuple

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import (
    Route,
    absent_visits,
    cost_of,
    is_possible,
    spare_trucks,
    total_cost,
    trips_by_truck,
)
from engine.model.cargo_exchanges import trades
from engine.runtime.control import RunControl

INSERTION_EFFORT = 4  # of the packer: more than an ordinary try, since a fit saves changing other routes
_MOST_INSERTED = 40  # the search places more visits than this both faster and better
_MOST_LOADS_TRIED = 8  # for one visit
_COST_ROUNDING = 1e-9


class _Insertion(NamedTuple):
    """A way to make one more visit. These sort by cost."""

    added_cost: float
    number: int  # of the route that it replaces; one past the last for a new route
    route: Route


def with_absent_inserted(net: Network, loads: Loads, start: Sequence[Route], control: RunControl) -> list[Route]:
    """Each visit that the routes lack goes where it costs least, and no other stop moves. Too many stay absent."""
    routes = list(start)
    absent = absent_visits(net, routes)
    if len(absent) > _MOST_INSERTED:
        return routes
    rng = random.Random(control.seed)
    penalties = net.visits["penalty"]
    for visit in sorted(absent, key=lambda visit: -penalties[visit]):
        control.raise_if_cancelled()
        loads_tried = 0
        for _, number, route in sorted(_insertions(net, routes, visit)):
            may_try = loads_tried < _MOST_LOADS_TRIED or loads.is_proven(route)
            if not (may_try and is_possible(net, route)):
                continue
            loads_tried += 1
            if loads.fits(route, INSERTION_EFFORT, rng, control.halt):
                routes[number : number + 1] = [route]
                break
    return routes


def _insertions(net: Network, routes: list[Route], visit: int) -> list[_Insertion]:
    """The visit at each position of each route, and alone in each type of truck that has a trip to spare."""
    insertions = []
    for number, old in enumerate(routes):
        old_cost = cost_of(net, old)
        for position in range(len(old.stops) + 1):
            route = old.with_visit(visit, position)
            insertions.append(_Insertion(cost_of(net, route) - old_cost, number, route))
    for truck in spare_trucks(net, trips_by_truck(routes)):
        route = Route(truck, (visit,))
        insertions.append(_Insertion(cost_of(net, route), len(routes), route))
    return insertions


def least_changed(net: Network, start: Sequence[Route], found: Sequence[Route], least_gain: float) -> list[Route]:
    """The routes found, with those of `start` put back wherever the change saves no more than this share."""
    routes = list(found)
    for old, new in trades(start, found, lambda route: route.stops):
        if absent_visits(net, old) != absent_visits(net, new):
            continue
        if total_cost(net, new) < (1 - least_gain) * total_cost(net, old) - _COST_ROUNDING:
            continue
        restored = [route for route in routes if route not in new] + old
        trips_used = trips_by_truck(restored)
        if all(trips <= net.trucks["most_trips"][truck] for truck, trips in trips_used.items()):
            routes = restored
    return routes
