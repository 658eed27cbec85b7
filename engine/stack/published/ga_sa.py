"""Zhao et al.'s hybrid: a genetic algorithm searches widely, and annealing refines its best train."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from engine.model.flow import RailUnit
from engine.model.plan import Car, Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl
from engine.stack.auto import plan_with
from engine.stack.pairing import carries, may_pair
from engine.stack.problem import Problem, flat_cars, trimmed

Order = tuple[int, ...]  # of one group's loads
Individual = tuple[Order, ...]

_UNIT_S = 2e-6  # as counted work, for each unit of each train that is tried


def plan(scenario: Scenario, earlier: Plan, control: RunControl, **parameters: Any) -> Plan:
    return plan_with(_Hybrid(**parameters).cars, "ga-sa", scenario, earlier, control)


def loaded_in_order(problem: Problem, group: int, order: Order) -> list[Car]:
    """Each unit takes the first place that a loading mode allows. Those that find none ride on flat cars."""
    limits, loads = problem.settings, [problem.groups[group][at] for at in order]
    cars = [Car(load.kind, (load.id,)) for load in loads if not isinstance(load, RailUnit)]
    bases, waiting = list[list[RailUnit]](), list[RailUnit]()

    def stack(base: list[RailUnit], top: RailUnit) -> None:
        cars.append(Car("well", tuple(unit.id for unit in base), (top.id,)))

    for unit in (load for load in loads if isinstance(load, RailUnit)):
        if unit.size_ft > 20 and (below := next((base for base in bases if carries(limits, base, unit)), None)):
            bases.remove(below)
            stack(below, unit)
            continue
        pairs = ([other, unit] for other in waiting if unit.size_ft == 20 and may_pair(limits, other, unit))
        base = next((each for each in [*pairs, *[[unit]] * (unit.size_ft == 40)] if carries(limits, each, None)), [])
        top = next((each for each in waiting if base and each.size_ft > 20 and carries(limits, base, each)), None)
        waiting = [each for each in waiting if each is not top and each not in base] + [unit] * (not base)
        if top:
            stack(base, top)
        elif base:
            bases.append(base)
    return cars + [Car("well", tuple(unit.id for unit in base)) for base in bases] + flat_cars(limits, waiting)


@dataclass
class _Hybrid:
    phases: str
    population: int
    generations: int
    crossover: float
    mutation: float
    elite: float
    temperature: float
    cooling: float
    coolings: int
    steps: int

    def cars(self, problem: Problem, control: RunControl, show: Callable[[list[Car]], None]) -> tuple[list[Car], float]:
        self._problem, self._rng, self._show, self._most = problem, random.Random(control.seed), show, -math.inf
        self._spend = control.spend
        self._group = lru_cache(1 << 15)(self._load_group)
        best = self._random()
        if problem.groups and self.phases != "sa":
            with control.limited((0.5 if self.phases == "both" else 1) * control.seconds_left) as part:
                best = self._evolved(part)
        if problem.groups and self.phases != "ga":
            best = self._annealed(best, control)
        return self._train(best)[0], math.inf

    def _random(self) -> Individual:
        return tuple(tuple(self._rng.sample(range(len(group)), len(group))) for group in self._problem.groups)

    def _load_group(self, group: int, order: Order) -> tuple[list[Car], int]:
        cars = loaded_in_order(self._problem, group, order)
        return cars, self._problem.profit(cars)

    def _train(self, individual: Individual) -> tuple[list[Car], int]:
        parts = [self._group(group, order) for group, order in enumerate(individual)]
        cars = [car for own, _ in parts for car in own]
        if self._problem.is_within_limits(cars):
            return cars, sum(profit for _, profit in parts)
        return (cars := trimmed(self._problem, cars)), self._problem.profit(cars)

    def _benefit(self, individual: Individual) -> float:
        self._spend(_UNIT_S * sum(map(len, individual)))
        cars, profit = self._train(individual)
        if profit > self._most:
            self._most = profit
            self._show(cars)
        return profit / 100

    def _evolved(self, control: RunControl) -> Individual:
        rng, living = self._rng, [self._random() for _ in range(self.population)]
        for generation in range(self.generations + 1):
            ranked = sorted(
                ((self._benefit(each), each) for each in living if each is living[0] or not control.expired),
                reverse=True,
            )
            if control.expired or generation == self.generations:
                break
            # Against the worst, as nearly all of a train's benefit is the same for every individual.
            wheel, living = [1 + value - ranked[-1][0] for value, _ in ranked], [each for _, each in ranked]
            children = living[: max(1, round(self.elite * self.population))]
            while len(children) < self.population:
                a, b = rng.choices(living, wheel, k=2)
                child = tuple(map(self._crossed, a, b)) if rng.random() < self.crossover else a
                children.append(self._mutated(child) if rng.random() < self.mutation else child)
            living = children
        return ranked[0][1]

    def _crossed(self, own: Order, other: Order) -> Order:
        first = own[: self._rng.randint(0, len(own))]
        return *first, *sorted(set(other).difference(first), key=other.index)

    def _mutated(self, individual: Sequence[Order]) -> Individual:
        """Two loads of a group change places, or one moves."""
        (group,) = self._rng.choices(range(len(individual)), list(map(len, individual)))
        order = list(individual[group])
        a, b = self._rng.choices(range(len(order)), k=2)
        if self._rng.random() < 0.5:
            order[a], order[b] = order[b], order[a]
        else:
            order.insert(a, order.pop(b))
        return *individual[:group], tuple(order), *individual[group + 1 :]

    def _annealed(self, start: Individual, control: RunControl) -> Individual:
        best = current = self._benefit(start), start
        for step in range(self.coolings * self.steps):
            if control.expired:
                break
            trial, heat = self._mutated(current[1]), self.temperature * self.cooling ** (step // self.steps)
            if (value := self._benefit(trial)) >= current[0] + heat * math.log(1 - self._rng.random()):
                current = value, trial
                best = max(best, current)
        return best[1]
