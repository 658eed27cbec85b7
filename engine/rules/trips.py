"""Rules of the collect stage."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from engine.model.figures import cargo_aboard
from engine.model.flow import cargo_to_collect
from engine.model.plan import Plan, Stage, Trip
from engine.model.scenario import Scenario, VehicleType
from engine.model.timing import drive
from engine.rules.accounts import account_faults, repeated_ids
from engine.rules.boxes import box_faults, box_name, payload_faults, segregation_faults, unknown_boxes
from engine.rules.geometry import PAIRS_AT_ONCE, corners
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text import wording
from engine.text.language import tr

ROUNDING_S = 15  # each leg is rounded to the second


def collect_violations(scenario: Scenario, plan: Plan, faults: Callable[[Trip], Iterable[Fault]]) -> Findings:
    trips = [trip for trip in plan.trips if trip.id not in scenario.booked_trips]
    taken: Counter[str] = Counter()
    for trip in trips:
        taken.update(trip.pieces())
        yield from about(trip.id, faults(trip))
    if scenario.settings.split_pickups == "no":
        for shipper, visits in Counter(stop.shipper for trip in trips for stop in trip.stops).items():
            if visits > 1:
                yield shipper, Fault(Rule.SPLIT_PICKUP, tr("{} is visited {} times; once is allowed", shipper, visits))
    for name, used in Counter(trip.vehicle_type for trip in trips).items():
        kind = scenario.vehicle_types.get(name)
        if kind and kind.count is not None and used > (most := kind.count * (kind.trips_per_vehicle or used)):
            yield (
                name,
                Fault(Rule.COUNT, tr("The plan has {} trips of type {}; the fleet can drive {}", used, name, most)),
            )
    yield from repeated_ids(tr("trips"), (trip.id for trip in plan.trips))
    yield from account_faults(plan, Stage.COLLECT, cargo_to_collect(scenario), taken)


def trip_faults(
    scenario: Scenario, trip: Trip, stowage: Callable[[], Iterable[Fault]] | None = None
) -> Iterator[Fault]:
    """`stowage` stands in for `stowage_faults`, where those may be known already."""
    strangers = [unknown(tr("cargo line"), name) for name in trip.pieces() if name not in scenario.cargo]
    strangers += [unknown(tr("shipper"), stop.shipper) for stop in trip.stops if stop.shipper not in scenario.shippers]
    strangers += unknown_boxes(scenario, trip.load)
    if trip.vehicle_type not in scenario.vehicle_types:
        strangers.append(unknown(tr("vehicle type"), trip.vehicle_type))
    if strangers:
        yield from dict.fromkeys(strangers)
        return
    vehicle = scenario.vehicle_types[trip.vehicle_type]
    for stop in trip.stops:
        for pickup in stop.pickups:
            if (owner := scenario.cargo[pickup.cargo].shipper) != stop.shipper:
                yield Fault(Rule.ROUTE, tr("{} is taken at {}, but waits at {}", pickup.cargo, stop.shipper, owner))
    yield from route_faults(scenario, trip, vehicle)
    if scenario.settings.truck_loading == "volume":
        yield from _volume_faults(scenario, trip, vehicle)
    elif Counter(box.cargo for box in trip.load) - trip.pieces():
        yield Fault(Rule.ACCOUNT, tr("The pieces in the truck are not those taken at its stops"))
    else:
        yield from _load_faults(scenario, trip, vehicle)
        yield from stowage() if stowage else stowage_faults(scenario, trip)


def route_faults(scenario: Scenario, trip: Trip, vehicle: VehicleType) -> Iterator[Fault]:
    driven = drive(scenario, trip)
    if driven is None:
        yield Fault(Rule.ROUTE, tr("One of its legs has neither a distance nor coordinates"))
        return
    if abs(driven.distance_m - trip.distance_m) > 100 + driven.distance_m / 500:
        stated, real = (wording.number(metres / 1000, 1) for metres in (trip.distance_m, driven.distance_m))
        yield Fault(Rule.ROUTE, tr("It is given as {} km, but drives {} km", stated, real))
    yield from too_early(tr("It leaves"), trip.leaves_s, max(vehicle.earliest_s, scenario.hub.opens_s))
    for stop, call in zip(trip.stops, driven.calls, strict=True):
        yield from too_late(tr("It reaches {}", stop.shipper), call.arrives_s, scenario.shippers[stop.shipper].closes_s)
    yield from too_late(tr("It is back"), driven.back_s, scenario.hub.closes_s)


def too_early(event: str, time_s: int, earliest_s: int) -> Iterator[Fault]:
    if time_s < earliest_s - ROUNDING_S:
        yield Fault(
            Rule.HOURS, tr("{} at {}; the earliest is {}", event, wording.clock(time_s), wording.clock(earliest_s))
        )


def too_late(event: str, time_s: int, latest_s: int | None) -> Iterator[Fault]:
    if latest_s is not None and time_s > latest_s + ROUNDING_S:
        yield Fault(Rule.HOURS, tr("{} at {}; the latest is {}", event, wording.clock(time_s), wording.clock(latest_s)))


def _volume_faults(scenario: Scenario, trip: Trip, vehicle: VehicleType) -> Iterator[Fault]:
    aboard = trip.pieces()
    volume = sum(scenario.cargo[name].volume_mm3 * pieces for name, pieces in aboard.items())
    if volume > vehicle.volume_mm3:
        yield Fault(
            Rule.VOLUME,
            tr("The load is {}; the truck holds {}", wording.volume(volume), wording.volume(vehicle.volume_mm3)),
        )
    yield from payload_faults(sum(scenario.cargo[name].weight_g * pieces for name, pieces in aboard.items()), vehicle)
    yield from segregation_faults(scenario, set(aboard))


def _load_faults(scenario: Scenario, trip: Trip, vehicle: VehicleType) -> Iterator[Fault]:
    for name, count in sorted(trip.unstowed().items()):
        pieces = tr("{} of {} from {}", wording.count(count, "piece"), name, scenario.cargo[name].shipper)
        message = tr("{} has no place in the truck" if count == 1 else "{} have no place in the truck", pieces)
        yield Fault(Rule.ACCOUNT, message)
    yield from payload_faults(cargo_aboard(scenario, trip.pieces())[1], vehicle)  # stowed or not
    yield from segregation_faults(scenario, set(trip.pieces()))


def stowage_faults(scenario: Scenario, trip: Trip) -> Iterator[Fault]:
    """Those that another arrangement of the same boxes could mend."""
    vehicle = scenario.vehicle_types[trip.vehicle_type]
    yield from box_faults(scenario, trip.load, vehicle, scenario.settings.truck_support)
    if scenario.settings.truck_sequence:
        yield from _sequence_faults(trip)


def _sequence_faults(trip: Trip) -> Iterator[Fault]:
    stops = np.array(trip.stops_of_boxes())
    low, high = corners(trip.load)
    for batch in np.array_split(np.arange(len(stops)), 1 + len(stops) ** 2 // PAIRS_AT_ONCE):
        along, across, up = ((low[:, a] < high[batch, a, None]) & (high[:, a] > low[batch, a, None]) for a in range(3))
        doorwards, above = (low[:, axis] >= high[batch, axis, None] for axis in (0, 2))
        blocks = (stops < stops[batch, None]) & across & (along & above | up & doorwards)
        for row in np.flatnonzero(blocks.any(axis=1)):
            earlier, later = int(blocks[row].argmax()), int(batch[row])
            message = tr(
                "{} is in the way of {}, from a later stop", box_name(trip.load, earlier), box_name(trip.load, later)
            )
            yield Fault(Rule.STOP_SEQUENCE, message, (earlier, later))
