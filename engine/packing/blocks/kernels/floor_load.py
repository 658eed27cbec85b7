"""Lets a careful search keep the floor's limit as it goes. It takes a block's weight as spread over its length."""

from engine.packing.blocks.kernels.records import Move, PartialLoad, Stock
from engine.packing.kernels.records import HoldRecord
from engine.runtime.jit import as_int64, inlined, inner

_METRE = 1000
_ROUNDING_G = 1.0


@inlined
def _weight_within_metre(weight: int, x1: int, x2: int, start: int) -> float:
    return weight * max(0, min(x2, start + _METRE) - max(x1, start)) / (x2 - x1)


@inner
def _metre_bears(hold: HoldRecord, stock: Stock, load: PartialLoad, move: Move, start: int) -> bool:
    """Whether the metre from `start` bears its part of the load, if the move adds anything to it."""
    block = stock.blocks[move.block]
    grams = _weight_within_metre(block.weight, move.x, move.x + block.length, start)
    if grams == 0:
        return True
    for other in load.placed[: load.tally.placed]:
        grams += _weight_within_metre(stock.blocks[other.block].weight, other.x1, other.x2, start)
    return grams <= hold.floor_per_metre + _ROUNDING_G


@inlined
def _ends_bear(hold: HoldRecord, stock: Stock, load: PartialLoad, move: Move, x1: int, x2: int) -> bool:
    """The heaviest metre starts where some block starts, or ends where one ends."""
    return _metre_bears(hold, stock, load, move, as_int64(x1)) and _metre_bears(hold, stock, load, move, x2 - _METRE)


@inner
def floor_bears(hold: HoldRecord, stock: Stock, load: PartialLoad, move: Move) -> bool:
    block = stock.blocks[move.block]
    if load.tally.weight + block.weight <= hold.floor_per_metre:
        return True
    for other in load.placed[: load.tally.placed]:
        if not _ends_bear(hold, stock, load, move, other.x1, other.x2):
            return False
    return _ends_bear(hold, stock, load, move, move.x, move.x + block.length)
