import typing

import msgspec
import pytest
from msgspec import Struct
from msgspec.structs import asdict, replace

from engine import read_plan, read_scenario
from engine.model.original_fields import ORIGINAL_FIELDS
from engine.model.plan import Stage
from engine.model.scenario import Cargo, Scenario, by_contents
from engine.model.stage_inputs import NO_STAGE, READ_BY
from engine.model.staleness import fingerprint, stale_stages
from tests.builders import SAMPLES
from tests.engine.model.every_field import PLAN, SCENARIO, edited, with_records_changed

# As Stowline 0.1.0 gave them.
RELEASED_FINGERPRINTS = {
    Stage.COLLECT: "c4eea5c1416fd70e",
    Stage.DISPATCH: "064817aa45b2dfa7",
    Stage.LOAD: "b520a20c48e8c4a3",
    Stage.DEPART: "8a0bf14315a91db1",
    Stage.STACK: "7c08e614259363c9",
}
# A stage finds a row by its key in the table, which an edit of the row alone leaves as it was.
KEYS = ("id", "start", "end")
ORIGINAL_RECORDS = [record for record in READ_BY if record.__name__ in ORIGINAL_FIELDS]


def changed_stages(scenario):
    return {stage for stage in Stage if fingerprint(scenario, PLAN, stage) != RELEASED_FINGERPRINTS[stage]}


def records_in(annotation):
    """The record classes that a type annotation names."""
    if typing.get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Struct):
        return {annotation}
    return set().union(*map(records_in, typing.get_args(annotation)))


def with_new_field(record, stages, monkeypatch):
    """The class as a later release might have it: with the field `novelty` before all others."""
    fields = [("novelty", int, 0)]
    for field in msgspec.structs.fields(record):
        default = msgspec.field(default=field.default, default_factory=field.default_factory)
        fields.append((field.name, field.type, default))
    members = {name: value for name, value in vars(record).items() if isinstance(value, property)}
    later = msgspec.defstruct(record.__name__, fields, namespace=members, frozen=True, kw_only=True)
    monkeypatch.setitem(READ_BY, later, READ_BY[record] | {"novelty": stages})
    return later


def upgraded(later, **values):
    return with_records_changed(SCENARIO, later.__name__, lambda row: later(**asdict(row), **values))


def test_fingerprints_are_those_of_the_first_release():
    assert changed_stages(SCENARIO) == set()


@pytest.mark.parametrize("name", ["format-1.stowline", "format-2.stowline"])
def test_saved_plans_are_still_current(name):
    plan = read_plan(SAMPLES / name)
    assert [report.stage for report in plan.reports] == list(Stage)
    assert stale_stages(read_scenario(SAMPLES / name), plan) == []


def test_every_field_says_which_stages_read_it():
    for table, annotation in typing.get_type_hints(Scenario).items():
        records = records_in(annotation)
        assert records, f"Scenario.{table} must hold records; a single value belongs in Settings"
        for record in records:
            stated = set(READ_BY.get(record, ()))
            assert set(record.__struct_fields__) == stated, f"list {record.__name__}'s fields in stage_inputs.py"


@pytest.mark.parametrize("record", ORIGINAL_RECORDS)
def test_an_edit_makes_exactly_the_stated_stages_stale(record):
    stated = {field: stages for field, stages in READ_BY[record].items() if field not in KEYS}
    assert {field: changed_stages(edited(record.__name__, field)) for field in stated} == stated


@pytest.mark.parametrize("record", ORIGINAL_RECORDS)
@pytest.mark.parametrize("stages", [NO_STAGE, {Stage.COLLECT, Stage.DEPART}, set(Stage)], ids=len)
def test_a_new_field_counts_only_once_it_is_set(record, stages, monkeypatch):
    later = with_new_field(record, stages, monkeypatch)
    assert changed_stages(upgraded(later)) == set()
    assert changed_stages(upgraded(later, novelty=1)) == stages


def test_a_new_field_of_cargo_that_no_truck_fetches_leaves_the_trips_current(monkeypatch):
    later = with_new_field(Cargo, set(Stage), monkeypatch)
    delivered = later(**asdict(SCENARIO.cargo["B"]), novelty=1)
    scenario = replace(SCENARIO, cargo=SCENARIO.cargo | {"B": delivered})
    assert changed_stages(scenario) == {Stage.LOAD, Stage.DEPART, Stage.STACK}


def test_a_script_may_subclass_a_record():
    class TaggedCargo(Cargo, frozen=True, kw_only=True):
        tag: str = ""

    tagged = with_records_changed(SCENARIO, "Cargo", lambda line: TaggedCargo(**asdict(line), tag="mine"))
    assert changed_stages(tagged) == set()


def test_a_new_table_counts_only_once_it_has_rows(monkeypatch):
    class Strap(Struct, frozen=True):
        id: str

    class LaterScenario(Scenario, frozen=True, kw_only=True):
        straps: dict[str, Strap] = msgspec.field(default_factory=dict)

    monkeypatch.setitem(READ_BY, Strap, {"id": {Stage.LOAD}})
    assert changed_stages(LaterScenario(**asdict(SCENARIO))) == set()
    assert changed_stages(LaterScenario(**asdict(SCENARIO), straps={"web": Strap("web")})) == {Stage.LOAD}


def test_a_new_field_leaves_the_order_of_a_search_as_it_was(monkeypatch):
    later = with_new_field(Cargo, NO_STAGE, monkeypatch)
    line = SCENARIO.cargo["A"]
    released = (
        "('', 'S', 'D', '', 3, 1200, 800, 900, 9000, 'h', False, True, None, '', True, True, 0, None, 0.0, False)"
    )
    assert by_contents(line)[1] == released
    assert by_contents(later(**asdict(line))) == by_contents(line)
    assert by_contents(later(**asdict(line), novelty=1)) != by_contents(line)
