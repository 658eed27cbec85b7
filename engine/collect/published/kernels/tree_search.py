"""Chi and He's two loaders: the greedy IGHA, and the tree search ITRSA that judges its nodes with it.

They share the block placer's tree. These spaces are numbered, so a node's or a child's `space` says where it goes.
"""

import math

from engine.collect.published.kernels.split_spaces import GONE, empty, may_stand, put
from engine.packing.blocks.kernels.beam_search import ROOT, forget_best, keep_as_best, start_next_level, trace_path
from engine.packing.blocks.kernels.partial_load import copy
from engine.packing.blocks.kernels.records import Beam, Block, PartialLoad, Scratch, Space, Stock
from engine.packing.kernels.records import HoldRecord
from engine.runtime.jit import NO, NONE, ZERO, Array, as_int64, inlined, inner, is_halted, kernel
from engine.runtime.records import Int32, KernelRecord, Table

MOST_CHILDREN = 40  # of a node; only ties can make them more than the evaluations
EVALUATIONS = 6
_UPPER_SPACE = 5  # the last evaluation, which counts only if there is such a space
_WORK_FOR_A_MOVE = 4  # in about microseconds


class Pairing(KernelRecord):
    """A block for a space."""

    space: Int32
    block: Int32


@inlined
def _is_open(space: Space) -> bool:
    return space.z1 != GONE and space.distance < math.inf


@inlined
def _fits(stock: Stock, load: PartialLoad, space: Space, index: int) -> bool:
    block = stock.blocks[index]
    part = stock.parts[index, 0]
    return (
        part.need <= load.left[part.kind]
        and block.length <= space.x2 - space.x1
        and block.width <= space.y2 - space.y1
        and block.height <= space.z2 - space.z1
    )


@inlined
def _evaluations(space: Space, block: Block) -> tuple[float, float, float, float, float]:
    """Equations 31 to 35: the tightest fit, the three faces, and the volume."""
    length, width, height = float(block.length), float(block.width), float(block.height)
    slack = min(space.x2 - space.x1 - length, space.y2 - space.y1 - width, space.z2 - space.z1 - height)
    return -slack, width * height, length * height, length * width, length * width * height


@inner
def _upper_space(load: PartialLoad, space: Space, block: Block) -> float:
    """Equations 37 and 38: the largest floor that the block's top would form with a level neighbour."""
    x2, y2, z2 = space.x1 + block.length, space.y1 + block.width, space.z1 + block.height
    largest = 0.0
    for other in load.spaces[: load.tally.spaces]:
        if other.z1 == z2 and other.x2 == space.x1:
            largest = max(largest, float(min(other.y2, y2) - max(other.y1, space.y1)) * (x2 - other.x1))
        if other.z1 == z2 and other.y2 == space.y1:
            largest = max(largest, float(min(other.x2, x2) - max(other.x1, space.x1)) * (y2 - other.y1))
    return largest


@inlined
def _nearest_open_space(load: PartialLoad) -> int:
    nearest = NONE
    for index in range(load.tally.spaces):
        space = load.spaces[index]
        if _is_open(space) and (nearest == NONE or space.distance < load.spaces[nearest].distance):
            nearest = index
    return nearest


@inlined
def _best_block(hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, space: Space) -> int:
    """By the evaluations, each breaking the ties of the one before. NONE if no block goes in."""
    chosen = NONE
    best = (-math.inf, 0.0, 0.0, 0.0, 0.0)
    for index in range(len(stock.blocks)):
        if _fits(stock, load, space, index):
            values = _evaluations(space, stock.blocks[index])
            if values > best and may_stand(hold, stock, load, scratch, space, index, NO):
                chosen = index
                best = values
    return chosen


