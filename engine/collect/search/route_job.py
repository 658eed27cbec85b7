"""What the published routing methods are given, and what they have in common."""

import random
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route, cost_of, is_possible
from engine.collect.problem.visits import Visit
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

Fits = Callable[[Route], bool]


class Found(NamedTuple):
    routes: list[Route]
    bound: float = 0.0  # on the cost of making all the visits
    notes: tuple[str, ...] = ()


@dataclass
class RouteJob:
    scenario: Scenario
    visits: Sequence[Visit]
    net: Network
    loads: Loads
    control: RunControl
    show: Callable[[list[Route]], None]
    rng: random.Random = field(init=False)

    def __post_init__(self) -> None:
        self.rng = random.Random(self.control.seed)

    @property
    def nodes(self) -> range:
        return range(1, len(self.visits) + 1)

    def fits(self, route: Route) -> bool:
        return self.loads.fits(route, self.loads.effort, self.rng, self.control.halt)

    def cheapest(self, stops: tuple[int, ...], used: Counter[int], fits: Fits | None = None) -> Route | None:
        """In the cheapest type of truck that has a trip to spare and takes them."""
        spare = [Route(truck, stops) for truck, limit in enumerate(self.net.trucks["limit"]) if used[truck] < limit]
        spare.sort(key=lambda route: cost_of(self.net, route))
        return next((route for route in spare if is_possible(self.net, route) and (fits or self.fits)(route)), None)

    def alone(self) -> list[Route]:
        return [route for node in self.nodes if (route := self.cheapest((node,), Counter(), self.loads.is_proven))]

    def within_fleet(self, routes: Sequence[Route]) -> list[Route]:
        """Where a type runs out, the routes that matter least take another, or are given up."""
        kept, used, penalties = list[Route](), Counter[int](), self.net.visits["penalty"]
        for route in sorted(routes, key=lambda route: -penalties[list(route.stops)].sum()):
            has_truck = used[route.truck] < self.net.trucks["limit"][route.truck]
            if driven := route if has_truck else self.cheapest(route.stops, used):
                kept.append(driven)
                used[driven.truck] += 1
        return kept

    def worth(self, routes: Sequence[Route]) -> float:
        """Smaller is better."""
        absent = set(self.nodes).difference(*(route.stops for route in routes))
        return sum(cost_of(self.net, route) for route in routes) + float(self.net.visits["penalty"][list(absent)].sum())


Router = Callable[[RouteJob], Found]
