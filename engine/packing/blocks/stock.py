"""Turns items and a hold into the shapes and blocks that the block placer chooses from."""

from collections.abc import Sequence
from functools import lru_cache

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
    SOLID_TOP,
    Block,
    Move,
    Part,
    Shape,
    SpotRecord,
    Stock,
)
from engine.packing.encoding import hold_record, kind_table, limits_load
from engine.packing.kernels.records import HoldRecord, Kind
from engine.packing.problem import BearingSpot, Conflicts, Hold, Item
from engine.runtime.records import Table

_MOST_BLOCKS = 10_000
_LEAST_FILL = 0.98  # of a joined block
_PIECES_PENALTY = 0.2  # at equal value a block of few large pieces goes first, as small ones fill gaps later
_EVERY_COUNT_TO = (1 << 30, 8, 4, 1, ONLY_THE_LONGEST)  # ever thinner choices of grids, until there are few enough
_FEWEST_GRIDS = 8  # of one shape, in the thinnest choice
_SHAPE_FIELDS = (
    "kind length width height base_x1 base_y1 base_x2 base_y2 first_spot spot_count centre_x centre_y turned carries"
)


def record_for_blocks(hold: Hold, kinds: Sequence[Item]) -> HoldRecord:
    stances: list[Size] = []
    for kind in kinds:
        stances += _usable_stances(hold, kind).values()
    limits_loads = any(map(limits_load, kinds))
    has_fixed = kinds[0].at is not None
    last_stop = kinds[-1].stop
    # Spaces prove full support on a plain floor. Without support, dropping the pieces might upset their sequence.
    spaces_prove_support = hold.margin == 0 and (hold.support == 1 or (hold.support == 0 and last_stop == 0))
    is_checked = has_fixed or limits_loads or not spaces_prove_support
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


def make_stock(hold: Hold, record: HoldRecord, items: Sequence[Item], conflicts: Conflicts, joined: bool) -> Stock:
    """With `joined`, there are also blocks that mix kinds and stances."""
    kinds = kind_table(items)
    shapes, spots = _shapes_and_spots(hold, items)
    blocks, parts = _ranked_blocks(record, kinds, shapes, joined)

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


def _usable_stances(hold: Hold, item: Item) -> dict[int, Size]:
    """By their positions among the item's stances."""
    if item.at:
        return {0: item.stances[0]}
    return {number: stance for number, stance in enumerate(item.stances) if hold.admits(item, stance)}


def _fixed_moves(items: Sequence[Item], parts: Table[Part]) -> Table[Move]:
    """Each fixed item is one piece in one stance, and so has exactly one block."""
    block_of_kind = np.zeros(len(items), int)
    block_of_kind[parts["kind"][:, 0]] = np.arange(len(parts))
    moves = [(block_of_kind[kind], *item.at) for kind, item in enumerate(items) if item.at]
    return Move.from_rows("block x y z", moves)


def _shapes_and_spots(hold: Hold, items: Sequence[Item]) -> tuple[Table[Shape], Table[SpotRecord]]:
    shapes: list[tuple] = []
    spots: list[BearingSpot] = []
    for kind, item in enumerate(items):
        for number, stance in _usable_stances(hold, item).items():
            length, width, _ = stance
            if item.profile is None:
                base = (0, 0, length, width)
                centre = (length / 2, width / 2)
                shapes.append((kind, *stance, *base, 0, SOLID_TOP, *centre, False, item.stackable))
                continue
            is_turned = number > 0
            profile = item.profile.turned() if is_turned else item.profile
            carries = any(spot.stackable for spot in profile.spots)
            top = (len(spots), len(profile.spots))
            shapes.append((kind, *stance, *profile.base, *top, *profile.centre, is_turned, carries))
            spots += profile.spots
    spot_rows = [(*spot.outline, spot.max_top_g, spot.fragile, spot.stackable) for spot in spots]
    spot_table = SpotRecord.from_rows("x1 y1 x2 y2 max_top fragile stackable", spot_rows)
    return Shape.from_rows(_SHAPE_FIELDS, shapes), spot_table


def _ranked_blocks(
    hold: HoldRecord, kinds: Table[Kind], shapes: Table[Shape], joined: bool
) -> tuple[Table[Block], Table[Part]]:
    """The blocks and their parts, the best ranks first."""
    room = max(_MOST_BLOCKS, _FEWEST_GRIDS * len(shapes))
    blocks = Block.empty(room)
    parts = Part.empty(room, MOST_PARTS if joined else 1)
    for every_count_to in _EVERY_COUNT_TO:
        made = grid_blocks(hold, kinds, shapes, every_count_to, blocks, parts)
        if made != TOO_MANY:
            break
    if joined:
        seen = np.zeros(2 << room.bit_length(), np.int64)  # a hash table that stays at least half empty
        made = join_blocks(hold, kinds, _LEAST_FILL, blocks, parts, made, seen)
    blocks = blocks[:made]
    blocks["rank"] = blocks["value"] * blocks["pieces"] ** -_PIECES_PENALTY
    order = np.argsort(-blocks["rank"], kind="stable")
    return blocks.take(order), parts.take(order, axis=0)
