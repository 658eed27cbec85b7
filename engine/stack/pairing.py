"""Which units can share a well car."""

from collections.abc import Sequence

from engine.model.flow import RailUnit
from engine.model.settings import Settings

TopForm = tuple[int, int, str]  # size, height and state


def top_form(unit: RailUnit) -> TopForm:
    return unit.size_ft, unit.outer_height_mm, unit.state


def may_pair(limits: Settings, a: RailUnit, b: RailUnit) -> bool:
    return top_form(a) == top_form(b) and abs(a.gross_g - b.gross_g) <= limits.pair_difference_g


def carries(limits: Settings, base: Sequence[RailUnit], top: RailUnit | None) -> bool:
    """Whether a well car takes this base, one 40 ft unit or a pair, with this top or none."""
    base_g, base_mm, state = sum(unit.gross_g for unit in base), base[0].outer_height_mm, base[0].state
    top_g, top_mm = (top.gross_g, top.outer_height_mm) if top else (0, 0)
    if (
        top
        and state != "loaded"
        and (top.size_ft, top.state) != (40, "empty")
        and (state, top.state) != ("folded", "folded")
    ):
        return False
    roof = limits.well_car_floor_mm + base_mm + limits.connector_mm + top_mm
    # Twice the moments about the highest allowed centre of gravity, which keeps them whole numbers.
    masses = (
        (limits.well_car_tare_g, 2 * limits.well_car_centre_mm),
        (base_g, 2 * limits.well_car_floor_mm + base_mm),
        (top_g, 2 * roof - top_mm),
    )
    return (
        top_g <= min(base_g, limits.well_car_max_g - base_g)
        and roof + limits.wire_sag_mm + limits.wire_clearance_mm <= limits.wire_height_mm
        and sum(grams * (height - 2 * limits.max_centre_mm) for grams, height in masses) <= 0
    )


def rides_flat(limits: Settings, unit: RailUnit) -> bool:
    roof = limits.flat_car_floor_mm + unit.outer_height_mm
    clears_wire = roof + limits.wire_sag_mm + limits.wire_clearance_mm <= limits.wire_height_mm
    return limits.flat_cars and clears_wire and unit.gross_g <= limits.flat_car_max_g


def shares_flat(limits: Settings, unit: RailUnit) -> bool:
    """Whether it takes only half a flat car."""
    return unit.size_ft == 20 and 2 * unit.gross_g <= limits.flat_car_max_g
