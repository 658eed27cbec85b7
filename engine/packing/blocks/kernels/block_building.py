"""Joins pieces into blocks, so that one move places many."""

import numpy as np

from engine.packing.kernels.records import MOST_PARTS, SIZE_STEPS
from engine.runtime.jit import Array, Record, inner, kernel, scramble

_MOST_PAIRS = 6_000_000  # bounds the time spent on joining


@inner
def _is_wanted(count: int, most: int, dense: int) -> bool:
    """Beyond `dense`, only powers of two and the longest row are kept."""
    return count <= dense or count == most or (dense >= 0 and count & (count - 1) == 0) or count == 1


@inner
def _highest_column(hold: Record, kind: Record, shape: Record) -> int:
    if shape.pad_count >= 0 or not kind.stackable:
        return 1
    most = hold.height // shape.height
    return min(most, 1 + int(min(kind.max_top / kind.weight, most))) if kind.weight > 0 else most


@inner
def _make_grid(block: Record, part: Record, kind: Record, shape: Record) -> None:
    """Describes the block whose only part has been filled in."""
    pieces = part.along * part.across * part.up
    part.kind, part.need, part.x, part.y, part.z = shape.kind, pieces, 0, 0, 0
    block.length, block.width = part.along * shape.length, part.across * shape.width
    block.height = part.up * shape.height
    block.top_length, block.top_width = block.length * shape.carries, block.width * shape.carries
    block.pieces, block.part_count = pieces, 1
    block.weight, block.value, block.token = pieces * kind.weight, pieces * kind.value, pieces * kind.token
    block.volume = block.length * block.width * block.height
    block.base_area = part.along * part.across * (shape.base_x2 - shape.base_x1) * (shape.base_y2 - shape.base_y1)
    block.moment_x = block.weight * ((block.length - shape.length) / 2 + shape.centre_x)
    block.moment_y = block.weight * ((block.width - shape.width) / 2 + shape.centre_y)


