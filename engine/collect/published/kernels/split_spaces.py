"""Chi and He's spaces: each block splits its space in three, and level neighbours merge. All reach to the roof."""

import math

from engine.packing.blocks.kernels.block_building import packed_sides
from engine.packing.blocks.kernels.block_resting import find_under, may_rest
from engine.packing.blocks.kernels.records import Block, PartialLoad, Scratch, Space, Stock
from engine.packing.kernels.records import HoldRecord
from engine.runtime.jit import NO, YES, ZERO, as_int64, inlined, inner, scramble

GONE = -1  # in place of the height of a space that has merged into another


@inner
def _add_space(
    hold: HoldRecord, load: PartialLoad, x1: int, y1: int, x2: int, y2: int, z: int, is_merged: bool
) -> None:
    """Adds a space unless it is there already. A merged one is added only if no other covers it."""
    if x2 <= x1 or y2 <= y1 or hold.height - z < hold.least_height or load.tally.spaces == len(load.spaces):
        return
    for other in load.spaces[: load.tally.spaces]:
        covers = other.z1 == z and other.x1 <= x1 and other.y1 <= y1 and other.x2 >= x2 and other.y2 >= y2
        if covers and (is_merged or (other.x1 == x1 and other.y1 == y1 and other.x2 == x2 and other.y2 == y2)):
            return
    space = load.spaces[load.tally.spaces]
    space.x1, space.y1, space.z1 = x1, y1, z
    space.x2, space.y2, space.z2 = x2, y2, hold.height
    is_roomy = min(x2 - x1, y2 - y1) >= hold.least_side
    space.distance = float(x1) ** 2 + float(y1) ** 2 + float(z) ** 2 if is_roomy else math.inf
    load.tally.spaces += 1


@inlined
def _add_leftover(hold: HoldRecord, load: PartialLoad, x1: int, y1: int, x2: int, y2: int, z: int) -> None:
    if min(x2 - x1, y2 - y1) >= hold.least_side:
        _add_space(hold, load, as_int64(x1), as_int64(y1), as_int64(x2), as_int64(y2), as_int64(z), NO)


@inner
def _add_leftovers(hold: HoldRecord, load: PartialLoad, space: Space, merged: Space) -> None:
    """Adds what lies of a space on each side of the merged one."""
    _add_leftover(hold, load, space.x1, space.y1, merged.x1, space.y2, space.z1)
    _add_leftover(hold, load, merged.x2, space.y1, space.x2, space.y2, space.z1)
    _add_leftover(hold, load, space.x1, space.y1, space.x2, merged.y1, space.z1)
    _add_leftover(hold, load, space.x1, merged.y2, space.x2, space.y2, space.z1)


@inlined
def _merge_pair(hold: HoldRecord, load: PartialLoad, a: Space, b: Space) -> None:
    """If two level spaces touch, adds the space that spans both. If they share a whole edge, it replaces them."""
    x1, x2 = max(a.x1, b.x1), min(a.x2, b.x2)
    y1, y2 = max(a.y1, b.y1), min(a.y2, b.y2)
    if y1 == y2 and x1 < x2:
        y1, y2 = min(a.y1, b.y1), max(a.y2, b.y2)
        share_an_edge = a.x1 == b.x1 and a.x2 == b.x2
    elif x1 == x2 and y1 < y2:
        x1, x2 = min(a.x1, b.x1), max(a.x2, b.x2)
        share_an_edge = a.y1 == b.y1 and a.y2 == b.y2
    else:
        return
    merged = load.tally.spaces
    _add_space(hold, load, as_int64(x1), as_int64(y1), as_int64(x2), as_int64(y2), as_int64(a.z1), YES)
    if load.tally.spaces == merged:
        return
    if share_an_edge:
        a.z1 = b.z1 = GONE
    else:
        _add_leftovers(hold, load, a, load.spaces[merged])
        _add_leftovers(hold, load, b, load.spaces[merged])


@inner
def _merge_spaces(hold: HoldRecord, load: PartialLoad, first_new: int) -> None:
    """Each pair is tried once, when the later of them is new."""
    later = first_new
    while later < load.tally.spaces:
        new = load.spaces[later]
        for old in load.spaces[:later]:
            if new.z1 == old.z1 and new.z1 != GONE:
                _merge_pair(hold, load, new, old)
        later += 1


@inner
def empty(hold: HoldRecord, stock: Stock, load: PartialLoad) -> None:
    tally = load.tally
    tally.spaces = tally.placed = tally.pieces = tally.layout = 0
    tally.value = 0.0
    load.supports.counts.surfaces = 0
    load.supports.counts.links = 0
    for kind in range(len(load.left)):
        load.left[kind] = stock.kinds[kind].count
    _add_space(hold, load, ZERO, ZERO, as_int64(hold.length), as_int64(hold.width), ZERO, NO)


@inlined
def _is_in_sequence(load: PartialLoad, block: Block, space: Space, stop: int) -> bool:
    """The publication's virtual blocks, both ways: the way in of a later stop's block stays free, as does its top."""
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
def may_stand(
    hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, space: Space, index: int, keep: bool
) -> bool:
    """Whether block number `index` may go in the space's near corner. With `keep` its weight stays on the load."""
    stop = stock.kinds[stock.parts[index, 0].kind].stop
    if not _is_in_sequence(load, stock.blocks[index], space, stop):
        return False
    if not hold.limits_loads:
        return True  # the spaces give full support
    move = scratch.moves[0]
    move.block = index
    move.x, move.y, move.z = space.x1, space.y1, space.z1
    under_count = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
    return may_rest(hold, stock, load, scratch.under, under_count, move, keep)


@inlined
def _give_up_spaces_over(load: PartialLoad, x1: int, y1: int, x2: int, y2: int) -> None:
    kept = 0
    for other in load.spaces[: load.tally.spaces]:
        overlaps = other.x1 < x2 and x1 < other.x2 and other.y1 < y2 and y1 < other.y2
        if other.z1 != GONE and not overlaps:
            load.spaces[kept] = other
            kept += 1
    load.tally.spaces = kept


@inner
def put(hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, space_index: int, index: int) -> None:
    """Puts block number `index` in the near corner of a space. Other spaces that it cuts into are given up."""
    block = stock.blocks[index]
    part = stock.parts[index, 0]
    space = load.spaces[space_index]
    may_stand(hold, stock, load, scratch, space, index, YES)
    x1, y1, z1 = as_int64(space.x1), as_int64(space.y1), as_int64(space.z1)
    x2, y2, z2 = x1 + block.length, y1 + block.width, z1 + block.height
    space_x2, space_y2 = as_int64(space.x2), as_int64(space.y2)

    tally = load.tally
    new = load.placed[tally.placed]
    new.block = index
    new.stop = stock.kinds[part.kind].stop
    new.x1, new.y1, new.z1 = x1, y1, z1
    new.x2, new.y2, new.z2 = x2, y2, z2
    load.left[part.kind] -= part.need
    tally.placed += 1
    tally.pieces += block.pieces
    tally.value += block.value
    tally.layout ^= scramble(scramble(packed_sides(x1, y1, z1)) + index)

    _give_up_spaces_over(load, x1, y1, x2, y2)
    first_new = tally.spaces
    _add_space(hold, load, x1, y1, x1 + block.top_length, y1 + block.top_width, z2, NO)  # above
    _add_space(hold, load, x1, y2, x2, space_y2, z1, NO)  # beside
    _add_space(hold, load, x2, y1, space_x2, space_y2, z1, NO)  # towards the door
    _merge_spaces(hold, load, first_new)
