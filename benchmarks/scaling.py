"""How time and memory grow with the day, and the search with the threads: python -m benchmarks.scaling"""

import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any, TypeVar
from unittest import mock

from benchmarks import cases, reading
from benchmarks.days import hub_day
from benchmarks.measuring import peak_megabytes
from engine import check, optimise, read_scenario, write_plan
from engine.collect.search import annealer
from engine.files.project import Project, open_project, save_project
from engine.files.tables.scenario_conversion import tables_of
from engine.packing.blocks import placer as packer
from engine.packing.corners import placer as sequence
from engine.run.warmup import load_kernels

Result = TypeVar("Result")
_KERNELS = ((packer, "beam_search"), (sequence, "anneal_order"), (annealer, "anneal"))


def growth(pieces: int, folder: Path) -> None:
    times: dict[str, float] = {}

    def timed(name: str, work: Callable[[], Result]) -> Result:
        started, result = time.perf_counter(), work()
        times[name] = time.perf_counter() - started
        return result

    day, file = hub_day(pieces), folder / "day.stowline"
    plan = timed("first plan", lambda: optimise(day, seconds=0))
    write_plan(day, plan, folder)
    timed("import", lambda: read_scenario(folder / "tables"))
    timed("save", lambda: save_project(file, Project(tables_of(day), plan)))
    timed("open", lambda: (open_project(file), read_scenario(file)))
    assert not timed("check", lambda: check(day, plan))
    left = sum(entry.quantity for entry in plan.left_behind)
    print(
        f"{pieces:6,} pieces:",
        *(f"{name} {each:.2f} s," for name, each in times.items()),
        f"{peak_megabytes():.0f} MB, {left} left",
    )


def searched(run: Callable[[], object]) -> float:
    """The processor seconds spent inside the compiled searches."""
    spent: list[float] = []

    def counted(kernel: Callable, *arguments: Any) -> Any:
        started, result = time.thread_time(), kernel(*arguments)
        spent.append(time.thread_time() - started)
        return result

    with ExitStack() as patches:
        for module, name in _KERNELS:
            patches.enter_context(mock.patch.object(module, name, partial(counted, getattr(module, name))))
        run()
    return sum(spent)


def threads() -> None:
    for name, day, stage in (
        ("one container", cases.one_container(20, 1), "load"),
        ("routes in 3D", cases.routes(40, "3d"), "collect"),
        ("routes of 4,444 pieces", hub_day(4444), "collect"),
        ("pallets of 4,444 pieces", hub_day(4444), "load"),
    ):
        one, two = (searched(partial(optimise, day, stages=[stage], seconds=15, threads=count)) for count in (1, 2))
        print(f"{name}: two threads search {two / one:.2f} times as much as one ({one:.1f} s)")


if __name__ == "__main__":
    load_kernels()
    optimise(hub_day(100), seconds=0)  # which imports the solvers
    for size in (600, 4444, 44_440):
        with tempfile.TemporaryDirectory() as scratch:
            growth(size, Path(scratch))
    reading.report()
    threads()