@inner
def _fill_greedily(hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, beam: Beam) -> float:
    """The IGHA. Returns the value of the load."""
    while load.tally.pieces < hold.pieces:
        nearest = _nearest_open_space(load)
        if nearest == NONE:
            break
        block = _best_block(hold, stock, load, scratch, load.spaces[nearest])
        if block == NONE:
            load.spaces[nearest].distance = math.inf  # it will never take one, but stays for merging
        else:
            put(hold, stock, load, scratch, nearest, block)
    if load.tally.value > beam.best.value:
        keep_as_best(load, beam)
    return load.tally.value


@inlined
def _best_pairings(
    hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, pairings: Table[Pairing], highest: Array
) -> int:
    """Lists the pairings that are best by any one evaluation, and returns how many.

    A first pass finds the `highest` value of each evaluation, and a second lists the pairings that reach one.
    """
    for evaluation in range(EVALUATIONS):
        highest[evaluation] = 1.0 if evaluation == _UPPER_SPACE else -math.inf
    found = 0
    for is_listing in (False, True):
        for space_index in range(load.tally.spaces):
            space = load.spaces[space_index]
            if not _is_open(space):
                continue
            for index in range(len(stock.blocks)):
                if not _fits(stock, load, space, index):
                    continue
                block = stock.blocks[index]
                values = _evaluations(space, block) + (_upper_space(load, space, block),)  # noqa: RUF005
                is_best = False
                for evaluation in range(EVALUATIONS):
                    is_best |= values[evaluation] >= highest[evaluation]
                if is_best and found < MOST_CHILDREN and may_stand(hold, stock, load, scratch, space, index, NO):
                    for evaluation in range(EVALUATIONS):
                        highest[evaluation] = max(highest[evaluation], values[evaluation])
                    if is_listing:
                        pairings[found].space = space_index
                        pairings[found].block = index
                        found += 1
    return found


@inlined
def _replay(hold: HoldRecord, stock: Stock, load: PartialLoad, scratch: Scratch, beam: Beam, node: int) -> None:
    """Builds a node's load again from its moves."""
    depth = trace_path(beam, node)
    empty(hold, stock, load)
    for step in range(depth - 1, -1, -1):
        made = beam.nodes[beam.path[step]]
        put(hold, stock, load, scratch, as_int64(made.space), as_int64(made.block))


@inlined
def _is_new_layout(beam: Beam, child_count: int, layout: int) -> bool:
    for index in range(child_count):  # noqa: SIM110, since kernels cannot run generators
        if beam.children[index].layout == layout:
            return False
    return True


@kernel
def tree_search(
    hold: HoldRecord,
    stock: Stock,
    parent: PartialLoad,
    trial: PartialLoad,
    scratch: Scratch,
    beam: Beam,
    pairings: Table[Pairing],
    highest: Array,
    width: int,
    halt: Array,
) -> None:
    """Leaves the fullest load in `beam.best`. Width 0 is the IGHA alone."""
    forget_best(beam)
    empty(hold, stock, trial)
    _fill_greedily(hold, stock, trial, scratch, beam)

    beam.level[0] = ROOT
    level_size = min(width, 1)
    node_count = ZERO
    while level_size > 0 and node_count + width <= len(beam.nodes):
        child_count = ZERO
        for slot in range(level_size):
            _replay(hold, stock, parent, scratch, beam, beam.level[slot])
            for pairing in pairings[: _best_pairings(hold, stock, parent, scratch, pairings, highest)]:
                if is_halted(halt, _WORK_FOR_A_MOVE * trial.tally.placed) or beam.best.pieces == hold.pieces:
                    return
                copy(parent, trial)
                put(hold, stock, trial, scratch, as_int64(pairing.space), as_int64(pairing.block))
                if _is_new_layout(beam, child_count, trial.tally.layout):
                    child = beam.children[child_count]
                    child.parent = beam.level[slot]
                    child.block = pairing.block
                    child.space = pairing.space
                    child.layout = trial.tally.layout
                    child.tied = child.taken = False
                    child.score = _fill_greedily(hold, stock, trial, scratch, beam)
                    child_count += 1
        level_size = start_next_level(beam, child_count, node_count, width)
        node_count += level_size
