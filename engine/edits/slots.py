"""Edits of the schedule: when a trip leaves, its vehicle and its dock."""

from collections.abc import Iterator
from itertools import count

from msgspec.structs import replace

from engine.edits.boxes import replaced
from engine.edits.consistency import Edit, Refusal, settled, with_pins
from engine.model.fleet import first_leave_s
from engine.model.pins import driven_stops
from engine.model.plan import DockSlot, Pin, PinKind, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.model.timing import drive
from engine.model.trip_clock import Clock
from engine.rules.docks import slot_faults
from engine.rules.trips import route_faults
from engine.text import wording
from engine.text.language import tr

_MOST_VEHICLES = 4  # tried for a trip, besides its own


def vehicles(scenario: Scenario, plan: Plan) -> dict[str, str]:
    """The type of each vehicle in use, and of one more of each type that has one to spare."""
    found = {trip.slot.vehicle: trip.vehicle_type for trip in plan.trips if trip.slot and trip.slot.vehicle}
    for kind in scenario.vehicle_types.values():
        if kind.count is None or list(found.values()).count(kind.id) < kind.count:
            found[_unused_name(kind.id, found)] = kind.id
    return dict(sorted(found.items(), key=lambda entry: (entry[1], len(entry[0]), entry[0])))


def _unused_name(kind: str, taken: dict[str, str]) -> str:
    return next(name for number in count(1) if (name := f"{kind} #{number}") not in taken)


def back_s(scenario: Scenario, trip: Trip) -> int:
    return _clock_on_return(scenario, trip).arrives_s


def _clock_on_return(scenario: Scenario, trip: Trip) -> Clock:
    if (driven := drive(scenario, trip)) is None:
        raise Refusal(tr("{} has a vehicle, a place or a distance that is not known. Mend the plan first", trip.id))
    return driven.back


def moved_by(scenario: Scenario, trip: Trip, seconds: int, vehicle: tuple[str, str] | None = None) -> Trip:
    """The whole trip earlier or later, and on this vehicle and type. Unloading starts no sooner than it is back."""
    assert trip.slot
    seconds, (name, kind) = max(seconds, -trip.leaves_s), vehicle or (trip.slot.vehicle, trip.vehicle_type)
    moved = replace(trip, vehicle_type=kind, leaves_s=trip.leaves_s + seconds)
    start = max(trip.slot.unload_start_s + seconds, back_s(scenario, moved))
    return replace(moved, slot=DockSlot(name, trip.slot.dock, start))


def unloaded_at(scenario: Scenario, plan: Plan, trip: Trip, dock: str, start_s: int) -> Trip:
    """The trip moves along as far as its hours allow; beyond that it waits."""
    assert trip.slot
    start_s, seconds = max(start_s, 0), start_s - trip.slot.unload_start_s
    slot = replace(trip.slot, dock=dock, unload_start_s=start_s)
    along, waits = replace(trip, leaves_s=max(0, trip.leaves_s + seconds), slot=slot), replace(trip, slot=slot)
    if driven_stops(plan, trip) or (
        seconds > 0 and len(_own_faults(scenario, along)) > len(_own_faults(scenario, waits))
    ):
        return waits
    return waits if seconds < 0 and back_s(scenario, waits) <= start_s else along


def reschedule(scenario: Scenario, plan: Plan, trip: Trip) -> Edit:
    """`trip` has its new times, vehicle and dock."""
    assert trip.slot
    after = replaced(plan, trip) if plan.trip(trip.id) else replace(plan, trips=(*plan.trips, trip))
    text = tr("Unload {} at {}, {}", trip.id, trip.slot.dock, wording.clock(trip.slot.unload_start_s))
    return settled(scenario, plan, Edit(text, with_pins(after, Pin(PinKind.SLOT, trip.id)), Stage.DISPATCH, trip.id))


