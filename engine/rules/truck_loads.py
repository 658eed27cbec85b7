"""Rules for a truck's whole load."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from engine.model.figures import cargo_aboard
from engine.model.plan import Trip
from engine.model.scenario import Scenario, VehicleType
from engine.rules.boxes import box_faults, box_name
from engine.rules.contents import contents_faults
from engine.rules.geometry import ACROSS, ALONG, PAIRS_AT_ONCE, UP, corners
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr

TripRules = Callable[[Scenario, Trip], Iterable[Fault]]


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
    batch_count = 1 + len(stops) ** 2 // PAIRS_AT_ONCE
    for batch in np.array_split(np.arange(len(stops)), batch_count):
        # These have a row for each box of the batch, and a column for each box of the load.
        is_of_earlier_stop = stops < stops[batch, None]
        blocks = is_of_earlier_stop & _is_in_the_way(low, high, batch)
        for row in np.flatnonzero(blocks.any(axis=1)):
            later = int(batch[row])
            earlier = int(blocks[row].argmax())
            names = box_name(trip.load, earlier), box_name(trip.load, later)
            yield Fault(Rule.STOP_SEQUENCE, tr("{} is in the way of {}, from a later stop", *names), (earlier, later))


def _is_in_the_way(low: np.ndarray, high: np.ndarray, batch: np.ndarray) -> np.ndarray:
    """For each box of the batch, which boxes of the load lie above it or between it and the door."""

    def overlaps(axis: int) -> np.ndarray:
        return (low[:, axis] < high[batch, axis, None]) & (high[:, axis] > low[batch, axis, None])

    def lies_beyond(axis: int) -> np.ndarray:
        return low[:, axis] >= high[batch, axis, None]

    is_above = overlaps(ALONG) & lies_beyond(UP)
    is_towards_door = overlaps(UP) & lies_beyond(ALONG)
    return overlaps(ACROSS) & (is_above | is_towards_door)
