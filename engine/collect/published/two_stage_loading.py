"""Chi and He's two-stage check of a load: the greedy loader first, and then, by chance, the tree search."""

import random

from engine.collect.problem.network import Route
from engine.collect.published.tree_loader import TreeLoader
from engine.collect.search.routing_problem import RoutingProblem

_LEAST_SUCCESS_RATE = 0.7  # the publication's floor, so that the tree search is never given up
_GREEDY_S = 4e-4  # as counted work


class TwoStage:
    """Tells whether routes can be loaded, and remembers what has failed."""

    def __init__(self, problem: RoutingProblem, width: int, rate: float) -> None:
        self._problem = problem
        self._width = width
        self._rate = rate
        self._rng = random.Random(problem.control.seed)
        self._greedy_fills: dict[Route, float] = {}  # how full the greedy loader got a truck where it failed
        self._hopeless: set[Route] = set()
        self._searches = 1
        self._successes = 1

    def fits(self, route: Route, may_search: bool = True) -> bool:
        problem = self._problem
        if problem.loads.is_proven(route):
            return True
        if route in self._hopeless:
            return False
        if problem.visits[route.stops[0] - 1].head:  # these loaders cannot start around boxes that stand already
            return self._noted(route, problem.fits(route))

        loader = None
        if route not in self._greedy_fills:
            problem.control.spend(_GREEDY_S)
            loader = TreeLoader(*problem.loads.problem(route))
            packing = loader.greedy()
            if problem.loads.take(route, packing.placements):
                return True
            self._greedy_fills[route] = packing.value / problem.net.trucks["volume"][route.truck]
        if not may_search or self._rng.random() > self.chance(self._greedy_fills[route]):
            return False

        loader = loader or TreeLoader(*problem.loads.problem(route))
        fits = problem.loads.take(route, loader.tree(self._width, problem.control.halt).placements)
        self._searches += 1
        if fits:
            self._successes += 1
        return self._noted(route, fits)

    def chance(self, fill: float) -> float:
        """Of calling the tree search: equation 39."""
        return self._rate * fill * max(self._successes / self._searches, _LEAST_SUCCESS_RATE)

    def _noted(self, route: Route, fits: bool) -> bool:
        if not fits:
            self._hopeless.add(route)
        return fits
