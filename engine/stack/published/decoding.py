"""Zhao et al.'s decoding: an order of loads becomes cars."""

from collections.abc import Sequence

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.settings import Settings
from engine.stack.greedy import flat_cars, wagonload_cars, well_car
from engine.stack.pairing import BASE_FT, PAIRED_FT, carries, may_be_top, may_pair

Base = list[RailUnit]


def loaded_in_order(settings: Settings, loads: Sequence[RailLoad]) -> list[Car]:
    """Gives each unit the first place that a loading mode allows. Those that find none ride on flat cars."""
    cars = wagonload_cars(loads)
    open_bases: list[Base] = []  # they have no top yet
    waiting: list[RailUnit] = []  # for a base, or for a partner

    for unit in loads:
        if not isinstance(unit, RailUnit):
            continue
        if base := _first_base_for(settings, unit, open_bases):
            open_bases.remove(base)
            cars.append(well_car(base, unit))
        elif base := _new_base(settings, unit, waiting):
            top = _first_top_for(settings, base, waiting)
            waiting = [other for other in waiting if other is not top and other not in base]
            if top:
                cars.append(well_car(base, top))
            else:
                open_bases.append(base)
        else:
            waiting.append(unit)

    cars += [well_car(base, None) for base in open_bases]
    return cars + flat_cars(settings, waiting)


def _first_base_for(settings: Settings, top: RailUnit, bases: list[Base]) -> Base | None:
    if may_be_top(top):
        for base in bases:
            if carries(settings, base, top):
                return base
    return None


def _first_top_for(settings: Settings, base: Base, waiting: list[RailUnit]) -> RailUnit | None:
    for top in waiting:
        if may_be_top(top) and carries(settings, base, top):
            return top
    return None


def _new_base(settings: Settings, unit: RailUnit, waiting: list[RailUnit]) -> Base | None:
    """Makes a base of the unit alone, or of it and the first waiting one that pairs with it."""
    if unit.size_ft == BASE_FT and carries(settings, [unit], None):
        return [unit]
    if unit.size_ft == PAIRED_FT:
        for other in waiting:
            if may_pair(settings, other, unit) and carries(settings, [other, unit], None):
                return [other, unit]
    return None
