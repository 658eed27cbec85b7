"""Keeps a load in an order that a crew can follow, after some boxes have been moved."""

from collections.abc import Collection, Sequence

import numpy as np

from engine.model.plan import Box, envelope
from engine.rules.geometry import contacts, corners


def loading_order(load: Sequence[Box], moved: Collection[int], stops: Sequence[int] = ()) -> list[int]:
    """Positions in the load. The other boxes keep their order, and whatever carries a box comes before it."""
    units: dict[str | int, list[int]] = {}
    for index, box in enumerate(load):
        units.setdefault(box.pallet or index, []).append(index)
    members = list(units.values())
    low, high = corners([envelope([load[i] for i in each]) if len(each) > 1 else load[each[0]] for each in members])
    is_moved = np.array([all(index in moved for index in each) for each in members], bool)
    ranks = np.arange(len(members), dtype=float)
    for unit in np.flatnonzero(is_moved).tolist():
        along, across, up = ((low < high[unit]) & (high > low[unit])).T & ~is_moved
        after = along & across & (low[:, 2] < low[unit, 2])
        before = across & (along & (low[:, 2] > low[unit, 2]) | up & (low[:, 0] > low[unit, 0]))
        nearer_door = np.flatnonzero(before | ~is_moved & (low[:, 0] >= high[unit, 0]))
        ranks[unit] = max(nearer_door.min(initial=len(members)) - 0.5, np.flatnonzero(after).max(initial=-1) + 0.5)
    keys = {
        index: (stops[index] if stops else 0, rank, low[unit, 0], low[unit, 2], unit, index in moved)
        for unit, (each, rank) in enumerate(zip(members, ranks.tolist(), strict=True))
        for index in each
    }
    below, order = contacts(load).below, dict[int, None]()
    waiting = sorted(range(len(load)), key=lambda index: (keys[index], index), reverse=True)
    while waiting:
        if carriers := [lower for lower, _ in below[waiting[-1]] if lower not in order]:
            waiting += sorted(carriers, reverse=True)
        else:
            order[waiting.pop()] = None
    return list(order)
