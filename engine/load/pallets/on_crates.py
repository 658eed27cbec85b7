"""Sets pallets on loose crates, so that the two share their floor."""

import math
from collections import Counter
from itertools import product

from engine.load.pallets.building import PalletSpec, turned
from engine.load.pallets.double_stacking import LEAST_SUPPORT, PlacedUnit, double_stack, is_within_reach
from engine.load.problem.equipment import most_without_bedding_g, stacking_height_mm
from engine.load.problem.filling import take
from engine.load.problem.units import Pool, Unit
from engine.model.plan import Box, shifted
from engine.model.scenario import ContainerType, Scenario
from engine.packing.kernels.resting import is_sturdy, needed_area


def on_crates(scenario: Scenario, spec: PalletSpec, crates: Pool, pallets: Pool) -> Pool:
    """Double stacks, in which each loose piece that can takes the highest pallets that fit on it.

    The crates and pallets that are used leave their pools.
    """
    riders = [pallet for pallet in pallets.elements() if pallet.is_flush_pallet]
    riders.sort(key=lambda pallet: -pallet.height)
    sturdy = [crate for crate in crates.elements() if is_sturdy(crate.item)]
    sturdy.sort(key=lambda crate: -_lying_flat(crate).height)

    stacks = Pool()
    for crate in sturdy:
        box = _lying_flat(crate)
        chosen = _riders_for(scenario, spec, crate, box, riders)
        if chosen:
            stacks[double_stack(scenario, PlacedUnit(crate, [box]), chosen, spec.container)] += 1
            take(crates, Counter([crate]))
            for rider in chosen:
                riders.remove(rider.unit)
                take(pallets, Counter([rider.unit]))
    return stacks


def _lying_flat(crate: Unit) -> Box:
    """In its lowest stance, with its long side along."""
    length, width, height = min(crate.item.stances, key=lambda stance: (stance[2], -stance[0]))
    return Box(0, 0, 0, length, width, height, crate.lines[0].id)


def _riders_for(scenario: Scenario, spec: PalletSpec, crate: Unit, box: Box, riders: list[Unit]) -> list[PlacedUnit]:
    """Two side by side, or else one on its middle, or none. The riders are sorted from the highest."""
    support = max(scenario.settings.support, LEAST_SUPPORT)
    if not riders:
        return []
    lowest_deck = riders[-1].boxes[0]
    if box.length * box.width < needed_area(support, lowest_deck.length, lowest_deck.width):
        return []
    for count, is_turned in product((2, 1), (False, True)):
        chosen: list[PlacedUnit] = []
        for rider in riders:
            if is_turned and not rider.item.may_turn:
                continue
            outline = _place_on(box, rider, is_turned, count, is_first=not chosen)
            if not _may_ride(scenario, spec.container, crate, box, rider, outline, count):
                continue
            fellows = [crate, *(other.unit for other in chosen)]
            if all(spec.compatibility.allows(rider, other) for other in fellows):
                chosen.append(PlacedUnit(rider, _boxes_in(rider, outline, is_turned)))
            if len(chosen) == count:
                return chosen
    return []


def _place_on(crate: Box, rider: Unit, is_turned: bool, count: int, is_first: bool) -> Box:
    """The outline of one of `count` riders. Two meet over the crate's middle."""
    length, width, height = rider.item.stances[0]
    if is_turned:
        length, width = width, length
    if count == 1:
        x = (crate.length - length) // 2
    elif is_first:
        x = crate.length // 2 - length
    else:
        x = crate.length // 2
    return Box(x, (crate.width - width) // 2, crate.height, length, width, height)


def _may_ride(
    scenario: Scenario, container: ContainerType, crate: Unit, box: Box, rider: Unit, outline: Box, count: int
) -> bool:
    """Whether `count` such riders are carried by the crate, and get into the container with it."""
    support = max(scenario.settings.support, LEAST_SUPPORT)
    if outline.z + outline.height > stacking_height_mm(scenario, container) or not is_within_reach(
        scenario, box, outline
    ):
        return False
    if max(outline.width, box.width) > container.clear_width_mm:
        return False
    if max(count * outline.length, box.length) > container.length_mm:
        return False
    carried_length = min(outline.x + outline.length, box.length) - max(outline.x, 0)
    if carried_length * min(outline.width, box.width) < needed_area(support, outline.length, outline.width):
        return False
    shortest_side = min(box.length, box.width, outline.length, outline.width)
    if crate.item.weight_g + count * rider.item.weight_g > most_without_bedding_g(scenario, shortest_side):
        return False
    payload = math.inf if container.max_g is None else container.max_g - crate.item.weight_g
    return count * rider.item.weight_g <= min(crate.item.max_top_g, payload)


def _boxes_in(rider: Unit, outline: Box, is_turned: bool) -> list[Box]:
    boxes = rider.boxes
    if is_turned:
        boxes = tuple(map(turned, boxes))
    return [shifted(box, outline.x, outline.y, outline.z) for box in boxes]
