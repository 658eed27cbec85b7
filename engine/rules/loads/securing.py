"""Rules for a container's stored securing: each item is sound, and nothing slides, tips or overloads the floor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.model.loads.handling import handling
from engine.model.loads.materials import LASHING_HOLDS_G, LONGEST_LASHING_MM, THICKEST_AIRBAG_MM
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Box, Container, Securing, SecuringKind
from engine.model.scenario import ContainerType, Scenario
from engine.rules.loads.boxes import unknown_boxes
from engine.rules.loads.floor import bedding_faults
from engine.rules.loads.geometry import ACROSS, ALONG, UP, corners
from engine.rules.loads.handling import unit_name
from engine.rules.loads.play import freedom
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr

_ROUNDING = 1e-9  # shares of a lashing are not exact in floating point


@dataclass(frozen=True)
class _SecuredLoad:
    """A container's units and securing, with all that these rules read."""

    scenario: Scenario
    container: Container
    space: ContainerType

    @cached_property
    def units(self) -> list[PlacedUnit]:
        return placed_units(self.scenario, self.container.load)

    @cached_property
    def solids(self) -> list[Securing]:
        return [item for item in self.container.securing if item.kind.is_solid]

    @cached_property
    def corners(self) -> tuple[np.ndarray, np.ndarray]:
        """Of the units, and after them of the solids."""
        return corners([unit.outline for unit in self.units] + [_place(item) for item in self.solids])

    def unit_name(self, position: int) -> str:
        return unit_name(self.container.load, self.units[position])

    def boxes_of(self, positions: Sequence[int]) -> tuple[int, ...]:
        boxes: list[int] = []
        for position in positions:
            boxes += self.units[position].members
        return tuple(sorted(boxes))


def securing_faults(scenario: Scenario, container: Container) -> Iterator[Fault]:
    """Applies every rule for the securing. What the scenario lacks is left to `container_faults`."""
    container_type = scenario.container_types.get(container.container_type)
    if container_type is None or not container.load:
        return
    void_mm = handling(scenario.settings).max_void_mm
    if void_mm is None and container_type.floor_g_per_m is None and not container.securing:
        return
    if unknown_boxes(scenario, container.load):
        return
    load = _SecuredLoad(scenario, container, container_type)
    for item in container.securing:
        yield from _item_faults(item, container_type, len(container.load))
    yield from _overlap_faults(load)
    if void_mm is not None:
        yield from _movement_faults(load, void_mm)
    yield from bedding_faults(load.units, container, container_type)


def _place(item: Securing) -> Box:
    return Box(item.x, item.y, item.z, item.length, item.width, item.height)


def _item_name(item: Securing) -> str:
    return tr("The {} at {} from the front wall", tr(item.kind), wording.length(item.x))


def _item_faults(item: Securing, space: ContainerType, box_count: int) -> Iterator[Fault]:
    """An item lies inside the walls, has a step of this load, and keeps the limits of its kind."""

    def fault(template: str, *figures: object) -> Fault:
        return Fault(Rule.SECURING_ITEM, template.format(_item_name(item), *figures))

    to_door = space.length_mm - item.x - item.length
    to_side = space.width_mm - item.y - item.width
    to_roof = space.height_mm - item.z - item.height
    if min(item.x, item.y, item.z, to_door, to_side, to_roof) < 0:
        yield fault(tr("{} is outside the walls"))
    if not 0 <= item.step <= box_count:
        yield fault(tr("{} goes in after step {}; the load has {}"), item.step, box_count)

    thickness = min(item.length, item.width)
    if item.kind == SecuringKind.AIRBAG and thickness > THICKEST_AIRBAG_MM:
        yield fault(tr("{} is {} thick; {} is allowed"), wording.length(thickness), wording.length(THICKEST_AIRBAG_MM))
    if item.kind == SecuringKind.AIRBAG and item.length < item.width and to_door == 0:
        yield fault(tr("{} presses on the door"))
    if item.kind == SecuringKind.LASHING and item.length > LONGEST_LASHING_MM:
        yield fault(tr("{} is {} long; {} is allowed"), wording.length(item.length), wording.length(LONGEST_LASHING_MM))


