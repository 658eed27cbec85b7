"""What follows for a trip when its stops change: its distance, its times and its slot."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from engine.edits.consistency import Refusal
from engine.edits.slots import with_a_slot
from engine.model.pins import driven_stops
from engine.model.plan import Pickup, Pin, PinKind, Plan, Stage, Stop, Trip
from engine.model.scenario import Scenario
from engine.model.timing import drive
from engine.text.language import tr


def with_stops(scenario: Scenario, trip: Trip, stops: Sequence[Stop]) -> Trip:
    changed = replace(trip, stops=tuple(stops))
    if (driven := drive(scenario, changed)) is None or any(name not in scenario.cargo for name in changed.pieces()):
        raise Refusal(
            tr("{} has a vehicle, a place, a distance or cargo that is not known. Mend the plan first", trip.id)
        )
    return replace(changed, distance_m=driven.distance_m)


def stop_with(shipper: str, pieces: Counter[str]) -> Stop:
    return Stop(shipper, tuple(Pickup(name, count) for name, count in sorted((+pieces).items())))


def with_stop(scenario: Scenario, trip: Trip, stop: Stop, position: int | None = None, first: int = 0) -> Trip:
    """It joins a stop at the same shipper. Else, without a position, it takes the best from `first` on."""
    stops = list(trip.stops)
    if same := [number for number, other in enumerate(stops) if other.shipper == stop.shipper]:
        stops[same[-1]] = stop_with(stop.shipper, stops[same[-1]].pieces() + stop.pieces())
        return with_stops(scenario, trip, stops)

    def cost(option: Trip) -> tuple[int, int]:
        driven = drive(scenario, option)
        late_s = sum(call.late_s for call in driven.calls) if driven else 0
        return late_s, option.distance_m

    places = range(first, len(stops) + 1) if position is None else [position]
    return min((with_stops(scenario, trip, [*stops[:at], stop, *stops[at:]]) for at in places), key=cost)


def with_pickups(scenario: Scenario, trip: Trip, pieces: Counter[str]) -> Trip:
    for name, count in pieces.items():
        if name not in scenario.cargo:
            raise Refusal(tr("There is no cargo line '{}'. Mend the plan first", name))
        trip = with_stop(scenario, trip, Stop(scenario.cargo[name].shipper, (Pickup(name, count),)))
    return trip


def with_trips(scenario: Scenario, plan: Plan, *trips: Trip) -> Plan:
    """Each in place of the one with its id, or added. One without stops goes; one on another route is timed again."""
    for trip in trips:
        old = plan.trip(trip.id)
        is_rerouted = not old or (old.vehicle_type, _shippers(old)) != (trip.vehicle_type, _shippers(trip))
        if old and (driven := driven_stops(plan, old)):
            same = next((n for n in range(driven) if _shippers(old)[n : n + 1] != _shippers(trip)[n : n + 1]), driven)
            others = (pin for pin in plan.pins if (pin.kind, pin.id) != (PinKind.STOPS, trip.id))
            plan = replace(plan, pins=tuple(sorted([*others, *[Pin(PinKind.STOPS, trip.id, same)] * bool(same)])))
        listed = (trip if each is old else each for each in plan.trips) if old else (*plan.trips, trip)
        plan = replace(plan, trips=tuple(each for each in listed if each is not trip or trip.stops))
        is_undriven = bool(old and plan.report(Stage.DISPATCH) and not old.slot)
        if trip.stops and (old and trip.pieces() - old.pieces() if is_undriven else is_rerouted):
            plan = with_a_slot(scenario, plan, trip)
    return plan


def _shippers(trip: Trip) -> list[str]:
    return [stop.shipper for stop in trip.stops]
