"""A scene's boxes as coloured cuboids, with each pallet's deck as its boards."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor

from gui.views.loads.cuboids import HIGH, LOW, X, Y, Z, around, cuboids_of
from gui.views.loads.scene import Scene

_WOOD = "#C9A875"

# A deck is a board on nine blocks on three runners. These are shares of its size.
_RUNNER_TOP = 0.16
_BOARD_BOTTOM = 0.78
_BLOCK_SIZE = 0.12
_BLOCK_STARTS = (0, 0.44, 0.88)  # at one edge, in the middle and at the other edge


class Solids:
    """The cuboid and the colour of each of a scene's boxes, by its position in the load."""

    def __init__(self, scene: Scene) -> None:
        self.cuboids = cuboids_of(scene.boxes)
        self._is_deck = np.array([box.is_deck for box in scene.boxes], bool)
        self._colours = np.tile(rgb(_WOOD), (len(scene.boxes), 1))
        for swatch in scene.swatches:
            self._colours[list(swatch.boxes)] = rgb(swatch.colour)

    def around(self, boxes: Sequence[int]) -> np.ndarray:
        """Returns the smallest cuboid that holds these boxes."""
        return around(self.cuboids[list(boxes)])

    def drawn(
        self, visible: np.ndarray, is_faded: np.ndarray, background: str, fading: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns the cuboids to draw for the visible boxes, and their colours.

        The colours of the faded boxes move towards the background by the share `fading`.
        """
        colours = self._colours[visible]
        colours[is_faded] += fading * (rgb(background) - colours[is_faded])
        is_deck = self._is_deck[visible]
        pieces = self.cuboids[visible[~is_deck]]
        deck_parts = [_parts_of(deck) for deck in self.cuboids[visible[is_deck]]]
        deck_colours = np.repeat(colours[is_deck], len(_UNIT_DECK), axis=0)
        return np.concatenate([pieces, *deck_parts]), np.concatenate([colours[~is_deck], deck_colours])


def rgb(colour: str) -> np.ndarray:
    """Returns a colour's red, green and blue, from 0 to 1."""
    return np.array(QColor(colour).getRgbF(), np.float32)[:3]


def _unit_deck() -> np.ndarray:
    """Returns the parts of a deck of size 1, with its runners along x."""
    board = ((0, 0, _BOARD_BOTTOM), (1, 1, 1))
    parts: list[tuple] = [board]
    for y in _BLOCK_STARTS:
        runner = ((0, y, 0), (1, y + _BLOCK_SIZE, _RUNNER_TOP))
        parts.append(runner)
        for x in _BLOCK_STARTS:
            block = ((x, y, _RUNNER_TOP), (x + _BLOCK_SIZE, y + _BLOCK_SIZE, _BOARD_BOTTOM))
            parts.append(block)
    return np.array(parts, np.float32)


_UNIT_DECK = _unit_deck()


def _parts_of(deck: np.ndarray) -> np.ndarray:
    """Returns the cuboids of a deck's parts, with the runners along its longer side."""
    size = deck[HIGH] - deck[LOW]
    shares = _UNIT_DECK if size[X] >= size[Y] else _UNIT_DECK[..., [Y, X, Z]]
    return deck[LOW] + shares * size
