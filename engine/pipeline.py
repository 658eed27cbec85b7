"""Runs the stages in order, shares out the time, and lets no result through that breaks a rule."""

import importlib
import time
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple

from msgspec.structs import replace

from engine import wording
from engine.carryover import carry_over
from engine.control import Cancelled, Progress, RunControl
from engine.files.problems import refusal
from engine.model.figures import stage_figures
from engine.model.flow import outward_yard
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.rules import check_stages
from engine.rules.violation import Violation
from engine.staleness import fingerprint, stale_stages
from engine.warmup import load_kernels

DEFAULT_SECONDS = 10.0
_CLOSING_S_PER_PIECE = 25e-6  # kept back to put the result in order and check it

# The earlier plan holds the results of the stages before, and the sound parts of this stage's own.
Method = Callable[[Scenario, Plan, RunControl], Plan]


class _StageEntry(NamedTuple):
    methods: dict[str, str]  # by name, "module:function"; imported when used, since solvers are slow to import
    claim: float  # on the time. What a stage leaves unused goes to those after it
    has_work: Callable[[Scenario], object]
    cleared: Callable[[Plan], Plan]


def _has_pickups(scenario: Scenario) -> bool:
    return any(line.pickup for line in scenario.cargo.values())


_STAGES = {
    Stage.COLLECT: _StageEntry(
        {"auto": "engine.collect.auto:plan_routes"},
        1.0,
        _has_pickups,
        lambda plan: replace(plan, trips=tuple(t for t in plan.trips if not t.stops)),
    ),
    Stage.DISPATCH: _StageEntry(
        {"auto": "engine.dispatch.auto:plan_dispatch"},
        0.25,
        lambda scenario: scenario.booked_trips or (scenario.docks and _has_pickups(scenario)),
        lambda plan: replace(plan, trips=tuple(replace(trip, slot=None) for trip in plan.trips if trip.stops)),
    ),
    Stage.LOAD: _StageEntry(
        {"auto": "engine.load.auto:plan_loads"},
        1.0,
        lambda scenario: scenario.cargo,
        lambda plan: replace(plan, containers=()),
    ),
    Stage.DEPART: _StageEntry(
        {"auto": "engine.depart.exact:plan_departures"},
        0.001,
        lambda scenario: scenario.departures and (scenario.cargo or outward_yard(scenario)),
        lambda plan: replace(plan, bookings=()),
    ),
    Stage.STACK: _StageEntry(
        {"auto": "engine.stack.auto:plan_trains"},
        0.2,
        lambda scenario: scenario.yard or scenario.wagonloads or (scenario.departures and scenario.cargo),
        lambda plan: replace(plan, trains=()),
    ),
}


_FEEDERS = {Stage.DISPATCH: Stage.COLLECT, Stage.DEPART: Stage.LOAD, Stage.STACK: Stage.LOAD}


class UnsoundPlan(Exception):
    """A method's result broke a rule. This is a fault in Stowline, and the result is withheld."""

    def __init__(self, violations: list[Violation]) -> None:
        listed = "\n".join(map(str, violations[:5]))
        super().__init__(
            f"The optimiser's result breaks {wording.count(len(violations), 'rule')}, so it is not used:\n{listed}"
        )


def stages_with_work(scenario: Scenario) -> list[Stage]:
    return [stage for stage, entry in _STAGES.items() if entry.has_work(scenario)]


def optimise(
    scenario: Scenario,
    *,
    earlier: Plan | None = None,
    stages: Iterable[str] | None = None,
    methods: Mapping[str, str] | None = None,
    seconds: float = DEFAULT_SECONDS,
    seed: int = 0,
    threads: int | None = None,
) -> Plan:
    """Plans the stages, by default all that have work, starting from `earlier` and keeping its pins."""
    return run(scenario, earlier or Plan(), RunControl(seed, threads), seconds, stages, methods)


