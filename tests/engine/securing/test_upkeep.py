import pytest
from msgspec.structs import replace

from engine import check, optimise
from engine.edits import containers
from engine.edits.loads import boxes
from engine.model.plan import Pin, PinKind, Stage, TradeOff, shifted
from engine.run.differences import differences
from engine.securing import secured
from tests.builders import line, plan_of, scenario
from tests.engine.securing.loads import crate, item, stowed

OWN_STRAP = item("lashing", 0, 0, 0, 2000, 2000, 2000, step=1)  # sound, but not what the designer would choose
PIN = Pin(PinKind.CONTAINER, "C")


def pinned(securing, **settings):
    day, container = stowed([crate()], securing=securing, **settings)
    return day, plan_of(Stage.LOAD, containers=(container,), pins=(PIN,))


def planned_again(day, plan):
    again = optimise(day, earlier=plan, stages=["load"], work=0.05)
    assert check(day, again) == []
    return again


@pytest.mark.parametrize("method", ["auto", "ils-ga"])
def test_every_method_hands_back_secured_containers_and_counts_the_items(method):
    day = scenario([line("A", quantity=3, kg=300)], journey="rail", lashing_price=7, timber_price_per_m=1)
    plan = optimise(day, stages=["load"], methods={"load": method}, work=0.05)
    (container,) = plan.containers
    figures = plan.report(Stage.LOAD).figures
    assert check(day, plan) == []
    assert figures["securing_items"] == len(container.securing) > 0
    assert figures["securing_cost"] > 0
    assert figures["container_cost"] == 1


def test_a_pinned_container_keeps_securing_that_is_sound():
    day, plan = pinned([OWN_STRAP])
    assert planned_again(day, plan).containers == plan.containers


def test_unsound_securing_is_designed_again_and_costs_no_pin_or_cargo():
    day, plan = pinned([])
    assert {violation.rule for violation in check(day, plan)} == {"sliding"}
    again = planned_again(day, plan)
    assert again.containers == (secured(day, plan.containers[0]),)
    assert again.pins == (PIN,)
    assert differences(plan, again) == []


def test_securing_goes_when_the_journey_is_switched_off():
    day, plan = pinned([OWN_STRAP], journey="none")
    assert planned_again(day, plan).containers[0].securing == ()


def test_securing_follows_a_move_and_leaves_with_the_last_piece():
    day, plan = pinned([OWN_STRAP])
    (container,) = plan.containers
    moved = boxes.move(day, plan, container, [0], [shifted(container.load[0], x=3000)]).plan
    assert check(day, moved) == []
    assert [each.x for each in moved.containers[0].securing] == [3000]
    assert boxes.unload(day, plan, container, [0]).plan.containers[0].securing == ()


def test_a_trade_off_is_secured_when_it_is_chosen():
    day, plan = pinned([OWN_STRAP])
    bare = replace(plan.containers[0], securing=())
    assert containers.choose_trade_off(day, plan, TradeOff(1, 3, (bare,))).containers == plan.containers

    other = replace(bare, load=(shifted(bare.load[0], x=3000),))
    chosen = containers.choose_trade_off(day, replace(plan, pins=()), TradeOff(1, 3, (other,)))
    assert chosen.containers == (secured(day, other),)
