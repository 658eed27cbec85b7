"""Weights and centres of gravity. What the scenario no longer names weighs nothing."""

from collections.abc import Sequence

from engine.model.plan import Box, Container
from engine.model.scenario import ContainerType, Scenario


def weight_g(scenario: Scenario, box: Box) -> int:
    if box.is_deck:
        kind = scenario.pallet_types.get(box.pallet_type)
        return kind.tare_g if kind else 0
    line = scenario.cargo.get(box.cargo)
    return line.weight_g if line else 0


def load_g(scenario: Scenario, boxes: Sequence[Box]) -> int:
    return sum(weight_g(scenario, box) for box in boxes)


def gross_g(scenario: Scenario, container: Container) -> int:
    kind = scenario.container_types.get(container.container_type)
    return sum(weight_g(scenario, box) * count for box, count in container.tally) + (kind.tare_g if kind else 0)


def centre_of_gravity(
    scenario: Scenario, boxes: Sequence[Box], kind: ContainerType | None = None
) -> tuple[float, float, float] | None:
    """Of the boxes and, if given, the container around them; None when nothing has a weight."""
    masses = [(weight_g(scenario, box), box) for box in boxes]
    if kind:
        masses.append((kind.tare_g, Box(0, 0, 0, kind.length_mm, kind.width_mm, kind.height_mm)))
    total = sum(grams for grams, _ in masses)
    if not total:
        return None
    return (
        sum(grams * (box.x + box.length / 2) for grams, box in masses) / total,
        sum(grams * (box.y + box.width / 2) for grams, box in masses) / total,
        sum(grams * (box.z + box.height / 2) for grams, box in masses) / total,
    )


def allowed_offsets(scenario: Scenario, kind: ContainerType) -> tuple[float, float]:
    """How far the centre of gravity may lie from the middle, along and across."""
    share, across = scenario.settings.offset_length, scenario.settings.offset_width_mm
    return float("inf") if share is None else share * kind.length_mm, float("inf") if across is None else across
