"""A plan comes back the same from its tables and from a project, also one of an earlier format."""

import os

import pytest
from msgspec.structs import replace

from engine import InputError, check, optimise, read_plan, read_scenario, write_plan
from engine.files.project import FORMAT_VERSION, Project, open_project, save_project
from engine.files.tables.scenario_conversion import tables_of
from engine.model.plan import Car, Plan, Stage, Train
from engine.model.staleness import stale_stages
from tests.builders import SAMPLES, plan_of, random_day, write_tables
from tests.engine.rules.test_road_and_rail import ROAD, TRIP


@pytest.mark.parametrize("seed", range(5))
def test_a_plan_survives_its_tables_and_a_project(tmp_path, seed):
    scene = random_day(seed)
    plan = optimise(scene, seconds=0)
    assert plan.containers
    write_plan(scene, plan, tmp_path)
    assert replace(read_plan(tmp_path), reports=plan.reports) == plan
    save_project(tmp_path / "day.stowline", Project(tables_of(scene), plan))
    assert (read_scenario(tmp_path / "day.stowline"), read_plan(tmp_path / "day.stowline")) == (scene, plan)


def test_a_row_of_an_unknown_trip_is_told_once(tmp_path):
    write_tables(tmp_path, stops="trip,order,shipper,cargo,quantity\nT9,1,S,A,1\nT9,2,S,B,1\n")
    with pytest.raises(InputError) as refused:
        read_plan(tmp_path)
    assert [(each.row, each.cause) for each in refused.value.problems] == [(2, "'T9' is not in trips.csv")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("unit,departure,Unit\nK1,Monday,K2\n", "'Unit' repeats the column unit"),
        ("unit,departrue\nK1,Monday\n", "if it holds just what 'departure' does"),
        ("unit\nK1\n", "column departure: this column is missing"),
        ("unit,departure\nK1,Monday,late\n", "row 2: it has 3 cells under 2 headings"),
        ("unit,departure\nK1,\n", "row 2, column departure: this cell must be filled in"),
    ],
)
def test_nothing_is_guessed_in_a_table_of_a_plan(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read_plan(write_tables(tmp_path, bookings=text))


def test_trips_and_trains_survive_their_tables(tmp_path):
    plan = plan_of(
        "collect", "dispatch", "stack", trips=(TRIP,), trains=(Train("", (Car("well", ("a", "b"), ("c",)),)),)
    )
    write_plan(ROAD, plan, tmp_path)
    (tmp_path / "summary.json").unlink()
    read = read_plan(tmp_path)
    assert (read.trips, read.trains) == (plan.trips, plan.trains)
    assert [report.stage for report in read.reports] == [Stage.COLLECT, Stage.DISPATCH, Stage.STACK]


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_sample_of_each_format_version_opens_whole(version):
    sample = SAMPLES / f"format-{version}.stowline"
    scene, plan = read_scenario(sample), read_plan(sample)
    assert sum(each.quantity for each in scene.cargo.values()) == 600
    assert plan.trips and plan.containers and plan.bookings and plan.trains and plan.pins
    assert check(scene, plan) == stale_stages(scene, plan) == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"format": "stowline-project", "version": 999}', "a newer Stowline"),
        (b'{"format": "stowline-project", "version": 1, "tab', "damaged"),
        (b'{"format": "other", "version": 1}', "not a Stowline project"),
        (b"\xff\x00", "damaged"),
    ],
)
def test_unreadable_projects(tmp_path, content, cause):
    (tmp_path / "day.stowline").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        open_project(tmp_path / "day.stowline")


def test_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "day.stowline"
    save_project(path, Project({}, Plan()))

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        save_project(path, Project({"settings": (("support", "1"),)}, Plan()))
    assert (open_project(path), list(tmp_path.iterdir())) == (Project({}, Plan()), [path])
