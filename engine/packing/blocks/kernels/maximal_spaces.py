"""Keeps the maximal empty spaces of a hold. Where support is asked for, spaces open only over flat tops."""

from engine.packing.kernels.records import Load, Scratch
from engine.runtime.jit import ZERO, Array, Record, inlined, inner


@inlined
def intersects(a: Record, b: Record) -> bool:
    return (a.x1 < b.x2) & (b.x1 < a.x2) & (a.y1 < b.y2) & (b.y1 < a.y2) & (a.z1 < b.z2) & (b.z1 < a.z2)


@inlined
def _seat_covers(a: Record, b: Record) -> bool:
    return (a.seat_x1 <= b.seat_x1) & (a.seat_y1 <= b.seat_y1) & (a.seat_x2 >= b.seat_x2) & (a.seat_y2 >= b.seat_y2)


@inlined
def _covers(a: Record, b: Record) -> bool:
    around = (a.x1 <= b.x1) & (a.y1 <= b.y1) & (a.z1 <= b.z1) & (a.x2 >= b.x2) & (a.y2 >= b.y2) & (a.z2 >= b.z2)
    return around and _seat_covers(a, b)


@inlined
def starts_at_door(hold: Record, style: Record, space: Record) -> bool:
    return style.from_door and hold.length - space.seat_x2 < space.seat_x1


@inlined
def starts_at_far_side(hold: Record, style: Record, space: Record) -> bool:
    return style.from_both_sides and hold.width - space.seat_y2 < space.seat_y1


@inlined
def starts_at_roof(hold: Record, style: Record, space: Record) -> bool:
    return hold.floating and style.from_door and hold.height - space.z2 < space.z1


@inner
def measure_distance(hold: Record, style: Record, space: Record) -> None:
    """From the nearest corner of the hold; among equals the larger space comes first."""
    x = hold.length - space.seat_x2 if starts_at_door(hold, style, space) else space.seat_x1
    y = hold.width - space.seat_y2 if starts_at_far_side(hold, style, space) else space.seat_y1
    z = hold.height - space.z2 if starts_at_roof(hold, style, space) else space.z1
    share = (
        (space.x2 - space.x1) * (space.y2 - space.y1) * (space.z2 - space.z1) / (hold.length * hold.width * hold.height)
    )
    space.distance = style.weight_x * x + style.weight_y * y + style.weight_z * z - 0.5 * share


@inlined
def _is_useful(hold: Record, space: Record) -> bool:
    """Clips the seat to the space, and tells whether any piece might still fit."""
    space.seat_x1, space.seat_x2 = max(space.seat_x1, space.x1), min(space.seat_x2, space.x2)
    space.seat_y1, space.seat_y2 = max(space.seat_y1, space.y1), min(space.seat_y2, space.y2)
    return (
        min(space.x2 - space.x1, space.y2 - space.y1) >= hold.least_side
        and space.z2 - space.z1 >= hold.least_height
        and min(space.seat_x2 - space.seat_x1, space.seat_y2 - space.seat_y1) > hold.support * hold.least_side / 2
    )


@inner
def _add_remnants(hold: Record, space: Record, block: Record, remnants: Array, count: int) -> int:
    """Appends what is left of a space on each side of a block."""
    for side in range(6 if hold.floating else 5):
        if count == len(remnants):
            break
        remnants[count] = space
        remnant = remnants[count]
        if side == 0:
            remnant.x2 = block.x1
        elif side == 1:
            remnant.x1 = block.x2
        elif side == 2:
            remnant.y2 = block.y1
        elif side == 3:
            remnant.y1 = block.y2
        elif side == 4:
            remnant.z2 = block.z1
        else:
            remnant.z1 = block.z2
        count += _is_useful(hold, remnant)
    return count


@inner
def cut(hold: Record, style: Record, block: Record, spaces: Array, start: int, end: int, remnants: Array) -> int:
    """Takes a block out of spaces[start:end], and returns the new end."""
    found, index = ZERO, start
    while index < end:
        if intersects(spaces[index], block):
            found = _add_remnants(hold, spaces[index], block, remnants, found)
            end -= 1
            spaces[index] = spaces[end]
        else:
            index += 1
    for index in range(found):
        remnant, covered = remnants[index], False
        for other in range(index + 1, found):
            covered = covered or _covers(remnants[other], remnant)
        other = end - 1
        while other >= start and not covered:
            covered = _covers(spaces[other], remnant)
            other -= 1
        if not covered and end < len(spaces):
            measure_distance(hold, style, remnant)
            spaces[end] = remnant
            end += 1
    return end


