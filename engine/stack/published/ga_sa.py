"""Zhao et al.'s hybrid: a genetic algorithm searches widely, and annealing refines its best train."""

import math
import random
from functools import lru_cache
from typing import Any, NamedTuple

from engine.model.plan import Car, Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl
from engine.stack.auto import plan_with
from engine.stack.greedy import trimmed
from engine.stack.one_train import FoundCars, ShowCars
from engine.stack.problem import CENTS, TrainProblem
from engine.stack.published.decoding import loaded_in_order

Order = tuple[int, ...]  # of one group's loads, by their positions in the group
Individual = tuple[Order, ...]  # an order for each group

_LOAD_S = 2e-6  # the work that is counted for each load of each train that is tried
_GENETIC_TIME = 0.5  # the share of the time, where annealing follows
_SWAP_CHANCE = 0.5  # the two kinds of mutation are equally likely
_MOST_ORDERS_REMEMBERED = 1 << 15  # a mutation changes one group, and the others are looked up


class _Parameters(NamedTuple):
    """What the planner can set under Advanced."""

    phases: str  # "both", "ga" or "sa"
    population: int
    generations: int
    crossover: float  # the chance for each child
    mutation: float  # the chance for each child
    elite: float  # the share of a generation that lives on unchanged
    temperature: float  # the first, in money
    cooling: float  # the factor from one temperature to the next
    coolings: int  # the number of temperatures
    steps: int  # at each temperature


class _Scored(NamedTuple):
    """An individual with the benefit of its train."""

    benefit: float
    individual: Individual


class _Decoded(NamedTuple):
    """Some cars with their profit."""

    cars: list[Car]
    profit: int


def plan(scenario: Scenario, earlier: Plan, control: RunControl, **parameters: Any) -> Plan:
    def find_cars(problem: TrainProblem, control: RunControl, show: ShowCars) -> FoundCars:
        return FoundCars(_Search(_Parameters(**parameters), problem, control, show).run(), gap=math.inf)

    return plan_with(find_cars, "ga-sa", scenario, earlier, control)


class _Search:
    """One run of the method, for one train."""

    def __init__(self, parameters: _Parameters, problem: TrainProblem, control: RunControl, show: ShowCars) -> None:
        self._parameters = parameters
        self._problem = problem
        self._control = control
        self._show = show
        self._rng = random.Random(control.seed)
        self._group_sizes = [len(group) for group in problem.groups]
        self._best_profit = -math.inf
        self._decoded_group = lru_cache(_MOST_ORDERS_REMEMBERED)(self._decode_group)

    def run(self) -> list[Car]:
        if not self._problem.groups:
            return []
        phases = self._parameters.phases
        best = self._random_individual()
        if phases != "sa":
            share = _GENETIC_TIME if phases == "both" else 1
            with self._control.limited(share * self._control.seconds_left) as part:
                best = self._evolve(part)
        if phases != "ga":
            best = self._anneal(best)
        return self._decode(best).cars

    def _evolve(self, control: RunControl) -> Individual:
        """Runs the genetic algorithm, and returns the best of its last generation."""
        generation = [self._random_individual() for _ in range(self._parameters.population)]
        ranked = self._ranked(generation, control)
        generations_left = self._parameters.generations
        while not control.expired and generations_left:
            ranked = self._ranked(self._next_generation(ranked), control)
            generations_left -= 1
        return ranked[0].individual

    def _ranked(self, generation: list[Individual], control: RunControl) -> list[_Scored]:
        """Scores a generation, and returns it with the best first. The first is scored even if the time is up."""
        scored = []
        for individual in generation:
            if individual is generation[0] or not control.expired:
                scored.append(self._scored(individual))
        return sorted(scored, reverse=True)

    def _next_generation(self, ranked: list[_Scored]) -> list[Individual]:
        """Keeps the elite, and breeds the rest from parents drawn by roulette wheel."""
        parameters = self._parameters
        rng = self._rng
        parents = [member.individual for member in ranked]
        # Fitness counts from the worst, as nearly all of a train's benefit is the same for every individual.
        worst = ranked[-1].benefit
        fitness = [1 + member.benefit - worst for member in ranked]

        children = parents[: max(1, round(parameters.elite * parameters.population))]
        while len(children) < parameters.population:
            child, other = rng.choices(parents, fitness, k=2)
            if rng.random() < parameters.crossover:
                child = tuple(self._crossed(own, others) for own, others in zip(child, other, strict=True))
            if rng.random() < parameters.mutation:
                child = self._mutated(child)
            children.append(child)
        return children

    def _anneal(self, start: Individual) -> Individual:
        parameters = self._parameters
        best = current = self._scored(start)
        for step in range(parameters.coolings * parameters.steps):
            if self._control.expired:
                break
            temperature = parameters.temperature * parameters.cooling ** (step // parameters.steps)
            trial = self._scored(self._mutated(current.individual))
            # Metropolis's rule: a loss is accepted with the chance exp(-loss / temperature).
            accepted_loss = -temperature * math.log(1 - self._rng.random())
            if trial.benefit >= current.benefit - accepted_loss:
                current = trial
                best = max(best, current)
        return best.individual

    def _random_individual(self) -> Individual:
        return tuple(tuple(self._rng.sample(range(size), size)) for size in self._group_sizes)

    def _crossed(self, own: Order, other: Order) -> Order:
        """Keeps the own order up to a random point, and puts the rest in the other's order."""
        head = own[: self._rng.randint(0, len(own))]
        in_head = set(head)
        return head + tuple(load for load in other if load not in in_head)

    def _mutated(self, individual: Individual) -> Individual:
        """Swaps two loads of one group, or moves one."""
        (group,) = self._rng.choices(range(len(individual)), self._group_sizes)
        order = list(individual[group])
        a, b = self._rng.choices(range(len(order)), k=2)
        if self._rng.random() < _SWAP_CHANCE:
            order[a], order[b] = order[b], order[a]
        else:
            order.insert(a, order.pop(b))
        return (*individual[:group], tuple(order), *individual[group + 1 :])

    def _scored(self, individual: Individual) -> _Scored:
        """Also counts the work, and shows a train that is the best so far."""
        self._control.spend(_LOAD_S * sum(self._group_sizes))
        cars, profit = self._decode(individual)
        if profit > self._best_profit:
            self._best_profit = profit
            self._show(cars)
        return _Scored(profit / CENTS, individual)

    def _decode(self, individual: Individual) -> _Decoded:
        cars = []
        profit = 0
        for group, order in enumerate(individual):
            decoded = self._decoded_group(group, order)
            cars += decoded.cars
            profit += decoded.profit
        if self._problem.is_within_limits(cars):
            return _Decoded(cars, profit)
        cars = trimmed(self._problem, cars)
        return _Decoded(cars, self._problem.profit(cars))

    def _decode_group(self, group: int, order: Order) -> _Decoded:
        loads = [self._problem.groups[group][position] for position in order]
        cars = loaded_in_order(self._problem.settings, loads)
        return _Decoded(cars, self._problem.profit(cars))
