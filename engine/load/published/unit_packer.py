"""Prepares Zhou et al.'s packer for some units."""

from collections.abc import Mapping

from engine.load.problem.compatibility import Compatibility
from engine.load.problem.units import Unit
from engine.load.published.bottom_left import OrderPacker
from engine.packing import Hold

MOST_IN_ONE_HOLD = 1500  # the packer is shown no more of an order than this, which bounds its time and memory


def packer_for(hold: Hold, counts: Mapping[Unit, int], compatibility: Compatibility, in_layers: bool) -> OrderPacker:
    """Returns a packer that knows each unit by its position in `counts`."""
    groups, conflicts = compatibility.groups(list(counts))
    items = []
    for (unit, count), group in zip(counts.items(), groups, strict=True):
        items.append(unit.item._replace(quantity=count, group=group))
    return OrderPacker(hold, items, conflicts, in_layers)
