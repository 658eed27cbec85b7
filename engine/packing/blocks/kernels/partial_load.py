"""Empties, copies and adds to a partly filled hold."""

import numpy as np

from engine.packing.blocks.kernels.block_building import packed_sides
from engine.packing.blocks.kernels.block_resting import find_under, may_rest
from engine.packing.blocks.kernels.maximal_spaces import cut_out, measure_distance, open_above, shadow
from engine.packing.blocks.kernels.records import (
    Block,
    Move,
    PartialLoad,
    PlacedBlock,
    Scratch,
    Stock,
    StyleRecord,
    Tally,
)
from engine.packing.kernels.records import HoldRecord, Supports
from engine.runtime.jit import NONE, YES, ZERO, inlined, inner, scramble


@inner
def _go_to_next_stop(stock: Stock, load: PartialLoad) -> bool:
    """Once a stop's pieces are all aboard, makes the next one's available. Kinds are in the order of their stops."""
    kind = 0
    while kind < len(load.left) and load.left[kind] == 0:
        kind += 1
    if kind == len(load.left) or stock.kinds[kind].stop == load.tally.stop:
        return False
    load.tally.stop = stock.kinds[kind].stop
    for word in range(len(load.available)):
        load.available[word] = 0
    while kind < len(load.left) and stock.kinds[kind].stop == load.tally.stop:
        for word in range(len(load.available)):
            load.available[word] |= stock.using[kind, word]
        kind += 1
    return True


@inlined
def _close_off(hold: HoldRecord, style: StyleRecord, load: PartialLoad, scratch: Scratch, stop: int) -> None:
    """Gives up the room that a finished stop's pieces are in the way of, and opens what was put aside."""
    tally = load.tally
    for number in range(tally.placed):
        if load.placed[number].stop == stop:
            obstacle = shadow(load.placed[number], scratch.near)
            tally.spaces = cut_out(hold, style, obstacle, load.spaces, ZERO, tally.spaces, scratch.spaces)
    for index in range(tally.spaces):
        measure_distance(hold, style, load.spaces[index])


@inlined
def _clear_supports(hold: HoldRecord, supports: Supports) -> None:
    """Only a floor with a margin needs a surface, since pieces may stand out over its edge."""
    supports.counts.surfaces = 1 if hold.margin > 0 else 0
    supports.counts.links = 0
    floor = supports.surfaces[0]
    floor.x1 = floor.y1 = hold.margin
    floor.x2 = hold.length - hold.margin
    floor.y2 = hold.width - hold.margin
    floor.z = 0
    floor.front = 0
    floor.unit_weight = hold.max_weight
    floor.link_count = 0
    floor.spare = np.inf
    floor.pending = 0.0
    floor.fragile = False
    floor.stackable = True


@inner
def clear(hold: HoldRecord, style: StyleRecord, stock: Stock, load: PartialLoad, scratch: Scratch) -> None:
    """Empties the hold, but for the fixed pieces."""
    tally = load.tally
    tally.placed = tally.pieces = tally.weight = tally.layout = 0
    tally.value = tally.moment_x = tally.moment_y = 0.0
    tally.x1, tally.y1, tally.x2, tally.y2 = hold.length, hold.width, 0, 0  # inside out, so that any block sets it
    _clear_supports(hold, load.supports)

    tally.spaces = 1
    space = load.spaces[0]
    space.x1 = space.y1 = space.z1 = 0
    space.x2, space.y2, space.z2 = hold.length, hold.width, hold.height
    space.seat_x1 = space.seat_y1 = hold.margin
    space.seat_x2 = hold.length - hold.margin
    space.seat_y2 = hold.width - hold.margin
    measure_distance(hold, style, space)

    for index in range(len(load.left)):
        load.left[index] = stock.kinds[index].count
    tally.stop = NONE
    _go_to_next_stop(stock, load)
    for move in stock.fixed:
        place(hold, style, stock, load, scratch, move)
        tally.x1, tally.y1, tally.x2, tally.y2 = 0, 0, hold.length, hold.width  # it cannot be slid


