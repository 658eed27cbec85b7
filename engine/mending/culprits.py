"""Chooses, for each fault of a container, the fewest boxes to take out."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from engine.model.loads.handling import handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.pins import held_boxes
from engine.model.plan import Container
from engine.model.scenario import Scenario, groups_of
from engine.rules.loads.geometry import contacts
from engine.rules.violation import Fault, Rule


class Culprits:
    """Finds the boxes to blame in one container, by their positions in its load. It spares those that pins hold."""

    def __init__(self, scenario: Scenario, container: Container) -> None:
        self._scenario = scenario
        self._container = container
        self._load = container.load
        self._held = held_boxes(container.load)

    def of(self, fault: Fault) -> Sequence[int]:
        """All the boxes that the fault names, unless fewer may cure it. If they do not, the judge will say so again."""
        match fault.rule:
            case Rule.OVERLAP:
                return self._cutting_in(fault.boxes)
            case Rule.TOP_LOAD:
                (overloaded,) = fault.boxes
                return self._top_of_what_presses_on(overloaded)
            case Rule.FRAGILE | Rule.NON_STACKABLE | Rule.LOADING_ORDER:
                upper, _lower = fault.boxes
                return [upper]
            case Rule.PAYLOAD:
                return [self._most_dispensable(range(len(self._load)))]
            case Rule.SEGREGATION:
                return self._lesser_group()
            case Rule.LIFT_CLEARANCE:
                return self._too_high_to_lift(self._unit_of[fault.boxes[0]])
            case Rule.REACH:
                return self._hindered_or_hindering(fault.boxes)
            case Rule.FLOOR_LOAD:
                return self._top_of_heaviest(fault.boxes)
        return fault.boxes

    @cached_property
    def _unit_of(self) -> dict[int, PlacedUnit]:
        unit_of = {}
        for unit in placed_units(self._scenario, self._load):
            for index in unit.members:
                unit_of[index] = unit
        return unit_of

    @cached_property
    def _directly_on(self) -> list[list[int]]:
        """For each box, those that rest on it."""
        uppers: list[list[int]] = [[] for _ in self._load]
        for upper, below in enumerate(contacts(self._load).below):
            for contact in below:
                uppers[contact.lower].append(upper)
        return uppers

    def _carried_by(self, positions: Iterable[int]) -> set[int]:
        """The boxes whose weight passes down through any of these."""
        carried: set[int] = set()
        waiting = list(positions)
        while waiting:
            uppers = [upper for upper in self._directly_on[waiting.pop()] if upper not in carried]
            carried.update(uppers)
            waiting += uppers
        return carried

    def _most_dispensable(self, positions: Iterable[int]) -> int:
        """The last loaded of these boxes, and if possible one that no pin holds."""
        return max(positions, key=lambda index: (index not in self._held, index))

    def _cutting_in(self, overlapping: Sequence[int]) -> Sequence[int]:
        """One box, or its whole pallet if it cuts into something outside that."""
        culprit = self._most_dispensable(overlapping)
        its_unit = self._unit_of[culprit].members
        return [culprit] if set(overlapping).issubset(its_unit) else its_unit

    def _top_of_what_presses_on(self, overloaded: int) -> Sequence[int]:
        """The last box that it carries. If that is on another pallet, the pallet goes as it is built."""
        culprit = self._most_dispensable(self._carried_by([overloaded]))
        its_unit = self._unit_of[culprit].members
        return [culprit] if overloaded in its_unit else its_unit

    def _top_of_heaviest(self, on_the_metre: Sequence[int]) -> Sequence[int]:
        """The heaviest unit on an overloaded metre of floor; but first, one by one, the units that it carries."""

        def claim_to_go(index: int) -> tuple[bool, int, int]:
            return index not in self._held, self._unit_of[index].weight_g, index

        heaviest = self._unit_of[max(on_the_metre, key=claim_to_go)].members
        on_top = self._carried_by(heaviest).difference(heaviest)
        return self._unit_of[max(on_top)].members if on_top else heaviest

    def _too_high_to_lift(self, unit: PlacedUnit) -> list[int]:
        """A loose piece itself, or the pieces of a pallet that rise into the forklift's room."""
        container_type = self._scenario.container_types[self._container.container_type]
        ceiling_mm = min(container_type.height_mm, unit.outline.z + container_type.clear_height_mm)
        highest_mm = ceiling_mm - handling(self._scenario.settings).lift_clearance_mm
        return [index for index in unit.members if self._load[index].z + self._load[index].height > highest_mm]

    def _hindered_or_hindering(self, both: Sequence[int]) -> Sequence[int]:
        """The unit that cannot be brought to its place, unless a pin holds it and none holds the one in its way."""
        hindered = self._unit_of[both[0]].members
        hindering = self._unit_of[both[-1]].members
        return min(hindered, hindering, key=lambda members: members[0] in self._held)

    def _lesser_group(self) -> list[int]:
        """Of two groups or classes to keep apart, the pieces of the one with fewer held by pins, else fewer in all."""
        lines = [self._scenario.cargo[name] for name in self._container.pieces()]
        pair = self._scenario.clash(groups_of(lines))
        assert pair

        def pieces_of(group: str) -> list[int]:
            names = {line.id for line in lines if group in line.segregation_groups}
            return [index for index, box in enumerate(self._load) if box.cargo in names]

        def claim_to_stay(pieces: list[int]) -> tuple[int, int]:
            return len(self._held.intersection(pieces)), len(pieces)

        return min(pieces_of(pair.group_a), pieces_of(pair.group_b), key=claim_to_stay)
