"""Trips, vehicles and docks as the schedulers see them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from engine.dispatch.kernels.list_scheduling import DOCK, JOB, NEVER, VEHICLE, Yard
from engine.model.plan import Trip
from engine.model.scenario import Dock, Scenario, VehicleType
from engine.model.timing import drive
from engine.runtime.jit import as_table

ANY_TYPE = -1


class Job(NamedTuple):
    """A trip that leaves at t is back at max(t + duration, first_back)."""

    vehicle_type: int
    duration: int
    first_leave: int
    last_leave: int
    first_back: int
    last_start: int

    @property
    def first_start(self) -> int:
        return max(self.first_leave + self.duration, self.first_back)

    def leaves(self, start: int) -> int:
        """As late as it can, which frees its vehicle longest and leaves the least to wait."""
        return min(self.last_leave, start - self.duration)

    def waiting(self, start: int) -> int:
        return max(0, start - max(self.last_leave + self.duration, self.first_back))


class Slot(NamedTuple):
    vehicle_type: int
    vehicle: int  # tells apart the vehicles of a schedule
    dock: int
    start: int


Schedule = list[Slot | None]  # for each job


class Problem(NamedTuple):
    jobs: Sequence[Job]
    weights: Sequence[int]  # of leaving each
    kinds: Sequence[VehicleType]
    docks: Sequence[Dock]
    horizon: int  # when docks without a closing time close
    pinned: Mapping[int, Slot] = {}  # by job
    bound: Mapping[int, tuple[int, int]] = {}  # the jobs that keep their vehicle, with its type and number

    def score(self, schedule: Schedule) -> tuple[int, int, int]:
        """What is left, the vehicles and the waiting: the aims, in their order."""
        served = [(job, slot) for job, slot in zip(self.jobs, schedule, strict=True) if slot]
        left = sum(weight for weight, slot in zip(self.weights, schedule, strict=True) if not slot)
        return left, len({slot.vehicle for _, slot in served}), sum(job.waiting(slot.start) for job, slot in served)


def docks_of(scenario: Scenario) -> list[Dock]:
    return sorted(scenario.docks.values(), key=lambda dock: (dock.unload_s, dock.id))


def trips_to_dispatch(scenario: Scenario, trips: Sequence[Trip]) -> list[Trip]:
    """Those that collect, and then the booked ones."""
    return [trip for trip in trips if trip.stops] + [Trip(name, "", 0, 0) for name in sorted(scenario.booked_trips)]


def job_of(scenario: Scenario, trip: Trip, kinds: Sequence[VehicleType]) -> Job:
    if not trip.stops:
        booked = scenario.booked_trips[trip.id]
        until = NEVER // 2 if booked.unload_until_s is None else booked.unload_until_s
        first_leave = min((kind.earliest_s for kind in kinds), default=0)
        return Job(ANY_TYPE, booked.duration_s, first_leave, until - booked.duration_s, booked.unload_from_s, until)
    kind, hub = scenario.vehicle_types[trip.vehicle_type], scenario.hub
    first_leave = max(kind.earliest_s, hub.opens_s)
    early, late = (drive(scenario, replace(trip, leaves_s=leaves)) for leaves in (first_leave, NEVER))
    assert early and late  # leaving so late, it never waits
    closings = [
        (scenario.shippers[stop.shipper].closes_s, call.arrives_s)
        for stop, call in zip(trip.stops, late.calls, strict=True)
    ]
    leeways = (
        closes - (arrives - NEVER) for closes, arrives in (*closings, (hub.closes_s, late.back_s)) if closes is not None
    )
    last_leave = max(first_leave, min(leeways, default=NEVER // 2))
    return Job(kinds.index(kind), late.back_s - NEVER, first_leave, last_leave, early.back_s, NEVER // 2)


def make_yard(
    jobs: Sequence[Job], kinds: Sequence[VehicleType], sizes: Sequence[int], docks: Sequence[Dock], horizon: int
) -> Yard:
    """With `sizes` vehicles of each kind."""
    vehicles = [
        (n, kind.trips_per_vehicle or 1 << 30, kind.earliest_s) for n, kind in enumerate(kinds) for _ in range(sizes[n])
    ]
    hours = [(dock.opens_s, horizon if dock.closes_s is None else dock.closes_s, dock.unload_s) for dock in docks]
    return Yard(
        as_table(JOB, " ".join(Job._fields), list(map(tuple, jobs))),
        as_table(VEHICLE, "vehicle_type most_trips earliest", vehicles),
        as_table(DOCK, "opens closes unload", hours),
        np.zeros(len(kinds) + 1, np.int64),
    )


def fleet_sizes(kinds: Sequence[VehicleType], trips: int) -> list[int]:
    return [trips if kind.count is None else min(kind.count, trips) for kind in kinds]
