"""Solves routes and loads to proof. It loads the cheapest plan that is not yet known to fail, until one does not."""

import math
from collections.abc import Iterator
from enum import Enum, auto
from itertools import combinations

from ortools.sat.python import cp_model

from engine.collect.auto import plan_with
from engine.collect.problem.network import Route, cost_of
from engine.collect.published.limits import MOST_EXACT_VISITS
from engine.collect.published.savings import PLAIN_SHAPE, savings_routes
from engine.collect.published.shortest_orders import ShortestOrders
from engine.collect.search.routing_problem import FoundRoutes, RoutingProblem
from engine.files.problems import unsuited
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.packing.exact import fit_exactly
from engine.rules.loads.boxes import box_faults
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.text.language import tr

_PACKER_EFFORT = 20  # the packer tries a load first, since it finds a fit far sooner than the exact model
_LOAD_TIME = 0.25  # the share of the time that is left for the exact model of one load

# Proving that visits fit in no order saves trying each order, but is worth only a moment.
_ANY_ORDER_TIME = 0.02  # as a share of the time that is left
_LONGEST_ANY_ORDER_S = 0.5
_FEWEST_STOPS_FOR_ANY_ORDER = 3  # two stops have only one other order

_COST_STEPS = 1e11  # CP-SAT needs whole numbers, so leaving all the visits costs this many
_PROOF_TOLERANCE = 1e-12


class _Verdict(Enum):
    """What an attempt to load a route has shown."""

    FITS = auto()
    IMPOSSIBLE = auto()
    UNDECIDED = auto()


def plan(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(_find_routes, "exact", scenario, earlier, control)


def _find_routes(problem: RoutingProblem) -> FoundRoutes:
    if len(problem.visits) > MOST_EXACT_VISITS:
        cause = tr("the cargo needs {} visits, and it takes {}", len(problem.visits), MOST_EXACT_VISITS)
        raise unsuited(Stage.COLLECT, "exact", cause)
    best = savings_routes(problem, PLAIN_SHAPE, problem.fits)
    bound = 0.0
    is_certain = True  # that every route which was given up cannot be loaded
    candidates = _Candidates(problem)
    while not problem.control.expired:
        chosen = _cheapest_choice(problem, candidates.routes())
        if chosen is None:
            break
        if is_certain:
            bound = problem.penalised_cost(chosen)
        verdicts = {route: _try_to_load(problem, route) for route in chosen}
        failed = [route for route in chosen if verdicts[route] is not _Verdict.FITS]
        if not failed:
            best = min(best, chosen, key=problem.penalised_cost)
            break
        if _Verdict.UNDECIDED in verdicts.values():
            is_certain = False
        for route in failed:
            another_order_may_fit = problem.loads.in_sequence and not _fails_in_any_order(problem, route)
            candidates.give_up(route, try_next_order=another_order_may_fit)

    if is_certain:
        return FoundRoutes(best, bound)
    note = tr("The exact model could not decide a load in its time, so its routes are not proven.")
    return FoundRoutes(best, bound, (note,))


class _Candidates:
    """For each truck and each set of visits, the shortest order that has not been given up."""

    def __init__(self, problem: RoutingProblem) -> None:
        self._longer_orders: dict[Route, Iterator[Route]] = {}  # by candidate
        orders = ShortestOrders(problem.net)
        for truck in range(len(problem.net.trucks)):
            for size in range(1, len(problem.visits) + 1):
                for nodes in combinations(problem.nodes, size):
                    self._add_shortest(orders.routes(truck, frozenset(nodes)))

    def routes(self) -> list[Route]:
        return list(self._longer_orders)

    def give_up(self, route: Route, try_next_order: bool) -> None:
        longer_orders = self._longer_orders.pop(route)
        if try_next_order:
            self._add_shortest(longer_orders)

    def _add_shortest(self, orders: Iterator[Route]) -> None:
        route = next(orders, None)
        if route:
            self._longer_orders[route] = orders


def _cheapest_choice(problem: RoutingProblem, routes: list[Route]) -> list[Route] | None:
    """The cheapest plan from these routes, with penalties for the visits that it leaves. None unless it is proven."""
    net = problem.net
    model = cp_model.CpModel()
    is_taken = {route: model.new_bool_var("") for route in routes}
    is_absent = {node: model.new_bool_var("") for node in problem.nodes}
    for node in problem.nodes:
        with_this_visit = [is_taken[route] for route in routes if node in route.stops]
        model.add_exactly_one(is_absent[node], *with_this_visit)
    for truck, most_trips in enumerate(net.trucks["most_trips"].tolist()):
        trips = sum(is_taken[route] for route in routes if route.truck == truck)
        model.add(trips <= max(most_trips, 0))

    scale = _COST_STEPS / net.total_penalty
    penalties = net.visits["penalty"].tolist()
    costs = [round(scale * cost_of(net, route)) * is_taken[route] for route in routes]
    costs += [round(scale * penalties[node]) * is_absent[node] for node in problem.nodes]
    model.minimize(sum(costs))
    solver = solved(model, problem.control, by_relaxation=True).solver
    if solver is None:
        return None
    if not math.isclose(solver.objective_value, solver.best_objective_bound, rel_tol=_PROOF_TOLERANCE):
        return None
    return [route for route in routes if solver.value(is_taken[route])]


def _try_to_load(problem: RoutingProblem, route: Route) -> _Verdict:
    """Asks the packer, and if that fails, the exact model."""
    loads = problem.loads
    control = problem.control
    if loads.fits(route, _PACKER_EFFORT, problem.rng, control.halt):
        return _Verdict.FITS
    hold, items = loads.problem(route)
    with control.limited(_LOAD_TIME * control.seconds_left) as part:
        placements, is_impossible = fit_exactly(hold, items, part)
    if placements is None:
        return _Verdict.IMPOSSIBLE if is_impossible else _Verdict.UNDECIDED
    loads.take(route, placements)
    if any(box_faults(problem.scenario, loads.boxes(route), loads.trucks[route.truck], hold.support)):
        loads.forget(route)  # the model rounds shares of weight down, and something is just crushed
        return _Verdict.UNDECIDED
    return _Verdict.FITS


def _fails_in_any_order(problem: RoutingProblem, route: Route) -> bool:
    """Whether the route's pieces are proven not to fit even when the order of stops is ignored."""
    control = problem.control
    hold, items = problem.loads.problem(route)
    as_one_stop = [item._replace(stop=0) for item in items]
    with control.limited(min(_LONGEST_ANY_ORDER_S, _ANY_ORDER_TIME * control.seconds_left)) as part:
        return len(route.stops) >= _FEWEST_STOPS_FOR_ANY_ORDER and fit_exactly(hold, as_one_stop, part).is_impossible
