"""The cars for one group of loads, as part of a CP-SAT model.

Like loads form a lot, and are counted, not told apart. A base is not matched with a top in the model: among tops of
one form it carries all up to some weight, so it is enough that the lightest tops are never fewer than the bases that
need them.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.scenario import Wagonload
from engine.stack.greedy import flat_cars, wagonload_cars
from engine.stack.pairing import (
    BASE_FT,
    PAIRED_FT,
    Form,
    carries,
    form_of,
    may_be_top,
    may_pair,
    rides_flat,
    shares_flat,
)
from engine.stack.problem import TrainProblem

# With more pairs of lots than this, the model grows too large. Only near weights are then paired, which proves nothing.
_MOST_PAIRS = 2500
_NEAR_IN_WEIGHT = 8  # lots apart, in the order of their weights


class CarCount(NamedTuple):
    """How many cars of one kind a solution has."""

    kind: str
    count: cp_model.IntVar


class _Base(NamedTuple):
    """A way to load the well of a car, for tops of one form or for none."""

    lots: tuple[int, ...]  # of its one or two units
    top_form: Form | None
    reach: int  # it carries this many of the form's lightest lots
    count: cp_model.IntVar  # of such cars


class GroupModel:
    """Adds the variables and rules for one group to a model, and reads its cars from a solution."""

    def __init__(self, model: cp_model.CpModel, problem: TrainProblem, loads: Sequence[RailLoad]) -> None:
        self._model = model
        self._settings = problem.settings
        self.lots = _lots(problem, loads)
        self.has_all_pairs = True

        self._samples: dict[int, RailUnit] = {}  # one unit of each lot that is not of wagonloads
        self._top_lots: dict[Form, list[int]] = {}  # the lightest first
        for lot, (sample, *_) in enumerate(self.lots):
            if isinstance(sample, RailUnit):
                self._samples[lot] = sample
                if may_be_top(sample):
                    self._top_lots.setdefault(form_of(sample), []).append(lot)

        self._bases: list[_Base] = []
        for lots in self._base_lots():
            self._bases += self._bases_of(lots)

        # By lot, how many ride on top, how many on a car that is not a well car, and how many in all.
        self._on_top = [self._new_count(_most_on_top(lot)) for lot in self.lots]
        self._on_other_cars = [self._new_count(self._most_on_other_cars(lot)) for lot in self.lots]
        self.riding = [self._new_count(len(lot)) for lot in self.lots]

        self._add_up_the_places()
        for form in self._top_lots:
            self._match_tops(form)
        self.car_counts = self._count_cars(most=len(loads))

    def _new_count(self, most: int) -> cp_model.IntVar:
        return self._model.new_int_var(0, most, "")

    def _size(self, lots: Sequence[int]) -> int:
        return sum(len(self.lots[lot]) for lot in lots)

    def _lots_of_size(self, size_ft: int) -> list[int]:
        return [lot for lot, sample in self._samples.items() if sample.size_ft == size_ft]

    def _form(self, lot: int) -> Form:
        return form_of(self._samples[lot])

    def _most_on_other_cars(self, lot: list[RailLoad]) -> int:
        if isinstance(lot[0], Wagonload) or rides_flat(self._settings, lot[0]):
            return len(lot)
        return 0

    def _base_lots(self) -> list[tuple[int, ...]]:
        """Returns the lots that each base could be drawn from: two of 20 ft units, or one of 40 ft units."""
        short = self._lots_of_size(PAIRED_FT)
        pairs = []
        for a, b in combinations_with_replacement(short, 2):
            has_two_units = a != b or len(self.lots[a]) > 1
            if has_two_units and may_pair(self._settings, self._samples[a], self._samples[b]):
                pairs.append((a, b))

        if len(pairs) > _MOST_PAIRS:
            places = {lot: place for place, lot in enumerate(sorted(short, key=self._form))}
            pairs = [(a, b) for a, b in pairs if places[b] - places[a] <= _NEAR_IN_WEIGHT]
            self.has_all_pairs = False
        singles = [(lot,) for lot in self._lots_of_size(BASE_FT)]
        return [*pairs, *singles]

    def _bases_of(self, lots: tuple[int, ...]) -> list[_Base]:
        """Returns a base of these lots without a top, and one for each form of top that it carries."""
        units = [self._samples[lot] for lot in lots]
        most = min(len(self.lots[lot]) for lot in lots)
        bases = []
        if carries(self._settings, units, None):
            bases.append(_Base(lots, top_form=None, reach=1, count=self._new_count(most)))
        for form in self._top_lots:
            if reach := self._reach(units, form):
                bases.append(_Base(lots, form, reach, self._new_count(most)))
        return bases

    def _reach(self, base: list[RailUnit], form: Form) -> int:
        for carried, lot in enumerate(self._top_lots[form]):
            if not carries(self._settings, base, self._samples[lot]):
                return carried
        return len(self._top_lots[form])

    def _add_up_the_places(self) -> None:
        """A load that rides is in a base, on top, or on another kind of car."""
        in_bases: list[list[cp_model.IntVar]] = [[] for _ in self.lots]
        for base in self._bases:
            for lot in base.lots:
                in_bases[lot].append(base.count)
        for lot, riding in enumerate(self.riding):
            self._model.add(riding == sum(in_bases[lot]) + self._on_top[lot] + self._on_other_cars[lot])

    def _match_tops(self, form: Form) -> None:
        """From the lightest lot up, there are always tops enough for the bases that carry no heavier. None is over."""
        lots = self._top_lots[form]
        bases = [base for base in self._bases if base.top_form == form]
        unmatched: cp_model.LinearExpr | int = 0  # tops so far that no base so far has had to take
        for reach, lot in enumerate(lots, start=1):
            is_heaviest = reach == len(lots)
            still_unmatched = self._new_count(0 if is_heaviest else self._size(lots[:reach]))
            needed = sum(base.count for base in bases if base.reach == reach)
            self._model.add(still_unmatched == unmatched + self._on_top[lot] - needed)
            unmatched = still_unmatched

    def _count_cars(self, most: int) -> list[CarCount]:
        """Gives the totals variables of their own to branch on, since rounding them is what the relaxation lacks."""
        model = self._model
        wells = self._new_count(most)
        flats = self._new_count(most)
        model.add(wells == sum(base.count for base in self._bases))
        short_forms = {self._form(lot) for lot in self._lots_of_size(PAIRED_FT)}
        pairs = [self._count_pairs(form) for form in sorted(short_forms)]
        model.add_decision_strategy([flats, wells, *pairs], cp_model.CHOOSE_FIRST, cp_model.SELECT_LOWER_HALF)

        flat_halves = []
        for lot, sample in self._samples.items():
            halves_each = 1 if shares_flat(self._settings, sample) else 2
            flat_halves.append(self._on_other_cars[lot] * halves_each)
        model.add(2 * flats >= sum(flat_halves))

        counts = [CarCount("well", wells), CarCount("flat", flats)]
        for loads, count in zip(self.lots, self._on_other_cars, strict=True):
            if isinstance(loads[0], Wagonload):
                counts.append(CarCount(loads[0].kind, count))
        return counts

    def _count_pairs(self, form: Form) -> cp_model.IntVar:
        lots = [lot for lot in self._samples if self._form(lot) == form]
        pairs = self._new_count(self._size(lots) // 2)
        self._model.add(pairs == sum(base.count for base in self._bases if self._form(base.lots[0]) == form))
        return pairs

    def cars(self, solver: cp_model.CpSolver) -> list[Car]:
        """Returns the cars of the solver's solution."""
        undrawn = [iter(lot) for lot in self.lots]

        def draw(lots: Sequence[int], counts: list[cp_model.IntVar]) -> list[RailLoad]:
            drawn = []
            for lot in lots:
                drawn += [next(undrawn[lot]) for _ in range(solver.value(counts[lot]))]
            return drawn

        # The weakest bases get the lightest tops.
        tops = {form: iter(draw(lots, self._on_top)) for form, lots in self._top_lots.items()}
        cars = []
        for base in sorted(self._bases, key=lambda base: base.reach):
            for _ in range(solver.value(base.count)):
                lower = tuple(next(undrawn[lot]).id for lot in base.lots)
                upper = (next(tops[base.top_form]).id,) if base.top_form else ()
                cars.append(Car("well", lower, upper))

        others = draw(range(len(self.lots)), self._on_other_cars)
        units = [load for load in others if isinstance(load, RailUnit)]
        return cars + flat_cars(self._settings, units) + wagonload_cars(others)


def _lots(problem: TrainProblem, loads: Sequence[RailLoad]) -> list[list[RailLoad]]:
    """Puts loads that the model need not tell apart into lots, the lightest lot first."""
    lots: dict[tuple, list[RailLoad]] = {}
    for load in sorted(loads, key=lambda load: (_weight_g(load), load.id)):
        shape = form_of(load) if isinstance(load, RailUnit) else load.kind
        name = load.id
        key = (shape, _weight_g(load), problem.earnings[name], problem.ages[name], name in problem.rolled_over)
        lots.setdefault(key, []).append(load)
    return list(lots.values())


def _weight_g(load: RailLoad) -> int:
    """A wagonload has a car to itself, so its weight decides nothing."""
    return load.gross_g if isinstance(load, RailUnit) else 0


def _most_on_top(lot: list[RailLoad]) -> int:
    if isinstance(lot[0], RailUnit) and may_be_top(lot[0]):
        return len(lot)
    return 0
