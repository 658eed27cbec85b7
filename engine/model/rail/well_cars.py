"""Zhao et al.'s loading modes, and the measures of a loaded well car."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.flow import RailUnit
from engine.model.settings import Settings

_TWENTIES, _FORTY = (20, 20), (40,)
# By the base's state and sizes, and the top's size and state.
_MODES: dict[tuple[str, tuple[int, ...], tuple[int, str] | None], int] = {
    **{
        ("loaded", base, top): 2 * row + column + 1
        for row, top in enumerate(((40, "loaded"), (48, "loaded"), (48, "folded"), (40, "folded"), (40, "empty")))
        for column, base in enumerate((_TWENTIES, _FORTY))
    },
    ("folded", _FORTY, (48, "folded")): 11,
    ("folded", _FORTY, (40, "folded")): 12,
    ("folded", _FORTY, (40, "empty")): 13,
    ("empty", _TWENTIES, (40, "empty")): 14,
    ("empty", _FORTY, (40, "empty")): 15,
    ("loaded", _TWENTIES, None): 16,
    ("loaded", _FORTY, None): 17,
    ("folded", _FORTY, None): 18,
    ("empty", _TWENTIES, None): 19,
    ("empty", _FORTY, None): 20,
}


def loading_mode(lower: Sequence[RailUnit], upper: Sequence[RailUnit]) -> int | None:
    """1 to 20; None for a form that the paper does not list, such as an empty 48 ft unit."""
    top = (upper[0].size_ft, upper[0].state) if upper else None
    return _MODES.get((lower[0].state, tuple(unit.size_ft for unit in lower), top)) if lower else None


class Measures(NamedTuple):
    load_g: int
    centre_mm: float  # of gravity, above the rail, with the car's own weight
    clearance_mm: int  # below the sagging wire


def measures(car: Settings, lower: Sequence[RailUnit], upper: Sequence[RailUnit]) -> Measures:
    base_g, top_g = sum(unit.gross_g for unit in lower), sum(unit.gross_g for unit in upper)
    base_mm, top_mm = (
        max((unit.outer_height_mm for unit in lower), default=0),
        sum(unit.outer_height_mm for unit in upper),
    )
    upper_floor = car.well_car_floor_mm + base_mm + car.connector_mm
    moment = car.well_car_tare_g * car.well_car_centre_mm + base_g * (car.well_car_floor_mm + base_mm / 2)
    centre = (moment + top_g * (upper_floor + top_mm / 2)) / (car.well_car_tare_g + base_g + top_g or 1)
    return Measures(base_g + top_g, centre, car.wire_height_mm - car.wire_sag_mm - upper_floor - top_mm)
