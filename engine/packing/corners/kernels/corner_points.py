"""Places a few unlike pieces one by one, each let down from above at a corner that the others form.

The hold is taken to have no door, so that every piece finds a place. What sticks out is the overflow.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from engine.packing.corners.kernels.records import (
    ANY_STANCE,
    HEIGHT_COSTS,
    NEAR_SIDE,
    TRIAL,
    CornerProblem,
    CornerWorkspace,
    PlacedPiece,
    Step,
)
from engine.packing.kernels.records import HoldRecord, Kind
from engine.packing.kernels.resting import bears_piece, may_carry, needed_area
from engine.runtime.jit import NO, YES, Array, inlined, inner
from engine.runtime.records import Table

_ALONG, _ACROSS = range(2)
_NO_DOOR = 1 << 30  # the length of a hold that has none
# What a millimetre costs a place, against one of distance from the front wall.
_OVERFLOW_COST = 100.0
_LENGTH_COST = 0.3  # of the piece's own length, so that it stands across the hold
_SIDE_COST = 0.01  # of distance from its side wall


@inlined
def _add_start(starts: Array, axis: int, count: int, start: int, most: int) -> int:
    """Adds a coordinate to try, keeping those of an axis sorted and distinct. Returns the new count."""
    if start < 0 or start > most:
        return count
    slot = count
    while slot > 0 and starts[axis, slot - 1] > start:
        slot -= 1
    if slot > 0 and starts[axis, slot - 1] == start:
        return count
    for index in range(count, slot, -1):
        starts[axis, index] = starts[axis, index - 1]
    starts[axis, slot] = start
    return count + 1


@inlined
def _list_starts(
    hold: HoldRecord, placed: Table[PlacedPiece], count: int, length: int, width: int, height: int, starts: Array
) -> tuple[int, int]:
    """Lists the places to try: against the walls, beside a piece, flush on it, or as far over it as support allows.

    Returns how many there are along, and how many across.
    """
    last_y = hold.width - width
    overhang_x = int((1 - hold.support) * length)
    overhang_y = int((1 - hold.support) * width)
    starts[_ALONG, 0] = starts[_ACROSS, 0] = 0
    along = 1
    across = _add_start(starts, _ACROSS, 1, last_y, last_y)
    for index in range(count):
        other = placed[index]
        along = _add_start(starts, _ALONG, along, other.x2, _NO_DOOR)
        across = _add_start(starts, _ACROSS, across, other.y2, last_y)
        across = _add_start(starts, _ACROSS, across, other.y1 - width, last_y)
        if other.z2 + height <= hold.height and other.stackable:
            along = _add_start(starts, _ALONG, along, other.x1, _NO_DOOR)
            along = _add_start(starts, _ALONG, along, other.x1 - overhang_x, _NO_DOOR)
            across = _add_start(starts, _ACROSS, across, other.y1, last_y)
            across = _add_start(starts, _ACROSS, across, other.y2 - width, last_y)
            across = _add_start(starts, _ACROSS, across, other.y1 - overhang_y, last_y)
            across = _add_start(starts, _ACROSS, across, other.y2 - width + overhang_y, last_y)
    return along, across


@inlined
def _highest_top(placed: Table[PlacedPiece], members: int) -> int:
    """Of a set of placed pieces; 0 for the empty set."""
    top = 0
    while members != 0:
        top = max(top, placed[trailing_zeros(members)].z2)
        members &= members - 1
    return top


@inlined
def _is_carried(hold: HoldRecord, placed: Table[PlacedPiece], beneath: int, new: PlacedPiece) -> bool:
    """Whether the new piece keeps the basic rules on the set of pieces beneath it. `_is_borne` has the others."""
    carried_area = 0
    while beneath != 0:
        other = placed[trailing_zeros(beneath)]
        beneath &= beneath - 1
        if other.stop > new.stop:
            return False
        if other.z2 == new.z1:
            if not may_carry(other, new):
                return False
            along = min(new.x2, other.x2) - max(new.x1, other.x1)
            across = min(new.y2, other.y2) - max(new.y1, other.y1)
            carried_area += along * across
    return new.z1 == 0 or carried_area >= needed_area(hold.support, new.x2 - new.x1, new.y2 - new.y1)


@inlined
def _is_in_sequence(placed: Table[PlacedPiece], in_line: int, new: PlacedPiece) -> bool:
    """Whether, of the new piece and each in its lane and at its level, the later stop's is nearer the door."""
    while in_line != 0:
        other = placed[trailing_zeros(in_line)]
        in_line &= in_line - 1
        is_level = other.z1 < new.z2 and new.z1 < other.z2
        if is_level and (other.stop - new.stop) * (other.x1 - new.x1) < 0:
            return False
    return True


