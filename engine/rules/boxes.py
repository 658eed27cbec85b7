"""Rules for the boxes in one truck or container."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.model.plan import Box
from engine.model.scenario import ContainerType, Scenario, VehicleType
from engine.model.weights import weight_g
from engine.rules.geometry import contacts, corners
from engine.rules.violation import Fault, Rule, unknown
from engine.text import wording
from engine.text.language import tr

_ROUNDING_G = 0.5  # shares of a weight are not whole grams


def box_name(boxes: Sequence[Box], index: int) -> str:
    box = boxes[index]
    return tr("Pallet {}", box.pallet) if box.is_deck else tr("{} (step {})", box.cargo, index + 1)


def unknown_boxes(scenario: Scenario, boxes: Sequence[Box]) -> list[Fault]:
    """The other rules can be asked only when this finds nothing."""
    lines = {box.cargo for box in boxes if box.cargo} - scenario.cargo.keys()
    kinds = {box.pallet_type for box in boxes if box.is_deck} - scenario.pallet_types.keys()
    return [unknown(tr("cargo line"), name) for name in sorted(lines)] + [
        unknown(tr("pallet type"), n) for n in sorted(kinds)
    ]


def box_faults(
    scenario: Scenario, boxes: Sequence[Box], space: ContainerType | VehicleType, support: float
) -> Iterator[Fault]:
    yield from _wall_faults(boxes, space)
    yield from _stance_faults(scenario, boxes)
    overlaps, below = contacts(boxes)
    for a, b in overlaps:
        yield Fault(Rule.OVERLAP, tr("{} and {} overlap", box_name(boxes, a), box_name(boxes, b)), (a, b))
    for index, carriers in enumerate(below):
        yield from _support_faults(boxes, index, carriers, support)
        for lower, _ in carriers:
            yield from _carrier_faults(scenario, boxes, index, lower)
    yield from _top_load_faults(scenario, boxes, below)


def payload_faults(grams: int, space: ContainerType | VehicleType) -> Iterator[Fault]:
    if space.max_g is not None and grams > space.max_g:
        yield Fault(
            Rule.PAYLOAD,
            tr("The load weighs {}; the payload is {}", wording.weight(grams), wording.weight(space.max_g)),
        )


def segregation_faults(scenario: Scenario, lines: set[str]) -> Iterator[Fault]:
    if pair := scenario.clash(scenario.cargo[name].group for name in lines):
        yield Fault(
            Rule.SEGREGATION, tr("It holds both {} and {}, which must be kept apart", pair.group_a, pair.group_b)
        )


def _wall_faults(boxes: Sequence[Box], space: ContainerType | VehicleType) -> Iterator[Fault]:
    """One for each loose piece or pallet that sticks out."""
    low, high = corners(boxes)
    beyond = np.column_stack([-low, high - (space.length_mm, space.width_mm, space.height_mm)])
    units: dict[str | int, list[int]] = {}
    for index in np.flatnonzero((beyond > 0).any(axis=1)).tolist():
        units.setdefault(boxes[index].pallet or index, []).append(index)
    for unit, members in units.items():
        name, furthest = (
            tr("Pallet {}", unit) if len(members) > 1 else box_name(boxes, members[0]),
            beyond[members].max(axis=0),
        )
        place = tr("above the roof") if furthest.argmax() == len(furthest) - 1 else tr("outside the walls")
        yield Fault(Rule.WALLS, tr("{} is {} {}", name, wording.length(furthest.max()), place), tuple(members))


def _stance_faults(scenario: Scenario, boxes: Sequence[Box]) -> Iterator[Fault]:
    stances = {name: scenario.cargo[name].stances() for name in {box.cargo for box in boxes if box.cargo}}
    for index, box in enumerate(boxes):
        placed = (box.length, box.width, box.height)
        if box.cargo and placed not in stances[box.cargo]:
            own = stances[box.cargo][0]
            cause = (
                tr("stands with its {} side upright, which is not allowed", wording.length(box.height))
                if sorted(placed) == sorted(own)
                else tr("is placed as {}, but measures {}", wording.size(*placed), wording.size(*own))
            )
            yield Fault(Rule.SIDE_UP, f"{box_name(boxes, index)} {cause}", (index,))


def _support_faults(
    boxes: Sequence[Box], index: int, carriers: list[tuple[int, int]], needed: float
) -> Iterator[Fault]:
    box = boxes[index]
    resting, base = sum(area for _, area in carriers), box.length * box.width
    if box.z > 0 and resting < needed * base - 1e-6:
        share = wording.percent(math.floor(1000 * resting / base) / 1000)  # never rounded up to the limit
        message = tr("{} rests on {} of its base; {} is needed", box_name(boxes, index), share, wording.percent(needed))
        yield Fault(Rule.SUPPORT, message, (index,))


def _carrier_faults(scenario: Scenario, boxes: Sequence[Box], upper: int, lower: int) -> Iterator[Fault]:
    def fault(rule: Rule, template: str) -> Fault:
        return Fault(rule, template.format(box_name(boxes, upper), box_name(boxes, lower)), (upper, lower))

    if lower > upper:
        yield fault(Rule.LOADING_ORDER, tr("{} is loaded before {}, which carries it"))
    carrier, rider = scenario.cargo.get(boxes[lower].cargo), scenario.cargo.get(boxes[upper].cargo)
    if carrier and not carrier.stackable:
        yield fault(Rule.NON_STACKABLE, tr("{} stands on {}, which takes nothing on top"))
    elif carrier and carrier.fragile and not (rider and rider.fragile):
        yield fault(Rule.FRAGILE, tr("{} stands on {}, which is fragile"))


def _top_load_faults(scenario: Scenario, boxes: Sequence[Box], below: list[list[tuple[int, int]]]) -> Iterator[Fault]:
    carried = [0.0] * len(boxes)
    for index in sorted(range(len(boxes)), key=lambda i: -boxes[i].z):
        line = scenario.cargo.get(boxes[index].cargo)
        if line and line.max_top_g is not None and carried[index] > line.max_top_g + _ROUNDING_G:
            figures = tr("carries {}; it bears {}", wording.weight(carried[index]), wording.weight(line.max_top_g))
            yield Fault(Rule.TOP_LOAD, f"{box_name(boxes, index)} {figures}", (index,))
        pressing, resting = carried[index] + weight_g(scenario, boxes[index]), sum(area for _, area in below[index])
        for lower, area in below[index]:
            carried[lower] += pressing * area / resting
