"""Turns items and a hold into the arrays that the kernels work on."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from engine.packing.blocks.kernels.block_building import fillable_lengths, grid_blocks, index_blocks, join_blocks
from engine.packing.kernels import records
from engine.packing.kernels.records import Stock
from engine.packing.problem import Hold, Item, Pad, Shaping
from engine.runtime.jit import Record, as_record, as_table

MOST_BLOCKS = 10_000
_LEAST_FILL = 0.98  # of a joined block
_PIECES_PENALTY = 0.2  # at equal value a block of few large pieces goes first, as small ones fill gaps later
_TOKENS = np.random.default_rng(0).integers(1 << 44, size=4096)
_ROW_LENGTHS = (1 << 30, 8, 4, 1, -1)  # ever thinner choices of grids, until they fit in MOST_BLOCKS


def hold_record(hold: Hold, kinds: Sequence[Item]) -> Record:
    stances = [stance for kind in kinds for stance in kind.stances if kind.at or hold.admits(kind, stance)]
    limits_loads = any(k.fragile or not k.stackable or k.max_top_g < math.inf or k.shaping for k in kinds)
    anchored = kinds[0].at is not None
    checked = (
        anchored
        or limits_loads
        or 0 < hold.support < 1
        or hold.margin > 0
        or (hold.support == 0 and kinds[-1].stop > 0)
    )
    return as_record(
        records.HOLD,
        **{name: getattr(hold, name) for name in ("length", "width", "height", "margin", "support")},
        least_side=min(min(length, width) for length, width, _ in stances),
        least_height=min(height for _, _, height in stances),
        max_weight=1 << 62 if hold.max_g is None else hold.max_g,
        tare=hold.tare_g,
        last_stop=kinds[-1].stop,
        pieces=sum(kind.quantity for kind in kinds),
        offset_along=hold.offset_along,
        offset_across=hold.offset_across,
        checked=checked,
        floating=hold.support == 0 and not checked,
        limits_loads=limits_loads,
        anchored=anchored,
    )


def make_stock(hold: Hold, record: Record, items: Sequence[Item], conflicts: np.ndarray, joined: bool) -> Stock:
    kinds = as_table(
        records.KIND,
        "count group stop weight value max_top fragile stackable",
        [(k.quantity, k.group, k.stop, k.weight_g, k.value, k.max_top_g, k.fragile, k.stackable) for k in items],
    )
    kinds["token"] = np.resize(_TOKENS, len(kinds))
    shapes, pads = _shapes(hold, items)
    blocks, parts = _blocks(record, kinds, shapes, joined)
    words = (len(blocks) + 63) // 64
    fitting, using = np.zeros((3, records.SIZE_STEPS, words), np.int64), np.zeros((len(kinds), words), np.int64)
    index_blocks(record, blocks, parts, fitting, using)
    sizes = (hold.length, hold.width, hold.height)
    fillable = np.zeros((3, max(sizes) + 1), np.int32)
    for axis, side in enumerate(("length", "width", "height")):
        fillable[axis, : sizes[axis] + 1] = _fillable(tuple(sorted(set(shapes[side].tolist()))), sizes[axis])
    return Stock(kinds, shapes, pads, blocks, parts, fitting, using, fillable, conflicts, _fixed(items, parts))


def _fixed(items: Sequence[Item], parts: np.ndarray) -> np.ndarray:
    """Each such item is one piece in one stance, and so has exactly one block."""
    block_of = np.zeros(len(items), int)
    block_of[parts["kind"][:, 0]] = np.arange(len(parts))
    moves = [(block_of[kind], *item.at) for kind, item in enumerate(items) if item.at]
    return as_table(records.MOVE, "block x y z", moves)


@lru_cache(maxsize=256)
def _fillable(sides: tuple[int, ...], length: int) -> np.ndarray:
    fillable = np.empty(length + 1, np.int32)
    fillable_lengths(np.array(sides, np.int64), fillable)
    return fillable


def longest_row(sides: set[int], length: int) -> int:
    """The most of a length that a row of pieces with these sides can cover."""
    return int(_fillable(tuple(sorted(sides)), length)[length])


def _turned(shaping: Shaping) -> Shaping:
    x1, y1, x2, y2 = shaping.base
    pads = tuple(Pad(p.y1, p.x1, p.y2, p.x2, p.max_top_g, p.fragile, p.stackable) for p in shaping.pads)
    return Shaping((y1, x1, y2, x2), pads, shaping.centre[::-1])


def _shapes(hold: Hold, items: Sequence[Item]) -> tuple[np.ndarray, np.ndarray]:
    shapes: list[tuple] = []
    pads: list[Pad] = []
    for kind, item in enumerate(items):
        for number, stance in enumerate(item.stances[:1] if item.at else item.stances):
            if not (item.at or hold.admits(item, stance)):
                continue
            length, width, _ = stance
            if item.shaping is None:
                shapes.append((kind, *stance, 0, 0, length, width, 0, -1, length / 2, width / 2, False, item.stackable))
                continue
            base, tops, centre = _turned(item.shaping) if number else item.shaping
            carries = any(pad.stackable for pad in tops)
            shapes.append((kind, *stance, *base, len(pads), len(tops), *centre, number > 0, carries))
            pads += tops
    names = (
        "kind length width height base_x1 base_y1 base_x2 base_y2 first_pad pad_count centre_x centre_y turned carries"
    )
    return as_table(records.SHAPE, names, shapes), as_table(
        records.PAD, "x1 y1 x2 y2 max_top fragile stackable", list(map(tuple, pads))
    )


def _blocks(hold: Record, kinds: np.ndarray, shapes: np.ndarray, joined: bool) -> tuple[np.ndarray, np.ndarray]:
    room = max(MOST_BLOCKS, 8 * len(shapes))  # the thinnest choice has up to eight grids for a shape
    blocks, parts = np.empty(room, records.BLOCK), np.empty((room, records.MOST_PARTS if joined else 1), records.PART)
    made = next(
        count for dense in _ROW_LENGTHS if (count := grid_blocks(hold, kinds, shapes, dense, blocks, parts)) >= 0
    )
    if joined:
        seen = np.zeros(2 << room.bit_length(), np.int64)
        made = join_blocks(hold, kinds, _LEAST_FILL, blocks, parts, made, seen)
    blocks = blocks[:made]
    blocks["rank"] = blocks["value"] * blocks["pieces"] ** -_PIECES_PENALTY
    order = np.argsort(-blocks["rank"], kind="stable")
    return blocks.take(order), parts.take(order, axis=0)
