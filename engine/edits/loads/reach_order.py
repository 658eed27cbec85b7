"""Orders a container's load so that each unit can be brought to its place, if any order allows that."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from engine.model.loads.handling import handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Box
from engine.model.scenario import Scenario
from engine.rules.loads.geometry import batches, contacts, corners, obstacles
from engine.rules.loads.handling import is_within_reach


class _Need(IntEnum):
    """Why one unit needs another to be loaded first. Where needs run in a circle, the weakest is given up."""

    NONE = 0
    REACH = 1  # it would put the other out of reach
    WAY = 2  # it would be over the other's place, or between that and the door
    SUPPORT = 3  # it rests on the other


def reach_order(scenario: Scenario, load: Sequence[Box]) -> list[int]:
    """The positions in the load, in an order that keeps the reach rule. Units are brought forward only as needed.

    Where no order keeps it, only units that are part of the conflict stay out of reach.
    """
    reach_mm = handling(scenario.settings).reach_mm
    as_it_is = list(range(len(load)))
    if reach_mm is None:
        return as_it_is
    units = placed_units(scenario, load)
    if is_within_reach(units, reach_mm):
        return as_it_is
    positions: list[int] = []
    for unit in _needed_first(_needs(load, units, reach_mm)):
        positions += units[unit].members
    return positions


def _needs(load: Sequence[Box], units: list[PlacedUnit], reach_mm: int) -> np.ndarray:
    """A row for each unit, with its `_Need` of each other."""
    needs = np.zeros((len(units), len(units)), np.int8)
    low, high = corners([unit.outline for unit in units])
    for batch in batches(len(units), len(units)):
        found = obstacles(low[batch], high[batch], low, high, reach_mm)
        need_of_batch = np.zeros(found.over.shape, np.int8)
        need_of_batch[found.too_far_out] = _Need.REACH
        need_of_batch[found.over | found.towards_door] = _Need.WAY
        needs[:, batch] = need_of_batch.T

    unit_of_box = {}
    for number, unit in enumerate(units):
        for index in unit.members:
            unit_of_box[index] = number
    for upper, below in enumerate(contacts(load).below):
        for contact in below:
            needs[unit_of_box[upper], unit_of_box[contact.lower]] = _Need.SUPPORT
    np.fill_diagonal(needs, _Need.NONE)
    return needs


def _needed_first(needs: np.ndarray) -> list[int]:
    """A topological order, by depth-first search from each unit in turn. It takes what it gives up out of `needs`."""
    order = []
    is_ashore = np.ones(len(needs), bool)
    for start in range(len(needs)):
        path = [start] if is_ashore[start] else []  # each unit needs the next
        while path:
            is_missing = np.logical_and(needs[path[-1]], is_ashore)
            missing = int(is_missing.argmax())
            if not is_missing[missing]:
                is_ashore[path[-1]] = False
                order.append(path.pop())
            elif missing in path:
                freed = _break_circle(needs, path[path.index(missing) :])
                del path[path.index(freed) + 1 :]
            else:
                path.append(missing)
    return order


def _break_circle(needs: np.ndarray, circle: list[int]) -> int:
    """Gives up the weakest need among units that each need the next. Returns the unit that had it."""
    needed = [*circle[1:], circle[0]]
    weakest = int(needs[circle, needed].argmin())
    need = needs[circle[weakest], needed[weakest]]
    # That unit breaks the rule now in any case, so no other need wait for it for the same reason.
    needs_of_it = needs[:, needed[weakest]]
    needs_of_it[needs_of_it == need] = _Need.NONE
    return circle[weakest]
