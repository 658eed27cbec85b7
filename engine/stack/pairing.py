"""Which rail units a well car or a flat car takes, alone or together."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.flow import RailUnit
from engine.model.settings import Settings

PAIRED_FT = 20  # two such units make the base of a well car, or share a flat car. Only longer ones ride on top
BASE_FT = 40  # one such unit makes a base. A longer one does not fit the well


class Form(NamedTuple):
    """All that matters of a rail unit on a well car, but its weight."""

    size_ft: int
    outer_height_mm: int
    state: str


def form_of(unit: RailUnit) -> Form:
    return Form(unit.size_ft, unit.outer_height_mm, unit.state)


def may_be_top(unit: RailUnit) -> bool:
    return unit.size_ft > PAIRED_FT


def may_pair(settings: Settings, a: RailUnit, b: RailUnit) -> bool:
    """Tells whether two units are alike enough to stand side by side in a well."""
    is_same_form = a.size_ft == b.size_ft and a.outer_height_mm == b.outer_height_mm and a.state == b.state
    return is_same_form and abs(a.gross_g - b.gross_g) <= settings.pair_difference_g


def carries(settings: Settings, base: Sequence[RailUnit], top: RailUnit | None) -> bool:
    """Tells whether a well car takes this base, which is one 40 ft unit or a pair, with this top or with none."""
    if top and not _state_allows(base[0], top):
        return False
    base_g = sum(unit.gross_g for unit in base)
    top_g = top.gross_g if top else 0
    if top_g > base_g or base_g + top_g > settings.well_car_max_g:
        return False

    base_mm = base[0].outer_height_mm
    top_mm = top.outer_height_mm if top else 0
    roof_mm = settings.well_car_floor_mm + base_mm + settings.connector_mm + top_mm
    if not _clears_the_wire(settings, roof_mm):
        return False

    # The moments about the highest allowed centre of gravity. Heights are doubled, to keep them whole numbers.
    limit = 2 * settings.max_centre_mm
    car_moment = settings.well_car_tare_g * (2 * settings.well_car_centre_mm - limit)
    base_moment = base_g * (2 * settings.well_car_floor_mm + base_mm - limit)
    top_moment = top_g * (2 * roof_mm - top_mm - limit)
    return car_moment + base_moment + top_moment <= 0


def _state_allows(base: RailUnit, top: RailUnit) -> bool:
    """A loaded base takes any top, and any base takes an empty 40 ft unit. A folded base also takes a folded top."""
    if base.state == "loaded":
        return True
    if top.size_ft == BASE_FT and top.state == "empty":
        return True
    return base.state == "folded" and top.state == "folded"


def _clears_the_wire(settings: Settings, roof_mm: int) -> bool:
    return roof_mm + settings.wire_sag_mm + settings.wire_clearance_mm <= settings.wire_height_mm


def rides_flat(settings: Settings, unit: RailUnit) -> bool:
    """Tells whether flat cars may be used, and one takes this unit."""
    if not settings.flat_cars or unit.gross_g > settings.flat_car_max_g:
        return False
    return _clears_the_wire(settings, settings.flat_car_floor_mm + unit.outer_height_mm)


def shares_flat(settings: Settings, unit: RailUnit) -> bool:
    """Tells whether the unit needs only half a flat car."""
    return unit.size_ft == PAIRED_FT and 2 * unit.gross_g <= settings.flat_car_max_g
