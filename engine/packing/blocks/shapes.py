"""Describes each item in each of its stances as a shape for the block placer."""

from collections.abc import Sequence

from engine.model.loads.handling import BEAM_HEIGHT_MM
from engine.model.scenario import Size
from engine.packing.blocks.kernels.records import SOLID_TOP, Shape, SpotRecord
from engine.packing.problem import BearingSpot, Hold, Item, Profile, Rectangle
from engine.runtime.records import Table

_SHAPE_FIELDS = """
    kind length width height base_x1 base_y1 base_x2 base_y2 centre_x centre_y
    first_spot spot_count carries turned floor_only bed_end bed_height
"""


def usable_stances(hold: Hold, item: Item) -> dict[int, Size]:
    """By their positions among the item's stances."""
    if item.at:
        return {0: item.stances[0]}
    return {number: stance for number, stance in enumerate(item.stances) if hold.admits(item, stance)}


def shapes_and_spots(hold: Hold, items: Sequence[Item]) -> tuple[Table[Shape], Table[SpotRecord]]:
    shapes: list[tuple] = []
    spots: list[BearingSpot] = []
    for kind, item in enumerate(items):
        for number, stance in usable_stances(hold, item).items():
            profile = item.profile
            is_turned = profile is not None and number > 0
            if profile and is_turned:
                profile = profile.turned()
            length, _, _ = stance
            bed_end = 0 if item.at else hold.bed_end(item, length)
            if bed_end:
                shapes.append((kind, *_on_bedding(stance, profile, bed_end), is_turned, True, bed_end, BEAM_HEIGHT_MM))
            elif profile:
                carries = any(spot.stackable for spot in profile.spots)
                top = (len(spots), len(profile.spots), carries)
                # A double stack is put in part by part. Only on the floor is each part sure to be within reach.
                floor_only = item.is_double_stack and hold.reach is not None and not item.at
                shapes.append((kind, *stance, *profile.base, *profile.centre, *top, is_turned, floor_only, 0, 0))
                spots += profile.spots
            else:
                length, width, _ = stance
                outline = (*stance, 0, 0, length, width, length / 2, width / 2)
                shapes.append((kind, *outline, 0, SOLID_TOP, item.stackable, False, False, 0, 0))
    spot_rows = [(*spot.outline, spot.max_top_g, spot.fragile, spot.stackable) for spot in spots]
    spot_table = SpotRecord.from_rows("x1 y1 x2 y2 max_top fragile stackable", spot_rows)
    return Shape.from_rows(_SHAPE_FIELDS, shapes), spot_table


def _on_bedding(stance: Size, profile: Profile | None, bed_end: int) -> tuple:
    """The size, base, centre and top of a piece together with its beams. Nothing goes on top."""
    length, width, height = stance
    centre_x, centre_y = profile.centre if profile else (length / 2, width / 2)
    size = (length + 2 * bed_end, width, height + BEAM_HEIGHT_MM)
    base = Rectangle(0, 0, length + 2 * bed_end, width)
    no_spots = (0, 0, False)
    return *size, *base, centre_x + bed_end, centre_y, *no_spots