@inlined
def _is_borne(hold: HoldRecord, work: CornerWorkspace, kind: Kind, piece: PlacedPiece, keep: bool) -> bool:
    x1, y1, z1 = piece.x1, piece.y1, piece.z1
    return bears_piece(hold, work.supports, kind, x1, y1, z1, piece.x2, piece.y2, piece.z2, work.all_surfaces, keep)


@inlined
def _try_stance(
    hold: HoldRecord,
    work: CornerWorkspace,
    placed: Table[PlacedPiece],
    count: int,
    kind: Kind,
    step: Step,
    length: int,
    width: int,
    height: int,
    least_cost: float,
) -> float:
    """Moves placed[count] to any place for this stance that costs less than `least_cost`, and returns the least."""
    starts_along, starts_across = _list_starts(hold, placed, count, length, width, height, work.starts)
    for number in range(starts_across):
        y = work.starts[_ACROSS, number]
        in_lane = 0
        for index in range(count):
            in_lane |= int((placed[index].y1 < y + width) & (y < placed[index].y2)) << index
        work.in_lane[number] = in_lane

    height_cost = HEIGHT_COSTS[step.height_cost]
    new = placed[count + 1]
    new.stop = step.stop
    new.fragile = kind.fragile
    new.stackable = kind.stackable
    for number_along in range(starts_along):
        x = work.starts[_ALONG, number_along]
        cost_along = x + _LENGTH_COST * length + _OVERFLOW_COST * max(0, x + length - hold.length)
        if cost_along + min(0.0, height_cost * (hold.height - height)) >= least_cost:
            break
        abreast = 0
        for index in range(count):
            abreast |= int((placed[index].x1 < x + length) & (x < placed[index].x2)) << index
        for number in range(starts_across):
            y = work.starts[_ACROSS, number]
            beneath = abreast & work.in_lane[number]
            z = _highest_top(placed, beneath)
            from_side = y if step.side == NEAR_SIDE else hold.width - width - y
            cost = cost_along + height_cost * z + _SIDE_COST * from_side
            if cost >= least_cost or z + height > hold.height:
                continue
            new.x1, new.y1, new.z1 = x, y, z
            new.x2, new.y2, new.z2 = x + length, y + width, z + height
            if (
                _is_carried(hold, placed, beneath, new)
                and _is_in_sequence(placed, work.in_lane[number] & ~abreast, new)
                and (not hold.limits_loads or _is_borne(hold, work, kind, new, NO))
            ):
                placed[count] = new
                least_cost = cost
    return least_cost


@inlined
def _place_one(
    hold: HoldRecord, problem: CornerProblem, work: CornerWorkspace, placed: Table[PlacedPiece], count: int, step: Step
) -> bool:
    """Puts a step's piece in placed[count], in its own stance or else the next that fits. False if it has no place."""
    kind = problem.kinds[step.kind]
    stance_count = problem.stance_counts[step.kind]
    least_cost = np.inf
    for number in range(stance_count):
        stance = (number + max(step.stance, 0)) % stance_count
        length = problem.stances[step.kind, stance, 0]
        width = problem.stances[step.kind, stance, 1]
        height = problem.stances[step.kind, stance, 2]
        if length <= hold.length and width <= hold.width and height <= hold.height:
            least_cost = _try_stance(hold, work, placed, count, kind, step, length, width, height, least_cost)
            if step.stance != ANY_STANCE:
                break
    return least_cost < np.inf


@inlined
def _overflow(hold: HoldRecord, piece: PlacedPiece) -> float:
    """The share of the hold's volume that this piece has beyond the door."""
    share_along = max(0, piece.x2 - hold.length) / hold.length
    return share_along * (piece.y2 - piece.y1) * (piece.z2 - piece.z1) / (hold.width * hold.height)


@inner
def place_from(hold: HoldRecord, problem: CornerProblem, work: CornerWorkspace, first: int, limit: float) -> float:
    """Places the trial's pieces from position `first` on. Returns the overflow, or infinity once it passes `limit`."""
    steps = work.steps[TRIAL, :]
    placed = work.placed[TRIAL, :]
    work.supports.counts.surfaces = 0
    work.supports.counts.links = 0
    if hold.limits_loads:
        for position in range(first):
            _is_borne(hold, work, problem.kinds[steps[position].kind], placed[position], YES)

    overflow = placed[first - 1].overflow if first > 0 else 0.0
    for position in range(first, work.state.count):
        if not _place_one(hold, problem, work, placed, position, steps[position]):
            return np.inf
        overflow += _overflow(hold, placed[position])
        if overflow > limit:
            return np.inf
        placed[position].overflow = overflow
        if hold.limits_loads:
            _is_borne(hold, work, problem.kinds[steps[position].kind], placed[position], YES)
    return overflow
