"""Runs several methods for one stage on the same start, for the same time."""

import time
from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from engine.model.figures import Figures, stage_figures
from engine.model.pins import pinned_part
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.model.stages import stages_with_work
from engine.model.staleness import stale_stages
from engine.run import pipeline
from engine.run.methods import Choice
from engine.run.scope import MEND_ONLY, Scope
from engine.runtime.control import Progress, RunControl

AIMS = {Stage.COLLECT: "road_cost", Stage.LOAD: "container_cost", Stage.STACK: "benefit"}
_FOR_THE_BASIS_S = 3


class Trial(NamedTuple):
    plan: Plan
    figures: Figures


def basis_for(scenario: Scenario, plan: Plan, control: RunControl) -> Plan:
    """A whole plan that is up to date, so that all methods get the same input."""
    if [report.stage for report in plan.reports] == stages_with_work(scenario) and not stale_stages(scenario, plan):
        return plan
    return pipeline.run(scenario, plan, control, _FOR_THE_BASIS_S, scope=MEND_ONLY)


def tried(
    scenario: Scenario,
    basis: Plan,
    choice: Choice,
    seconds: float,
    control: RunControl,
    on_step: Callable[[float, float], None],
) -> Trial:
    """The stage starts from its pins alone, and later stages are mended to follow it.

    `on_step` is told the seconds and the figure of each better plan.
    """
    stage, started = choice.stage, time.monotonic()

    def report(progress: Progress) -> None:
        is_whole = progress.figures.get("left_behind", 0) <= basis.left(stage).total()
        if progress.stage == stage and AIMS[stage] in progress.figures and is_whole:
            on_step(time.monotonic() - started, progress.figures[AIMS[stage]])

    control.report = report
    plan = pipeline.run(
        scenario, _afresh(basis, stage), control, seconds, None, {stage: str(choice)}, Scope(frozenset([stage]))
    )
    if plan.left(stage).total() > basis.left(stage).total():
        on_step(time.monotonic() - started, stage_figures(scenario, plan, stage)[AIMS[stage]])
    following = stage_figures(scenario, plan, Stage.DEPART) if stage is Stage.LOAD and plan.report(Stage.DEPART) else {}
    return Trial(plan, following | stage_figures(scenario, plan, stage))


def shortfall(trial: Trial, stage: Stage) -> tuple[int, float]:
    """Least for the best of several trials."""
    aim = trial.figures[AIMS[stage]]
    return trial.plan.left(stage).total(), -aim if stage is Stage.STACK else aim


def _afresh(plan: Plan, stage: Stage) -> Plan:
    pinned, left = pinned_part(plan), tuple(each for each in plan.left_behind if each.stage != stage)
    parts: dict[Stage, dict] = {
        Stage.COLLECT: {"trips": tuple(trip for trip in plan.trips if trip in pinned.trips or not trip.stops)},
        Stage.LOAD: {"containers": pinned.containers, "tray": ()},
        Stage.STACK: {"trains": pinned.trains},
    }
    return replace(
        plan, left_behind=left, reports=tuple(each for each in plan.reports if each.stage != stage), **parts[stage]
    )
