"""Göçmen and Erol's three steps: k-means clusters, best-fit-first loading, and a genetic algorithm for each trip."""

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from engine.collect.auto import plan_with
from engine.collect.problem.network import Route, is_possible, length_m
from engine.collect.search.route_job import Found, RouteJob
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.places.layout import lay_out
from engine.runtime.control import RunControl

Order = tuple[int, ...]
_TRUCKS_A_CLUSTER, _MOST_ROUNDS, _ORDERS_TRIED = 4, 100, 3


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, clusters: int, population: int, iterations: int
) -> Plan:
    return plan_with(partial(_routes, clusters, population, iterations), "cluster-ga", scenario, earlier, control)


def _routes(clusters: int, population: int, iterations: int, job: RouteJob) -> Found:
    places = lay_out(
        job.scenario, [job.scenario.hub.id, *dict.fromkeys(visit.shipper for visit in job.visits)]
    ).positions
    points = np.array([places.get(visit.shipper, (0, 0)) for visit in job.visits], float)
    loads = max(
        job.net.visits[own].sum() / max(1, job.net.trucks[most].max())
        for own, most in (("volume", "volume"), ("weight", "max_weight"))
    )
    labels = k_means(points, clusters or math.ceil(loads / _TRUCKS_A_CLUSTER), job.rng)
    routes: list[Route] = []
    for label in np.unique(labels):
        routes += _best_fit_first(
            job, (1 + np.flatnonzero(labels == label)).tolist(), Counter(each.truck for each in routes)
        )
    for number, route in enumerate(routes):
        job.show(routes)
        routes[number] = _shortened(job, route, population, iterations)
    return Found(routes)


def k_means(points: np.ndarray, clusters: int, rng: random.Random) -> np.ndarray:
    centres = points[rng.sample(range(len(points)), min(max(clusters, 1), len(points)))]
    for _ in range(_MOST_ROUNDS):
        labels = ((points[:, None] - centres) ** 2).sum(axis=2).argmin(axis=1)
        moved = np.array([points[labels == n].mean(axis=0) if n in labels else old for n, old in enumerate(centres)])
        if np.array_equal(moved, centres):
            break
        centres = moved
    return labels


def _best_fit_first(job: RouteJob, nodes: list[int], used: Counter[int]) -> list[Route]:
    """The largest first, each into the truck that it leaves the least room in; else into a new one."""
    routes, volumes, rooms = list[Route](), job.net.visits["volume"], job.net.trucks["volume"]
    for node in sorted(nodes, key=lambda node: (not job.visits[node - 1].head, -volumes[node])):
        by_room = sorted(routes, key=lambda route: rooms[route.truck] - volumes[list(route.stops)].sum())
        for route in by_room if not job.control.expired else ():
            orders = ((*route.stops[:at], node, *route.stops[at:]) for at in range(len(route.stops), -1, -1))
            possible = [each for order in orders if is_possible(job.net, each := Route(route.truck, order))]
            if grown := next(filter(job.fits, possible[:_ORDERS_TRIED]), None):
                routes[routes.index(route)] = grown
                break
        else:
            taken = used + Counter(route.truck for route in routes)
            alone = (
                Route(truck, (node,)) for truck, limit in enumerate(job.net.trucks["limit"]) if taken[truck] < limit
            )
            routes += next(([route] for route in alone if is_possible(job.net, route) and job.fits(route)), [])
    return routes


def _shortened(job: RouteJob, route: Route, population: int, iterations: int) -> Route:
    """Only an order that beats the best so far is loaded; if that fails, it counts as endless from then on."""
    rng, best, refused = job.rng, route, set[Order]()

    @cache
    def metres(order: Order) -> float:
        return (
            length_m(job.net, Route(route.truck, order))
            if is_possible(job.net, Route(route.truck, order))
            else math.inf
        )

    orders = [route.stops, *(tuple(rng.sample(route.stops, len(route.stops))) for _ in range(population - 1))]
    for _ in range(min(iterations, (len(route.stops) - 1) * 5 * len(route.stops))):
        for order in sorted({each for each in orders if metres(each) < metres(best.stops)} - refused, key=metres):
            if job.control.expired:
                return best
            if job.fits(Route(route.truck, order)):
                best = Route(route.truck, order)
                break
            refused.add(order)
        orders = _next_generation(orders, lambda order: math.inf if order in refused else metres(order), rng)
    return best


def _next_generation(orders: Sequence[Order], length: Callable[[Order], float], rng: random.Random) -> list[Order]:
    """The best of each four lives on, with its swap, its flip and its slide."""
    shuffled, children = rng.sample(orders, len(orders)), list[Order]()
    for start in range(0, len(shuffled), 4):
        best = min(shuffled[start : start + 4], key=length)
        i, j = sorted(rng.sample(range(len(best)), 2))
        before, middle, after = best[:i], best[i : j + 1], best[j + 1 :]
        swap, flip, slide = (middle[-1], *middle[1:-1], middle[0]), middle[::-1], (*middle[1:], middle[0])
        children += (before + each + after for each in (middle, swap, flip, slide))
    return children
