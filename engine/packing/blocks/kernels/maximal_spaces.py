"""Keeps the maximal empty spaces of a hold. Where support is asked for, spaces open only over flat tops."""

from engine.packing.blocks.kernels.records import PartialLoad, PlacedBlock, Scratch, Space, StyleRecord
from engine.packing.kernels.records import HoldRecord
from engine.runtime.jit import ZERO, inlined, inner
from engine.runtime.records import Table

_FRONT, _DOOR, _NEAR_SIDE, _FAR_SIDE, _BELOW, _ABOVE = range(6)  # the sides of a block
_SIZE_TIE_BREAK = 0.5  # less than a millimetre, so that size decides only between equally near spaces
_DROPPED = -1  # in place of the height of a space that another covers


@inlined
def _intersects(a: Space, b: PlacedBlock) -> bool:
    return (a.x1 < b.x2) & (b.x1 < a.x2) & (a.y1 < b.y2) & (b.y1 < a.y2) & (a.z1 < b.z2) & (b.z1 < a.z2)


@inlined
def _seat_covers(a: Space, b: Space) -> bool:
    return (a.seat_x1 <= b.seat_x1) & (a.seat_y1 <= b.seat_y1) & (a.seat_x2 >= b.seat_x2) & (a.seat_y2 >= b.seat_y2)


@inlined
def _covers(a: Space, b: Space) -> bool:
    is_around = (a.x1 <= b.x1) & (a.y1 <= b.y1) & (a.z1 <= b.z1) & (a.x2 >= b.x2) & (a.y2 >= b.y2) & (a.z2 >= b.z2)
    return is_around and _seat_covers(a, b)


@inlined
def starts_at_door(hold: HoldRecord, style: StyleRecord, space: Space) -> bool:
    """Whether the space is filled from its end that is nearer the door."""
    return style.from_door and hold.length - space.seat_x2 < space.seat_x1


@inlined
def starts_at_far_side(hold: HoldRecord, style: StyleRecord, space: Space) -> bool:
    return style.from_both_sides and hold.width - space.seat_y2 < space.seat_y1


@inlined
def starts_at_roof(hold: HoldRecord, style: StyleRecord, space: Space) -> bool:
    return hold.floating and style.from_door and hold.height - space.z2 < space.z1


@inner
def measure_distance(hold: HoldRecord, style: StyleRecord, space: Space) -> None:
    """Sets a space's distance from the nearest corner of the hold. Among equals, the larger space comes first."""
    x = hold.length - space.seat_x2 if starts_at_door(hold, style, space) else space.seat_x1
    y = hold.width - space.seat_y2 if starts_at_far_side(hold, style, space) else space.seat_y1
    z = hold.height - space.z2 if starts_at_roof(hold, style, space) else space.z1
    volume = (space.x2 - space.x1) * (space.y2 - space.y1) * (space.z2 - space.z1)
    share_of_hold = volume / (hold.length * hold.width * hold.height)
    space.distance = style.weight_x * x + style.weight_y * y + style.weight_z * z - _SIZE_TIE_BREAK * share_of_hold


@inlined
def _is_wide_seat(hold: HoldRecord, length: int, width: int) -> bool:
    """Whether a seat might help to carry the smallest piece."""
    return min(length, width) > hold.support * hold.least_side / 2


@inlined
def _clip_seat(space: Space) -> None:
    space.seat_x1 = max(space.seat_x1, space.x1)
    space.seat_x2 = min(space.seat_x2, space.x2)
    space.seat_y1 = max(space.seat_y1, space.y1)
    space.seat_y2 = min(space.seat_y2, space.y2)


@inlined
def _is_useful(hold: HoldRecord, space: Space) -> bool:
    """Whether any piece might still fit."""
    return (
        min(space.x2 - space.x1, space.y2 - space.y1) >= hold.least_side
        and space.z2 - space.z1 >= hold.least_height
        and _is_wide_seat(hold, space.seat_x2 - space.seat_x1, space.seat_y2 - space.seat_y1)
    )


@inner
def _add_remnants(hold: HoldRecord, space: Space, block: PlacedBlock, remnants: Table[Space], count: int) -> int:
    """Appends what is left of a space on each side of a block, and returns the new count."""
    last_side = _ABOVE if hold.floating else _BELOW  # with support, `open_above` finds the room over it
    for side in range(last_side + 1):
        if count == len(remnants):
            break
        remnants[count] = space
        remnant = remnants[count]
        if side == _FRONT:
            remnant.x2 = block.x1
        elif side == _DOOR:
            remnant.x1 = block.x2
        elif side == _NEAR_SIDE:
            remnant.y2 = block.y1
        elif side == _FAR_SIDE:
            remnant.y1 = block.y2
        elif side == _BELOW:
            remnant.z2 = block.z1
        else:
            remnant.z1 = block.z2
        _clip_seat(remnant)
        if _is_useful(hold, remnant):
            count += 1
    return count


@inner
def cut_out(
    hold: HoldRecord,
    style: StyleRecord,
    block: PlacedBlock,
    spaces: Table[Space],
    start: int,
    end: int,
    remnants: Table[Space],
) -> int:
    """Takes a block out of spaces[start:end], and returns the new end."""
    found = ZERO
    index = start
    while index < end:
        if _intersects(spaces[index], block):
            found = _add_remnants(hold, spaces[index], block, remnants, found)
            end -= 1
            spaces[index] = spaces[end]
        else:
            index += 1

    for index in range(found):
        remnant = remnants[index]
        is_covered = False
        for other in range(index + 1, found):
            is_covered = is_covered or _covers(remnants[other], remnant)
        other = end - 1
        while other >= start and not is_covered:
            is_covered = _covers(spaces[other], remnant)
            other -= 1
        if not is_covered and end < len(spaces):
            measure_distance(hold, style, remnant)
            spaces[end] = remnant
            end += 1
    return end


