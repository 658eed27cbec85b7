"""Everything that enters a stage is planned or left behind, exactly once."""

from collections import Counter
from collections.abc import Iterable

from engine.model.plan import Plan, Stage
from engine.rules.violation import Fault, Findings, Rule
from engine.text.language import tr


def account_faults(plan: Plan, stage: Stage, due: Counter[str], planned: Counter[str]) -> Findings:
    """What is planned and what is left behind add up to what is due, and all that is left behind has a reason."""
    left = plan.left(stage)
    for name in sorted({*due, *planned, *left}):
        lacking = due[name] - planned[name] - left[name]
        if lacking == 0:
            continue
        counts = tr("{:,} to plan, but {:,} planned and {:,} left behind", due[name], planned[name], left[name])
        gap = tr("the plan lacks {:,}", lacking) if lacking > 0 else tr("the plan has {:,} too many", -lacking)
        yield name, Fault(Rule.ACCOUNT, tr("{} has {}, so {}", name, counts, gap))

    for entry in plan.left_behind:
        if entry.stage == stage and not entry.reason:
            yield entry.id, Fault(Rule.ACCOUNT, tr("{} is left behind without a reason", entry.id))


def repeated_ids(plural_noun: str, ids: Iterable[str]) -> Findings:
    for name, times in Counter(ids).items():
        if times > 1:
            yield name, Fault(Rule.REPEATED_ID, tr("{} {} are called {}", times, plural_noun, name))
