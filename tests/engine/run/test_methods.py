"""The published methods: what all of them must keep, and what each is known to reach."""

import pytest

from engine import InputError, check, optimise, read_plan, read_scenario
from engine.cli.commands import run
from engine.model.figures import stage_figures
from engine.model.plan import Stage
from engine.run.methods import METHODS, read_choice
from tests.builders import EXAMPLES, SAMPLES, random_day, random_road_day
from tests.planners_day import assert_pins_held

PUBLISHED = [(stage, name) for stage, methods in METHODS.items() for name in methods if name != "auto"]
HEURISTIC = [each for each in PUBLISHED if each[1] != "exact"]


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(("stage", "name"), HEURISTIC)
def test_any_day_gets_a_sound_plan(stage, name, seed):
    scene = random_road_day(seed) if stage is Stage.COLLECT else random_day(seed)
    plan = optimise(scene, methods={stage: name}, seconds=0.3)
    assert check(scene, plan) == []
    assert plan.report(stage).method == name


@pytest.mark.parametrize(("stage", "name"), HEURISTIC)
def test_pins_hold_and_nothing_is_lost(stage, name):
    scene, earlier = read_scenario(SAMPLES / "format-2.stowline"), read_plan(SAMPLES / "format-2.stowline")
    plan = optimise(scene, earlier=earlier, methods={stage: name}, seconds=1)
    assert earlier.pins
    assert_pins_held(earlier, plan)
    assert check(scene, plan) == [] and plan.left_behind == ()


@pytest.mark.parametrize(
    ("case", "stage", "method", "figure", "most"),
    [
        ("wuxi-collection", Stage.COLLECT, "savings", "km", 4442),
        ("wuxi-collection", Stage.COLLECT, "cluster-ga", "km", 5000),
        ("wuxi-collection", Stage.COLLECT, "branch-and-price:iterations=2", "km", 4376),
        ("zhengzhou-medium", Stage.LOAD, "ils-ga", "containers", 4),
        ("zhengzhou-medium", Stage.LOAD, "ils-ga:local_search=annealing", "containers", 4),
        ("zhengzhou-medium", Stage.LOAD, "sa", "containers", 4),
        ("yongjin-50", Stage.STACK, "ga-sa:phases=ga,generations=30", "well_cars", 23),
        ("yongjin-50", Stage.STACK, "ga-sa:phases=sa,steps=40", "well_cars", 23),
    ],
)
def test_the_papers_own_cases(case, stage, method, figure, most):
    scene = read_scenario(EXAMPLES / case)
    figures = stage_figures(scene, optimise(scene, stages=[stage], methods={stage: method}, seconds=60), stage)
    assert figures[figure] <= most and not figures["left_behind"]


def test_the_heuristic_pricing_is_never_shown_as_a_proof():
    scene = read_scenario(EXAMPLES / "wuxi-collection")
    plan = optimise(scene, stages=["collect"], methods={"collect": "branch-and-price:iterations=2"}, seconds=60)
    plain = optimise(scene, stages=["collect"], seconds=0)
    assert plan.reports[0].bounds == plain.reports[0].bounds and not plan.reports[0].proven


@pytest.mark.parametrize("stage", ["collect", "load"])
def test_an_exact_method_refuses_a_large_day_before_any_search(stage, tmp_path, capsys):
    options = ["--out", str(tmp_path), "--seconds", "9999", "--method", f"{stage}=exact"]
    assert run(["plan", str(EXAMPLES / "lifelike-day"), *options]) == 2
    assert f"exact cannot plan the {stage} stage here: there are" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ils-ga:size=3", "no parameter 'size'"),
        ("ils-ga:population=2.5", "a whole number"),
        ("ils-ga:mutation=nan", "between 0 and 1"),
        ("ils-ga:local_search=no", "iterated, annealing or off"),
    ],
)
def test_a_wrong_parameter_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_choice(Stage.LOAD, text)


def test_a_choice_is_written_as_it_is_read():
    choice = read_choice(Stage.LOAD, "ils-ga: population=40, mutation=0.2")
    assert read_choice(Stage.LOAD, str(choice)) == choice and choice.values()["crossover"] == 0.8
