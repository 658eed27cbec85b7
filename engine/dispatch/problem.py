"""Trips, vehicles and docks as the schedulers see them: numbered, and with nothing but their times."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.dispatch.kernels.records import ANY_TYPE
from engine.model.plan import Trip
from engine.model.road.fleet import first_leave_s
from engine.model.road.timing import drive
from engine.model.road.trip_clock import NEVER, back_at, leave_for
from engine.model.scenario import BookedTrip, Dock, Scenario, VehicleType

_NO_DEADLINE_S = NEVER // 2  # well short of NEVER, which is when a job without a vehicle is back


class Job(NamedTuple):
    """A trip to be scheduled. It is the trip clock's `RoundTrip`, so only its start of unloading must be chosen."""

    vehicle_type: int  # a position in the problem's trucks, or ANY_TYPE
    duration_s: int  # without waits
    first_leave_s: int
    last_leave_s: int
    first_back_s: int
    last_start_s: int  # of unloading

    @property
    def first_start_s(self) -> int:
        """The earliest start of unloading."""
        return back_at(self, self.first_leave_s)

    def takes(self, vehicle_type: int) -> bool:
        return self.vehicle_type in (vehicle_type, ANY_TYPE)

    def leaves_s(self, start_s: int) -> int:
        """When it leaves, to be unloaded at this time: as late as it can, which keeps its vehicle free longest."""
        return leave_for(self, start_s)

    def waiting_s(self, start_s: int) -> int:
        """How long it waits at the hub, to be unloaded at this time."""
        return max(0, start_s - back_at(self, self.last_leave_s))


class Vehicle(NamedTuple):
    """One vehicle of a schedule."""

    vehicle_type: int
    number: int  # no other vehicle of the schedule has it, whatever its type


class Slot(NamedTuple):
    """The vehicle that drives a job, and where and when it is unloaded."""

    vehicle: Vehicle
    dock: int
    start_s: int


Schedule = list[Slot | None]  # for each job; None if it is left behind


class Score(NamedTuple):
    """The aims of dispatch, the most important first. Smaller is better."""

    left_behind: int  # the sum of those jobs' weights
    vehicles: int
    waiting_s: int


ALL_AIMS = len(Score._fields)


class Problem(NamedTuple):
    """The jobs to be scheduled, and the trucks and docks that can serve them."""

    jobs: Sequence[Job]
    weights: Sequence[int]  # the price of leaving each job behind
    trucks: Sequence[VehicleType]
    docks: Sequence[Dock]
    horizon_s: int = 0  # when the docks that have no closing time stop work
    pinned_slots: Mapping[int, Slot] = {}  # by job
    pinned_vehicles: Mapping[int, Vehicle] = {}  # by job: those with a pinned slot, and those that have left

    def score(self, schedule: Schedule) -> Score:
        left_behind = 0
        vehicles = set()
        waiting_s = 0
        for job, weight, slot in zip(self.jobs, self.weights, schedule, strict=True):
            if slot is None:
                left_behind += weight
            else:
                vehicles.add(slot.vehicle)
                waiting_s += job.waiting_s(slot.start_s)
        return Score(left_behind, len(vehicles), waiting_s)

    def end_s(self, slot: Slot) -> int:
        """When the slot's unloading ends, which frees its dock and its vehicle."""
        return slot.start_s + self.docks[slot.dock].unload_s


def docks_of(scenario: Scenario) -> list[Dock]:
    """The quickest first."""
    return sorted(scenario.docks.values(), key=lambda dock: (dock.unload_s, dock.id))


def closing_s(dock: Dock, horizon_s: int) -> int:
    return horizon_s if dock.closes_s is None else dock.closes_s


def useful_vehicles(truck: VehicleType, trips: int) -> int:
    """How many vehicles of this type could get work, when there are so many trips."""
    return trips if truck.count is None else min(truck.count, trips)


def trips_to_dispatch(scenario: Scenario, trips: Sequence[Trip]) -> list[Trip]:
    """Those of the trips that collect cargo, and then all booked trips."""
    collecting = [trip for trip in trips if trip.stops]
    booked = [Trip(name, vehicle_type="", distance_m=0, leaves_s=0) for name in sorted(scenario.booked_trips)]
    return collecting + booked


def job_of(scenario: Scenario, trip: Trip, trucks: Sequence[VehicleType]) -> Job:
    """The times within which a trip can be driven. Its roads must be known."""
    if not trip.stops:
        return _booked_job(scenario.booked_trips[trip.id], trucks)
    truck = scenario.vehicle_types[trip.vehicle_type]
    earliest_s = first_leave_s(scenario, truck)
    driven = drive(scenario, replace(trip, leaves_s=earliest_s))
    assert driven is not None
    last_leave_s = min(driven.back.last_leave_s, _NO_DEADLINE_S)
    return Job(
        vehicle_type=trucks.index(truck),
        duration_s=driven.back.duration_s,
        first_leave_s=earliest_s,
        last_leave_s=max(earliest_s, last_leave_s),  # the rules let a trip be a few seconds late
        first_back_s=driven.back_s,
        last_start_s=_NO_DEADLINE_S,
    )


def _booked_job(booked: BookedTrip, trucks: Sequence[VehicleType]) -> Job:
    last_start_s = _NO_DEADLINE_S if booked.unload_until_s is None else booked.unload_until_s
    return Job(
        vehicle_type=ANY_TYPE,
        duration_s=booked.duration_s,
        first_leave_s=min((truck.earliest_s for truck in trucks), default=0),
        last_leave_s=last_start_s - booked.duration_s,
        first_back_s=booked.unload_from_s,
        last_start_s=last_start_s,
    )
