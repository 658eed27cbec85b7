"""Routes for a set of visits, with Liu et al.'s loop: routes that cannot be dispatched are planned again."""

import random
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.collect.loading.load_cache import Loads
from engine.collect.problem.bounds import least_cost
from engine.collect.problem.network import Route, cost_of, is_possible, length_m, make_network
from engine.collect.problem.pickup_orders import pieces_at
from engine.collect.problem.visits import Visit
from engine.collect.search.insertion import EFFORT, least_changed, with_the_rest
from engine.collect.search.route_job import RouteJob, Router
from engine.collect.search.route_search import RouteSearch
from engine.dispatch.auto import left_by_dispatch
from engine.dispatch.jobs import docks_of, fleet_sizes, job_of, make_yard, trips_to_dispatch
from engine.dispatch.kernels.list_scheduling import NEVER
from engine.model.figures import trip_cost
from engine.model.fleet import available_trucks
from engine.model.plan import Pickup, Stage, Stop, Trip
from engine.model.scenario import Scenario
from engine.packing.blocks.placer import NEVER_HALT
from engine.runtime.control import Aim, Progress, RunControl

_BEFORE_FEEDBACK, _FOR_TRIAL_DISPATCH = 0.4, 0.1  # as shares of the time that is left
_LEAST_GAINS = {Aim.IMPROVE: 0.0, Aim.MEND_FIRST: 0.03, Aim.MEND: 1.0}  # that justify changing earlier routes


class Routing(NamedTuple):
    served: list[Trip]
    undispatched: list[Trip]  # no vehicle or dock is free for them
    absent: list[Visit]
    bound: float | None  # on the cost of making all the visits
    was_replanned: bool = False
    notes: tuple[str, ...] = ()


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
        start = with_the_rest(self._net, self._loads, start, control) if start else start
        search = cheapest = RouteSearch(self._net, self._loads, self._yard, False, self._show)
        search.first_plan(start, control)
        is_done = control.aim is Aim.MEND and search.is_complete
        if not is_done:
            with control.limited((_BEFORE_FEEDBACK if self._for_docks else 1) * control.seconds_left) as part:
                search.improve(part)
        least_gain = _LEAST_GAINS[control.aim]
        if not self._for_docks:
            return self._routing(least_changed(self._net, start, search.best, least_gain), [])
        outcomes = [self._outcome(routes) for routes in (start, search.best)]
        with control.limited((1 - _FOR_TRIAL_DISPATCH) * control.seconds_left) as part:
            if outcomes[-1].is_congested:
                search = RouteSearch(self._net, self._loads, self._yard, True, self._show)
                search.first_plan(cheapest.best, part)
            if outcomes[-1].is_congested or not is_done:
                search.improve(part)
        best = min([*outcomes, self._outcome(search.best)], key=lambda outcome: outcome[:3])
        was_replanned = search is not cheapest and best.routes is search.best
        if start:
            calmer = self._outcome(least_changed(self._net, start, best.routes, least_gain))
            best = min(calmer, best, key=lambda outcome: outcome[:2])
        return self._routing(best.routes, best.undispatched)._replace(was_replanned=was_replanned)

    def plan_by(self, router: Router, kept: Sequence[Trip]) -> Routing:
        """A published method plans the roads alone. Visits that it could not place go where they still fit."""
        net, loads, control = self._net, self._loads, self._control
        start, job = self._routes_of(kept), RouteJob(self._scenario, self._visits, net, loads, control, self._show)
        found = router(job)
        routes = min(with_the_rest(net, loads, found.routes, control), start, key=job.worth)
        routing = self._routing(least_changed(net, start, routes, _LEAST_GAINS[control.aim]), [])
        return routing._replace(bound=max(routing.bound or 0, found.bound), notes=found.notes)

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
        """Earlier trips with their loads. A stop whose cargo has changed stays on its trip if the truck holds it."""
        free, routes, rng = dict(enumerate(self._visits, 1)), list[Route](), random.Random(self._control.seed)
        matches = [(trip, self._nodes_of(trip, free)) for trip in trips]
        for trip, nodes in matches:
            truck, same = [kind.id for kind in self._trucks].index(trip.vehicle_type), tuple(filter(None, nodes))
            if all(nodes) and len(set(nodes)) == len(nodes):
                self._loads.remember(Route(truck, same), trip.load)
            spare = {visit.shipper: node for node, visit in free.items() if not visit.head}
            stops = trip.stops[len(trip.stops) - len(nodes) :]
            grown = tuple(filter(None, (node or spare.pop(s.shipper, 0) for node, s in zip(nodes, stops, strict=True))))
            head = [node for node in same[:1] if self._visits[node - 1].head]
            for route in (Route(truck, stops) for stops in (grown, same, tuple(head)) if stops):
                is_kept = route.stops == tuple(head) or is_possible(self._net, route) or self._is_as_it_was(trip, nodes)
                if is_kept and any(
                    self._loads.fits(route, effort, rng, NEVER_HALT) for effort in (EFFORT, 10 * EFFORT)
                ):
                    routes.append(route)
                    free = {node: visit for node, visit in free.items() if node not in route.stops}
                    break
        return routes

    def _is_as_it_was(self, trip: Trip, nodes: list[int]) -> bool:
        """The rules allow a little more than the search does, such as a few seconds of rounding."""
        last_back = self._net.trucks["last_back"][[kind.id for kind in self._trucks].index(trip.vehicle_type)]
        return all(nodes) and job_of(self._scenario, trip, self._trucks).first_start <= last_back

    def _nodes_of(self, trip: Trip, free: dict[int, Visit]) -> list[int]:
        """For its head and each later stop, the visit with the same pieces, taken from `free`; 0 if there is none."""
        heads = {node: len(v.head.stops) for node, v in free.items() if v.head and v.head.id == trip.id}
        nodes = list(heads)
        for stop in trip.stops[sum(heads.values()) :]:
            pieces = pieces_at(self._scenario, stop)
            alike = (n for n, v in free.items() if v.shipper == stop.shipper and v.pieces == pieces and not v.head)
            nodes.append(next(alike, 0))
            free.pop(nodes[-1], None)
        return nodes

    def _trip(self, route: Route, loaded: bool = True) -> Trip:
        """It leaves as early as it can without waiting at a shipper. Only one with a head has an id yet."""
        visits = [self._visits[node - 1] for node in route.stops]
        stops = tuple(stop for visit in visits for stop in (visit.head.stops if visit.head else (_stop(visit),)))
        load = self._loads.boxes(route) if loaded else ()
        trip = Trip("", self._trucks[route.truck].id, length_m(self._net, route), 0, stops, load)
        if head := visits[0].head:
            return replace(trip, id=head.id, leaves_s=head.leaves_s)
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
