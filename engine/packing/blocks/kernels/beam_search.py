"""Beam search over moves, each judged by filling the rest of the hold greedily (after Araya and Riff)."""

from engine.packing.blocks.kernels.block_choice import best_moves
from engine.packing.blocks.kernels.partial_load import clear, copy, place
from engine.packing.blocks.kernels.records import (
    Beam,
    Block,
    Child,
    Part,
    PartialLoad,
    PlacedBlock,
    Scratch,
    Shape,
    Stock,
    StyleRecord,
    Tally,
)
from engine.packing.kernels.records import HoldRecord, Placement
from engine.runtime.jit import NONE, ZERO, Array, inlined, inner, is_halted, kernel
from engine.runtime.records import Table

ROOT = -1  # the node of the empty hold
_IMBALANCE_PENALTY = 2.0  # a centre of gravity that is 1% of the hold outside its zone costs 2% of the score
_LEAST_SCORE_SHARE = 0.01  # however bad the balance, a fuller load still scores more
_SAME = 1e-12  # sums of the same values differ by their order
# Counted work, in about microseconds.
_WORK_TO_PREPARE = 700  # of the plain code around a search
_WORK_FOR_A_MOVE = 3


@inner
def _overshoot(centre: float, start: int, end: int, size: int, allowed: float) -> float:
    """How far a centre of gravity stays outside its zone after the load is slid towards it, as a share of `size`."""
    beyond_zone = centre - start - size / 2 - allowed
    short_of_zone = size / 2 - allowed - centre - (size - end)
    return max(0.0, beyond_zone, short_of_zone) / size


@inner
def _imbalance(hold: HoldRecord, style: StyleRecord, tally: Tally) -> float:
    """0 for a load that can be slid into balance, and for any load if the search is not careful."""
    if not style.is_careful or tally.weight == 0:
        return 0.0
    # The tare lies in the middle, so the cargo's own centre may lie further off.
    leverage = (tally.weight + hold.tare) / tally.weight
    along = _overshoot(tally.moment_x / tally.weight, tally.x1, tally.x2, hold.length, hold.offset_along * leverage)
    across = _overshoot(tally.moment_y / tally.weight, tally.y1, tally.y2, hold.width, hold.offset_across * leverage)
    return along + across


@inlined
def forget_best(beam: Beam) -> None:
    beam.best.value = 0.0
    beam.best.placed = 0
    beam.best.pieces = 0


@inlined
def keep_as_best(load: PartialLoad, beam: Beam) -> None:
    beam.best.value = load.tally.value
    beam.best.placed = load.tally.placed
    beam.best.pieces = load.tally.pieces
    for index in range(load.tally.placed):
        beam.best_placed[index] = load.placed[index]


@inlined
def _keep_if_best(hold: HoldRecord, style: StyleRecord, load: PartialLoad, beam: Beam) -> None:
    is_better = load.tally.value > beam.best.value * (1 + _SAME) or load.tally.pieces == hold.pieces
    if is_better and _imbalance(hold, style, load.tally) == 0:
        keep_as_best(load, beam)


@inner
def _complete(
    hold: HoldRecord, style: StyleRecord, stock: Stock, load: PartialLoad, scratch: Scratch, beam: Beam
) -> float:
    """Fills the rest of the hold greedily, and returns the load's score."""
    best_move = scratch.moves[1:]
    while True:
        if style.is_careful:  # the full load may be out of balance where a part of it is not
            _keep_if_best(hold, style, load, beam)
        if best_moves(hold, style, stock, load, scratch, best_move, len(best_move)) == 0:
            break
        place(hold, style, stock, load, scratch, best_move[0])
    _keep_if_best(hold, style, load, beam)
    return load.tally.value * max(_LEAST_SCORE_SHARE, 1 - _IMBALANCE_PENALTY * _imbalance(hold, style, load.tally))


@inlined
def trace_path(beam: Beam, node: int) -> int:
    """Lists the nodes from this one back to the root in `beam.path`, and returns how many there are."""
    depth = 0
    while node != ROOT:
        beam.path[depth] = node
        node = beam.nodes[node].parent
        depth += 1
    return depth


