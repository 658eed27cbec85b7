"""The arrays that a kernel works in, since kernels allocate nothing."""

from collections.abc import Sequence

import numpy as np

from engine.packing.blocks.kernels.beam_search import unpack_blocks
from engine.packing.kernels import records
from engine.packing.kernels.records import Beam, Load, Scratch, Stock
from engine.packing.problem import Item
from engine.runtime.jit import Record

_MOST_SPACES = 1024
_MOST_SEATS = 12
_DEEPEST_BEAM = 2000


def most_surfaces(hold: Record, kinds: Sequence[Item]) -> int:
    pads = sum(len(kind.shaping.pads) * kind.quantity for kind in kinds if kind.shaping)
    return 1 + int(hold["pieces"]) + pads if hold["checked"] else 1


def unpacked(stock: Stock, placed: np.ndarray, pieces: int) -> np.ndarray:
    placements = np.zeros(pieces, records.PLACEMENT)
    unpack_blocks(placed, stock.blocks, stock.parts, stock.shapes, placements)
    return placements


def empty_load(stock: Stock, pieces: int, surfaces: int) -> Load:
    return Load(
        tally=np.zeros(1, records.TALLY)[0],
        left=np.empty(len(stock.kinds), np.int32),
        available=np.empty(stock.using.shape[1], np.int64),
        spaces=np.empty(_MOST_SPACES, records.SPACE),
        placed=np.empty(pieces, records.PLACED),
        surfaces=np.empty(surfaces, records.SURFACE),
        links=np.empty(8 * surfaces, records.LINK),
    )


def empty_scratch(pieces: int, surfaces: int) -> Scratch:
    return Scratch(
        spaces=np.empty(_MOST_SPACES, records.SPACE),
        seats=np.empty(_MOST_SEATS, records.SPACE),
        near=np.empty(pieces, records.PLACED),
        under=np.empty(surfaces, np.int32),
        moves=np.empty(2, records.MOVE),
    )


def empty_beam(width: int, children: int, pieces: int) -> Beam:
    return Beam(
        nodes=np.empty(width * min(pieces, _DEEPEST_BEAM), records.NODE),
        level=np.empty(width + 1, np.int32),
        children=np.empty(children, records.CHILD),
        moves=np.empty(children, records.MOVE),
        path=np.empty(pieces, np.int32),
        best=np.zeros(1, records.TALLY)[0],
        best_placed=np.empty(pieces, records.PLACED),
    )
