"""Makes a stage's earlier result keep the rules again, with little change, so that any method can start from it."""

from pkgutil import resolve_name

from msgspec.structs import replace

from engine.mending.released_pins import Release
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.rules import Judge

# Imported when used, since the packer is slow to import.
_MENDERS = {
    Stage.COLLECT: "engine.mending.trips:mend_trips",
    Stage.DISPATCH: "engine.mending.slots:mend_slots",
    Stage.LOAD: "engine.mending.containers:mend_containers",
    Stage.DEPART: "engine.mending.rail:mend_bookings",
    Stage.STACK: "engine.mending.rail:mend_trains",
}


def mend(scenario: Scenario, plan: Plan, stage: Stage, judge: Judge) -> tuple[Plan, list[Release]]:
    """The plan with this stage mended, and the pins that could not hold.

    What cannot be mended is taken out, for the stage's method to plan.
    """
    mend_stage = resolve_name(_MENDERS[stage])
    plan, releases = mend_stage(scenario, plan, judge)
    released = {release.pin for release in releases}
    held = tuple(pin for pin in plan.pins if pin not in released)
    return replace(plan, pins=held), releases
