"""Chooses the blocks for the next space: by value, by contact with walls and neighbours, and by the room they spoil.

The score follows Araya, Guerrero and Nuñez's VCS function.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from engine.packing.blocks.kernels.block_building import size_step
from engine.packing.blocks.kernels.maximal_spaces import starts_at_door, starts_at_far_side, starts_at_roof
from engine.packing.kernels.records import Load, Scratch, Stock
from engine.packing.kernels.resting import find_under, stands
from engine.runtime.jit import NO, ZERO, Array, Record, inlined, inner, scramble


@inlined
def _power(base: float, exponent: int) -> float:
    result = 1.0
    for _ in range(exponent):
        result *= base
    return result


@inlined
def _in_stock(hold: Record, stock: Stock, load: Load, index: int) -> bool:
    block = stock.blocks[index]
    for number in range(block.part_count):
        part = stock.parts[index, number]
        if part.need > load.left[part.kind]:
            return False
    return load.tally.weight + block.weight <= hold.max_weight


@inlined
def _find_near(style: Record, load: Load, space: Record, near: Array) -> int:
    """Copies the placed blocks that a block in this space could count as neighbours."""
    x, y, z = (
        style.nearness * (space.x2 - space.x1),
        style.nearness * (space.y2 - space.y1),
        style.nearness * (space.z2 - space.z1),
    )
    found = 0
    for index in range(load.tally.placed):
        other = load.placed[index]
        along = (other.x1 <= space.x2 + x) & (other.x2 >= space.x1 - x)
        if (
            along
            & (other.y1 <= space.y2 + y)
            & (other.y2 >= space.y1 - y)
            & (other.z1 <= space.z2 + z)
            & (other.z2 >= space.z1 - z)
        ):
            near[found] = other
            found += 1
    return found


@inlined
def _position(hold: Record, style: Record, space: Record, block: Record, move: Record) -> None:
    """In the corner of the seat that is nearest a corner of the hold, pushed back inside the space if need be."""
    x = space.seat_x2 - block.length if starts_at_door(hold, style, space) else space.seat_x1
    y = space.seat_y2 - block.width if starts_at_far_side(hold, style, space) else space.seat_y1
    move.x = max(space.x1, min(x, space.x2 - block.length))
    move.y = max(space.y1, min(y, space.y2 - block.width))
    move.z = space.z2 - block.height if starts_at_roof(hold, style, space) else space.z1


@inlined
def _seated_area(space: Record, block: Record, move: Record) -> int:
    along = min(space.seat_x2, move.x + block.length) - max(space.seat_x1, move.x)
    return along * (min(space.seat_y2, move.y + block.width) - max(space.seat_y1, move.y))


@inlined
def _usable_share(stock: Stock, space: Record, block: Record) -> float:
    """How much of the space can still be filled, judged by the length left along each axis."""
    length, width, height = space.x2 - space.x1, space.y2 - space.y1, space.z2 - space.z1
    usable = (block.length + stock.fillable[0, length - block.length]) * (
        block.width + stock.fillable[1, width - block.width]
    )
    return usable * (block.height + stock.fillable[2, height - block.height]) / (length * width * height)


@inlined
def _most_contact(style: Record, space: Record, block: Record) -> float:
    """A cheap upper bound on `_contact`: a block that falls short of the space touches on one side only."""
    reach = 1 + 2 * style.nearness
    ends = (1 + (reach * block.length >= space.x2 - space.x1 - 2 * style.reach)) * block.width * block.height
    sides = (1 + (reach * block.width >= space.y2 - space.y1 - 2 * style.reach)) * block.length * block.height
    flats = (1 + (reach * block.height >= space.z2 - space.z1)) * block.length * block.width
    return (ends + sides * 1.0 + flats) / (
        2 * (block.length * (block.width + block.height) + block.width * block.height)
    )


@inlined
def _contact(
    hold: Record, style: Record, block: Record, move: Record, near: Array, neighbours: int
) -> tuple[float, float]:
    """The share of a block's surface against walls and neighbours, and of its top's rim that is level with theirs."""
    x1, y1, z1 = move.x, move.y, move.z
    x2, y2, z2 = x1 + block.length, y1 + block.width, z1 + block.height
    gap_x, gap_y, gap_z = (
        int(style.nearness * block.length),
        int(style.nearness * block.width),
        int(style.nearness * block.height),
    )
    front, door = x1 <= gap_x, hold.length - x2 <= gap_x
    near_side, far_side = y1 <= gap_y, hold.width - y2 <= gap_y
    floor, roof = z1 <= gap_z, hold.height - z2 <= gap_z
    area = (front + door) * block.width * block.height + (near_side + far_side) * block.length * block.height
    area += (floor + roof) * block.length * block.width
    level = 0
    for index in range(neighbours):
        other = near[index]
        along = min(x2, other.x2) - max(x1, other.x1)
        across = min(y2, other.y2) - max(y1, other.y1)
        up = min(z2, other.z2) - max(z1, other.z1)
        if across > 0 and up > 0:
            area += across * up * (along >= -gap_x and not (front if other.x1 < x1 else door))
            level += across * (along >= -style.bridge and other.z2 == z2)
        elif along > 0 and up > 0:
            area += along * up * (across >= -gap_y and not (near_side if other.y1 < y1 else far_side))
            level += along * (across >= -style.bridge and other.z2 == z2)
        elif along > 0 and across > 0:
            area += along * across * (up >= -gap_z and not (floor if other.z1 < z1 else roof))
    surface = 2 * (block.length * (block.width + block.height) + block.width * block.height)
    return area / surface, min(1.0, level / (block.length + block.width))


@inlined
def _rival(stock: Stock, moves: Array, found: int, block: Record) -> int:
    """A chosen move whose block has the same size, or -1. Trying both would only crowd out other ideas."""
    for index in range(found):
        other = stock.blocks[moves[index].block]
        if other.length == block.length and other.width == block.width and other.height == block.height:
            return index
    return -1


@inlined
def _insert(moves: Array, slot: int, move: Record) -> None:
    """Puts a move in place of moves[slot], keeping the best first."""
    while slot > 0 and moves[slot - 1].score < move.score:
        moves[slot] = moves[slot - 1]
        slot -= 1
    moves[slot] = move


@inlined
def _moves_into(
    hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, space: Record, moves: Array, wanted: int
) -> int:
    length, width, height = space.x2 - space.x1, space.y2 - space.y1, space.z2 - space.z1
    steps = size_step(length, hold.length), size_step(width, hold.width), size_step(height, hold.height)
    found, neighbours, below = ZERO, ZERO - 1, ZERO
    to_beat, move = 0.0, scratch.moves[0]
    most_bonus = 1 + style.level_bonus
    for word in range(len(load.available)):
        bits = (
            load.available[word]
            & stock.fitting[0, steps[0], word]
            & stock.fitting[1, steps[1], word]
            & stock.fitting[2, steps[2], word]
        )
        while bits != 0:
            bit = bits & -bits
            index = 64 * word + trailing_zeros(bits)
            bits ^= bit
            block = stock.blocks[index]
            if block.rank * most_bonus <= to_beat:
                return found
            if block.length > length or block.width > width or block.height > height:
                continue
            score = block.rank * _power(_usable_share(stock, space, block), style.loss_power)
            if score * most_bonus * _power(_most_contact(style, space, block), style.contact_power) <= to_beat:
                continue
            if not _in_stock(hold, stock, load, index):
                load.available[word] ^= bit
                continue
            move.block = index
            _position(hold, style, space, block, move)
            if hold.checked and _seated_area(space, block, move) < hold.support * block.base_area:
                continue
            if neighbours < 0:
                neighbours = _find_near(style, load, space, scratch.near)
                below = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
            contact, level = _contact(hold, style, block, move, scratch.near, neighbours)
            score *= _power(max(contact, 0.01), style.contact_power) * (1 + style.level_bonus * level)
            move.score = score * (1 - style.noise * (scramble(style.seed + index) & 1023) / 1024)
            slot = _rival(stock, moves, found, block) if hold.limits_loads else -1
            if move.score <= (to_beat if slot < 0 else moves[slot].score):
                continue
            if hold.checked and not stands(hold, stock, load, scratch.under, below, move, NO):
                continue
            if slot < 0:
                found = min(found + 1, wanted)
                slot = found - 1
            _insert(moves, slot, move)
            to_beat = moves[found - 1].score if found == wanted else 0.0
    return found


@inner
def best_moves(
    hold: Record, style: Record, stock: Stock, load: Load, scratch: Scratch, moves: Array, wanted: int
) -> int:
    """The best moves into the nearest space that takes any block; nearer spaces are given up. Returns how many."""
    tally = load.tally
    while tally.spaces > 0 and tally.pieces < hold.pieces:
        nearest, distance = 0, load.spaces[0].distance
        for index in range(1, tally.spaces):
            if load.spaces[index].distance < distance:
                nearest, distance = index, load.spaces[index].distance
        if distance == np.inf:
            break
        found = _moves_into(hold, style, stock, load, scratch, load.spaces[nearest], moves, wanted)
        if found > 0:
            return found
        if tally.stop < hold.last_stop:  # a later stop may have a use for it
            load.spaces[nearest].distance = np.inf
        else:
            tally.spaces -= 1
            load.spaces[nearest] = load.spaces[tally.spaces]
    return 0
