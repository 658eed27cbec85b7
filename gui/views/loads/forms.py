"""The forms that things in a load have. Each is convex, and is stretched to fill a cuboid."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor

from gui.views.loads.cuboids import HIGH, LOW, X, Y, Z, edges, faces_of_one

_SIDES = 20  # of a round outline; fewer look angular on paper
_HOOP_HEIGHTS = (0, 1 / 3, 2 / 3, 1)  # a drum's rims and rolling hoops, in shares of its height

# An airbag is a cushion: rings that are nearly square, and smaller towards its two faces.
_BAG_SQUARENESS = 0.45  # 1 would be a circle, and 0 a square
_BAG_RINGS = ((0.0, 0.72), (0.16, 0.92), (0.5, 1.0), (0.84, 0.92), (1.0, 0.72))  # place in its thickness, and size
_LATTICE_CELLS = 3  # along each side of a filler's faces

# Light falls from above and along one diagonal, so that a curve shows from the door and from either side.
_DARKEST = 0.64
_LIGHT_FROM_THE_SIDE = 0.32
_DIAGONAL = np.array([1, -1, 0]) / np.sqrt(2)
_NO_LINES = np.zeros((0, 3))


class Form(IntEnum):
    """What is drawn within a cuboid."""

    CUBOID = 0
    DRUM = 1
    BAG_ALONG = 2  # an airbag that presses along the length
    BAG_ACROSS = 3
    LATTICE = 4  # a cuboid with a honeycomb's pattern


class Shapes(NamedTuple):
    """Things to draw: for each its cuboid, its red, green and blue, and its form."""

    cuboids: np.ndarray
    colours: np.ndarray
    forms: np.ndarray

    def only(self, chosen: np.ndarray) -> "Shapes":
        """Returns those that a mask or some numbers choose."""
        return Shapes(self.cuboids[chosen], self.colours[chosen], self.forms[chosen])

    def faded(self, background: str, share: float) -> "Shapes":
        """Returns them with their colours moved towards the background's by a share."""
        return self._replace(colours=self.colours + share * (rgb(background) - self.colours))


NO_SHAPES = Shapes(np.zeros((0, 2, 3)), np.zeros((0, 3), np.float32), np.zeros(0, int))


class Facet(NamedTuple):
    """A flat part of a form's surface, within the cube from 0 to 1."""

    corners: np.ndarray  # anticlockwise when seen from outside
    lines: np.ndarray  # the ends of those that are drawn on it
    outwards: np.ndarray
    shade: float


def rgb(colour: str) -> np.ndarray:
    """Returns a colour's red, green and blue, from 0 to 1."""
    return np.array(QColor(colour).getRgbF(), np.float32)[:3]


def joined(parts: Sequence[Shapes]) -> Shapes:
    fields = zip(NO_SHAPES, *parts, strict=True)
    return Shapes(*(np.concatenate(field) for field in fields))


def placed(points: np.ndarray, cuboids: np.ndarray) -> np.ndarray:
    """Returns points of the unit cube as they lie in each of the cuboids, one cuboid after another."""
    low = cuboids[:, None, LOW]
    return (low + points * (cuboids[:, None, HIGH] - low)).reshape(-1, 3).astype(np.float32)


def wire_frames(cuboids: np.ndarray, is_drum: np.ndarray) -> np.ndarray:
    """Returns the ends of the edges of cuboids, and of the rims and hoops of drums."""
    return np.concatenate([edges(cuboids[~is_drum]), placed(lines_of(Form.DRUM), cuboids[is_drum])])


@cache
def facets_of(form: Form) -> list[Facet]:
    if form == Form.DRUM:
        return _drum()
    if form == Form.LATTICE:
        return _lattice()
    return _bag(pressing_axis=X if form == Form.BAG_ALONG else Y)


@cache
def lines_of(form: Form) -> np.ndarray:
    return np.concatenate([facet.lines for facet in facets_of(form)])


def facets_seen(form: Form, towards_eye: np.ndarray) -> list[Facet]:
    return [facet for facet in facets_of(form) if facet.outwards @ towards_eye > 0]


def silhouette(facets: Sequence[Facet]) -> np.ndarray:
    """Returns the ends of the lines around some facets together: the edges that only one of them has."""
    counts = Counter[tuple]()
    for facet in facets:
        corners = [tuple(corner) for corner in facet.corners.tolist()]
        counts.update(tuple(sorted(edge)) for edge in pairwise([*corners, corners[0]]))
    return np.array([edge for edge, count in counts.items() if count == 1]).reshape(-1, 3)


def _facet(corners: Sequence[np.ndarray] | np.ndarray, lines: np.ndarray = _NO_LINES) -> Facet:
    """Makes a facet from corners that run either way round."""
    polygon = np.array(corners, float)
    outwards = np.cross(polygon, np.roll(polygon, -1, axis=0)).sum(axis=0)
    outwards /= np.linalg.norm(outwards)
    if outwards @ (polygon.mean(axis=0) - 0.5) < 0:
        polygon = polygon[::-1]
        outwards = -outwards
    shade = _DARKEST + _LIGHT_FROM_THE_SIDE * (outwards @ _DIAGONAL) ** 2 + (1 - _DARKEST) * outwards[Z] ** 2
    return Facet(polygon, lines, outwards.round(9), min(float(shade), 1.0))  # rounded, so that edge on is exact


def _ring(height: float, size: float = 1, squareness: float = 1) -> np.ndarray:
    """Returns the corners of a level ring around the cube's upright axis."""
    angles = np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)
    circle = np.column_stack([np.cos(angles), np.sin(angles)]).round(9)
    outline = np.sign(circle) * abs(circle) ** squareness
    return np.column_stack([0.5 + size * outline / 2, np.full(_SIDES, height)])


def _lines_around(corners: np.ndarray) -> np.ndarray:
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1).reshape(-1, 3)


def _drum() -> list[Facet]:
    hoops = np.array([_ring(height) for height in _HOOP_HEIGHTS])
    bottom = hoops[0]
    top = hoops[-1]
    facets = [_facet(bottom), _facet(top)]
    for side in range(_SIDES):
        corners = [bottom[side - 1], bottom[side], top[side], top[side - 1]]
        facets.append(_facet(corners, lines=hoops[:, [side - 1, side]].reshape(-1, 3)))
    return facets


def _bag(pressing_axis: int) -> list[Facet]:
    axes = [Z, X, Y] if pressing_axis == X else [X, Z, Y]
    rings = [_ring(place, size, _BAG_SQUARENESS)[:, axes] for place, size in _BAG_RINGS]
    seam = rings[len(rings) // 2]
    facets = [_facet(rings[0]), _facet(rings[-1])]
    for near, far in pairwise(rings):
        for side in range(_SIDES):
            lines = seam[[side - 1, side]] if near is seam else _NO_LINES
            facets.append(_facet([near[side - 1], near[side], far[side], far[side - 1]], lines))
    return facets


def _lattice() -> list[Facet]:
    facets = []
    for corners in faces_of_one(np.array([(0, 0, 0), (1, 1, 1)], float)):
        ends = list(_lines_around(corners))
        # Each line cuts off a corner, so that together they cross in diamonds.
        for number, corner in enumerate(corners):
            for share in np.linspace(0, 1, _LATTICE_CELLS + 1)[1:]:
                for neighbour in (corners[number - 1], corners[(number + 1) % len(corners)]):
                    ends.append(corner + share * (neighbour - corner))
        facets.append(_facet(corners, np.array(ends)))
    return facets
