"""Zhao et al.'s loading modes, and the measures of a loaded well car."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.flow import RailUnit
from engine.model.settings import Settings

_TWENTIES = (20, 20)
_FORTY = (40,)
# The published number of each mode, by the lower tier's state and sizes, and the upper tier's size and state.
_MODES: dict[tuple[str, tuple[int, ...], tuple[int, str] | None], int] = {
    ("loaded", _TWENTIES, (40, "loaded")): 1,
    ("loaded", _FORTY, (40, "loaded")): 2,
    ("loaded", _TWENTIES, (48, "loaded")): 3,
    ("loaded", _FORTY, (48, "loaded")): 4,
    ("loaded", _TWENTIES, (48, "folded")): 5,
    ("loaded", _FORTY, (48, "folded")): 6,
    ("loaded", _TWENTIES, (40, "folded")): 7,
    ("loaded", _FORTY, (40, "folded")): 8,
    ("loaded", _TWENTIES, (40, "empty")): 9,
    ("loaded", _FORTY, (40, "empty")): 10,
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
    """The mode's number, 1 to 20; None for a form that the publication does not list, such as an empty 48 ft unit."""
    if not lower:
        return None
    lower_sizes = tuple(unit.size_ft for unit in lower)
    top = (upper[0].size_ft, upper[0].state) if upper else None
    return _MODES.get((lower[0].state, lower_sizes, top))


class Measures(NamedTuple):
    """What the limits of a loaded well car are checked against."""

    load_g: int
    centre_mm: float  # of gravity, above the rail, with the car's own weight
    clearance_mm: int  # below the sagging wire


def measures(settings: Settings, lower: Sequence[RailUnit], upper: Sequence[RailUnit]) -> Measures:
    """The measures of a well car with these tiers. Each tier's weight acts at half its height."""
    lower_g = sum(unit.gross_g for unit in lower)
    upper_g = sum(unit.gross_g for unit in upper)
    lower_height_mm = max((unit.outer_height_mm for unit in lower), default=0)
    upper_height_mm = sum(unit.outer_height_mm for unit in upper)
    upper_floor_mm = settings.well_car_floor_mm + lower_height_mm + settings.connector_mm

    car_moment = settings.well_car_tare_g * settings.well_car_centre_mm
    lower_moment = lower_g * (settings.well_car_floor_mm + lower_height_mm / 2)
    upper_moment = upper_g * (upper_floor_mm + upper_height_mm / 2)
    total_g = max(settings.well_car_tare_g + lower_g + upper_g, 1)  # every weight may be stated as 0
    return Measures(
        load_g=lower_g + upper_g,
        centre_mm=(car_moment + lower_moment + upper_moment) / total_g,
        clearance_mm=settings.wire_height_mm - settings.wire_sag_mm - upper_floor_mm - upper_height_mm,
    )
