"""Chi and He's spaces: each block splits its space in three, and level neighbours merge. All reach to the roof."""

import math

from engine.packing.kernels.records import Load, Scratch, Stock
from engine.packing.kernels.resting import find_under, stands
from engine.runtime.jit import NO, YES, ZERO, Record, inlined, inner, scramble


@inner
def _add(hold: Record, load: Load, x1: int, y1: int, x2: int, y2: int, z: int, is_merged: bool) -> None:
    """A merged space is new only if no other covers it."""
    if x2 <= x1 or y2 <= y1 or hold.height - z < hold.least_height or load.tally.spaces == len(load.spaces):
        return
    for other in load.spaces[: load.tally.spaces]:
        covers = other.z1 == z and other.x1 <= x1 and other.y1 <= y1 and other.x2 >= x2 and other.y2 >= y2
        if covers and (is_merged or (other.x1 == x1 and other.y1 == y1 and other.x2 == x2 and other.y2 == y2)):
            return
    space = load.spaces[load.tally.spaces]
    space.x1, space.y1, space.z1, space.x2, space.y2, space.z2 = x1, y1, z, x2, y2, hold.height
    is_roomy = min(x2 - x1, y2 - y1) >= hold.least_side
    space.distance = float(x1) ** 2 + float(y1) ** 2 + float(z) ** 2 if is_roomy else math.inf
    load.tally.spaces += 1


@inlined
def _add_leftovers(hold: Record, load: Load, own: Record, merged: Record) -> None:
    """Of a space, what lies beside the merged one."""
    for side in range(4):
        x1, y1 = merged.x2 if side == 1 else own.x1, merged.y2 if side == 3 else own.y1
        x2, y2 = merged.x1 if side == 0 else own.x2, merged.y1 if side == 2 else own.y2
        if min(x2 - x1, y2 - y1) >= hold.least_side:
            _add(hold, load, ZERO + x1, ZERO + y1, ZERO + x2, ZERO + y2, ZERO + own.z1, NO)


@inner
def _merge(hold: Record, load: Load, first_new: int) -> None:
    """Each pair is tried once, when the later of them is new. A level of -1 marks a space that is gone."""
    later = first_new
    while later < load.tally.spaces:
        a = load.spaces[later]
        for b in load.spaces[:later]:
            if a.z1 != b.z1 or a.z1 < 0:
                continue
            x1, y1, x2, y2 = max(a.x1, b.x1), max(a.y1, b.y1), min(a.x2, b.x2), min(a.y2, b.y2)
            if y1 == y2 and x1 < x2:
                y1, y2, share_edge = min(a.y1, b.y1), max(a.y2, b.y2), a.x1 == b.x1 and a.x2 == b.x2
            elif x1 == x2 and y1 < y2:
                x1, x2, share_edge = min(a.x1, b.x1), max(a.x2, b.x2), a.y1 == b.y1 and a.y2 == b.y2
            else:
                continue
            count = load.tally.spaces
            _add(hold, load, ZERO + x1, ZERO + y1, ZERO + x2, ZERO + y2, ZERO + a.z1, YES)
            if share_edge and load.tally.spaces > count:
                a.z1 = b.z1 = -1
            elif load.tally.spaces > count:
                _add_leftovers(hold, load, a, load.spaces[count])
                _add_leftovers(hold, load, b, load.spaces[count])
        later += 1


@inner
def empty(hold: Record, stock: Stock, load: Load) -> None:
    tally = load.tally
    tally.spaces = tally.surfaces = tally.placed = tally.links = tally.pieces = tally.layout = 0
    tally.value = 0.0
    for kind in range(len(load.left)):
        load.left[kind] = stock.kinds[kind].count
    _add(hold, load, ZERO, ZERO, ZERO + hold.length, ZERO + hold.width, ZERO, NO)


@inlined
def _is_in_sequence(load: Load, block: Record, space: Record, stop: int) -> bool:
    """The paper's virtual blocks, both ways: the way in of a later stop's block stays free, and so does its top."""
    x2, y2, z2 = space.x1 + block.length, space.y1 + block.width, space.z1 + block.height
    for other in load.placed[: load.tally.placed]:
        if other.stop == stop or other.y1 >= y2 or other.y2 <= space.y1:
            continue
        if other.z1 < z2 and space.z1 < other.z2:
            if (other.stop > stop) == (other.x1 < space.x1):
                return False
        elif other.x1 < x2 and space.x1 < other.x2 and other.stop > stop:
            return False
    return True


@inner
def may_stand(hold: Record, stock: Stock, load: Load, scratch: Scratch, space: Record, index: int, keep: bool) -> bool:
    block, move = stock.blocks[index], scratch.moves[0]
    if not _is_in_sequence(load, block, space, stock.kinds[stock.parts[index, 0].kind].stop):
        return False
    if not hold.limits_loads:
        return True
    move.block, move.x, move.y, move.z = index, space.x1, space.y1, space.z1
    below = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
    return stands(hold, stock, load, scratch.under, below, move, keep)


@inner
def put(hold: Record, stock: Stock, load: Load, scratch: Scratch, number: int, index: int) -> None:
    """Block `index` goes into the near corner of space `number`. Other spaces that it cuts into are given up."""
    tally, block, part, space = load.tally, stock.blocks[index], stock.parts[index, 0], load.spaces[number]
    may_stand(hold, stock, load, scratch, space, index, YES)
    new, end_x, end_y = load.placed[tally.placed], ZERO + space.x2, ZERO + space.y2
    x1, y1, z1 = ZERO + space.x1, ZERO + space.y1, ZERO + space.z1
    x2, y2, z2 = x1 + block.length, y1 + block.width, z1 + block.height
    new.block, new.stop = index, stock.kinds[part.kind].stop
    new.x1, new.y1, new.z1, new.x2, new.y2, new.z2 = x1, y1, z1, x2, y2, z2
    load.left[part.kind] -= part.need
    tally.placed, tally.pieces, tally.value = tally.placed + 1, tally.pieces + block.pieces, tally.value + block.value
    tally.layout ^= scramble(scramble((x1 << 40) + (y1 << 20) + z1) + index)
    kept = ZERO
    for other in load.spaces[: tally.spaces]:
        if other.z1 >= 0 and not (other.x1 < x2 and x1 < other.x2 and other.y1 < y2 and y1 < other.y2):
            load.spaces[kept] = other
            kept += 1
    tally.spaces = kept
    _add(hold, load, x1, y1, x1 + block.top_length, y1 + block.top_width, z2, NO)
    _add(hold, load, x1, y2, x2, end_y, z1, NO)
    _add(hold, load, x2, y1, end_x, end_y, z1, NO)
    _merge(hold, load, kept)
