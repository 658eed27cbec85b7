"""The collect stage's default method. Cargo that its first visits cannot serve is cut into other visits."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from engine.collect.problem.pickup_orders import Cutting, Orders, left_behind, make_orders
from engine.collect.problem.reasons import no_truck_left
from engine.collect.problem.visits import Pieces
from engine.collect.search.dispatch_loop import Planner, Routing
from engine.collect.search.route_job import Router
from engine.model.figures import trip_cost
from engine.model.fleet import available_trucks, first_leave_s, most_trips
from engine.model.flow import urgency
from engine.model.ids import fresh_ids, inherited_ids
from engine.model.pins import driven_stops, held_stops, held_trips
from engine.model.plan import Plan, Stage, StageReport, Trip
from engine.model.scenario import Scenario, VehicleType
from engine.runtime.control import Cancelled, RunControl
from engine.text import wording
from engine.text.language import tr

_BEFORE_CUTTING_AGAIN = 0.75  # of the time that is left, where that may be needed


class _Attempt(NamedTuple):
    orders: Orders
    routing: Routing


def plan_routes(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(None, "auto", scenario, earlier, control)


def plan_with(router: Router | None, name: str, scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """`earlier` holds only trips that keep the rules; the search starts from them."""
    pinned = [trip for trip in earlier.trips if trip.stops and trip.id in held_trips(earlier)]
    kept = [trip for trip in earlier.trips if trip.stops and trip not in pinned]
    heads = [head for trip in kept if (head := _head(scenario, earlier, trip)).stops]
    orders, routing = _best_attempt(router, scenario, pinned, heads, kept, control)
    unmade = sum((visit.pieces for visit in routing.absent), Pieces())
    left = orders.left + left_behind(unmade, no_truck_left(available_trucks(scenario)))
    trips = pinned + _named(scenario, routing.served + routing.undispatched, kept, pinned)
    report = StageReport(Stage.COLLECT, name, notes=tuple(_notes(scenario, trips, routing)))
    stops = [stop.shipper for trip in trips for stop in trip.stops]
    # With other splits, other pins or other cargo, the cost could be lower.
    if routing.bound is not None and not (left or pinned or heads or len(set(stops)) < len(stops)):
        cost = sum(trip_cost(scenario, trip) for trip in trips)
        report = replace(report, bounds={"road_cost": min(routing.bound, cost)}, proven=cost <= routing.bound + 1e-6)
    trips.sort(key=lambda trip: (len(trip.id), trip.id))
    booked = [trip for trip in earlier.trips if not trip.stops]
    return replace(earlier, trips=(*trips, *booked)).with_result(report, left)


def _head(scenario: Scenario, plan: Plan, trip: Trip) -> Trip:
    """The first stops that its pins hold. Unless it has left, it may leave as early as its truck can."""
    count = held_stops(plan, trip)
    load = tuple(box for box, stop in zip(trip.load, trip.stops_of_boxes(), strict=True) if stop < count)
    leaves = (
        trip.leaves_s
        if driven_stops(plan, trip)
        else first_leave_s(scenario, scenario.vehicle_types[trip.vehicle_type])
    )
    return replace(trip, stops=trip.stops[:count], load=load, leaves_s=leaves)


def _best_attempt(
    router: Router | None,
    scenario: Scenario,
    pinned: list[Trip],
    heads: list[Trip],
    kept: list[Trip],
    control: RunControl,
) -> _Attempt:
    sizes = trucks = available_trucks(scenario)
    may_split = scenario.settings.split_pickups == "needed"

    def attempt(start: list[Trip], cutting: Cutting, is_last: bool = False) -> tuple[_Attempt, bool]:
        orders = make_orders(scenario, trucks, pinned, heads, start, cutting, control)
        is_doubtful = cutting.is_first and any(visit.truck is None for visit in orders.visits)
        may_run_out = may_split and len(cutting.sizes) > 1 and any(kind.count for kind in cutting.sizes)
        is_last = is_last or not (is_doubtful or may_run_out)
        with control.limited((1 if is_last else _BEFORE_CUTTING_AGAIN) * control.seconds_left) as part:
            if not orders.visits:
                return _Attempt(orders, Routing([], [], [], None)), is_last
            planner = Planner(scenario, orders.visits, pinned, part)
            return _Attempt(orders, planner.plan_by(router, start) if router else planner.plan(start)), is_last

    best, is_last = attempt(kept, Cutting(sizes, is_first=True))
    with suppress(Cancelled):
        while not (is_last or control.cancelled):
            spare = _with_trips_to_spare(sizes, best.routing, pinned)
            # Where nothing has run out, one more attempt only uses the rest of the time.
            has_run_out = 0 < len(spare) < len(sizes)
            sizes = spare if has_run_out else sizes
            start = [*best.routing.served, *(trip for trip in best.routing.undispatched if trip.id)]
            found, is_last = attempt(start, Cutting(sizes, is_first=False), not has_run_out)
            best = min(found, best, key=lambda each: _worth(scenario, each.routing))
    return best


def _with_trips_to_spare(kinds: Sequence[VehicleType], routing: Routing, pinned: list[Trip]) -> list[VehicleType]:
    if not (routing.absent or routing.undispatched):
        return list(kinds)
    used = Counter(trip.vehicle_type for trip in (*pinned, *routing.served))
    overworked = {trip.vehicle_type for trip in routing.undispatched}
    return [
        kind
        for kind in kinds
        if kind.count is None or (kind.id not in overworked and used[kind.id] != most_trips(kind))
    ]


def _worth(scenario: Scenario, routing: Routing) -> tuple:
    """Smaller is better: the volume that reaches the hub, most urgent first, and then the cost."""
    volumes = dict.fromkeys(sorted({urgency(scenario, line) for line in scenario.cargo.values()}), 0)
    for trip in routing.served:
        for name, count in trip.pieces().items():
            volumes[urgency(scenario, scenario.cargo[name])] -= count * scenario.cargo[name].volume_mm3
    return *volumes.values(), sum(trip_cost(scenario, trip) for trip in routing.served)


def _notes(scenario: Scenario, trips: Sequence[Trip], routing: Routing) -> Iterator[str]:
    yield from routing.notes
    if routing.was_replanned:
        yield tr("The vehicles and docks could not serve the cheapest routes, so others were planned.")
    for name, visits in sorted(Counter(stop.shipper for trip in trips for stop in trip.stops).items()):
        if visits > 1:
            yield tr("{} is visited {} times, as no free truck holds all its cargo.", name, visits)
    for name, used in sorted(Counter(trip.vehicle_type for trip in trips).items()):
        if not scenario.docks and used > (fleet := scenario.vehicle_types[name].count or used):
            work = tr("{} trips fall to {} of type {}", used, wording.count(fleet, "vehicle"), name)
            yield tr("{}. Enter a dock, so that they are scheduled and planned to fit the day.", work)


def _named(scenario: Scenario, trips: list[Trip], kept: Sequence[Trip], pinned: Sequence[Trip]) -> list[Trip]:
    """An unchanged trip is the earlier one itself; one that takes an earlier one's place takes its id and its slot."""
    headed, same = {trip.id for trip in trips}, dict[tuple, list[Trip]]()
    for trip in kept:
        same.setdefault((trip.id * (trip.id in headed), trip.vehicle_type, trip.stops, trip.load), []).append(trip)
    trips = sorted(trips, key=lambda trip: (trip.leaves_s, trip.stops[0].shipper))
    twins = (same.get((trip.id, trip.vehicle_type, trip.stops, trip.load)) for trip in trips)
    unchanged = [each.pop(0) if each else None for each in twins]
    changed = [trip for trip, old in zip(trips, unchanged, strict=True) if old is None]
    slots = {(trip.id, trip.vehicle_type): trip.slot for trip in kept}
    gone = {trip.id: trip.pieces() for trip in kept if trip not in unchanged and trip.id not in headed}
    names = fresh_ids("T{}", {*scenario.booked_trips, *(trip.id for trip in (*kept, *pinned))})
    heirs = inherited_ids([Counter() if trip.id else trip.pieces() for trip in changed], gone)
    named = (replace(trip, id=trip.id or name or next(names)) for trip, name in zip(changed, heirs, strict=True))
    return [*filter(None, unchanged), *(replace(trip, slot=slots.get((trip.id, trip.vehicle_type))) for trip in named)]
