"""Chi and He's branch-and-price. Its pricing is a heuristic, so the master's value is no bound."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ortools.linear_solver import pywraplp

from engine.collect.auto import plan_with
from engine.collect.problem.network import Route, absent_visits, cost_of, is_possible
from engine.collect.published.pricing import Prices, Pricing
from engine.collect.published.savings import PLAIN_SHAPE, savings_routes
from engine.collect.published.two_stage_loading import TwoStage
from engine.collect.search.routing_problem import FoundRoutes, RoutingProblem
from engine.collect.search.set_partitioning import RoutePool
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

_ROUNDING = 1e-6  # of the linear solver's values

# Whole routes are chosen now and then, so that there is a good plan whenever the time ends.
_PRICINGS_A_CHOICE = 8
_CHOICE_BETWEEN_PRICINGS_S = 0.2
_CHOICE_AT_A_BRANCH_S = 0.5
_LAST_CHOICE_TIME = 0.05  # as a share of all the time


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, labels: int, width: int, rate: float, iterations: int
) -> Plan:
    router = partial(_find_routes, most_labels=labels, width=width, rate=rate, most_branches=iterations)
    return plan_with(router, "branch-and-price", scenario, earlier, control)


def _find_routes(problem: RoutingProblem, most_labels: int, width: int, rate: float, most_branches: int) -> FoundRoutes:
    control = problem.control
    with control.limited((1 - _LAST_CHOICE_TIME) * control.seconds_left) as part:
        limited_problem = replace(problem, control=part)
        search = _BranchAndPrice(limited_problem, most_labels, TwoStage(limited_problem, width, rate))
        search.branch(most_branches)
    if not control.cancelled:
        search.choose_routes(control.seconds_left, control)
    return FoundRoutes(search.best)


class _Master:
    """The linear relaxation of set covering. A visit may stay uncovered at its penalty."""

    def __init__(self, problem: RoutingProblem) -> None:
        net = self._net = problem.net
        solver = self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._visit_rows = [solver.Constraint(0, math.inf)]  # the hub's stays empty, so that a node's number is its row
        self._visit_rows += [solver.Constraint(1, math.inf) for _ in problem.nodes]
        self._truck_rows = [solver.Constraint(-math.inf, trips) for trips in net.trucks["most_trips"].tolist()]
        self.shares: dict[Route, pywraplp.Variable] = {}  # how much of each route is taken
        for node in problem.nodes:
            self._add_column([self._visit_rows[node]], float(net.visits["penalty"][node]))

    def add(self, route: Route) -> None:
        if route not in self.shares:
            rows = [self._visit_rows[node] for node in route.stops]
            rows.append(self._truck_rows[route.truck])
            self.shares[route] = self._add_column(rows, cost_of(self._net, route))

    def _add_column(self, rows: list[pywraplp.Constraint], cost: float) -> pywraplp.Variable:
        share = self._solver.NumVar(0, math.inf, "")
        self._solver.Objective().SetCoefficient(share, cost)
        for row in rows:
            row.SetCoefficient(share, 1)
        return share

    def solve(self) -> float:
        """The least cost. It is infinite if the branches contradict each other."""
        if self._solver.Solve() != self._solver.OPTIMAL:
            return math.inf
        return self._solver.Objective().Value()

    def prices(self) -> Prices:
        return Prices(
            visits=[row.dual_value() for row in self._visit_rows],
            trips=[row.dual_value() for row in self._truck_rows],
        )

    def most_fractional(self) -> Route | None:
        """The route whose share is nearest to a half. None if all shares are whole."""
        from_half = {route: abs(share.solution_value() - 0.5) for route, share in self.shares.items()}
        fractional = [route for route, distance in from_half.items() if distance < 0.5 - _ROUNDING]
        return min(fractional, key=lambda route: from_half[route], default=None)


class _Branch(NamedTuple):
    """A decision on the way down the search tree: a route is taken whole, or barred."""

    route: Route
    is_taken: bool


class _BranchAndPrice:
    """The search tree, with the best whole routes that have been found in it."""

    def __init__(self, problem: RoutingProblem, most_labels: int, loader: TwoStage) -> None:
        self._problem = problem
        self._most_labels = most_labels
        self._loader = loader
        self._master = _Master(problem)
        self._pool = RoutePool(problem.net)
        self._pooled_count = 0  # of the proven routes
        self._path: list[_Branch] = []

        # The greedy loader alone goes first, as with many pieces the tree search may use up all the time.
        greedy_start = savings_routes(problem, PLAIN_SHAPE, partial(loader.fits, may_search=False))
        searched_start = savings_routes(problem, PLAIN_SHAPE, loader.fits)
        self.best = min(greedy_start, searched_start, key=problem.penalised_cost)
        for route in (*problem.direct_routes(), *greedy_start, *searched_start):
            self._master.add(route)

    def branch(self, most_branches: int) -> None:
        """Searches depth first: the most fractional route is taken, and barred on the way back."""
        control = self._problem.control
        for _ in range(most_branches):
            relaxed_cost = self._generate_columns()
            if control.expired:
                return
            route = self._master.most_fractional() if math.isfinite(relaxed_cost) else None
            if self._beats_best(relaxed_cost):
                self.choose_routes(min(control.seconds_left, _CHOICE_AT_A_BRANCH_S), control)
            if route and self._beats_best(relaxed_cost):
                self._path.append(_Branch(route, is_taken=True))
                self._master.shares[route].SetLb(1)
            elif not self._backtrack():
                return

    def choose_routes(self, seconds: float, control: RunControl) -> None:
        """Looks for a better plan among all routes so far.

        They must not overlap, since a load may fall down when a stop is taken out.
        """
        problem = self._problem
        fresh = problem.loads.proven[self._pooled_count :]
        self._pooled_count += len(fresh)
        self._pool.add(self._master.shares)
        self._pool.add(route for route in fresh if is_possible(problem.net, route))
        if not self.best:
            return
        gap = problem.penalised_cost(self.best) - self._pool.solve_relaxation(self.best)
        if gap > _ROUNDING:
            chosen = self._pool.cheapest(self.best, gap, seconds, control)
            self.best = min(self.best, chosen, key=problem.penalised_cost)
            problem.show(self.best)

    def _beats_best(self, cost: float) -> bool:
        return cost < self._problem.penalised_cost(self.best) - _ROUNDING

    def _backtrack(self) -> bool:
        """Frees the routes that were barred last, and bars the last one taken. Tells whether there was one."""
        while self._path:
            route, is_taken = self._path.pop()
            share = self._master.shares[route]
            if is_taken:
                self._path.append(_Branch(route, is_taken=False))
                share.SetBounds(0, 0)
                return True
            share.SetUb(math.inf)
        return False

    def _generate_columns(self) -> float:
        """Adds routes to the master until pricing finds none that improves it, and returns its cost."""
        control = self._problem.control
        taken_routes = [branch.route for branch in self._path if branch.is_taken]
        open_nodes = sorted(absent_visits(self._problem.net, taken_routes))
        pricings = 0
        while True:
            relaxed_cost = self._master.solve()
            if not math.isfinite(relaxed_cost) or control.expired:
                return relaxed_cost
            routes = self._improving_routes(open_nodes)
            if not routes:
                return relaxed_cost
            for route in routes:
                self._master.add(route)
            pricings += 1
            if pricings % _PRICINGS_A_CHOICE == 0:
                self.choose_routes(min(control.seconds_left, _CHOICE_BETWEEN_PRICINGS_S), control)

    def _improving_routes(self, nodes: list[int]) -> list[Route]:
        prices = self._master.prices()
        routes = []
        for truck in range(len(self._problem.net.trucks)):
            pricing = Pricing(self._problem, truck, prices, self._most_labels, self._loader.fits)
            routes += pricing.improving_routes(nodes, known=self._master.shares)
        return routes
