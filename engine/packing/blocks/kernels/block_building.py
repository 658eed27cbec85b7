"""Joins pieces into blocks, so that one move places many."""

import numpy as np

from engine.packing.blocks.kernels.records import (
    ACROSS,
    ALONG,
    MOST_PARTS,
    SIZE_STEPS,
    SOLID_TOP,
    UP,
    Block,
    Part,
    Shape,
)
from engine.packing.kernels.records import HoldRecord, Kind
from engine.packing.kernels.resting import highest_column, may_carry
from engine.runtime.jit import Array, inlined, inner, kernel, scramble
from engine.runtime.records import Table

ONLY_THE_LONGEST = -1  # as `every_count_to`: a row is one piece, or as long as it can be
TOO_MANY = -1  # in place of a number of blocks
WORD_BITS = 64
_MOST_PAIRS = 6_000_000  # bounds the time spent on joining
_SIDE_BITS = 20  # enough for any side in millimetres


@inlined
def packed_sides(x: int, y: int, z: int) -> int:
    """Three lengths as one number, to be hashed."""
    return (x << 2 * _SIDE_BITS) + (y << _SIDE_BITS) + z


@inner
def _is_wanted(count: int, most: int, every_count_to: int) -> bool:
    """Whether to make rows of this many pieces. Beyond `every_count_to`, only powers of two and the longest are."""
    if count == 1 or count == most or count <= every_count_to:
        return True
    is_power_of_two = count & (count - 1) == 0
    return is_power_of_two and every_count_to != ONLY_THE_LONGEST


