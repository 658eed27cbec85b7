"""The designer's geometry: cuboids by their six faces."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from engine.model.loads.handling import GRIP_MM
from engine.model.plan import Box, Securing, SecuringKind


class Cuboid(NamedTuple):
    """A unit, an item or an empty space. It runs from `start` to `end` in the direction that is being looked at."""

    start: int
    end: int
    left: int
    right: int
    bottom: int
    top: int

    @property
    def length(self) -> int:
        return self.end - self.start

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.top - self.bottom

    @property
    def volume(self) -> int:
        return self.length * self.width * self.height

    def turned(self) -> "Cuboid":
        """With along and across exchanged, so that the same code serves both."""
        return Cuboid(self.left, self.right, self.start, self.end, self.bottom, self.top)

    def grips(self, other: "Cuboid") -> bool:
        """Whether the two share enough of their faces to hold each other."""
        shared_width = min(self.right, other.right) - max(self.left, other.left)
        if shared_width < min(GRIP_MM, self.width, other.width):
            return False
        shared_height = min(self.top, other.top) - max(self.bottom, other.bottom)
        return shared_height >= min(GRIP_MM, self.height, other.height)

    def cuts(self, other: "Cuboid") -> bool:
        return (
            self.start < other.end
            and other.start < self.end
            and self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def as_item(self, kind: SecuringKind, step: int) -> Securing:
        return Securing(kind, step, self.start, self.left, self.bottom, self.length, self.width, self.height)


def cuboid_of(placed: Box | Securing) -> Cuboid:
    x, y, z = placed.x, placed.y, placed.z
    return Cuboid(x, x + placed.length, y, y + placed.width, z, z + placed.height)


def around(cuboids: Iterable[Cuboid]) -> Cuboid:
    """The smallest cuboid that holds these."""
    starts, ends, lefts, rights, bottoms, tops = zip(*cuboids, strict=True)
    return Cuboid(min(starts), max(ends), min(lefts), max(rights), min(bottoms), max(tops))


class Cuboids:
    """Many cuboids, with an array for each face, to ask about all of them at once."""

    def __init__(self, cuboids: Iterable[Cuboid]) -> None:
        self.each = list(cuboids)
        faces = np.array(self.each, dtype=np.int64).reshape(-1, len(Cuboid._fields))
        self.start, self.end, self.left, self.right, self.bottom, self.top = faces.T.copy()

    def cutting(self, space: Cuboid) -> list[int]:
        """The positions of those that reach into the space."""
        along = (self.start < space.end) & (self.end > space.start)
        across = (self.left < space.right) & (self.right > space.left)
        up = (self.bottom < space.top) & (self.top > space.bottom)
        return (along & across & up).nonzero()[0].tolist()
