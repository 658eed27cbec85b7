"""Why cargo is left behind or goes loose, in a planner's words."""

from engine.load.problem.equipment import available_containers, container_hold, decks_for
from engine.load.problem.units import Unit
from engine.model.scenario import Cargo, ContainerType, Scenario
from engine.packing.problem import item_of
from engine.text import wording
from engine.text.language import tr


def fits_no_container(scenario: Scenario, line: Cargo) -> str:
    """The reason, or nothing if some container takes the piece."""
    item, kinds = item_of(line), available_containers(scenario)
    takers = sorted(kind.id for kind in scenario.container_types.values() if container_hold(scenario, kind).takes(item))
    if any(kind.id in takers for kind in kinds):
        return ""
    if takers:
        return tr("It fits only {}, of which none is available", wording.listing(takers))
    if not kinds:
        return tr("No container is available")
    roomy = [kind for kind in kinds if container_hold(scenario, kind).takes(item._replace(weight_g=0))]
    if roomy:
        kind = max(roomy, key=lambda kind: kind.max_g or 0)
        cause = tr("{}; the payload is {}", wording.weight(line.weight_g), wording.weight(kind.max_g or 0))
    else:
        _, cause, kind = min(((*_too_large(line, kind), kind) for kind in kinds), key=lambda misfit: misfit[0])
    cause += tr("; its size is an estimate") * (line.estimated and not roomy)
    return cause if len(kinds) == 1 else tr("{} ({}, the nearest fit)", cause, kind.id)


def _too_large(line: Cargo, kind: ContainerType) -> tuple[int, str]:
    """By how much the stance that comes nearest misses, and in what."""
    limits = (
        (tr("long"), kind.length_mm, tr("the inside")),
        (
            tr("wide"),
            kind.clear_width_mm,
            tr("the inside") if kind.door_width_mm != kind.clear_width_mm else tr("the door"),
        ),
        (
            tr("high"),
            kind.clear_height_mm,
            tr("the inside") if kind.door_height_mm != kind.clear_height_mm else tr("the door"),
        ),
    )
    return min(
        max(
            (side - most, tr("{} {}; {} is {}", wording.length(side), word, place, wording.bare_length(most)))
            for side, (word, most, place) in zip(stance, limits, strict=True)
        )
        for stance in line.stances()
    )


def found_no_room(scenario: Scenario, unit: Unit, spare: dict[ContainerType, float]) -> str:
    takers = [kind for kind in spare if container_hold(scenario, kind).takes(unit.item)]
    if any(spare[kind] > 0 for kind in takers):
        return tr("No place in a container keeps its centre of gravity near enough the middle")
    fleet = wording.listing(f"{kind.count} × {kind.id}" for kind in takers)
    return tr("No room: every container that could take it is in use ({}), and none has a sound place for it", fleet)


def goes_loose(scenario: Scenario, line: Cargo) -> str:
    decks = [deck for kind in available_containers(scenario) for deck in decks_for(scenario, kind, overhanging=True)]
    weightless = item_of(line)._replace(weight_g=0)
    if not decks:
        return tr("{} goes loose: there is no pallet type that fits a container", line.id)
    if any(deck.hold.takes(weightless) and not deck.hold.takes(item_of(line)) for deck in decks):
        return tr("{} goes loose: at {} it is too heavy for a pallet", line.id, wording.weight(line.weight_g))
    size = wording.size(line.length_mm, line.width_mm, line.height_mm, is_estimate=line.estimated)
    return tr("{} goes loose: at {} it fits no pallet", line.id, size)
