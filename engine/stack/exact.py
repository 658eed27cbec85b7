"""The cars of greatest profit, as a CP-SAT model.

Like units are counted, not told apart. A base is not matched with a top in the model: among tops of one form it
carries all up to some weight, so it is enough that the lightest tops are never fewer than the bases that need them.
"""

import math
from collections.abc import Sequence
from itertools import combinations_with_replacement, takewhile
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.scenario import Wagonload
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.stack.pairing import TopForm, carries, may_pair, rides_flat, shares_flat, top_form
from engine.stack.problem import Problem, flat_cars

_MOST_PAIRS = 2500  # in a group; beyond it only near weights are paired, and nothing is proven
_NEAR_IN_WEIGHT = 8


class Solved(NamedTuple):
    cars: list[Car]
    bound: float  # on the profit


def solve(problem: Problem, start: Sequence[Car], control: RunControl) -> Solved:
    """Never worse than `start`. Where not all can go, the oldest are then chosen among equally profitable trains."""
    if control.expired:
        return Solved(list(start), math.inf)
    model = cp_model.CpModel()
    groups = [_Group(model, problem, loads) for loads in problem.groups]
    taken = [(lot[0], count) for group in groups for lot, count in zip(group.lots, group.taken, strict=True)]
    cars = [(kind, count) for group in groups for kind, count in group.cars]
    if problem.most_cars is not None:
        model.add(sum(count for _, count in cars) <= problem.most_cars)
    if problem.free_slots is not None:
        model.add(sum(count for load, count in taken if load.id in problem.guests) <= problem.free_slots)
    profit = sum(problem.worths[load.id] * count for load, count in taken) - sum(
        problem.car_costs[kind] * count for kind, count in cars
    )
    age = sum(problem.ages[load.id] * count for load, count in taken)
    has_ages = len(set(problem.ages.values())) > 1

    def improved(best: list[Car], aim: int, share: float) -> tuple[list[Car], float]:
        """Asks only for what is better, so that a start which is best is proven by the model having no solution."""
        so_far, stricter = problem.score(best)[aim], model.clone()
        stricter.add((profit, age)[aim] > so_far)
        stricter.maximize((profit, age)[aim])
        with control.limited(share * control.seconds_left) as part:
            solver, is_impossible = solved(stricter, part, by_relaxation=True)
        if solver is None:
            return best, so_far if is_impossible else math.inf
        return [car for group in groups for car in group.made_up(solver)], solver.best_objective_bound

    best, bound = improved(list(start), 0, 0.8 if has_ages else 1)
    if has_ages and sum(len(car.units) for car in best) < sum(map(len, problem.groups)):
        model.add(profit >= problem.profit(best))
        best, _ = improved(best, 1, 1)
    return Solved(best, bound if all(group.is_whole for group in groups) else math.inf)


class _Base(NamedTuple):
    lots: tuple[int, ...]
    form: TopForm | None  # of its top
    reach: int  # it carries this many of the form's lightest lots
    count: cp_model.IntVar


