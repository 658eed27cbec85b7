"""Routes and loads solved to proof: the cheapest plan that is not yet known to fail is loaded, until one does not."""

import heapq
import math
from collections.abc import Iterator
from functools import cache
from itertools import combinations

from ortools.sat.python import cp_model

from engine.collect.auto import plan_with
from engine.collect.kernels.records import NO_ROAD
from engine.collect.problem.network import Route, cost_of, is_possible
from engine.collect.published.limits import MOST_EXACT_VISITS
from engine.collect.published.savings import by_savings
from engine.collect.search.route_job import Found, RouteJob
from engine.files.problems import unsuited
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.packing.exact import fit_exactly
from engine.rules.boxes import box_faults
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.text.language import tr

_EFFORT, _SHARE_FOR_A_LOAD, _COST_STEPS = 20, 0.25, 1e11


def plan(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(_routes, "exact", scenario, earlier, control)


def _routes(job: RouteJob) -> Found:
    if len(job.visits) > MOST_EXACT_VISITS:
        raise unsuited(
            Stage.COLLECT, "exact", tr("the cargo needs {} visits, and it takes {}", len(job.visits), MOST_EXACT_VISITS)
        )
    best, bound, is_certain = job.within_fleet(by_savings(job, 1, job.fits)), 0.0, True
    orders = _Orders(job)
    lists = [
        orders.of(truck, frozenset(nodes))
        for truck in range(len(job.net.trucks))
        for count in job.nodes
        for nodes in combinations(job.nodes, count)
    ]
    heads = {route: rest for rest in lists if (route := next(rest, None))}
    while not job.control.expired and (chosen := _cheapest_choice(job, list(heads))) is not None:
        bound = job.worth(chosen) if is_certain else bound
        verdicts = {route: _loads(job, route) for route in chosen}
        if all(verdicts.values()):
            best = min(best, chosen, key=job.worth)
            break
        for route in (route for route, fits in verdicts.items() if not fits):
            is_certain &= verdicts[route] is not None
            rest = heads.pop(route)
            if job.loads.in_sequence and not _fails_in_any_order(job, route) and (following := next(rest, None)):
                heads[following] = rest
    notes = [tr("The exact model could not decide a load in its time, so its routes are not proven.")] * (
        not is_certain
    )
    return Found(best, bound, tuple(notes))


class _Orders:
    """The drivable orders of some visits, the shortest first: a best-first search over Held and Karp's table."""

    def __init__(self, job: RouteJob) -> None:
        self._net, self._roads = job.net, job.net.distances.tolist()
        self._way_home = cache(self._shortest_way_home)

    def _shortest_way_home(self, here: int, rest: frozenset[int]) -> int:
        roads = self._roads[here]
        return min((roads[node] + self._way_home(node, rest - {node}) for node in rest), default=roads[0])

    def of(self, truck: int, nodes: frozenset[int]) -> Iterator[Route]:
        net, kind, own = self._net, self._net.trucks[truck], self._net.visits[list(nodes)]
        if own["weight"].sum() > kind["max_weight"] or own["volume"].sum() > kind["volume"] or kind["limit"] <= 0:
            return
        if any(net.conflicts[a, b] for a, b in combinations(nodes, 2)):
            return
        heap: list[tuple[int, int, tuple[int, ...], int]] = [(0, 0, (), int(kind["earliest"]))]
        while heap and heap[0][0] < NO_ROAD:
            _, back, stops, clock = heapq.heappop(heap)
            here, rest = stops[-1] if stops else 0, nodes.difference(stops)
            arrivals = {node: clock + int(net.durations[truck, here, node]) for node in rest}
            if not rest and is_possible(net, Route(truck, stops)):
                yield Route(truck, stops)
            for node, arrives in arrivals.items():
                if arrives <= min(net.visits["closes"][node], kind["last_back"]):
                    driven, leaves = (
                        self._roads[here][node] - back,
                        max(arrives, net.visits["opens"][node]) + net.visits["service"][node],
                    )
                    heapq.heappush(
                        heap, (driven + self._way_home(node, rest - {node}), -driven, (*stops, node), int(leaves))
                    )


def _cheapest_choice(job: RouteJob, routes: list[Route]) -> list[Route] | None:
    """None unless it is proven."""
    model, penalties = cp_model.CpModel(), job.net.visits["penalty"].tolist()
    taken, scale = {route: model.new_bool_var("") for route in routes}, _COST_STEPS / penalties[0]
    absent = {node: model.new_bool_var("") for node in job.nodes}
    for node in job.nodes:
        model.add_exactly_one(absent[node], *(each for route, each in taken.items() if node in route.stops))
    for truck, limit in enumerate(job.net.trucks["limit"].tolist()):
        model.add(sum(each for route, each in taken.items() if route.truck == truck) <= max(limit, 0))
    costs = [(cost_of(job.net, route), each) for route, each in taken.items()] + [
        (penalties[n], each) for n, each in absent.items()
    ]
    model.minimize(sum(round(scale * cost) * each for cost, each in costs))
    solver, _ = solved(model, job.control, by_relaxation=True)
    if solver is None or not math.isclose(solver.objective_value, solver.best_objective_bound, rel_tol=1e-12):
        return None
    return [route for route, each in taken.items() if solver.value(each)]


def _loads(job: RouteJob, route: Route) -> bool | None:
    """None if that is not decided."""
    if job.loads.fits(route, _EFFORT, job.rng, job.control.halt):
        return True
    hold, items = job.loads.problem(route)
    with job.control.limited(_SHARE_FOR_A_LOAD * job.control.seconds_left) as part:
        placements, is_impossible = fit_exactly(hold, items, part)
    if placements is None:
        return False if is_impossible else None
    job.loads.take(route, placements)
    if any(box_faults(job.scenario, job.loads.boxes(route), job.loads.trucks[route.truck], hold.support)):
        job.loads.forget(route)  # it crushes something, which the model does not know of
        return None
    return True


def _fails_in_any_order(job: RouteJob, route: Route) -> bool:
    hold, items = job.loads.problem(route)
    with job.control.limited(min(0.5, 0.02 * job.control.seconds_left)) as part:
        return len(route.stops) > 2 and fit_exactly(hold, [item._replace(stop=0) for item in items], part).is_impossible
