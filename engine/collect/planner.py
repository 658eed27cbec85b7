"""Routes for a set of visits, with Liu et al.'s loop: routes that cannot be dispatched are planned again."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.collect.bounds import least_cost
from engine.collect.fleet import available_trucks
from engine.collect.loads import Loads
from engine.collect.network import Route, cost_of, length_m, make_network
from engine.collect.orders import pieces_at
from engine.collect.search import RouteSearch
from engine.collect.visits import Visit
from engine.control import Progress, RunControl
from engine.dispatch.auto import left_by_dispatch
from engine.dispatch.jobs import docks_of, fleet_sizes, job_of, make_yard, trips_to_dispatch
from engine.dispatch.kernels.listing import NEVER
from engine.model.figures import trip_cost
from engine.model.plan import Pickup, Stage, Stop, Trip
from engine.model.scenario import Scenario

_BEFORE_FEEDBACK, _FOR_TRIAL_DISPATCH = 0.4, 0.1  # as shares of the time that is left


class Routing(NamedTuple):
    served: list[Trip]
    undispatched: list[Trip]  # no vehicle or dock is free for them
    absent: list[Visit]
    bound: float | None  # on the cost of making all the visits
    was_replanned: bool = False


class _Outcome(NamedTuple):
    lost: float  # the penalties of all that is not unloaded
    unplanned: int  # visits
    cost: float
    routes: list[Route]
    undispatched: list[Route]
    is_congested: bool  # some trip is left, if only a booked or pinned one


class Planner:
    def __init__(self, scenario: Scenario, visits: list[Visit], pinned: list[Trip], control: RunControl) -> None:
        self._scenario, self._visits, self._pinned, self._control = scenario, visits, pinned, control
        self._trucks = available_trucks(scenario)
        self._for_docks = Stage.DISPATCH in control.stages and bool(scenario.docks)
        taken = Counter(trip.vehicle_type for trip in pinned)
        self._net = make_network(scenario, visits, self._trucks, taken, self._for_docks)
        self._loads = Loads(scenario, self._net, visits, self._trucks)
        fixed = [job_of(scenario, trip, self._trucks) for trip in trips_to_dispatch(scenario, pinned)]
        sizes = fleet_sizes(self._trucks, len(fixed) + len(visits))
        self._yard = make_yard(fixed, self._trucks, sizes, docks_of(scenario), NEVER - 1)

    def plan(self, kept: Sequence[Trip]) -> Routing:
        control, start = self._control, self._routes_of(kept)
        search = cheapest = RouteSearch(self._net, self._loads, self._yard, False, self._show)
        search.first_plan(start, control)
        with control.limited((_BEFORE_FEEDBACK if self._for_docks else 1) * control.seconds_left) as part:
            search.improve(part)
        if not self._for_docks:
            return self._routing(search.best, [])
        outcomes = [self._outcome(routes) for routes in (start, search.best)]
        with control.limited((1 - _FOR_TRIAL_DISPATCH) * control.seconds_left) as part:
            if outcomes[-1].is_congested:
                search = RouteSearch(self._net, self._loads, self._yard, True, self._show)
                search.first_plan(cheapest.best, part)
            search.improve(part)
        best = min([*outcomes, self._outcome(search.best)], key=lambda outcome: outcome[:3])
        was_replanned = search is not cheapest and best.routes is search.best
        return self._routing(best.routes, best.undispatched)._replace(was_replanned=was_replanned)

    def _routing(self, routes: list[Route], undispatched: list[Route]) -> Routing:
        made = {node for route in routes for node in route.stops}
        return Routing(
            [self._trip(route) for route in routes if route not in undispatched],
            [self._trip(route) for route in undispatched],
            [visit for node, visit in enumerate(self._visits, 1) if node not in made],
            least_cost(self._net),
        )

    def _outcome(self, routes: list[Route]) -> _Outcome:
        """What the real dispatch makes of these routes."""
        named = {f"#{number}": route for number, route in enumerate(routes)}
        trips = [replace(self._trip(route, loaded=False), id=name) for name, route in named.items()]
        with self._control.limited(_FOR_TRIAL_DISPATCH * self._control.seconds_left) as part:
            left = left_by_dispatch(self._scenario, [*self._pinned, *trips], part)
        penalties = self._net.visits["penalty"].tolist()
        served = {node for name, route in named.items() if name not in left for node in route.stops}
        lost = sum(penalties[node] for node in range(1, len(penalties)) if node not in served)
        lost += penalties[0] * len(left - named.keys())
        unplanned = len(self._visits) - sum(len(route.stops) for route in routes)
        cost = sum(cost_of(self._net, route) for route in routes)
        blamed = [route for name, route in named.items() if name in left]
        return _Outcome(round(lost, 3), unplanned, cost, routes, blamed, bool(left))

    def _routes_of(self, trips: Sequence[Trip]) -> list[Route]:
        """Earlier trips whose stops are still visits, with their loads."""
        free, routes = dict(enumerate(self._visits, 1)), list[Route]()
        for trip in trips:
            wanted = (pieces_at(self._scenario, stop) for stop in trip.stops)
            nodes = tuple(
                next((node for node, visit in free.items() if visit.pieces == pieces), 0) for pieces in wanted
            )
            if all(nodes) and len(set(nodes)) == len(nodes):
                route = Route([kind.id for kind in self._trucks].index(trip.vehicle_type), nodes)
                if job_of(self._scenario, trip, self._trucks).first_start <= self._net.trucks["last_back"][route.truck]:
                    routes.append(route)
                    self._loads.remember(route, trip.load)
                    free = {node: visit for node, visit in free.items() if node not in nodes}
        return routes

    def _trip(self, route: Route, loaded: bool = True) -> Trip:
        """It leaves as early as it can without waiting at a shipper."""
        stops = tuple(_stop(self._visits[node - 1]) for node in route.stops)
        load = self._loads.boxes(route) if loaded else ()
        trip = Trip("", self._trucks[route.truck].id, length_m(self._net, route), 0, stops, load)
        job = job_of(self._scenario, trip, self._trucks)
        return replace(trip, leaves_s=job.leaves(job.first_start))

    def _show(self, routes: list[Route]) -> None:
        if routes:
            pinned = self._pinned
            metres = sum(length_m(self._net, route) for route in routes) + sum(trip.distance_m for trip in pinned)
            cost = sum(cost_of(self._net, route) for route in routes)
            cost += sum(trip_cost(self._scenario, trip) for trip in pinned)
            figures = {"trips": len(routes) + len(pinned), "km": metres / 1000, "road_cost": cost}
            self._control.report(Progress(Stage.COLLECT, figures))


def _stop(visit: Visit) -> Stop:
    taken = sorted((line.id, count) for line, count in visit.pieces.items())
    return Stop(visit.shipper, tuple(Pickup(name, count) for name, count in taken))
