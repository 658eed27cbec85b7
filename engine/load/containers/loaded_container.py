"""A container with its load, as the search sees it."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from engine.depart.timetable import SlotRequest
from engine.load.problem.filling import Filled
from engine.load.problem.units import Consignment, Pool, bulk_of, pieces_of
from engine.model.plan import Container
from engine.model.scenario import ContainerType


@dataclass(frozen=True, eq=False)
class LoadedContainer:
    """A loaded container: newly filled, or kept from an earlier plan."""

    kind: ContainerType
    contents: Pool
    origin: Filled | Container
    pinned: bool = False
    movable: bool = True  # its units may go into other containers as they are
    anchor: Container | None = None  # it must stay, with its id, its type and its fixed units

    @cached_property
    def destination(self) -> str:
        return next(iter(self.contents)).destination

    @cached_property
    def bulk(self) -> float:
        return bulk_of(self.contents)

    @cached_property
    def consignments(self) -> frozenset[Consignment]:
        return frozenset((line.shipper, line.destination) for unit in self.contents for line in unit.lines)

    @cached_property
    def pieces(self) -> Counter[str]:
        return pieces_of(self.contents)

    @cached_property
    def pallets(self) -> int:
        return sum(count * unit.pallets for unit, count in self.contents.items())

    @cached_property
    def slot_request(self) -> SlotRequest:
        lines = tuple({line.id: line for unit in self.contents for line in unit.lines}.values())
        volume = sum(unit.cargo_mm3 * count for unit, count in self.contents.items())
        return SlotRequest(lines, min(unit.urgency for unit in self.contents), volume)
