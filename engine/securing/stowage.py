"""A load as the designer sees it: looking along the container, or across it."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.loads.units import PlacedUnit
from engine.securing.cuboids import Cuboid, Cuboids

WALL = -1  # in place of a unit's position: the wall, or the door, at either end


class Stowage(NamedTuple):
    """The units of a load in one direction. Each unit is given by its position in `units`."""

    units: Sequence[PlacedUnit]
    outlines: Cuboids
    room: Cuboid
    soft: frozenset[int]  # the units that an airbag would crush or roll off: fragile pieces and drums
    bedded: frozenset[int]  # the units that stand on beams
    void_mm: int  # how far a unit may slide, to and fro together
    acceleration: float  # as a multiple of gravity
    is_across: bool = False

    def turned(self, acceleration: float) -> "Stowage":
        """The same load, looked at across the container."""
        outlines = Cuboids(outline.turned() for outline in self.outlines.each)
        return self._replace(outlines=outlines, room=self.room.turned(), acceleration=acceleration, is_across=True)

    def face(self, unit: int) -> Cuboid:
        """What a unit or a wall offers to push against."""
        return self.room if unit == WALL else self.outlines.each[unit]

    def is_slender(self, unit: int) -> bool:
        """Whether it would tip in this direction if it stood free."""
        outline = self.outlines.each[unit]
        return outline.height * self.acceleration > outline.length

    def reaches_door(self, space: Cuboid) -> bool:
        if self.is_across:
            return space.right >= self.room.right
        return space.end >= self.room.end
