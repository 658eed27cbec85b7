"""Where boxes come to rest when they are moved by hand."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from msgspec.structs import replace

from engine.model.plan import Box, envelope, shifted
from engine.model.scenario import Cargo, Size
from engine.rules.geometry import corners

_MOST_SNAPS = 4  # along each axis


def landed(moving: Sequence[Box], others: Sequence[Box], room: Size, x: float, y: float, reach: float = 0) -> list[Box]:
    """Moved by x and y within the walls, and settled. Within `reach` they snap to walls and to the others' edges."""
    low, high = corners(outlines(moving))
    start, end = low.min(axis=0), high.max(axis=0)
    limits = [(-start[axis], max(room[axis] - end[axis], -start[axis])) for axis in (0, 1)]
    wanted = np.array([min(max(round(by), least), most) for by, (least, most) in zip((x, y), limits, strict=True)])
    fixed_low, fixed_high = corners(others)
    near = ((fixed_low[:, :2] <= end[:2] + wanted + reach) & (fixed_high[:, :2] >= start[:2] + wanted - reach)).all(
        axis=1
    )
    fixed_low, fixed_high = fixed_low[near], fixed_high[near]

    def snaps(axis: int) -> list[tuple[int, float]]:
        """Each with its distance. Not to snap counts as the farthest."""
        edges = np.concatenate([fixed_low[:, axis], fixed_high[:, axis], (0, room[axis])])
        shifts = np.unique(np.concatenate([edges - start[axis], edges - end[axis]]))
        gaps = abs(shifts - wanted[axis])
        usable = np.flatnonzero((gaps <= reach) & (shifts >= limits[axis][0]) & (shifts <= limits[axis][1]))
        nearest = usable[np.argsort(gaps[usable], kind="stable")[:_MOST_SNAPS]]
        return [*zip(shifts[nearest].tolist(), gaps[nearest].tolist(), strict=True), (int(wanted[axis]), reach + 1)]

    options = []
    for (along, far_along), (across, far_across) in product(snaps(0), snaps(1)):
        shift = np.array([along, across, 0])
        up, support = _rest(low + shift, high + shift, fixed_low, fixed_high)
        distance = far_along + far_across - 2 * (reach + 1) * (along == across == 0)  # what need not move, does not
        options.append((end[2] + up > room[2], -round(support, 1), distance, along, across, up))
    *_, along, across, up = min(options)
    return [shifted(box, along, across, up) for box in moving]


def clear_way(moving: Sequence[Box], others: Sequence[Box], axis: int, step: int) -> int:
    """How much of a step along an axis they can take before they meet another box."""
    (low, high), (fixed_low, fixed_high) = corners(outlines(moving)), corners(others)
    crossing = np.minimum(high[:, None], fixed_high) > np.maximum(low[:, None], fixed_low)
    gaps = fixed_low[:, axis] - high[:, None, axis] if step > 0 else low[:, None, axis] - fixed_high[:, axis]
    in_line = np.delete(crossing, axis, axis=2).all(axis=2) & (gaps >= 0)
    return int(np.sign(step) * gaps[in_line].min(initial=abs(step)))


def outlines(boxes: Sequence[Box]) -> list[Box]:
    """A whole pallet counts as one box."""
    pallets: dict[str, list[Box]] = {box.pallet: [] for box in boxes if box.is_deck}
    for box in boxes:
        pallets.get(box.pallet, []).append(box)
    return [*map(envelope, pallets.values()), *(box for box in boxes if box.pallet not in pallets)]


def _rest(low: np.ndarray, high: np.ndarray, fixed_low: np.ndarray, fixed_high: np.ndarray) -> tuple[int, float]:
    """How far up they come to rest, and the share of their base that is then carried.

    They climb out of what they cut into, and otherwise fall.
    """
    sides = np.minimum(high[:, None, :2], fixed_high[:, :2]) - np.maximum(low[:, None, :2], fixed_low[:, :2])
    own, other = np.nonzero((sides > 0).all(axis=2))
    under, over = fixed_low[other, 2] - high[own, 2], fixed_high[other, 2] - low[own, 2]
    floor = -int(low[:, 2].min())
    up = max(0, floor)
    while (cutting := (under < up) & (up < over)).any():
        up = int(over[cutting].max())
    up = int(over[over <= up].max(initial=floor))
    lowest = low[:, 2] == -floor
    base = (high - low)[lowest, :2].prod(axis=1).sum()
    return up, 1.0 if up == floor else min(1.0, float(sides[own, other][over == up].prod(axis=1).sum() / base))


def turned(boxes: Sequence[Box]) -> list[Box]:
    """A quarter turn on the floor, about their common middle."""
    whole = envelope(boxes)
    x, y = whole.x + (whole.length - whole.width) // 2, whole.y + (whole.width - whole.length) // 2
    return [
        replace(b, x=x + whole.y + whole.width - b.y - b.width, y=y + b.x - whole.x, length=b.width, width=b.length)
        for b in boxes
    ]


def tipped(box: Box, line: Cargo) -> Box:
    """On its next side: one that is allowed, if there is another such."""
    stances = line.stances()
    if len({up for _, _, up in stances} - {box.height}) == 0:
        stances = replace(line, upright="lwh").stances()
    heights = sorted({up for _, _, up in stances})
    height = next((up for up in heights if up > box.height), heights[0])
    length, width, _ = min(
        (s for s in stances if s[2] == height), key=lambda s: (s[0] != box.length and s[1] != box.width, s)
    )
    return replace(box, length=length, width=width, height=height)
