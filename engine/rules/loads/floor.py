"""The rule for a container's floor: no metre of its length bears more than the line load."""

from collections.abc import Iterator, Sequence

from engine.model.loads.floor import floor_bears, heaviest_metre, needed_bedding, stretches
from engine.model.loads.handling import BEAM_HEIGHT_MM, handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Container, Securing
from engine.model.scenario import ContainerType, Scenario
from engine.rules.loads.handling import unit_name
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr


def floor_faults(scenario: Scenario, container: Container, container_type: ContainerType) -> Iterator[Fault]:
    """The floor bears the load, if need be with bedding, whether or not that is laid."""
    if container_type.floor_g_per_m is None:
        return
    units = placed_units(scenario, container.load)
    beddings = needed_bedding(units, container_type)
    yield from _overload_faults(units, beddings, container_type)

    bedded_at = {bedding.step for bedding in beddings}
    highest_mm = container_type.clear_height_mm - handling(scenario.settings).lift_clearance_mm
    for unit in units:
        on_beams_mm = unit.outline.height + BEAM_HEIGHT_MM
        if min(unit.members) in bedded_at and unit.outline.height <= highest_mm < on_beams_mm:
            template = tr("{} needs bedding beams, and is {} high on them; {} can be brought in")
            heights = wording.length(on_beams_mm), wording.length(highest_mm)
            message = template.format(unit_name(container.load, unit), *heights)
            yield Fault(Rule.LIFT_CLEARANCE, message, unit.members)


def bedding_faults(units: Sequence[PlacedUnit], container: Container, container_type: ContainerType) -> Iterator[Fault]:
    """The floor bears the load with the bedding that is laid. What no bedding could mend is left to `floor_faults`."""
    if floor_bears(units, container.securing, container_type):
        return
    if floor_bears(units, needed_bedding(units, container_type), container_type):
        for fault in _overload_faults(units, container.securing, container_type):
            yield fault._replace(message=tr("{}. The bedding does not suit this load", fault.message))


def _overload_faults(
    units: Sequence[PlacedUnit], securing: Sequence[Securing], container_type: ContainerType
) -> Iterator[Fault]:
    """Names the heaviest metre, if that is overloaded, with all that stands on it."""
    if container_type.floor_g_per_m is None or floor_bears(units, securing, container_type):
        return
    loaded = stretches(units, securing)
    metre = heaviest_metre(loaded)
    boxes: list[int] = []
    for unit, stretch in zip(units, loaded, strict=True):
        if stretch.start_mm < metre.end_mm and metre.start_mm < stretch.end_mm:
            boxes += unit.members
    message = tr(
        "The floor carries {} on the metre that starts {} from the front wall; it bears {}",
        wording.weight(metre.weight_g, is_rough=True),
        wording.length(max(metre.start_mm, 0)),
        wording.weight(container_type.floor_g_per_m, is_rough=True),
    )
    yield Fault(Rule.FLOOR_LOAD, message, tuple(sorted(boxes)))
