"""The one 3D packer, for pallets, containers, trucks, hand edits and mending. It knows holds and items, not cargo.

`pack` is the way in. It chooses a placer, and lets no load out that `accepted` has not passed.

- A rule for one piece where it rests belongs in `kernels/resting.py`, which every placer asks.
- A rule for a whole load belongs in `acceptance.py`.
- `exact.py` states the same rules as constraints, for the methods that prove their results.
"""

from engine.packing.acceptance import accepted
from engine.packing.blocks.stock import longest_row
from engine.packing.loading_order import in_loading_order
from engine.packing.placer_choice import NEVER_HALT, BestLoad, WholeLoad, pack
from engine.packing.problem import EXTENTS, NO_CONFLICTS, Conflicts, Hold, Item, Packing, item_of, placements_of

__all__ = [
    "EXTENTS",
    "NEVER_HALT",
    "NO_CONFLICTS",
    "BestLoad",
    "Conflicts",
    "Hold",
    "Item",
    "Packing",
    "WholeLoad",
    "accepted",
    "in_loading_order",
    "item_of",
    "longest_row",
    "pack",
    "placements_of",
]
