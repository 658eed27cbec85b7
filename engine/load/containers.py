"""Between the search's drafts and the plan's containers."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from engine.load.drafts import Stowed
from engine.load.equipment import container_hold
from engine.load.filling import Filled
from engine.load.units import Pool, Unit, pallet_unit
from engine.model.ids import fresh_ids, inherited_ids
from engine.model.plan import Box, Container, Plan
from engine.model.scenario import ContainerType, Scenario
from engine.packing.balance import balanced
from engine.packing.order import in_loading_order
from engine.packing.problem import EXTENTS

_COMFORT = 0.6  # of the allowed offsets


def as_stowed(
    scenario: Scenario, container: Container, pinned: bool, loose: Mapping[str, Unit], design: ContainerType
) -> Stowed:
    contents: Pool = Counter(loose[box.cargo] for box in container.load if not box.pallet)
    # A piece that fitted no pallet here might have to be on one elsewhere, and an overhang may lean on a neighbour.
    movable = not pinned and not any(unit.lines[0].palletize for unit in contents)
    for members in container.pallets().values():
        pallet = pallet_unit(scenario, [container.load[index] for index in members], design)
        contents[pallet] = 1
        movable = movable and pallet.item.stances[0][:2] == (pallet.boxes[0].length, pallet.boxes[0].width)
    return Stowed(scenario.container_types[container.container_type], contents, container, pinned, movable)


def as_containers(scenario: Scenario, stowed: Sequence[Stowed], earlier: Plan) -> tuple[Container, ...]:
    """In the order of the line. What takes the place of an earlier container takes its id."""

    def place(container: Stowed) -> tuple:
        stop = scenario.destinations[container.destination].stop
        return stop or 0, container.destination, container.passenger.urgency, -container.bulk

    ordered = sorted(stowed, key=place)
    kept = {each.origin.id for each in ordered if isinstance(each.origin, Container)}
    new = [each for each in ordered if isinstance(each.origin, Filled)]
    gone = {container.id: container.pieces() for container in earlier.containers if container.id not in kept}
    inherited = dict(zip(new, inherited_ids([each.pieces for each in new], gone), strict=True))
    container_ids = fresh_ids(
        "CT-{:02}", {*scenario.yard, *scenario.wagonloads, *(container.id for container in earlier.containers)}
    )
    pallet_ids = fresh_ids("P-{:03}", {box.pallet for container in earlier.containers for box in container.load})
    return tuple(
        each.origin
        if isinstance(each.origin, Container)
        else Container(
            inherited.get(each) or next(container_ids),
            each.kind.id,
            each.destination,
            _load(_well_balanced(scenario, each.kind, each.origin), pallet_ids),
        )
        for each in ordered
    )


def _well_balanced(scenario: Scenario, kind: ContainerType, filled: Filled) -> Filled:
    """The search is content with the edge of the allowed zone; stated weights are not that exact."""
    hold = container_hold(scenario, kind)
    stricter = hold._replace(offset_along=_COMFORT * hold.offset_along, offset_across=_COMFORT * hold.offset_across)
    placements = balanced(filled.placements, [unit.item for unit in filled.units], stricter)
    return filled if placements is None else filled._replace(placements=placements)


def _load(filled: Filled, pallet_ids: Iterator[str]) -> tuple[Box, ...]:
    labels: dict[object, int] = {}
    alike = [labels.setdefault(unit.consignment if unit.boxes else unit, len(labels)) for unit in filled.units]
    boxes: list[Box] = []
    for placement in in_loading_order(filled.placements, np.array(alike)[filled.placements["item"]]):
        unit = filled.units[placement["item"]]
        place = replace(Box(*placement[EXTENTS].item()), cargo=unit.lines[0].id)
        if unit.boxes:
            name = unit.boxes[0].pallet or next(pallet_ids)
            boxes += (_on_pallet(box, name, place, placement) for box in unit.boxes)
        else:
            boxes.append(place)
    return tuple(boxes)


def _on_pallet(box: Box, name: str, pallet: Box, placement: np.void) -> Box:
    x, y, length, width = (
        (box.y, box.x, box.width, box.length) if placement["turned"] else (box.x, box.y, box.length, box.width)
    )
    x = pallet.length - x - length if placement["mirrored_x"] else x
    y = pallet.width - y - width if placement["mirrored_y"] else y
    return Box(
        pallet.x + x, pallet.y + y, pallet.z + box.z, length, width, box.height, box.cargo, name, box.pallet_type
    )
