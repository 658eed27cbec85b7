"""What the crew and the journey ask of a load: the figures that follow from the settings."""

import math
from functools import cache
from typing import NamedTuple, TypeVar

from engine.model.scenario import Cargo
from engine.model.settings import BY_JOURNEY, ByJourney, Settings

Value = TypeVar("Value")

BY_HAND_G = 50_000  # a heavier piece is lifted by a forklift, as every pallet is
BEAM_HEIGHT_MM = 150  # of bedding beams: a usual square timber
GRIP_MM = 100  # two faces hold each other only where they share this much both ways, or the whole of a smaller side
METRE_MM = 1000  # the stretch of floor for which a line load is stated


class Accelerations(NamedTuple):
    """What a load must withstand, as multiples of gravity."""

    along: float
    across: float


# After the IMO/ILO/UNECE CTU Code. Either end of a container may lead, so the road's forward figure holds both ways.
ACCELERATIONS = {
    "none": Accelerations(0.0, 0.0),
    "road": Accelerations(0.8, 0.5),
    "rail": Accelerations(0.5, 0.5),
    "sea": Accelerations(0.4, 0.8),
}


class Handling(NamedTuple):
    """The rules in force. None is no limit."""

    lift_clearance_mm: int  # free height over a lifted unit, under the roof and in the door
    reach_mm: int | None  # how far something lower may stand out towards the door when a unit is loaded
    max_void_mm: int | None  # how far a unit may slide, to and fro together
    assumed_top_g_per_m2: int | None  # what a piece without a stated top load bears
    accelerations: Accelerations


_WITHOUT_A_JOURNEY = Handling(0, None, None, None, ACCELERATIONS["none"])
_FOR_ANY_JOURNEY = Handling(80, 1200, 150, 1_000_000, ACCELERATIONS["none"])  # docs/rules.md gives their sources


@cache
def handling(settings: Settings) -> Handling:
    """The journey's figures, except where a setting names its own."""
    usual = _WITHOUT_A_JOURNEY if settings.journey == "none" else _FOR_ANY_JOURNEY
    return Handling(
        _chosen(settings.lift_clearance_mm, usual.lift_clearance_mm),
        _chosen(settings.reach_mm, usual.reach_mm),
        _chosen(settings.max_void_mm, usual.max_void_mm),
        _chosen(settings.assumed_top_g_per_m2, usual.assumed_top_g_per_m2),
        ACCELERATIONS[settings.journey],
    )


def _chosen(setting: Value | ByJourney, usual: Value) -> Value:
    return usual if setting == BY_JOURNEY else setting


def top_load_g(settings: Settings, line: Cargo) -> int | None:
    """What one piece bears: as stated, or else as assumed from its footprint. None is no limit."""
    if line.max_top_g is not None:
        return line.max_top_g
    strength = handling(settings).assumed_top_g_per_m2
    if strength is None:
        return None
    return strength * line.length_mm * line.width_mm // METRE_MM**2


def has_assumed_top_load(settings: Settings, line: Cargo) -> bool:
    return line.max_top_g is None and line.stackable and handling(settings).assumed_top_g_per_m2 is not None


def bed_length_mm(weight_g: int, length_mm: int, floor_g_per_m: int | None) -> int:
    """The length of floor over which a unit's weight must be spread. If it exceeds the unit's own, that takes beams.

    The optimiser keeps so much floor free, evenly before and behind such a unit.
    """
    if floor_g_per_m is None:
        return length_mm
    return max(length_mm, math.ceil(weight_g * METRE_MM / floor_g_per_m))
