"""One solver's run on one case."""

import time
from collections.abc import Callable
from typing import NamedTuple

from benchmarks import peers
from benchmarks.measuring import peak_megabytes
from engine import InputError, optimise
from engine.model.figures import Figures, stage_figures
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.run.warmup import load_kernels
from engine.text.summary import describe


class Case(NamedTuple):
    """A scenario to plan. It is made in the process that measures it."""

    make: Callable[[], Scenario]
    seconds: float
    stages: tuple[str, ...] | None = None  # None is all that have work


class Run(NamedTuple):
    """What a run took, and what came of it."""

    seconds: float
    megabytes: float
    result: str


class _Peer(NamedTuple):
    """Another solver, and how its figure is worded."""

    solve: Callable[[Scenario, float], float | None]
    wording: str


_STOWLINE = "Stowline"
_PEERS = {
    "packingsolver3d": _Peer(peers.packingsolver3d, "{:.1f}% full, without support"),
    "PyVRP": _Peer(peers.plain_pyvrp, "{:,.1f} km"),
}
SOLVERS = (_STOWLINE, *_PEERS)

_SHOWN_FIGURES = ("km", "vehicles", "container_cost", "fill_percent", "longest_days", "cars")


def measure(case: Case, solver: str) -> Run | None:
    """Runs the solver on the case. None if the case is not for this solver."""
    try:
        scenario = case.make()
    except InputError as error:
        if solver != _STOWLINE:  # the refusal is told once
            return None
        return Run(0, 0, f"refused: {error.problems[0]}")

    if solver == _STOWLINE:
        load_kernels()  # which is no part of the time
    started = time.perf_counter()
    result = _by_stowline(scenario, case) if solver == _STOWLINE else _by_peer(_PEERS[solver], scenario, case.seconds)
    if result is None:
        return None
    return Run(time.perf_counter() - started, peak_megabytes(), result)


def figures_of(scenario: Scenario, plan: Plan) -> Figures:
    """The figures of all the plan's stages."""
    figures: Figures = {}
    for report in plan.reports:
        figures |= stage_figures(scenario, plan, report.stage)
    return figures


def _by_stowline(scenario: Scenario, case: Case) -> str:
    plan = optimise(scenario, stages=case.stages, seconds=case.seconds)
    shown = {name: value for name, value in figures_of(scenario, plan).items() if name in _SHOWN_FIGURES}
    shown["left_behind"] = sum(entry.quantity for entry in plan.left_behind)
    return describe(shown)


def _by_peer(peer: _Peer, scenario: Scenario, seconds: float) -> str | None:
    try:
        figure = peer.solve(scenario, seconds)
    except ImportError:
        return "not installed: pip install '.[benchmarks]'"
    if figure is None:
        return None
    return peer.wording.format(figure)
