"""Rules for the crew: a forklift has room to lift, and each unit can be brought to its place at its step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.model.loads.handling import handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Box
from engine.model.scenario import ContainerType, Scenario
from engine.rules.loads.boxes import box_name
from engine.rules.loads.geometry import ALONG, corners, obstacles
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr

# So many successive units are checked together. They stand near each other, so most of the load is behind them all.
_UNITS_AT_ONCE = 128


class _Hindrance(NamedTuple):
    """A unit that is aboard too early for a later one. Both are given by their positions among the units."""

    earlier: int
    later: int
    is_over: bool
    is_towards_door: bool


def handling_faults(scenario: Scenario, load: Sequence[Box], container_type: ContainerType) -> Iterator[Fault]:
    """Applies every rule for the crew that the settings switch on."""
    rules = handling(scenario.settings)
    if not rules.lift_clearance_mm and rules.reach_mm is None:
        return
    units = placed_units(scenario, load)
    for unit in units:
        if unit.is_lifted:
            yield from _clearance_faults(load, unit, container_type, rules.lift_clearance_mm)
    if rules.reach_mm is not None:
        yield from _reach_faults(load, units, rules.reach_mm)


def is_within_reach(units: list[PlacedUnit], reach_mm: int) -> bool:
    """Whether the units keep the reach rule in this order."""
    return not any(_hindrances(units, reach_mm))


def unit_name(load: Sequence[Box], unit: PlacedUnit) -> str:
    """What a message calls a loaded pallet or a loose piece."""
    if unit.pallet:
        return tr("Pallet {}", unit.pallet)
    return box_name(load, unit.members[0])


def _clearance_faults(
    load: Sequence[Box], unit: PlacedUnit, container_type: ContainerType, clearance_mm: int
) -> Iterator[Fault]:
    """There is free height over a lifted unit. One that does not fit at all breaks the rule for walls or the door."""

    def fault(template: str, free_mm: int) -> Fault:
        message = template.format(unit_name(load, unit), wording.length(free_mm), wording.length(clearance_mm))
        return Fault(Rule.LIFT_CLEARANCE, message, unit.members)

    under_roof_mm = container_type.height_mm - (unit.outline.z + unit.outline.height)
    in_door_mm = container_type.clear_height_mm - unit.outline.height
    if under_roof_mm < 0 or in_door_mm < 0:
        return
    if in_door_mm < min(clearance_mm, under_roof_mm):
        yield fault(tr("{} leaves {} free in the door; a forklift needs {} to lift it"), in_door_mm)
    elif under_roof_mm < clearance_mm:
        yield fault(tr("{} leaves {} free under the roof; a forklift needs {} to lift it"), under_roof_mm)


def _reach_faults(load: Sequence[Box], units: list[PlacedUnit], reach_mm: int) -> Iterator[Fault]:
    """When a unit is loaded, nothing is over its place or between that and the door, and the place is within reach."""
    for hindrance in _hindrances(units, reach_mm):
        earlier = units[hindrance.earlier]
        later = units[hindrance.later]
        names = unit_name(load, later), unit_name(load, earlier)
        if hindrance.is_over:
            message = tr("{} cannot be loaded: {} is already over its place", *names)
        elif hindrance.is_towards_door:
            message = tr("{} cannot be loaded: {} is already between its place and the door", *names)
        else:
            stands_out_mm = (earlier.outline.x + earlier.outline.length) - (later.outline.x + later.outline.length)
            figures = wording.length(stands_out_mm), wording.length(reach_mm)
            message = tr("{} is out of reach: {} stands out {} below it; the crew reaches {}", *names, *figures)
        yield Fault(Rule.REACH, message, (*later.members, *earlier.members))


def _hindrances(units: list[PlacedUnit], reach_mm: int) -> Iterator[_Hindrance]:
    """For each unit that cannot be brought to its place, the first of the units that hinder it."""
    low, high = corners([unit.outline for unit in units])
    for start in range(0, len(units), _UNITS_AT_ONCE):
        end = min(start + _UNITS_AT_ONCE, len(units))
        batch = np.arange(start, end)
        # What lies wholly nearer the front wall than the batch hinders none of it.
        near = np.flatnonzero(high[:end, ALONG] > low[batch, ALONG].min())
        found = obstacles(low[batch], high[batch], low[near], high[near], reach_mm)
        hinders = found.of_any_kind() & (near < batch[:, None])
        for row in np.flatnonzero(hinders.any(axis=1)):
            column = hinders[row].argmax()
            is_over = bool(found.over[row, column])
            is_towards_door = bool(found.towards_door[row, column])
            yield _Hindrance(int(near[column]), int(batch[row]), is_over, is_towards_door)
