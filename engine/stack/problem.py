"""One train to be made up, and a quick way to do it."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.scenario import Wagonload
from engine.model.settings import Settings
from engine.stack.pairing import carries, may_pair, rides_flat, shares_flat, top_form


class Problem(NamedTuple):
    """Money is in whole hundredths."""

    settings: Settings
    groups: Sequence[Sequence[RailLoad]]  # only loads of one group may share a car
    worths: Mapping[str, int]
    ages: Mapping[str, int]  # larger is older
    car_costs: Mapping[str, int]  # by kind
    most_cars: int | None
    guests: Collection[str]  # each needs one of the free slots
    free_slots: int | None

    def profit(self, cars: Sequence[Car]) -> int:
        return sum(sum(self.worths[name] for name in car.units) - self.car_costs[car.kind] for car in cars)

    def score(self, cars: Sequence[Car]) -> tuple[int, int]:
        return self.profit(cars), sum(self.ages[name] for car in cars for name in car.units)

    def is_within_limits(self, cars: Sequence[Car]) -> bool:
        guests = sum(name in self.guests for car in cars for name in car.units)
        return (self.most_cars is None or len(cars) <= self.most_cars) and (
            self.free_slots is None or guests <= self.free_slots
        )


def quick_cars(problem: Problem, group: Sequence[RailLoad]) -> list[Car]:
    """Pairs of neighbouring weights and the heaviest units below, each under the heaviest top that it carries."""
    limits = problem.settings
    cars = [Car(load.kind, (load.id,)) for load in group if isinstance(load, Wagonload)]
    units = sorted((load for load in group if isinstance(load, RailUnit)), key=lambda unit: (-unit.gross_g, unit.id))
    twenties, large = [unit for unit in units if unit.size_ft == 20], [unit for unit in units if unit.size_ft > 20]

    def bases() -> Iterator[list[RailUnit]]:
        for first in list(twenties):
            partners = (
                b
                for b in twenties
                if b is not first and may_pair(limits, first, b) and carries(limits, [first, b], None)
            )
            if first in twenties and (second := next(partners, None)):
                twenties.remove(first)
                twenties.remove(second)
                yield [first, second]
        for unit in sorted(large, key=lambda unit: unit.state != "loaded"):
            if unit in large and unit.size_ft == 40 and carries(limits, [unit], None):
                large.remove(unit)
                yield [unit]

    for base in bases():
        tops = [unit for unit in sorted(large, key=lambda unit: -unit.size_ft) if carries(limits, base, unit)][:1]
        large[:] = [unit for unit in large if unit not in tops]
        cars.append(Car("well", tuple(unit.id for unit in base), tuple(unit.id for unit in tops)))
    return cars + flat_cars(limits, twenties + large)


def flat_cars(limits: Settings, units: Sequence[RailUnit]) -> list[Car]:
    """For those of these units that a flat car takes."""
    taken = [unit for unit in units if rides_flat(limits, unit)]
    twenties, large = ([unit for unit in taken if shares_flat(limits, unit) == shares] for shares in (True, False))
    loads = [*(twenties[start : start + 2] for start in range(0, len(twenties), 2)), *([unit] for unit in large)]
    return [Car("flat", tuple(unit.id for unit in load)) for load in loads]


def trimmed(problem: Problem, cars: Sequence[Car]) -> list[Car]:
    """The most profitable that keep within the train's limits."""
    kept, slots = list[Car](), math.inf if problem.free_slots is None else problem.free_slots
    for car in sorted(cars, key=lambda car: problem.score([car]), reverse=True):
        if (guests := sum(name in problem.guests for name in car.units)) <= slots:
            kept.append(car)
            slots -= guests
    return kept[: None if problem.most_cars is None else max(0, problem.most_cars)]


def oldest_first(problem: Problem, cars: Sequence[Car]) -> list[Car]:
    """Each unit that is left takes the place of the newest like one whose car can carry it."""
    made = list(cars)
    for group in problem.groups:
        units = {load.id: load for load in group if isinstance(load, RailUnit)}
        for unit in sorted(units.values(), key=lambda unit: -problem.ages[unit.id]):
            places = {name: number for number, car in enumerate(made) for name in car.units if name in units}
            like = [] if unit.id in places else [name for name in places if top_form(units[name]) == top_form(unit)]
            for name in sorted(like, key=problem.ages.__getitem__):
                old = made[places[name]]
                lower, upper = (
                    tuple(unit.id if each == name else each for each in level) for level in (old.lower, old.upper)
                )
                new = Car(old.kind, lower, upper)
                changed = [new if car is old else car for car in made]
                if (
                    problem.score([new]) > problem.score([old])
                    and _holds(problem, new, units)
                    and problem.is_within_limits(changed)
                ):
                    made = changed
                    break
    return made


def _holds(problem: Problem, car: Car, units: Mapping[str, RailUnit]) -> bool:
    base, top = [units[name] for name in car.lower], units[car.upper[0]] if car.upper else None
    if car.kind == "flat":
        return [each.lower for each in flat_cars(problem.settings, base)] == [car.lower]
    return may_pair(problem.settings, base[0], base[-1]) and carries(problem.settings, base, top)
