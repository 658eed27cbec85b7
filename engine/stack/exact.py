"""Finds the cars of greatest profit for one train, with CP-SAT."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.model.plan import Car
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.stack.greedy import greedy_cars, oldest_first, trimmed
from engine.stack.group_model import GroupModel
from engine.stack.one_train import FoundCars, ShowCars
from engine.stack.problem import CENTS, TrainProblem

# Shares of the time that is left.
_TIME_APART = 0.9  # for the groups one by one, if the train seems to take them all
_TIME_APART_IF_FULL = 0.3  # otherwise most is kept for solving them together
_TIME_FOR_PROFIT = 0.8  # where the ages are to be seen to afterwards

_FAIR_SHARES = 2  # a group may take this many times its share of the time, since most need far less
_TOLERANCE = 1e-6  # for the rounding of the solver's bound


class _Solution(NamedTuple):
    """Some cars, and a value that no others can beat."""

    cars: list[Car]
    bound: float  # infinite if none is known


def best_cars(problem: TrainProblem, control: RunControl, show: ShowCars) -> FoundCars:
    """Solves the groups apart, which is far quicker, and together only if the train cannot take them all."""
    starts = [greedy_cars(problem.settings, group) for group in problem.groups]
    all_starts = list(chain.from_iterable(starts))
    show(trimmed(problem, all_starts))

    share = _TIME_APART if problem.is_within_limits(all_starts) else _TIME_APART_IF_FULL
    with control.limited(share * control.seconds_left) as part:
        cars, bound = _solve_apart(problem, starts, part)
    if not problem.is_within_limits(cars):
        together = _solve(problem, trimmed(problem, cars), control)
        cars = together.cars
        bound = min(bound, together.bound)
    cars = oldest_first(problem, cars)  # in case the solver had no time to see to it

    if math.isinf(bound):
        return FoundCars(cars, math.inf)
    gap = max(0, math.floor(bound + _TOLERANCE) - problem.profit(cars))
    return FoundCars(cars, gap / CENTS)


def _solve_apart(problem: TrainProblem, starts: list[list[Car]], control: RunControl) -> _Solution:
    """Solves each group from its start, as if the train had no limits."""
    group_count = len(problem.groups)
    seconds = control.seconds_left * min(1, _FAIR_SHARES * control.threads / max(group_count, 1))

    def solve_group(number: int) -> _Solution:
        alone = problem._replace(groups=[problem.groups[number]], most_cars=None, free_slots=None)
        with control.limited(seconds) as part:
            return _solve(alone, starts[number], part)

    solutions = control.map(solve_group, range(group_count))
    cars = list(chain.from_iterable(solution.cars for solution in solutions))
    return _Solution(cars, sum(solution.bound for solution in solutions))


def _solve(problem: TrainProblem, start: list[Car], control: RunControl) -> _Solution:
    """Returns cars no worse than `start`. Where not all can go, it takes the oldest that cost no profit."""
    if control.expired:
        return _Solution(start, math.inf)
    model = _TrainModel(problem)
    ages_differ = len(set(problem.ages.values())) > 1

    share = _TIME_FOR_PROFIT if ages_differ else 1
    cars, bound = model.improve(start, model.profit, problem.profit(start), control, share)
    if ages_differ and not problem.takes_everything(cars):
        model.require_profit(problem.profit(cars))
        cars = model.improve(cars, model.age, problem.score(cars).age, control).cars
    return _Solution(cars, bound if model.has_all_pairs else math.inf)


class _TrainModel:
    """The groups' models under the limits of their train, with the two things to maximise."""

    def __init__(self, problem: TrainProblem) -> None:
        self._model = cp_model.CpModel()
        self._groups = [GroupModel(self._model, problem, loads) for loads in problem.groups]
        self.has_all_pairs = all(group.has_all_pairs for group in self._groups)

        riding = {}  # how many of each lot, by the id of its first load
        car_counts = []
        for group in self._groups:
            for lot, count in zip(group.lots, group.riding, strict=True):
                riding[lot[0].id] = count
            car_counts += group.car_counts

        if problem.most_cars is not None:
            self._model.add(sum(cars.count for cars in car_counts) <= problem.most_cars)
        if problem.free_slots is not None:
            rolled_over = sum(count for name, count in riding.items() if name in problem.rolled_over)
            self._model.add(rolled_over <= problem.free_slots)

        earnings = sum(problem.earnings[name] * count for name, count in riding.items())
        self.profit = earnings - sum(problem.car_costs[cars.kind] * cars.count for cars in car_counts)
        self.age = sum(problem.ages[name] * count for name, count in riding.items())

    def require_profit(self, least: int) -> None:
        self._model.add(self.profit >= least)

    def improve(
        self, start: Sequence[Car], aim: cp_model.LinearExprT, so_far: int, control: RunControl, share: float = 1
    ) -> _Solution:
        """Maximises the aim, which `start` brings to `so_far`, in a share of the time that is left.

        It asks only for what is better, so a start that is best is proven by the model having no solution.
        """
        stricter = self._model.clone()
        stricter.add(aim > so_far)
        stricter.maximize(aim)
        with control.limited(share * control.seconds_left) as part:
            solver, is_impossible = solved(stricter, part, by_relaxation=True)
        if solver is None:
            return _Solution(list(start), so_far if is_impossible else math.inf)
        cars = list(chain.from_iterable(group.cars(solver) for group in self._groups))
        return _Solution(cars, solver.best_objective_bound)
