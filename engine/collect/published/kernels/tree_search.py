"""Chi and He's two loaders: the greedy IGHA, and the tree search ITRSA that judges its nodes with it."""

import math

from engine.collect.published.kernels.split_spaces import empty, may_stand, put
from engine.packing.blocks.kernels.beam_search import take_best
from engine.packing.blocks.kernels.partial_load import copy
from engine.packing.kernels.records import Beam, Load, Scratch, Stock
from engine.runtime.jit import NO, ZERO, Array, Record, inlined, inner, is_halted, kernel

MOST_CHILDREN = 40  # of a node; only ties can make them more than six


@inlined
def _fits(stock: Stock, load: Load, space: Record, index: int) -> bool:
    block, part = stock.blocks[index], stock.parts[index, 0]
    return (
        part.need <= load.left[part.kind]
        and block.length <= space.x2 - space.x1
        and block.width <= space.y2 - space.y1
        and block.height <= space.z2 - space.z1
    )


@inlined
def _evaluations(space: Record, block: Record) -> tuple[float, float, float, float, float]:
    """Equations 31 to 35: the tightest fit, the three faces, and the volume."""
    length, width, height = float(block.length), float(block.width), float(block.height)
    slack = min(space.x2 - space.x1 - length, space.y2 - space.y1 - width, space.z2 - space.z1 - height)
    return -slack, width * height, length * height, length * width, length * width * height


@inner
def _upper_space(load: Load, space: Record, block: Record) -> float:
    """Equations 37 and 38: the largest floor that the block's top would form with a level neighbour."""
    x2, y2, largest = space.x1 + block.length, space.y1 + block.width, 0.0
    for other in load.spaces[: load.tally.spaces]:
        if other.z1 == space.z1 + block.height and other.x2 == space.x1:
            largest = max(largest, float(min(other.y2, y2) - max(other.y1, space.y1)) * (x2 - other.x1))
        if other.z1 == space.z1 + block.height and other.y2 == space.y1:
            largest = max(largest, float(min(other.x2, x2) - max(other.x1, space.x1)) * (y2 - other.y1))
    return largest


@inner
def _fill(hold: Record, stock: Stock, load: Load, scratch: Scratch, beam: Beam) -> float:
    """The IGHA. A space that takes no block now never will, but stays for merging."""
    tally = load.tally
    while tally.pieces < hold.pieces:
        nearest, distance = ZERO, math.inf
        for number in range(tally.spaces):
            if load.spaces[number].z1 >= 0 and load.spaces[number].distance < distance:
                nearest, distance = number, load.spaces[number].distance
        if distance == math.inf:
            break
        space, chosen, best = load.spaces[nearest], ZERO - 1, (-math.inf, 0.0, 0.0, 0.0, 0.0)
        for index in range(len(stock.blocks)):
            if _fits(stock, load, space, index):
                values = _evaluations(space, stock.blocks[index])
                if values > best and may_stand(hold, stock, load, scratch, space, index, NO):
                    chosen, best = index, values
        if chosen < 0:
            space.distance = math.inf
        else:
            put(hold, stock, load, scratch, nearest, chosen)
    if tally.value > beam.best.value:
        beam.best.value, beam.best.placed, beam.best.pieces = tally.value, tally.placed, tally.pieces
        for index in range(tally.placed):
            beam.best_placed[index] = load.placed[index]
    return tally.value


@inlined
def _best_pairs(hold: Record, stock: Stock, load: Load, scratch: Scratch, moves: Array, highest: Array) -> int:
    """The pairs of a space and a block that are best by any of the six evaluations. A move's x is its space."""
    found = 0
    for which in range(6):
        highest[which] = 1.0 if which == 5 else -math.inf
    for is_listing in range(2):
        for number in range(load.tally.spaces):
            space = load.spaces[number]
            for index in range(len(stock.blocks) if space.z1 >= 0 and space.distance < math.inf else 0):
                if not _fits(stock, load, space, index):
                    continue
                block, is_best = stock.blocks[index], False
                values = _evaluations(space, block) + (_upper_space(load, space, block),)  # noqa: RUF005
                for which in range(6):
                    is_best |= values[which] >= highest[which]
                if is_best and found < MOST_CHILDREN and may_stand(hold, stock, load, scratch, space, index, NO):
                    for which in range(6):
                        highest[which] = max(highest[which], values[which])
                    moves[found].block, moves[found].x = index, number
                    found += is_listing
    return found


@inlined
def _replay(hold: Record, stock: Stock, load: Load, scratch: Scratch, beam: Beam, node: int) -> None:
    depth = 0
    while node >= 0:
        beam.path[depth], node, depth = node, beam.nodes[node].parent, depth + 1
    empty(hold, stock, load)
    for step in range(depth - 1, -1, -1):
        made = beam.nodes[beam.path[step]]
        put(hold, stock, load, scratch, ZERO + made.x, ZERO + made.block)


@kernel
def tree_search(
    hold: Record,
    stock: Stock,
    parent: Load,
    trial: Load,
    scratch: Scratch,
    beam: Beam,
    highest: Array,
    width: int,
    halt: Array,
) -> None:
    """Leaves the fullest load in `beam.best`. Width 0 is the IGHA alone."""
    beam.best.value, beam.best.placed, beam.best.pieces = 0.0, 0, 0
    empty(hold, stock, trial)
    _fill(hold, stock, trial, scratch, beam)
    beam.level[0], nodes, expanding = -1, 0, min(width, 1)
    while expanding > 0 and nodes + width <= len(beam.nodes):
        children = ZERO
        for slot in range(expanding):
            _replay(hold, stock, parent, scratch, beam, beam.level[slot])
            for move in beam.moves[: _best_pairs(hold, stock, parent, scratch, beam.moves, highest)]:
                if is_halted(halt, 4 * trial.tally.placed) or beam.best.pieces == hold.pieces:
                    return
                copy(parent, trial)
                put(hold, stock, trial, scratch, ZERO + move.x, ZERO + move.block)
                child, is_new = beam.children[children], True
                for other in beam.children[:children]:
                    is_new &= other.layout != trial.tally.layout
                if is_new:
                    child.parent, child.block, child.x = beam.level[slot], move.block, move.x
                    child.layout, child.tied, child.taken = trial.tally.layout, False, False
                    child.score = _fill(hold, stock, trial, scratch, beam)
                    children += 1
        expanding = 0
        while expanding < width:
            best = take_best(beam.children, children)
            if best < 0:
                break
            child, node = beam.children[best], beam.nodes[nodes]
            node.parent, node.block, node.x = child.parent, child.block, child.x
            beam.level[expanding] = nodes
            nodes, expanding = nodes + 1, expanding + 1
