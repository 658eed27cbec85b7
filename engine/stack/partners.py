"""The cars on which a rail unit could ride, alone or with others. The reasons for leaving it rest on these."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from engine.model.flow import RailUnit
from engine.model.settings import Settings
from engine.stack.pairing import BASE_FT, PAIRED_FT, carries, form_of, may_pair, rides_flat


def fits_some_car(settings: Settings, unit: RailUnit) -> bool:
    """Tells whether a car would take the unit, if it had the most favourable partner that there could be."""
    if rides_flat(settings, unit):
        return True
    if unit.size_ft == BASE_FT:
        return carries(settings, [unit], None)
    if unit.size_ft == PAIRED_FT:
        lightest_partner = replace(unit, gross_g=max(0, unit.gross_g - settings.pair_difference_g))
        return carries(settings, [unit, unit], None) or carries(settings, [unit, lightest_partner], None)
    ideal_base = replace(unit, state="loaded", outer_height_mm=0, gross_g=settings.well_car_max_g - unit.gross_g)
    return carries(settings, [ideal_base], unit)


def possible_cars(settings: Settings, unit: RailUnit, others: Sequence[RailUnit]) -> Iterator[list[RailUnit]]:
    """Yields the units of each car on which this one could ride, with no more of the others than it needs."""
    if rides_flat(settings, unit) or (unit.size_ft == BASE_FT and carries(settings, [unit], None)):
        yield [unit]
    elif unit.size_ft == PAIRED_FT:
        for other in others:
            if other is not unit and may_pair(settings, unit, other) and carries(settings, [unit, other], None):
                yield [unit, other]
    elif unit.size_ft > BASE_FT:
        for base in _bases(settings, others):
            if carries(settings, base, unit):
                yield [*base, unit]


def _bases(settings: Settings, units: Sequence[RailUnit]) -> Iterator[list[RailUnit]]:
    """Yields each 40 ft unit, and the pairs of neighbouring weights. Those include the lightest and the heaviest."""
    for unit in units:
        if unit.size_ft == BASE_FT:
            yield [unit]
    short = [unit for unit in units if unit.size_ft == PAIRED_FT]
    for a, b in pairwise(sorted(short, key=lambda unit: (form_of(unit), unit.gross_g))):
        if may_pair(settings, a, b):
            yield [a, b]
