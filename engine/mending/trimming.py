"""Takes out of a container the few boxes that make it break a rule."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.edits.loads.loading_order import ordered_again
from engine.mending.culprits import Culprits
from engine.mending.released_pins import Release, boxes_released
from engine.model.pins import held_boxes, unpinned
from engine.model.plan import Box, Container
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.text.language import tr

_Removals = dict[int, str]  # why each box must go, by its position in the load


class Trimmed(NamedTuple):
    """What is left of a container, and what came of the rest."""

    container: Container  # it may be empty, or break a rule for the whole load, such as balance
    pallets: list[tuple[Box, ...]]  # taken out whole
    releases: list[Release]


def trimmed(scenario: Scenario, container: Container, due: Counter[str], judge: Judge) -> Trimmed:
    """Takes boxes out until the judge blames none. `due` is the most that it may hold. Its type must be known.

    The load must be in its best order, and is kept so.
    """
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
        container = ordered_again(scenario, container)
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
    culprits = Culprits(scenario, container)
    removals = {}
    for fault in faults:
        for index in culprits.of(fault):
            removals[index] = fault.message
    return removals
