"""Places pieces in a given order, each in the deepest, lowest, leftmost spot that carries it."""

import math

from engine.packing.blocks.kernels.block_resting import find_under, may_rest
from engine.packing.blocks.kernels.partial_load import clear, place
from engine.packing.blocks.kernels.records import ACROSS, PartialLoad, Scratch, Stock, StyleRecord
from engine.packing.kernels.records import HoldRecord
from engine.runtime.jit import NO, ZERO, Array, inlined, kernel


@inlined
def _find_spot(
    hold: HoldRecord, style: StyleRecord, stock: Stock, load: PartialLoad, scratch: Scratch, first: int, end: int
) -> bool:
    """Leaves in scratch.moves[1] the best spot for any of the blocks from `first` to `end`, if there is one.

    The style's weights say whether deep comes before low. Of two stances, the one that spoils less width is taken.
    """
    move = scratch.moves[0]
    least_distance = math.inf
    least_waste = ZERO
    for space in load.spaces[: load.tally.spaces]:
        for index in range(first, end):
            block = stock.blocks[index]
            move.block = index
            move.x = min(space.seat_x1, space.x2 - block.length)
            move.y = min(space.seat_y1, space.y2 - block.width)
            move.z = space.z1
            if move.x < space.x1 or move.y < space.y1 or move.z + block.height > space.z2:
                continue
            distance = style.weight_x * move.x + style.weight_z * move.z + move.y
            beside = space.y2 - move.y - block.width
            waste = beside - stock.fillable[ACROSS, beside]
            if (distance, waste) < (least_distance, least_waste):
                under_count = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
                if may_rest(hold, stock, load, scratch.under, under_count, move, NO):
                    least_distance = distance
                    least_waste = waste
                    scratch.moves[1] = move
    return least_distance < math.inf


@kernel
def place_in_order(
    hold: HoldRecord,
    style: StyleRecord,
    stock: Stock,
    load: PartialLoad,
    scratch: Scratch,
    first_blocks: Array,
    order: Array,
) -> int:
    """Returns how many go in before the first that does not. A kind's blocks start at `first_blocks[kind]`."""
    clear(hold, style, stock, load, scratch)
    for done in range(min(len(order), len(load.placed))):
        kind = order[done]
        if load.left[kind] == 0 or load.tally.weight + stock.kinds[kind].weight > hold.max_weight:
            return done
        if not _find_spot(hold, style, stock, load, scratch, first_blocks[kind], first_blocks[kind + 1]):
            return done
        place(hold, style, stock, load, scratch, scratch.moves[1])
    return load.tally.placed
