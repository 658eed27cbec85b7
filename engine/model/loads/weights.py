"""Weights and centres of gravity. What the scenario no longer names weighs nothing."""

import math
from collections.abc import Sequence

from engine.model.plan import Box, Container
from engine.model.scenario import ContainerType, Scenario


def weight_g(scenario: Scenario, box: Box) -> int:
    """The weight of one piece, or of a bare deck."""
    if box.is_deck:
        pallet_type = scenario.pallet_types.get(box.pallet_type)
        return pallet_type.tare_g if pallet_type else 0
    line = scenario.cargo.get(box.cargo)
    return line.weight_g if line else 0


def load_g(scenario: Scenario, boxes: Sequence[Box]) -> int:
    return sum(weight_g(scenario, box) for box in boxes)


def gross_g(scenario: Scenario, container: Container) -> int:
    """The weight of the container with its load."""
    container_type = scenario.container_types.get(container.container_type)
    tare_g = container_type.tare_g if container_type else 0
    return tare_g + sum(weight_g(scenario, box) * count for box, count in container.tally)


def centre_of_gravity(
    scenario: Scenario, boxes: Sequence[Box], container_type: ContainerType | None = None
) -> tuple[float, float, float] | None:
    """The centre of the boxes and, if given, of the container around them; None when nothing has a weight."""
    masses = [(weight_g(scenario, box), box) for box in boxes]
    if container_type:
        shell = Box(0, 0, 0, container_type.length_mm, container_type.width_mm, container_type.height_mm)
        masses.append((container_type.tare_g, shell))
    total_g = sum(grams for grams, _ in masses)
    if not total_g:
        return None
    return (
        sum(grams * (box.x + box.length / 2) for grams, box in masses) / total_g,
        sum(grams * (box.y + box.width / 2) for grams, box in masses) / total_g,
        sum(grams * (box.z + box.height / 2) for grams, box in masses) / total_g,
    )


def allowed_offsets(scenario: Scenario, container_type: ContainerType) -> tuple[float, float]:
    """How far the centre of gravity may lie from the middle, along and across."""
    settings = scenario.settings
    along_mm = math.inf if settings.offset_length is None else settings.offset_length * container_type.length_mm
    across_mm = math.inf if settings.offset_width_mm is None else settings.offset_width_mm
    return along_mm, across_mm
