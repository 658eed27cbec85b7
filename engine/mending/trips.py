"""Mends an earlier plan's trips, and tells which of their pinned dock slots still hold."""

from collections import Counter

from msgspec.structs import replace

from engine.collect.loading.reloading import rerouted, restowed
from engine.mending.released_pins import NOT_IN_PLAN, Release, boxes_released, pins_released, strays_released
from engine.model.fleet import first_leave_s, most_trips
from engine.model.flow import cargo_to_collect
from engine.model.pins import driven_stops, held_stops, held_trips, unpinned
from engine.model.plan import Box, Pickup, PinKind, Plan, Stage, Stop, Trip
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.rules.violation import Rule
from engine.text.language import tr

_ALL_PINS = (PinKind.TRIP, PinKind.STOPS, PinKind.SLOT)


def mend_trips(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    ours = [trip for trip in plan.trips if trip.id not in scenario.booked_trips]
    due, kept, pinned = cargo_to_collect(scenario), dict[str, Trip](), held_trips(plan)
    releases = list(strays_released(plan, _ALL_PINS, {*scenario.booked_trips, *(trip.id for trip in ours)}))
    for trip in sorted(ours, key=lambda trip: (not driven_stops(plan, trip), trip.id not in pinned)):
        mended, why = _mended(scenario, plan, trip, due, list(kept.values()), judge)
        if why:
            releases += _releases(plan, trip, mended, why)
        if mended:
            stayed = set(mended.load) & set(trip.load)
            releases += boxes_released(trip.id, (box for box in trip.load if box not in stayed), why)
            kept[trip.id], due = mended, due - mended.pieces()
    booked = [trip for trip in plan.trips if trip.id in scenario.booked_trips and not trip.stops]
    return replace(plan, trips=(*kept.values(), *booked)), releases


def _releases(plan: Plan, trip: Trip, mended: Trip | None, why: str) -> list[Release]:
    if mended is None:
        return pins_released(plan, trip.id, _ALL_PINS, why) + boxes_released(trip.id, trip.load, why)
    driven = driven_stops(plan, trip)
    broken = {
        PinKind.TRIP: (mended.stops, mended.load) != (trip.stops, trip.load),
        PinKind.STOPS: (mended.stops[:driven], mended.leaves_s) != (trip.stops[:driven], trip.leaves_s),
        PinKind.SLOT: mended.leaves_s != trip.leaves_s,
    }
    releases = pins_released(plan, trip.id, [kind for kind in broken if broken[kind]], why)
    if not broken[PinKind.STOPS] and _first_boxes(mended, driven) != _first_boxes(trip, driven):
        releases.append(Release(tr("the stowage of the driven stops of trip {}", trip.id), why))  # they stay driven
    return releases


def _first_boxes(trip: Trip, stops: int) -> set[Box]:
    return {box for box, stop in zip(trip.load, trip.stops_of_boxes(), strict=True) if stop < stops}


def _mended(
    scenario: Scenario, plan: Plan, trip: Trip, due: Counter[str], kept: list[Trip], judge: Judge
) -> tuple[Trip | None, str]:
    """A sound trip with as many of its stops as can stay, and what was wrong with it."""
    kind = scenario.vehicle_types.get(trip.vehicle_type)
    if kind is None:
        return None, tr("There is no vehicle type '{}'", trip.vehicle_type)
    like, most = sum(other.vehicle_type == kind.id for other in kept), most_trips(kind)
    if kind.count == 0 or (most is not None and like >= most):
        return None, tr("The {} vehicles of type {} cannot drive it too", kind.count, kind.id)
    if any(other.id == trip.id for other in kept):
        return None, ""
    stops, why = _stops_still_due(scenario, trip, due, kept)
    faults = judge.faults(scenario, trip)
    if not (why or faults):
        return (trip, "") if stops else (None, tr("It has no stops"))
    why = why or next((fault for fault in faults if fault.rule != Rule.ROUTE), faults[0]).message
    held = held_stops(plan, trip)
    while stops:
        changed = rerouted(scenario, trip, stops)
        for leaves in (trip.leaves_s, first_leave_s(scenario, kind)):
            timed = replace(changed, leaves_s=leaves)
            if any(fault.rule in (Rule.HOURS, Rule.ROUTE, Rule.PAYLOAD) for fault in judge.faults(scenario, timed)):
                continue
            stowed = restowed(scenario, timed, min(held, len(stops)))
            stowed = stowed or (restowed(scenario, replace(timed, load=unpinned(timed.load))) if held else None)
            if stowed and not judge.faults(scenario, stowed):
                return stowed, why
        lacking = [stop for stop in stops[held:] if stop.pieces() & changed.unstowed()]
        stops.remove((lacking or stops)[-1])
    return None, why


def _stops_still_due(scenario: Scenario, trip: Trip, due: Counter[str], kept: list[Trip]) -> tuple[list[Stop], str]:
    once = scenario.settings.split_pickups == "no"
    visited, stops, why = {stop.shipper for other in kept for stop in other.stops}, list[Stop](), ""
    for stop in trip.stops:
        pieces = Counter({n: c for n, c in (stop.pieces() & due).items() if scenario.cargo[n].shipper == stop.shipper})
        if once and stop.shipper in visited:
            pieces, why = Counter(), tr("Another stop visits {}, and split pickups are switched off", stop.shipper)
        elif surplus := stop.pieces() - pieces:
            name = min(surplus)
            why = (
                tr("It holds more of {} than there is", name)
                if name in scenario.cargo
                else tr("{} has been deleted", name)
            )
        if pieces:
            stops.append(Stop(stop.shipper, tuple(Pickup(*each) for each in pieces.items())))
            visited.add(stop.shipper)
            due = due - pieces
    return stops, why


def mend_slots(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    """The other slots stay as wishes, which dispatch grants where it can."""
    trips = tuple(trip for trip in plan.trips if trip.stops or trip.id in scenario.booked_trips)
    releases, sound = list(strays_released(plan, [PinKind.SLOT], {trip.id for trip in trips})), list[Trip]()
    for trip in (trip for pin in plan.pins if pin.kind == PinKind.SLOT for trip in trips if trip.id == pin.id):
        violations = judge.check(scenario, Plan((*sound, trip)), [Stage.DISPATCH])
        why = next((each.message for each in violations if each.rule != Rule.ACCOUNT), "" if trip.slot else NOT_IN_PLAN)
        if why:
            releases += pins_released(plan, trip.id, [PinKind.SLOT], why)
        else:
            sound.append(trip)
    return replace(plan, trips=trips), releases
