"""The one judge of plans. It shares no code with the search, so a fault in one is caught by the other."""

from collections.abc import Iterable

from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.rules.containers import load_violations
from engine.rules.departures import depart_violations
from engine.rules.docks import dispatch_violations
from engine.rules.trains import stack_violations
from engine.rules.trips import collect_violations
from engine.rules.violation import Violation

_JUDGES = {
    Stage.COLLECT: collect_violations,
    Stage.DISPATCH: dispatch_violations,
    Stage.LOAD: load_violations,
    Stage.DEPART: depart_violations,
    Stage.STACK: stack_violations,
}


def check(scenario: Scenario, plan: Plan) -> list[Violation]:
    """Every rule that the plan breaks, in the stages that it holds."""
    return check_stages(scenario, plan, (stage for stage in Stage if plan.report(stage)))


def check_stages(scenario: Scenario, plan: Plan, stages: Iterable[Stage]) -> list[Violation]:
    return [
        Violation(stage, subject, fault.rule, fault.message, fault.boxes)
        for stage in stages
        for subject, fault in _JUDGES[stage](scenario, plan)
    ]
