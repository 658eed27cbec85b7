"""The command `stowline papers`. The drawing is handed in, since the engine knows no Qt."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from engine.files.plan_reading import read_plan
from engine.files.problems import os_cause, refusal
from engine.files.project import is_project
from engine.model.scenario import Scenario
from engine.reports.papers import PaperKind, Subject, select
from engine.reports.plan_status import status_of
from engine.reports.workbook import write_workbook
from engine.text import wording
from engine.text.measures import LENGTH, WEIGHT

# Makes these kinds, for these ids, in a folder or on a printer, and says what it has made.
Press = Callable[[Subject, Sequence[PaperKind], Sequence[str], Path | None, str | None], Iterable[str]]
_WORKBOOK = "workbook"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = [*map(str, PaperKind), _WORKBOOK]
    parser.add_argument(
        "plan", type=Path, nargs="?", metavar="PLAN_DIR", help="a folder of plan tables; a project file has its own"
    )
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("--out", type=Path, metavar="DIR", help="the folder for a PDF of each kind, and the workbook")
    target.add_argument(
        "--print", dest="printer", nargs="?", const="", metavar="PRINTER", help="default: the usual printer"
    )
    parser.add_argument(
        "--only", action="append", choices=kinds, metavar="KIND", help=f"{', '.join(kinds)} (default: all)"
    )
    parser.add_argument(
        "--for",
        dest="names",
        action="append",
        default=[],
        metavar="ID",
        help="only this trip, container, pallet or departure",
    )
    for dimension in (LENGTH, WEIGHT):
        units = wording.UNIT_CHOICES[dimension]
        parser.add_argument(f"--{dimension}-unit", choices=units, default=units[0], help="default: %(default)s")


def make_papers(options: argparse.Namespace, scenario: Scenario, press: Press) -> None:
    if options.plan is None and not is_project(options.input):
        raise refusal(options.input, "it holds no plan: name the plan's folder after it")
    plan = read_plan(options.plan or options.input)
    if not plan.reports:
        raise refusal(options.plan or options.input, "it holds no plan yet: optimise it first")
    if unknown := [name for name in options.names if not any(select(plan, [name]))]:
        raise refusal("--for", f"the plan has no trip, container, pallet or departure '{unknown[0]}'")
    if options.printer is not None and _WORKBOOK in (options.only or ()):
        raise refusal("--print", "the workbook is a file: use --out")
    for dimension in (LENGTH, WEIGHT):
        wording.show_in(dimension, getattr(options, f"{dimension}_unit"))
    subject = Subject(options.input.resolve().stem, scenario, plan, status_of(scenario, plan))
    kinds = [kind for kind in PaperKind if kind in (options.only or PaperKind)]
    try:
        if options.out:
            options.out.mkdir(parents=True, exist_ok=True)
        if options.out and (_WORKBOOK in options.only if options.only else not options.names):
            write_workbook(options.out / "plan.xlsx", subject)
            print(options.out / "plan.xlsx")
        for line in press(subject, kinds, options.names, options.out, options.printer) if kinds else ():
            print(line)
    except OSError as error:
        raise refusal(error.filename or options.out or "--print", f"cannot be written: {os_cause(error)}") from None
    if open_problems := len(subject.status.violations) + len(subject.status.stale):
        print(f"The plan has {wording.count(open_problems, 'open problem')}, named on the pages concerned.")
