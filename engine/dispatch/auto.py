"""The dispatch stage's method."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.dispatch.earlier_slots import wishes_of, with_pins, with_slots
from engine.dispatch.exact import Solved, nearest, solve
from engine.dispatch.insertion import around
from engine.dispatch.jobs import Problem, Schedule, docks_of, job_of, trips_to_dispatch
from engine.dispatch.list_scheduling import fullest_schedule, quick_schedule, with_horizon
from engine.dispatch.reasons import crowded_out, never_served
from engine.model.fleet import available_trucks
from engine.model.flow import urgency
from engine.model.plan import LeftBehind, Plan, Stage, StageReport, Trip
from engine.model.scenario import Scenario
from engine.runtime.control import Aim, RunControl
from engine.text.language import tr

_URGENCY_STEP, _ALL_URGENCIES = 20.0, 1e5
_AIMS = {Aim.MEND: 1, Aim.MEND_FIRST: 2, Aim.IMPROVE: 3}  # how many of them justify moving earlier slots


def plan_dispatch(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """The slots of `earlier` stay where they can, unless a better schedule is found. Its pinned ones keep the rules."""
    everything = trips_to_dispatch(scenario, earlier.trips)
    problem, trips, reasons = _servable(scenario, everything, control)
    schedule, bounds = Schedule(), [0, 0, 0]
    if trips:
        wishes = wishes_of(problem, trips, earlier)
        problem = with_pins(problem, trips, wishes, earlier)
        schedule, bounds = _best_schedule(problem, wishes, control)
    reasons |= {
        t.id: crowded_out(problem, job, schedule)
        for t, job, slot in zip(trips, problem.jobs, schedule, strict=True)
        if not slot
    }
    served = with_slots(problem, trips, schedule, earlier)
    report = StageReport(Stage.DISPATCH, "auto")
    if len(bounds) == 3 and not problem.bound:  # else they hold only as long as the pins do
        figures = {"vehicles": bounds[1], "waiting_min": bounds[2] / 60}
        report = replace(report, bounds=figures, proven=list(problem.score(schedule)) == bounds)
    planned = tuple(
        served.get(trip.id) or replace(trip, slot=None) for trip in everything if trip.stops or trip.id in served
    )
    return replace(earlier, trips=planned).with_result(
        report,
        [LeftBehind(Stage.DISPATCH, name, 1, reason) for name, reason in reasons.items()],
    )


def _best_schedule(problem: Problem, wishes: Schedule, control: RunControl) -> Solved:
    starts, aims = (
        [around(problem, wishes)] if any(wishes) or problem.bound else [],
        _AIMS[control.aim] if any(wishes) else 3,
    )
    if starts and aims == 1 and all(starts[0]):
        return Solved(starts[0], [])
    if not problem.bound:
        with control.limited(0.3 * control.seconds_left) as part:
            starts.append(quick_schedule(problem, part))
    with control.limited((0.7 if any(wishes) else 1) * control.seconds_left) as part:
        best, bounds = solve(problem, min(starts, key=problem.score), part, aims)
    if not any(wishes):
        return Solved(_as_early_as_possible(problem, best), bounds)
    if problem.score(starts[0])[:aims] <= problem.score(best)[:aims]:
        return Solved(starts[0], bounds)
    best = nearest(problem, best, wishes, aims, control)
    # The model does not tell like vehicles apart, so each trip asks for its earlier one again.
    retimed = [
        wish._replace(dock=slot.dock, start=slot.start) if wish and slot else None
        for wish, slot in zip(wishes, best, strict=True)
    ]
    return Solved(min(around(problem, retimed), best, key=lambda schedule: problem.score(schedule)[:aims]), bounds)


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
    truckless = [trip for trip in trips if trip.stops and all(kind.id != trip.vehicle_type for kind in kinds)]
    trips = [trip for trip in trips if trip not in truckless]
    problem = Problem(
        [job_of(scenario, trip, kinds) for trip in trips], _weights(scenario, trips), kinds, docks_of(scenario), 0
    )
    reasons = {
        trip.id: why for trip, job in zip(trips, problem.jobs, strict=True) if (why := never_served(problem, job))
    }
    reasons |= {trip.id: tr("No vehicle of type {} is available", trip.vehicle_type) for trip in truckless}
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


def _as_early_as_possible(problem: Problem, schedule: Schedule) -> Schedule:
    """In the same order on each dock and vehicle. No trip waits longer for it."""
    docks, vehicles, early = [dock.opens_s for dock in problem.docks], dict[int, int](), list(schedule)
    for _, number, slot in sorted((slot.start, number, slot) for number, slot in enumerate(schedule) if slot):
        job, free = problem.jobs[number], vehicles.get(slot.vehicle, problem.kinds[slot.vehicle_type].earliest_s)
        start = min(slot.start, max(job.first_start, free + job.duration, docks[slot.dock]))
        docks[slot.dock] = vehicles[slot.vehicle] = start + problem.docks[slot.dock].unload_s
        early[number] = slot._replace(start=start)
    return early
