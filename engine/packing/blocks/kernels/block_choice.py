"""Chooses the blocks for the next space: by value, by contact with walls and neighbours, and by the room they spoil.

The score follows Araya, Guerrero and Nuñez's VCS function. This is the hottest code in Stowline. It joins some
conditions with `&`, which unlike `and` needs no branch.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from engine.packing.blocks.kernels.block_building import WORD_BITS, size_step
from engine.packing.blocks.kernels.block_resting import find_under, may_rest
from engine.packing.blocks.kernels.floor_load import floor_bears
from engine.packing.blocks.kernels.maximal_spaces import starts_at_door, starts_at_far_side, starts_at_roof
from engine.packing.blocks.kernels.records import (
    ACROSS,
    ALONG,
    UP,
    Block,
    Move,
    PartialLoad,
    PlacedBlock,
    Scratch,
    Space,
    Stock,
    StyleRecord,
)
from engine.packing.kernels.records import NO_LIMIT, HoldRecord
from engine.runtime.jit import NO, NONE, ZERO, Array, inlined, inner, scramble
from engine.runtime.records import Table

_LEAST_CONTACT = 0.01  # so that a block which touches nothing still has a score
_NOISE_STEPS = 1024  # a power of two


@inlined
def _power(base: float, exponent: int) -> float:
    """Quicker than `**` for small whole exponents."""
    result = 1.0
    for _ in range(exponent):
        result *= base
    return result


@inlined
def _is_in_stock(hold: HoldRecord, stock: Stock, load: PartialLoad, index: int) -> bool:
    """Whether a block's pieces are still there, and within the payload."""
    block = stock.blocks[index]
    for number in range(block.part_count):
        part = stock.parts[index, number]
        if part.need > load.left[part.kind]:
            return False
    return load.tally.weight + block.weight <= hold.max_weight


@inlined
def _find_neighbours(style: StyleRecord, load: PartialLoad, space: Space, near: Table[PlacedBlock]) -> int:
    """Copies the placed blocks that a block in this space could touch, and returns how many there are."""
    gap_x = style.nearness * (space.x2 - space.x1)
    gap_y = style.nearness * (space.y2 - space.y1)
    gap_z = style.nearness * (space.z2 - space.z1)
    found = 0
    for index in range(load.tally.placed):
        other = load.placed[index]
        is_near_along = (other.x1 <= space.x2 + gap_x) & (other.x2 >= space.x1 - gap_x)
        is_near_across = (other.y1 <= space.y2 + gap_y) & (other.y2 >= space.y1 - gap_y)
        is_near_up = (other.z1 <= space.z2 + gap_z) & (other.z2 >= space.z1 - gap_z)
        if is_near_along & is_near_across & is_near_up:
            near[found] = other
            found += 1
    return found


@inlined
def _position(hold: HoldRecord, style: StyleRecord, space: Space, block: Block, move: Move) -> None:
    """Sets the move to the corner of the seat that is nearest a corner of the hold, but inside the space."""
    x = space.seat_x2 - block.length if starts_at_door(hold, style, space) else space.seat_x1
    y = space.seat_y2 - block.width if starts_at_far_side(hold, style, space) else space.seat_y1
    move.x = max(space.x1, min(x, space.x2 - block.length))
    move.y = max(space.y1, min(y, space.y2 - block.width))
    move.z = space.z2 - block.height if starts_at_roof(hold, style, space) else space.z1


@inlined
def _bring_within_reach(
    hold: HoldRecord, stock: Stock, load: PartialLoad, under: Array, under_count: int, space: Space, move: Move
) -> None:
    """Shifts a move towards the door, if something long that carries it would otherwise keep the crew from it."""
    block = stock.blocks[move.block]
    piece_length = stock.shapes[stock.parts[move.block, 0].shape].length
    x = move.x
    for index in under[:under_count]:
        carrier = load.supports.surfaces[index]
        shares_length = carrier.x1 < move.x + piece_length and move.x < carrier.x2
        if shares_length and carrier.y1 < move.y + block.width and move.y < carrier.y2:
            x = max(x, carrier.front - hold.reach - piece_length)
    move.x = min(x, space.x2 - block.length)


