"""A load as the crew handles it: loaded pallets and loose pieces."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.loads.handling import BY_HAND_G
from engine.model.loads.weights import load_g, weight_g
from engine.model.plan import Box, envelope
from engine.model.scenario import Scenario


class PlacedUnit(NamedTuple):
    """A loaded pallet or a loose piece, where it stands."""

    outline: Box
    members: tuple[int, ...]  # the positions of its boxes in the load
    weight_g: int
    pallet: str  # blank for a loose piece

    @property
    def is_lifted(self) -> bool:
        """Whether it takes a forklift."""
        return bool(self.pallet) or self.weight_g > BY_HAND_G


def placed_units(scenario: Scenario, load: Sequence[Box]) -> list[PlacedUnit]:
    """In loading order. A pallet goes in at the step of its first box."""
    members_by_unit: dict[str | int, list[int]] = {}  # by a pallet's id, or a loose piece's position
    for position, box in enumerate(load):
        members_by_unit.setdefault(box.pallet or position, []).append(position)
    units = []
    for members in members_by_unit.values():
        first = load[members[0]]
        if first.pallet:
            boxes = [load[position] for position in members]
            units.append(PlacedUnit(envelope(boxes), tuple(members), load_g(scenario, boxes), first.pallet))
        else:
            units.append(PlacedUnit(first, tuple(members), weight_g(scenario, first), ""))
    return units
