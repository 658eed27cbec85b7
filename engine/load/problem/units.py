"""What goes into a container in one move: a loose piece, a loaded pallet, or two of them one on the other."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from engine.model.flow import Urgency, urgency
from engine.model.plan import Box, envelope
from engine.model.scenario import Cargo, ContainerType, Scenario
from engine.model.weights import centre_of_gravity, load_g
from engine.packing.problem import Item, Pad, Shaping, item_of

Consignment = tuple[str, str]  # shipper and destination

_STACKING_HEIGHT = 0.56  # of the container: a taller pallet rarely finds a partner


@dataclass(frozen=True, eq=False)
class Unit:
    item: Item
    lines: tuple[Cargo, ...]
    pieces: Counter[str]
    volumes: dict[Urgency, int]  # of its cargo
    bulk: float  # the container volume that it is expected to use up
    boxes: tuple[Box, ...] = ()  # of a pallet, in building order, from its own corner

    @cached_property
    def consignment(self) -> Consignment:
        return self.lines[0].shipper, self.lines[0].destination

    @property
    def destination(self) -> str:
        return self.lines[0].destination

    @cached_property
    def pallets(self) -> int:
        return sum(box.is_deck for box in self.boxes)

    @cached_property
    def urgency(self) -> Urgency:
        return min(self.volumes)

    @cached_property
    def waiting_since(self) -> int:
        return min(line.ready_day for line in self.lines)

    @cached_property
    def cargo_mm3(self) -> int:
        return sum(self.volumes.values())


Pool = Counter[Unit]


def bulk_of(pool: Pool) -> float:
    return sum(unit.bulk * count for unit, count in pool.items())


def pieces_of(pool: Pool) -> Counter[str]:
    pieces = Counter[str]()
    for unit, count in pool.items():
        for name, each in unit.pieces.items():
            pieces[name] += count * each
    return pieces


def _by_weight(grams: int, container: ContainerType) -> float:
    return 0.85 * container.volume_mm3 * grams / container.max_g if container.max_g else 0.0


def loose_unit(scenario: Scenario, line: Cargo, container: ContainerType) -> Unit:
    bulk = max(line.volume_mm3 * (1.0 if line.stackable else 1.4), _by_weight(line.weight_g, container))
    return Unit(item_of(line), (line,), Counter({line.id: 1}), {urgency(scenario, line): line.volume_mm3}, bulk)


def pallet_unit(scenario: Scenario, boxes: Sequence[Box], container: ContainerType) -> Unit:
    """From a deck and the pieces on it, wherever they stand."""
    outline = envelope(boxes)
    moved = (replace(box, x=box.x - outline.x, y=box.y - outline.y, z=box.z - outline.z) for box in boxes)
    deck, *cartons = sorted(moved, key=lambda box: (box.z, box.cargo, box.x, box.y))
    pieces = Counter(box.cargo for box in cartons)
    lines = tuple(scenario.cargo[name] for name in sorted(pieces))
    volumes: Counter[Urgency] = Counter()
    for line in lines:
        volumes[urgency(scenario, line)] += pieces[line.id] * line.volume_mm3
    centre = centre_of_gravity(scenario, [deck, *cartons]) or (outline.length / 2, outline.width / 2, 0)
    pads = _pads(scenario, cartons, outline.height) if container.height_mm - outline.height > 0 else ()
    item = Item(
        ((outline.length, outline.width, outline.height), (outline.width, outline.length, outline.height)),
        weight_g=load_g(scenario, boxes),
        shaping=Shaping((deck.x, deck.y, deck.x + deck.length, deck.y + deck.width), pads, centre[:2]),
    )
    share = _share_of_height(item, deck, scenario.settings.support, container)
    bulk = max(
        floor_taken(outline.length, outline.width, container) * container.height_mm * share,
        _by_weight(item.weight_g, container),
    )
    return Unit(item, lines, pieces, volumes, bulk, (deck, *cartons))


def floor_taken(length: int, width: int, container: ContainerType) -> float:
    """A footprint's area with its part of the floor that rows of such footprints leave empty."""
    along, across = container.length_mm, container.width_mm
    most = max(
        rows * (along // length) + (across - rows * width) // length * (along // width)
        for rows in range(across // width + 1)
    )
    return 0.85 * along * across / most if most else length * width


def _share_of_height(pallet: Item, deck: Box, support: float, container: ContainerType) -> float:
    """A low pallet shares its floor space only if it finds a partner; that is easier if it can be the lower one."""
    assert pallet.shaping
    share = pallet.stances[0][2] / container.height_mm
    firm = [pad for pad in pallet.shaping.pads if pad.stackable and not pad.fragile]
    area = sum((pad.x2 - pad.x1) * (pad.y2 - pad.y1) for pad in firm)
    carries = area >= support * deck.length * deck.width and sum(pad.max_top_g for pad in firm) >= 0.6 * pallet.weight_g
    if share > _STACKING_HEIGHT:
        return 0.9 + 0.1 * share
    return share + 0.05 if carries else 0.3 + 0.9 * share


def _pads(scenario: Scenario, cartons: list[Box], top: int) -> tuple[Pad, ...]:
    """The highest cartons. Each may take the pressure that crushes nothing when it lies on all of them at once."""
    highest = [box for box in cartons if box.z + box.height == top]
    pressure = _bearable_pressure(scenario, cartons, top)
    return tuple(
        Pad(b.x, b.y, b.x + b.length, b.y + b.width, pressure * b.length * b.width, line.fragile, line.stackable)
        for b, line in ((box, scenario.cargo[box.cargo]) for box in highest)
    )


def _bearable_pressure(scenario: Scenario, cartons: list[Box], top: int) -> float:
    """In grams a square millimetre. `cartons` are sorted from the deck up."""
    if all(scenario.cargo[box.cargo].max_top_g is None for box in cartons):
        return math.inf
    by_top: dict[int, list[int]] = {}
    for index, box in enumerate(cartons):
        by_top.setdefault(box.z + box.height, []).append(index)
    carried = [0.0] * len(cartons)
    exposed = [float(box.length * box.width * (box.z + box.height == top)) for box in cartons]
    pressure = math.inf
    for index, box in reversed(list(enumerate(cartons))):
        line = scenario.cargo[box.cargo]
        if line.max_top_g is not None and exposed[index]:
            pressure = min(pressure, max(0.0, line.max_top_g - carried[index]) / exposed[index])
        contacts = [(lower, area) for lower in by_top.get(box.z, ()) if (area := _shared_area(box, cartons[lower]))]
        resting = sum(area for _, area in contacts)
        for lower, area in contacts:
            carried[lower] += (carried[index] + line.weight_g) * area / resting
            exposed[lower] += exposed[index] * area / resting
    return pressure


def _shared_area(a: Box, b: Box) -> int:
    along = min(a.x + a.length, b.x + b.length) - max(a.x, b.x)
    return along * max(0, min(a.y + a.width, b.y + b.width) - max(a.y, b.y)) if along > 0 else 0
