"""What the packer is asked, and what it answers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.model.loads.axles import Axles
from engine.model.loads.handling import BEAM_HEIGHT_MM, BY_HAND_G, METRE_MM, bed_length_mm, top_load_g
from engine.model.plan import Box
from engine.model.scenario import Cargo, Size
from engine.model.settings import Settings
from engine.packing.kernels.records import Placement

EXTENTS = ["x", "y", "z", "length", "width", "height"]  # the fields of a placement that make a box

Conflicts = tuple[tuple[bool, ...], ...]  # by group and group: whether their items may not share a hold
NO_CONFLICTS: Conflicts = ((False,),)


class Rectangle(NamedTuple):
    """A part of a floor or a top, from its corner x1, y1 to x2, y2."""

    x1: int
    y1: int
    x2: int
    y2: int

    def turned(self) -> "Rectangle":
        return Rectangle(self.y1, self.x1, self.y2, self.x2)

    @property
    def area(self) -> int:
        return (self.x2 - self.x1) * (self.y2 - self.y1)


class BearingSpot(NamedTuple):
    """A flat spot at the very top of an item with a profile, such as a pallet's highest carton."""

    outline: Rectangle
    max_top_g: float
    fragile: bool
    stackable: bool


class StackPart(NamedTuple):
    """One of the pallets or pieces in a double stack. The floor feels each over its own length."""

    outline: Rectangle
    weight_g: int


class Profile(NamedTuple):
    """How an item, such as a loaded pallet, differs from a solid box. It is measured in the item's first stance."""

    base: Rectangle
    spots: tuple[BearingSpot, ...]
    centre: tuple[float, float]  # of gravity
    parts: tuple[StackPart, ...] = ()  # if it is a double stack

    def turned(self) -> "Profile":
        spots = tuple(spot._replace(outline=spot.outline.turned()) for spot in self.spots)
        centre_x, centre_y = self.centre
        parts = tuple(part._replace(outline=part.outline.turned()) for part in self.parts)
        return Profile(self.base.turned(), spots, (centre_y, centre_x), parts)


class Item(NamedTuple):
    """Like pieces, as the packer sees them.

    In a list of items, those that stand somewhere already come first, the lowest first. The others are in the order
    of their stops.
    """

    stances: tuple[Size, ...]  # the extents along, across and up. With a profile: as measured, then any turned
    quantity: int = 1
    value: float = 1.0  # of one piece
    weight_g: int = 0
    max_top_g: float = math.inf
    fragile: bool = False
    stackable: bool = True
    group: int = 0  # its row in the table of conflicts
    profile: Profile | None = None
    stop: int = 0  # nothing may lie above an item of a later stop, or between it and the door
    at: Size | None = None  # the corner of one piece that stands there already, in its first stance
    part_height: int | None = None  # of the tallest part, if it passes the door in parts
    is_lifted: bool = False  # by a forklift, which needs room over it
    is_round: bool = False  # a drum, which can nest in rows

    @property
    def is_double_stack(self) -> bool:
        return self.profile is not None and bool(self.profile.parts)

    @property
    def may_turn(self) -> bool:
        """Whether it may be given a quarter turn on the floor. A two-way pallet may not."""
        return self.profile is None or len(self.stances) > 1

    @property
    def volume_mm3(self) -> int:
        return math.prod(self.stances[0])

    def fixed_in(self, box: Box) -> "Item":
        """One of its pieces, which stands there already."""
        return self._replace(stances=((box.length, box.width, box.height),), quantity=1, at=(box.x, box.y, box.z))


def item_of(line: Cargo, settings: Settings) -> Item:
    """All the pieces of a cargo line, valued by their volume."""
    max_top_g = top_load_g(settings, line)
    return Item(
        stances=tuple(line.stances()),
        quantity=line.quantity,
        value=line.volume_mm3,
        weight_g=line.weight_g,
        max_top_g=math.inf if max_top_g is None else max_top_g,
        fragile=line.fragile,
        stackable=line.stackable,
        is_lifted=line.weight_g > BY_HAND_G,
        is_round=line.is_drum,
    )


