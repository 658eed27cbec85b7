"""Empties, copies and adds to a load."""

import numpy as np

from engine.packing.blocks.kernels.maximal_spaces import cut, measure_distance, open_above, shadow
from engine.packing.kernels.records import Load, Scratch, Stock
from engine.packing.kernels.resting import find_under, stands
from engine.runtime.jit import YES, ZERO, Record, inlined, inner, scramble


@inner
def _go_to_next_stop(stock: Stock, load: Load) -> bool:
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
def _close_off(hold: Record, style: Record, load: Load, scratch: Scratch, stop: int) -> None:
    """Gives up the room that a finished stop's pieces are in the way of."""
    tally = load.tally
    for number in range(tally.placed):
        if load.placed[number].stop == stop:
            obstacle = shadow(load.placed[number], scratch.near)
            tally.spaces = cut(hold, style, obstacle, load.spaces, ZERO, tally.spaces, scratch.spaces)
    for index in range(tally.spaces):
        measure_distance(hold, style, load.spaces[index])


@inner
def clear(hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch) -> None:
    """Leaves only the fixed pieces."""
    tally, space, floor = load.tally, load.spaces[0], load.surfaces[0]
    tally.spaces, tally.surfaces = 1, hold.margin > 0
    tally.placed = tally.links = tally.pieces = tally.weight = tally.layout = tally.x2 = tally.y2 = 0
    tally.x1, tally.y1 = hold.length, hold.width
    tally.value = tally.moment_x = tally.moment_y = 0.0
    space.x1 = space.y1 = space.z1 = floor.z = floor.link_count = 0
    space.x2, space.y2, space.z2 = hold.length, hold.width, hold.height
    space.seat_x1 = space.seat_y1 = floor.x1 = floor.y1 = hold.margin
    space.seat_x2 = floor.x2 = hold.length - hold.margin
    space.seat_y2 = floor.y2 = hold.width - hold.margin
    floor.spare, floor.pending, floor.fragile, floor.stackable = np.inf, 0.0, False, True
    measure_distance(hold, style, space)
    for index in range(len(load.left)):
        load.left[index] = stock.kinds[index].count
    tally.stop = -1
    _go_to_next_stop(stock, load)
    for move in stock.fixed:
        place(hold, style, stock, load, scratch, move)
        tally.x1, tally.y1, tally.x2, tally.y2 = 0, 0, hold.length, hold.width


@inner
def copy(source: Load, target: Load) -> None:
    old, new = source.tally, target.tally
    new.spaces, new.placed, new.surfaces, new.links, new.pieces = (
        old.spaces,
        old.placed,
        old.surfaces,
        old.links,
        old.pieces,
    )
    new.x1, new.y1, new.x2, new.y2, new.layout = old.x1, old.y1, old.x2, old.y2, old.layout
    new.stop = old.stop
    new.weight, new.value, new.moment_x, new.moment_y = old.weight, old.value, old.moment_x, old.moment_y
    for index in range(len(source.left)):
        target.left[index] = source.left[index]
    for index in range(len(source.available)):
        target.available[index] = source.available[index]
    for index in range(old.spaces):
        target.spaces[index] = source.spaces[index]
    for index in range(old.placed):
        target.placed[index] = source.placed[index]
    for index in range(old.surfaces):
        target.surfaces[index] = source.surfaces[index]
    for index in range(old.links):
        target.links[index] = source.links[index]


@inlined
def _retire(stock: Stock, load: Load, kind: int) -> None:
    load.left[kind] = 0
    for word in range(len(load.available)):
        load.available[word] &= ~stock.using[kind, word]


@inlined
def _take_pieces(stock: Stock, load: Load, block: int) -> None:
    for number in range(stock.blocks[block].part_count):
        part = stock.parts[block, number]
        load.left[part.kind] -= part.along * part.across * part.up
        if load.left[part.kind] == 0:
            _retire(stock, load, part.kind)
    if len(stock.conflicts) > 1:
        group = stock.kinds[stock.parts[block, 0].kind].group
        for kind in range(len(load.left)):
            if load.left[kind] > 0 and stock.conflicts[group, stock.kinds[kind].group]:
                _retire(stock, load, kind)


@inner
def place(hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, move: Record) -> None:
    """Makes a move that `best_moves` has offered."""
    tally, block, new = load.tally, stock.blocks[move.block], load.placed[load.tally.placed]
    new.block, new.x1, new.y1, new.z1 = move.block, move.x, move.y, move.z
    new.x2, new.y2, new.z2 = move.x + block.length, move.y + block.width, move.z + block.height
    new.stop = tally.stop
    new.top_x2, new.top_y2 = move.x + block.top_length, move.y + block.top_width
    if hold.checked:
        below = find_under(load, new.x1, new.y1, new.x2, new.y2, new.z1, scratch.under)
        stands(hold, stock, load, scratch.under, below, move, YES)
    _take_pieces(stock, load, move.block)
    tally.pieces += block.pieces
    tally.value += block.value
    tally.weight += block.weight
    tally.moment_x += block.moment_x + block.weight * move.x
    tally.moment_y += block.moment_y + block.weight * move.y
    tally.x1, tally.y1, tally.x2, tally.y2 = (
        min(tally.x1, new.x1),
        min(tally.y1, new.y1),
        max(tally.x2, new.x2),
        max(tally.y2, new.y2),
    )
    tally.layout ^= scramble(
        scramble((new.x1 << 40) + (new.y1 << 20) + new.z1) + (new.x2 << 40) + (new.y2 << 20) + new.z2
    )
    tally.spaces = cut(hold, style, new, load.spaces, ZERO, tally.spaces, scratch.spaces)
    if not hold.floating:
        open_above(hold, style, load, scratch, new)
    tally.placed += 1
    if tally.stop < hold.last_stop and _go_to_next_stop(stock, load):
        _close_off(hold, style, load, scratch, new.stop)
