"""The collect stage's default method, with Liu et al.'s loop: routes that cannot be dispatched are planned again."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.collect.bounds import least_cost
from engine.collect.fleet import available_trucks
from engine.collect.loads import Loads
from engine.collect.network import Route, cost_of, length_m, make_network
from engine.collect.orders import Orders, left_behind, make_orders, pieces_at
from engine.collect.reasons import no_truck_left
from engine.collect.search import RouteSearch
from engine.collect.visits import Visit
from engine.control import Progress, RunControl
from engine.dispatch.auto import left_by_dispatch
from engine.dispatch.jobs import docks_of, fleet_sizes, job_of, make_yard, trips_to_dispatch
from engine.dispatch.kernels.listing import NEVER
from engine.model.figures import trip_cost
from engine.model.ids import fresh_ids, inherited_ids
from engine.model.plan import LeftBehind, Pickup, PinKind, Plan, Stage, StageReport, Stop, Trip
from engine.model.scenario import Scenario

_WHILE_HOPEFUL, _BEFORE_FEEDBACK, _FOR_TRIAL_DISPATCH = 0.85, 0.4, 0.1  # as shares of the time that is left


def plan_routes(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """`earlier` holds only trips that keep the rules; the search starts from them."""
    pinned = [trip for trip in earlier.trips if trip.stops and trip.id in earlier.pinned(PinKind.TRIP)]
    kept = [trip for trip in earlier.trips if trip.stops and trip not in pinned]
    trucks = available_trucks(scenario)
    orders = make_orders(scenario, trucks, pinned, kept, True, control)
    is_doubtful = any(visit.truck is None for visit in orders.visits)
    with control.limited((_WHILE_HOPEFUL if is_doubtful else 1) * control.seconds_left) as part:
        trips, left, report = _plan(scenario, orders, pinned, kept, part)
    if is_doubtful and not control.cancelled:  # of a shipper that has found no company, one truckload is taken
        orders = make_orders(scenario, trucks, pinned, trips, False, control)
        trips, left, report = _plan(scenario, orders, pinned, trips, control)
    trips = _named(scenario, trips, kept, pinned)
    booked = [trip for trip in earlier.trips if not trip.stops]
    return replace(
        earlier, trips=(*sorted(pinned + trips, key=lambda trip: (len(trip.id), trip.id)), *booked)
    ).with_result(report, left)


def _plan(
    scenario: Scenario, orders: Orders, pinned: list[Trip], start: Sequence[Trip], control: RunControl
) -> tuple[list[Trip], list[LeftBehind], StageReport]:
    if not orders.visits:
        return [], orders.left, StageReport(Stage.COLLECT, "auto", proven=not pinned)
    planner = _Planner(scenario, orders.visits, pinned, control)
    routes = planner.search(start)
    made = {node for route in routes for node in route.stops}
    absent = [visit for node, visit in enumerate(orders.visits, 1) if node not in made]
    left = [entry for visit in absent for entry in left_behind(visit.pieces, no_truck_left(planner.trucks))]
    return [planner.trip(route) for route in routes], orders.left + left, planner.report(routes, not absent)


class _Planner:
    def __init__(self, scenario: Scenario, visits: list[Visit], pinned: list[Trip], control: RunControl) -> None:
        self._scenario, self._visits, self._pinned, self._control = scenario, visits, pinned, control
        self.trucks = available_trucks(scenario)
        self._for_docks = Stage.DISPATCH in control.stages and bool(scenario.docks)
        self._net = make_network(
            scenario, visits, self.trucks, Counter(trip.vehicle_type for trip in pinned), self._for_docks
        )
        self._loads = Loads(scenario, self._net, visits, self.trucks)
        fixed = [job_of(scenario, trip, self.trucks) for trip in trips_to_dispatch(scenario, pinned)]
        self._yard = make_yard(
            fixed, self.trucks, fleet_sizes(self.trucks, len(fixed) + len(visits)), docks_of(scenario), NEVER - 1
        )
        self._notes: tuple[str, ...] = ()

    def search(self, kept: Sequence[Trip]) -> list[Route]:
        control = self._control
        cheapest = RouteSearch(self._net, self._loads, self._yard, False, self._show)
        start = self._routes_of(kept)
        cheapest.first_plan(start, control)
        with control.limited((_BEFORE_FEEDBACK if self._for_docks else 1) * control.seconds_left) as part:
            cheapest.improve(part)
        if not self._for_docks:
            return cheapest.best
        outcomes = [self._outcome(routes) for routes in (start, cheapest.best)]
        with control.limited((1 - _FOR_TRIAL_DISPATCH) * control.seconds_left) as part:
            if outcomes[-1].undispatched:
                served = RouteSearch(self._net, self._loads, self._yard, True, self._show)
                served.first_plan(cheapest.best, part)
                served.improve(part)
            else:
                served = cheapest
                served.improve(part)
        best = min([*outcomes, self._outcome(served.best)], key=lambda outcome: outcome[:2])
        if served is not cheapest and best.routes is served.best:
            self._notes = ("The vehicles and docks could not serve the cheapest routes, so others were planned.",)
        return best.routes

    def _outcome(self, routes: list[Route]) -> "_Outcome":
        """What the real dispatch makes of these routes."""
        trips = [replace(self.trip(route, loaded=False), id=f"#{number}") for number, route in enumerate(routes)]
        with self._control.limited(_FOR_TRIAL_DISPATCH * self._control.seconds_left) as part:
            left = left_by_dispatch(self._scenario, [*self._pinned, *trips], part)
        penalties, own = (
            self._net.visits["penalty"],
            {trip.id: route for trip, route in zip(trips, routes, strict=True)},
        )
        served = {node for name, route in own.items() if name not in left for node in route.stops}
        lost = sum(penalties[node] for node in range(1, len(penalties)) if node not in served) + penalties[0] * len(
            left - own.keys()
        )
        unplanned = len(self._visits) - sum(len(route.stops) for route in routes)
        return _Outcome(
            (round(float(lost), 3), unplanned), sum(cost_of(self._net, route) for route in routes), bool(left), routes
        )

    def _routes_of(self, trips: Sequence[Trip]) -> list[Route]:
        """Earlier trips whose stops are still visits, with their loads."""
        free, routes = dict(enumerate(self._visits, 1)), list[Route]()
        for trip in trips:
            wanted = (pieces_at(self._scenario, stop) for stop in trip.stops)
            nodes = tuple(
                next((node for node, visit in free.items() if visit.pieces == pieces), 0) for pieces in wanted
            )
            if all(nodes) and len(set(nodes)) == len(nodes):
                route = Route([kind.id for kind in self.trucks].index(trip.vehicle_type), nodes)
                if job_of(self._scenario, trip, self.trucks).first_start <= self._net.trucks["last_back"][route.truck]:
                    routes.append(route)
                    self._loads.remember(route, trip.load)
                    free = {node: visit for node, visit in free.items() if node not in nodes}
        return routes

    def trip(self, route: Route, loaded: bool = True) -> Trip:
        """It leaves as early as it can without waiting at a shipper."""
        visits = (self._visits[node - 1] for node in route.stops)
        stops = tuple(
            Stop(v.shipper, tuple(Pickup(*taken) for taken in sorted((line.id, n) for line, n in v.pieces.items())))
            for v in visits
        )
        trip = Trip(
            "",
            self.trucks[route.truck].id,
            length_m(self._net, route),
            0,
            stops,
            self._loads.boxes(route) if loaded else (),
        )
        job = job_of(self._scenario, trip, self.trucks)
        return replace(trip, leaves_s=job.leaves(job.first_start))

    def report(self, routes: Sequence[Route], is_complete: bool) -> StageReport:
        shippers = Counter(visit.shipper for visit in self._visits)
        notes = (
            *self._notes,
            *(
                f"{name} is visited {n} times, as no truck holds all its cargo."
                for name, n in shippers.items()
                if n > 1
            ),
        )
        if (
            not is_complete or self._pinned or max(shippers.values()) > 1
        ):  # other splits, or other trips, might be cheaper
            return StageReport(Stage.COLLECT, "auto", notes=notes)
        bound, cost = (
            least_cost(self._net),
            sum(trip_cost(self._scenario, self.trip(route, loaded=False)) for route in routes),
        )
        return StageReport(
            Stage.COLLECT, "auto", bounds={"road_cost": min(bound, cost)}, proven=cost <= bound + 1e-6, notes=notes
        )

    def _show(self, routes: list[Route]) -> None:
        if routes:
            metres = sum(length_m(self._net, route) for route in routes) + sum(trip.distance_m for trip in self._pinned)
            cost = sum(cost_of(self._net, route) for route in routes) + sum(
                trip_cost(self._scenario, trip) for trip in self._pinned
            )
            self._control.report(
                Progress(
                    Stage.COLLECT, {"trips": len(routes) + len(self._pinned), "km": metres / 1000, "road_cost": cost}
                )
            )


class _Outcome(NamedTuple):
    lost: tuple[float, int]  # the penalties of all that is not unloaded, and the visits that are not even planned
    cost: float
    undispatched: bool
    routes: list[Route]


def _named(scenario: Scenario, trips: list[Trip], kept: Sequence[Trip], pinned: Sequence[Trip]) -> list[Trip]:
    """An unchanged trip is the earlier one itself; one that takes an earlier one's place takes its id."""
    same = {(trip.vehicle_type, trip.stops, trip.load): trip for trip in kept}
    trips = sorted(trips, key=lambda trip: (trip.leaves_s, trip.stops[0].shipper))
    unchanged = [same.pop((trip.vehicle_type, trip.stops, trip.load), None) for trip in trips]
    changed = [trip for trip, old in zip(trips, unchanged, strict=True) if old is None]
    gone = {trip.id: trip.pieces() for trip in kept if trip not in unchanged}
    names = fresh_ids("T{}", {*scenario.booked_trips, *(trip.id for trip in (*kept, *pinned))})
    heirs = zip(changed, inherited_ids([trip.pieces() for trip in changed], gone), strict=True)
    return [*filter(None, unchanged), *(replace(trip, id=name or next(names)) for trip, name in heirs)]
