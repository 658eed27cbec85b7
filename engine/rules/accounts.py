"""Everything that enters a stage is planned or left behind, exactly once."""

from collections import Counter
from collections.abc import Iterable

from engine.model.plan import Plan, Stage
from engine.rules.violation import Fault, Findings, Rule


def account_faults(plan: Plan, stage: Stage, due: Counter[str], planned: Counter[str]) -> Findings:
    left = plan.left(stage)
    for name in sorted({*due, *planned, *left}):
        if due[name] != planned[name] + left[name]:
            counts = f"{due[name]:,} to plan, but {planned[name]:,} planned and {left[name]:,} left behind"
            lacking = due[name] - planned[name] - left[name]
            gap = f"the plan lacks {lacking:,}" if lacking > 0 else f"the plan has {-lacking:,} too many"
            yield name, Fault(Rule.ACCOUNT, f"{name} has {counts}, so {gap}")
    for entry in plan.left_behind:
        if entry.stage == stage and not entry.reason:
            yield entry.id, Fault(Rule.ACCOUNT, f"{entry.id} is left behind without a reason")


def repeated_ids(what: str, names: Iterable[str]) -> Findings:
    for name, times in Counter(names).items():
        if times > 1:
            yield name, Fault(Rule.REPEATED_ID, f"{times} {what} are called {name}")