def serve(scenario: Scenario, plan: Plan, name: str) -> Edit:
    """Gives a slot to a trip that has none, even if no sound one is free."""
    trip, kinds = plan.trip(name), list(vehicles(scenario, plan).values())
    if not (kinds and scenario.docks and (trip or name in scenario.booked_trips)):
        raise Refusal(tr("That needs a vehicle and a dock"))
    trip = trip or Trip(name, kinds[0], 0, 0)
    back_s(scenario, trip)
    served = with_a_slot(scenario, replace(plan, trips=(*(t for t in plan.trips if t.id != name), trip)), trip).trip(
        name
    )
    assert served
    return reschedule(scenario, plan, served)


def with_a_slot(scenario: Scenario, plan: Plan, trip: Trip) -> Plan:
    """The nearest to its own that is free; failing that, the one that breaks the fewest rules."""
    others = [each for each in plan.trips if each.slot and each.id != trip.id and each.slot.dock in scenario.docks]

    def badness(option: Trip) -> tuple[int, ...]:
        clashes = sum(_clash(scenario, option, other) for other in others)
        old, new = trip.slot, option.slot
        is_new_vehicle = bool(new) and all(other.slot and new and other.slot.vehicle != new.vehicle for other in others)
        changes = (new.vehicle != old.vehicle, new.dock != old.dock) if old and new else (is_new_vehicle, False)
        return len(_own_faults(scenario, option)) + clashes, *changes, abs(option.leaves_s - trip.leaves_s)

    return replaced(plan, min(_options(scenario, plan, trip, others), key=badness))


def _options(scenario: Scenario, plan: Plan, trip: Trip, others: list[Trip]) -> Iterator[Trip]:
    kind = scenario.vehicle_types[trip.vehicle_type]
    first = first_leave_s(scenario, kind)
    has_left = bool(driven_stops(plan, trip))
    earliest_return = _clock_on_return(scenario, replace(trip, leaves_s=first))
    duration = earliest_return.duration_s
    soonest = earliest_return.arrives_s
    if not (plan.report(Stage.DISPATCH) and scenario.docks):
        yield from (
            replace(trip, leaves_s=each) for each in [trip.leaves_s, *[max(first, soonest - duration)] * (not has_left)]
        )
        return
    names = [name for name, own in vehicles(scenario, plan).items() if own == kind.id] or [_unused_name(kind.id, {})]
    own = [trip.slot.vehicle] if trip.slot and trip.slot.vehicle in names else []
    ends = [(other.slot, _end_s(scenario, other)) for other in others if other.slot]
    for vehicle in own if has_left and own else names[-_MOST_VEHICLES:] + own:
        for dock in scenario.docks.values():
            starts = {soonest, dock.opens_s, back_s(scenario, trip), trip.slot.unload_start_s if trip.slot else soonest}
            starts |= {end for slot, end in ends if slot.dock == dock.id}
            starts |= {end + duration for slot, end in ends if slot.vehicle == vehicle}
            for start in (start for start in sorted(starts) if start >= soonest):
                for leaves in (
                    [trip.leaves_s] if has_left else dict.fromkeys((max(first, start - duration), trip.leaves_s, first))
                ):
                    yield replace(trip, leaves_s=leaves, slot=DockSlot(vehicle, dock.id, start))


def _end_s(scenario: Scenario, trip: Trip) -> int:
    assert trip.slot
    return trip.slot.unload_start_s + scenario.docks[trip.slot.dock].unload_s


def _clash(scenario: Scenario, a: Trip, b: Trip) -> bool:
    if not (a.slot and b.slot) or (a.slot.dock != b.slot.dock and a.slot.vehicle != b.slot.vehicle):
        return False
    starts = (
        (a.leaves_s, b.leaves_s) if a.slot.vehicle == b.slot.vehicle else (a.slot.unload_start_s, b.slot.unload_start_s)
    )
    return max(starts) < min(_end_s(scenario, a), _end_s(scenario, b))


def _own_faults(scenario: Scenario, trip: Trip) -> list:
    kind = scenario.vehicle_types.get(trip.vehicle_type)
    faults = list(route_faults(scenario, trip, kind)) if trip.stops and kind else []
    return faults + (
        list(slot_faults(scenario, trip, trip.slot)) if trip.slot and kind and trip.slot.dock in scenario.docks else []
    )
