"""The deepest-bottom-left packer that Zhou et al. decode their orders with."""

from collections.abc import Sequence

import numpy as np

from engine.load.published.kernels.bottom_left import place_in_order
from engine.packing.blocks.stock import hold_record, make_stock
from engine.packing.blocks.workspace import empty_load, empty_scratch, most_surfaces, unpacked
from engine.packing.kernels import records
from engine.packing.problem import Hold, Item
from engine.runtime.jit import as_record


class OrderPacker:
    """Prepared once for some items, of which the hold takes at least one, and then asked about many orders."""

    def __init__(self, hold: Hold, items: Sequence[Item], conflicts: np.ndarray, in_layers: bool) -> None:
        self._hold = hold_record(hold, items)
        self._hold["checked"], self._hold["floating"] = True, False
        stock = make_stock(hold, self._hold, [item._replace(quantity=1) for item in items], conflicts, joined=False)
        stock.kinds["count"] = [item.quantity for item in items]
        by_kind = np.argsort(stock.parts["kind"][:, 0], kind="stable")
        self._stock = stock._replace(blocks=stock.blocks.take(by_kind), parts=stock.parts.take(by_kind, axis=0))
        self._firsts = np.searchsorted(self._stock.parts["kind"][:, 0], np.arange(len(items) + 1))
        reach = int((1 - hold.support) * max(max(stance[:2]) for item in items for stance in item.stances))
        weights = (1e5, 1e10) if in_layers else (1e10, 1e5)
        self._style = as_record(records.STYLE, weight_x=weights[0], weight_z=weights[1], reach=reach, bridge=reach)
        pieces, surfaces = int(self._hold["pieces"]), most_surfaces(self._hold, items)
        self._load, self._scratch = empty_load(stock, pieces, surfaces), empty_scratch(pieces, surfaces)

    def placed(self, order: Sequence[int]) -> np.ndarray:
        """The placements of these items, up to the first that does not go in."""
        wanted = np.array(order, np.int64)
        count = place_in_order(self._hold, self._style, self._stock, self._load, self._scratch, self._firsts, wanted)
        return unpacked(self._stock, self._load.placed[:count], count)
