"""Where boxes come to rest when they are moved by hand. Whether they may rest there is for the judge to say."""

import math
from collections.abc import Collection, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from engine.edits.consistency import Refusal
from engine.edits.loads.nesting import nests
from engine.model.plan import Box, envelope, shifted
from engine.model.scenario import Cargo, Size
from engine.rules.loads.geometry import ACROSS, ALONG, UP, corners, footprints_are_clear, shared_floors_mm2
from engine.text.language import tr

_MOST_SNAPS = 4  # tried along each axis; every pair of them is a landing to work out while the mouse moves
_SUPPORT_DECIMALS = 1  # a landing that is only a little better carried does not beat a nearer one


class _Group(NamedTuple):
    """Some boxes, and the lowest and the highest corner of each, with a row for each box."""

    boxes: Sequence[Box]
    low: np.ndarray
    high: np.ndarray


class _Snap(NamedTuple):
    """A shift along one axis, and how far it is from the shift that the planner asked for."""

    shift: int
    distance: float


class _Shift(NamedTuple):
    """A shift along the floor, and how far it is from the shift that the planner asked for."""

    along: int
    across: int
    distance: float


class _Landing(NamedTuple):
    """A shift after which the boxes are at rest. The smallest is the best."""

    is_above_roof: bool
    lack_of_support: float
    distance: float
    along: int
    across: int
    up: int


def landed(
    moving: Sequence[Box],
    others: Sequence[Box],
    room: Size,
    x: float,
    y: float,
    reach: float = 0,
    drums: Collection[str] = (),
) -> list[Box]:
    """The boxes moved by x and y within the walls, and set down. Within `reach` they snap to walls and edges.

    `drums` names the cargo lines that are round. A single drum also snaps into the nests among other drums.
    """
    units = outlines(moving)
    own = _Group(units, *corners(units))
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

    shifts = []
    for along, across in product(snaps(ALONG), snaps(ACROSS)):
        shifts.append(_Shift(along.shift, across.shift, along.distance + across.distance))
    if len(units) == 1 and units[0].cargo in drums:
        held = shifted(units[0], *wanted)
        for nest in nests(held, [box for box in near.boxes if box.cargo in drums], room, reach):
            distance = math.dist((nest.x, nest.y), (held.x, held.y))
            if not nest.is_wedged:
                distance += unsnapped
            shifts.append(_Shift(nest.x - units[0].x, nest.y - units[0].y, distance))

    landings = []
    for shift in shifts:
        up, support = _set_down(own, shift, near, drums)
        distance = shift.distance
        if shift.along == 0 and shift.across == 0:
            distance -= 2 * unsnapped  # what need not move, does not
        is_above_roof = end[UP] + up > room[UP]
        lack_of_support = -round(support, _SUPPORT_DECIMALS)
        landings.append(_Landing(is_above_roof, lack_of_support, distance, shift.along, shift.across, up))
    best = min(landings)
    return [shifted(box, best.along, best.across, best.up) for box in moving]


def _shift_limits(start: int, end: int, room: int) -> tuple[int, int]:
    """The least and the greatest shift between two walls. What is too long for the room stays at the first wall."""
    return -start, max(room - end, -start)


def _within_walls(shift: float, start: int, end: int, room: int) -> int:
    least, most = _shift_limits(start, end, room)
    return int(min(max(round(shift), least), most))


def _within_floor_area(boxes: Sequence[Box], start: np.ndarray, end: np.ndarray) -> _Group:
    """The boxes that, seen from above, touch the rectangle with these two corners."""
    low, high = corners(boxes)
    touches = ((low[:, :UP] <= end) & (high[:, :UP] >= start)).all(axis=1)
    return _Group([boxes[index] for index in np.flatnonzero(touches).tolist()], low[touches], high[touches])


