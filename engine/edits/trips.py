"""Edits of the routes. Each truck that they touch is packed again."""

from collections import Counter
from collections.abc import Collection

from msgspec.structs import replace

from engine.collect.loading.reloading import partly_stowed, rerouted, restowed
from engine.edits.boxes import taken_out
from engine.edits.consistency import Edit, Refusal, settled, with_pins
from engine.edits.stops import stop_with, with_pickups, with_stop, with_stops, with_trips
from engine.model.figures import trip_cost
from engine.model.fleet import available_trucks, first_leave_s
from engine.model.ids import fresh_ids
from engine.model.pins import driven_stops, held_stops
from engine.model.plan import Pin, PinKind, Plan, Stage, Stop, Trip
from engine.model.scenario import Scenario
from engine.rules.trips import trip_faults
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import boxes_name, pieces_name


def reorder(scenario: Scenario, plan: Plan, trip: Trip, number: int, position: int) -> Edit:
    """`position` is the one that the stop has afterwards."""
    stops = list(trip.stops)
    stops.insert(position, stop := stops.pop(number))
    return _edit(
        scenario,
        plan,
        tr("Make {} stop {} of {}", stop.shipper, position + 1, trip.id),
        with_stops(scenario, trip, stops),
    )


def move_stop(
    scenario: Scenario, plan: Plan, source: Trip, number: int, target: Trip, position: int | None = None
) -> Edit:
    stop = source.stops[number]
    shorter = with_stops(scenario, source, source.stops[:number] + source.stops[number + 1 :])
    longer = with_stop(scenario, target, stop, position, driven_stops(plan, target))
    return _edit(scenario, plan, tr("Move {} to {}", stop.shipper, target.id), longer, shorter)


def new_trip(scenario: Scenario, plan: Plan, stop: Stop) -> Trip:
    """As yet without stops: in the cheapest truck that is free for this one and holds it."""
    name, options = next(fresh_ids("T{}", {*scenario.booked_trips, *(trip.id for trip in plan.trips)})), []
    used = Counter(trip.vehicle_type for trip in plan.trips)
    for kind in available_trucks(scenario):
        empty = Trip(name, kind.id, 0, first_leave_s(scenario, kind))
        alone = _packed(scenario, plan, with_stops(scenario, empty, [stop]))
        is_spare = kind.count is None or used[kind.id] < kind.count
        options.append(
            (len(list(trip_faults(scenario, alone))), not is_spare, trip_cost(scenario, alone), kind.id, empty)
        )
    if not options:
        raise Refusal(tr("No vehicle is available"))
    return min(options)[-1]


def change_truck(scenario: Scenario, plan: Plan, trip: Trip, kind: str) -> Edit:
    slot = trip.slot and replace(trip.slot, vehicle=trip.slot.vehicle * (kind == trip.vehicle_type))
    changed = with_stops(scenario, replace(trip, vehicle_type=kind, slot=slot), trip.stops)
    return _edit(scenario, plan, tr("Drive {} with a {}", trip.id, kind), changed)


def find_place(scenario: Scenario, plan: Plan, trip: Trip, pieces: Counter[str]) -> Edit:
    """For pieces from the tray."""
    longer = with_pickups(scenario, with_stops(scenario, trip, trip.stops), pieces - trip.unstowed())
    edit = _edit(scenario, plan, tr("Load {}", pieces_name(pieces)), longer)
    after = edit.plan.trip(trip.id)
    if after and trip.load and len(after.load) <= len(trip.load):
        raise Refusal(tr("There is no sound place for {} in {}", pieces_name(pieces), trip.id))
    return edit


def move_pieces(
    scenario: Scenario, plan: Plan, source: Trip, chosen: Collection[int], target: Trip, back: Collection[int] = ()
) -> Edit:
    """To another truck, which calls at their shippers. The target's `back` pieces go the other way."""
    (source, boxes), (target, others) = _without(scenario, source, chosen), _without(scenario, target, back)
    longer = with_pickups(scenario, target, boxes)
    text = (
        tr("Swap {} with {}", pieces_name(boxes), pieces_name(others))
        if back
        else tr("Move {} to {}", pieces_name(boxes), target.id)
    )
    return _edit(scenario, plan, text, longer, with_pickups(scenario, source, others))


def _without(scenario: Scenario, trip: Trip, chosen: Collection[int]) -> tuple[Trip, Counter[str]]:
    trip, boxes = taken_out(trip, chosen)
    pieces, stops = Counter(box.cargo for box in boxes), []
    rest = pieces
    for stop in trip.stops:
        stops.append(stop_with(stop.shipper, stop.pieces() - rest))
        rest = rest - stop.pieces()
    return with_stops(scenario, trip, [stop for stop in stops if stop.pickups]), pieces


def repacked(scenario: Scenario, plan: Plan, trip: Trip) -> Trip:
    """For a trip that is on a vehicle of another type now."""
    return _packed(scenario, plan, with_stops(scenario, trip, trip.stops)) if trip.stops else trip


def _packed(scenario: Scenario, plan: Plan, trip: Trip) -> Trip:
    """Around its pinned pieces if it can be."""
    trip = rerouted(scenario, trip, trip.stops)
    held = held_stops(plan, trip)
    return restowed(scenario, trip, held) or (held and restowed(scenario, trip)) or partly_stowed(scenario, trip)


def _edit(scenario: Scenario, plan: Plan, text: str, main: Trip, *others: Trip) -> Edit:
    trips, remarks = [_packed(scenario, plan, trip) if trip.stops else trip for trip in (main, *others)], []
    for old, new in zip((main, *others), trips, strict=True):
        if moved := [box for box in rerouted(scenario, old, old.stops).load if box.pinned and box not in new.load]:
            remarks.append(
                tr("In {}, {} had to move, and lost {}.", new.id, boxes_name(moved), wording.count(len(moved), "pin"))
            )
    after = with_pins(with_trips(scenario, plan, *trips[::-1]), Pin(PinKind.TRIP, main.id))
    return settled(scenario, plan, Edit(text, after, Stage.COLLECT, main.id, remark=" ".join(remarks)))
