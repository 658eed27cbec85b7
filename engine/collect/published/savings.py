"""Clarke and Wright's savings, as Liu, Luo and Zhao plan their routes."""

from collections import Counter
from functools import partial

import numpy as np

from engine.collect.auto import plan_with
from engine.collect.problem.network import Route
from engine.collect.search.route_job import Fits, Found, RouteJob
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl


def plan(scenario: Scenario, earlier: Plan, control: RunControl, shape: float) -> Plan:
    return plan_with(partial(_routes, shape), "savings", scenario, earlier, control)


def _routes(shape: float, job: RouteJob) -> Found:
    return Found(job.within_fleet(by_savings(job, shape, job.fits)))


def by_savings(job: RouteJob, shape: float, fits: Fits) -> list[Route]:
    """From a trip for each visit, joins the ends of trips in the order of the distance that this saves."""
    roads, route_of = job.net.distances, {route.stops[0]: route for route in job.alone()}
    savings = roads[1:, :1] + roads[:1, 1:] - shape * roads[1:, 1:]
    used = Counter[int]()  # by the joined trips; the single ones get what is left
    for pair in np.argsort(-savings, axis=None, kind="stable")[: np.count_nonzero(savings > 0)].tolist():
        if job.control.expired:
            break
        last, first = (1 + each for each in divmod(pair, len(savings)))
        a, b = route_of.get(last), route_of.get(first)
        if not (a and b) or a is b or last not in (a.stops[0], a.stops[-1]) or first not in (b.stops[0], b.stops[-1]):
            continue
        stops = a.stops[:: 1 if a.stops[-1] == last else -1] + b.stops[:: 1 if b.stops[0] == first else -1]
        others = used - Counter(route.truck for route in (a, b) if len(route.stops) > 1)
        if joined := job.cheapest(stops, others, fits):
            route_of |= dict.fromkeys(stops, joined)
            used = others + Counter([joined.truck])
            job.show(list(dict.fromkeys(route_of.values())))
    return list(dict.fromkeys(route_of.values()))
