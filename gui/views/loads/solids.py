"""A scene as coloured shapes: its pieces, each pallet's deck as its boards, and its securing as its parts."""

from collections.abc import Sequence

import numpy as np

from gui.views.loads.camera import Ray
from gui.views.loads.cuboids import HIGH, LOW, X, Y, Z, around, cuboids_of, hit_distances
from gui.views.loads.forms import NO_SHAPES, Form, Shapes, joined, rgb, wire_frames
from gui.views.loads.scene import Scene
from gui.views.loads.securing_shapes import shapes_of

_WOOD = "#C9A875"

# A deck is a board on nine blocks on three runners. These are shares of its size.
_RUNNER_TOP = 0.16
_BOARD_BOTTOM = 0.78
_BLOCK_SIZE = 0.12
_BLOCK_STARTS = (0, 0.44, 0.88)  # at one edge, in the middle and at the other edge


class Solids:
    """The shape of each of a scene's boxes, by its position in the load, and the shapes of each item of securing."""

    def __init__(self, scene: Scene) -> None:
        self.cuboids = cuboids_of(scene.boxes)
        self.is_drum = np.array([box.cargo in scene.drums for box in scene.boxes], bool)
        self._is_deck = np.array([box.is_deck for box in scene.boxes], bool)
        colours = np.tile(rgb(_WOOD), (len(scene.boxes), 1))
        for swatch in scene.swatches:
            colours[list(swatch.boxes)] = rgb(swatch.colour)
        self._boxes = Shapes(self.cuboids, colours, np.where(self.is_drum, Form.DRUM, Form.CUBOID))
        self.items = [shapes_of(item, self.cuboids[: item.step]) for item in scene.securing]

    def around(self, boxes: Sequence[int]) -> np.ndarray:
        """Returns the smallest cuboid that holds these boxes."""
        return around(self.cuboids[list(boxes)])

    def wire_frames(self, boxes: Sequence[int] | np.ndarray) -> np.ndarray:
        """Returns the ends of the lines that outline these boxes."""
        chosen = np.array(boxes, int)
        return wire_frames(self.cuboids[chosen], self.is_drum[chosen])

    def distances(self, visible: np.ndarray, ray: Ray) -> np.ndarray:
        """Returns how far along a ray it meets each of the visible boxes; infinity for a miss."""
        return hit_distances(self.cuboids[visible], ray.origin, ray.direction, self.is_drum[visible])

    def box_along(self, visible: np.ndarray, ray: Ray) -> int | None:
        """Returns the position in the load of the first visible box along a ray. Securing is never in the way."""
        distances = self.distances(visible, ray)
        return int(visible[distances.argmin()]) if np.isfinite(distances).any() else None

    def item_along(self, visible: np.ndarray, fitted: int, ray: Ray) -> int | None:
        """Returns which of the first `fitted` items a ray meets first, unless it meets a box before."""
        items = self.items[:fitted]
        distances = hit_distances(joined(items).cuboids, ray.origin, ray.direction)
        if distances.min(initial=np.inf) >= self.distances(visible, ray).min(initial=np.inf):
            return None
        item_of_part = np.repeat(range(len(items)), [len(item.cuboids) for item in items])
        return int(item_of_part[distances.argmin()])

    def of_boxes(self, boxes: np.ndarray) -> Shapes:
        """Returns what to draw for these positions in the load."""
        is_deck = self._is_deck[boxes]
        return joined([self._boxes.only(boxes[~is_deck]), _boards_of(self._boxes.only(boxes[is_deck]))])

    def of_items(self, items: Sequence[int]) -> Shapes:
        """Returns what to draw for these positions in the securing."""
        return joined([self.items[item] for item in items])


def _boards_of(decks: Shapes) -> Shapes:
    if len(decks.cuboids) == 0:
        return NO_SHAPES
    parts = np.concatenate([_parts_of(deck) for deck in decks.cuboids])
    return Shapes(parts, decks.colours.repeat(len(_UNIT_DECK), axis=0), decks.forms.repeat(len(_UNIT_DECK)))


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
