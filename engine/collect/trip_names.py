"""Gives new trips their ids, so that a planner can recognise the earlier ones among them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.collect.problem.pickup_orders import EarlierTrips
from engine.model.ids import fresh_ids, inherited_ids
from engine.model.plan import Box, Stop, Trip
from engine.model.scenario import Scenario

_TRIP_ID = "T{}"


class _Content(NamedTuple):
    """What a new trip and an earlier one must share to be the same trip."""

    head_id: str  # blank unless pins hold its first stops
    vehicle_type: str
    stops: tuple[Stop, ...]
    load: tuple[Box, ...]


def named_trips(scenario: Scenario, trips: Sequence[Trip], earlier: EarlierTrips) -> list[Trip]:
    """An unchanged trip is the earlier one itself. One that takes an earlier one's place takes its id and its slot.

    Of the new `trips`, only those that continue a head have an id already.
    """
    head_ids = {trip.id for trip in trips if trip.id}
    earlier_by_content = defaultdict[_Content, list[Trip]](list)
    for trip in earlier.kept:
        head_id = trip.id if trip.id in head_ids else ""
        earlier_by_content[_Content(head_id, trip.vehicle_type, trip.stops, trip.load)].append(trip)

    unchanged = []
    changed = []
    for trip in sorted(trips, key=lambda trip: (trip.leaves_s, trip.stops[0].shipper)):
        same = earlier_by_content[_Content(trip.id, trip.vehicle_type, trip.stops, trip.load)]
        if same:
            unchanged.append(same.pop(0))
        else:
            changed.append(trip)

    gone = {trip.id: trip.pieces() for trip in earlier.kept if trip not in unchanged and trip.id not in head_ids}
    return unchanged + _with_ids_and_slots(scenario, changed, gone, earlier)


def _with_ids_and_slots(
    scenario: Scenario, changed: list[Trip], gone: dict[str, Counter[str]], earlier: EarlierTrips
) -> list[Trip]:
    """`gone` has the pieces of the earlier trips whose ids are free to inherit."""
    pieces_of_unnamed = [Counter[str]() if trip.id else trip.pieces() for trip in changed]
    inherited = inherited_ids(pieces_of_unnamed, gone)
    taken_ids = {trip.id for trip in (*earlier.kept, *earlier.pinned)}
    fresh = fresh_ids(_TRIP_ID, taken_ids.union(scenario.booked_trips))
    slots = {(trip.id, trip.vehicle_type): trip.slot for trip in earlier.kept}
    named = []
    for trip, inherited_id in zip(changed, inherited, strict=True):
        trip_id = trip.id or inherited_id
        if not trip_id:
            trip_id = next(fresh)
        named.append(replace(trip, id=trip_id, slot=slots.get((trip_id, trip.vehicle_type))))
    return named
