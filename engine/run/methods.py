"""Every stage's methods, with their parameters and their limits."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pkgutil import resolve_name
from typing import NamedTuple

from engine.collect.published.limits import MOST_EXACT_VISITS
from engine.files.problems import refusal
from engine.model.flow import cargo_to_collect
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl
from engine.text import wording
from engine.text.language import tr, translatable

AUTO = "auto"

# The earlier plan holds the results of the stages before, and the sound parts of this stage's own.
Planner = Callable[[Scenario, Plan, RunControl], Plan]
Value = int | float | str


class Parameter(NamedTuple):
    name: str
    meaning: str
    default: Value
    least: float = 0
    most: float = 1
    choices: tuple[str, ...] = ()

    def read(self, text: str) -> Value:
        if self.choices and text not in self.choices:
            raise ValueError(tr("{} is {}, not '{}'", self.name, wording.listing(self.choices, "or"), text))
        try:
            value = type(self.default)(text)
        except ValueError:
            raise ValueError(
                tr("{} is a {}number, not '{}'", self.name, tr("whole ") * isinstance(self.default, int), text)
            ) from None
        if not isinstance(value, str) and not self.least <= value <= self.most:
            raise ValueError(tr("{} is between {:g} and {:,g}, not {}", self.name, self.least, self.most, text))
        return value


class Method(NamedTuple):
    function: str  # "module:function"; imported when used, since solvers are slow to import
    about: str
    parameters: tuple[Parameter, ...] = ()
    why_not: Callable[[Scenario], str] = lambda scenario: ""


def _too_many(count: int, noun: str, most: int) -> str:
    return tr("there are {}, and it takes {:,}", wording.count(count, noun), most) * (count > most)


def _up_to_shippers(most: int, most_pieces: int, scenario: Scenario) -> str:
    pieces = cargo_to_collect(scenario)
    in_3d = pieces.total() * (scenario.settings.truck_loading == "3d")
    shippers = len({scenario.cargo[name].shipper for name in pieces})
    return _too_many(shippers, "shipper", most) or _too_many(in_3d, "piece", most_pieces)


def _up_to_pieces(most: int, scenario: Scenario) -> str:
    return _too_many(sum(line.quantity for line in scenario.cargo.values()), "piece", most)


def _not_for_the_load_model(scenario: Scenario) -> str:
    by_cost = bool(scenario.departures) and scenario.settings.depart_by != "time"
    return (
        _up_to_pieces(30, scenario)
        or tr("its model chooses departures by time, and the settings say by cost") * by_cost
    )


_CROSSOVER, _MUTATION = translatable("Chance of crossover"), translatable("Chance of mutation")
METHODS: dict[Stage, dict[str, Method]] = {
    Stage.COLLECT: {
        AUTO: Method("engine.collect.auto:plan_routes", translatable("Ruin and recreate, with the routes recombined")),
        "savings": Method(
            "engine.collect.published.savings:plan",
            translatable("Clarke and Wright's savings, as in Liu, Luo and Zhao"),
            (Parameter("shape", translatable("Weight of the joining leg in a saving"), 1.0, 0, 3),),
        ),
        "cluster-ga": Method(
            "engine.collect.published.cluster_ga:plan",
            translatable("Göçmen and Erol's clusters, best-fit-first loads and genetic routes"),
            (
                Parameter("clusters", translatable("Clusters; 0 is one for every four truckloads"), 0, 0, 1000),
                Parameter("population", translatable("Population"), 100, 4, 2000),
                Parameter("iterations", translatable("Generations"), 1000, 1, 100_000),
            ),
        ),
        "branch-and-price": Method(
            "engine.collect.published.branch_and_price:plan",
            translatable("Chi and He's branch-and-price, with their two loaders"),
            (
                Parameter("labels", translatable("Labels kept at a shipper (ε)"), 5, 1, 200),
                Parameter("width", translatable("Width of the tree search (ϑ)"), 40, 1, 500),
                Parameter("rate", translatable("Rate of calling the tree search (ζ)"), 2.0, 0, 1000),
                Parameter("iterations", translatable("Nodes of the branching (Ψ)"), 400, 1, 100_000),
            ),
            partial(_up_to_shippers, 250, 10_000),
        ),
        "exact": Method(
            "engine.collect.published.exact:plan",
            translatable("Routes and loads to proof, for small cases"),
            (),
            partial(_up_to_shippers, MOST_EXACT_VISITS, 30),
        ),
    },
    Stage.DISPATCH: {
        AUTO: Method("engine.dispatch.auto:plan_dispatch", translatable("Liu, Luo and Zhao's model, solved exactly"))
    },
    Stage.LOAD: {
        AUTO: Method(
            "engine.load.auto:plan_loads",
            translatable("Beam search for pallets and containers, stowed again and again"),
        ),
        "ils-ga": Method(
            "engine.load.published.ils_ga:plan",
            translatable("Zhou et al.'s genetic algorithm with iterated local search"),
            (
                Parameter("population", translatable("Population"), 60, 2, 2000),
                Parameter("crossover", _CROSSOVER, 0.8),
                Parameter("mutation", _MUTATION, 0.1),
                Parameter("iterations", translatable("Generations"), 110, 1, 100_000),
                Parameter("local_steps", translatable("Steps of each local search"), 15, 1, 10_000),
                Parameter(
                    "local_search", translatable("Local search"), "iterated", choices=("iterated", "annealing", "off")
                ),
            ),
            partial(_up_to_pieces, 5000),
        ),
        "sa": Method(
            "engine.load.published.annealing:plan",
            translatable("The simulated annealing that Zhou et al. compare with"),
            (
                Parameter("temperature", translatable("First temperature"), 0.05, 0.001, 100),
                Parameter("cooling", translatable("Cooling factor"), 0.95, 0.1, 0.999),
                Parameter("steps", translatable("Steps at each temperature"), 50, 1, 100_000),
            ),
            partial(_up_to_pieces, 5000),
        ),
        "exact": Method(
            "engine.load.published.exact:plan",
            translatable("Zhou et al.'s model to proof, for small cases"),
            (Parameter("start", translatable("Start from"), "heuristic", choices=("heuristic", "nothing")),),
            _not_for_the_load_model,
        ),
    },
    Stage.DEPART: {
        AUTO: Method("engine.depart.exact:plan_departures", translatable("Minimum-cost flows, which are exact"))
    },
    Stage.STACK: {
        AUTO: Method("engine.stack.auto:plan_trains", translatable("Zhao et al.'s model, solved exactly")),
        "ga-sa": Method(
            "engine.stack.published.ga_sa:plan",
            translatable("Zhao et al.'s genetic algorithm, followed by annealing"),
            (
                Parameter("phases", translatable("Phases"), "both", choices=("both", "ga", "sa")),
                Parameter("population", translatable("Population"), 100, 2, 2000),
                Parameter("generations", translatable("Generations"), 100, 1, 100_000),
                Parameter("crossover", _CROSSOVER, 0.9),
                Parameter("mutation", _MUTATION, 0.1),
                Parameter("elite", translatable("Share of the elite"), 0.15),
                Parameter("temperature", translatable("First temperature"), 300.0, 0.001, 1e6),
                Parameter("cooling", translatable("Cooling factor"), 0.95, 0.1, 0.999),
                Parameter("coolings", translatable("Temperatures"), 100, 1, 100_000),
                Parameter("steps", translatable("Steps at each temperature"), 200, 1, 100_000),
            ),
        ),
    },
}


class Choice(NamedTuple):
    """A method with its parameters, written as in 'ils-ga:population=40,local_search=off'."""

    stage: Stage
    name: str = AUTO
    changes: Mapping[str, Value] = {}  # from the defaults

    def __str__(self) -> str:
        return f"{self.name}:{','.join(f'{name}={value}' for name, value in self.changes.items())}".removesuffix(":")

    @property
    def method(self) -> Method:
        return METHODS[self.stage][self.name]

    def values(self) -> dict[str, Value]:
        return {each.name: each.default for each in self.method.parameters} | dict(self.changes)

    def planner(self) -> Planner:
        return partial(resolve_name(self.method.function), **self.values())


def read_choice(stage: Stage, text: str) -> Choice:
    name, _, rest = (part.strip() for part in text.partition(":"))
    if name not in METHODS[stage]:
        raise refusal("method", tr("{} has no method '{}'; it has {}", stage, name, wording.listing(METHODS[stage])))
    parameters, changes = {each.name: each for each in METHODS[stage][name].parameters}, {}
    for key, _, value in (map(str.strip, part.partition("=")) for part in re.split(r",(?!\d)", rest) if part):
        if key not in parameters:
            raise refusal(
                "method", tr("{} has no parameter '{}'; it has {}", name, key, wording.listing(parameters) or "none")
            )
        try:
            changes[key] = parameters[key].read(value)
        except ValueError as error:
            raise refusal("method", str(error)) from None
    return Choice(stage, name, changes)
