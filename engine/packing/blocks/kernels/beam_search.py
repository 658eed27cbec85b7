"""Beam search over placings, each judged by filling the rest of the hold greedily (after Araya and Riff)."""

from engine.packing.blocks.kernels.block_choice import best_moves
from engine.packing.blocks.kernels.partial_load import clear, copy, place
from engine.packing.kernels.records import Beam, Load, Scratch, Stock
from engine.runtime.jit import ZERO, Array, Record, inlined, inner, is_halted, kernel

_IMBALANCE_PENALTY = 2.0
_PREPARING = 700  # the work of the plain code around a search
_SAME = 1e-12  # sums of the same values differ by their order


@inner
def _overshoot(centre: float, start: int, end: int, size: int, allowed: float) -> float:
    """How far a centre of gravity stays outside its zone after the whole load is slid towards it."""
    return max(0.0, centre - start - size / 2 - allowed, size / 2 - allowed - centre - (size - end)) / size


@inner
def _imbalance(hold: Record, style: Record, tally: Record) -> float:
    if not style.balanced or tally.weight == 0:
        return 0.0
    leverage = (tally.weight + hold.tare) / tally.weight
    along = _overshoot(tally.moment_x / tally.weight, tally.x1, tally.x2, hold.length, hold.offset_along * leverage)
    return along + _overshoot(
        tally.moment_y / tally.weight, tally.y1, tally.y2, hold.width, hold.offset_across * leverage
    )


@inlined
def _keep_if_best(hold: Record, style: Record, load: Load, beam: Beam) -> None:
    tally = load.tally
    if (tally.value > beam.best.value * (1 + _SAME) or tally.pieces == hold.pieces) and _imbalance(
        hold, style, tally
    ) == 0:
        beam.best.value, beam.best.placed, beam.best.pieces = tally.value, tally.placed, tally.pieces
        for index in range(tally.placed):
            beam.best_placed[index] = load.placed[index]


@inner
def _complete(hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, beam: Beam) -> float:
    """Fills the rest of the hold greedily, and returns the load's score."""
    moves = scratch.moves[1:]
    while True:
        if style.balanced:  # the full load may be out of balance where a part of it is not
            _keep_if_best(hold, style, load, beam)
        if best_moves(hold, style, stock, load, scratch, moves, len(moves)) == 0:
            break
        place(hold, style, stock, load, scratch, moves[0])
    _keep_if_best(hold, style, load, beam)
    return load.tally.value * max(0.01, 1 - _IMBALANCE_PENALTY * _imbalance(hold, style, load.tally))


@inlined
def _replay(hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, beam: Beam, node: int) -> None:
    depth = 0
    while node >= 0:
        beam.path[depth] = node
        node = beam.nodes[node].parent
        depth += 1
    clear(hold, style, stock, load, scratch)
    move = scratch.moves[0]
    for step in range(depth - 1, -1, -1):
        made = beam.nodes[beam.path[step]]
        move.block, move.x, move.y, move.z = made.block, made.x, made.y, made.z
        place(hold, style, stock, load, scratch, move)


@inner
def take_best(children: Array, count: int) -> int:
    """The best child not yet taken, or -1. Children that only tie with a taken one come last, for variety."""
    best = -1
    for index in range(count):
        child = children[index]
        if child.taken:
            continue
        if best < 0 or (
            child.score > children[best].score if child.tied == children[best].tied else children[best].tied
        ):
            best = index
    for index in range(count if best >= 0 else 0):
        child = children[index]
        if abs(child.score - children[best].score) <= _SAME * child.score:
            child.tied = True
            child.taken = child.taken or child.layout == children[best].layout
    return best


@kernel
def beam_search(
    hold: Record,
    style: Record,
    stock: Stock,
    parent: Load,
    trial: Load,
    scratch: Scratch,
    beam: Beam,
    width: int,
    halt: Array,
) -> None:
    """Leaves the most valuable load found in `beam.best`. Width 0 is one greedy pass, which is always finished."""
    beam.best.value, beam.best.placed, beam.best.pieces = 0.0, 0, 0
    clear(hold, style, stock, trial, scratch)
    _complete(hold, style, stock, trial, scratch, beam)
    is_halted(halt, _PREPARING + 3 * trial.tally.placed)
    beam.level[0], nodes, expanding = -1, 0, min(width, 1)
    while expanding > 0 and nodes + width <= len(beam.nodes):
        children = ZERO
        for slot in range(expanding):
            _replay(hold, style, stock, parent, scratch, beam, beam.level[slot])
            wanted = max(width, 2) * width // expanding
            for number in range(best_moves(hold, style, stock, parent, scratch, beam.moves, wanted)):
                if (
                    is_halted(halt, 3 * (1 + trial.tally.placed - parent.tally.placed))
                    or beam.best.pieces == hold.pieces
                ):
                    return
                move, child = beam.moves[number], beam.children[children]
                child.parent, child.block, child.x, child.y, child.z = (
                    beam.level[slot],
                    move.block,
                    move.x,
                    move.y,
                    move.z,
                )
                copy(parent, trial)
                place(hold, style, stock, trial, scratch, move)
                child.score = _complete(hold, style, stock, trial, scratch, beam)
                child.layout, child.tied, child.taken = trial.tally.layout, False, False
                children += 1
        expanding = 0
        while expanding < width:
            best = take_best(beam.children, children)
            if best < 0:
                break
            child, node = beam.children[best], beam.nodes[nodes]
            node.parent, node.block, node.x, node.y, node.z = child.parent, child.block, child.x, child.y, child.z
            beam.level[expanding] = nodes
            nodes, expanding = nodes + 1, expanding + 1


@kernel
def unpack_blocks(placed: Array, blocks: Array, parts: Array, shapes: Array, placements: Array) -> None:
    """One placement for each piece; its `item` is the kind."""
    count = 0
    for spot in placed:
        for number in range(blocks[spot.block].part_count):
            part = parts[spot.block, number]
            shape = shapes[part.shape]
            for index in range(part.along * part.across * part.up):
                piece = placements[count]
                piece.item, piece.turned = part.kind, shape.turned
                piece.length, piece.width, piece.height = shape.length, shape.width, shape.height
                piece.x = spot.x1 + part.x + index // (part.across * part.up) * shape.length
                piece.y = spot.y1 + part.y + index // part.up % part.across * shape.width
                piece.z = spot.z1 + part.z + index % part.up * shape.height
                count += 1