class Hold(NamedTuple):
    """The space to fill: a container, a truck, or the room over a pallet's deck."""

    length: int
    width: int
    height: int
    support: float = 1.0  # the share of a base that must be carried
    max_g: int | None = None
    door_width: int | None = None
    door_height: int | None = None
    margin: int = 0  # the rim of the floor that carries nothing: a pallet's overhang
    tare_g: int = 0
    offset_along: float = math.inf  # how far the centre of gravity, with the tare, may lie from the middle
    offset_across: float = math.inf
    lift_clearance: int = 0  # free height over a lifted item, under the roof and in the door
    reach: int | None = None  # how far something lower in its lane may stand out when an item is loaded
    floor_g_per_m: int | None = None
    axles: Axles | None = None  # their limits hold after every stop
    in_sequence: bool = True  # without it, the items' stops count only for the axles
    heaviest_on_top: float = math.inf  # a piece weighs at most this many times as much as one that it rests on

    @property
    def volume_mm3(self) -> int:
        return self.length * self.width * self.height

    def bed_end(self, item: Item, length: int) -> int:
        """How much floor must stay free before and behind a piece of this length, for beams that spread its weight."""
        if (
            self.floor_g_per_m is None
            or item.weight_g * METRE_MM <= self.floor_g_per_m * length
            or item.is_double_stack
        ):
            return 0
        return math.ceil((bed_length_mm(item.weight_g, length, self.floor_g_per_m) - length) / 2)

    def admits(self, item: Item, stance: Size) -> bool:
        """Whether a piece in this stance passes the door and fits inside, with any bedding and room to lift it."""
        length, width, height = stance
        headroom = self.lift_clearance if item.is_lifted else 0
        if bed_end := self.bed_end(item, length):
            length += 2 * bed_end
            headroom += BEAM_HEIGHT_MM
        if length > self.length or width > self.width or height + headroom > self.height:
            return False
        if self.door_width and width > self.door_width:
            return False
        if self.door_height and (item.part_height or height) + headroom > self.door_height:
            return False
        return self.axles is None or self._axles_bear(self.axles, item.weight_g, length)

    def takes(self, item: Item) -> bool:
        """Whether one piece fits by its size and weight."""
        if self.max_g is not None and item.weight_g > self.max_g:
            return False
        return any(self.admits(item, stance) for stance in item.stances)

    def _axles_bear(self, axles: Axles, weight_g: int, length: int) -> bool:
        """Whether one piece has a place in which it overloads neither support."""
        first, last = allowed_centres(axles, weight_g)
        return math.ceil(max(first - length / 2, 0)) <= min(last - length / 2, self.length - length)


def as_placed(hold: Hold, items: Sequence[Item]) -> Sequence[Item]:
    """The items as a placer must see them: all of one stop, if the hold need not be loaded in sequence."""
    if hold.in_sequence:
        return items
    return [item._replace(stop=0) for item in items]


def allowed_centres(axles: Axles, weight_g: float) -> tuple[float, float]:
    """From where to where, along the truck, the centre of gravity of so much cargo may lie. By the lever rule."""
    if not weight_g:
        return -math.inf, math.inf
    span = axles.rear_mm - axles.front_mm
    return axles.rear_mm - span * axles.front_max_g / weight_g, axles.front_mm + span * axles.rear_max_g / weight_g


class Packing(NamedTuple):
    """A sound load."""

    placements: np.ndarray  # of `Placement`. Their `item` is a position in the list of items
    value: float
    complete: bool  # every piece that the hold takes at all is in it
    miss: float = 0.0  # where a whole load was asked for in vain: the least share of the hold that was lacking


NOTHING = Packing(np.zeros(0, Placement.dtype), 0.0, False)


def placements_of(boxes: Sequence[Box], items: Sequence[int] | None = None) -> np.ndarray:
    """Boxes as placements. Without `items`, each is an item of its own."""
    placements = np.zeros(len(boxes), Placement.dtype)
    placements["item"] = range(len(boxes)) if items is None else items
    if boxes:
        placements[EXTENTS] = [(box.x, box.y, box.z, box.length, box.width, box.height) for box in boxes]
    return placements
