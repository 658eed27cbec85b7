"""Rules for each box and what it touches. They hold in trucks, on pallets and in containers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.model.loads.handling import top_load_g
from engine.model.loads.weights import weight_g
from engine.model.plan import Box
from engine.model.scenario import Cargo, ContainerType, Scenario, VehicleType
from engine.rules.loads.geometry import UP, Contacts, contacts, corners, footprints_are_clear
from engine.rules.violation import Fault, Rule, unknown
from engine.text import wording
from engine.text.language import tr

_ROUNDING_G = 0.5  # shares of a weight are not whole grams
_ROUNDING_MM2 = 1e-6  # a share of a base is not exact in floating point


@dataclass(frozen=True)
class Load:
    """The boxes in one truck or container, with all that the rules for boxes read."""

    scenario: Scenario
    boxes: Sequence[Box]
    space: ContainerType | VehicleType
    support: float  # the share of its base on which a box must rest

    @cached_property
    def contacts(self) -> Contacts:
        return contacts(self.boxes)

    def line(self, index: int) -> Cargo | None:
        """The cargo line of a box; None for a deck."""
        return self.scenario.cargo.get(self.boxes[index].cargo)

    def is_drum(self, index: int) -> bool:
        line = self.line(index)
        return line is not None and line.is_drum

    def name(self, index: int) -> str:
        return box_name(self.boxes, index)


def box_faults(
    scenario: Scenario, boxes: Sequence[Box], space: ContainerType | VehicleType, support: float
) -> Iterator[Fault]:
    """Applies every rule for boxes. `unknown_boxes` must have found nothing."""
    load = Load(scenario, boxes, space, support)
    yield from _wall_faults(load)
    yield from _stance_faults(load)
    yield from _overlap_faults(load)
    for upper, below in enumerate(load.contacts.below):
        yield from _support_faults(load, upper)
        for contact in below:
            yield from _stacking_faults(load, upper, contact.lower)
    yield from _top_load_faults(load)


def unknown_boxes(scenario: Scenario, boxes: Sequence[Box]) -> list[Fault]:
    """A fault for each cargo line and pallet type that the boxes name and the scenario lacks."""
    lines = {box.cargo for box in boxes if box.cargo} - scenario.cargo.keys()
    pallet_types = {box.pallet_type for box in boxes if box.is_deck} - scenario.pallet_types.keys()
    faults = [unknown(tr("cargo line"), name) for name in sorted(lines)]
    faults += [unknown(tr("pallet type"), name) for name in sorted(pallet_types)]
    return faults


def box_name(boxes: Sequence[Box], index: int) -> str:
    """What a message calls the box at this position."""
    box = boxes[index]
    if box.is_deck:
        return tr("Pallet {}", box.pallet)
    return tr("{} (step {})", box.cargo, index + 1)


def _wall_faults(load: Load) -> Iterator[Fault]:
    """Every box lies inside the walls. A pallet that sticks out is one fault, however many of its boxes do."""
    low, high = corners(load.boxes)
    before_near_walls = -low
    beyond_far_walls = high - (load.space.length_mm, load.space.width_mm, load.space.height_mm)
    is_outside = ((before_near_walls > 0) | (beyond_far_walls > 0)).any(axis=1)

    outside_by_unit: dict[str | int, list[int]] = defaultdict(list)  # by a pallet's id or a loose piece's position
    for index in np.flatnonzero(is_outside).tolist():
        outside_by_unit[load.boxes[index].pallet or index].append(index)

    for unit, members in outside_by_unit.items():
        name = tr("Pallet {}", unit) if len(members) > 1 else load.name(members[0])
        above_roof = beyond_far_walls[members, UP].max()
        outside_walls = max(before_near_walls[members].max(), beyond_far_walls[members, :UP].max())
        place = tr("above the roof") if above_roof > outside_walls else tr("outside the walls")
        distance = wording.length(max(above_roof, outside_walls))
        yield Fault(Rule.WALLS, tr("{} is {} {}", name, distance, place), tuple(members))


def _stance_faults(load: Load) -> Iterator[Fault]:
    """Every piece has the size of its cargo line, and stands on an allowed side."""
    names = {box.cargo for box in load.boxes if box.cargo}
    stances = {name: load.scenario.cargo[name].stances() for name in names}
    for index, box in enumerate(load.boxes):
        placed = (box.length, box.width, box.height)
        if box.is_deck or placed in stances[box.cargo]:
            continue
        true_size = stances[box.cargo][0]
        if sorted(placed) != sorted(true_size):
            cause = tr("is placed as {}, but measures {}", wording.size(*placed), wording.size(*true_size))
        elif load.is_drum(index):
            cause = tr("lies on its side; a drum must stand upright")
        else:
            cause = tr("stands with its {} side upright, which is not allowed", wording.length(box.height))
        yield Fault(Rule.SIDE_UP, f"{load.name(index)} {cause}", (index,))


def _overlap_faults(load: Load) -> Iterator[Fault]:
    """No two boxes share any space. Drums may nest, as the corners of their boxes are empty."""
    for first, second in load.contacts.overlaps:
        if footprints_are_clear(load.boxes[first], load.is_drum(first), load.boxes[second], load.is_drum(second)):
            continue
        yield Fault(Rule.OVERLAP, tr("{} and {} overlap", load.name(first), load.name(second)), (first, second))


def _support_faults(load: Load, index: int) -> Iterator[Fault]:
    """A box off the floor rests on enough of its base."""
    box = load.boxes[index]
    if box.z <= 0:
        return
    base_mm2 = box.length * box.width
    resting_mm2 = load.contacts.resting_mm2(index)
    if resting_mm2 < load.support * base_mm2 - _ROUNDING_MM2:
        per_mille = math.floor(1000 * resting_mm2 / base_mm2)  # rounded down, so that it never shows as the limit
        share = wording.percent(per_mille / 1000)
        message = tr("{} rests on {} of its base; {} is needed", load.name(index), share, wording.percent(load.support))
        yield Fault(Rule.SUPPORT, message, (index,))


def _stacking_faults(load: Load, upper: int, lower: int) -> Iterator[Fault]:
    """The rules for one box that stands directly on another."""

    def fault(rule: Rule, template: str) -> Fault:
        return Fault(rule, template.format(load.name(upper), load.name(lower)), (upper, lower))

    if lower > upper:
        yield fault(Rule.LOADING_ORDER, tr("{} is loaded before {}, which carries it"))

    lower_line = load.line(lower)
    if lower_line is None:  # a deck takes anything
        return
    upper_line = load.line(upper)
    is_upper_fragile = upper_line is not None and upper_line.fragile
    if not lower_line.stackable:
        yield fault(Rule.NON_STACKABLE, tr("{} stands on {}, which takes nothing on top"))
    elif lower_line.fragile and not is_upper_fragile:
        yield fault(Rule.FRAGILE, tr("{} stands on {}, which is fragile"))


def _top_load_faults(load: Load) -> Iterator[Fault]:
    """No piece carries more than it bears. Weight passes down in proportion to the area of contact."""
    boxes = load.boxes
    names = {box.cargo for box in boxes if box.cargo}
    limits_g = {name: top_load_g(load.scenario.settings, load.scenario.cargo[name]) for name in names}
    carried_g = [0.0] * len(boxes)
    from_the_top = sorted(range(len(boxes)), key=lambda index: -boxes[index].z)
    for index in from_the_top:
        limit_g = limits_g.get(boxes[index].cargo)
        if limit_g is not None and carried_g[index] > limit_g + _ROUNDING_G:
            yield _top_load_fault(load, index, carried_g[index], limit_g)

        pressing_g = carried_g[index] + weight_g(load.scenario, boxes[index])
        resting_mm2 = load.contacts.resting_mm2(index)
        for lower, area_mm2 in load.contacts.below[index]:
            carried_g[lower] += pressing_g * area_mm2 / resting_mm2


def _top_load_fault(load: Load, index: int, carried_g: float, limit_g: int) -> Fault:
    line = load.scenario.cargo[load.boxes[index].cargo]
    if line.max_top_g is None:
        template = tr("carries {}; it is assumed to bear {}, as its top load is not given")
    else:
        template = tr("carries {}; it bears {}")
    figures = template.format(wording.weight(carried_g), wording.weight(limit_g))
    return Fault(Rule.TOP_LOAD, f"{load.name(index)} {figures}", (index,))
