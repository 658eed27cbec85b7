"""Runs the stages in order, shares out the time, and lets no result through that breaks a rule."""

import time
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple

from msgspec.structs import replace

from engine.edits.pins import STAGE_OF, all_pinned
from engine.files.problems import refusal, unsuited
from engine.mending import mend
from engine.mending.released_pins import Release
from engine.model.figures import stage_figures, worth
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.model.stages import has_work, stages_with_work
from engine.model.staleness import fingerprint
from engine.rules import Judge
from engine.rules.violation import Rule, Violation
from engine.run.methods import AUTO, Choice, Planner, read_choice
from engine.run.scope import EVERYTHING, Scope, with_pins_of, with_the_rest_pinned
from engine.run.warmup import load_kernels
from engine.runtime.control import Aim, Cancelled, Progress, RunControl
from engine.runtime.counted_work import Meter
from engine.text import wording
from engine.text.language import tr

DEFAULT_SECONDS = 10.0
_CLOSING_S_PER_PIECE = 25e-6  # kept back to put the result in order and check it
_MENDING_CLAIM, _LEAST_MENDING_S = 0.1, 1.0  # mending ends as soon as it can
_ORDER = list(Stage)


class _StageEntry(NamedTuple):
    claim: float  # on the time. What a stage leaves unused goes to those after it
    cleared: Callable[[Plan], Plan]


_STAGES = {
    Stage.COLLECT: _StageEntry(
        1.0,
        lambda plan: replace(plan, trips=tuple(t for t in plan.trips if not t.stops)),
    ),
    Stage.DISPATCH: _StageEntry(
        0.25,
        lambda plan: replace(plan, trips=tuple(replace(trip, slot=None) for trip in plan.trips if trip.stops)),
    ),
    Stage.LOAD: _StageEntry(
        1.0,
        lambda plan: replace(plan, containers=(), tray=()),
    ),
    Stage.DEPART: _StageEntry(
        0.001,
        lambda plan: replace(plan, bookings=()),
    ),
    Stage.STACK: _StageEntry(
        0.2,
        lambda plan: replace(plan, trains=()),
    ),
}


_FEEDERS = {Stage.DISPATCH: Stage.COLLECT, Stage.DEPART: Stage.LOAD, Stage.STACK: Stage.LOAD}


class UnsoundPlan(Exception):
    """A method's result broke a rule. This is a fault in Stowline, and the result is withheld."""

    def __init__(self, violations: list[Violation]) -> None:
        listed = "\n".join(map(str, violations[:5]))
        super().__init__(
            tr(
                "The optimiser's result breaks {}, so it is not used:\n{}",
                wording.count(len(violations), "rule"),
                listed,
            )
        )


def optimise(
    scenario: Scenario,
    *,
    earlier: Plan | None = None,
    stages: Iterable[str] | None = None,
    methods: Mapping[str, str] | None = None,
    seconds: float = DEFAULT_SECONDS,
    seed: int = 0,
    threads: int | None = None,
    work: float | None = None,
) -> Plan:
    """Plans the stages, by default all that have work, starting from `earlier` and keeping its pins.

    `work` takes the place of `seconds` and `threads`, and makes the run repeat exactly.
    """
    control = RunControl(seed, threads, meter=None if work is None else Meter())
    return run(scenario, earlier or Plan(), control, seconds if work is None else work, stages, methods)


def run(
    scenario: Scenario,
    earlier: Plan,
    control: RunControl,
    seconds: float,
    stages: Iterable[str] | None = None,
    methods: Mapping[str, str] | None = None,
    scope: Scope = EVERYTHING,
    judge: Judge | None = None,
) -> Plan:
    chosen = _choose_methods(scenario, stages_with_work(scenario) if stages is None else stages, methods or {})
    judge = judge or Judge()
    last = max(map(_ORDER.index, scope.stages), default=len(_ORDER))
    chosen = {stage: method for stage, method in chosen.items() if _ORDER.index(stage) <= last or earlier.report(stage)}
    control.stages = tuple(chosen)
    load_kernels()
    deadline = control.now() + seconds - _CLOSING_S_PER_PIECE * sum(line.quantity for line in scenario.cargo.values())
    plan, releases = earlier, list[Release]()
    for stage in (stage for stage in _STAGES if stage not in chosen):
        if stages is None or any(_ORDER.index(each) < _ORDER.index(stage) for each in chosen):
            releases += (
                Release(p.name, tr("The plan has no {} stage now", tr(stage)))
                for p in all_pinned(plan)
                if p.stage == stage
            )
            plan = _without(plan, stage)  # it has no work now, or rests on a result that is about to change
    if chosen:
        _refuse_unsound_basis(scenario, plan, next(iter(chosen)), judge)
    basis = plan
    claims = {s: _STAGES[s].claim * (1 if s in scope.stages or not plan.report(s) else _MENDING_CLAIM) for s in chosen}
    for stage, method in chosen.items():
        share = claims[stage] / sum(claims.values()) * (deadline - control.now())
        del claims[stage]
        if (aim := _aim(scenario, plan, stage, scope, control.cancelled, judge)) is None:
            continue
        is_kept = aim is Aim.MEND and control.cancelled  # Stop must not cost a later stage its edits and pins
        own = RunControl(control.seed, control.threads, meter=control.meter) if is_kept else control
        own.stages, own.aim = control.stages, aim
        planner = Choice(stage).planner() if aim is Aim.MEND else method  # the papers' methods start afresh
        try:
            with own.limited(_LEAST_MENDING_S if is_kept else max(share, _LEAST_MENDING_S * (aim is Aim.MEND))) as part:
                if stage == Stage.LOAD:  # the others need only a moment for a first plan
                    part.raise_if_cancelled()
                plan = _run_stage(scenario, plan, stage, planner, part, scope, judge)
        except Cancelled:
            if stage == next(iter(chosen)) or plan.report(stage):
                raise
            return reduce(_without, (stage, *claims), plan)
    return _with_figures(scenario, _no_worse(scenario, basis, plan, judge), basis, tuple(map(str, releases)))


