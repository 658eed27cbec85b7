"""Why cargo is not fetched, in a planner's words."""

from collections.abc import Sequence

from engine.collect.problem.fleet import takes_one
from engine.model.fleet import first_leave_s, in_3d, last_back_s, most_trips
from engine.model.plan import Stop, Trip
from engine.model.scenario import Cargo, Scenario, VehicleType
from engine.model.timing import drive
from engine.text import wording
from engine.text.language import tr
from engine.text.wording import clock


def too_late(scenario: Scenario, shipper: str, kind: VehicleType, for_docks: bool) -> str:
    """Why this truck cannot make even a direct trip; nothing if it can."""
    leaves = first_leave_s(scenario, kind)
    driven = drive(scenario, Trip("", kind.id, 0, leaves, (Stop(shipper, ()),)))
    if driven is None:
        return tr("There is neither a distance nor a place for {}", shipper)
    closes, last_back = scenario.shippers[shipper].closes_s, last_back_s(scenario, for_docks)
    if closes is not None and driven.calls[0].arrives_s > closes:
        there = clock(driven.calls[0].arrives_s)
        return tr(
            "{} closes at {}; leaving at {}, a direct trip is there at {}", shipper, clock(closes), clock(leaves), there
        )
    if last_back is not None and driven.back_s > last_back:
        limit = (
            tr("the hub closes")
            if last_back == scenario.hub.closes_s
            else tr("the last unloading that the docks allow starts")
        )
        return tr(
            "A truck is back from {} at {} at the earliest; {} at {}",
            shipper,
            clock(driven.back_s),
            limit,
            clock(last_back),
        )
    return ""


def fits_no_truck(scenario: Scenario, line: Cargo, trucks: Sequence[VehicleType]) -> str:
    """`trucks` are those that reach its shipper in time, the roomiest first."""
    if any(takes_one(scenario, kind, line) for kind in trucks):
        return ""
    if others := sorted(kind.id for kind in scenario.vehicle_types.values() if takes_one(scenario, kind, line)):
        return tr("It fits only {}, of which none is available in time", wording.listing(others))
    strongest, roomiest = max(trucks, key=lambda kind: float("inf") if kind.max_g is None else kind.max_g), trucks[0]
    if strongest.max_g is not None and line.weight_g > strongest.max_g:
        own, most = map(wording.weight, (line.weight_g, strongest.max_g))
        return tr("{}; the strongest truck, {}, carries {}", own, strongest.id, most)
    if in_3d(scenario):
        size, room = (wording.size(each.length_mm, each.width_mm, each.height_mm) for each in (line, roomiest))
        size = "≈ " * line.estimated + size
    else:
        size, room = wording.volume(line.volume_mm3), wording.volume(roomiest.volume_mm3)
    payload = (
        ""
        if roomiest.max_g is None or line.weight_g <= roomiest.max_g
        else tr(" and {}", wording.weight(roomiest.max_g))
    )
    return tr(
        "{}, {}; the largest truck, {}, holds {}{}", size, wording.weight(line.weight_g), roomiest.id, room, payload
    )


def not_split(shipper: str, is_pinned: bool) -> str:
    if is_pinned:
        return tr("A pinned stop visits {} already, and split pickups are switched off", shipper)
    return tr("One truck does not hold all the cargo of {}, and split pickups are switched off", shipper)


def no_truck_left(trucks: Sequence[VehicleType]) -> str:
    limited = [
        tr("{} of {}", wording.count(most, "trip"), kind.id, sense="kind")
        for kind in trucks
        if (most := most_trips(kind)) is not None
    ]
    return (
        tr("No truck has room and time for it: the fleet can drive {}", wording.listing(limited))
        if limited
        else tr("No truck is free for it")
    )
