"""Triangles, lines and rays for many cuboids at once. A cuboid is its lowest and highest corner."""

from collections.abc import Sequence

import numpy as np

from engine.model.plan import Box

# Corner n has its x, y and z at the high end where bits 0, 1 and 2 of n are set.
_CORNERS = np.array([[n & 1, n >> 1 & 1, n >> 2] for n in range(8)], np.float32)
# Front, door, both sides, bottom and top, each anticlockwise when seen from outside.
_QUADS = np.array([[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]])
_TRIANGLES = _QUADS[:, [0, 1, 2, 0, 2, 3]].reshape(12, 3)
SHADES = np.array([0.74, 0.74, 0.87, 0.87, 0.6, 1.0], np.float32)  # light without lamps, which is faster
_EDGES = np.array([(n, n | bit) for bit in (1, 2, 4) for n in range(8) if not n & bit])
Coloured = tuple[np.ndarray, np.ndarray]  # corners, and a colour for each


def _corners(cuboids: np.ndarray) -> np.ndarray:
    low, high = cuboids[:, None, 0], cuboids[:, None, 1]
    return (low + _CORNERS * (high - low)).astype(np.float32)


def cuboids_of(boxes: Sequence[Box]) -> np.ndarray:
    return (
        np.array([(b.x, b.y, b.z, b.length, b.width, b.height) for b in boxes], float).reshape(-1, 2, 3).cumsum(axis=1)
    )


def faces_towards(cuboid: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """The corners of the faces that the eye sees, and of the bottom."""
    is_seen = np.column_stack([eye < cuboid[0], eye > cuboid[1]]).ravel()
    is_seen[4] = True
    return _corners(cuboid[None])[0, _QUADS[is_seen]]


def faces(cuboids: np.ndarray) -> np.ndarray:
    return _corners(cuboids)[:, _QUADS]


def triangles(cuboids: np.ndarray) -> np.ndarray:
    return _corners(cuboids)[:, _TRIANGLES].reshape(-1, 3, 3)


def skin(cuboids: np.ndarray, colours: np.ndarray) -> tuple[Coloured, Coloured]:
    """Shaded triangles, and the lines around them. Faces that two cuboids share are left out, and lines come once."""
    quads = faces(cuboids).reshape(-1, 4, 3)
    _, kinds, counts = np.unique(_keys(quads), return_inverse=True, return_counts=True)
    is_shared = (counts[kinds] == 2) & (np.bincount(kinds, np.arange(len(quads)) % 2)[kinds] == 1)
    owners, sides = np.divmod(np.flatnonzero(~is_shared), 6)
    quads, opaque = quads[~is_shared], np.ones((len(owners), 1))
    shades = np.hstack([colours[owners] * SHADES[sides, None], opaque]).astype(np.float32)
    lines = quads[:, [0, 1, 1, 2, 2, 3, 3, 0]].reshape(-1, 2, 3)
    _, once = np.unique(_keys(lines), return_index=True)
    darker = np.hstack([0.42 * colours[owners], opaque])[once // 4]
    return (
        (quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 3), shades.repeat(6, axis=0).reshape(-1, 3, 4)),
        (lines[once].reshape(-1, 3), darker.repeat(2, axis=0)),
    )


def _keys(shapes: np.ndarray) -> np.ndarray:
    """The same for shapes that take the same room."""
    return np.hstack([shapes.min(axis=1), shapes.max(axis=1)]).view("V24").ravel()


def edges(cuboids: np.ndarray) -> np.ndarray:
    return _corners(cuboids)[:, _EDGES].reshape(-1, 3)


def deck_boards(deck: np.ndarray) -> np.ndarray:
    """A pallet as a board on nine blocks on three runners."""
    parts: list[tuple] = [((0, 0, 0.78), (1, 1, 1))]
    for across in (0, 0.44, 0.88):
        parts.append(((0, across, 0), (1, across + 0.12, 0.16)))
        parts += [((along, across, 0.16), (along + 0.12, across + 0.12, 0.78)) for along in (0, 0.44, 0.88)]
    size, shares = deck[1] - deck[0], np.array(parts, np.float32)
    return deck[0] + (shares if size[0] >= size[1] else shares[..., [1, 0, 2]]) * size


def first_hit(cuboids: np.ndarray, origin: np.ndarray, direction: np.ndarray) -> int | None:
    """The nearest cuboid along a ray."""
    reach = (cuboids - origin) / np.where(direction == 0, 1e-12, direction)
    enters, leaves = reach.min(axis=1).max(axis=1), reach.max(axis=1).min(axis=1)
    hits = np.flatnonzero((enters <= leaves) & (enters > 0))
    return int(hits[enters[hits].argmin()]) if len(hits) else None


def entry_point(cuboid: np.ndarray, origin: np.ndarray, direction: np.ndarray) -> np.ndarray:
    return origin + direction * ((cuboid - origin) / np.where(direction == 0, 1e-12, direction)).min(axis=0).max()
