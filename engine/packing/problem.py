"""What the packer is asked, and what it answers."""

import math
from typing import NamedTuple

import numpy as np

from engine.model.scenario import Cargo, Size

EXTENTS = ["x", "y", "z", "length", "width", "height"]  # the fields of a placement that make a box


class Pad(NamedTuple):
    """A flat spot at the very top of a shaped item."""

    x1: int
    y1: int
    x2: int
    y2: int
    max_top_g: float
    fragile: bool
    stackable: bool


class Shaping(NamedTuple):
    """How an item, such as a loaded pallet, differs from a solid box. Measured in its first stance."""

    base: tuple[int, int, int, int]
    pads: tuple[Pad, ...]
    centre: tuple[float, float]


class Item(NamedTuple):
    """Like pieces. A shaped item has two stances: as measured, and turned."""

    stances: tuple[Size, ...]
    quantity: int = 1
    value: float = 1.0
    weight_g: int = 0
    max_top_g: float = math.inf
    fragile: bool = False
    stackable: bool = True
    group: int = 0  # its row in the table of conflicts
    shaping: Shaping | None = None
    stop: int = 0  # nothing may lie above an item of a later stop, or between it and the door. Items come in this order
    at: Size | None = (
        None  # one piece that stands there already, in its first stance. Such items come first, lowest first
    )

    part_height: int | None = None  # of the tallest part, if it passes the door in parts

    @property
    def volume_mm3(self) -> int:
        return math.prod(self.stances[0])


def item_of(line: Cargo) -> Item:
    max_top_g = math.inf if line.max_top_g is None else line.max_top_g
    return Item(
        tuple(line.stances()), line.quantity, line.volume_mm3, line.weight_g, max_top_g, line.fragile, line.stackable
    )


class Hold(NamedTuple):
    """The space to fill."""

    length: int
    width: int
    height: int
    support: float = 1.0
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
        length, width, height = stance
        wide, high = min(self.width, self.door_width or self.width), min(self.height, self.door_height or self.height)
        return (
            length <= self.length and width <= wide and height <= self.height and (item.part_height or height) <= high
        )

    def takes(self, item: Item) -> bool:
        """Whether one piece fits by its size and weight."""
        return (self.max_g is None or item.weight_g <= self.max_g) and any(
            self.admits(item, each) for each in item.stances
        )


class Packing(NamedTuple):
    placements: np.ndarray  # of PLACEMENT
    value: float
    complete: bool  # every piece that the hold takes at all is in it
