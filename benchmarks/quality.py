"""One solver's run on one case."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from benchmarks import peers
from engine import InputError, optimise
from engine.model.figures import stage_figures
from engine.model.scenario import Scenario
from engine.run.warmup import load_kernels
from engine.text.summary import describe

_PEERS = {
    "packingsolver3d": (peers.packingsolver3d, "{:.1f}% full, without support"),
    "PyVRP": (peers.plain_pyvrp, "{:,.1f} km"),
}
SOLVERS = ("Stowline", *_PEERS)
_SHOWN = ("km", "vehicles", "container_cost", "fill_percent", "longest_days", "cars")


class Case(NamedTuple):
    make: Callable[[], Scenario]
    seconds: float
    stages: tuple[str, ...] | None = None


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: str  # blank if the case is not for this solver


def measured(case: Case, solver: str) -> Run:
    try:
        scenario = case.make()
    except InputError as error:
        return Run(0, 0, f"refused: {error.problems[0]}" * (solver not in _PEERS))
    if solver not in _PEERS:
        load_kernels()
    started = time.perf_counter()
    result = _by_peer(solver, scenario, case.seconds) if solver in _PEERS else _by_stowline(scenario, case)
    return Run(time.perf_counter() - started, peak_megabytes(), result)


def _by_stowline(scenario: Scenario, case: Case) -> str:
    plan = optimise(scenario, stages=case.stages, seconds=case.seconds)
    figures = {
        name: value for each in plan.reports for name, value in stage_figures(scenario, plan, each.stage).items()
    }
    left = sum(entry.quantity for entry in plan.left_behind)
    return describe({name: value for name, value in figures.items() if name in _SHOWN} | {"left_behind": left})


def _by_peer(name: str, scenario: Scenario, seconds: float) -> str:
    solve, text = _PEERS[name]
    try:
        figure = solve(scenario, seconds)
    except ImportError:
        return "not installed: pip install '.[benchmarks]'"
    return "" if figure is None else text.format(figure)


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    if sys.platform == "linux":  # where the usual figure takes in the parent's
        status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
        return int(status["VmHWM"].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