@inlined
def _replay(
    hold: HoldRecord, style: StyleRecord, stock: Stock, load: PartialLoad, scratch: Scratch, beam: Beam, node: int
) -> None:
    """Builds a node's load again from its moves, which takes far less memory than keeping every load."""
    depth = trace_path(beam, node)
    clear(hold, style, stock, load, scratch)
    move = scratch.moves[0]
    for step in range(depth - 1, -1, -1):
        made = beam.nodes[beam.path[step]]
        move.block = made.block
        move.x, move.y, move.z = made.x, made.y, made.z
        place(hold, style, stock, load, scratch, move)


@inlined
def _is_better(child: Child, other: Child) -> bool:
    """Children that only tie with a taken one come last, for variety."""
    if child.tied == other.tied:
        return child.score > other.score
    return other.tied


@inlined
def _take_best(children: Table[Child], count: int) -> int:
    """Takes the best child that is not yet taken, with all that led to the same load. NONE if there is none."""
    best = NONE
    for index in range(count):
        if not children[index].taken and (best == NONE or _is_better(children[index], children[best])):
            best = index
    if best == NONE:
        return best
    for index in range(count):
        child = children[index]
        if abs(child.score - children[best].score) <= _SAME * child.score:
            child.tied = True
            child.taken = child.taken or child.layout == children[best].layout
    return best


@inner
def start_next_level(beam: Beam, child_count: int, node_count: int, width: int) -> int:
    """Makes nodes of the best children, up to `width` of them, and returns how many."""
    for slot in range(width):
        best = _take_best(beam.children, child_count)
        if best == NONE:
            return slot
        child = beam.children[best]
        node = beam.nodes[node_count + slot]
        node.parent = child.parent
        node.block = child.block
        node.x, node.y, node.z = child.x, child.y, child.z
        node.space = child.space
        beam.level[slot] = node_count + slot
    return width


@kernel
def beam_search(
    hold: HoldRecord,
    style: StyleRecord,
    stock: Stock,
    parent: PartialLoad,
    trial: PartialLoad,
    scratch: Scratch,
    beam: Beam,
    width: int,
    halt: Array,
) -> None:
    """Leaves the most valuable load found in `beam.best`. Width 0 is one greedy pass, which is always finished."""
    forget_best(beam)
    clear(hold, style, stock, trial, scratch)
    _complete(hold, style, stock, trial, scratch, beam)
    is_halted(halt, _WORK_TO_PREPARE + _WORK_FOR_A_MOVE * trial.tally.placed)

    beam.level[0] = ROOT
    level_size = min(width, 1)
    node_count = ZERO
    while level_size > 0 and node_count + width <= len(beam.nodes):
        child_count = ZERO
        moves_wanted = max(width, 2) * width // level_size
        for slot in range(level_size):
            _replay(hold, style, stock, parent, scratch, beam, beam.level[slot])
            for number in range(best_moves(hold, style, stock, parent, scratch, beam.moves, moves_wanted)):
                moves_made = 1 + trial.tally.placed - parent.tally.placed
                if is_halted(halt, _WORK_FOR_A_MOVE * moves_made) or beam.best.pieces == hold.pieces:
                    return
                move = beam.moves[number]
                copy(parent, trial)
                place(hold, style, stock, trial, scratch, move)
                child = beam.children[child_count]
                child.parent = beam.level[slot]
                child.block = move.block
                child.x, child.y, child.z = move.x, move.y, move.z
                child.score = _complete(hold, style, stock, trial, scratch, beam)
                child.layout = trial.tally.layout
                child.tied = child.taken = False
                child_count += 1
        level_size = start_next_level(beam, child_count, node_count, width)
        node_count += level_size


@kernel
def unpack_blocks(
    placed: Table[PlacedBlock], blocks: Table[Block], parts: Table[Part], shapes: Table[Shape], pieces: Table[Placement]
) -> None:
    """Fills in one placement for each piece. Its `item` is the kind."""
    count = 0
    for corner in placed:
        for number in range(blocks[corner.block].part_count):
            part = parts[corner.block, number]
            shape = shapes[part.shape]
            for along in range(part.along):
                for across in range(part.across):
                    for up in range(part.up):
                        piece = pieces[count]
                        piece.item = part.kind
                        piece.turned = shape.turned
                        piece.length = shape.length - 2 * shape.bed_end
                        piece.width = shape.width
                        piece.height = shape.height - shape.bed_height
                        piece.x = corner.x1 + part.x + along * part.step_x + shape.bed_end
                        piece.y = corner.y1 + part.y + across * part.step_y
                        piece.z = corner.z1 + part.z + up * shape.height
                        count += 1
