"""Takes out of a container the few boxes that make it break a rule."""

from collections import Counter
from collections.abc import Iterable, Sequence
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

_Removals = dict[int, str]  # why each box must go, by its position in the load


class Trimmed(NamedTuple):
    """What is left of a container, and what came of the rest."""

    container: Container  # it may be empty, or break a rule for the whole load, such as balance
    pallets: list[tuple[Box, ...]]  # taken out whole
    releases: list[Release]


def trimmed(scenario: Scenario, container: Container, due: Counter[str], judge: Judge) -> Trimmed:
    """Takes boxes out until the judge blames none. `due` is the most that it may hold. Its type must be known."""
    pallets: list[tuple[Box, ...]] = []
    releases: list[Release] = []
    removals = _no_longer_due(scenario, container, due)
    if not removals:
        removals = _blamed(scenario, container, judge)
    while removals:
        load = container.load
        for members in container.pallets().values():
            if why := _why_pallet_goes(load, members, removals):
                pallets.append(unpinned([load[index] for index in members]))
                removals.update(dict.fromkeys(members, why))
        releases += _releases(container, removals)
        container = replace(container, load=tuple(box for index, box in enumerate(load) if index not in removals))
        removals = _blamed(scenario, container, judge)
    return Trimmed(container, pallets, releases)


def _why_pallet_goes(load: Sequence[Box], members: list[int], removals: _Removals) -> str:
    """A whole pallet goes with its deck, or with the last of its pieces. Blank if it stays."""
    for index in members:
        if load[index].is_deck and index in removals:
            return removals[index]
    if all(index in removals for index in members if load[index].cargo):
        return removals.get(members[-1], tr("It carries nothing"))
    return ""


def _releases(container: Container, removals: _Removals) -> list[Release]:
    """One release for each reason that costs a pin."""
    boxes_by_reason: dict[str, list[Box]] = {}
    for index, why in removals.items():
        boxes_by_reason.setdefault(why, []).append(container.load[index])
    releases = []
    for why, boxes in boxes_by_reason.items():
        releases += boxes_released(container.id, boxes, why)
    return releases


def _no_longer_due(scenario: Scenario, container: Container, due: Counter[str]) -> _Removals:
    """Decks of an unknown type, and surplus pieces. Of those, the last loaded go first, and those held by pins last."""
    load = container.load
    surplus = container.pieces() - due
    held = held_boxes(load) if surplus else set()
    removals = {}
    for index in sorted(range(len(load)), key=lambda index: (index in held, -index)):
        box = load[index]
        if box.is_deck and box.pallet_type not in scenario.pallet_types:
            removals[index] = tr("There is no pallet type '{}'", box.pallet_type)
        elif surplus[box.cargo] > 0:
            surplus[box.cargo] -= 1
            removals[index] = tr("There is no longer so much of {} to load", box.cargo)
    return removals


def _blamed(scenario: Scenario, container: Container, judge: Judge) -> _Removals:
    """The boxes to take out for the judge's faults. Faults that name boxes come first, as that may cure the others."""
    faults = judge.faults(scenario, container)
    if not faults:
        return {}
    if any(fault.boxes for fault in faults):
        faults = [fault for fault in faults if fault.boxes]
    held = held_boxes(container.load)
    removals = {}
    for fault in faults:
        for index in _culprits(scenario, container, fault, held):
            removals[index] = fault.message
    return removals


def _culprits(scenario: Scenario, container: Container, fault: Fault, held: set[int]) -> Sequence[int]:
    """The boxes to take out for one fault: all that it names, unless its rule is known to be cured by fewer."""
    load = container.load
    match fault.rule:
        case Rule.OVERLAP:
            culprit = _most_dispensable(fault.boxes, held)
            its_pallet = container.pallets().get(load[culprit].pallet)
            if its_pallet and not set(fault.boxes).issubset(its_pallet):
                return its_pallet
            return [culprit]
        case Rule.TOP_LOAD:
            (overloaded,) = fault.boxes
            on_top = contacts(load).above(overloaded)
            free = [index for index in on_top if index not in held]
            return free if free else on_top
        case Rule.FRAGILE | Rule.NON_STACKABLE | Rule.LOADING_ORDER:
            upper, _lower = fault.boxes
            return [upper]
        case Rule.PAYLOAD:
            return [_most_dispensable(range(len(load)), held)]
        case Rule.SEGREGATION:
            return _lesser_group(scenario, load, held)
    return fault.boxes


def _most_dispensable(positions: Iterable[int], held: set[int]) -> int:
    """The last loaded of these boxes, and if possible one that no pin holds."""
    return max(positions, key=lambda index: (index not in held, index))


def _lesser_group(scenario: Scenario, load: Sequence[Box], held: set[int]) -> list[int]:
    """Of two groups that must be kept apart, the pieces of the one with fewer held by pins, or else fewer in all."""
    groups = [scenario.cargo[box.cargo].group if box.cargo else "" for box in load]
    pair = scenario.clash(groups)
    assert pair
    first = [index for index, group in enumerate(groups) if group == pair.group_a]
    second = [index for index, group in enumerate(groups) if group == pair.group_b]
    return min(first, second, key=lambda pieces: (len(held.intersection(pieces)), len(pieces)))
