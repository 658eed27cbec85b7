"""Why cargo is left behind or goes loose, in a planner's words."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.load.problem.equipment import available_containers, container_hold, decks_for
from engine.load.problem.units import Unit
from engine.model.loads.handling import BEAM_HEIGHT_MM
from engine.model.scenario import Cargo, ContainerType, Scenario, Size
from engine.packing import Hold, Item, item_of
from engine.text import wording
from engine.text.language import tr


class _Misfit(NamedTuple):
    """One side of a piece, against the limit that a container sets for it."""

    excess_mm: int
    text: str


def why_no_container_takes(scenario: Scenario, line: Cargo) -> str:
    """Returns the reason, or a blank if some available container takes a piece of this line."""
    item = item_of(line, scenario.settings)
    available = available_containers(scenario)
    if any(_takes(scenario, container, item) for container in available):
        return ""

    unavailable = [container.id for container in scenario.container_types.values() if _takes(scenario, container, item)]
    if unavailable:
        return tr("It fits only {}, of which none is available", wording.listing(sorted(unavailable)))
    if not available:
        return tr("No container is available")

    weightless = item._replace(weight_g=0, is_lifted=False)
    large_enough = [container for container in available if _takes(scenario, container, weightless)]
    strong_enough = [
        container for container in large_enough if container.max_g is None or line.weight_g <= container.max_g
    ]
    if strong_enough:
        nearest = max(strong_enough, key=lambda container: (container.clear_height_mm, container.length_mm))
        cause = _why_not_handled(container_hold(scenario, nearest), item)
    elif large_enough:
        nearest = max(large_enough, key=lambda container: container.max_g or 0)
        cause = tr("{}; the payload is {}", wording.weight(line.weight_g), wording.weight(nearest.max_g or 0))
    else:
        nearest = min(available, key=lambda container: _least_misfit(line, container).excess_mm)
        cause = _least_misfit(line, nearest).text
        if line.estimated:
            cause += tr("; its size is an estimate")
    if len(available) == 1:
        return cause
    return tr("{} ({}, the nearest fit)", cause, nearest.id)


def _takes(scenario: Scenario, container: ContainerType, item: Item) -> bool:
    return container_hold(scenario, container).takes(item)


def _why_not_handled(hold: Hold, item: Item) -> str:
    """For a piece that would fit, were it not for the bedding that it needs or the room to lift it."""
    bare_hold = hold._replace(lift_clearance=0, floor_g_per_m=None)
    fitting = [stance for stance in item.stances if bare_hold.admits(item, stance)]
    length, _, height = min(fitting, key=lambda stance: (stance[2], -stance[0]))
    bed_end = hold.bed_end(item, length)
    if length + 2 * bed_end > hold.length:
        assert hold.floor_g_per_m
        return tr(
            "{}; the floor bears {} a metre, so it needs beams {} long, and the inside is {}",
            wording.weight(item.weight_g),
            wording.weight(hold.floor_g_per_m),
            wording.length(length + 2 * bed_end),
            wording.bare_length(hold.length),
        )
    needs = []
    if bed_end:
        needs.append(tr("{} of bedding beams", wording.length(BEAM_HEIGHT_MM)))
    if item.is_lifted and hold.lift_clearance:
        needs.append(tr("{} of room to lift it", wording.length(hold.lift_clearance)))
    lowest = min(hold.height, hold.door_height or hold.height)
    place = tr("the door") if lowest == hold.door_height else tr("the inside")
    return tr(
        "{} high, and it needs {}; {} is {}",
        wording.length(height),
        wording.listing(needs),
        place,
        wording.bare_length(lowest),
    )


def _least_misfit(line: Cargo, container: ContainerType) -> _Misfit:
    """Returns the worst side of the stance that comes nearest to fitting."""
    return min(_worst_side(stance, container) for stance in line.stances())


def _worst_side(stance: Size, container: ContainerType) -> _Misfit:
    length, width, height = stance
    inside = tr("the inside")
    door = tr("the door")
    narrowest = door if container.door_width_mm == container.clear_width_mm else inside
    lowest = door if container.door_height_mm == container.clear_height_mm else inside
    return max(
        _misfit(length, tr("long"), inside, container.length_mm),
        _misfit(width, tr("wide"), narrowest, container.clear_width_mm),
        _misfit(height, tr("high"), lowest, container.clear_height_mm),
    )


def _misfit(side_mm: int, direction: str, place: str, limit_mm: int) -> _Misfit:
    text = tr("{} {}; {} is {}", wording.length(side_mm), direction, place, wording.bare_length(limit_mm))
    return _Misfit(side_mm - limit_mm, text)


def why_no_room(scenario: Scenario, unit: Unit, spare: Mapping[ContainerType, float]) -> str:
    """Explains a unit that some container would take alone. `spare` counts the containers that are not in use."""
    takers = [container for container in spare if _takes(scenario, container, unit.item)]
    if not takers:
        return tr("On its pallet it gets into no container, with the bedding and the room to lift that it needs")
    if any(spare[container] > 0 for container in takers):
        return tr("No place in a container keeps its centre of gravity near enough the middle")
    fleet = wording.listing(f"{container.count} × {container.id}" for container in takers)
    return tr("No room: every container that could take it is in use ({}), and none has a sound place for it", fleet)


def why_loose(scenario: Scenario, line: Cargo) -> str:
    """Explains why a line that is marked for pallets is not on one."""
    decks = []
    for container in available_containers(scenario):
        decks += decks_for(scenario, container, overhanging=True)
    if not decks:
        return tr("{} goes loose: there is no pallet type that fits a container", line.id)

    item = item_of(line, scenario.settings)
    weightless = item._replace(weight_g=0)
    if any(deck.hold.takes(weightless) and not deck.hold.takes(item) for deck in decks):
        return tr("{} goes loose: at {} it is too heavy for a pallet", line.id, wording.weight(line.weight_g))
    size = wording.size(line.length_mm, line.width_mm, line.height_mm, is_estimate=line.estimated)
    return tr("{} goes loose: at {} it fits no pallet", line.id, size)
