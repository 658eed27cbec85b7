"""How time and memory grow with the day, and the search with the threads: python -m benchmarks.scaling"""

import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any
from unittest import mock

from benchmarks import cases, reading
from benchmarks.days import hub_day
from benchmarks.measuring import peak_megabytes
from engine import Scenario, check, optimise, read_scenario, write_plan
from engine.files.project import Project, open_project, save_project
from engine.files.tables.scenario_conversion import tables_of
from engine.run.warmup import load_kernels

_DAY_SIZES = (600, 4444, 44_440)  # in pieces
_SEARCH_SECONDS = 15  # long enough that the first plan, which one thread makes, counts for little

# The compiled searches, each named in the module that calls it.
_SEARCH_KERNELS = (
    "engine.packing.blocks.placer.beam_search",
    "engine.packing.corners.placer.anneal_order",
    "engine.collect.search.annealer.anneal",
)


@contextmanager
def _timed(step: str, seconds_by_step: dict[str, float]) -> Iterator[None]:
    started = time.perf_counter()
    yield
    seconds_by_step[step] = time.perf_counter() - started


def time_a_day(pieces: int, folder: Path) -> None:
    """Prints how long each step takes on a day of this size, and the peak memory so far."""
    day = hub_day(pieces)
    project_file = folder / "day.stowline"
    seconds_by_step: dict[str, float] = {}
    with _timed("first plan", seconds_by_step):
        plan = optimise(day, seconds=0)
    write_plan(day, plan, folder)
    with _timed("import", seconds_by_step):
        read_scenario(folder / "tables")
    with _timed("save", seconds_by_step):
        save_project(project_file, Project(tables_of(day), plan))
    with _timed("open", seconds_by_step):
        open_project(project_file)
        read_scenario(project_file)
    with _timed("check", seconds_by_step):
        violations = check(day, plan)
    assert not violations

    times = ", ".join(f"{step} {seconds:.2f} s" for step, seconds in seconds_by_step.items())
    left_behind = sum(entry.quantity for entry in plan.left_behind)
    print(f"{pieces:6,} pieces: {times}, {peak_megabytes():.0f} MB, {left_behind} left")


def search_seconds(scenario: Scenario, stage: str, threads: int) -> float:
    """Plans the stage, and returns the processor seconds that were spent inside the compiled searches."""
    seconds_of_calls: list[float] = []

    def call_timed(kernel: Callable, *arguments: Any) -> Any:
        started = time.thread_time()
        result = kernel(*arguments)
        seconds_of_calls.append(time.thread_time() - started)
        return result

    with ExitStack() as patches:
        for name in _SEARCH_KERNELS:
            patches.enter_context(mock.patch(name, partial(call_timed, resolve_name(name))))
        optimise(scenario, stages=[stage], seconds=_SEARCH_SECONDS, threads=threads)
    return sum(seconds_of_calls)


def compare_threads(title: str, scenario: Scenario, stage: str) -> None:
    by_one = search_seconds(scenario, stage, threads=1)
    by_two = search_seconds(scenario, stage, threads=2)
    print(f"{title}: two threads search {by_two / by_one:.2f} times as much as one ({by_one:.1f} s)")


def main() -> None:
    load_kernels()
    optimise(hub_day(100), seconds=0)  # which imports the solvers
    for pieces in _DAY_SIZES:
        with tempfile.TemporaryDirectory() as folder:
            time_a_day(pieces, Path(folder))
    reading.report()
    compare_threads("one container", cases.one_container(20, support=1), "load")
    compare_threads("routes in 3D", cases.routes(40, "3d"), "collect")
    compare_threads("routes of 4,444 pieces", hub_day(4444), "collect")
    compare_threads("pallets of 4,444 pieces", hub_day(4444), "load")


if __name__ == "__main__":
    main()
