"""Places pieces in a given order, each in the deepest, lowest, leftmost spot that carries it."""

from engine.packing.blocks.kernels.partial_load import clear, place
from engine.packing.kernels.records import Load, Scratch, Stock
from engine.packing.kernels.resting import find_under, stands
from engine.runtime.jit import NO, ZERO, Array, Record, kernel


@kernel
def place_in_order(
    hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, firsts: Array, order: Array
) -> int:
    """Returns how many go in before the first that does not. A kind's blocks start at `firsts[kind]`.

    The style's weights say whether deep comes before low. Of two stances, the one that spoils less width is taken.
    """
    clear(hold, style, stock, load, scratch)
    move, chosen = scratch.moves[0], scratch.moves[1]
    for done in range(min(len(order), len(load.placed))):
        kind, best = order[done], (1e30, ZERO)
        if load.left[kind] == 0 or load.tally.weight + stock.kinds[kind].weight > hold.max_weight:
            return done
        for space in load.spaces[: load.tally.spaces]:
            for index in range(firsts[kind], firsts[kind + 1]):
                block = stock.blocks[index]
                move.block, move.z = index, space.z1
                move.x, move.y = min(space.seat_x1, space.x2 - block.length), min(space.seat_y1, space.y2 - block.width)
                if move.x < space.x1 or move.y < space.y1 or move.z + block.height > space.z2:
                    continue
                beside = space.y2 - move.y - block.width
                rank = style.weight_x * move.x + style.weight_z * move.z + move.y, beside - stock.fillable[1, beside]
                if rank < best:
                    below = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
                    if stands(hold, stock, load, scratch.under, below, move, NO):
                        best, scratch.moves[1] = rank, move
        if best[0] == 1e30:
            return done
        place(hold, style, stock, load, scratch, chosen)
    return load.tally.placed
