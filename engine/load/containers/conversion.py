"""Between the search's drafts and the plan's containers."""

from collections import Counter
from collections.abc import Mapping, Sequence

from engine.load.containers.fixed_units import free_units, standing_units
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.containers.placed_boxes import reloaded
from engine.load.problem.equipment import container_hold
from engine.load.problem.filling import Filled
from engine.load.problem.units import Pool, Unit
from engine.model.ids import fresh_container_ids, fresh_pallet_ids, inherited_ids
from engine.model.pins import held_boxes, held_containers, is_anchored
from engine.model.plan import Container, Plan
from engine.model.scenario import ContainerType, Scenario
from engine.packing.balance import balanced

_COMFORT = 0.6  # of the allowed offsets


def as_loaded(
    scenario: Scenario, container: Container, earlier: Plan, loose: Mapping[str, Unit], design: ContainerType
) -> LoadedContainer:
    pinned = container.id in held_containers(earlier)
    anchor = container if is_anchored(earlier, container) and not pinned else None
    units = (
        unit for unit, _ in standing_units(scenario, container, held_boxes(container.load) if anchor else (), design)
    )
    contents: Pool = Counter(unit if unit.boxes or unit.item.at else loose[unit.lines[0].id] for unit in units)
    movable = not pinned and all(map(_moves_as_it_is, free_units(contents)))
    return LoadedContainer(
        scenario.container_types[container.container_type], contents, container, pinned, movable, anchor
    )


def _moves_as_it_is(unit: Unit) -> bool:
    """A piece that fitted no pallet here might have to be on one elsewhere, and an overhang may lean on a neighbour."""
    if not unit.boxes:
        return not unit.lines[0].palletize
    return unit.item.stances[0][:2] == (unit.boxes[0].length, unit.boxes[0].width)


def as_containers(scenario: Scenario, stowed: Sequence[LoadedContainer], earlier: Plan) -> tuple[Container, ...]:
    """In the order of the line. What takes the place of an earlier container takes its id."""

    def place(container: LoadedContainer) -> tuple:
        stop = scenario.destinations[container.destination].stop
        return stop or 0, container.destination, container.slot_request.urgency, -container.bulk

    ordered = sorted(stowed, key=place)
    kept = {own.id for each in ordered if isinstance(own := each.anchor or each.origin, Container)}
    new = [each for each in ordered if isinstance(each.origin, Filled) and not each.anchor]
    gone = {container.id: container.pieces() for container in earlier.containers if container.id not in kept}
    inherited = dict(zip(new, inherited_ids([each.pieces for each in new], gone), strict=True))
    riding = (name for train in earlier.trains for car in train.cars for name in car.units)
    taken = {*scenario.yard, *scenario.wagonloads, *riding, *(container.id for container in earlier.containers)}
    container_ids, pallet_ids = fresh_container_ids(earlier, taken), fresh_pallet_ids(earlier)

    def container(each: LoadedContainer) -> Container:
        if isinstance(each.origin, Container):
            return each.origin
        shell = each.anchor or Container(inherited[each] or next(container_ids), each.kind.id, each.destination, ())
        return reloaded(shell, _well_balanced(scenario, each.kind, each.origin), pallet_ids)

    return tuple(map(container, ordered))


def _well_balanced(scenario: Scenario, kind: ContainerType, filled: Filled) -> Filled:
    """The search is content with the edge of the allowed zone; stated weights are not that exact."""
    hold = container_hold(scenario, kind)
    stricter = hold._replace(offset_along=_COMFORT * hold.offset_along, offset_across=_COMFORT * hold.offset_across)
    placements = balanced(filled.placements, [unit.item for unit in filled.units], stricter)
    return filled if placements is None else filled._replace(placements=placements)
