import pytest
from msgspec.structs import replace

from engine.model.plan import Container
from engine.rules import Judge, judge
from engine.rules.violation import Fault, Rule
from tests.builders import UNBALANCED, by_id, container_type, cube, daily, line, scenario
from tests.engine.rules.test_road_and_rail import ROAD, TRIP

DAY = scenario([line("A", kg=100), line("B")], **UNBALANCED)
CONTAINER = Container("C", "box", "D", (cube("A"),))


def with_line(day, cargo):
    return replace(day, cargo={**day.cargo, cargo.id: cargo})


def test_a_verdict_outlives_edits_that_cannot_change_it():
    remembering = Judge()
    verdict = remembering.faults(DAY, CONTAINER)
    assert remembering.faults(with_line(DAY, line("B", kg=5)), CONTAINER) is verdict
    assert remembering.faults(replace(DAY, departures={"X1": tuple(daily([1]))}), CONTAINER) is verdict


@pytest.mark.parametrize(
    ("edited", "broken"),
    [
        (with_line(DAY, line("A", destination="E")), Rule.DESTINATION),
        (replace(DAY, cargo={}), Rule.UNKNOWN_ID),
        (replace(DAY, container_types=by_id([container_type(max_g=1)])), Rule.PAYLOAD),
        (replace(DAY, settings=replace(DAY.settings, offset_length=0.05)), Rule.BALANCE),
    ],
)
def test_an_edit_of_what_a_rule_reads_brings_a_new_verdict(edited, broken):
    remembering = Judge()
    assert remembering.faults(DAY, CONTAINER) == []
    assert [fault.rule for fault in remembering.faults(edited, CONTAINER)] == [broken]


def test_a_new_rule_may_read_what_no_rule_read_before(monkeypatch):
    def hub_rule(day, container):
        if day.hub.city:
            yield Fault(Rule.DESTINATION, day.hub.city)

    monkeypatch.setattr(judge, "container_faults", hub_rule)
    remembering = Judge()
    assert remembering.faults(DAY, CONTAINER) == []
    moved = replace(DAY, hub=replace(DAY.hub, city="Wuxi"))
    assert remembering.faults(moved, CONTAINER) == [Fault(Rule.DESTINATION, "Wuxi")]


@pytest.mark.parametrize("read", [len, list, lambda table: table.get("X1"), lambda table: "X1" in table])
def test_a_new_rule_that_reads_a_withheld_table_is_told_so(monkeypatch, read):
    monkeypatch.setattr(judge, "container_faults", lambda day, container: read(day.departures))
    with pytest.raises(RuntimeError, match=r"reads scenario\.departures"):
        Judge().faults(DAY, CONTAINER)


def test_a_new_schedule_has_the_hours_checked_again_but_not_the_load(monkeypatch):
    checked = []

    def stowage_rule(day, trip):
        checked.append(trip.id)
        return []

    monkeypatch.setattr(judge, "stowage_faults", stowage_rule)
    remembering = Judge()
    assert remembering.faults(ROAD, TRIP) == []
    late = replace(TRIP, leaves_s=TRIP.leaves_s + 60)
    assert [fault.rule for fault in remembering.faults(ROAD, late)] == [Rule.HOURS]
    assert checked == [TRIP.id]