def _aim(scenario: Scenario, plan: Plan, stage: Stage, scope: Scope, is_stopped: bool, judge: Judge) -> Aim | None:
    """None for a stage that is left as it is."""
    if (report := plan.report(stage)) is None:
        return Aim.IMPROVE
    violations = judge.check(scenario, plan, [stage])
    if stage in scope.stages and not is_stopped:
        return Aim.MEND_FIRST if violations else Aim.IMPROVE
    # A rule that the planner has broken on purpose does not stand in the way of another stage.
    is_asked = stage in scope.stages or not scope.stages
    must_follow = report.fingerprint != fingerprint(scenario, plan, stage)
    must_follow |= any(each.rule in (Rule.ACCOUNT, Rule.UNKNOWN_ID, Rule.ROUTE) for each in violations)
    return Aim.MEND if must_follow or (is_asked and (violations or plan.left(stage))) else None


def _no_worse(scenario: Scenario, earlier: Plan, plan: Plan, judge: Judge) -> Plan:
    """Each stage's gain could cost a later one more, so the whole is compared with a valid earlier plan."""
    if [report.stage for report in earlier.reports] != [report.stage for report in plan.reports]:
        return plan
    if judge.check(scenario, earlier) or worth(scenario, plan) <= worth(scenario, earlier):
        return plan
    reports = (
        replace(report, bounds={}, proven=False, released=(), fingerprint=fingerprint(scenario, earlier, report.stage))
        for report in earlier.reports
    )
    return replace(earlier, reports=tuple(reports))


def _with_figures(scenario: Scenario, plan: Plan, earlier: Plan, released: tuple[str, ...]) -> Plan:
    """A stage that was left alone keeps the figures of its own last run, but no longer names that run's releases."""
    reports = [
        replace(report, released=())
        if report is earlier.report(report.stage)
        else replace(report, figures=stage_figures(scenario, plan, report.stage))
        for report in plan.reports
    ]
    reports[:1] = (replace(r, notes=released + r.notes, released=released + r.released) for r in reports[:1])
    return replace(plan, reports=tuple(reports))


def _choose_methods(scenario: Scenario, stages: Iterable[str], names: Mapping[str, str]) -> dict[Stage, Planner]:
    wanted = list(stages)
    for name in (*wanted, *names):
        if name not in _STAGES:
            raise refusal("stages", f"'{name}' is not a stage; choose from {wording.listing(_STAGES)}")
    choices = [choice for stage in _STAGES if (choice := read_choice(stage, names.get(stage, AUTO))).stage in wanted]
    for choice in choices:
        if cause := choice.method.why_not(scenario):
            raise unsuited(choice.stage, choice.name, cause)
    return {choice.stage: choice.planner() for choice in choices}


def _without(plan: Plan, stage: Stage) -> Plan:
    return replace(
        _STAGES[stage].cleared(plan),
        left_behind=tuple(entry for entry in plan.left_behind if entry.stage != stage),
        reports=tuple(report for report in plan.reports if report.stage != stage),
        pins=tuple(pin for pin in plan.pins if STAGE_OF[pin.kind] != stage),
    )


def _refuse_unsound_basis(scenario: Scenario, plan: Plan, first: Stage, judge: Judge) -> None:
    if violations := judge.check(scenario, plan, filter(plan.report, _ORDER[: _ORDER.index(first)])):
        raise refusal(tr("earlier plan"), tr("{}. Plan that stage again too", violations[0]))


def _run_stage(
    scenario: Scenario, earlier: Plan, stage: Stage, method: Planner, control: RunControl, scope: Scope, judge: Judge
) -> Plan:
    started = time.monotonic()
    start, releases = mend(scenario, earlier, stage, judge)
    released = notes = tuple(map(str, releases))
    if (feeder := _FEEDERS.get(stage)) and has_work(scenario, feeder) and not earlier.report(feeder):
        notes += (tr("The {} stage has not been planned, so {} has nothing from it.", tr(feeder), tr(stage)),)
    if scope.subjects and stage in scope.stages:
        narrowed, _ = mend(scenario, with_the_rest_pinned(start, stage, scope.subjects), stage, judge)
        plan = with_pins_of(method(scenario, narrowed, control), start)
    else:
        plan = method(scenario, start, control)
    violations = judge.check(scenario, plan, [stage])
    if stage == Stage.STACK and set(plan.bookings) != set(earlier.bookings):
        known = judge.check(scenario, earlier, [Stage.DEPART])
        violations += [each for each in judge.check(scenario, plan, [Stage.DEPART]) if not known]
    if violations:
        raise UnsoundPlan(violations)
    report = plan.report(stage)
    assert report is not None
    report = replace(
        report,
        seconds=time.monotonic() - started,
        notes=(*notes, *report.notes),
        released=released,
        fingerprint=fingerprint(scenario, plan, stage),
    )
    control.report(Progress(stage, stage_figures(scenario, plan, stage)))
    return plan.with_result(report, [entry for entry in plan.left_behind if entry.stage == stage])