@kernel
def grid_blocks(hold: Record, kinds: Array, shapes: Array, dense: int, blocks: Array, parts: Array) -> int:
    """Blocks of one shape. Returns how many there are, or -1 if they outnumber the room for them."""
    made = 0
    for index in range(len(shapes)):
        shape = shapes[index]
        kind = kinds[shape.kind]
        pieces = min(kind.count, hold.max_weight // kind.weight) if kind.weight > 0 else kind.count
        most_up = min(_highest_column(hold, kind, shape), pieces)
        for up in range(1, most_up + 1):
            most_across = min(hold.width // shape.width, pieces // up) if _is_wanted(up, most_up, dense) else 0
            for across in range(1, most_across + 1):
                if not _is_wanted(across, most_across, dense):
                    continue
                most_along = min(hold.length // shape.length, pieces // (up * across))
                for along in range(1, most_along + 1):
                    if not _is_wanted(along, most_along, dense):
                        continue
                    if made == len(blocks):
                        return -1
                    part = parts[made, 0]
                    part.shape, part.along, part.across, part.up = index, along, across, up
                    _make_grid(blocks[made], part, kind, shape)
                    made += 1
    return made


@inner
def _outline(hold: Record, a: Record, b: Record, axis: int, joined: Record) -> bool:
    """Sizes the block that has `b` after `a` along the axis; false if they cannot be joined so."""
    joined.length = a.length + b.length if axis == 0 else max(a.length, b.length)
    joined.width = a.width + b.width if axis == 1 else max(a.width, b.width)
    joined.height = a.height + b.height if axis == 2 else max(a.height, b.height)
    if joined.length > hold.length or joined.width > hold.width or joined.height > hold.height:
        return False
    if axis == 2:
        joined.top_length, joined.top_width = b.top_length, b.top_width
        return hold.floating or (b.length <= a.top_length and b.width <= a.top_width)
    if axis == 0:
        joined.top_length, joined.top_width = a.length + b.top_length, min(a.top_width, b.top_width)
        return hold.floating or (a.height == b.height and a.top_length == a.length)
    joined.top_length, joined.top_width = min(a.top_length, b.top_length), a.width + b.top_width
    return hold.floating or (a.height == b.height and a.top_width == a.width)


@inner
def _join(kinds: Array, blocks: Array, parts: Array, first: int, second: int, axis: int, made: int) -> bool:
    """Fills in the contents of the outlined block; false if there are not enough pieces for it."""
    a, b, joined = blocks[first], blocks[second], blocks[made]
    x, y, z = a.length * (axis == 0), a.width * (axis == 1), a.height * (axis == 2)
    for index in range(a.part_count):
        parts[made, index] = parts[first, index]
    for index in range(b.part_count):
        parts[made, a.part_count + index] = parts[second, index]
        part = parts[made, a.part_count + index]
        part.x, part.y, part.z = part.x + x, part.y + y, part.z + z
        for earlier in range(a.part_count):
            other = parts[first, earlier]
            if other.kind == part.kind:
                part.need += other.along * other.across * other.up
        if part.need > kinds[part.kind].count:
            return False
    joined.pieces, joined.part_count = a.pieces + b.pieces, a.part_count + b.part_count
    joined.weight, joined.value, joined.token = a.weight + b.weight, a.value + b.value, a.token + b.token
    joined.volume, joined.base_area = a.volume + b.volume, a.base_area + b.base_area * (axis != 2)
    joined.moment_x = a.moment_x + b.moment_x + b.weight * x
    joined.moment_y = a.moment_y + b.moment_y + b.weight * y
    return True


@inner
def _is_new(block: Record, seen: Array) -> bool:
    """Notes a block's size and contents in a hash table whose length is a power of two."""
    key = scramble(block.token + scramble((block.length << 40) + (block.width << 20) + block.height)) | 1
    slot = (key >> 1) & (len(seen) - 1)
    while seen[slot] != 0 and seen[slot] != key:
        slot = (slot + 1) & (len(seen) - 1)
    is_new = seen[slot] == 0
    seen[slot] = key
    return is_new


@kernel
def join_blocks(
    hold: Record, kinds: Array, least_fill: float, blocks: Array, parts: Array, made: int, seen: Array
) -> int:
    """Adds nearly solid pairs of blocks, then pairs of those, until the room is used. Returns the new count."""
    for index in range(made):
        _is_new(blocks[index], seen)
    first, pairs = 0, 0
    while first < made and pairs < _MOST_PAIRS:
        for second in range(first + 1):
            a, b = blocks[first], blocks[second]
            if a.part_count + b.part_count > MOST_PARTS or a.weight + b.weight > hold.max_weight:
                continue
            one, other = kinds[parts[first, 0].kind], kinds[parts[second, 0].kind]
            if one.group != other.group or one.stop != other.stop:
                continue
            lower, upper = (
                (first, second) if a.top_length * a.top_width >= b.top_length * b.top_width else (second, first)
            )
            for axis in range(3):
                if made == len(blocks):
                    return made
                joined = blocks[made]
                if (
                    _outline(hold, blocks[lower], blocks[upper], axis, joined)
                    and a.volume + b.volume >= least_fill * joined.length * joined.width * joined.height
                    and _join(kinds, blocks, parts, lower, upper, axis, made)
                    and _is_new(joined, seen)
                ):
                    made += 1
        first += 1
        pairs += first
    return made


@inner
def size_step(size: int, most: int) -> int:
    return size * (SIZE_STEPS - 1) // most


@kernel
def index_blocks(hold: Record, blocks: Array, parts: Array, fitting: Array, using: Array) -> None:
    """Fills in the bit sets of a Stock."""
    for index in range(len(blocks)):
        block, word, bit = blocks[index], index >> 6, np.int64(1) << (index & 63)
        fitting[0, size_step(block.length, hold.length), word] |= bit
        fitting[1, size_step(block.width, hold.width), word] |= bit
        fitting[2, size_step(block.height, hold.height), word] |= bit
        for part in range(block.part_count):
            using[parts[index, part].kind, word] |= bit
    for axis in range(3):
        for step in range(1, SIZE_STEPS):
            for word in range(fitting.shape[2]):
                fitting[axis, step, word] |= fitting[axis, step - 1, word]


@kernel
def fillable_lengths(sides: Array, fillable: Array) -> None:
    """For each length, the longest row of these sides (in rising order) that is no longer."""
    fillable[0] = 0
    for length in range(1, len(fillable)):
        fillable[length] = fillable[length - 1]
        for side in sides:
            if side > length:
                break
            if fillable[length - side] == length - side:
                fillable[length] = length
                break
