"""Straps and nets for the units that blocking does not hold."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.model.loads.materials import LASHING_HOLDS_G, LONGEST_LASHING_MM
from engine.model.loads.units import PlacedUnit
from engine.model.plan import Securing, SecuringKind
from engine.securing.cuboids import Cuboid, around, cuboid_of

_STRAP_SPACING_MM = 100  # between several straps around the same units

# A lashing holds its full weight of low cargo on the railway. Elsewhere cargo counts as heavier: benchmarks/physics.py
# shows that it would otherwise creep.
_RATED_ACCELERATION = 0.5
_STRAIN_PER_G = 4  # friction takes about a third of g, so the strap's part grows much faster than the acceleration
_STEEP_FROM_MM = 1500  # a strap over a higher pallet or heavy piece pulls mostly downwards
_STEEP_STRAIN = 1  # such a unit counts once more


class _Row(NamedTuple):
    """Units whose centres lie abreast, so that no lashing can take some of them and leave the others."""

    first_centre: float
    last_centre: float
    outline: Cuboid
    strain_g: float  # their weight, as the lashings feel it
    step: int  # at which all of them are aboard


def lashings(units: Iterable[PlacedUnit], room: Cuboid, acceleration: float) -> list[Securing]:
    """The fewest lashings that hold these units, stretch by stretch of the length."""
    rows = _rows(units, acceleration)
    items = []
    for stretch in _stretches(rows):
        # A region that took in a centre of the next stretch would have to hold that weight too.
        start = math.floor(rows[stretch.start - 1].last_centre) + 1 if stretch.start else room.start
        end = math.ceil(rows[stretch.stop].first_centre) - 1 if stretch.stop < len(rows) else room.end
        items += _lashings_around(rows[stretch], room._replace(start=max(start, room.start), end=min(end, room.end)))
    return items


def _centre(unit: PlacedUnit) -> float:
    return unit.outline.x + unit.outline.length / 2


def _strain_g(unit: PlacedUnit, acceleration: float) -> float:
    factor = 1 + _STRAIN_PER_G * max(acceleration - _RATED_ACCELERATION, 0)
    if unit.is_lifted and unit.outline.z + unit.outline.height > _STEEP_FROM_MM:
        factor += _STEEP_STRAIN
    return factor * unit.weight_g


def _rows(units: Iterable[PlacedUnit], acceleration: float) -> list[_Row]:
    """From the front wall to the door. A region's edge needs a whole millimetre between two rows."""
    groups: list[list[PlacedUnit]] = []
    for unit in sorted(units, key=_centre):
        if groups and _centre(unit) - _centre(groups[-1][-1]) <= 1:
            groups[-1].append(unit)
        else:
            groups.append([unit])

    rows = []
    for group in groups:
        outline = around(cuboid_of(unit.outline) for unit in group)
        strain_g = sum(_strain_g(unit, acceleration) for unit in group)
        step = max(max(unit.members) for unit in group) + 1
        rows.append(_Row(_centre(group[0]), _centre(group[-1]), outline, strain_g, step))
    return rows


def _straps_for(strain_g: float) -> int:
    return max(1, math.ceil(strain_g / LASHING_HOLDS_G))


def _stretches(rows: Sequence[_Row]) -> list[slice]:
    """Divides the rows so that they take the fewest lashings, by dynamic programming. Short stretches win ties."""
    fewest = [0.0]  # for the first so many rows
    last_stretches = [slice(0, 0)]  # the last stretch of that division
    for stop in range(1, len(rows) + 1):
        fewest.append(math.inf)
        last_stretches.append(slice(stop - 1, stop))
        strain_g = 0.0
        start = rows[stop - 1].outline.start
        end = rows[stop - 1].outline.end
        for first in reversed(range(stop)):
            strain_g += rows[first].strain_g
            start = min(start, rows[first].outline.start)
            end = max(end, rows[first].outline.end)
            if end - start > LONGEST_LASHING_MM and first < stop - 1:
                break
            straps = fewest[first] + _straps_for(strain_g)
            if straps < fewest[stop]:
                fewest[stop] = straps
                last_stretches[stop] = slice(first, stop)

    stretches = []
    stop = len(rows)
    while stop:
        stretches.append(last_stretches[stop])
        stop = last_stretches[stop].start
    return stretches[::-1]


def _lashings_around(rows: Sequence[_Row], bounds: Cuboid) -> list[Securing]:
    """As many as the rows' weight takes, each a little inside the one before."""
    outline = around(row.outline for row in rows)
    first_centre = math.floor(rows[0].first_centre)
    last_centre = math.ceil(rows[-1].last_centre)
    start = outline.start
    end = outline.end
    if outline.length > LONGEST_LASHING_MM:  # a long piece is held about its middle
        start = (first_centre + last_centre - LONGEST_LASHING_MM) // 2
        end = start + LONGEST_LASHING_MM
    step = max(row.step for row in rows)

    items = []
    for strap in range(_straps_for(sum(row.strain_g for row in rows))):
        inset = strap * _STRAP_SPACING_MM
        region = Cuboid(
            max(bounds.start, min(start + inset, first_centre - 1)),
            min(bounds.end, max(end - inset, last_centre + 1)),
            max(bounds.left, outline.left),
            min(bounds.right, outline.right),
            max(bounds.bottom, outline.bottom),
            min(bounds.top, outline.top),
        )
        if min(region.length, region.width, region.height) > 0:  # else the units lie outside the walls
            items.append(region.as_item(SecuringKind.LASHING, step))
    return items
