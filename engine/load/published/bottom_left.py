"""The deepest-bottom-left loader that Zhou et al. decode their orders with."""

from collections.abc import Sequence

import numpy as np

from engine.load.published.kernels.bottom_left import place_in_order
from engine.packing import Conflicts, Hold, Item
from engine.packing.blocks.kernels.records import StyleRecord
from engine.packing.blocks.placer import most_overhang
from engine.packing.blocks.stock import BlockChoice, make_stock, record_for_blocks
from engine.packing.blocks.workspace import empty_load, empty_scratch, most_surfaces, unpacked

# Weights of a spot's coordinates, so far apart that each only breaks the ties of the one before.
_FIRST, _SECOND = 1e10, 1e5


class OrderPacker:
    """Prepared once for some items, of which the hold takes at least one, and then asked about many orders.

    Its loads keep the rules for single pieces. The caller has them accepted as whole loads.
    """

    def __init__(self, hold: Hold, items: Sequence[Item], conflicts: Conflicts, in_layers: bool) -> None:
        self._hold = record_for_blocks(hold, items)
        self._hold["checked"] = True
        self._hold["floating"] = False

        # Offering one piece of each kind makes every block a single piece.
        single_pieces = [item._replace(quantity=1) for item in items]
        stock = make_stock(hold, self._hold, single_pieces, conflicts, BlockChoice())
        stock.kinds["count"] = [item.quantity for item in items]
        by_kind = np.argsort(stock.parts["kind"][:, 0], kind="stable")
        self._stock = stock._replace(blocks=stock.blocks.take(by_kind), parts=stock.parts.take(by_kind, axis=0))
        self._first_blocks = np.searchsorted(self._stock.parts["kind"][:, 0], np.arange(len(items) + 1))

        self._style = StyleRecord.one(
            weight_x=_SECOND if in_layers else _FIRST,
            weight_z=_FIRST if in_layers else _SECOND,
            overhang=most_overhang(hold, items),
        )
        pieces = int(self._hold["pieces"])
        surfaces = most_surfaces(self._hold, items)
        self._load = empty_load(stock, pieces, surfaces)
        self._scratch = empty_scratch(pieces, surfaces)

    def placed(self, order: Sequence[int]) -> np.ndarray:
        """The placements of these items, up to the first that does not go in."""
        kinds = np.array(order, np.int64)
        count = place_in_order(
            self._hold, self._style, self._stock, self._load, self._scratch, self._first_blocks, kinds
        )
        return unpacked(self._stock, self._load.placed[:count], count)