def _overlap_faults(load: _SecuredLoad) -> Iterator[Fault]:
    """A solid item cuts into no unit, and into no other solid."""
    low, high = load.corners
    unit_count = len(load.units)
    for position, item in enumerate(load.solids, start=unit_count):
        shared = np.minimum(high[:position], high[position]) - np.maximum(low[:position], low[position])
        for other in np.flatnonzero((shared > 0).all(axis=1)).tolist():
            if other >= unit_count:
                message = tr("{} cuts into other securing", _item_name(item))
                yield Fault(Rule.SECURING_ITEM, message)
            elif not _clears_drum(load.scenario, item, load.units[other].outline):
                message = tr("{} cuts into {}", _item_name(item), load.unit_name(other))
                yield Fault(Rule.SECURING_ITEM, message, load.boxes_of([other]))


def _clears_drum(scenario: Scenario, item: Securing, outline: Box) -> bool:
    """Whether the unit is a loose drum, and the item takes only an empty corner of its outline."""
    if not outline.cargo or not scenario.cargo[outline.cargo].is_drum:
        return False
    radius = outline.length / 2
    centre_x = outline.x + radius
    centre_y = outline.y + radius
    along = max(item.x - centre_x, centre_x - item.x - item.length, 0)
    across = max(item.y - centre_y, centre_y - item.y - item.width, 0)
    return math.hypot(along, across) >= radius


def _movement_faults(load: _SecuredLoad, void_mm: int) -> Iterator[Fault]:
    """No unit slides further than the void, and no slender one stands free, unless lashings hold it."""
    low, high = load.corners
    units = slice(len(load.units))
    sizes = (high - low)[units]
    accelerations = handling(load.scenario.settings).accelerations
    directions = (
        (ALONG, load.space.length_mm, accelerations.along, tr("along the container")),
        (ACROSS, load.space.width_mm, accelerations.across, tr("across the container")),
    )
    plays_mm = {}
    could_tip = {}
    for axis, extent_mm, acceleration, direction in directions:
        free = freedom(low, high, axis, extent_mm)
        plays_mm[direction] = free.play_mm[units]
        is_slender = sizes[:, UP] * acceleration > sizes[:, axis]
        could_tip[direction] = is_slender & (free.lean_mm[units] > void_mm)

    slides = np.any([play_mm > void_mm for play_mm in plays_mm.values()], axis=0)
    slides_unlashed = _unlashed(load, slides)
    for direction, play_mm in plays_mm.items():
        if loose := np.flatnonzero(slides_unlashed & (play_mm > void_mm)).tolist():
            loose.sort(key=lambda position: -play_mm[position])
            furthest = wording.length(int(play_mm[loose[0]]))
            figures = tr("{} {}; {} is allowed", furthest, direction, wording.length(void_mm))
            yield Fault(Rule.SLIDING, tr("{} can slide {}", _names(load, loose), figures), load.boxes_of(loose))

    moves_unlashed = _unlashed(load, slides | np.any(list(could_tip.values()), axis=0))
    for direction, tips in could_tip.items():
        if tall := np.flatnonzero(moves_unlashed & tips).tolist():
            message = tr("{} can tip over {}, with nothing to lean on at half height", _names(load, tall), direction)
            yield Fault(Rule.TIPPING, message, load.boxes_of(tall))


def _unlashed(load: _SecuredLoad, moves: np.ndarray) -> np.ndarray:
    """Which of the units that move lack lashings. Each lashing is shared by those whose centres lie in it."""
    low, high = load.corners
    centres = (low + high)[: len(load.units)] / 2
    weights_g = np.array([unit.weight_g for unit in load.units])
    lashings = [_place(item) for item in load.container.securing if item.kind == SecuringKind.LASHING]
    held_share = np.zeros(len(load.units))
    for region_low, region_high in zip(*corners(lashings), strict=True):
        is_inside = moves & ((region_low <= centres) & (centres <= region_high)).all(axis=1)
        held_share[is_inside] += LASHING_HOLDS_G / max(weights_g[is_inside].sum(), 1)
    return moves & (held_share < 1 - _ROUNDING)


def _names(load: _SecuredLoad, positions: Sequence[int]) -> str:
    """The first of these units by name, and how many more there are."""
    first = load.unit_name(positions[0])
    if len(positions) == 1:
        return first
    return tr("{} and {:,} more", first, len(positions) - 1)
