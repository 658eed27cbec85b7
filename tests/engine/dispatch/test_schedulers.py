"""List scheduling and insertion against the rules, without the exact model that would mend their results."""

import random

import pytest

from engine import check
from engine.dispatch.earlier_slots import scheduled_trips
from engine.dispatch.insertion import around_earlier_slots
from engine.dispatch.list_scheduling import fullest_schedule, quick_schedule
from engine.dispatch.problem import Problem, docks_of, job_of, trips_to_dispatch
from engine.model.plan import LeftBehind, Plan, Stage
from engine.model.road.fleet import available_trucks
from engine.model.scenario import BookedTrip, Dock
from engine.runtime.control import RunControl
from tests.builders import HOUR, plan_of, road_day, truck


def crowded_day(seed):
    """More booked trips than the vehicles and docks can serve."""
    rng = random.Random(seed)
    booked = []
    for number in range(14):
        from_s = rng.randint(6, 14) * HOUR
        until_s = rng.choice((None, from_s, from_s + 2 * HOUR))
        duration_s = rng.randint(2, 8) * HOUR // 2
        booked.append(BookedTrip(id=f"R{number}", duration_s=duration_s, unload_from_s=from_s, unload_until_s=until_s))
    fleet = [
        truck("early", count=2, trips_per_vehicle=rng.choice((None, 2))),
        truck("late", count=2, earliest_s=7 * HOUR),
    ]
    docks = [
        Dock(id="1", opens_s=6 * HOUR, closes_s=14 * HOUR, unload_s=HOUR),
        Dock(id="2", opens_s=9 * HOUR, closes_s=16 * HOUR, unload_s=3 * HOUR // 2),
    ]
    scene = road_day([], [], fleet, docks, booked)
    trips = trips_to_dispatch(scene, [])
    trucks = available_trucks(scene)
    jobs = [job_of(scene, trip, trucks) for trip in trips]
    return scene, trips, Problem(jobs, [1] * len(jobs), trucks, docks_of(scene))


def by_insertion(problem, control):
    return around_earlier_slots(problem, [None] * len(problem.jobs))


@pytest.mark.parametrize("scheduler", [fullest_schedule, quick_schedule, by_insertion])
@pytest.mark.parametrize("seed", range(8))
def test_a_schedule_keeps_the_rules(scheduler, seed):
    scene, trips, problem = crowded_day(seed)
    served = scheduled_trips(problem, trips, scheduler(problem, RunControl()), Plan())
    left = tuple(LeftBehind(Stage.DISPATCH, trip.id, 1, "no room") for trip in trips if trip.id not in served)
    assert len(served) >= 5 and left
    assert check(scene, plan_of(Stage.DISPATCH, trips=tuple(served.values()), left_behind=left)) == []


@pytest.mark.parametrize("seed", range(8))
def test_insertion_keeps_earlier_slots_that_are_sound(seed):
    _, _, problem = crowded_day(seed)
    earlier = fullest_schedule(problem, RunControl())
    mended = around_earlier_slots(problem, earlier)
    kept = {number: slot for number, slot in enumerate(earlier) if slot}
    assert kept and kept == {number: mended[number] for number in kept}
