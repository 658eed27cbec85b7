"""Clarke and Wright's savings, as Liu, Luo and Zhao plan their routes."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.collect.auto import plan_with
from engine.collect.kernels.records import HUB, Network
from engine.collect.problem.network import Route, trips_by_truck
from engine.collect.search.routing_problem import FoundRoutes, LoadCheck, RoutingProblem
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

PLAIN_SHAPE = 1  # the weight of the joining leg in Clarke and Wright's own savings


def plan(scenario: Scenario, earlier: Plan, control: RunControl, shape: float) -> Plan:
    return plan_with(partial(_find_routes, shape=shape), "savings", scenario, earlier, control)


def _find_routes(problem: RoutingProblem, shape: float) -> FoundRoutes:
    return FoundRoutes(savings_routes(problem, shape, problem.fits))


def savings_routes(problem: RoutingProblem, shape: float, fits: LoadCheck) -> list[Route]:
    """From a route for each visit, joins the ends of routes in the order of the distance that this saves."""
    route_of = {route.stops[0]: route for route in problem.direct_routes()}
    trips_used = Counter[int]()  # by the joined routes; the direct ones get the trucks that are left
    for last, first in _pairs_by_saving(problem.net, shape):
        if problem.control.expired:
            break
        front = route_of.get(last)
        back = route_of.get(first)
        if front is None or back is None or front is back:
            continue
        if not (_is_an_end(last, front) and _is_an_end(first, back)):
            continue
        front_stops = front.stops if front.stops[-1] == last else front.stops[::-1]
        back_stops = back.stops if back.stops[0] == first else back.stops[::-1]
        used_by_others = trips_used - trips_by_truck(route for route in (front, back) if len(route.stops) > 1)
        joined = problem.cheapest_route(front_stops + back_stops, used_by_others, fits)
        if joined:
            route_of |= dict.fromkeys(joined.stops, joined)
            trips_used = used_by_others + trips_by_truck([joined])
            problem.show(_distinct_routes(route_of))
    return problem.within_fleet(_distinct_routes(route_of))


def _pairs_by_saving(net: Network, shape: float) -> Iterator[tuple[int, int]]:
    """The legs between two visits that are shorter than the way over the hub, the greatest saving first."""
    to_hub = net.distances[1:, HUB]
    from_hub = net.distances[HUB, 1:]
    savings = to_hub[:, None] + from_hub - shape * net.distances[1:, 1:]
    best_first = np.argsort(-savings, axis=None, kind="stable")[: np.count_nonzero(savings > 0)]
    for pair in best_first:
        row, column = divmod(int(pair), len(savings))
        yield row + 1, column + 1


def _is_an_end(visit: int, route: Route) -> bool:
    return visit in (route.stops[0], route.stops[-1])


def _distinct_routes(route_of: dict[int, Route]) -> list[Route]:
    return list(dict.fromkeys(route_of.values()))
