"""Finds the cheapest choice among known routes that makes each visit once: set partitioning."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from engine.collect.kernels.records import Network
from engine.collect.problem.network import Route, cost_of, visit_nodes
from engine.runtime.control import RunControl

_MOST_COLUMNS_ADDED = 300  # to the relaxation at a time
_MOST_CHOICES = 1500  # for the integer model, which must be solved in a fraction of a second
_PRICE_ROUNDING = 1e-6

# Under counted work, the solver's time is limited by its branching nodes, and it is taken to use half of it.
_NODES_A_SECOND = 100
_SHARE_OF_TIME_SPENT = 0.5

# Presolving and cuts cost more than they save on models this small. Ctrl+C is the program's to handle.
_SCIP_SETTINGS = (
    "presolving/maxrounds = 0",
    "separating/maxroundsroot = 2",
    "separating/maxrounds = 0",
    "misc/catchctrlc = FALSE",
)


def _rows_of(net: Network, route: Route) -> tuple[int, ...]:
    """The constraints in which a route counts. There is one for each node, and then one for each type of truck."""
    return *route.stops, len(net.visits) + route.truck


class _Columns(NamedTuple):
    """Many routes as arrays, so that they can be priced at once."""

    routes: Sequence[Route]
    costs: np.ndarray
    rows: np.ndarray  # those of all routes, one route after another
    first_rows: np.ndarray  # where each route's rows begin

    def reduced_costs(self, prices: np.ndarray) -> np.ndarray:
        return self.costs - np.add.reduceat(prices[self.rows], self.first_rows)


class _CostedRoute(NamedTuple):
    """A route with its cost, which is worked out only once."""

    route: Route
    cost: float


class RoutePool:
    """Keeps, for each truck and set of visits, the cheapest order that is known to fit."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._cheapest: dict[tuple[int, frozenset[int]], _CostedRoute] = {}
        self._prices = np.zeros(len(net.visits) + len(net.trucks))  # the last relaxation's dual values, by row

    def add(self, routes: Iterable[Route]) -> None:
        for route in routes:
            key = route.truck, frozenset(route.stops)
            cost = cost_of(self._net, route)
            if key not in self._cheapest or cost < self._cheapest[key].cost:
                self._cheapest[key] = _CostedRoute(route, cost)

    def reduced_costs(self, routes: Sequence[Route]) -> np.ndarray:
        """What each route costs beyond the prices of its visits. Below zero, it would improve the relaxation."""
        costed = [_CostedRoute(route, cost_of(self._net, route)) for route in routes]
        return self._columns(costed).reduced_costs(self._prices)

    def solve_relaxation(self, start: Sequence[Route]) -> float:
        """Solves the linear relaxation by column generation from these routes. Returns its cost, or 0 if it fails."""
        self.add(start)
        columns = self._columns(self._cheapest.values())
        model = _Model(self._net, "GLOP")
        for route in start:
            model.add(route)
        added: set[int] = set()
        while model.solver.Solve() == model.solver.OPTIMAL:
            self._prices = np.array([row.dual_value() for row in model.rows])
            reduced_costs = columns.reduced_costs(self._prices)
            improving = _cheapest_below(reduced_costs, -_PRICE_ROUNDING, _MOST_COLUMNS_ADDED)
            new = [number for number in improving if number not in added]
            if not new:
                return model.solver.Objective().Value()
            added.update(new)
            for number in new:
                model.add(columns.routes[number])
        return 0.0

    def cheapest(self, start: Sequence[Route], gap: float, seconds: float, control: RunControl) -> list[Route]:
        """The best choice that is found in the time, after `solve_relaxation`.

        `gap` is how much more `start` costs than the relaxation. No route with a higher reduced cost is in a better
        choice.
        """
        columns = self._columns(self._cheapest.values())
        numbers = _cheapest_below(columns.reduced_costs(self._prices), gap, _MOST_CHOICES)
        choices = [columns.routes[number] for number in numbers]
        model = _Model(self._net, "SCIP")
        is_taken = {route: model.add(route) for route in dict.fromkeys([*start, *choices])}
        solver = model.solver
        solver.SetHint(list(is_taken.values()), [float(route in start) for route in is_taken])

        settings = list(_SCIP_SETTINGS)
        if control.meter:
            control.spend(_SHARE_OF_TIME_SPENT * seconds)
            settings.append(f"limits/totalnodes = {1 + round(_NODES_A_SECOND * seconds)}")
        else:
            solver.SetTimeLimit(max(1, round(1000 * seconds)))
        solver.SetSolverSpecificParametersAsString("\n".join(settings))
        if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
            return list(start)
        return [route for route, variable in is_taken.items() if round(variable.solution_value())]

    def _columns(self, costed_routes: Iterable[_CostedRoute]) -> _Columns:
        routes = []
        costs = []
        rows: list[int] = []
        first_rows = []
        for route, cost in costed_routes:
            routes.append(route)
            costs.append(cost)
            first_rows.append(len(rows))
            rows += _rows_of(self._net, route)
        return _Columns(routes, np.array(costs), np.array(rows, int), np.array(first_rows, int))


def _cheapest_below(costs: np.ndarray, limit: float, most: int) -> list[int]:
    """The positions of the lowest costs that are below the limit, the lowest first."""
    return [number for number in np.argsort(costs)[:most].tolist() if costs[number] < limit]


class _Model:
    """Each visit is made by one route or pays its penalty, and no type of truck drives more trips than it can."""

    def __init__(self, net: Network, solver_name: str) -> None:
        self._net = net
        self.solver = pywraplp.Solver.CreateSolver(solver_name)
        self.rows = [self.solver.Constraint(0, 0)]  # the hub's stays empty, so that a node's number is its row
        self.rows += [self.solver.Constraint(1, 1) for _ in visit_nodes(net)]
        self.rows += [self.solver.Constraint(0, most_trips) for most_trips in net.trucks["most_trips"].tolist()]
        self.solver.Objective().SetMinimization()
        penalties = net.visits["penalty"].tolist()
        for node in visit_nodes(net):
            is_absent = self.solver.NumVar(0, 1, "")
            self.rows[node].SetCoefficient(is_absent, 1)
            self.solver.Objective().SetCoefficient(is_absent, penalties[node])

    def add(self, route: Route) -> pywraplp.Variable:
        """Adds the route's column, and returns its variable."""
        solver = self.solver
        is_taken = solver.BoolVar("") if solver.IsMip() else solver.NumVar(0, solver.infinity(), "")
        for row in _rows_of(self._net, route):
            self.rows[row].SetCoefficient(is_taken, 1)
        solver.Objective().SetCoefficient(is_taken, cost_of(self._net, route))
        return is_taken
