"""Quality, time and peak memory on seeded cases or on your own, beside other solvers where they apply."""

import argparse
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import cases
from benchmarks.days import hub_day
from benchmarks.quality import SOLVERS, Case, measured
from engine import read_scenario
from engine.run.warmup import load_kernels

_CASES = {
    **{
        f"container-{kinds}-kinds{'-free' * (not support)}": Case(
            partial(cases.one_container, kinds, support), 5, ("load",)
        )
        for support in (1, 0)
        for kinds in (5, 20, 60)
    },
    **{f"routes-{count}": Case(partial(cases.routes, count, "volume"), 10, ("collect",)) for count in (100, 300)},
    "routes-40-in-3d": Case(partial(cases.routes, 40, "3d"), 30, ("collect",)),
    **{
        f"day-{pieces}": Case(partial(hub_day, pieces), seconds)
        for pieces, seconds in ((600, 10), (4444, 30), (44_440, 300))
    },
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "folder", type=Path, nargs="?", help="holds scenarios: folders of tables, workbooks or projects"
    )
    parser.add_argument("--only", default="", metavar="TEXT", help="the cases whose names hold this")
    parser.add_argument("--seconds", type=float, help="for each run, in place of the case's own")
    options, chosen = parser.parse_args(), _CASES
    if options.folder:
        if not options.folder.is_dir():
            parser.error(f"{options.folder} is not a folder")
        chosen = {path.name: Case(partial(read_scenario, path), 10) for path in sorted(options.folder.iterdir())}
    load_kernels()
    print(f"{'case':26} {'solver':16} {'seconds':>7} {'MB':>6}  result")
    for name, case in ((name, case) for name, case in chosen.items() if options.only in name):
        for solver in SOLVERS:
            # A process for each run, so that its peak memory is its own.
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                run = process.submit(measured, case._replace(seconds=options.seconds or case.seconds), solver).result()
            if run.result:
                print(f"{name:26} {solver:16} {run.seconds:7.1f} {run.megabytes:6.0f}  {run.result}", flush=True)


if __name__ == "__main__":
    main()
