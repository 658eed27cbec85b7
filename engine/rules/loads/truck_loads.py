"""Rules for a truck's whole load."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from engine.model.figures import cargo_aboard
from engine.model.loads.axles import axle_loads_by_stop, axles_of
from engine.model.plan import Trip
from engine.model.scenario import Scenario, VehicleType
from engine.rules.loads.boxes import box_faults, box_name
from engine.rules.loads.contents import contents_faults
from engine.rules.loads.geometry import batches, corners, obstacles
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr

TripRules = Callable[[Scenario, Trip], Iterable[Fault]]

_ROUNDING_G = 0.5  # the lever rule does not give whole grams


def truck_load_faults(scenario: Scenario, trip: Trip, stowage: TripRules) -> Iterator[Fault]:
    """The truck holds all that its stops take. `stowage` is `stowage_faults`, or the judge's memory of it."""
    vehicle = scenario.vehicle_types[trip.vehicle_type]
    pieces = trip.pieces()
    volume_mm3, grams = cargo_aboard(scenario, pieces)  # whether they have a place in the load or not

    if scenario.settings.truck_loading == "volume":
        yield from _volume_faults(volume_mm3, vehicle)
        yield from contents_faults(scenario, pieces, grams, vehicle)
        return

    never_taken = Counter(box.cargo for box in trip.load) - pieces
    if never_taken:
        yield Fault(Rule.ACCOUNT, tr("The pieces in the truck are not those taken at its stops"))
        return
    yield from _unstowed_faults(scenario, trip)
    yield from contents_faults(scenario, pieces, grams, vehicle)
    yield from stowage(scenario, trip)


def stowage_faults(scenario: Scenario, trip: Trip) -> Iterator[Fault]:
    """Applies every rule that another arrangement of the same boxes could mend. None may read the trip's times."""
    vehicle = scenario.vehicle_types[trip.vehicle_type]
    yield from box_faults(scenario, trip.load, vehicle, scenario.settings.truck_support)
    if scenario.settings.truck_sequence:
        yield from _sequence_faults(trip)
    yield from _axle_faults(scenario, trip, vehicle)


def _volume_faults(volume_mm3: int, vehicle: VehicleType) -> Iterator[Fault]:
    if volume_mm3 > vehicle.volume_mm3:
        room = wording.volume(vehicle.volume_mm3)
        yield Fault(Rule.VOLUME, tr("The load is {}; the truck holds {}", wording.volume(volume_mm3), room))


def _unstowed_faults(scenario: Scenario, trip: Trip) -> Iterator[Fault]:
    for name, count in sorted(trip.unstowed().items()):
        pieces = tr("{} of {} from {}", wording.count(count, "piece"), name, scenario.cargo[name].shipper)
        message = tr("{} has no place in the truck" if count == 1 else "{} have no place in the truck", pieces)
        yield Fault(Rule.ACCOUNT, message)


def _sequence_faults(trip: Trip) -> Iterator[Fault]:
    """No piece lies above a piece of a later stop, or between it and the door."""
    stops = np.array(trip.stops_of_boxes())
    low, high = corners(trip.load)
    for batch in batches(len(stops), len(stops)):
        # These have a row for each box of the batch, and a column for each box of the load.
        is_of_earlier_stop = stops < stops[batch, None]
        blocks = is_of_earlier_stop & obstacles(low[batch], high[batch], low, high).of_any_kind()
        for row in np.flatnonzero(blocks.any(axis=1)):
            later = int(batch[row])
            earlier = int(blocks[row].argmax())
            names = box_name(trip.load, earlier), box_name(trip.load, later)
            yield Fault(Rule.STOP_SEQUENCE, tr("{} is in the way of {}, from a later stop", *names), (earlier, later))


def _axle_faults(scenario: Scenario, trip: Trip, vehicle: VehicleType) -> Iterator[Fault]:
    """After every stop, the cargo puts no more on the front and the rear support than each may bear."""
    axles = axles_of(vehicle)
    if axles is None or not trip.stops:
        return
    loads = axle_loads_by_stop(scenario, axles, trip)

    def faults(template: str, grams_by_stop: list[float], limit_g: float) -> Iterator[Fault]:
        """At most one, for the stop after which the support bears most."""
        most_g = max(grams_by_stop)
        if most_g > limit_g + _ROUNDING_G:
            shipper = trip.stops[grams_by_stop.index(most_g)].shipper
            yield Fault(Rule.AXLE_LOAD, template.format(shipper, wording.weight(most_g), wording.weight(limit_g)))

    on_front = tr("After {} the cargo puts {} on the front axle or kingpin; the limit is {}")
    yield from faults(on_front, [load.front_g for load in loads], axles.front_max_g)
    on_rear = tr("After {} the cargo puts {} on the rear axles; the limit is {}")
    yield from faults(on_rear, [load.rear_g for load in loads], axles.rear_max_g)
