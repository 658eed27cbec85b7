"""Schedules trips one after another, each on the dock and vehicle that finish it soonest. Times are seconds."""

from typing import NamedTuple

from engine.runtime.jit import Array, Record, inlined, kernel, record_type

NEVER = 1 << 40

# A trip that leaves at t is back at max(t + duration, first_back). A vehicle type of -1 is any.
JOB = record_type(
    whole="vehicle_type vehicle dock",
    long="duration first_leave last_leave first_back last_start start",
    real="priority",
    flags="done",
)
VEHICLE = record_type(whole="vehicle_type most_trips trips", long="earliest free")
DOCK = record_type(long="opens closes unload free")


class Yard(NamedTuple):
    jobs: Array
    vehicles: Array
    docks: Array
    soonest: Array  # by vehicle type, and last for any: when the next vehicle is free


@inlined
def _first_start(job: Record, free: int) -> int:
    leaves = max(job.first_leave, free)
    return max(leaves + job.duration, job.first_back) if leaves <= job.last_leave else NEVER


@inlined
def _best_dock(docks: Array, job: Record, back: int) -> int:
    best, best_end = -1, NEVER
    for number in range(len(docks)):
        dock = docks[number]
        start = max(back, dock.free)
        if start <= job.last_start and start + dock.unload <= min(dock.closes, best_end - 1):
            best, best_end = number, start + dock.unload
    return best


@inlined
def _best_vehicle(vehicles: Array, job: Record) -> int:
    """Of those that are free in time, the one that has stood idle least."""
    best, leaves = -1, min(job.last_leave, job.start - job.duration)
    for number in range(len(vehicles)):
        vehicle = vehicles[number]
        suits = vehicle.trips < vehicle.most_trips and (
            job.vehicle_type < 0 or job.vehicle_type == vehicle.vehicle_type
        )
        if (
            suits
            and vehicle.free <= leaves
            and (best < 0 or (vehicle.trips > 0, vehicle.free) > (vehicles[best].trips > 0, vehicles[best].free))
        ):
            best = number
    return best


@kernel
def list_schedule(yard: Yard, count: int) -> None:
    """Gives each of the first jobs its vehicle, dock and start; a dock of -1 where there is none to be had."""
    jobs, vehicles, docks, soonest = yard
    for vehicle in vehicles:
        vehicle.free, vehicle.trips = vehicle.earliest, 0
    for dock in docks:
        dock.free = dock.opens
    for job in jobs[:count]:
        job.done, job.dock = False, -1
    while True:
        for number in range(len(soonest)):
            soonest[number] = NEVER
        for vehicle in vehicles:
            if vehicle.trips < vehicle.most_trips:
                soonest[vehicle.vehicle_type] = min(soonest[vehicle.vehicle_type], vehicle.free)
                soonest[-1] = min(soonest[-1], vehicle.free)
        opening = NEVER
        for dock in docks:
            opening = min(opening, dock.free if dock.free + dock.unload <= dock.closes else NEVER)
        chosen, least = -1, 0.0
        for number in range(count):
            job = jobs[number]
            rank = max(_first_start(job, soonest[job.vehicle_type]), opening) + job.priority
            if not job.done and (chosen < 0 or rank < least):
                chosen, least = number, rank
        if chosen < 0:
            return
        job = jobs[chosen]
        back = _first_start(job, soonest[job.vehicle_type])
        job.done, job.dock = True, _best_dock(docks, job, back)
        if job.dock >= 0:
            dock = docks[job.dock]
            job.start = max(back, dock.free)
            job.vehicle = _best_vehicle(vehicles, job)
            vehicles[job.vehicle].free = dock.free = job.start + dock.unload
            vehicles[job.vehicle].trips += 1
