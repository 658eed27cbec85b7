"""Finds the parts of a load that can move as one, and moves them. That keeps every rule for single pieces."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.packing.problem import Hold, Item, Rectangle


class Axis(NamedTuple):
    """A direction on the floor, by the fields of a placement that measure it."""

    number: int
    start: str
    size: str
    mirrored: str

    def extent(self, hold: Hold) -> int:
        return hold.length if self.number == 0 else hold.width


ALONG = Axis(0, "x", "length", "mirrored_x")
ACROSS = Axis(1, "y", "width", "mirrored_y")


class Stack(NamedTuple):
    """Pieces that can move as one, and the rectangle of floor that is theirs alone. A wall is a stack too."""

    members: np.ndarray  # positions in the placements
    corner: tuple[int, int]
    size: tuple[int, int]

    def start(self, axis: Axis) -> int:
        return self.corner[axis.number]

    def end(self, axis: Axis) -> int:
        return self.corner[axis.number] + self.size[axis.number]

    def is_in_lane_of(self, other: "Stack", axis: Axis) -> bool:
        """Whether the two would meet if they moved along the axis."""
        side = ACROSS if axis == ALONG else ALONG
        return self.start(side) < other.end(side) and other.start(side) < self.end(side)


def walls_of(placements: np.ndarray) -> list[Stack]:
    """The load cut across wherever no piece is in the way, from the front wall to the door."""
    order = np.argsort(placements["x"], kind="stable")
    starts = placements["x"][order]
    farthest_end = np.maximum.accumulate(starts + placements["length"][order])
    cuts = np.flatnonzero(starts[1:] >= farthest_end[:-1]) + 1
    return [_stack_of(placements, members) for members in np.split(order, cuts)]


def _stack_of(placements: np.ndarray, members: np.ndarray) -> Stack:
    pieces = placements.take(members)
    x = int(pieces["x"].min())
    y = int(pieces["y"].min())
    length = int((pieces["x"] + pieces["length"]).max()) - x
    width = int((pieces["y"] + pieces["width"]).max()) - y
    return Stack(members, (x, y), (length, width))


def stacks_of(placements: np.ndarray) -> list[Stack]:
    """The smallest groups of pieces whose rectangles of floor do not overlap."""
    groups: dict[Rectangle, list[int]] = {}
    for index, (x, y, length, width) in enumerate(placements[["x", "y", "length", "width"]].tolist()):
        floor = Rectangle(x, y, x + length, y + width)
        members = [index]
        while other := _first_overlapping(floor, groups):
            members = groups.pop(other) + members
            floor = Rectangle(
                min(floor.x1, other.x1), min(floor.y1, other.y1), max(floor.x2, other.x2), max(floor.y2, other.y2)
            )
        groups[floor] = members
    return [Stack(np.array(members), (x1, y1), (x2 - x1, y2 - y1)) for (x1, y1, x2, y2), members in groups.items()]


def _first_overlapping(floor: Rectangle, others: dict[Rectangle, list[int]]) -> Rectangle | None:
    x1, y1, x2, y2 = floor
    for other in others:
        if other.x1 < x2 and x1 < other.x2 and other.y1 < y2 and y1 < other.y2:
            return other
    return None


def has_fixed_pieces(items: Sequence[Item], placements: np.ndarray) -> bool:
    return any(items[number].at is not None for number in set(placements["item"].tolist()))


def closed_up(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> np.ndarray:
    """The load against the front wall, with no gaps between its walls, where it is free to move."""
    if hold.margin or not len(placements) or has_fixed_pieces(items, placements):
        return placements
    return in_order(placements, walls_of(placements))


def in_order(placements: np.ndarray, walls: Sequence[Stack]) -> np.ndarray:
    """The walls one after another from the front, with no gaps."""
    moved = placements.copy()
    x = 0
    for wall in walls:
        moved["x"][wall.members] += x - wall.start(ALONG)
        x += wall.end(ALONG) - wall.start(ALONG)
    return moved


def mirrored(placements: np.ndarray, members: np.ndarray, axis: Axis, start: int, end: int) -> np.ndarray:
    """With these pieces mirrored between `start` and `end`."""
    moved = placements.copy()
    moved[axis.start][members] = start + end - placements[axis.start][members] - placements[axis.size][members]
    moved[axis.mirrored][members] ^= True
    return moved


def swapped(placements: np.ndarray, one: Stack, other: Stack) -> np.ndarray:
    """With two stacks of the same footprint in each other's place, turned if need be."""
    moved = placements.copy()
    move_stack(moved, one, other)
    move_stack(moved, other, one)
    return moved


def move_stack(placements: np.ndarray, stack: Stack, place: Stack) -> None:
    """Moves a stack to where another of the same footprint stood, turning it if need be."""
    pieces = placements.take(stack.members)
    pieces["x"] -= stack.start(ALONG)
    pieces["y"] -= stack.start(ACROSS)
    if stack.size != place.size:
        for along, across in (("x", "y"), ("length", "width"), ("mirrored_x", "mirrored_y")):
            pieces[along], pieces[across] = pieces[across].copy(), pieces[along].copy()
        pieces["turned"] ^= True
    pieces["x"] += place.start(ALONG)
    pieces["y"] += place.start(ACROSS)
    placements[stack.members] = pieces


def shifted(placements: np.ndarray, stack: Stack, axis: Axis, distance: int) -> np.ndarray:
    moved = placements.copy()
    moved[axis.start][stack.members] += distance
    return moved


def pushed(
    hold: Hold, placements: np.ndarray, free: Sequence[Stack], fixed: Sequence[Stack], axis: Axis, onwards: bool
) -> Iterator[np.ndarray]:
    """The load after one, two and more free stacks have been pushed as far as they go along an axis."""

    def gap_to_wall(stack: Stack) -> int:
        return axis.extent(hold) - stack.end(axis) if onwards else stack.start(axis)

    faces: list[tuple[Stack, int]] = []  # for each stack that is done, how far it reaches from the wall
    for stack in sorted([*free, *fixed], key=gap_to_wall):
        if any(stack is other for other in fixed):
            new_gap = gap_to_wall(stack)
        else:
            new_gap = max((face for other, face in faces if other.is_in_lane_of(stack, axis)), default=0)
        faces.append((stack, new_gap + stack.size[axis.number]))
        distance = gap_to_wall(stack) - new_gap
        if distance > 0:
            placements = shifted(placements, stack, axis, distance if onwards else -distance)
            yield placements


def lifted_past(
    hold: Hold, placements: np.ndarray, free: Sequence[Stack], stacks: Sequence[Stack], axis: Axis
) -> Iterator[np.ndarray]:
    """The load with one free stack lifted to an empty stretch of its own lane, past whatever stands between."""
    for stack in free:
        size = stack.size[axis.number]
        last_start = axis.extent(hold) - size
        lane = [other for other in stacks if other is not stack and other.is_in_lane_of(stack, axis)]
        starts = {0, last_start}
        for other in lane:
            starts |= {other.start(axis) - size, other.end(axis)}
        for start in sorted(starts):
            is_clear = all(start + size <= other.start(axis) or other.end(axis) <= start for other in lane)
            if 0 <= start <= last_start and is_clear:
                yield shifted(placements, stack, axis, start - stack.start(axis))
