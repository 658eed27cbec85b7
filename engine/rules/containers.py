"""Rules of the load stage."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from engine.model.flow import cargo_to_load
from engine.model.plan import Box, Container, Plan, Stage, envelope
from engine.model.scenario import ContainerType, Scenario
from engine.model.weights import allowed_offsets, centre_of_gravity, load_g
from engine.rules.accounts import account_faults, repeated_ids
from engine.rules.boxes import box_faults, box_name, payload_faults, segregation_faults, unknown_boxes
from engine.rules.geometry import contacts
from engine.rules.pallets import could_be_palletized, pallet_faults
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text import wording
from engine.text.language import tr

_ROUNDING_MM = 1  # positions are whole millimetres, so a load cannot be centred more exactly


def load_violations(scenario: Scenario, plan: Plan, faults: Callable[[Container], Iterable[Fault]]) -> Findings:
    loaded: Counter[str] = Counter()
    for container in plan.containers:
        loaded.update(container.pieces())
        yield from about(container.id, faults(container) if container.load else [Fault(Rule.EMPTY, tr("It is empty"))])
    for name, used in Counter(container.container_type for container in plan.containers).items():
        kind = scenario.container_types.get(name)
        if kind and kind.count is not None and used > kind.count:
            yield name, Fault(Rule.COUNT, tr("The plan uses {} of type {}; there are {}", used, name, kind.count))
    yield from repeated_ids(tr("containers"), [*(container.id for container in plan.containers), *scenario.yard])
    yield from account_faults(plan, Stage.LOAD, cargo_to_load(scenario, plan), loaded)


def container_faults(scenario: Scenario, container: Container) -> Iterator[Fault]:
    kind = scenario.container_types.get(container.container_type)
    if kind is None:
        yield unknown(tr("container type"), container.container_type)
        return
    if strangers := unknown_boxes(scenario, container.load):
        yield from strangers
        return
    yield from box_faults(scenario, container.load, kind, scenario.settings.support)
    yield from payload_faults(load_g(scenario, container.load), kind)
    yield from segregation_faults(scenario, set(container.pieces()))
    yield from _pallet_faults(scenario, container, kind)
    yield from _cargo_faults(scenario, container, kind)
    yield from _balance_faults(scenario, container, kind)


def _pallet_faults(scenario: Scenario, container: Container, kind: ContainerType) -> Iterator[Fault]:
    pallets = container.pallets()
    names, outlines = list(pallets), [envelope([container.load[i] for i in members]) for members in pallets.values()]
    for name, outline in zip(names, outlines, strict=True):
        yield from pallet_faults(scenario, container.load, name, pallets[name])
        yield from _door_faults(tr("Pallet {}", name), outline, kind, tuple(pallets[name]))
    for a, b in contacts(outlines).overlaps:
        both = (*pallets[names[a]], *pallets[names[b]])
        yield Fault(Rule.OVERLAP, tr("Pallets {} and {} cut into each other", names[a], names[b]), both)


def _cargo_faults(scenario: Scenario, container: Container, kind: ContainerType) -> Iterator[Fault]:
    positions: dict[str, list[int]] = {}
    for index, box in enumerate(container.load):
        if box.cargo:
            positions.setdefault(box.cargo, []).append(index)
        elif not box.pallet:
            yield Fault(Rule.PALLET_DECK, tr("The deck at step {} belongs to no pallet", index + 1), (index,))
    for name, indexes in positions.items():
        line, loose = scenario.cargo[name], tuple(i for i in indexes if not container.load[i].pallet)
        if line.destination != container.destination:
            message = tr("{} is for {}; the container goes to {}", name, line.destination, container.destination)
            yield Fault(Rule.DESTINATION, message, tuple(indexes))
        if loose and line.palletize and could_be_palletized(scenario, line, kind):
            yield Fault(Rule.NOT_PALLETIZED, tr("{} is loose, but is marked for a pallet and fits one", name), loose)
        for index in loose:
            yield from _door_faults(box_name(container.load, index), container.load[index], kind, (index,))


def _door_faults(name: str, outline: Box, kind: ContainerType, boxes: tuple[int, ...]) -> Iterator[Fault]:
    for extent, door, word in (
        (outline.width, kind.door_width_mm, tr("wide")),
        (outline.height, kind.door_height_mm, tr("high")),
    ):
        if door is not None and extent > door:
            yield Fault(
                Rule.DOOR,
                tr("{} is {} {}; the door is {}", name, wording.length(extent), word, wording.bare_length(door)),
                boxes,
            )


def _balance_faults(scenario: Scenario, container: Container, kind: ContainerType) -> Iterator[Fault]:
    centre = centre_of_gravity(scenario, container.load, kind)
    if centre is None:
        return
    offsets = (centre[0] - kind.length_mm / 2, centre[1] - kind.width_mm / 2)
    directions = (tr("towards the door") if offsets[0] > 0 else tr("towards the front wall"), tr("to one side"))
    for offset, allowed, direction in zip(offsets, allowed_offsets(scenario, kind), directions, strict=True):
        if abs(offset) > allowed + _ROUNDING_MM:
            figures = tr("{} {}; {} is allowed", wording.length(abs(offset)), direction, wording.length(allowed))
            yield Fault(Rule.BALANCE, tr("The centre of gravity lies {}", figures))
