"""Calls each of the packer's kernels on a tiny problem, which compiles it or loads it from the cache."""

import random

from engine.packing.loading_order import in_loading_order, within_reach
from engine.packing.placer_choice import BestLoad, WholeLoad, pack
from engine.packing.problem import Hold, Item
from engine.packing.profiles import bearing_spots
from engine.packing.styles import FROM_ALL_CORNERS

TINY_HOLD = Hold(2, 2, 2)
TINY_ITEMS = (Item(((1, 1, 1),), quantity=2),)


def warm_up_block_placer() -> None:
    placements = pack(TINY_HOLD._replace(support=0), TINY_ITEMS, BestLoad(FROM_ALL_CORNERS, 1)).placements
    in_loading_order(placements, placements["item"])
    within_reach(placements, 1)


def warm_up_corner_placer() -> None:
    items = [item._replace(max_top_g=1) for item in TINY_ITEMS]
    placements = pack(TINY_HOLD, items, WholeLoad(1, random.Random(0))).placements
    bearing_spots(items, placements)
