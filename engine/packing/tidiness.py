"""Packs a whole load again as a loader would like it: low, level, tight, and heavy below light."""

import math
import random
from collections.abc import Iterator, Sequence

import numpy as np

from engine.model.loads.handling import BEAM_HEIGHT_MM
from engine.packing.acceptance import accepted
from engine.packing.placer_choice import BestLoad, WholeLoad, pack
from engine.packing.problem import Hold, Item
from engine.packing.stacks import ALONG, mirrored
from engine.packing.styles import random_style
from engine.runtime.control import RunControl

HEAVIEST_ON_TOP = 1.5  # "heavy below light" lets a piece rest on one that is a little lighter

_HEIGHT_STEPS = 3  # of bisection; each is one more packing
_FEW_PIECES = 24
_EFFORT_FOR_FEW = 8  # so few are quickly packed, and their order matters more
_STYLES_IN_WALLS = 8
_WIDTHS_IN_WALLS = (0, 0, 3)  # a beam is needed only where the floor is tight
_BEST_FILL = 0.95  # no load is tried at a height that it would have to fill better than this
_GRAMS_PER_MM3 = 1e-6  # far lighter than any cargo
_TOUCHING_MM = 150  # a face this near a wall or a neighbour is held by it
_AIRBAG_GAP_MM = 500
_MOST_PIECES_COMPARED = 1000  # comparing all pairs takes memory with the square of the pieces

# What untidiness costs. The scale is that a load's centre of gravity a decimetre lower is worth 1.
_PER_METRE_OF_CENTRE_HEIGHT = 10.0
_PER_METRE_OF_TOP = 2.0
_PER_METRE_OF_LENGTH = 0.2  # at one height, a shorter load is a tighter one
_PER_OPEN_SQUARE_METRE = 0.3  # of sides that nothing holds; half as much where an airbag would
_FOR_HEAVY_ON_LIGHT = 3.0  # if there is any
_FOR_ALL_HEAVY_ON_LIGHT = 10.0  # and in proportion to the pieces that it concerns
_FOR_LEAVING_THE_FRONT_WALL = 2.0


def lower_loads(
    hold: Hold, items: Sequence[Item], top: int, rng: random.Random, control: RunControl
) -> Iterator[np.ndarray]:
    """Whole loads of these items that reach no higher than `top`, each lower than the one before.

    The lowest height that could do is tried first, since a part load usually fits there. If it does not, and
    not even `top` does, the search ends at once.
    """

    if math.isfinite(hold.heaviest_on_top):
        items = [item._replace(value=heavy_first_value(item)) for item in items]
    is_few = sum(item.quantity for item in items) <= _FEW_PIECES
    request = WholeLoad(_EFFORT_FOR_FEW if is_few else 1, rng, control.halt)

    def within(height: int) -> np.ndarray | None:
        packing = pack(hold._replace(height=height), items, request)
        return packing.placements if _has_them_all(packing.placements, items) else None

    headroom = _headroom(hold, items)
    highest = min(hold.height, top + headroom)
    lowest = min(_least_height(hold, items), highest)
    if (placements := within(lowest)) is not None:
        yield placements
        return
    if lowest == highest or (placements := within(highest)) is None:
        return
    yield placements
    highest = min(highest, top_of(placements) + headroom)
    for _ in range(_HEIGHT_STEPS):
        if control.expired:
            return
        middle = (lowest + highest) // 2
        if (placements := within(middle)) is None:
            lowest = middle
        else:
            yield placements
            highest = min(middle, top_of(placements) + headroom)


def loads_in_walls(
    hold: Hold, items: Sequence[Item], top: int, rng: random.Random, control: RunControl
) -> Iterator[np.ndarray]:
    """Whole loads that reach no higher than `top`, built wall by wall as a crew would, and each also back to front."""
    hold = hold._replace(height=min(hold.height, top + _headroom(hold, items)))
    for _ in range(_STYLES_IN_WALLS):
        if control.expired:
            return
        style = random_style(rng, from_the_front=True)._replace(one_deep=True, joined=False)
        packing = pack(hold, items, BestLoad(style, rng.choice(_WIDTHS_IN_WALLS), control.halt))
        if _has_them_all(packing.placements, items):
            placements = packing.placements
            yield placements
            reversed_ = accepted(hold, items, mirrored(placements, np.arange(len(placements)), ALONG, 0, hold.length))
            if reversed_ is not None:
                yield reversed_


