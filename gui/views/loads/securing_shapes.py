"""What each kind of securing looks like: a cushion, a honeycomb, a frame of timber, straps, or beams."""

from itertools import pairwise

import numpy as np

from engine.model.loads.materials import members_across
from engine.model.plan import Securing, SecuringKind
from gui.views.colouring import SECURING_COLOURS
from gui.views.loads.cuboids import HIGH, LOW, X, Y, Z, cuboids_of
from gui.views.loads.forms import Form, Shapes, rgb

_TIMBER_MM = 100
_BEAM_WIDTH_MM = 150
_STRAP_WIDTH_MM = 60
_STRAP_THICKNESS_MM = 10  # thicker than life, to stand clear of the cargo's faces
_STRAP_PLACES = (0.27, 0.73)  # shares of the region's length and width; they miss the seams of halves and quarters
_LEAST_DROP_MM = 20  # a strap does not follow a smaller step in the cargo's height


def shapes_of(item: Securing, cargo: np.ndarray) -> Shapes:
    """Returns the parts of an item. A lashing's straps follow the cuboids of the `cargo` that is aboard by then."""
    place = cuboids_of([item])[0]
    parts = [place]
    form = Form.CUBOID
    match item.kind:
        case SecuringKind.AIRBAG:
            form = Form.BAG_ALONG if item.length < item.width else Form.BAG_ACROSS
        case SecuringKind.FILLER:
            form = Form.LATTICE
        case SecuringKind.TIMBER:
            parts = _frame(place)
        case SecuringKind.BEDDING:
            parts = _side_by_side(place, Y, _BEAM_WIDTH_MM)
        case SecuringKind.LASHING:
            parts = _straps(place, cargo)
    colours = np.tile(rgb(SECURING_COLOURS[item.kind]), (len(parts), 1))
    return Shapes(np.array(parts), colours, np.full(len(parts), form))


def _slice(cuboid: np.ndarray, axis: int, start: float, end: float) -> np.ndarray:
    part = cuboid.copy()
    part[:, axis] = start, end
    return part


def _side_by_side(place: np.ndarray, axis: int, width: float) -> list[np.ndarray]:
    """Returns as many members as the list of materials counts, spread along an axis with one at each edge."""
    start, end = place[:, axis]
    count = members_across(round(end - start))
    width = min(width, (end - start) / count)
    return [_slice(place, axis, near, near + width) for near in np.linspace(start, end - width, count)]


def _frame(place: np.ndarray) -> list[np.ndarray]:
    """Returns two rails along the longest side, and the members between them."""
    _, short_axis, long_axis = np.argsort(place[HIGH] - place[LOW], kind="stable")
    start, end = place[:, short_axis]
    rail = min(_TIMBER_MM, (end - start) / 3)
    rails = [_slice(place, short_axis, start, start + rail), _slice(place, short_axis, end - rail, end)]
    between = _slice(place, short_axis, start + rail, end - rail)
    return rails + _side_by_side(between, long_axis, _TIMBER_MM)


def _straps(region: np.ndarray, cargo: np.ndarray) -> list[np.ndarray]:
    """Returns a net of two straps across and two along, over the cargo in a region and down its faces."""
    held = _cut_to(cargo, region)
    parts = []
    for running_axis, other_axis in ((Y, X), (X, Y)):
        for share in _STRAP_PLACES:
            middle = region[LOW, other_axis] + share * (region[HIGH, other_axis] - region[LOW, other_axis])
            band = _slice(region, other_axis, middle - _STRAP_WIDTH_MM / 2, middle + _STRAP_WIDTH_MM / 2)
            parts += _strap(band, running_axis, _cut_to(held, band), cargo)
    if not parts:  # there is no cargo under any of them
        middle = region[:, X].mean()
        band = _slice(region, X, middle - _STRAP_WIDTH_MM / 2, middle + _STRAP_WIDTH_MM / 2)
        parts = _strap(band, Y, band[None], cargo)
    return parts


def _cut_to(cuboids: np.ndarray, region: np.ndarray) -> np.ndarray:
    """Returns those that reach into a region, without what stands out beside it. They keep their heights."""
    reaches_in = ((cuboids[:, LOW] < region[HIGH]) & (cuboids[:, HIGH] > region[LOW])).all(axis=1)
    inside = cuboids[reaches_in]
    inside[..., :Z] = inside[..., :Z].clip(region[LOW, :Z], region[HIGH, :Z])
    return inside


def _strap(band: np.ndarray, axis: int, held: np.ndarray, cargo: np.ndarray) -> list[np.ndarray]:
    """Returns the level and upright runs of one strap. It climbs over the `held` cargo, and bridges hollows."""
    if len(held) == 0:
        return []
    edges = np.unique(held[:, :, axis])
    middles = (edges[:-1] + edges[1:])[:, None] / 2
    is_under = (held[:, LOW, axis] < middles) & (middles < held[:, HIGH, axis])
    tops = np.where(is_under, held[:, HIGH, Z], 0).max(axis=1)
    taut = np.minimum(np.maximum.accumulate(tops), np.maximum.accumulate(tops[::-1])[::-1])
    heights = np.concatenate([[band[LOW, Z]], taut, [band[LOW, Z]]])  # before and after each edge
    bends = np.flatnonzero(np.diff(heights))

    runs = []
    for bend in bends:
        before, after = heights[bend : bend + 2]
        if abs(after - before) >= _LEAST_DROP_MM:
            outer_face = edges[bend] - _STRAP_THICKNESS_MM if after > before else edges[bend]
            upright = _slice(band, axis, outer_face, outer_face + _STRAP_THICKNESS_MM)
            is_an_end = bend in (bends[0], bends[-1])
            foot = _ground_under(upright, cargo) if is_an_end else min(before, after)
            runs.append(_slice(upright, Z, foot, max(before, after)))
    for bend, next_bend in pairwise(bends):
        level = _slice(band, axis, edges[bend], edges[next_bend])
        runs.append(_slice(level, Z, taut[bend], taut[bend] + _STRAP_THICKNESS_MM))
    return runs


def _ground_under(cuboid: np.ndarray, cargo: np.ndarray) -> float:
    """Returns the height at which the end of a strap meets the floor, or other cargo on its way there."""
    below = _cut_to(cargo, _slice(cuboid, Z, 0, cuboid[LOW, Z]))
    return min(below[:, HIGH, Z].max(initial=0), cuboid[LOW, Z])