@inlined
def _copy_tally(source: Tally, target: Tally) -> None:
    target.spaces = source.spaces
    target.placed = source.placed
    target.pieces = source.pieces
    target.stop = source.stop
    target.x1, target.y1, target.x2, target.y2 = source.x1, source.y1, source.x2, source.y2
    target.weight = source.weight
    target.value = source.value
    target.moment_x = source.moment_x
    target.moment_y = source.moment_y
    target.layout = source.layout


@inlined
def _copy_supports(source: Supports, target: Supports) -> None:
    target.counts.surfaces = source.counts.surfaces
    target.counts.links = source.counts.links
    for index in range(source.counts.surfaces):
        target.surfaces[index] = source.surfaces[index]
    for index in range(source.counts.links):
        target.links[index] = source.links[index]


@inner
def copy(source: PartialLoad, target: PartialLoad) -> None:
    _copy_tally(source.tally, target.tally)
    _copy_supports(source.supports, target.supports)
    for index in range(len(source.left)):
        target.left[index] = source.left[index]
    for index in range(len(source.available)):
        target.available[index] = source.available[index]
    for index in range(source.tally.spaces):
        target.spaces[index] = source.spaces[index]
    for index in range(source.tally.placed):
        target.placed[index] = source.placed[index]


@inlined
def _withdraw(stock: Stock, load: PartialLoad, kind: int) -> None:
    """No more pieces of this kind are to be placed."""
    load.left[kind] = 0
    for word in range(len(load.available)):
        load.available[word] &= ~stock.using[kind, word]


@inlined
def _take_pieces(stock: Stock, load: PartialLoad, block: int) -> None:
    """Takes a block's pieces from the stock, and withdraws the kinds that may not share a hold with them."""
    for number in range(stock.blocks[block].part_count):
        part = stock.parts[block, number]
        load.left[part.kind] -= part.along * part.across * part.up
        if load.left[part.kind] == 0:
            _withdraw(stock, load, part.kind)
    if len(stock.conflicts) > 1:
        group = stock.kinds[stock.parts[block, 0].kind].group
        for kind in range(len(load.left)):
            if load.left[kind] > 0 and stock.conflicts[group, stock.kinds[kind].group]:
                _withdraw(stock, load, kind)


@inlined
def _add_to_tally(tally: Tally, block: Block, new: PlacedBlock) -> None:
    tally.pieces += block.pieces
    tally.value += block.value
    tally.weight += block.weight
    tally.moment_x += block.moment_x + block.weight * new.x1
    tally.moment_y += block.moment_y + block.weight * new.y1
    tally.x1, tally.x2 = min(tally.x1, new.x1), max(tally.x2, new.x2)
    tally.y1, tally.y2 = min(tally.y1, new.y1), max(tally.y2, new.y2)
    tally.layout ^= scramble(scramble(packed_sides(new.x1, new.y1, new.z1)) + packed_sides(new.x2, new.y2, new.z2))


@inner
def place(hold: HoldRecord, style: StyleRecord, stock: Stock, load: PartialLoad, scratch: Scratch, move: Move) -> None:
    """Makes a move that `best_moves` has offered."""
    tally = load.tally
    block = stock.blocks[move.block]
    new = load.placed[tally.placed]
    new.block = move.block
    new.stop = tally.stop
    new.x1, new.y1, new.z1 = move.x, move.y, move.z
    new.x2, new.y2, new.z2 = move.x + block.length, move.y + block.width, move.z + block.height
    new.top_x2, new.top_y2 = move.x + block.top_length, move.y + block.top_width

    if hold.checked:
        under_count = find_under(load, new.x1, new.y1, new.x2, new.y2, new.z1, scratch.under)
        may_rest(hold, stock, load, scratch.under, under_count, move, YES)
    _take_pieces(stock, load, move.block)
    _add_to_tally(tally, block, new)
    tally.spaces = cut_out(hold, style, new, load.spaces, ZERO, tally.spaces, scratch.spaces)
    if not hold.floating:
        open_above(hold, style, load, scratch, new)
    tally.placed += 1
    if tally.stop < hold.last_stop and _go_to_next_stop(stock, load):
        _close_off(hold, style, load, scratch, new.stop)
