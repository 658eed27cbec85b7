"""The published methods beside auto: python -m benchmarks.published_methods [cases] [chi] [zhou]"""

import argparse
import time
from collections.abc import Sequence
from statistics import mean
from typing import NamedTuple

import resources
from benchmarks.measuring import MS_PER_SECOND
from benchmarks.published_cases import CHI_HOLD, chi_items, zhou_large
from benchmarks.quality import figures_of
from engine import optimise, read_scenario
from engine.collect.published.tree_loader import TreeLoader
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.run.warmup import load_kernels
from engine.text.summary import describe


class _Comparison(NamedTuple):
    """One of the examples, and the methods to try on it."""

    example: str
    stage: Stage
    methods: tuple[str, ...]


class _LoadingRules(NamedTuple):
    """Which of Chi and He's rules are on."""

    name: str
    has_fragile: bool
    has_sequence: bool


class _ZhouResult(NamedTuple):
    """The two figures that Zhou et al. minimise."""

    containers: float
    days: float

    def beats_in_either(self, other: "_ZhouResult") -> bool:
        return self.containers < other.containers or self.days < other.days


_COLLECT_METHODS = ("auto", "savings", "cluster-ga", "branch-and-price")
_LOAD_METHODS = ("auto", "ils-ga", "ils-ga:local_search=off", "ils-ga:local_search=annealing", "sa", "exact")
_STACK_METHODS = ("auto", "ga-sa", "ga-sa:phases=ga", "ga-sa:phases=sa")
_COMPARISONS = (
    _Comparison("wuxi-collection", Stage.COLLECT, _COLLECT_METHODS),
    _Comparison("zhengzhou-small", Stage.LOAD, _LOAD_METHODS),
    _Comparison("zhengzhou-medium", Stage.LOAD, _LOAD_METHODS),
    _Comparison("yongjin-50", Stage.STACK, _STACK_METHODS),
    _Comparison("yongjin-100", Stage.STACK, _STACK_METHODS),
)

_CHI_RULES = (
    _LoadingRules("basic", has_fragile=False, has_sequence=False),
    _LoadingRules("fragility", has_fragile=True, has_sequence=False),
    _LoadingRules("sequence", has_fragile=False, has_sequence=True),
    _LoadingRules("all", has_fragile=True, has_sequence=True),
)
_CHI_TREE_WIDTHS = {"IGHA": 0, "ITRSA": 50}  # without width, the tree search is the greedy loader
_CHI_CASES = 100

_ZHOU_METHODS = ("auto", "ils-ga", "sa")
_ZHOU_CASES = 20

_PARTS = ("cases", "chi", "zhou")


def _plan(scenario: Scenario, stage: Stage, method: str, seconds: float) -> Plan:
    """Plans one stage with this method. Containers are booked too, since their days of transport are compared."""
    stages = [stage, Stage.DEPART] if stage is Stage.LOAD else [stage]
    return optimise(scenario, stages=stages, methods={stage: method}, seconds=seconds)


def compare_on_examples(seconds: float) -> None:
    """Prints each method's figures on the publications' own cases."""
    for example, stage, methods in _COMPARISONS:
        scenario = read_scenario(resources.FOLDER / "examples" / example)
        for method in methods:
            plan = _plan(scenario, stage, method, seconds)
            report = plan.reports[0]
            remark = f"{report.seconds:.1f} s"
            if report.proven:
                remark += ", proven"
            print(f"{example:17} {method:30} {describe(figures_of(scenario, plan))} ({remark})", flush=True)


def compare_chi_loaders() -> None:
    """Prints how full Chi and He's two loaders make one hold, under each set of rules."""
    for rules in _CHI_RULES:
        cases = [chi_items(seed, rules.has_fragile, rules.has_sequence) for seed in range(_CHI_CASES)]
        loaders = [TreeLoader(CHI_HOLD, items) for items in cases]
        for name, width in _CHI_TREE_WIDTHS.items():
            started = time.perf_counter()
            fill = mean(loader.tree(width).value / CHI_HOLD.volume_mm3 for loader in loaders)
            ms_each = MS_PER_SECOND * (time.perf_counter() - started) / _CHI_CASES
            print(f"{rules.name:10} {name:6} {fill:.1%} full, {ms_each:.1f} ms each", flush=True)


def compare_on_zhou_large(seconds: float) -> None:
    """Prints each method's result on each of Zhou et al.'s large cases, and then its means."""
    results: dict[str, list[_ZhouResult]] = {method: [] for method in _ZHOU_METHODS}
    for seed in range(_ZHOU_CASES):
        scenario = zhou_large(seed)
        texts = []
        for method in _ZHOU_METHODS:
            figures = figures_of(scenario, _plan(scenario, Stage.LOAD, method, seconds))
            result = _ZhouResult(figures["containers"], figures["longest_days"])
            results[method].append(result)
            texts.append(f"{method}: {result.containers} containers, {result.days} days;")
        print(f"{seed:2}", *texts, flush=True)
    for method in _ZHOU_METHODS:
        _print_means(method, results[method], results["auto"])


def _print_means(method: str, results: Sequence[_ZhouResult], auto_results: Sequence[_ZhouResult]) -> None:
    containers = mean(result.containers for result in results)
    days = mean(result.days for result in results)
    wins = sum(result.beats_in_either(auto) for result, auto in zip(results, auto_results, strict=True))
    print(f"{method}: {containers:.2f} containers, {days:.2f} days ({wins} beat auto)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=_PARTS)
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    for part in options.parts:
        if part not in _PARTS:
            parser.error(f"'{part}' is not a part; choose from {', '.join(_PARTS)}")

    load_kernels()
    if "cases" in options.parts:
        compare_on_examples(options.seconds)
    if "chi" in options.parts:
        compare_chi_loaders()
    if "zhou" in options.parts:
        compare_on_zhou_large(options.seconds)


if __name__ == "__main__":
    main()