@inner
def _add_seat(hold: HoldRecord, seats: Table[Space], count: int, x1: int, y1: int, x2: int, y2: int) -> int:
    """Appends a seat unless it is narrow or covered, and returns the new count."""
    if count == len(seats) or not _is_wide_seat(hold, x2 - x1, y2 - y1):
        return count
    seat = seats[count]
    seat.seat_x1, seat.seat_y1, seat.seat_x2, seat.seat_y2 = x1, y1, x2, y2
    for other in range(count):
        if _seat_covers(seats[other], seat):
            return count
    return count + 1


@inner
def _add_spans(
    hold: HoldRecord, gap: int, seats: Table[Space], count: int, index: int, x1: int, y1: int, x2: int, y2: int
) -> int:
    """Appends the rectangles that span both seats[index] and a level rectangle at most `gap` away from it."""
    seat = seats[index]
    inner_x1, inner_x2 = max(seat.seat_x1, x1), min(seat.seat_x2, x2)
    inner_y1, inner_y2 = max(seat.seat_y1, y1), min(seat.seat_y2, y2)
    if inner_x1 - inner_x2 > gap or inner_y1 - inner_y2 > gap:
        return count
    count = _add_seat(hold, seats, count, min(seat.seat_x1, x1), inner_y1, max(seat.seat_x2, x2), inner_y2)
    return _add_seat(hold, seats, count, inner_x1, min(seat.seat_y1, y1), inner_x2, max(seat.seat_y2, y2))


@inlined
def shadow(block: PlacedBlock, room: Table[PlacedBlock]) -> PlacedBlock:
    """A block with all that is behind and beneath it, where nothing of a later stop may go. It is kept in room[0]."""
    room[0] = block
    room[0].x1 = 0
    room[0].z1 = 0
    return room[0]


@inlined
def _level_seats(hold: HoldRecord, style: StyleRecord, load: PartialLoad, seats: Table[Space], new: PlacedBlock) -> int:
    """Lists the rectangles that a new block's top forms, alone and with its level neighbours. Returns how many."""
    count = _add_seat(hold, seats, ZERO, new.x1, new.y1, new.top_x2, new.top_y2)
    gap = style.overhang
    index = ZERO
    while index < count:
        for number in range(load.tally.placed):
            other = load.placed[number]
            if other.z2 == new.z2 and other.top_x2 > other.x1:
                count = _add_spans(hold, gap, seats, count, index, other.x1, other.y1, other.top_x2, other.top_y2)
        for number in range(load.tally.spaces):
            space = load.spaces[number]
            if space.z1 == new.z2:
                x1, y1, x2, y2 = space.seat_x1, space.seat_y1, space.seat_x2, space.seat_y2
                count = _add_spans(hold, gap, seats, count, index, x1, y1, x2, y2)
        index += 1
    return count


@inner
def _drop_covered(spaces: Table[Space], start: int, end: int) -> int:
    """Drops each space that another covers, and returns the new end. Those before `start` do not cover each other."""
    for index in range(start, end):
        for other in range(index):
            if spaces[other].z1 == spaces[index].z1:
                if _covers(spaces[other], spaces[index]):
                    spaces[index].z1 = _DROPPED
                    break
                if _covers(spaces[index], spaces[other]):
                    spaces[other].z1 = _DROPPED
    kept = 0
    for index in range(end):
        if spaces[index].z1 != _DROPPED:
            spaces[kept] = spaces[index]
            kept += 1
    return kept


@inlined
def open_above(hold: HoldRecord, style: StyleRecord, load: PartialLoad, scratch: Scratch, new: PlacedBlock) -> None:
    """Adds the spaces over a block that has just been placed."""
    if hold.height - new.z2 < hold.least_height:
        return
    start = end = load.tally.spaces
    seat_count = _level_seats(hold, style, load, scratch.seats, new)
    for index in range(seat_count):
        space = scratch.seats[index]
        is_covered = False
        for other in range(index + 1, seat_count):
            is_covered = is_covered or _seat_covers(scratch.seats[other], space)
        space.x1 = max(space.seat_x1 - style.overhang, 0)
        space.x2 = min(space.seat_x2 + style.overhang, hold.length)
        space.y1 = max(space.seat_y1 - style.overhang, 0)
        space.y2 = min(space.seat_y2 + style.overhang, hold.width)
        space.z1 = new.z2
        space.z2 = hold.height
        if not is_covered and end < len(load.spaces) and _is_useful(hold, space):
            measure_distance(hold, style, space)
            load.spaces[end] = space
            end += 1

    may_meet_others = seat_count > 1 or style.overhang > 0 or hold.has_fixed
    if may_meet_others:
        for number in range(load.tally.placed):
            higher = load.placed[number]
            if higher.z2 > new.z2:
                obstacle = shadow(higher, scratch.near) if higher.stop < new.stop else higher
                end = cut_out(hold, style, obstacle, load.spaces, start, end, scratch.spaces)
        end = _drop_covered(load.spaces, start, end)
    load.tally.spaces = end
