"""The commands `stowline plan`, `check` and `papers`."""

import argparse
import math
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import reduce
from pathlib import Path

from engine.cli import papers
from engine.cli.progress_bar import progress_bar
from engine.edits.consistency import Refusal
from engine.edits.pins import pinned_by_name
from engine.files.inputs import read_source
from engine.files.plans.columns import WORKBOOK
from engine.files.plans.reader import read_plan
from engine.files.plans.writer import refuse_replacing_input, replace_plan, replaceable_files
from engine.files.problems import InputError, refusal
from engine.files.safe_writing.file_sets import recover
from engine.files.safe_writing.out_folders import os_errors_as_refusals
from engine.files.tables.warnings import warnings
from engine.model.figures import stage_figures
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.model.stages import stages_with_work
from engine.reports.tracing import late_arrivals
from engine.rules import check
from engine.run import pipeline
from engine.run.differences import differences
from engine.run.methods import METHODS
from engine.run.scope import EVERYTHING, MEND_ONLY
from engine.run.warmup import load_kernels
from engine.runtime import child_process
from engine.runtime.control import Cancelled, RunControl
from engine.runtime.counted_work import Meter
from engine.runtime.ctrl_c import on_ctrl_c, raise_interrupt
from engine.runtime.kernel_cache import is_compiled
from engine.runtime.log import describe_error, log_error, log_file
from engine.runtime.version import VERSION
from engine.text import wording
from engine.text.summary import describe, verdict

COMMANDS = ("plan", "check", "papers")
BROKEN_RULES, REFUSED, FAILED, INTERRUPTED = 1, 2, 3, 130
_MOST_LISTED = 50
_POLL_S = 0.2  # Windows delivers Ctrl+C only between waits
_USAGE = """stowline [PROJECT_OR_TABLES]
       stowline plan INPUT --out DIR [options]
       stowline check INPUT PLAN_DIR
       stowline papers INPUT [PLAN_DIR] (--out DIR | --print [PRINTER]) [options]"""
_INPUT_HELP = "a folder of tables, a workbook, a lone cargo list or a project file"


