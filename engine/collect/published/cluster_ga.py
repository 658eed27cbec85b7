"""Göçmen and Erol's three steps: k-means clusters, best-fit-first loading, and a genetic algorithm for each trip."""

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from engine.collect.auto import plan_with
from engine.collect.kernels.records import Network
from engine.collect.problem.network import Route, is_possible, length_m, spare_trucks, trips_by_truck
from engine.collect.search.routing_problem import FoundRoutes, RoutingProblem
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.places.layout import lay_out
from engine.runtime.control import RunControl

Order = tuple[int, ...]  # of a route's visits

_TRUCKLOADS_A_CLUSTER = 4  # unless the planner sets the number of clusters
_MOST_K_MEANS_ROUNDS = 100  # it settles long before
_POSITIONS_TRIED = 3  # by the packer, for a visit in one route
_GENERATIONS_A_PAIR = 5  # of stops; a short route has too few orders to need more
_TOURNAMENT_SIZE = 4  # the winner and its three mutations take the places of all four


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, clusters: int, population: int, iterations: int
) -> Plan:
    router = partial(_find_routes, clusters=clusters, population=population, generations=iterations)
    return plan_with(router, "cluster-ga", scenario, earlier, control)


def _find_routes(problem: RoutingProblem, clusters: int, population: int, generations: int) -> FoundRoutes:
    if clusters == 0:
        clusters = math.ceil(_truckloads(problem.net) / _TRUCKLOADS_A_CLUSTER)
    cluster_of_visit = k_means(_positions(problem), clusters, problem.rng)
    routes: list[Route] = []
    for cluster in np.unique(cluster_of_visit):
        nodes = (1 + np.flatnonzero(cluster_of_visit == cluster)).tolist()
        routes += _best_fit_first(problem, nodes, trips_by_truck(routes))
    for number, route in enumerate(routes):
        problem.show(routes)
        routes[number] = _shortened(problem, route, population, generations)
    return FoundRoutes(routes)


def _truckloads(net: Network) -> float:
    """How many of the largest truck all the cargo would fill."""
    by_volume = net.visits["volume"].sum() / max(1, net.trucks["volume"].max())
    by_weight = net.visits["weight"].sum() / max(1, net.trucks["max_weight"].max())
    return max(by_volume, by_weight)


def _positions(problem: RoutingProblem) -> np.ndarray:
    """Where each visit lies on the map."""
    shippers = [visit.shipper for visit in problem.visits]
    positions = lay_out(problem.scenario, [problem.scenario.hub.id, *dict.fromkeys(shippers)]).positions
    return np.array([positions.get(shipper, (0, 0)) for shipper in shippers], float)


def k_means(points: np.ndarray, clusters: int, rng: random.Random) -> np.ndarray:
    """The number of each point's cluster, by Lloyd's algorithm from random points."""
    clusters = min(max(clusters, 1), len(points))
    centres = points[rng.sample(range(len(points)), clusters)]
    for _ in range(_MOST_K_MEANS_ROUNDS):
        squared_distances = ((points[:, None] - centres) ** 2).sum(axis=2)
        nearest = squared_distances.argmin(axis=1)
        moved = centres.copy()
        for cluster in np.unique(nearest):
            moved[cluster] = points[nearest == cluster].mean(axis=0)
        if np.array_equal(moved, centres):
            break
        centres = moved
    return nearest


def _best_fit_first(problem: RoutingProblem, nodes: list[int], used_by_others: Counter[int]) -> list[Route]:
    """Routes for one cluster. Heads go first, then the largest visits, each into the fullest truck that takes it."""
    volumes = problem.net.visits["volume"]

    def heads_then_largest(node: int) -> tuple[bool, int]:
        return problem.visits[node - 1].head is None, -volumes[node]

    routes: list[Route] = []
    for node in sorted(nodes, key=heads_then_largest):
        if not problem.control.expired and _add_to_fullest(problem, routes, node):
            continue
        for truck in spare_trucks(problem.net, used_by_others + trips_by_truck(routes)):
            route = Route(truck, (node,))
            if is_possible(problem.net, route) and problem.fits(route):
                routes.append(route)
                break
    return routes


def _add_to_fullest(problem: RoutingProblem, routes: list[Route], node: int) -> bool:
    """Puts the visit into the route with the least room that takes it, as late as it can. Tells whether one did."""
    net = problem.net

    def room_left(route: Route) -> int:
        return net.trucks["volume"][route.truck] - net.visits["volume"][list(route.stops)].sum()

    for route in sorted(routes, key=room_left):
        grown = [route.with_visit(node, position) for position in range(len(route.stops), -1, -1)]
        possible = [candidate for candidate in grown if is_possible(net, candidate)]
        for candidate in possible[:_POSITIONS_TRIED]:
            if problem.fits(candidate):
                routes[routes.index(route)] = candidate
                return True
    return False


def _shortened(problem: RoutingProblem, route: Route, population: int, generations: int) -> Route:
    """The route in the shortest order that the genetic algorithm finds.

    Only an order that beats the best so far is loaded. If that fails, it counts as endless from then on.
    """
    rng = problem.rng
    stop_count = len(route.stops)
    unloadable: set[Order] = set()

    @cache
    def metres(order: Order) -> float:
        reordered = Route(route.truck, order)
        return length_m(problem.net, reordered) if is_possible(problem.net, reordered) else math.inf

    def metres_if_loadable(order: Order) -> float:
        return math.inf if order in unloadable else metres(order)

    best = route
    orders = [route.stops]
    orders += [tuple(rng.sample(route.stops, stop_count)) for _ in range(population - 1)]
    for _ in range(min(generations, _GENERATIONS_A_PAIR * stop_count * (stop_count - 1))):
        shorter = {order for order in orders if metres(order) < metres(best.stops)}
        for order in sorted(shorter - unloadable, key=metres):
            if problem.control.expired:
                return best
            if problem.fits(Route(route.truck, order)):
                best = Route(route.truck, order)
                break
            unloadable.add(order)
        orders = _next_generation(orders, metres_if_loadable, rng)
    return best


def _next_generation(orders: Sequence[Order], length: Callable[[Order], float], rng: random.Random) -> list[Order]:
    """The shortest of each four lives on, beside three mutations of a random stretch: a swap, a flip and a slide."""
    shuffled = rng.sample(orders, len(orders))
    children = []
    for start in range(0, len(shuffled), _TOURNAMENT_SIZE):
        winner = min(shuffled[start : start + _TOURNAMENT_SIZE], key=length)
        first, last = sorted(rng.sample(range(len(winner)), 2))
        stretch = winner[first : last + 1]
        swapped = (stretch[-1], *stretch[1:-1], stretch[0])
        flipped = stretch[::-1]
        slid = (*stretch[1:], stretch[0])
        for variant in (stretch, swapped, flipped, slid):
            children.append(winner[:first] + variant + winner[last + 1 :])
    return children
