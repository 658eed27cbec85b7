"""The places at which a drum nests: against two other drums, against a drum and a wall, or against one drum."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from msgspec.structs import replace

from engine.model.plan import Box
from engine.model.scenario import Size
from engine.rules.loads.geometry import ACROSS, ALONG, footprints_are_clear

_ROUNDINGS_MM = (0, -1, 1)  # the whole millimetre nearest to a point of contact may cut into a neighbour


class Nest(NamedTuple):
    """The lowest corner of a nested drum."""

    x: int
    y: int
    is_wedged: bool  # it touches two things, and not only one


class _Point(NamedTuple):
    """A position of the drum's lowest corner, seen from above."""

    x: float
    y: float


class _Circle(NamedTuple):
    """All the positions at which the drum touches one neighbour."""

    centre: _Point
    radius: float


def nests(drum: Box, neighbours: Sequence[Box], room: Size, reach: float) -> Iterator[Nest]:
    """The nests within `reach` of where the drum is held. `neighbours` are the drums near it."""
    held_at = _Point(drum.x, drum.y)
    farthest = _Point(room[ALONG] - drum.length, room[ACROSS] - drum.width)
    neighbour_of = {_touching(drum, neighbour): neighbour for neighbour in neighbours}  # one for each stack

    def rounded(point: _Point, touched: Sequence[_Circle]) -> Iterator[Nest]:
        """The whole position beside the point that is clear of the touched drums, if the point is within reach."""
        if math.dist(point, held_at) > reach:
            return
        for along, across in product(_ROUNDINGS_MM, repeat=2):
            placed = replace(drum, x=round(point.x) + along, y=round(point.y) + across)
            is_inside = 0 <= placed.x <= farthest.x and 0 <= placed.y <= farthest.y
            if is_inside and all(footprints_are_clear(placed, True, neighbour_of[circle], True) for circle in touched):
                yield Nest(placed.x, placed.y, is_wedged=True)
                return

    for one, other in combinations(neighbour_of, 2):
        for point in _crossings(one, other):
            yield from rounded(point, [one, other])
    for circle in neighbour_of:
        for point in _crossings_with_walls(circle, farthest):
            yield from rounded(point, [circle])
        if 0 < math.dist(circle.centre, held_at) < circle.radius:
            for nest in rounded(_pushed_out(held_at, circle), [circle]):
                yield nest._replace(is_wedged=False)


def _touching(drum: Box, neighbour: Box) -> _Circle:
    x = neighbour.x + (neighbour.length - drum.length) / 2
    y = neighbour.y + (neighbour.width - drum.width) / 2
    return _Circle(_Point(x, y), (neighbour.length + drum.length) / 2)


def _crossings(one: _Circle, other: _Circle) -> list[_Point]:
    distance = math.dist(one.centre, other.centre)
    if not abs(one.radius - other.radius) < distance <= one.radius + other.radius:
        return []
    way_x = (other.centre.x - one.centre.x) / distance
    way_y = (other.centre.y - one.centre.y) / distance
    to_chord = (one.radius**2 - other.radius**2 + distance**2) / (2 * distance)
    middle = _Point(one.centre.x + to_chord * way_x, one.centre.y + to_chord * way_y)
    return [_Point(middle.x - aside * way_y, middle.y + aside * way_x) for aside in _chord_ends(one, to_chord)]


def _crossings_with_walls(circle: _Circle, farthest: _Point) -> list[_Point]:
    centre = circle.centre
    points = []
    for x in (0, farthest.x):
        points += [_Point(x, centre.y + aside) for aside in _chord_ends(circle, x - centre.x)]
    for y in (0, farthest.y):
        points += [_Point(centre.x + aside, y) for aside in _chord_ends(circle, y - centre.y)]
    return points


def _chord_ends(circle: _Circle, to_chord: float) -> list[float]:
    """Where a line at this distance from the centre crosses the circle, measured from the chord's middle."""
    if abs(to_chord) > circle.radius:
        return []
    half_chord = math.sqrt(circle.radius**2 - to_chord**2)
    return [-half_chord, half_chord]


def _pushed_out(point: _Point, circle: _Circle) -> _Point:
    """The point on the circle that is nearest to one inside it."""
    centre = circle.centre
    stretch = circle.radius / math.dist(centre, point)
    return _Point(centre.x + stretch * (point.x - centre.x), centre.y + stretch * (point.y - centre.y))
