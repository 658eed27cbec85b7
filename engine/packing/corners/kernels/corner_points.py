"""Places a few unlike pieces one by one, each let down from above at a corner that the others form.

The hold is taken to have no door, so that every piece finds a place; what sticks out is the overflow.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from engine.packing.kernels.records import Corners
from engine.packing.kernels.resting import pass_down, rest
from engine.runtime.jit import NO, YES, Array, Record, inlined, inner

MOST_PIECES = 48  # sets of placed pieces are bits in one word
LIFTS = (0.02, 2.5, -0.6, -2.5)  # what a millimetre of height costs a piece, against one towards the door
_OVERFLOW_COST = 100.0


@inlined
def _add_start(starts: Array, axis: int, count: int, start: int, most: int) -> int:
    """Keeps the candidates along an axis sorted and distinct."""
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
def _list_starts(hold: Record, spots: Array, placed: int, stance: Record, starts: Array) -> tuple[int, int]:
    """Against the walls, beside a piece, flush on it, or reaching over it as far as the support allows."""
    length, width, room, far = stance.length, stance.width, hold.width - stance.width, 1 << 30
    over_x, over_y = int((1 - hold.support) * length), int((1 - hold.support) * width)
    starts[0, 0] = starts[1, 0] = 0
    along, across = 1, _add_start(starts, 1, 1, room, room)
    for index in range(placed):
        other = spots[index]
        along = _add_start(starts, 0, along, other.x2, far)
        across = _add_start(starts, 1, across, other.y2, room)
        across = _add_start(starts, 1, across, other.y1 - width, room)
        if other.z2 + stance.height <= hold.height and other.stackable:
            along = _add_start(starts, 0, along, other.x1, far)
            along = _add_start(starts, 0, along, other.x1 - over_x, far)
            across = _add_start(starts, 1, across, other.y1, room)
            across = _add_start(starts, 1, across, other.y2 - width, room)
            across = _add_start(starts, 1, across, other.y1 - over_y, room)
            across = _add_start(starts, 1, across, other.y2 - width + over_y, room)
    return along, across


@inlined
def _is_carried(hold: Record, spots: Array, beneath: int, new: Record) -> bool:
    resting = 0
    while beneath != 0:
        other = spots[trailing_zeros(beneath)]
        beneath &= beneath - 1
        if other.stop > new.stop:
            return False
        if other.z2 == new.z1:
            if not other.stackable or (other.fragile and not new.fragile):
                return False
            resting += (min(new.x2, other.x2) - max(new.x1, other.x1)) * (min(new.y2, other.y2) - max(new.y1, other.y1))
    return new.z1 == 0 or resting >= hold.support * (new.x2 - new.x1) * (new.y2 - new.y1) - 1e-7


@inlined
def _is_in_sequence(spots: Array, in_line: int, new: Record) -> bool:
    while in_line != 0:
        other = spots[trailing_zeros(in_line)]
        in_line &= in_line - 1
        if other.z1 < new.z2 and new.z1 < other.z2 and (other.stop - new.stop) * (other.x1 - new.x1) < 0:
            return False
    return True


@inner
def weigh(work: Corners, piece: Record, spot: Record, keep: bool) -> bool:
    """Whether the pieces beneath a spot bear this one. With `keep` its weight stays on them."""
    tally, top = work.tally, work.surfaces[work.tally.surfaces]
    surfaces, links = tally.surfaces, tally.links
    top.x1, top.y1, top.x2, top.y2, top.z, top.link_count = spot.x1, spot.y1, spot.x2, spot.y2, spot.z1, 0
    sound = spot.z1 == 0 or rest(tally, work.surfaces, work.links, work.under, surfaces, surfaces, piece, 0.0)
    top.z, top.pending, top.spare = spot.z2, piece.weight, piece.max_top + piece.weight
    top.fragile, top.stackable = piece.fragile, piece.stackable
    sound = sound and pass_down(surfaces + 1, work.surfaces, work.links, keep)
    tally.surfaces, tally.links = (surfaces + 1, tally.links) if keep else (surfaces, links)
    return sound


@inlined
def _try_stance(
    hold: Record, work: Corners, spots: Array, placed: int, piece: Record, stance: Record, wish: Record, best: float
) -> float:
    """Moves spots[placed] to any place for this stance that costs less than `best`, and returns the least cost."""
    along, across = _list_starts(hold, spots, placed, stance, work.starts)
    for number in range(across):
        y, bits = work.starts[1, number], 0
        for index in range(placed):
            bits |= int((spots[index].y1 < y + stance.width) & (y < spots[index].y2)) << index
        work.crossing[number] = bits
    lift, new = LIFTS[wish.lift], spots[placed + 1]
    new.stop, new.fragile, new.stackable = wish.stop, piece.fragile, piece.stackable
    for step in range(along):
        x = work.starts[0, step]
        least = x + 0.3 * stance.length + _OVERFLOW_COST * max(0, x + stance.length - hold.length)
        if least + min(0.0, lift * (hold.height - stance.height)) >= best:
            break
        level = 0
        for index in range(placed):
            level |= int((spots[index].x1 < x + stance.length) & (x < spots[index].x2)) << index
        for number in range(across):
            y, beneath, z = work.starts[1, number], level & work.crossing[number], 0
            bits = beneath
            while bits != 0:
                z = max(z, spots[trailing_zeros(bits)].z2)
                bits &= bits - 1
            cost = least + lift * z + 0.01 * (y if wish.side == 0 else hold.width - stance.width - y)
            if cost >= best or z + stance.height > hold.height:
                continue
            new.x1, new.y1, new.z1 = x, y, z
            new.x2, new.y2, new.z2 = x + stance.length, y + stance.width, z + stance.height
            if (
                _is_carried(hold, spots, beneath, new)
                and _is_in_sequence(spots, work.crossing[number] & ~level, new)
                and (not hold.limits_loads or weigh(work, piece, new, NO))
            ):
                spots[placed], best = new, cost
    return best


@inner
def place_from(hold: Record, pieces: Array, stances: Array, work: Corners, first: int, limit: float) -> float:
    """Places the trial's pieces from position `first` on. Returns the overflow, or infinity once it passes `limit`."""
    wishes, spots = work.wishes[1], work.spots[1]
    work.tally.surfaces = work.tally.links = 0
    for placed in range(first if hold.limits_loads else 0):
        weigh(work, pieces[wishes[placed].piece], spots[placed], YES)
    overflow = spots[first - 1].overflow if first > 0 else 0.0
    for placed in range(first, work.state.count):
        wish, best = wishes[placed], np.inf
        piece = pieces[wish.piece]
        for number in range(piece.stance_count):
            stance = stances[piece.first_stance + (number + max(wish.stance, 0)) % piece.stance_count]
            if stance.length <= hold.length and stance.width <= hold.width and stance.height <= hold.height:
                best = _try_stance(hold, work, spots, placed, piece, stance, wish, best)
                if wish.stance >= 0:
                    break
        spot = spots[placed]
        overflow += (
            max(0, spot.x2 - hold.length)
            / hold.length
            * (spot.y2 - spot.y1)
            * (spot.z2 - spot.z1)
            / (hold.width * hold.height)
        )
        if best == np.inf or overflow > limit:
            return np.inf
        spot.overflow = overflow
        if hold.limits_loads:
            weigh(work, piece, spot, YES)
    return overflow
