"""Fills one pallet or container from a pool of units."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.load.problem.compatibility import Compatibility
from engine.load.problem.units import Pool, Unit
from engine.packing.blocks.placer import Packer
from engine.packing.problem import Hold, Item
from engine.packing.styles import Style

_TIER_STEP, _ALL_TIERS = 1e3, 1e9  # values must stay far enough within a float's digits to be added up


class Effort(NamedTuple):
    style: Style
    width: int
    halt: np.ndarray


class Filled(NamedTuple):
    units: tuple[Unit, ...]
    placements: np.ndarray  # their `item` is a position in `units`
    contents: Pool
    value: float


Valuation = Callable[[Sequence[Unit]], Sequence[float]]


def by_volume(units: Sequence[Unit]) -> list[float]:
    return [unit.cargo_mm3 for unit in units]


def by_urgency(units: Sequence[Unit]) -> list[float]:
    """Cargo volume, where more urgent cargo outweighs what is less so."""
    tiers = sorted({urgency for unit in units for urgency in unit.volumes}, reverse=True)
    step = min(_TIER_STEP, _ALL_TIERS ** (1 / max(1, len(tiers) - 1)))
    weights = {urgency: step**rank for rank, urgency in enumerate(tiers)}
    return [sum(weights[urgency] * volume for urgency, volume in unit.volumes.items()) for unit in units]


def shortlist(ordered: Sequence[Unit], pool: Pool, hold: Hold, loads: float, at_least: int) -> list[Unit]:
    """The first units that the hold takes: enough for that many loads, so that the packer has a choice."""
    chosen: list[Unit] = []
    volume = 0
    for unit in ordered:
        if pool[unit] and hold.takes(unit.item):
            if volume >= loads * hold.volume_mm3 and len(chosen) >= at_least:
                break
            chosen.append(unit)
            volume += unit.item.volume_mm3 * pool[unit]
    return chosen


def fill(
    hold: Hold, units: Sequence[Unit], pool: Pool, valuation: Valuation, compatibility: Compatibility, effort: Effort
) -> Filled:
    groups, conflicts = compatibility.groups(units)
    items = tuple(
        unit.item._replace(quantity=min(pool[unit], hold.volume_mm3 // unit.item.volume_mm3), value=value, group=group)
        for unit, value, group in zip(units, valuation(units), groups, strict=True)
    )
    packing = _packer(hold, items, conflicts).search(*effort)
    counts = np.bincount(packing.placements["item"]).tolist()
    contents = Counter({unit: count for unit, count in zip(units, counts, strict=False) if count})
    return Filled(tuple(units), packing.placements, contents, packing.value)


def repeats(contents: Pool, pool: Pool) -> int:
    """How many such loads the pool yields."""
    return min(pool[unit] // count for unit, count in contents.items())


def take(pool: Pool, contents: Pool, times: int = 1) -> None:
    for unit, count in contents.items():
        pool[unit] -= times * count
        if not pool[unit]:
            del pool[unit]


@lru_cache(maxsize=8)  # preparing a large problem takes longer than searching it quickly
def _packer(hold: Hold, items: tuple[Item, ...], conflicts: tuple[tuple[bool, ...], ...]) -> Packer:
    return Packer(hold, items, np.array(conflicts, np.bool_).reshape(len(conflicts), len(conflicts)))