@inner
def _most_in_a_column(hold: HoldRecord, kind: Kind, shape: Shape) -> int:
    if shape.spot_count != SOLID_TOP or not may_carry(kind, kind):
        return 1
    return int(min(highest_column(kind.weight, kind.max_top, 0.0), hold.height // shape.height))


@inner
def _describe_grid(block: Block, part: Part, kind: Kind, shape: Shape) -> None:
    """Fills in the block whose only part has been given its shape and its counts."""
    pieces = part.along * part.across * part.up
    part.kind = shape.kind
    part.need = pieces
    part.x = part.y = part.z = 0
    part.step_x = shape.length
    part.step_y = shape.width

    block.length = part.along * shape.length
    block.width = part.across * shape.width
    block.height = part.up * shape.height
    block.top_length = block.length if shape.carries else 0
    block.top_width = block.width if shape.carries else 0
    block.pieces = pieces
    block.part_count = 1
    block.weight = pieces * kind.weight
    block.value = pieces * kind.value
    block.token = pieces * kind.token
    block.volume = block.length * block.width * block.height
    block.base_area = part.along * part.across * (shape.base_x2 - shape.base_x1) * (shape.base_y2 - shape.base_y1)
    block.moment_x = block.weight * ((block.length - shape.length) / 2 + shape.centre_x)
    block.moment_y = block.weight * ((block.width - shape.width) / 2 + shape.centre_y)


@kernel
def grid_blocks(
    hold: HoldRecord,
    kinds: Table[Kind],
    shapes: Table[Shape],
    every_count_to: int,
    blocks: Table[Block],
    parts: Table[Part],
) -> int:
    """Makes the blocks of one shape each. Returns how many there are, or TOO_MANY for the room in `blocks`."""
    made = 0
    for index in range(len(shapes)):
        shape = shapes[index]
        kind = kinds[shape.kind]
        pieces = min(kind.count, hold.max_weight // kind.weight) if kind.weight > 0 else kind.count
        most_up = min(_most_in_a_column(hold, kind, shape), pieces)
        for up in range(1, most_up + 1):
            if not _is_wanted(up, most_up, every_count_to):
                continue
            most_across = min(hold.width // shape.width, pieces // up)
            for across in range(1, most_across + 1):
                if not _is_wanted(across, most_across, every_count_to):
                    continue
                most_along = min(hold.length // shape.length, pieces // (up * across))
                for along in range(1, most_along + 1):
                    if not _is_wanted(along, most_along, every_count_to):
                        continue
                    if made == len(blocks):
                        return TOO_MANY
                    part = parts[made, 0]
                    part.shape = index
                    part.along, part.across, part.up = along, across, up
                    _describe_grid(blocks[made], part, kind, shape)
                    made += 1
    return made


@inner
def _outline_pair(hold: HoldRecord, a: Block, b: Block, axis: int, pair: Block) -> bool:
    """Sizes the block that has b after a along the axis. False if it is too large, or its top would not be flat."""
    pair.length = a.length + b.length if axis == ALONG else max(a.length, b.length)
    pair.width = a.width + b.width if axis == ACROSS else max(a.width, b.width)
    pair.height = a.height + b.height if axis == UP else max(a.height, b.height)
    if pair.length > hold.length or pair.width > hold.width or pair.height > hold.height:
        return False
    if axis == UP:
        pair.top_length = b.top_length
        pair.top_width = b.top_width
        return hold.floating or (b.length <= a.top_length and b.width <= a.top_width)
    if axis == ALONG:
        pair.top_length = a.length + b.top_length
        pair.top_width = min(a.top_width, b.top_width)
        return hold.floating or (a.height == b.height and a.top_length == a.length)
    pair.top_length = min(a.top_length, b.top_length)
    pair.top_width = a.width + b.top_width
    return hold.floating or (a.height == b.height and a.top_width == a.width)


@inner
def _fill_pair(
    kinds: Table[Kind], blocks: Table[Block], parts: Table[Part], first: int, second: int, axis: int, made: int
) -> bool:
    """Fills in the contents of the outlined block number `made`. False if there are not enough pieces for it."""
    a, b = blocks[first], blocks[second]
    shift_x = a.length if axis == ALONG else 0
    shift_y = a.width if axis == ACROSS else 0
    shift_z = a.height if axis == UP else 0
    for index in range(a.part_count):
        parts[made, index] = parts[first, index]
    for index in range(b.part_count):
        parts[made, a.part_count + index] = parts[second, index]
        part = parts[made, a.part_count + index]
        part.x += shift_x
        part.y += shift_y
        part.z += shift_z
        for earlier in range(a.part_count):
            other = parts[first, earlier]
            if other.kind == part.kind:
                part.need += other.along * other.across * other.up
        if part.need > kinds[part.kind].count:
            return False

    pair = blocks[made]
    pair.pieces = a.pieces + b.pieces
    pair.part_count = a.part_count + b.part_count
    pair.weight = a.weight + b.weight
    pair.value = a.value + b.value
    pair.token = a.token + b.token
    pair.volume = a.volume + b.volume
    pair.base_area = a.base_area if axis == UP else a.base_area + b.base_area
    pair.moment_x = a.moment_x + b.moment_x + b.weight * shift_x
    pair.moment_y = a.moment_y + b.moment_y + b.weight * shift_y
    return True


@inner
def _is_new(block: Block, seen: Array) -> bool:
    """Notes a block's size and contents in a hash table, whose length is a power of two and whose blanks are 0."""
    key = scramble(block.token + scramble(packed_sides(block.length, block.width, block.height))) | 1
    mask = len(seen) - 1
    slot = (key >> 1) & mask
    while seen[slot] != 0 and seen[slot] != key:
        slot = (slot + 1) & mask
    is_new = seen[slot] == 0
    seen[slot] = key
    return is_new


@inlined
def _may_join(
    hold: HoldRecord, kinds: Table[Kind], blocks: Table[Block], parts: Table[Part], first: int, second: int
) -> bool:
    a, b = blocks[first], blocks[second]
    if a.part_count + b.part_count > MOST_PARTS or a.weight + b.weight > hold.max_weight:
        return False
    one, other = kinds[parts[first, 0].kind], kinds[parts[second, 0].kind]
    return one.group == other.group and one.stop == other.stop


@kernel
def join_blocks(
    hold: HoldRecord,
    kinds: Table[Kind],
    least_fill: float,
    blocks: Table[Block],
    parts: Table[Part],
    made: int,
    seen: Array,
) -> int:
    """Adds nearly solid pairs of blocks, then pairs of those, until the room is used. Returns the new count."""
    for index in range(made):
        _is_new(blocks[index], seen)
    first = 0
    pairs_tried = 0
    while first < made and pairs_tried < _MOST_PAIRS:
        for second in range(first + 1):
            if not _may_join(hold, kinds, blocks, parts, first, second):
                continue
            a, b = blocks[first], blocks[second]
            has_larger_top = a.top_length * a.top_width >= b.top_length * b.top_width
            lower, upper = (first, second) if has_larger_top else (second, first)
            for axis in range(3):
                if made == len(blocks):
                    return made
                pair = blocks[made]
                if (
                    _outline_pair(hold, blocks[lower], blocks[upper], axis, pair)
                    and a.volume + b.volume >= least_fill * pair.length * pair.width * pair.height
                    and _fill_pair(kinds, blocks, parts, lower, upper, axis, made)
                    and _is_new(pair, seen)
                ):
                    made += 1
        first += 1
        pairs_tried += first
    return made


@inner
def size_step(size: int, most: int) -> int:
    """Which of the SIZE_STEPS up to `most` a size falls in."""
    return size * (SIZE_STEPS - 1) // most


@kernel
def index_blocks(hold: HoldRecord, blocks: Table[Block], parts: Table[Part], fitting: Array, using: Array) -> None:
    """Fills in a Stock's sets of blocks by size and by kind."""
    for index in range(len(blocks)):
        block = blocks[index]
        word = index // WORD_BITS
        bit = np.int64(1) << (index % WORD_BITS)
        fitting[ALONG, size_step(block.length, hold.length), word] |= bit
        fitting[ACROSS, size_step(block.width, hold.width), word] |= bit
        fitting[UP, size_step(block.height, hold.height), word] |= bit
        for part in range(block.part_count):
            using[parts[index, part].kind, word] |= bit
    for axis in range(3):
        for step in range(1, SIZE_STEPS):
            for word in range(fitting.shape[2]):
                fitting[axis, step, word] |= fitting[axis, step - 1, word]


@kernel
def fillable_lengths(sides: Array, fillable: Array) -> None:
    """Fills in, for each length, the longest row of these sides that is no longer. The sides are in rising order."""
    fillable[0] = 0
    for length in range(1, len(fillable)):
        fillable[length] = fillable[length - 1]
        for side in sides:
            if side > length:
                break
            if fillable[length - side] == length - side:
                fillable[length] = length
                break
