"""Keeps a load in an order that a crew can follow, after some boxes have been moved."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from engine.edits.loads.reach_order import reach_order
from engine.model.plan import Box, Container, envelope
from engine.model.scenario import Scenario
from engine.rules.loads.geometry import ALONG, UP, contacts, corners

_BETWEEN = 0.5  # units that were not moved have whole ranks, so this puts a moved one between two of them


class _Turn(NamedTuple):
    """When a box would best be loaded. The smallest goes first."""

    stop: int
    unit_rank: float
    unit_x: int
    unit_z: int
    unit: int  # keeps the boxes of a pallet together
    is_moved: bool  # a piece that is put on a pallet follows those that were there
    position: int


def loading_order(load: Sequence[Box], moved: Collection[int], stops: Sequence[int] = ()) -> list[int]:
    """The positions in the load, in their new order. For a truck that is loaded in sequence, give each box's stop.

    The boxes that were not moved keep their order, and whatever carries a box comes before it.
    """
    units = _units(load)
    low, high = corners([_outline(load, members) for members in units])
    is_moved = np.array([_is_moved_whole(members, moved) for members in units], bool)

    turns = []
    for unit, members in enumerate(units):
        rank = _rank_of_moved(unit, low, high, ~is_moved) if is_moved[unit] else unit
        x, _, z = low[unit].tolist()
        for index in members:
            stop = stops[index] if stops else 0
            turns.append(_Turn(stop, rank, x, z, unit, index in moved, index))
    return _lower_boxes_first(load, [turn.position for turn in sorted(turns)])


def within_reach(scenario: Scenario, load: Sequence[Box], preferred: list[int]) -> list[int]:
    """The preferred order of a container's load, changed as far as the reach rule needs."""
    boxes_as_preferred = [load[index] for index in preferred]
    order = [preferred[position] for position in reach_order(scenario, boxes_as_preferred)]
    return order if order == preferred else _lower_boxes_first(load, order)


def ordered_again(scenario: Scenario, container: Container) -> Container:
    """The container with every box where it stands, in an order that keeps the reach rule if any does."""
    load = container.load
    order = within_reach(scenario, load, list(range(len(load))))
    return replace(container, load=tuple(load[index] for index in order))


def _units(load: Sequence[Box]) -> list[list[int]]:
    """The positions of the boxes of each pallet, and of each loose piece."""
    units: dict[str | int, list[int]] = {}
    for index, box in enumerate(load):
        units.setdefault(box.pallet or index, []).append(index)
    return list(units.values())


def _outline(load: Sequence[Box], members: list[int]) -> Box:
    if len(members) == 1:
        return load[members[0]]
    return envelope([load[index] for index in members])


def _is_moved_whole(members: list[int], moved: Collection[int]) -> bool:
    return all(index in moved for index in members)


def _rank_of_moved(unit: int, low: np.ndarray, high: np.ndarray, is_fixed: np.ndarray) -> float:
    """Just before the first fixed unit that is above it or nearer the door, but after the last one below it."""
    shares_length, shares_width, shares_height = ((low < high[unit]) & (high > low[unit])).T
    in_its_column = shares_length & shares_width
    is_below = in_its_column & (low[:, UP] < low[unit, UP])
    is_above = in_its_column & (low[:, UP] > low[unit, UP])
    blocks_its_way = shares_width & shares_height & (low[:, ALONG] > low[unit, ALONG])
    is_nearer_door = low[:, ALONG] >= high[unit, ALONG]

    later = np.flatnonzero(is_fixed & (is_above | blocks_its_way | is_nearer_door))
    earlier = np.flatnonzero(is_fixed & is_below)
    first_later = int(later.min(initial=len(low)))
    last_earlier = int(earlier.max(initial=-1))
    return max(first_later - _BETWEEN, last_earlier + _BETWEEN)


def _lower_boxes_first(load: Sequence[Box], preferred: list[int]) -> list[int]:
    """The preferred order, except that whatever carries a box is brought forward to go before it."""
    below = contacts(load).below
    loaded: dict[int, None] = {}  # a set that keeps its order
    stack = preferred[::-1]
    while stack:
        missing = [contact.lower for contact in below[stack[-1]] if contact.lower not in loaded]
        if missing:
            stack += sorted(missing, reverse=True)
        else:
            loaded[stack.pop()] = None
    return list(loaded)