@inner
def _add_seat(hold: Record, seats: Array, count: int, x1: int, y1: int, x2: int, y2: int) -> int:
    if count == len(seats) or min(x2 - x1, y2 - y1) <= hold.support * hold.least_side / 2:
        return count
    seat = seats[count]
    seat.seat_x1, seat.seat_y1, seat.seat_x2, seat.seat_y2 = x1, y1, x2, y2
    for other in range(count):
        if _seat_covers(seats[other], seat):
            return count
    return count + 1


@inner
def _add_spans(hold: Record, gap: int, seats: Array, count: int, index: int, x1: int, y1: int, x2: int, y2: int) -> int:
    """Appends the rectangles that span both a seat and a level rectangle at most `gap` away from it."""
    seat = seats[index]
    inner_x1, inner_x2 = max(seat.seat_x1, x1), min(seat.seat_x2, x2)
    inner_y1, inner_y2 = max(seat.seat_y1, y1), min(seat.seat_y2, y2)
    if inner_x1 - inner_x2 > gap or inner_y1 - inner_y2 > gap:
        return count
    count = _add_seat(hold, seats, count, min(seat.seat_x1, x1), inner_y1, max(seat.seat_x2, x2), inner_y2)
    return _add_seat(hold, seats, count, inner_x1, min(seat.seat_y1, y1), inner_x2, max(seat.seat_y2, y2))


@inlined
def shadow(block: Record, room: Array) -> Record:
    """A block with all that is behind and beneath it, where nothing of a later stop may go."""
    room[0] = block
    room[0].x1 = room[0].z1 = 0
    return room[0]


@inlined
def _level_seats(hold: Record, style: Record, load: Load, seats: Array, top: Record) -> int:
    """The rectangles that a new top forms, alone and with its level neighbours."""
    count, index = _add_seat(hold, seats, ZERO, top.x1, top.y1, top.top_x2, top.top_y2), ZERO
    while index < count:
        for number in range(load.tally.placed):
            other = load.placed[number]
            if other.z2 == top.z2 and other.top_x2 > other.x1:
                count = _add_spans(
                    hold, style.bridge, seats, count, index, other.x1, other.y1, other.top_x2, other.top_y2
                )
        for number in range(load.tally.spaces):
            other = load.spaces[number]
            if other.z1 == top.z2:
                count = _add_spans(
                    hold, style.bridge, seats, count, index, other.seat_x1, other.seat_y1, other.seat_x2, other.seat_y2
                )
        index += 1
    return count


@inner
def _merge_in(spaces: Array, start: int, end: int) -> int:
    """Drops each space that another covers, given that those before `start` do not cover each other."""
    for index in range(start, end):
        for other in range(index):
            if spaces[other].z1 == spaces[index].z1:
                if _covers(spaces[other], spaces[index]):
                    spaces[index].z1 = -1
                    break
                if _covers(spaces[index], spaces[other]):
                    spaces[other].z1 = -1
    kept = 0
    for index in range(end):
        if spaces[index].z1 >= 0:
            spaces[kept] = spaces[index]
            kept += 1
    return kept


@inlined
def open_above(hold: Record, style: Record, load: Load, scratch: Scratch, top: Record) -> None:
    """Adds the spaces over a block that has just been placed."""
    if hold.height - top.z2 < hold.least_height:
        return
    start = end = load.tally.spaces
    seats = _level_seats(hold, style, load, scratch.seats, top)
    for index in range(seats):
        space, covered = scratch.seats[index], False
        for other in range(index + 1, seats):
            covered = covered or _seat_covers(scratch.seats[other], space)
        space.x1, space.x2 = max(space.seat_x1 - style.reach, 0), min(space.seat_x2 + style.reach, hold.length)
        space.y1, space.y2 = max(space.seat_y1 - style.reach, 0), min(space.seat_y2 + style.reach, hold.width)
        space.z1, space.z2 = top.z2, hold.height
        if not covered and end < len(load.spaces) and _is_useful(hold, space):
            measure_distance(hold, style, space)
            load.spaces[end] = space
            end += 1
    if seats > 1 or style.reach > 0 or hold.anchored:
        for number in range(load.tally.placed):
            other = load.placed[number]
            if other.z2 > top.z2:
                obstacle = shadow(other, scratch.near) if other.stop < top.stop else other
                end = cut(hold, style, obstacle, load.spaces, start, end, scratch.spaces)
        end = _merge_in(load.spaces, start, end)
    load.tally.spaces = end
