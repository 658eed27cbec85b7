"""Where boxes come to rest when they are moved by hand. Whether they may rest there is for the judge to say."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from engine.model.plan import Box, envelope, shifted
from engine.model.scenario import Cargo, Size
from engine.rules.geometry import ACROSS, ALONG, UP, corners, shared_floors_mm2

_MOST_SNAPS = 4  # tried along each axis; every pair of them is a landing to work out while the mouse moves
_SUPPORT_DECIMALS = 1  # a landing that is only a little better carried does not beat a nearer one


class _Corners(NamedTuple):
    """The lowest and the highest corner of some boxes, with a row for each box."""

    low: np.ndarray
    high: np.ndarray


class _Snap(NamedTuple):
    """A shift along one axis, and how far it is from the shift that the planner asked for."""

    shift: int
    distance: float


class _Landing(NamedTuple):
    """A shift after which the boxes are at rest. The smallest is the best."""

    is_above_roof: bool
    lack_of_support: float
    distance: float
    along: int
    across: int
    up: int


def landed(moving: Sequence[Box], others: Sequence[Box], room: Size, x: float, y: float, reach: float = 0) -> list[Box]:
    """The boxes moved by x and y within the walls, and set down. Within `reach` they snap to walls and edges."""
    own = _Corners(*corners(outlines(moving)))
    start = own.low.min(axis=0)
    end = own.high.max(axis=0)
    wanted = (
        _within_walls(x, start[ALONG], end[ALONG], room[ALONG]),
        _within_walls(y, start[ACROSS], end[ACROSS], room[ACROSS]),
    )
    near = _within_floor_area(others, start[:UP] + wanted - reach, end[:UP] + wanted + reach)
    unsnapped = reach + 1  # not to snap counts as farther than any snap

    def snaps(axis: int) -> list[_Snap]:
        edges = np.concatenate([near.low[:, axis], near.high[:, axis], (0, room[axis])])
        shifts = np.unique(np.concatenate([edges - start[axis], edges - end[axis]]))
        distances = abs(shifts - wanted[axis])
        least, most = _shift_limits(start[axis], end[axis], room[axis])
        usable = np.flatnonzero((distances <= reach) & (shifts >= least) & (shifts <= most))
        nearest = usable[np.argsort(distances[usable], kind="stable")][:_MOST_SNAPS]
        found = [_Snap(int(shifts[index]), int(distances[index])) for index in nearest]
        return [*found, _Snap(wanted[axis], unsnapped)]

    landings = []
    for along, across in product(snaps(ALONG), snaps(ACROSS)):
        shift = np.array([along.shift, across.shift, 0])
        up, support = _set_down(_Corners(own.low + shift, own.high + shift), near)
        distance = along.distance + across.distance
        if along.shift == 0 and across.shift == 0:
            distance -= 2 * unsnapped  # what need not move, does not
        is_above_roof = end[UP] + up > room[UP]
        lack_of_support = -round(support, _SUPPORT_DECIMALS)
        landings.append(_Landing(is_above_roof, lack_of_support, distance, along.shift, across.shift, up))
    best = min(landings)
    return [shifted(box, best.along, best.across, best.up) for box in moving]


def _shift_limits(start: int, end: int, room: int) -> tuple[int, int]:
    """The least and the greatest shift between two walls. What is too long for the room stays at the first wall."""
    return -start, max(room - end, -start)


def _within_walls(shift: float, start: int, end: int, room: int) -> int:
    least, most = _shift_limits(start, end, room)
    return int(min(max(round(shift), least), most))


def _within_floor_area(boxes: Sequence[Box], start: np.ndarray, end: np.ndarray) -> _Corners:
    """The boxes that, seen from above, touch the rectangle with these two corners."""
    low, high = corners(boxes)
    touches = ((low[:, :UP] <= end) & (high[:, :UP] >= start)).all(axis=1)
    return _Corners(low[touches], high[touches])


def _set_down(moving: _Corners, fixed: _Corners) -> tuple[int, float]:
    """The upward shift at which the moving boxes rest, and the share of their base that is then carried.

    They climb out of what they cut into, and otherwise fall.
    """
    areas = shared_floors_mm2(*moving, *fixed)
    own, other = np.nonzero(areas)
    # For each pair of a moving and a fixed box in one column, the shifts between which they cut into each other.
    just_under = fixed.low[other, UP] - moving.high[own, UP]
    just_over = fixed.high[other, UP] - moving.low[own, UP]
    bottom = int(moving.low[:, UP].min())
    to_floor = -bottom

    up = max(0, to_floor)
    while True:
        cutting = (just_under < up) & (up < just_over)
        if not cutting.any():
            break
        up = int(just_over[cutting].max())
    up = int(just_over[just_over <= up].max(initial=to_floor))
    if up == to_floor:
        return up, 1.0

    lowest = (moving.high - moving.low)[moving.low[:, UP] == bottom]
    base_mm2 = (lowest[:, ALONG] * lowest[:, ACROSS]).sum()
    carried_mm2 = areas[own, other][just_over == up].sum()
    return up, min(1.0, float(carried_mm2 / base_mm2))


def clear_way(moving: Sequence[Box], others: Sequence[Box], axis: int, step: int) -> int:
    """How much of a step along an axis the boxes can take before they meet another."""
    low, high = corners(outlines(moving))
    fixed_low, fixed_high = corners(others)
    # These have a row for each moving box, and a column for each fixed one.
    overlaps = np.minimum(high[:, None], fixed_high) > np.maximum(low[:, None], fixed_low)
    is_in_line = np.delete(overlaps, axis, axis=2).all(axis=2)
    gaps_ahead = fixed_low[:, axis] - high[:, None, axis]
    gaps_behind = low[:, None, axis] - fixed_high[:, axis]
    gaps = gaps_ahead if step > 0 else gaps_behind
    clear = int(gaps[is_in_line & (gaps >= 0)].min(initial=abs(step)))
    return clear if step > 0 else -clear


def outlines(boxes: Sequence[Box]) -> list[Box]:
    """One box around each whole pallet among these, and then the other pieces."""
    pallets: dict[str, list[Box]] = {box.pallet: [] for box in boxes if box.is_deck}
    single = []
    for box in boxes:
        if box.pallet in pallets:
            pallets[box.pallet].append(box)
        else:
            single.append(box)
    return [envelope(members) for members in pallets.values()] + single


def turned(boxes: Sequence[Box]) -> list[Box]:
    """The boxes after a quarter turn on the floor, about their common middle."""
    outline = envelope(boxes)
    new_x = outline.x + (outline.length - outline.width) // 2
    new_y = outline.y + (outline.width - outline.length) // 2
    result = []
    for box in boxes:
        from_far_side = (outline.y + outline.width) - (box.y + box.width)
        from_front = box.x - outline.x
        result.append(replace(box, x=new_x + from_far_side, y=new_y + from_front, length=box.width, width=box.length))
    return result


def tipped(box: Box, line: Cargo) -> Box:
    """The piece on its next higher side, or else its lowest. Only allowed sides count, if there is another such."""
    stances = line.stances()
    if all(height == box.height for _, _, height in stances):
        stances = replace(line, upright="lwh").stances()
    heights = {height for _, _, height in stances}
    higher = [height for height in heights if height > box.height]
    new_height = min(higher) if higher else min(heights)

    footprints = [(length, width) for length, width, height in stances if height == new_height]
    over_one_edge = [(length, width) for length, width in footprints if length == box.length or width == box.width]
    new_length, new_width = min(over_one_edge) if over_one_edge else min(footprints)
    return replace(box, length=new_length, width=new_width, height=new_height)
