"""Turns items and a hold into the shapes and blocks that the block placer chooses from."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.model.scenario import Size
from engine.packing.blocks.kernels.block_building import (
    ONLY_THE_LONGEST,
    TOO_MANY,
    WORD_BITS,
    fillable_lengths,
    grid_blocks,
    index_blocks,
    join_blocks,
)
from engine.packing.blocks.kernels.records import (
    MOST_PARTS,
    SIZE_STEPS,
    Block,
    Move,
    Part,
    Shape,
    Stock,
)
from engine.packing.blocks.nesting import NEST_PARTS, Nest, describe_nest, nests_of
from engine.packing.blocks.shapes import shapes_and_spots, usable_stances
from engine.packing.encoding import has_further_rules, hold_record, kind_table
from engine.packing.kernels.records import HoldRecord, Kind
from engine.packing.kernels.resting import is_sturdy
from engine.packing.problem import Conflicts, Hold, Item
from engine.runtime.records import Table

_MOST_BLOCKS = 10_000
_LEAST_FILL = 0.98  # of a joined block
_PIECES_PENALTY = 0.2  # at equal value a block of few large pieces goes first, as small ones fill gaps later
_EVERY_COUNT_TO = (1 << 30, 8, 4, 1, ONLY_THE_LONGEST)  # ever thinner choices of grids, until there are few enough
_FEWEST_GRIDS = 8  # of one shape, in the thinnest choice


class BlockChoice(NamedTuple):
    """Which blocks there are to choose from. By default, they are the grids of one shape."""

    joined: bool = False  # also blocks that mix kinds and stances
    nested: bool = False  # also drums in nested rows
    one_deep: bool = False  # only grids that are one piece deep


def record_for_blocks(hold: Hold, kinds: Sequence[Item]) -> HoldRecord:
    stances: list[Size] = []
    for kind in kinds:
        stances += usable_stances(hold, kind).values()
    limits_loads = has_further_rules(hold, kinds) or not all(map(is_sturdy, kinds))
    has_fixed = kinds[0].at is not None
    last_stop = kinds[-1].stop
    # Spaces prove full support on a plain floor. Without support, dropping the pieces might upset their sequence.
    spaces_prove_support = hold.margin == 0 and (hold.support == 1 or (hold.support == 0 and last_stop == 0))
    is_checked = has_fixed or limits_loads or not spaces_prove_support or _has_nests_or_bedding(hold, kinds)
    return hold_record(
        hold,
        pieces=sum(kind.quantity for kind in kinds),
        least_side=min(min(length, width) for length, width, _ in stances),
        least_height=min(height for _, _, height in stances),
        last_stop=last_stop,
        limits_loads=limits_loads,
        has_fixed=has_fixed,
        checked=is_checked,
        floating=hold.support == 0 and not is_checked,
    )


def _has_nests_or_bedding(hold: Hold, kinds: Sequence[Item]) -> bool:
    """Their blocks are not solid, so a space over one does not prove that a piece is carried."""
    for kind in kinds:
        is_bedded = any(hold.bed_end(kind, length) for length, _, _ in kind.stances)
        if kind.is_round or is_bedded:
            return True
    return False


def make_stock(
    hold: Hold, record: HoldRecord, items: Sequence[Item], conflicts: Conflicts, choice: BlockChoice
) -> Stock:
    kinds = kind_table(items)
    shapes, spots = shapes_and_spots(hold, items)
    nests = nests_of(hold, items, shapes) if choice.nested else []
    blocks, parts = _ranked_blocks(record, kinds, shapes, choice.joined, nests)
    if choice.one_deep:
        is_one_deep = np.flatnonzero((parts["along"][:, 0] == 1) & (blocks["part_count"] == 1))
        blocks = blocks.take(is_one_deep)
        parts = parts.take(is_one_deep, axis=0)

    words = (len(blocks) + WORD_BITS - 1) // WORD_BITS
    fitting = np.zeros((3, SIZE_STEPS, words), np.int64)
    using = np.zeros((len(kinds), words), np.int64)
    index_blocks(record, blocks, parts, fitting, using)

    fillable = np.zeros((3, max(hold.length, hold.width, hold.height) + 1), np.int32)
    for axis, side in enumerate(("length", "width", "height")):
        extent = getattr(hold, side)
        fillable[axis, : extent + 1] = _fillable(tuple(sorted(set(shapes[side].tolist()))), extent)

    conflict_table = np.array(conflicts, np.bool_).reshape(len(conflicts), len(conflicts))
    fixed = _fixed_moves(items, parts)
    return Stock(kinds, shapes, spots, blocks, parts, fitting, using, fillable, conflict_table, fixed)


def longest_row(sides: set[int], length: int) -> int:
    """The most of a length that a row of pieces with these sides can cover."""
    return int(_fillable(tuple(sorted(sides)), length)[length])


@lru_cache(maxsize=256)
def _fillable(sides: tuple[int, ...], length: int) -> np.ndarray:
    fillable = np.empty(length + 1, np.int32)
    fillable_lengths(np.array(sides, np.int64), fillable)
    return fillable


def _fixed_moves(items: Sequence[Item], parts: Table[Part]) -> Table[Move]:
    """Each fixed item is one piece in one stance, and so has exactly one block."""
    block_of_kind = np.zeros(len(items), int)
    block_of_kind[parts["kind"][:, 0]] = np.arange(len(parts))
    moves = [(block_of_kind[kind], *item.at) for kind, item in enumerate(items) if item.at]
    return Move.from_rows("block x y z", moves)


def _ranked_blocks(
    hold: HoldRecord, kinds: Table[Kind], shapes: Table[Shape], joined: bool, nests: list[Nest]
) -> tuple[Table[Block], Table[Part]]:
    """The blocks and their parts, the best ranks first."""
    room = max(_MOST_BLOCKS, _FEWEST_GRIDS * len(shapes))
    most_parts = NEST_PARTS if nests else 1
    blocks = Block.empty(room + len(nests))
    parts = Part.empty(room + len(nests), MOST_PARTS if joined else most_parts)
    for every_count_to in _EVERY_COUNT_TO:
        made = grid_blocks(hold, kinds, shapes, every_count_to, blocks[:room], parts[:room])
        if made != TOO_MANY:
            break
    if joined:
        seen = np.zeros(2 << room.bit_length(), np.int64)  # a hash table that stays at least half empty
        made = join_blocks(hold, kinds, _LEAST_FILL, blocks[:room], parts[:room], made, seen)
    for nest in nests:
        describe_nest(nest, shapes[nest.shape], kinds, blocks[made], parts[made, :])
        made += 1
    blocks = blocks[:made]
    blocks["rank"] = blocks["value"] * blocks["pieces"] ** -_PIECES_PENALTY
    order = np.argsort(-blocks["rank"], kind="stable")
    return blocks.take(order), parts.take(order, axis=0)
