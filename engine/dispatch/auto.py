"""The dispatch stage's method."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from engine.collect.fleet import available_trucks
from engine.control import RunControl
from engine.dispatch.exact import solve
from engine.dispatch.jobs import Schedule, Slot, docks_of, job_of, trips_to_dispatch
from engine.dispatch.quick import Problem, fullest_schedule, quick_schedule, with_horizon
from engine.dispatch.reasons import crowded_out, never_served
from engine.model.flow import urgency
from engine.model.plan import DockSlot, LeftBehind, Plan, Stage, StageReport, Trip
from engine.model.scenario import Scenario

_URGENCY_STEP, _ALL_URGENCIES = 20.0, 1e5


def plan_dispatch(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """The slots of `earlier` keep the rules, and stay unless a better schedule is found."""
    everything = trips_to_dispatch(scenario, earlier.trips)
    problem, trips, reasons = _servable(scenario, everything, control)
    schedule, bounds = Schedule(), [0, 0, 0]
    if trips:
        with control.limited(0.3 * control.seconds_left) as part:
            quick = quick_schedule(problem, part)
        schedule, bounds = solve(problem, min(_as_schedule(problem, trips, earlier), quick, key=problem.score), control)
        schedule = _as_early_as_possible(problem, schedule)
    reasons |= {
        t.id: crowded_out(problem, job, schedule)
        for t, job, slot in zip(trips, problem.jobs, schedule, strict=True)
        if not slot
    }
    served = _with_slots(problem, trips, schedule)
    report = StageReport(Stage.DISPATCH, "auto", bounds={"vehicles": bounds[1], "waiting_min": bounds[2] / 60})
    planned = tuple(
        served.get(trip.id) or replace(trip, slot=None) for trip in everything if trip.stops or trip.id in served
    )
    return replace(earlier, trips=planned).with_result(
        replace(report, proven=list(problem.score(schedule)) == bounds),
        [LeftBehind(Stage.DISPATCH, name, 1, reason) for name, reason in reasons.items()],
    )


def left_by_dispatch(scenario: Scenario, trips: Sequence[Trip], control: RunControl) -> set[str]:
    """The trips that find no vehicle or dock, of those that could be served alone."""
    problem, kept, _ = _servable(scenario, trips_to_dispatch(scenario, trips), control)
    schedule = solve(problem, fullest_schedule(problem, control), control, aims=1).schedule if kept else []
    return {trip.id for trip, slot in zip(kept, schedule, strict=True) if not slot}


def _servable(
    scenario: Scenario, trips: Sequence[Trip], control: RunControl
) -> tuple[Problem, list[Trip], dict[str, str]]:
    """The problem for the trips that could each be served, those trips, and the reasons of the others."""
    kinds = available_trucks(scenario)
    problem = Problem(
        [job_of(scenario, trip, kinds) for trip in trips], _weights(scenario, trips), kinds, docks_of(scenario), 0
    )
    reasons = {
        trip.id: why for trip, job in zip(trips, problem.jobs, strict=True) if (why := never_served(problem, job))
    }
    kept = [number for number, trip in enumerate(trips) if trip.id not in reasons]
    problem = problem._replace(jobs=[problem.jobs[n] for n in kept], weights=[problem.weights[n] for n in kept])
    return with_horizon(problem, control) if kept else problem, [trips[n] for n in kept], reasons


def _weights(scenario: Scenario, trips: Sequence[Trip]) -> list[int]:
    """Booked trips are promised, and outweigh all others; those count by their cargo's urgency and volume."""
    tiers = sorted({urgency(scenario, scenario.cargo[name]) for trip in trips for name in trip.pieces()}, reverse=True)
    step = min(_URGENCY_STEP, _ALL_URGENCIES ** (1 / max(1, len(tiers) - 1)))

    def worth(name: str) -> float:
        return scenario.cargo[name].volume_mm3 / 1e8 * step ** tiers.index(urgency(scenario, scenario.cargo[name]))

    weights = [1 + round(sum(count * worth(name) for name, count in trip.pieces().items())) for trip in trips]
    return [weight if trip.stops else sum(weights) for trip, weight in zip(trips, weights, strict=True)]


def _as_schedule(problem: Problem, trips: Sequence[Trip], earlier: Plan) -> Schedule:
    before = {trip.id: (trip.vehicle_type, trip.slot) for trip in earlier.trips if trip.slot}
    kinds, docks = [kind.id for kind in problem.kinds], [dock.id for dock in problem.docks]
    vehicles = sorted({(kind, slot.vehicle) for kind, slot in before.values()})
    schedule = Schedule()
    for trip, job in zip(trips, problem.jobs, strict=True):
        kind, slot = before.get(trip.id, ("", None))
        if slot and job.first_start <= slot.unload_start_s <= job.last_start and kind in kinds:
            schedule.append(
                Slot(
                    kinds.index(kind), vehicles.index((kind, slot.vehicle)), docks.index(slot.dock), slot.unload_start_s
                )
            )
        else:
            schedule.append(None)
    return schedule


def _as_early_as_possible(problem: Problem, schedule: Schedule) -> Schedule:
    """In the same order on each dock and vehicle. No trip waits longer for it."""
    docks, vehicles, early = [dock.opens_s for dock in problem.docks], dict[int, int](), list(schedule)
    for _, number, slot in sorted((slot.start, number, slot) for number, slot in enumerate(schedule) if slot):
        job, free = problem.jobs[number], vehicles.get(slot.vehicle, problem.kinds[slot.vehicle_type].earliest_s)
        start = min(slot.start, max(job.first_start, free + job.duration, docks[slot.dock]))
        docks[slot.dock] = vehicles[slot.vehicle] = start + problem.docks[slot.dock].unload_s
        early[number] = slot._replace(start=start)
    return early


def _with_slots(problem: Problem, trips: Sequence[Trip], schedule: Schedule) -> dict[str, Trip]:
    """Vehicles are numbered within their type, in the order in which they first leave."""
    entries = [
        (job.leaves(slot.start), trip, slot)
        for trip, job, slot in zip(trips, problem.jobs, schedule, strict=True)
        if slot
    ]
    names, counts, served = dict[int, str](), Counter[str](), {}
    for leaves, trip, slot in sorted(entries, key=lambda entry: (entry[0], entry[1].id)):
        kind = problem.kinds[slot.vehicle_type].id
        if slot.vehicle not in names:
            counts[kind] += 1
            names[slot.vehicle] = f"{kind} #{counts[kind]}"
        dock_slot = DockSlot(names[slot.vehicle], problem.docks[slot.dock].id, slot.start)
        served[trip.id] = replace(trip, vehicle_type=kind, leaves_s=leaves, slot=dock_slot)
    return served
