"""Chi and He's two-stage check of a load: the greedy loader first, and then, by chance, the tree search."""

import random

from engine.collect.problem.network import Route
from engine.collect.published.tree_loader import TreeLoader
from engine.collect.search.routing_problem import RoutingProblem

_LEAST_SUCCESS = 0.7
_GREEDY_S = 4e-4  # as counted work


class TwoStage:
    def __init__(self, job: RoutingProblem, width: int, rate: float) -> None:
        self._job, self._width, self._rate = job, width, rate
        self._rng = random.Random(job.control.seed)
        self._greedy_fills: dict[Route, float] = {}  # where it failed
        self._hopeless: set[Route] = set()
        self._rescues = self._searches = 1

    def fits(self, route: Route, may_search: bool = True) -> bool:
        job, loader = self._job, None
        if job.loads.is_proven(route) or route in self._hopeless:
            return job.loads.is_proven(route)
        if job.visits[route.stops[0] - 1].head:  # these loaders cannot start around boxes that stand already
            fits = job.fits(route)
            self._hopeless |= set() if fits else {route}
            return fits
        if route not in self._greedy_fills:
            job.control.spend(_GREEDY_S)
            packing = (loader := self._loader(route)).greedy()
            if job.loads.take(route, packing.placements):
                return True
            self._greedy_fills[route] = packing.value / job.net.trucks["volume"][route.truck]
        if not may_search or self._rng.random() > self.chance(self._greedy_fills[route]):
            return False
        fits = job.loads.take(route, (loader or self._loader(route)).tree(self._width, job.control.halt).placements)
        self._rescues, self._searches = self._rescues + fits, self._searches + 1
        self._hopeless |= set() if fits else {route}
        return fits

    def chance(self, fill: float) -> float:
        """Equation 39."""
        return self._rate * fill * max(self._rescues / self._searches, _LEAST_SUCCESS)

    def _loader(self, route: Route) -> TreeLoader:
        hold, items = self._job.loads.problem(route)
        return TreeLoader(hold._replace(support=1.0), items)
