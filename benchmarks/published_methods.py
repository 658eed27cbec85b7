"""The papers' methods beside auto: python -m benchmarks.published_methods [cases] [chi] [zhou]"""

import argparse
import time
from statistics import mean

import resources
from benchmarks.published_cases import CHI_HOLD, chi_items, zhou_large
from engine import optimise, read_scenario
from engine.collect.published.tree_loader import TreeLoader
from engine.model.figures import stage_figures
from engine.model.plan import Stage
from engine.model.scenario import Scenario
from engine.run.warmup import load_kernels
from engine.text.summary import describe

_ZHOU = ("auto", "ils-ga", "ils-ga:local_search=off", "ils-ga:local_search=annealing", "sa", "exact")
_CASES = {
    "wuxi-collection": (Stage.COLLECT, ("auto", "savings", "cluster-ga", "branch-and-price")),
    "zhengzhou-small": (Stage.LOAD, _ZHOU),
    "zhengzhou-medium": (Stage.LOAD, _ZHOU),
    **dict.fromkeys(
        ("yongjin-50", "yongjin-100"), (Stage.STACK, ("auto", "ga-sa", "ga-sa:phases=ga", "ga-sa:phases=sa"))
    ),
}
_CHI_WIDTH = 50


def _run(scenario: Scenario, stage: Stage, method: str, seconds: float) -> tuple[dict[str, float], str]:
    stages = [stage, Stage.DEPART] if stage is Stage.LOAD else [stage]
    plan = optimise(scenario, stages=stages, methods={stage: method}, seconds=seconds)
    figures = {name: value for each in stages for name, value in stage_figures(scenario, plan, each).items()}
    return figures, f"{plan.reports[0].seconds:.1f} s" + ", proven" * plan.reports[0].proven


def cases(seconds: float) -> None:
    for name, (stage, methods) in _CASES.items():
        scenario = read_scenario(resources.FOLDER / "examples" / name)
        for method in methods:
            figures, remark = _run(scenario, stage, method, seconds)
            print(f"{name:17} {method:30} {describe(figures)} ({remark})", flush=True)


def chi(seconds: float) -> None:
    for rules, flags in {"basic": (0, 0), "fragility": (1, 0), "sequence": (0, 1), "all": (1, 1)}.items():
        loaders = [TreeLoader(CHI_HOLD, chi_items(seed, *map(bool, flags))) for seed in range(100)]
        for name, width in (("IGHA", 0), ("ITRSA", _CHI_WIDTH)):
            started, fill = time.perf_counter(), mean(each.tree(width).value / CHI_HOLD.volume_mm3 for each in loaders)
            print(
                f"{rules:10} {name:6} {fill:.1%} full, {10 * (time.perf_counter() - started):.1f} ms each", flush=True
            )


def zhou(seconds: float) -> None:
    methods, results = ("auto", "ils-ga", "sa"), []
    for seed in range(20):
        runs = [_run(zhou_large(seed), Stage.LOAD, method, seconds)[0] for method in methods]
        results.append([(each["containers"], each["longest_days"]) for each in runs])
        print(
            f"{seed:2}",
            *(f"{m}: {n} containers, {days} days;" for m, (n, days) in zip(methods, results[-1], strict=True)),
            flush=True,
        )
    for method, own in zip(methods, zip(*results, strict=True), strict=True):
        wins = sum(a[0] < b[0] or a[1] < b[1] for a, (b, *_) in zip(own, results, strict=True))
        print(
            f"{method}: {mean(n for n, _ in own):.2f} containers, {mean(d for _, d in own):.2f} days",
            f"({wins} beat auto)",
        )


if __name__ == "__main__":
    parts, parser = {each.__name__: each for each in (cases, chi, zhou)}, argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts))
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    load_kernels()
    for part in options.parts:
        parts[part](options.seconds)
