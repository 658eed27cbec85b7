"""Rules for what is aboard one truck or container, wherever it stands."""

from collections import Counter
from collections.abc import Iterator

from engine.model.hazards import class_of_group
from engine.model.scenario import ContainerType, Scenario, VehicleType, groups_of
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr


def contents_faults(
    scenario: Scenario, pieces: Counter[str], grams: int, space: ContainerType | VehicleType
) -> Iterator[Fault]:
    """Applies every rule that no other arrangement could mend. `grams` includes the decks of pallets."""
    yield from _payload_faults(grams, space)
    yield from _segregation_faults(scenario, pieces)


def _payload_faults(grams: int, space: ContainerType | VehicleType) -> Iterator[Fault]:
    if space.max_g is not None and grams > space.max_g:
        message = tr("The load weighs {}; the payload is {}", wording.weight(grams), wording.weight(space.max_g))
        yield Fault(Rule.PAYLOAD, message)


def _segregation_faults(scenario: Scenario, pieces: Counter[str]) -> Iterator[Fault]:
    pair = scenario.clash(groups_of(scenario.cargo[name] for name in pieces))
    if pair is None:
        return
    classes = class_of_group(pair.group_a), class_of_group(pair.group_b)
    if all(classes):
        message = tr("It holds dangerous goods of classes {} and {}, which must be kept apart", *classes)
    else:
        message = tr("It holds both {} and {}, which must be kept apart", pair.group_a, pair.group_b)
    yield Fault(Rule.SEGREGATION, message)