def run(
    scenario: Scenario,
    earlier: Plan,
    control: RunControl,
    seconds: float,
    stages: Iterable[str] | None = None,
    methods: Mapping[str, str] | None = None,
) -> Plan:
    chosen = _choose_methods(stages_with_work(scenario) if stages is None else stages, methods or {})
    control.stages = tuple(chosen)
    load_kernels()
    deadline = (
        time.monotonic() + seconds - _CLOSING_S_PER_PIECE * sum(line.quantity for line in scenario.cargo.values())
    )
    plan = earlier
    for stage in (stage for stage in _STAGES if stage not in chosen):
        if stages is None or any(list(Stage).index(each) < list(Stage).index(stage) for each in chosen):
            plan = _without(plan, stage)  # it has no work now, or rests on a result that is about to change
    if chosen:
        _refuse_unsound_basis(scenario, plan, next(iter(chosen)))
    claims = {stage: _STAGES[stage].claim for stage in chosen}
    for stage, method in chosen.items():
        share = claims[stage] / sum(claims.values())
        del claims[stage]
        try:
            with control.limited(share * (deadline - time.monotonic())) as part:
                plan = _run_stage(scenario, plan, stage, method, part)
        except Cancelled:
            if stage == next(iter(chosen)):
                raise
            unplanned = (stage, *claims)  # their earlier results stay, if they still follow from the new ones
            return reduce(_without, unplanned, plan) if set(unplanned) & set(stale_stages(scenario, plan)) else plan
    return plan


def _choose_methods(stages: Iterable[str], names: Mapping[str, str]) -> dict[Stage, Method]:
    wanted = list(stages)
    for stage in (*wanted, *names):
        if stage not in _STAGES:
            raise refusal("stages", f"'{stage}' is not a stage; choose from {wording.listing(_STAGES)}")
    chosen = {}
    for stage, entry in _STAGES.items():
        name = names.get(stage, "auto")
        if name not in entry.methods:
            raise refusal("method", f"{stage} has no method '{name}'; it has {wording.listing(entry.methods)}")
        if stage in wanted:
            module, function = entry.methods[name].split(":")
            chosen[stage] = getattr(importlib.import_module(module), function)
    return chosen


def _without(plan: Plan, stage: Stage) -> Plan:
    return replace(
        _STAGES[stage].cleared(plan),
        left_behind=tuple(entry for entry in plan.left_behind if entry.stage != stage),
        reports=tuple(report for report in plan.reports if report.stage != stage),
    )


def _refuse_unsound_basis(scenario: Scenario, plan: Plan, first: Stage) -> None:
    before = [stage for stage in list(Stage)[: list(Stage).index(first)] if plan.report(stage)]
    if violations := check_stages(scenario, plan, before):
        raise refusal("earlier plan", f"{violations[0]}. Plan that stage again too")


def _run_stage(scenario: Scenario, earlier: Plan, stage: Stage, method: Method, control: RunControl) -> Plan:
    started = time.monotonic()
    start, notes = carry_over(scenario, earlier, stage)
    if (feeder := _FEEDERS.get(stage)) and _STAGES[feeder].has_work(scenario) and not earlier.report(feeder):
        notes.append(f"The {feeder} stage has not been planned, so {stage} has nothing from it.")
    plan = method(scenario, start, control)
    touched = (
        [stage] if stage != Stage.STACK or not plan.report(Stage.DEPART) else [Stage.DEPART, stage]
    )  # it may rebook
    if violations := check_stages(scenario, plan, touched):
        raise UnsoundPlan(violations)
    report = plan.report(stage)
    assert report is not None
    report = replace(
        report,
        seconds=time.monotonic() - started,
        notes=(*notes, *report.notes),
        fingerprint=fingerprint(scenario, plan, stage),
    )
    control.report(Progress(stage, stage_figures(scenario, plan, stage)))
    return plan.with_result(report, [entry for entry in plan.left_behind if entry.stage == stage])
