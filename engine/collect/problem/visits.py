"""Turns what shippers have waiting into visits, each for one truck."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.collect.problem.fleet import takes_one, truck_hold
from engine.model.fleet import in_3d, room_mm3
from engine.model.flow import urgency
from engine.model.plan import Box, Trip
from engine.model.scenario import Cargo, Scenario, VehicleType, by_contents
from engine.packing.blocks.placer import Packer
from engine.packing.corners.placer import SequencePacker
from engine.packing.loading_order import in_loading_order
from engine.packing.problem import EXTENTS, Item, item_of
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT
from engine.runtime.control import RunControl

_EFFORTS = (1, 30, 200)  # to get a whole shipper into one truck, before it is split

Pieces = Counter[Cargo]


class Visit(NamedTuple):
    shipper: str
    pieces: Pieces
    truck: VehicleType | None = None  # one that holds it alone, if any does
    load: tuple[Box, ...] = ()  # in that truck
    head: Trip | None = None  # a trip's first stops, which stay as they are. `shipper` is the last of them

    @property
    def volume_mm3(self) -> int:
        return sum(line.volume_mm3 * count for line, count in self.pieces.items())

    @property
    def weight_g(self) -> int:
        return sum(line.weight_g * count for line, count in self.pieces.items())

    def items(self) -> list[Item]:
        if self.head and self.load:
            return fixed_items({line.id: line for line in self.pieces}, self.load)
        return [item_of(line)._replace(quantity=count) for line, count in self.pieces.items()]


def fixed_items(lines: Mapping[str, Cargo], boxes: Sequence[Box]) -> list[Item]:
    return [
        item_of(lines[b.cargo])._replace(stances=((b.length, b.width, b.height),), quantity=1, at=(b.x, b.y, b.z))
        for b in sorted(boxes, key=lambda box: box.z)
    ]


def as_load(placements: np.ndarray, lines: list[Cargo], stops: np.ndarray | None = None) -> tuple[Box, ...]:
    """In loading order: stop by stop if `stops` gives one for each line, and within that from the front wall."""
    ordered = in_loading_order(placements, placements["item"])
    if stops is not None:
        ordered = ordered.take(np.argsort(stops[ordered["item"]], kind="stable"))
    return tuple(
        Box(x, y, z, a, b, c, lines[item].id) for item, x, y, z, a, b, c in ordered[["item", *EXTENTS]].tolist()
    )


def visits_to(
    scenario: Scenario, pieces: Pieces, trucks: list[VehicleType], may_lean: bool, control: RunControl
) -> Iterator[Visit]:
    """One if a truck holds all of one shipper's pieces; else full trucks, the most urgent first, and then the rest.

    With `may_lean`, pieces that cannot be stowed alone stay one visit: another stop's cargo may give them support.
    """
    waiting = Counter({line: pieces[line] for line in sorted(pieces, key=by_contents)})
    while waiting:
        control.raise_if_cancelled()
        visit = _whole(scenario, waiting, trucks, may_lean, control) or max(
            (_truckload(scenario, waiting, kind, control) for kind in trucks),
            key=lambda part: (part.volume_mm3, -(part.truck.cost_per_km if part.truck else 0)),
        )
        yield visit
        waiting = waiting - visit.pieces


def _whole(
    scenario: Scenario, pieces: Pieces, trucks: list[VehicleType], may_lean: bool, control: RunControl
) -> Visit | None:
    visit = Visit(next(iter(pieces)).shipper, pieces)
    roomy = [
        kind
        for kind in trucks
        if visit.volume_mm3 <= room_mm3(scenario, kind)
        and (kind.max_g is None or visit.weight_g <= kind.max_g)
        and all(takes_one(scenario, kind, line) for line in pieces)
    ]
    if not roomy or scenario.clash(line.group for line in pieces):
        return None
    if not in_3d(scenario):
        return visit._replace(truck=roomy[0])
    packer, rng = SequencePacker([visit.items()], in_sequence=False), random.Random(control.seed)
    for effort in _EFFORTS:
        for kind in roomy:
            placements = packer.fit(truck_hold(scenario, kind), [0], effort, rng, control.halt).placements
            if placements is not None:
                return visit._replace(truck=kind, load=as_load(placements, list(pieces)))
    return visit if may_lean else None


def _truckload(scenario: Scenario, pieces: Pieces, kind: VehicleType, control: RunControl) -> Visit:
    """As much as one truck holds."""
    lines: list[Cargo] = []
    for line in sorted(pieces, key=lambda line: urgency(scenario, line)):
        if takes_one(scenario, kind, line) and not scenario.clash({line.group, *(other.group for other in lines)}):
            lines.append(line)
    shipper, taken = next(iter(pieces)).shipper, Pieces()
    if in_3d(scenario):
        ranks = sorted({urgency(scenario, line) for line in lines})
        values = (line.volume_mm3 * 0.1 ** min(ranks.index(urgency(scenario, line)), 8) for line in lines)
        items = [
            item_of(line)._replace(quantity=pieces[line], value=value)
            for line, value in zip(lines, values, strict=True)
        ]
        packer = Packer(truck_hold(scenario, kind), items)
        packings = (packer.search(style, 4, control.halt) for style in (FROM_THE_FRONT, FROM_ALL_CORNERS))
        placements = max(packings, key=lambda packing: packing.value).placements
        taken.update(lines[item] for item in placements["item"].tolist())
        return Visit(shipper, taken, kind, as_load(placements, lines))
    room, payload = kind.volume_mm3, kind.max_g
    for line in lines:
        count = min(
            pieces[line],
            room // line.volume_mm3,
            payload // line.weight_g if payload is not None and line.weight_g else pieces[line],
        )
        taken[line], room = count, room - count * line.volume_mm3
        payload = None if payload is None else payload - count * line.weight_g
    return Visit(shipper, +taken, kind)
