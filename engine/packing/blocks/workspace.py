"""The arrays that the block placer's kernels work in, since kernels allocate nothing."""

from collections.abc import Sequence

import numpy as np

from engine.packing.blocks.kernels.beam_search import unpack_blocks
from engine.packing.blocks.kernels.records import (
    Beam,
    Child,
    Move,
    Node,
    PartialLoad,
    PlacedBlock,
    Scratch,
    Space,
    Stock,
    Tally,
)
from engine.packing.encoding import empty_supports
from engine.packing.kernels.records import HoldRecord, Placement
from engine.packing.problem import Item
from engine.runtime.records import Table

# A kernel that runs out of one of these gives up a choice; its load is still sound.
_MOST_SPACES = 1024
_MOST_SEATS = 12  # over one new block
_LINKS_PER_SURFACE = 8
_DEEPEST_BEAM = 2000


def most_surfaces(hold: HoldRecord, kinds: Sequence[Item]) -> int:
    """The floor, and where placings are checked, every piece and every bearing spot."""
    if not hold["checked"]:
        return 1
    spots = sum(len(kind.profile.spots) * kind.quantity for kind in kinds if kind.profile)
    return 1 + int(hold["pieces"]) + spots


def unpacked(stock: Stock, placed: Table[PlacedBlock], pieces: int) -> np.ndarray:
    """The placements of the pieces in these blocks."""
    placements = np.zeros(pieces, Placement.dtype)
    unpack_blocks(placed, stock.blocks, stock.parts, stock.shapes, placements)  # type: ignore[arg-type]
    return placements


def empty_load(stock: Stock, pieces: int, surfaces: int) -> PartialLoad:
    return PartialLoad(
        tally=Tally.zeros(1)[0],
        left=np.empty(len(stock.kinds), np.int32),
        available=np.empty(stock.using.shape[1], np.int64),
        spaces=Space.empty(_MOST_SPACES),
        placed=PlacedBlock.empty(pieces),
        supports=empty_supports(surfaces, _LINKS_PER_SURFACE * surfaces),
    )


def empty_scratch(pieces: int, surfaces: int) -> Scratch:
    return Scratch(
        spaces=Space.empty(_MOST_SPACES),
        seats=Space.empty(_MOST_SEATS),
        near=PlacedBlock.empty(pieces),
        under=np.empty(surfaces, np.int32),
        moves=Move.empty(2),
    )


def empty_beam(width: int, children: int, pieces: int) -> Beam:
    return Beam(
        nodes=Node.empty(width * min(pieces, _DEEPEST_BEAM)),
        level=np.empty(width + 1, np.int32),
        children=Child.empty(children),
        moves=Move.empty(children),
        path=np.empty(pieces, np.int32),
        best=Tally.zeros(1)[0],
        best_placed=PlacedBlock.empty(pieces),
    )
