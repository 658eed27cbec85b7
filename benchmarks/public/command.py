"""Plans the cases in public benchmark files, checks each plan by the rules, and prints its figure."""

import argparse
import math
import sys
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from statistics import mean

from benchmarks.public.kinds import KINDS, Kind, Objective
from benchmarks.public.references import read_references
from benchmarks.public.vrplib_files import read_routing_problem
from engine import InputError, Plan, Scenario, check, optimise
from engine.files.problems import refusal
from engine.model.figures import stage_figures

# The exit codes.
_ALL_SOUND = 0
_SOME_UNSOUND = 1
_REFUSED = 2


def main(arguments: Sequence[str]) -> int:
    options = _parse(arguments)
    kind = KINDS[options.kind]
    seconds = kind.seconds if options.seconds is None else options.seconds
    try:
        cases = _read_cases(kind, options.files, options.solomon)
        if options.only:
            cases = _matching(cases, options.only)
        references = _references_of(cases, options.references) if options.references else {}
        return _run(cases, kind.objective, seconds, references)
    except InputError as error:
        print(error, file=sys.stderr)
        return _REFUSED


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    kinds = [f"  {name:10}{kind.description}" for name, kind in KINDS.items()]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.public",
        description=__doc__,
        epilog="\n".join(["kinds:", *kinds, "", "docs/figures.md says where to download the files."]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("kind", choices=KINDS, metavar="KIND")
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--seconds", type=float, help="for each case, in place of the kind's own")
    parser.add_argument("--only", metavar="PATTERN", help="the cases whose names match, such as 'BR1-[123]'")
    parser.add_argument("--references", type=Path, metavar="CSV", help="with the columns case and reference")
    parser.add_argument("--solomon", type=Path, metavar="FILE", help="Solomon's C101, for the kind chi")
    options = parser.parse_args(arguments)
    if KINDS[options.kind].needs_solomon != (options.solomon is not None):
        parser.error("--solomon is needed for the kind chi, and for no other")
    if options.seconds is not None and not 0 <= options.seconds < math.inf:
        parser.error("--seconds must be 0 or more")
    return options


def _read_cases(kind: Kind, files: Sequence[Path], solomon_file: Path | None) -> dict[str, Scenario]:
    read = kind.read
    if solomon_file:
        read = partial(read, solomon=read_routing_problem(solomon_file))
    cases = {}
    for file in files:
        for name, scenario in read(file).items():
            if name in cases:
                raise refusal(file, f"an earlier file has a case {name} too")
            cases[name] = scenario
    return cases


def _matching(cases: Mapping[str, Scenario], pattern: str) -> dict[str, Scenario]:
    matching = {name: scenario for name, scenario in cases.items() if fnmatchcase(name, pattern)}
    if not matching:
        raise refusal("--only", f"no case matches '{pattern}'; the first is called {next(iter(cases))}")
    return matching


def _references_of(cases: Mapping[str, Scenario], file: Path) -> dict[str, float]:
    references = read_references(file)
    if references.keys().isdisjoint(cases):
        raise refusal(file, f"it names none of the cases; the first is called {next(iter(cases))}")
    return references


def _run(cases: Mapping[str, Scenario], objective: Objective, seconds: float, references: Mapping[str, float]) -> int:
    """Prints a line for each case, and then the mean gap of the valid and complete plans that have a reference."""
    gaps = []
    exit_code = _ALL_SOUND
    for name, scenario in cases.items():
        plan = optimise(scenario, stages=[objective.stage], seconds=seconds)
        value = stage_figures(scenario, plan, objective.stage)[objective.figure]
        remark = _fault(scenario, plan, objective)
        if remark:
            exit_code = _SOME_UNSOUND
        elif name in references:
            gap = objective.gap_percent(value, references[name])
            gaps.append(gap)
            remark = f"{gap:+.2f}% against {objective.wording.format(references[name])}"
        print(f"{name:16} {objective.wording.format(value):>16}  {remark}".rstrip(), flush=True)
    if gaps:
        print(f"Mean gap {mean(gaps):+.2f}%, worst {max(gaps):+.2f}%, on {len(gaps)} of {len(cases)} cases")
    return exit_code


def _fault(scenario: Scenario, plan: Plan, objective: Objective) -> str:
    """Why the plan's figure cannot be compared. Blank if it can."""
    violations = check(scenario, plan)
    if violations:
        return f"breaks a rule: {violations[0]}"
    pieces_left = plan.left(objective.stage).total()
    if pieces_left and not objective.is_knapsack:
        return f"incomplete: {pieces_left} of the pieces left behind"
    return ""
