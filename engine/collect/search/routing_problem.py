"""What a published routing method is given and returns, and the steps that several of them share."""

import random
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import (
    Route,
    absent_visits,
    cost_of,
    is_possible,
    spare_trucks,
    total_cost,
    visit_nodes,
)
from engine.collect.problem.visits import Visit
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

LoadCheck = Callable[[Route], bool]  # tells whether a route's pieces find places in its truck


class FoundRoutes(NamedTuple):
    """A routing method's result."""

    routes: list[Route]
    bound: float = 0.0  # on the cost of making all the visits
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class RoutingProblem:
    """The visits to route, with the means to load them, the run's control and a way to show progress."""

    scenario: Scenario
    visits: Sequence[Visit]  # node 1 is the first
    net: Network
    loads: Loads
    control: RunControl
    show: Callable[[list[Route]], None]
    rng: random.Random

    @property
    def nodes(self) -> range:
        return visit_nodes(self.net)

    def fits(self, route: Route) -> bool:
        """The usual load check: one ordinary try by the packer."""
        return self.loads.fits(route, self.loads.effort, self.rng, self.control.halt)

    def cheapest_route(self, stops: tuple[int, ...], trips_used: Counter[int], fits: LoadCheck) -> Route | None:
        """These stops in the cheapest type of truck that has a trip to spare and takes them."""
        routes = [Route(truck, stops) for truck in spare_trucks(self.net, trips_used)]
        routes.sort(key=lambda route: cost_of(self.net, route))
        for route in routes:
            if is_possible(self.net, route) and fits(route):
                return route
        return None

    def direct_routes(self) -> list[Route]:
        """A route of its own for each visit that is known to fit a truck alone, however few trucks there are."""
        routes = [self.cheapest_route((node,), Counter(), self.loads.is_proven) for node in self.nodes]
        return [route for route in routes if route]

    def within_fleet(self, routes: Sequence[Route]) -> list[Route]:
        """Where a type of truck runs out, the routes that matter least take another, or are given up."""
        penalties = self.net.visits["penalty"]
        kept = []
        trips_used = Counter[int]()
        for route in sorted(routes, key=lambda route: -penalties[list(route.stops)].sum()):
            has_truck = route.truck in spare_trucks(self.net, trips_used)
            driven = route if has_truck else self.cheapest_route(route.stops, trips_used, self.fits)
            if driven:
                kept.append(driven)
                trips_used[driven.truck] += 1
        return kept

    def penalised_cost(self, routes: Sequence[Route]) -> float:
        """The cost of the routes, plus the penalties of the visits that they leave."""
        absent = list(absent_visits(self.net, routes))
        return total_cost(self.net, routes) + float(self.net.visits["penalty"][absent].sum())


Router = Callable[[RoutingProblem], FoundRoutes]