@inlined
def _seated_area(space: Space, block: Block, move: Move) -> int:
    along = min(space.seat_x2, move.x + block.length) - max(space.seat_x1, move.x)
    across = min(space.seat_y2, move.y + block.width) - max(space.seat_y1, move.y)
    return along * across


@inlined
def _usable_share(stock: Stock, space: Space, block: Block) -> float:
    """How much of the space can still be filled, judged by the length left along each axis."""
    length = space.x2 - space.x1
    width = space.y2 - space.y1
    height = space.z2 - space.z1
    usable_length = block.length + stock.fillable[ALONG, length - block.length]
    usable_width = block.width + stock.fillable[ACROSS, width - block.width]
    usable_height = block.height + stock.fillable[UP, height - block.height]
    return usable_length * usable_width * usable_height / (length * width * height)


@inlined
def _surface_area(block: Block) -> int:
    return 2 * (block.length * (block.width + block.height) + block.width * block.height)


@inlined
def _most_contact(style: StyleRecord, space: Space, block: Block) -> float:
    """A cheap upper bound on `_contact`: a block that falls short of the space touches on one side only."""
    stretch = 1 + 2 * style.nearness
    ends = 2 if stretch * block.length >= space.x2 - space.x1 - 2 * style.overhang else 1
    sides = 2 if stretch * block.width >= space.y2 - space.y1 - 2 * style.overhang else 1
    flats = 2 if stretch * block.height >= space.z2 - space.z1 else 1
    area = ends * block.width * block.height + sides * block.length * block.height + flats * block.length * block.width
    return area / _surface_area(block)


@inlined
def _contact(
    hold: HoldRecord, style: StyleRecord, block: Block, move: Move, near: Table[PlacedBlock], neighbours: int
) -> tuple[float, float]:
    """The share of a block's surface against walls and neighbours, and of its top's rim that is level with theirs."""
    x1, y1, z1 = move.x, move.y, move.z
    x2, y2, z2 = x1 + block.length, y1 + block.width, z1 + block.height
    gap_x = int(style.nearness * block.length)
    gap_y = int(style.nearness * block.width)
    gap_z = int(style.nearness * block.height)

    at_front, at_door = x1 <= gap_x, hold.length - x2 <= gap_x
    at_near_side, at_far_side = y1 <= gap_y, hold.width - y2 <= gap_y
    at_floor, at_roof = z1 <= gap_z, hold.height - z2 <= gap_z
    area = (int(at_front) + int(at_door)) * block.width * block.height
    area += (int(at_near_side) + int(at_far_side)) * block.length * block.height
    area += (int(at_floor) + int(at_roof)) * block.length * block.width

    level_rim = 0
    for index in range(neighbours):
        other = near[index]
        # What the two share along each axis. A negative figure is the gap between them.
        along = min(x2, other.x2) - max(x1, other.x1)
        across = min(y2, other.y2) - max(y1, other.y1)
        up = min(z2, other.z2) - max(z1, other.z1)
        if across > 0 and up > 0:
            is_counted = at_front if other.x1 < x1 else at_door
            area += across * up if along >= -gap_x and not is_counted else 0
            level_rim += across if along >= -style.overhang and other.z2 == z2 else 0
        elif along > 0 and up > 0:
            is_counted = at_near_side if other.y1 < y1 else at_far_side
            area += along * up if across >= -gap_y and not is_counted else 0
            level_rim += along if across >= -style.overhang and other.z2 == z2 else 0
        elif along > 0 and across > 0:
            is_counted = at_floor if other.z1 < z1 else at_roof
            area += along * across if up >= -gap_z and not is_counted else 0
    return area / _surface_area(block), min(1.0, level_rim / (block.length + block.width))


@inlined
def _rival(stock: Stock, moves: Table[Move], found: int, block: Block) -> int:
    """A chosen move whose block has the same size, or NONE. Trying both would only crowd out other ideas."""
    for index in range(found):
        other = stock.blocks[moves[index].block]
        if other.length == block.length and other.width == block.width and other.height == block.height:
            return index
    return NONE


