"""A trip by the clock."""

from itertools import pairwise
from typing import NamedTuple

from engine.model.plan import Trip
from engine.model.roads import distance_m, driving_s
from engine.model.scenario import Scenario


class Call(NamedTuple):
    """A truck at a shipper."""

    arrives_s: int
    starts_s: int
    leaves_s: int


class Drive(NamedTuple):
    distance_m: int
    calls: list[Call]
    back_s: int


def drive(scenario: Scenario, trip: Trip) -> Drive | None:
    """None when a place, a distance or the vehicle type is not known."""
    if not trip.stops and trip.id in scenario.booked_trips:
        return Drive(trip.distance_m, [], trip.leaves_s + scenario.booked_trips[trip.id].duration_s)
    vehicle = scenario.vehicle_types.get(trip.vehicle_type)
    if vehicle is None or any(stop.shipper not in scenario.shippers for stop in trip.stops):
        return None
    total, clock, calls = 0, trip.leaves_s, list[Call]()
    for start, end in pairwise([scenario.hub.id, *(stop.shipper for stop in trip.stops), scenario.hub.id]):
        metres, seconds = distance_m(scenario, start, end), driving_s(scenario, start, end, vehicle.speed_kmh)
        if metres is None or seconds is None:
            return None
        total, clock = total + metres, clock + seconds
        if len(calls) < len(trip.stops):
            starts = max(clock, scenario.shippers[end].opens_s)
            calls.append(Call(clock, starts, starts + scenario.shippers[end].service_s))
            clock = calls[-1].leaves_s
    return Drive(total, calls, clock)
