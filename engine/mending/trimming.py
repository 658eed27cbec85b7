"""Takes out of a container the few boxes that make it break a rule."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from engine.mending.released_pins import Release, boxes_released
from engine.model.pins import held_boxes, unpinned
from engine.model.plan import Box, Container
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.rules.geometry import contacts
from engine.rules.violation import Fault, Rule
from engine.text.language import tr


class Trimmed(NamedTuple):
    container: Container  # it may be empty, or out of balance
    pallets: list[tuple[Box, ...]]  # taken out whole
    releases: list[Release]


def trimmed(scenario: Scenario, container: Container, due: Counter[str], judge: Judge) -> Trimmed:
    """`due` is the most that it may hold. Its type must be known."""
    pallets, releases = list[tuple[Box, ...]](), list[Release]()
    causes = dict(_unwanted(scenario, container, due))
    while causes := causes or dict(_faulty(scenario, container, judge.faults(scenario, container))):
        load = container.load
        for members in container.pallets().values():
            decks = [index for index in members if load[index].is_deck]
            why = next((causes[index] for index in decks if index in causes), "")
            if why or all(index in causes for index in members if index not in decks):
                pallets.append(unpinned([load[index] for index in members]))
                causes |= dict.fromkeys(members, why or causes.get(members[-1], tr("It carries nothing")))
        for why in dict.fromkeys(causes.values()):
            releases += boxes_released(container.id, (load[i] for i in causes if causes[i] == why), why)
        container = replace(container, load=tuple(box for index, box in enumerate(load) if index not in causes))
        causes = {}
    return Trimmed(container, pallets, releases)


def _unwanted(scenario: Scenario, container: Container, due: Counter[str]) -> Iterator[tuple[int, str]]:
    surplus = container.pieces() - due
    held = held_boxes(container.load) if surplus else set()
    for index in sorted(range(len(container.load)), key=lambda index: (index in held, -index)):
        box = container.load[index]
        if box.is_deck and box.pallet_type not in scenario.pallet_types:
            yield index, tr("There is no pallet type '{}'", box.pallet_type)
        elif surplus[box.cargo] > 0:
            surplus[box.cargo] -= 1
            yield index, tr("There is no longer so much of {} to load", box.cargo)


def _faulty(scenario: Scenario, container: Container, faults: list[Fault]) -> Iterator[tuple[int, str]]:
    load = container.load
    held = held_boxes(load) if faults else set()
    for fault in [fault for fault in faults if fault.boxes] or faults:
        if fault.rule == Rule.OVERLAP:
            culprit = max(fault.boxes, key=lambda index: (index not in held, index))
            members = container.pallets().get(load[culprit].pallet, [])
            is_inside = all(index in members for index in fault.boxes)
            culprits = members if members and not is_inside else [culprit]
        elif fault.rule == Rule.TOP_LOAD:
            below = contacts(load).below
            riders = [index for index, carriers in enumerate(below) if fault.boxes[0] in dict(carriers)]
            culprits = [index for index in riders if index not in held] or riders
        elif fault.rule in (Rule.FRAGILE, Rule.NON_STACKABLE, Rule.LOADING_ORDER):
            culprits = [fault.boxes[0]]
        elif fault.rule == Rule.PAYLOAD:
            culprits = [max(range(len(load)), key=lambda index: (index not in held, index))]
        elif fault.rule == Rule.SEGREGATION:
            culprits = _lesser_group(scenario, load, held)
        else:
            culprits = list(fault.boxes)
        yield from ((index, fault.message) for index in culprits)


def _lesser_group(scenario: Scenario, load: tuple[Box, ...], held: set[int]) -> list[int]:
    groups = [scenario.cargo[box.cargo].group if box.cargo else "" for box in load]
    pair = scenario.clash(groups)
    assert pair
    sides = ([index for index, group in enumerate(groups) if group == name] for name in (pair.group_a, pair.group_b))
    return min(sides, key=lambda side: (len(held.intersection(side)), len(side)))