class _Group:
    def __init__(self, model: cp_model.CpModel, problem: Problem, loads: Sequence[RailLoad]) -> None:
        self._model, self._limits = model, problem.settings
        alike: dict[tuple, list] = {}
        for load in sorted(loads, key=lambda load: (getattr(load, "gross_g", 0), load.id)):
            kind = (*top_form(load), load.gross_g) if isinstance(load, RailUnit) else load.kind
            alike.setdefault(
                (kind, problem.worths[load.id], problem.ages[load.id], load.id in problem.guests), []
            ).append(load)
        self.lots = list(alike.values())  # the lightest first
        self._units = {n: lot[0] for n, lot in enumerate(self.lots) if isinstance(lot[0], RailUnit)}
        self._tops: dict[TopForm, list[int]] = {}
        for number, unit in self._units.items():
            if unit.size_ft > 20:
                self._tops.setdefault(top_form(unit), []).append(number)
        self.is_whole = True
        self._bases = [base for lots in self._base_lots() for base in self._with_tops(lots)]
        self._above = [
            self._count(len(lot) * (n in self._units and lot[0].size_ft > 20)) for n, lot in enumerate(self.lots)
        ]
        self._alone = [
            self._count(len(lot) * (n not in self._units or rides_flat(self._limits, lot[0])))
            for n, lot in enumerate(self.lots)
        ]
        self.taken = [self._count(len(lot)) for lot in self.lots]
        below: list[list[cp_model.IntVar]] = [[] for _ in self.lots]
        for base in self._bases:
            for number in base.lots:
                below[number].append(base.count)
        for number, count in enumerate(self.taken):
            model.add(count == sum(below[number]) + self._above[number] + self._alone[number])
        for form, lots in self._tops.items():
            self._match(lots, [base for base in self._bases if base.form == form])
        self.cars = self._cars(len(loads))

    def _count(self, most: int) -> cp_model.IntVar:
        return self._model.new_int_var(0, most, "")

    def _base_lots(self) -> list[tuple[int, ...]]:
        twenties = [number for number, unit in self._units.items() if unit.size_ft == 20]
        pairs = [
            (a, b)
            for a, b in combinations_with_replacement(twenties, 2)
            if may_pair(self._limits, self._units[a], self._units[b]) and (a != b or len(self.lots[a]) > 1)
        ]
        if len(pairs) > _MOST_PAIRS:
            ranks = {
                number: rank for rank, number in enumerate(sorted(twenties, key=lambda n: top_form(self._units[n])))
            }
            pairs, self.is_whole = [(a, b) for a, b in pairs if ranks[b] - ranks[a] <= _NEAR_IN_WEIGHT], False
        return [*pairs, *((number,) for number, unit in self._units.items() if unit.size_ft == 40)]

    def _with_tops(self, lots: tuple[int, ...]) -> list[_Base]:
        units, most = [self._units[number] for number in lots], min(len(self.lots[number]) for number in lots)
        reaches = {
            form: len(list(takewhile(lambda n: carries(self._limits, units, self._units[n]), tops)))
            for form, tops in self._tops.items()
        }
        choices = [(None, int(carries(self._limits, units, None))), *reaches.items()]
        return [_Base(lots, form, reach, self._count(most)) for form, reach in choices if reach]

    def _match(self, lots: list[int], bases: list[_Base]) -> None:
        spare: cp_model.LinearExpr | int = 0  # tops so far that no base so far has had to take
        for reach, number in enumerate(lots, 1):
            left = self._count(sum(len(self.lots[n]) for n in lots[:reach]) * (reach < len(lots)))
            self._model.add(
                left == spare + self._above[number] - sum(base.count for base in bases if base.reach == reach)
            )
            spare = left

    def _cars(self, most: int) -> list[tuple[str, cp_model.IntVar]]:
        """The totals are variables of their own, since rounding them is what the relaxation lacks."""
        wells, flats, pairs = self._count(most), self._count(most), []
        self._model.add(wells == sum(base.count for base in self._bases))
        for form in sorted({top_form(unit) for unit in self._units.values() if unit.size_ft == 20}):
            pairs.append(
                self._count(sum(len(self.lots[n]) for n, unit in self._units.items() if top_form(unit) == form) // 2)
            )
            self._model.add(
                pairs[-1] == sum(base.count for base in self._bases if top_form(self._units[base.lots[0]]) == form)
            )
        self._model.add_decision_strategy([flats, wells, *pairs], cp_model.CHOOSE_FIRST, cp_model.SELECT_LOWER_HALF)
        self._model.add(
            2 * flats >= sum(self._alone[n] * (2 - shares_flat(self._limits, unit)) for n, unit in self._units.items())
        )
        wagons = [(lot[0].kind, self._alone[n]) for n, lot in enumerate(self.lots) if isinstance(lot[0], Wagonload)]
        return [("well", wells), ("flat", flats), *wagons]

    def made_up(self, solver: cp_model.CpSolver) -> list[Car]:
        stock = [iter(lot) for lot in self.lots]

        def draw(number: int, count: cp_model.IntVar) -> list:
            return [next(stock[number]) for _ in range(solver.value(count))]

        tops = {
            form: iter([unit for n in lots for unit in draw(n, self._above[n])]) for form, lots in self._tops.items()
        }
        cars = [
            Car("well", tuple(next(stock[n]).id for n in base.lots), (next(tops[base.form]).id,) if base.form else ())
            for base in sorted(self._bases, key=lambda base: base.reach)
            for _ in range(solver.value(base.count))
        ]
        alone = [load for number, count in enumerate(self._alone) for load in draw(number, count)]
        units = [load for load in alone if isinstance(load, RailUnit)]
        cars += flat_cars(self._limits, units)
        return cars + [Car(load.kind, (load.id,)) for load in alone if isinstance(load, Wagonload)]