def _set_down(moving: _Group, shift: _Shift, fixed: _Group, drums: Collection[str]) -> tuple[int, float]:
    """The upward shift at which the moving boxes rest, and the share of their base that is then carried.

    They climb out of what they cut into, and otherwise fall. They pass the empty corners of a drum's box.
    """
    offset = (shift.along, shift.across, 0)
    areas = shared_floors_mm2(moving.low + offset, moving.high + offset, fixed.low, fixed.high)
    own, other = np.nonzero(areas)
    # For each pair of a moving and a fixed box in one column, the shifts between which they cut into each other.
    just_under = fixed.low[other, UP] - moving.high[own, UP]
    just_over = fixed.high[other, UP] - moving.low[own, UP]
    meets = np.ones(len(own), bool)
    if drums:
        for pair, (mover, neighbour) in enumerate(zip(own.tolist(), other.tolist(), strict=True)):
            meets[pair] = not _are_clear(shifted(moving.boxes[mover], *offset), fixed.boxes[neighbour], drums)
    bottom = int(moving.low[:, UP].min())
    to_floor = -bottom

    up = max(0, to_floor)
    while True:
        cutting = meets & (just_under < up) & (up < just_over)
        if not cutting.any():
            break
        up = int(just_over[cutting].max())
    up = int(just_over[meets & (just_over <= up)].max(initial=to_floor))
    if up == to_floor:
        return up, 1.0

    lowest = (moving.high - moving.low)[moving.low[:, UP] == bottom]
    base_mm2 = (lowest[:, ALONG] * lowest[:, ACROSS]).sum()
    carried_mm2 = areas[own, other][just_over == up].sum()
    return up, min(1.0, float(carried_mm2 / base_mm2))


def _are_clear(a: Box, b: Box, drums: Collection[str]) -> bool:
    return footprints_are_clear(a, a.cargo in drums, b, b.cargo in drums)


def clear_way(moving: Sequence[Box], others: Sequence[Box], axis: int, step: int, drums: Collection[str] = ()) -> int:
    """How much of a step along an axis the boxes can take before they meet another."""
    units = outlines(moving)
    low, high = corners(units)
    fixed_low, fixed_high = corners(others)
    # These have a row for each moving box, and a column for each fixed one.
    overlaps = np.minimum(high[:, None], fixed_high) > np.maximum(low[:, None], fixed_low)
    is_in_line = np.delete(overlaps, axis, axis=2).all(axis=2)
    gaps_ahead = fixed_low[:, axis] - high[:, None, axis]
    gaps_behind = low[:, None, axis] - fixed_high[:, axis]
    gaps = gaps_ahead if step > 0 else gaps_behind
    is_in_its_path = is_in_line & (gaps < abs(step)) & ((gaps >= 0) | overlaps[..., axis])

    clear = abs(step)
    sign = 1 if step > 0 else -1
    for mover, other in np.argwhere(is_in_its_path):
        if units[mover].cargo in drums or others[other].cargo in drums:
            clear = _way_past_a_drum(units[mover], others[other], axis, sign * clear, drums)
        elif gaps[mover, other] >= 0:
            clear = min(clear, int(gaps[mover, other]))
    return sign * clear


def _way_past_a_drum(mover: Box, other: Box, axis: int, step: int, drums: Collection[str]) -> int:
    """How many millimetres of the step the mover can take, where either is round. What it cuts already is ignored."""
    if not _are_clear(mover, other, drums):
        return abs(step)
    sign = 1 if step > 0 else -1
    for taken in range(abs(step)):
        mover = shifted(mover, x=sign) if axis == ALONG else shifted(mover, y=sign)
        if not _are_clear(mover, other, drums):
            return taken
    return abs(step)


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
    if line.is_drum and (box.length, box.width, box.height) in stances:
        raise Refusal(tr("{} is a drum, and must stand upright", line.id))
    if all(height == box.height for _, _, height in stances):
        stances = replace(line, upright="lwh").stances()
    heights = {height for _, _, height in stances}
    higher = [height for height in heights if height > box.height]
    new_height = min(higher) if higher else min(heights)

    footprints = [(length, width) for length, width, height in stances if height == new_height]
    over_one_edge = [(length, width) for length, width in footprints if length == box.length or width == box.width]
    new_length, new_width = min(over_one_edge) if over_one_edge else min(footprints)
    return replace(box, length=new_length, width=new_width, height=new_height)