@inlined
def _insert(moves: Table[Move], slot: int, move: Move) -> None:
    """Puts a move in place of moves[slot], keeping the best first."""
    while slot > 0 and moves[slot - 1].score < move.score:
        moves[slot] = moves[slot - 1]
        slot -= 1
    moves[slot] = move


@inlined
def _moves_into(
    hold: HoldRecord,
    style: StyleRecord,
    stock: Stock,
    load: PartialLoad,
    scratch: Scratch,
    space: Space,
    moves: Table[Move],
    wanted: int,
) -> int:
    """Lists the best moves into one space, and returns how many. Each block meets the cheapest tests first."""
    length = space.x2 - space.x1
    width = space.y2 - space.y1
    height = space.z2 - space.z1
    length_step = size_step(length, hold.length)
    width_step = size_step(width, hold.width)
    height_step = size_step(height, hold.height)
    most_bonus = 1 + style.level_bonus
    move = scratch.moves[0]
    found = ZERO
    to_beat = 0.0
    neighbours = NONE  # they, and the surfaces beneath, are looked up once a block needs them
    under_count = ZERO

    for word in range(len(load.available)):
        candidates = load.available[word] & stock.fitting[ALONG, length_step, word]
        candidates &= stock.fitting[ACROSS, width_step, word] & stock.fitting[UP, height_step, word]
        while candidates != 0:
            bit = candidates & -candidates
            index = WORD_BITS * word + trailing_zeros(candidates)
            candidates ^= bit
            block = stock.blocks[index]
            if block.rank * most_bonus <= to_beat:
                return found  # the blocks that follow rank lower still
            if block.length > length or block.width > width or block.height > height:
                continue
            score = block.rank * _power(_usable_share(stock, space, block), style.loss_power)
            if score * most_bonus * _power(_most_contact(style, space, block), style.contact_power) <= to_beat:
                continue
            if not _is_in_stock(hold, stock, load, index):
                load.available[word] ^= bit
                continue

            move.block = index
            _position(hold, style, space, block, move)
            if hold.checked and _seated_area(space, block, move) < hold.support * block.base_area:
                continue  # a quick look; `may_rest` decides
            if neighbours == NONE:
                neighbours = _find_neighbours(style, load, space, scratch.near)
                under_count = find_under(load, space.x1, space.y1, space.x2, space.y2, space.z1, scratch.under)
            if hold.reach != NO_LIMIT:
                _bring_within_reach(hold, stock, load, scratch.under, under_count, space, move)
            contact, level = _contact(hold, style, block, move, scratch.near, neighbours)
            score *= _power(max(contact, _LEAST_CONTACT), style.contact_power) * (1 + style.level_bonus * level)
            noise = scramble(style.seed + index) & (_NOISE_STEPS - 1)
            move.score = score * (1 - style.noise * noise / _NOISE_STEPS)

            slot = _rival(stock, moves, found, block) if hold.limits_loads else NONE
            if move.score <= (to_beat if slot == NONE else moves[slot].score):
                continue
            if hold.checked and not may_rest(hold, stock, load, scratch.under, under_count, move, NO):
                continue
            if style.is_careful and not floor_bears(hold, stock, load, move):
                continue
            if slot == NONE:
                found = min(found + 1, wanted)
                slot = found - 1
            _insert(moves, slot, move)
            to_beat = moves[found - 1].score if found == wanted else 0.0
    return found


@inlined
def _nearest_space(load: PartialLoad) -> int:
    nearest = 0
    distance = load.spaces[0].distance
    for index in range(1, load.tally.spaces):
        if load.spaces[index].distance < distance:
            nearest = index
            distance = load.spaces[index].distance
    return nearest


@inner
def best_moves(
    hold: HoldRecord,
    style: StyleRecord,
    stock: Stock,
    load: PartialLoad,
    scratch: Scratch,
    moves: Table[Move],
    wanted: int,
) -> int:
    """Lists the best moves into the nearest space that takes any block, and returns how many.

    Nearer spaces are given up.
    """
    tally = load.tally
    while tally.spaces > 0 and tally.pieces < hold.pieces:
        nearest = _nearest_space(load)
        if load.spaces[nearest].distance == np.inf:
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
