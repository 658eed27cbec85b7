"""Quick ways to make up cars, and to bring them within a train's limits. They need no solver."""

import math
from collections.abc import Iterable, Mapping, Sequence

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.scenario import Wagonload
from engine.model.settings import Settings
from engine.stack.pairing import BASE_FT, PAIRED_FT, carries, form_of, may_be_top, may_pair, rides_flat, shares_flat
from engine.stack.problem import TrainProblem


def well_car(base: Iterable[RailUnit], top: RailUnit | None) -> Car:
    return Car("well", tuple(unit.id for unit in base), (top.id,) if top else ())


def wagonload_cars(loads: Iterable[RailLoad]) -> list[Car]:
    """Returns a car for each of these loads that is a wagonload."""
    return [Car(load.kind, (load.id,)) for load in loads if isinstance(load, Wagonload)]


def flat_cars(settings: Settings, units: Iterable[RailUnit]) -> list[Car]:
    """Returns cars for those of the units that a flat car takes, two to a car where they can share."""
    riding = [unit for unit in units if rides_flat(settings, unit)]
    sharing = [unit.id for unit in riding if shares_flat(settings, unit)]
    alone = [unit.id for unit in riding if not shares_flat(settings, unit)]
    cars = [Car("flat", tuple(sharing[first : first + 2])) for first in range(0, len(sharing), 2)]
    return cars + [Car("flat", (name,)) for name in alone]


def greedy_cars(settings: Settings, group: Sequence[RailLoad]) -> list[Car]:
    """Makes bases of pairs of neighbouring weights, and then of the heaviest 40 ft units, loaded ones first.

    Each base gets the longest and heaviest top that it carries. What is left rides on flat cars.
    """
    cars = wagonload_cars(group)
    units = [load for load in group if isinstance(load, RailUnit)]
    units.sort(key=lambda unit: (-unit.gross_g, unit.id))
    short = [unit for unit in units if unit.size_ft == PAIRED_FT]
    long = [unit for unit in units if may_be_top(unit)]

    for pair in _take_pairs(settings, short):
        cars.append(well_car(pair, _take_top(settings, pair, long)))
    for unit in sorted(long, key=lambda unit: unit.state != "loaded"):
        if unit in long and unit.size_ft == BASE_FT and carries(settings, [unit], None):
            long.remove(unit)
            cars.append(well_car([unit], _take_top(settings, [unit], long)))
    return cars + flat_cars(settings, short + long)


def _take_pairs(settings: Settings, units: list[RailUnit]) -> list[list[RailUnit]]:
    """Pairs each unit with the first that suits it, and removes both from the list."""
    pairs = []
    for first in list(units):
        if first not in units:
            continue
        for second in units:
            if second is not first and may_pair(settings, first, second) and carries(settings, [first, second], None):
                units.remove(first)
                units.remove(second)
                pairs.append([first, second])
                break
    return pairs


def _take_top(settings: Settings, base: Sequence[RailUnit], units: list[RailUnit]) -> RailUnit | None:
    """Removes from the list the first of the longest units that the base carries, and returns it."""
    for unit in sorted(units, key=lambda unit: -unit.size_ft):
        if carries(settings, base, unit):
            units.remove(unit)
            return unit
    return None


def trimmed(problem: TrainProblem, cars: Sequence[Car]) -> list[Car]:
    """Keeps the most profitable cars, as far as the train's length and its free slots allow."""
    free_slots = math.inf if problem.free_slots is None else problem.free_slots
    kept = []
    for car in sorted(cars, key=lambda car: problem.score([car]), reverse=True):
        needed = problem.slots_needed([car])
        if needed <= free_slots:
            kept.append(car)
            free_slots -= needed
    if problem.most_cars is None:
        return kept
    return kept[: max(0, problem.most_cars)]


def oldest_first(problem: TrainProblem, cars: Sequence[Car]) -> list[Car]:
    """Lets each unit that is left take the place of the newest like one whose car can carry it."""
    train = list(cars)
    for group in problem.groups:
        units = {load.id: load for load in group if isinstance(load, RailUnit)}
        for unit in sorted(units.values(), key=lambda unit: -problem.ages[unit.id]):
            train = _with_unit_seated(problem, train, unit, units)
    return train


def _with_unit_seated(
    problem: TrainProblem, train: list[Car], unit: RailUnit, group: Mapping[str, RailUnit]
) -> list[Car]:
    """Returns the train as it is if the unit rides already, or if no exchange gains."""
    car_of = {}
    for car in train:
        for name in car.units:
            if name in group:
                car_of[name] = car
    if unit.id in car_of:
        return train

    form = form_of(unit)
    alike = [name for name in car_of if form_of(group[name]) == form]
    for name in sorted(alike, key=lambda name: problem.ages[name]):
        old = car_of[name]
        new = Car(old.kind, _exchanged(old.lower, name, unit.id), _exchanged(old.upper, name, unit.id))
        if problem.score([new]) > problem.score([old]) and _is_sound(problem.settings, new, group):
            changed = [new if car is old else car for car in train]
            if problem.is_within_limits(changed):
                return changed
    return train


def _exchanged(names: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
    return tuple(new if name == old else name for name in names)


def _is_sound(settings: Settings, car: Car, units: Mapping[str, RailUnit]) -> bool:
    base = [units[name] for name in car.lower]
    if car.kind == "flat":
        return flat_cars(settings, base) == [car]
    top = units[car.upper[0]] if car.upper else None
    return may_pair(settings, base[0], base[-1]) and carries(settings, base, top)
