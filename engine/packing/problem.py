"""What the packer is asked, and what it answers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.model.plan import Box
from engine.model.scenario import Cargo, Size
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


class Profile(NamedTuple):
    """How an item, such as a loaded pallet, differs from a solid box. It is measured in the item's first stance."""

    base: Rectangle
    spots: tuple[BearingSpot, ...]
    centre: tuple[float, float]  # of gravity

    def turned(self) -> "Profile":
        spots = tuple(spot._replace(outline=spot.outline.turned()) for spot in self.spots)
        centre_x, centre_y = self.centre
        return Profile(self.base.turned(), spots, (centre_y, centre_x))


class Item(NamedTuple):
    """Like pieces, as the packer sees them.

    In a list of items, those that stand somewhere already come first, the lowest first. The others are in the order
    of their stops.
    """

    stances: tuple[Size, ...]  # the extents along, across and up. With a profile: as measured, then turned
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

    @property
    def volume_mm3(self) -> int:
        return math.prod(self.stances[0])

    def fixed_in(self, box: Box) -> "Item":
        """One of its pieces, which stands there already."""
        return self._replace(stances=((box.length, box.width, box.height),), quantity=1, at=(box.x, box.y, box.z))


def item_of(line: Cargo) -> Item:
    """All the pieces of a cargo line, valued by their volume."""
    return Item(
        stances=tuple(line.stances()),
        quantity=line.quantity,
        value=line.volume_mm3,
        weight_g=line.weight_g,
        max_top_g=math.inf if line.max_top_g is None else line.max_top_g,
        fragile=line.fragile,
        stackable=line.stackable,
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

    @property
    def volume_mm3(self) -> int:
        return self.length * self.width * self.height

    def admits(self, item: Item, stance: Size) -> bool:
        """Whether a piece in this stance passes the door and fits inside."""
        length, width, height = stance
        if length > self.length or width > self.width or height > self.height:
            return False
        if self.door_width and width > self.door_width:
            return False
        return not self.door_height or (item.part_height or height) <= self.door_height

    def takes(self, item: Item) -> bool:
        """Whether one piece fits by its size and weight."""
        if self.max_g is not None and item.weight_g > self.max_g:
            return False
        return any(self.admits(item, stance) for stance in item.stances)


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
