"""Quality, time and peak memory on seeded cases or on your own, beside other solvers where they apply."""

import argparse
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import cases
from benchmarks.days import hub_day
from benchmarks.quality import SOLVERS, Case, Run, measure
from engine import read_scenario
from engine.run.warmup import load_kernels

_OWN_CASE_SECONDS = 10


def _seeded_cases() -> dict[str, Case]:
    """The cases of docs/figures.md, by name."""
    seeded = {}
    for support, suffix in ((1, ""), (0, "-free")):
        for box_types in (5, 20, 60):
            make = partial(cases.one_container, box_types, support)
            seeded[f"container-{box_types}-kinds{suffix}"] = Case(make, seconds=5, stages=("load",))
    for shippers in (100, 300):
        seeded[f"routes-{shippers}"] = Case(partial(cases.routes, shippers, "volume"), seconds=10, stages=("collect",))
    seeded["routes-40-in-3d"] = Case(partial(cases.routes, 40, "3d"), seconds=30, stages=("collect",))
    seeded["day-600"] = Case(partial(hub_day, 600), seconds=10)
    seeded["day-4444"] = Case(partial(hub_day, 4444), seconds=30)
    seeded["day-44440"] = Case(partial(hub_day, 44_440), seconds=300)
    return seeded


def _cases_in(folder: Path) -> dict[str, Case]:
    return {path.name: Case(partial(read_scenario, path), _OWN_CASE_SECONDS) for path in sorted(folder.iterdir())}


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "folder", type=Path, nargs="?", help="holds scenarios: folders of tables, workbooks or projects"
    )
    parser.add_argument("--only", default="", metavar="TEXT", help="the cases whose names hold this")
    parser.add_argument("--seconds", type=float, help="for each run, in place of the case's own")
    options = parser.parse_args()
    if options.folder and not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    return options


def _measure_in_new_process(case: Case, solver: str) -> Run | None:
    """Gives each run a process of its own, so that the peak memory is that run's."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(measure, case, solver).result()


def main() -> None:
    options = _parse_arguments()
    all_cases = _cases_in(options.folder) if options.folder else _seeded_cases()
    load_kernels()
    print(f"{'case':26} {'solver':16} {'seconds':>7} {'MB':>6}  result")
    for name, case in all_cases.items():
        if options.only not in name:
            continue
        if options.seconds:
            case = case._replace(seconds=options.seconds)
        for solver in SOLVERS:
            run = _measure_in_new_process(case, solver)
            if run:
                print(f"{name:26} {solver:16} {run.seconds:7.1f} {run.megabytes:6.0f}  {run.result}", flush=True)


if __name__ == "__main__":
    main()
