"""The holding tray: cargo that is waiting for a place in a container or a truck."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.edits.boxes import Carrier, on_new_pallet, pallet_for, put, replaced, stage_of
from engine.edits.consistency import Edit, settled, waiting
from engine.edits.stops import with_pickups, with_trips
from engine.model.plan import Box, Container, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.text.language import tr
from engine.text.summary import boxes_name


class Lot(NamedTuple):
    """A pallet as it is built, or pieces of one cargo line."""

    cargo: str = ""
    quantity: int = 0
    boxes: tuple[Box, ...] = ()

    def pieces(self) -> Counter[str]:
        return (
            Counter(box.cargo for box in self.boxes if box.cargo)
            if self.boxes
            else Counter({self.cargo: self.quantity})
        )


def lots_for(scenario: Scenario, plan: Plan, carrier: Carrier) -> list[Lot]:
    """For a truck: its own stops' pieces, and those that no trip fetches."""
    pieces, pallets = waiting(scenario, plan, stage_of(carrier)), list[Lot]()
    if isinstance(carrier, Trip):
        pieces = carrier.unstowed() + pieces
    for members in Container("", "", "", plan.tray).pallets().values() if stage_of(carrier) == Stage.LOAD else ():
        lot = Lot(boxes=tuple(plan.tray[index] for index in members))
        if lot.pieces() <= pieces:
            pallets.append(lot)
            pieces -= lot.pieces()
    return pallets + [Lot(name, count) for name, count in pieces.items() if name in scenario.cargo]


def in_hand(scenario: Scenario, lot: Lot) -> list[Box]:
    """The pallet, or one of the pieces."""
    if lot.boxes:
        return list(lot.boxes)
    line = scenario.cargo[lot.cargo]
    usual = (line.length_mm, line.width_mm, line.height_mm)
    return [Box(0, 0, 0, *(usual if usual in line.stances() else line.stances()[0]), line.id)]


def for_the_floor(scenario: Scenario, plan: Plan, carrier: Carrier, boxes: list[Box]) -> list[Box]:
    """A piece that is marked for a pallet gets one."""
    needs_pallet = isinstance(carrier, Container) and not boxes[0].pallet and scenario.cargo[boxes[0].cargo].palletize
    kind = pallet_for(scenario, boxes) if needs_pallet else None
    return on_new_pallet(plan, boxes, kind) if kind else boxes


def without_pallets(plan: Plan, boxes: Iterable[Box]) -> Plan:
    loaded = {box.pallet for box in boxes}
    return replace(plan, tray=tuple(box for box in plan.tray if box.pallet not in loaded))


def with_cargo(scenario: Scenario, carrier: Carrier, boxes: Sequence[Box]) -> tuple[Carrier, tuple[int, ...]]:
    """A truck calls for pieces that its stops do not take yet."""
    if isinstance(carrier, Trip):
        carrier = with_pickups(scenario, carrier, Counter(box.cargo for box in boxes) - carrier.unstowed())
    return put(scenario, carrier, (), boxes)


def load(scenario: Scenario, plan: Plan, carrier: Carrier, boxes: Sequence[Box]) -> Edit:
    """`boxes` come from the tray, and stand where they are to go."""
    changed, positions = with_cargo(scenario, carrier, boxes)
    after = with_trips(scenario, plan, changed) if isinstance(changed, Trip) else replaced(plan, changed)
    edit = Edit(
        tr("Load {}", boxes_name(boxes)), without_pallets(after, boxes), stage_of(carrier), carrier.id, positions
    )
    return settled(scenario, plan, edit)