def _has_them_all(placements: np.ndarray, items: Sequence[Item]) -> bool:
    """A complete packing may lack a piece that a lowered hold does not take at all, such as a machine on beams."""
    return len(placements) == sum(item.quantity for item in items)


def heavy_first_value(item: Item) -> float:
    """The packer places the most valuable pieces first, and so lowest. Volume decides where weights are not known."""
    return item.weight_g + item.volume_mm3 * _GRAMS_PER_MM3


def top_of(placements: np.ndarray) -> int:
    return int((placements["z"] + placements["height"]).max())


def _headroom(hold: Hold, items: Sequence[Item]) -> int:
    """What a hold needs above the top of its load: room to lift, and for the beams under a machine."""
    lift = hold.lift_clearance if any(item.is_lifted for item in items) else 0
    is_bedded = any(hold.bed_end(item, length) for item in items for length, _, _ in item.stances)
    return lift + (BEAM_HEIGHT_MM if is_bedded else 0)


def _least_height(hold: Hold, items: Sequence[Item]) -> int:
    """Of a hold that might take them all: by their volume, and by the tallest of them."""
    volume = sum(item.volume_mm3 * item.quantity for item in items)
    least = math.ceil(volume / (_BEST_FILL * hold.length * hold.width))
    for item in items:
        lowest_stance = min(height for _, _, height in item.stances)
        least = max(least, lowest_stance)
    return least + _headroom(hold, items)


def untidiness(hold: Hold, items: Sequence[Item], placements: np.ndarray) -> float:
    """How little a loader would like this load. It compares loads of the same cargo in the same hold."""
    weights = np.array([item.weight_g for item in items], float)[placements["item"]]
    low = np.stack([placements["x"], placements["y"], placements["z"]], axis=1).astype(np.int64)
    sizes = np.stack([placements["length"], placements["width"], placements["height"]], axis=1).astype(np.int64)
    masses = weights if weights.any() else sizes.prod(axis=1)
    centre_height = np.average(low[:, 2] + sizes[:, 2] / 2, weights=masses)
    start = low[:, 0].min()
    end = (low + sizes)[:, 0].max()

    cost = _PER_METRE_OF_CENTRE_HEIGHT * centre_height / 1000
    cost += _PER_METRE_OF_TOP * top_of(placements) / 1000
    cost += _PER_METRE_OF_LENGTH * (end - start) / 1000
    if start > _TOUCHING_MM:
        cost += _FOR_LEAVING_THE_FRONT_WALL
    if len(placements) <= _MOST_PIECES_COMPARED:
        open_mm2 = (_open_area(hold, low, sizes, _TOUCHING_MM) + _open_area(hold, low, sizes, _AIRBAG_GAP_MM)) / 2
        cost += _PER_OPEN_SQUARE_METRE * open_mm2 / 1e6
        if share := heavy_on_light_share(weights, placements):
            cost += _FOR_HEAVY_ON_LIGHT + _FOR_ALL_HEAVY_ON_LIGHT * share
    return float(cost)


def heavy_on_light_share(weights: np.ndarray, placements: np.ndarray) -> float:
    """The share of the pieces that rest on a much lighter one. `weights` has one for each placement."""
    is_on = placements["z"][:, None] == placements["z"] + placements["height"]
    for start, size in (("x", "length"), ("y", "width")):
        ends = placements[start] + placements[size]
        is_on &= (placements[start][:, None] < ends) & (placements[start] < ends[:, None])
    is_too_heavy = weights[:, None] > HEAVIEST_ON_TOP * weights
    return float((is_on & is_too_heavy).any(axis=1).mean())


def _open_area(hold: Hold, low: np.ndarray, sizes: np.ndarray, gap: int) -> float:
    """Of the pieces' upright faces that have neither a wall nor a neighbour within the gap, in square millimetres."""
    high = low + sizes
    shared_height = np.maximum(0, np.minimum(high[:, None, 2], high[:, 2]) - np.maximum(low[:, None, 2], low[:, 2]))
    area = 0
    for axis, side, extent in ((0, 1, hold.length), (1, 0, hold.width)):
        faces = sizes[:, side] * sizes[:, 2]
        area += faces[low[:, axis] > gap].sum() + faces[extent - high[:, axis] > gap].sum()
        gaps = low[:, None, axis] - high[:, axis]
        shared_side = np.minimum(high[:, None, side], high[:, side]) - np.maximum(low[:, None, side], low[:, side])
        is_touching = (gaps >= 0) & (gaps <= gap) & (shared_side > 0)
        area -= 2 * (shared_side * shared_height)[is_touching].sum()
    return float(max(area, 0))