def run(arguments: Sequence[str], press: papers.Press | None = None) -> int:
    options = _parser().parse_args(arguments, argparse.Namespace(press=press))
    try:
        return options.command(options)
    except InputError as error:
        _tell(*_shortened([str(problem) for problem in error.problems]))
        return REFUSED
    except pipeline.UnsoundPlan as error:
        _tell(str(error))
        return FAILED
    except (Cancelled, KeyboardInterrupt):
        _tell("Stopped before there was a plan; nothing was written.")
        return INTERRUPTED
    except BrokenPipeError:
        return FAILED
    except Exception as error:
        log_error(error)
        _tell(f"Something went wrong ({describe_error(error)}). The details are in {log_file()}")
        return FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="stowline",
        usage=_USAGE,
        description="Plans the work of a freight consolidation hub. Without a command, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"Stowline {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND", prog="stowline")

    plan = commands.add_parser("plan", help="plan a scenario and write the plan as tables", allow_abbrev=False)
    plan.set_defaults(command=_plan)
    plan.add_argument("input", type=Path, metavar="INPUT", help=_INPUT_HELP)
    plan.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to write the plan to")
    plan.add_argument("--stages", metavar="A,B", help="the stages to plan (default: all that have work)")
    plan.add_argument(
        "--method",
        type=_pair,
        action="append",
        default=[],
        metavar="STAGE=NAME",
        help="a stage's method, with any parameters, as in load=ils-ga:population=40 (default: auto). "
        + "; ".join(f"{stage}: {', '.join(names)}" for stage, names in METHODS.items() if len(names) > 1),
    )
    plan.add_argument(
        "--seconds",
        type=_within(float, 0, 1e6),
        default=pipeline.DEFAULT_SECONDS,
        metavar="S",
        help="time for all stages together (default: %(default)g)",
    )
    plan.add_argument(
        "--work",
        type=_within(float, 0, 1e6),
        metavar="W",
        help="a limit on work in place of time: one thread, and the run repeats exactly. 1 is about a second",
    )
    plan.add_argument("--seed", type=int, default=0, metavar="N", help="varies the search (default: 0)")
    plan.add_argument("--threads", type=_within(int, 1, 256), metavar="N", help="default: all cores")
    plan.add_argument(
        "--from", dest="earlier", type=Path, metavar="EARLIER_PLAN_DIR", help="start from this plan, and keep its ids"
    )
    plan.add_argument(
        "--pin",
        action="append",
        default=[],
        metavar="ID",
        help="keep a container, trip or pallet of the earlier plan exactly; also piece:ID:STEP, stops:TRIP:COUNT, "
        "slot:TRIP, booking:UNIT, car:UNIT and type:CONTAINER",
    )
    plan.add_argument("--mend", action="store_true", help="change the earlier plan only where the input requires it")

    checker = commands.add_parser("check", help="list the rules that a plan breaks; exit 1 if any", allow_abbrev=False)
    checker.set_defaults(command=_check)
    checker.add_argument("input", type=Path, metavar="INPUT", help=_INPUT_HELP)
    checker.add_argument("plan", type=Path, metavar="PLAN_DIR", help="a folder of plan tables, or a project file")

    printing = commands.add_parser("papers", help="make a plan's papers and its workbook", allow_abbrev=False)
    printing.set_defaults(command=_papers)
    printing.add_argument("input", type=Path, metavar="INPUT", help=_INPUT_HELP)
    papers.add_arguments(printing)
    for command in (plan, checker, printing):
        command.add_argument(
            "--set",
            type=_pair,
            action="append",
            default=[],
            metavar="KEY=VALUE",
            help="a setting, in place of the input's",
        )
    return parser


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form NAME=VALUE")
    return name.strip(), value.strip()


def _within(kind: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        value = kind(text)
        if math.isnan(value) or not least <= value <= most:
            raise argparse.ArgumentTypeError(f"{text} is not between {least:g} and {most:,.0f}")
        return value

    return number


def _tell(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def _shortened(lines: list[str]) -> list[str]:
    return (
        lines if len(lines) <= _MOST_LISTED else [*lines[:_MOST_LISTED], f"... and {len(lines) - _MOST_LISTED:,} more"]
    )


def _read(options: argparse.Namespace) -> Scenario:
    source = read_source(options.input)
    source.override(dict(options.set), "--set")
    _tell(*source.notes, *_shortened([f"{source.locate(each)} (a warning only)" for each in warnings(source.tables)]))
    return source.scenario()


def _plan(options: argparse.Namespace) -> int:
    with os_errors_as_refusals(options.out):
        recover(options.out)  # first, since --from may name the same folder
    scenario = _read(options)
    earlier = _earlier_plan(options)
    stages = None if options.stages is None else [name.strip() for name in options.stages.split(",")]
    if stages is None and not stages_with_work(scenario):
        raise refusal(options.input, "there is nothing to plan: it has no cargo, booked trips or yard units")
    _refuse_unusable_folder(options)
    _compile_if_needed()
    plan = _optimise_until_interrupted(scenario, earlier, stages, options)
    with on_ctrl_c(lambda: None):  # writing takes a moment, and the plan is what Ctrl+C is meant to keep
        _write(scenario, plan, options)
    for report in plan.reports:
        figures = describe(stage_figures(scenario, plan, report.stage))
        print(f"{report.stage}: {'; '.join(filter(None, (figures, verdict(report))))} ({report.seconds:.1f} s)")
        _tell(*_shortened(list(report.notes)))
        if left := plan.left(report.stage).total():
            _tell(f"{report.stage}: {left:,} left behind; the reasons are in {options.out / 'left_behind.csv'}")
    if options.earlier:
        changes = [str(each) for each in differences(earlier, plan)]
        _tell(f"{wording.count(len(changes), 'change')} against {options.earlier}", *_shortened(changes))
    late = late_arrivals(scenario, plan)
    _tell(
        *_shortened(
            [
                f"{line} arrives {wording.count(days, 'day')} late" + f" in {unit}" * (unit != line)
                for line, unit, days in late
            ]
        )
    )
    return 0


def _earlier_plan(options: argparse.Namespace) -> Plan:
    if options.earlier is None:
        if options.pin:
            raise refusal("--pin", "it needs --from, to say which plan the id is in")
        if options.mend:
            raise refusal("--mend", "it needs --from, to say which plan to mend")
        return Plan()
    plan = read_plan(options.earlier)
    try:
        return reduce(pinned_by_name, options.pin, plan)
    except Refusal as error:
        raise refusal("--pin", f"{options.earlier} {error}") from None


def _refuse_unusable_folder(options: argparse.Namespace) -> None:
    """Before the search, so that no time is spent on a plan that cannot be kept."""
    with os_errors_as_refusals(options.out):
        refuse_replacing_input(options.out, options.input)
        replaceable_files(options.out, _starts_from_out(options))


def _starts_from_out(options: argparse.Namespace) -> bool:
    return options.earlier is not None and options.earlier.resolve() == options.out.resolve()


def _write(scenario: Scenario, plan: Plan, options: argparse.Namespace) -> None:
    with os_errors_as_refusals(options.out):
        edits = replace_plan(scenario, plan, options.out, _starts_from_out(options))
    _tell(f"The plan is in {options.out}. For Excel, open {options.out / WORKBOOK}")
    if edits:
        _tell(f"The files that were changed by hand are kept in {edits}")


def _compile_if_needed() -> None:
    if is_compiled():
        return
    _tell("Compiling the optimiser for this computer. This happens once, and takes about half a minute.")
    with child_process.running(load_kernels) as process:
        while process.poll() is None:
            time.sleep(_POLL_S)


def _optimise_until_interrupted(
    scenario: Scenario, earlier: Plan, stages: list[str] | None, options: argparse.Namespace
) -> Plan:
    """Ctrl+C stops the search and keeps the best plan so far."""
    control = RunControl(options.seed, options.threads, meter=None if options.work is None else Meter())
    seconds = options.seconds if options.work is None else options.work
    scope = MEND_ONLY if options.mend else EVERYTHING
    with on_ctrl_c(control.cancel), ThreadPoolExecutor(1) as worker, progress_bar(control, seconds) as refresh:
        job = worker.submit(pipeline.run, scenario, earlier, control, seconds, stages, dict(options.method), scope)
        while not job.done():
            wait([job], timeout=_POLL_S)
            refresh()
        return job.result()


def _check(options: argparse.Namespace) -> int:
    violations = check(_read(options), read_plan(options.plan))
    for violation in violations:
        print(violation)
    print(f"The plan breaks {wording.count(len(violations), 'rule')}." if violations else "The plan keeps every rule.")
    return BROKEN_RULES if violations else 0


def _papers(options: argparse.Namespace) -> int:
    if options.out:
        with os_errors_as_refusals(options.out):
            recover(options.out)  # first, since the plan may be in the same folder
    scenario = _read(options)
    try:
        with on_ctrl_c(raise_interrupt):  # so that a half-written file is removed
            papers.make_papers(options, scenario, options.press)
    except KeyboardInterrupt:
        _tell("Stopped.")
        return INTERRUPTED
    return 0
