"""Chi and He's branch-and-price. Its pricing is a heuristic, so the master's value is no bound."""

import math
from functools import partial
from itertools import chain

import numpy as np
from ortools.linear_solver import pywraplp

from engine.collect.auto import plan_with
from engine.collect.problem.network import Route, cost_of, is_possible
from engine.collect.published.pricing import Pricer
from engine.collect.published.savings import by_savings
from engine.collect.published.two_stage_loading import TwoStage
from engine.collect.search.route_job import Found, RouteJob
from engine.collect.search.set_partitioning import RoutePool
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

_FOR_THE_LAST_CHOICE, _PRICINGS_A_CHOICE = 0.05, 8


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, labels: int, width: int, rate: float, iterations: int
) -> Plan:
    return plan_with(partial(_routes, labels, width, rate, iterations), "branch-and-price", scenario, earlier, control)


class _Master:
    """The set-covering relaxation. A visit may stay uncovered at its penalty."""

    def __init__(self, job: RouteJob) -> None:
        self._net, self._solver = job.net, pywraplp.Solver.CreateSolver("GLOP")
        self._covers = [self._solver.Constraint(int(node > 0), math.inf) for node in range(len(job.net.visits))]
        self._fleets = [self._solver.Constraint(-math.inf, limit) for limit in job.net.trucks["limit"].tolist()]
        self.shares: dict[Route, pywraplp.Variable] = {}
        for node in job.nodes:
            self._add_column([self._covers[node]], float(job.net.visits["penalty"][node]))

    def add(self, route: Route) -> None:
        if route not in self.shares:
            rows = [*(self._covers[node] for node in route.stops), self._fleets[route.truck]]
            self.shares[route] = self._add_column(rows, cost_of(self._net, route))

    def _add_column(self, rows: list[pywraplp.Constraint], cost: float) -> pywraplp.Variable:
        share = self._solver.NumVar(0, math.inf, "")
        self._solver.Objective().SetCoefficient(share, cost)
        for row in rows:
            row.SetCoefficient(share, 1)
        return share

    def solve(self) -> float:
        return self._solver.Objective().Value() if self._solver.Solve() == self._solver.OPTIMAL else math.inf

    def prices(self) -> tuple[np.ndarray, list[float]]:
        return np.array([row.dual_value() for row in self._covers]), [row.dual_value() for row in self._fleets]

    def most_fractional(self) -> Route | None:
        gaps = {route: abs(share.solution_value() - 0.5) for route, share in self.shares.items()}
        return min((route for route, gap in gaps.items() if gap < 0.5 - 1e-6), key=gaps.__getitem__, default=None)


class _Tree:
    def __init__(self, job: RouteJob, labels: int, loader: TwoStage) -> None:
        self._job, self._master, self._pool = job, _Master(job), RoutePool(job.net)
        self._pricer, self._pooled = Pricer(job, labels, loader.fits), 0
        # The greedy loader alone goes first, as with many pieces the tree search may use up all the time.
        starts = [
            job.within_fleet(by_savings(job, 1, fits)) for fits in (partial(loader.fits, may_search=False), loader.fits)
        ]
        self.best = min(starts, key=job.worth)
        for route in chain(job.alone(), *starts):
            self._master.add(route)

    def search(self, iterations: int) -> None:
        """Depth first: the most fractional route is taken, and barred on the way back."""
        job, shares, path = self._job, self._master.shares, list[tuple[Route, bool]]()
        for _ in range(iterations):
            value = self._generate_columns({node for route, is_taken in path if is_taken for node in route.stops})
            if job.control.expired:
                return
            route = self._master.most_fractional() if math.isfinite(value) else None
            if value < job.worth(self.best) - 1e-6:
                self.choose(min(job.control.seconds_left, 0.5))
            if route and value < job.worth(self.best) - 1e-6:
                path.append((route, True))
                shares[route].SetLb(1)
                continue
            while path and not path[-1][1]:
                shares[path.pop()[0]].SetUb(math.inf)
            if not path:
                return
            path[-1] = path[-1][0], False
            shares[path[-1][0]].SetBounds(0, 0)

    def _generate_columns(self, covered: set[int]) -> float:
        job, master = self._job, self._master
        nodes, rounds = [node for node in job.nodes if node not in covered], 0
        while math.isfinite(value := master.solve()) and not job.control.expired:
            prices, trip_prices = master.prices()
            found = [
                route
                for truck, price in enumerate(trip_prices)
                for route in self._pricer.routes(truck, prices, price, nodes, master.shares)
            ]
            if not found:
                break
            for route in found:
                master.add(route)
            if (rounds := rounds + 1) % _PRICINGS_A_CHOICE == 0:
                self.choose(min(job.control.seconds_left, 0.2))
        return value

    def choose(self, seconds: float) -> None:
        """Among all routes so far. They must not overlap, since a load may fall down when a stop is taken out."""
        job, fresh = self._job, self._job.loads.proven[self._pooled :]
        self._pooled += len(fresh)
        self._pool.add([*self._master.shares, *(route for route in fresh if is_possible(job.net, route))])
        if self.best and (gap := job.worth(self.best) - self._pool.price(self.best)) > 1e-6:
            self.best = min(self.best, self._pool.cheapest(self.best, gap, seconds, job.control), key=job.worth)
            job.show(self.best)


def _routes(labels: int, width: int, rate: float, iterations: int, job: RouteJob) -> Found:
    whole = job.control
    with whole.limited((1 - _FOR_THE_LAST_CHOICE) * whole.seconds_left) as job.control:
        tree = _Tree(job, labels, TwoStage(job, width, rate))
        tree.search(iterations)
    job.control = whole
    if not whole.cancelled:
        tree.choose(whole.seconds_left)
    return Found(tree.best)
