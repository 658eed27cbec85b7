"""The geometry of many cuboids at once: their faces, their edges, and the rays that hit them.

A cuboid is an array of two points: its lowest corner and its highest. Several cuboids add an axis in front.
"""

from collections.abc import Sequence

import numpy as np

from engine.model.plan import Box, Securing

# The corners of a cuboid, and the coordinates of a point.
LOW, HIGH = range(2)
X, Y, Z = range(3)

# The faces of a cuboid, named as in a container: the low and the high one along x, then y, then z.
FACE_COUNT = 6
FRONT, DOOR, LEFT, RIGHT, BOTTOM, TOP = range(FACE_COUNT)

_UNIT_CORNERS = np.array(
    [(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0), (0, 0, 1), (1, 0, 1), (0, 1, 1), (1, 1, 1)], np.float32
)
# The corners of each face, anticlockwise when seen from outside.
_FACE_CORNERS = np.array([[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]])
_EDGE_CORNERS = np.array(
    [
        [(0, 1), (2, 3), (4, 5), (6, 7)],  # along x
        [(0, 2), (1, 3), (4, 6), (5, 7)],  # along y
        [(0, 4), (1, 5), (2, 6), (3, 7)],  # along z
    ]
)
_TINY = 1e-12  # stands in for 0 in a ray's direction, which is divided by


def cuboids_of(boxes: Sequence[Box | Securing]) -> np.ndarray:
    measures = [(box.x, box.y, box.z, box.length, box.width, box.height) for box in boxes]
    corners_and_sizes = np.array(measures, float).reshape(-1, 2, 3)
    return corners_and_sizes.cumsum(axis=1)


def around(cuboids: np.ndarray) -> np.ndarray:
    """Returns the smallest cuboid that holds all of these."""
    return np.array([cuboids[:, LOW].min(axis=0), cuboids[:, HIGH].max(axis=0)])


def faces(cuboids: np.ndarray) -> np.ndarray:
    """Returns the four corners of each face of each cuboid."""
    return _corners(cuboids)[:, _FACE_CORNERS]


def faces_of_one(cuboid: np.ndarray) -> np.ndarray:
    return faces(cuboid[None])[0]


def faces_towards(cuboid: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """Returns the corners of the faces that the eye sees, and of the bottom."""
    is_seen = np.column_stack([eye < cuboid[LOW], eye > cuboid[HIGH]]).ravel()
    is_seen[BOTTOM] = True
    return faces_of_one(cuboid)[is_seen]


def faces_seen_from(direction: np.ndarray) -> np.ndarray:
    """Returns the numbers of the faces that are seen from far away in a direction."""
    return np.flatnonzero(np.column_stack([direction < 0, direction > 0]))


def edges(cuboids: np.ndarray) -> np.ndarray:
    """Returns the ends of all the edges, two points after another for each."""
    return _corners(cuboids)[:, _EDGE_CORNERS].reshape(-1, 3)


def hit_distances(
    cuboids: np.ndarray, origin: np.ndarray, direction: np.ndarray, is_drum: np.ndarray | None = None
) -> np.ndarray:
    """Returns how far along a ray it enters each cuboid or drum, in multiples of its direction; infinity for a miss."""
    distances = _distances_to_planes(cuboids, origin, direction)
    # The ray is inside a cuboid once it has passed all three nearer planes, and until it passes a farther one.
    enters = distances.min(axis=1).max(axis=1)
    leaves = distances.max(axis=1).min(axis=1)
    if is_drum is not None and is_drum.any():
        enters_circle, leaves_circle = _passage_through_circles(cuboids[is_drum], origin, direction)
        enters[is_drum] = np.maximum(enters[is_drum], enters_circle)
        leaves[is_drum] = np.minimum(leaves[is_drum], leaves_circle)
    return np.where((enters <= leaves) & (enters > 0), enters, np.inf)


def _passage_through_circles(
    cuboids: np.ndarray, origin: np.ndarray, direction: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Returns where a ray, seen from above, enters and leaves the circle in each cuboid. A miss never enters."""
    radii = np.maximum((cuboids[:, HIGH, :Z] - cuboids[:, LOW, :Z]) / 2, _TINY)
    # Measured from each centre and in radii, so that every circle is the unit circle.
    start = (origin[:Z] - cuboids[:, :, :Z].mean(axis=1)) / radii
    step = np.where(direction == 0, _TINY, direction)[:Z] / radii
    step_squared = (step**2).sum(axis=1)
    nearest = -(start * step).sum(axis=1) / step_squared
    miss_squared = ((start + nearest[:, None] * step) ** 2).sum(axis=1)
    half_chord = np.sqrt((1 - miss_squared).clip(min=0) / step_squared)
    return np.where(miss_squared <= 1, nearest - half_chord, np.inf), nearest + half_chord


def _distances_to_planes(cuboids: np.ndarray, origin: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """Returns how far along a ray it crosses the plane of each face, in multiples of its direction."""
    return (cuboids - origin) / np.where(direction == 0, _TINY, direction)


def _corners(cuboids: np.ndarray) -> np.ndarray:
    low = cuboids[:, None, LOW]
    high = cuboids[:, None, HIGH]
    return (low + _UNIT_CORNERS * (high - low)).astype(np.float32)
