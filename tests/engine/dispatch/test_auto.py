import itertools
import random

import pytest

from engine import check, optimise, read_scenario
from engine.model.figures import stage_figures
from engine.model.plan import Stage
from engine.model.scenario import BookedTrip, Dock
from tests.builders import EXAMPLES, HOUR, pickup, road_day, shipper, truck


def dispatched(scene, stages=("dispatch",)):
    plan = optimise(scene, stages=stages, seconds=120)
    assert check(scene, plan) == []
    figures = stage_figures(scene, plan, Stage.DISPATCH)
    return plan, (figures["left_behind"], figures["vehicles"], figures["waiting_min"])


def booked(name, hours, first=0, last=None):
    return BookedTrip(id=name, duration_s=hours * HOUR, unload_from_s=first * HOUR, unload_until_s=last and last * HOUR)


def dock(name="Dock 1", opens=0, closes=None, hours=1):
    return Dock(id=name, opens_s=opens * HOUR, closes_s=closes and closes * HOUR, unload_s=hours * HOUR)


def test_lius_docks_need_eleven_vehicles_and_no_waiting():
    plan, figures = dispatched(read_scenario(EXAMPLES / "wuxi-docks"))
    assert figures == (0, 11, 0) and plan.report(Stage.DISPATCH).proven


@pytest.mark.parametrize("seed", range(25))
def test_equals_brute_force(seed):
    rng = random.Random(seed)
    trips = [
        booked(f"R{n}", rng.randint(1, 3), first := rng.randint(3, 8), first + rng.randint(0, 2)) for n in range(4)
    ]
    docks, fleet, most = [dock("1", 3, 10), dock("2", 5, 9, hours=2)], rng.randint(1, 3), rng.choice((None, 1, 2))

    def slots(trip):
        starts = range(trip.unload_from_s, trip.unload_until_s + 1, HOUR)
        return [None, *((trip, d, s) for d in docks for s in starts if d.opens_s <= s <= d.closes_s - d.unload_s)]

    def apart(spans):
        return all(a[1] <= b[0] for a, b in itertools.pairwise(sorted(spans)))

    def score(choice):
        served = list(filter(None, choice))
        if all(apart([(s, s + d.unload_s) for _, d, s in served if d is each]) for each in docks):
            for vehicles in itertools.product(range(fleet), repeat=len(served)):
                days = [
                    [
                        (s - t.duration_s, s + d.unload_s)
                        for (t, d, s), v in zip(served, vehicles, strict=True)
                        if v == own
                    ]
                    for own in set(vehicles)
                ]
                if all(apart(day) and len(day) <= (most or 9) for day in days):
                    yield len(trips) - len(served), len(days), 0

    best = min(each for choice in itertools.product(*map(slots, trips)) for each in score(choice))
    assert dispatched(road_day([], [], [truck(count=fleet, trips_per_vehicle=most)], docks, trips))[1] == best


def test_a_trip_waits_only_as_long_as_its_shipper_forces_it_to():
    scene = road_day([pickup("A")], [shipper("A", 60, closes_s=6 * HOUR)], docks=[dock(opens=9)])
    plan, figures = dispatched(scene, ["collect", "dispatch"])
    assert (figures, plan.trips[0].leaves_s) == ((0, 1, 120), 5 * HOUR)


def test_docks_that_never_close_still_keep_to_the_day_if_the_fleet_allows():
    trips = [booked(name, 10) for name in "abcd"]
    assert dispatched(road_day([], [], docks=[dock()], booked=trips))[1] == (0, 2, 0)
    assert dispatched(road_day([], [], [truck(count=1)], [dock()], trips))[1] == (0, 1, 0)


@pytest.mark.parametrize(
    ("trips", "docks", "reason"),
    [
        ([booked("R", 5, 0, 4)], [dock()], "It cannot be back before 05:00; its window ends at 04:00"),
        ([booked("R", 1, 0, 4)], [dock(opens=8)], "Its window ends at 04:00; the first dock, Dock 1, opens at 08:00"),
        ([booked("R", 9)], [dock(closes=9)], "It can be unloaded from 09:00; Dock 1 needs 60 min and closes at 09:00"),
        ([booked("R", 1)], [], "There is no dock to unload it"),
        (
            [booked(name, 1, 5, 5) for name in "RS"],
            [dock()],
            "No dock is free from 05:00 to 05:00: other trips fill Dock 1",
        ),
        (
            [booked(name, 3, 5, 6) for name in "RS"],
            [dock()],
            "No vehicle is free for 03:00 h, leaving by 03:00, while a dock is: other trips take up 1 × van",
        ),
    ],
)
def test_what_binds_is_named(trips, docks, reason):
    plan, _ = dispatched(road_day([], [], [truck(count=1)], docks, trips))
    assert [entry.reason for entry in plan.left_behind] == [reason]
