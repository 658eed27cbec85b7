import random
from collections import Counter
from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from engine import check, optimise
from engine.edits.next_day import Closing, next_day
from engine.edits.tables import as_project, with_cells
from engine.files.project import open_project
from engine.files.tables.scenario_conversion import build_scenario
from engine.files.tables.schema import CARGO
from engine.model.flow import journeys
from engine.model.pins import pinned_part
from engine.model.plan import PinKind
from engine.model.staleness import stale_stages
from tests.builders import SAMPLES

PROJECT = open_project(SAMPLES / "format-1.stowline")
TABLES, PLAN = as_project(PROJECT.tables), PROJECT.plan
DAY = build_scenario(TABLES)[0]
ABOARD = {train.departure: frozenset(name for car in train.cars for name in car.units) for train in PLAN.trains}
TRIPS = frozenset(trip.id for trip in PLAN.trips)


def after(days, *ticks, tables=TABLES, **options):
    tables, plan = next_day(tables, PLAN, Closing(DAY.settings.plan_date + timedelta(days), *ticks, **options))
    scene, problems = build_scenario(tables)
    assert problems == []
    return scene, plan


def pieces(scene):
    return sum(line.quantity for line in scene.cargo.values())


def test_a_train_leaves_and_the_rest_of_the_plan_holds():
    scene, plan = after(2, ABOARD["X8201"], TRIPS)
    assert "X8201" not in scene.departures and not ABOARD["X8201"] & {*scene.yard, *scene.wagonloads}
    assert plan.containers == tuple(each for each in PLAN.containers if each.id not in ABOARD["X8201"])
    assert not plan.trips and not any(line.pickup for line in scene.cargo.values())
    assert check(scene, plan) == [] and stale_stages(scene, plan) == []
    assert plan.reports
    assert not any(report.proven or report.bounds for report in plan.reports)
    before = journeys(DAY, PLAN)
    rides = journeys(scene, plan)
    assert rides
    for name, ride in rides.items():
        assert (ride.leaves_day + 2, ride.transport_days, ride.cost) == (
            before[name].leaves_day,
            before[name].transport_days,
            before[name].cost,
        )
    for name in ("shippers", "destinations", "hub", "docks", "vehicle_types", "container_types", "segregation"):
        assert getattr(scene, name) == getattr(DAY, name)


def test_dates_stay_and_blank_ready_days_move():
    due = (DAY.settings.plan_date + timedelta(30)).isoformat()
    cells = {(0, CARGO.names.index("ready_day")): "", (0, CARGO.names.index("due_day")): due}
    line = after(3, tables=with_cells(TABLES, CARGO, cells))[0].cargo[TABLES["cargo"][0][0]]
    assert (line.ready_day, line.due_day) == (-3, 27)


def test_a_line_fetched_in_part_is_split():
    first = DAY.cargo[TABLES["cargo"][0][0]]
    more = with_cells(TABLES, CARGO, {(0, CARGO.names.index("quantity")): str(first.quantity + 5)})
    scene, _ = after(1, frozenset(), TRIPS, tables=more)
    (rest,) = (line for line in scene.cargo.values() if line.pickup)
    assert (rest.quantity, rest.description) == (5, first.description) and rest.id not in DAY.cargo
    assert scene.cargo[first.id].quantity == first.quantity


def test_weekly_trains_and_loaded_containers():
    scene, plan = after(10, ABOARD["X8201"], TRIPS, pins_waiting=True, is_weekly=True)
    for name, calls in DAY.departures.items():
        day = scene.departures[name][0].day
        assert 0 <= day < 7
        assert (day + 10 - calls[0].day) % 7 == 0
    assert plan.containers
    assert plan.pinned(PinKind.CONTAINER) == {each.id for each in plan.containers} and not plan.bookings


@settings(max_examples=12)
@given(st.integers(0, 10**6))
def test_whatever_is_ticked_no_piece_is_lost_and_planning_goes_on(seed):
    rng = random.Random(seed)
    units = sorted(frozenset.union(*ABOARD.values()))
    departed, driven = (frozenset(rng.sample(names, rng.randint(0, len(names)))) for names in (units, sorted(TRIPS)))
    scene, plan = after(rng.randint(0, 9), departed, driven, rng.random() < 0.5, rng.random() < 0.5)
    left = sum((each.pieces() for each in PLAN.containers if each.id in departed), Counter())
    assert pieces(scene) == pieces(DAY) - left.total()
    assert {each.stage for each in check(scene, plan)} <= set(stale_stages(scene, plan))
    assert check(scene, optimise(scene, earlier=plan, seconds=0)) == []


def test_new_things_do_not_take_the_ids_of_those_that_left():
    scene, plan = after(9, frozenset.union(*ABOARD.values()), TRIPS, is_weekly=True)
    again = optimise(replace(scene, cargo=DAY.cargo), earlier=pinned_part(plan), stages=["load"], seconds=0)

    def ids(plan):
        return {name for each in plan.containers for name in (each.id, *each.pallets())}

    assert ids(again) and not ids(again) & ids(PLAN)
