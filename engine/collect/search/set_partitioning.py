"""Finds the cheapest choice among known routes that visits everyone once: set partitioning."""

from collections.abc import Iterable, Sequence

import numpy as np
from ortools.linear_solver import pywraplp

from engine.collect.kernels.records import Network
from engine.collect.problem.network import Route, cost_of
from engine.runtime.control import RunControl

_PRICED_AT_ONCE = 300
_MOST_CHOICES = 1500
_NODES_A_SECOND = 100


class RoutePool:
    """For each truck and set of visits, the cheapest order known to fit."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._routes: dict[tuple[int, frozenset[int]], tuple[float, Route]] = {}
        self._prices = np.zeros(len(net.visits) + len(net.trucks))  # of each visit, then of a trip of each truck

    def add(self, routes: Iterable[Route]) -> None:
        for route in routes:
            key, cost = (route.truck, frozenset(route.stops)), cost_of(self._net, route)
            if key not in self._routes or cost < self._routes[key][0]:
                self._routes[key] = cost, route

    def surcharges(self, routes: Sequence[Route]) -> np.ndarray:
        """What each would cost beyond the worth of its visits; below zero it would improve the relaxation."""
        return np.array([cost_of(self._net, route) for route in routes]) - self._worth(self._rows(routes))

    def price(self, start: Sequence[Route]) -> float:
        """Solves the linear relaxation by column generation, and returns its cost."""
        self.add(start)
        costs, routes = zip(*self._routes.values(), strict=True)
        model, rows, chosen = _Model(self._net, "GLOP"), self._rows(routes), set[int]()
        for route in start:
            model.add(route)
        while model.solver.Solve() == model.solver.OPTIMAL:
            self._prices, value = np.array([row.dual_value() for row in model.rows]), model.solver.Objective().Value()
            surcharges = np.array(costs) - self._worth(rows)
            cheap = [
                n
                for n in np.argsort(surcharges)[:_PRICED_AT_ONCE].tolist()
                if surcharges[n] < -1e-6 and n not in chosen
            ]
            if not cheap:
                return value
            chosen.update(cheap)
            for number in cheap:
                model.add(routes[number])
        return 0.0

    def cheapest(self, start: Sequence[Route], gap: float, seconds: float, control: RunControl) -> list[Route]:
        """After `price`. Only routes whose surcharge is within the `gap` to the relaxation can be in a better plan."""
        costs, routes = zip(*self._routes.values(), strict=True)
        surcharges = np.array(costs) - self._worth(self._rows(routes))
        choices = [routes[n] for n in np.argsort(surcharges)[:_MOST_CHOICES].tolist() if surcharges[n] < gap]
        model = _Model(self._net, "SCIP")
        taken = {route: model.add(route) for route in dict.fromkeys([*start, *choices])}
        model.solver.SetHint(list(taken.values()), [float(route in start) for route in taken])
        if control.meter:
            control.spend(seconds / 2)
        else:
            model.solver.SetTimeLimit(max(1, round(1000 * seconds)))
        nodes = f"\nlimits/totalnodes = {1 + round(_NODES_A_SECOND * seconds)}" * bool(control.meter)
        model.solver.SetSolverSpecificParametersAsString(_QUICK_SCIP + nodes)
        if model.solver.Solve() not in (model.solver.OPTIMAL, model.solver.FEASIBLE):
            return list(start)
        return [route for route, variable in taken.items() if variable.solution_value() > 0.5]

    def _rows(self, routes: Sequence[Route]) -> tuple[np.ndarray, np.ndarray]:
        """The rows that the routes count in, one route after another, and where each route's begin."""
        rows = [row for route in routes for row in (*route.stops, len(self._net.visits) + route.truck)]
        return np.array(rows, int), np.cumsum([0, *(len(route.stops) + 1 for route in routes)])[:-1]

    def _worth(self, rows: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
        return np.add.reduceat(self._prices[rows[0]], rows[1])


_QUICK_SCIP = (
    "presolving/maxrounds = 0\nseparating/maxroundsroot = 2\nseparating/maxrounds = 0\nmisc/catchctrlc = FALSE"
)


class _Model:
    def __init__(self, net: Network, solver: str) -> None:
        self._net, self.solver = net, pywraplp.Solver.CreateSolver(solver)
        self.rows = [self.solver.Constraint(int(node > 0), int(node > 0)) for node in range(len(net.visits))]
        self.rows += [self.solver.Constraint(0, limit) for limit in net.trucks["limit"].tolist()]
        self.solver.Objective().SetMinimization()
        for row, penalty in zip(self.rows[1:], net.visits["penalty"][1:].tolist(), strict=False):
            absent = self.solver.NumVar(0, 1, "")
            row.SetCoefficient(absent, 1)
            self.solver.Objective().SetCoefficient(absent, penalty)

    def add(self, route: Route) -> pywraplp.Variable:
        taken = self.solver.BoolVar("") if self.solver.IsMip() else self.solver.NumVar(0, self.solver.infinity(), "")
        for row in (*route.stops, len(self._net.visits) + route.truck):
            self.rows[row].SetCoefficient(taken, 1)
        self.solver.Objective().SetCoefficient(taken, cost_of(self._net, route))
        return taken
