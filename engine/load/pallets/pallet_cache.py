"""The best pallets found so far for each consignment."""

import random
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, partial

from engine.load.pallets.building import PalletBuilder, PalletSpec
from engine.load.pallets.double_stacking import Layer, carrying_layer, on_crates, stacked
from engine.load.problem.filling import Effort
from engine.load.problem.units import Consignment, Pool, bulk_of
from engine.model.scenario import Scenario
from engine.packing.styles import FROM_ALL_CORNERS, random_style
from engine.runtime.control import RunControl

_FIRST_WIDTH = 3


class PalletVariant(Enum):
    SMALLEST = auto()  # in bulk, which may take more and lower pallets
    FEWEST = auto()
    STACKED = auto()  # with whole layers beneath other pallets


@dataclass
class _Entry:
    pieces: Pool
    spec: PalletSpec
    smallest: Pool
    fewest: Pool
    failures: int = 0


class PalletCache:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._entries: dict[tuple, _Entry] = {}
        self._has_stacked = False
        self._layer = cache(partial(carrying_layer, scenario))

    @property
    def has_variants(self) -> bool:
        return self._has_stacked or any(
            entry.fewest.total() < entry.smallest.total() for entry in list(self._entries.values())
        )

    def units(
        self, pieces: Pool, spec: PalletSpec, control: RunControl, build: PalletVariant = PalletVariant.SMALLEST
    ) -> Pool:
        """Single pieces as they go into containers: on pallets where they are marked so, else loose."""
        units: Pool = Counter()
        destinations: dict[str, dict[Consignment, Pool]] = {}
        for unit, count in pieces.items():
            if unit.lines[0].palletize:
                destinations.setdefault(unit.destination, {}).setdefault(unit.consignment, Counter())[unit] = count
            else:
                units[unit] = count
        for name, consignments in destinations.items():
            if build is PalletVariant.STACKED:
                crates = Counter({unit: units.pop(unit) for unit in list(units) if unit.destination == name})
                units.update(self._stacked(list(consignments.values()), crates, spec, control))
                continue
            for entry in (self._entry(pool, spec, control) for pool in consignments.values()):
                units.update(entry.fewest if build is PalletVariant.FEWEST else entry.smallest)
        return units

    def _entry(self, pool: Pool, spec: PalletSpec, control: RunControl) -> _Entry:
        groups, conflicts = spec.compatibility.groups(list(pool))
        key = (*pool.items(), spec.container, spec.urgent_first, *groups, conflicts)
        if key not in self._entries:
            control.raise_if_cancelled()
            built = PalletBuilder(self._scenario, spec, Effort(FROM_ALL_CORNERS, _FIRST_WIDTH, control.halt)).build(
                pool
            )
            self._entries[key] = _Entry(pool, spec, built, built)
        return self._entries[key]

    def _stacked(self, consignments: list[Pool], crates: Pool, spec: PalletSpec, control: RunControl) -> Pool:
        pallets, layers = Pool(), Counter[Layer]()
        for pool in consignments:
            control.raise_if_cancelled()
            own = {layer: pool[unit] // layer.pieces for unit in pool if (layer := self._layer(unit, spec.container))}
            layers.update(own)
            if rest := pool - Counter({layer.piece: count * layer.pieces for layer, count in own.items()}):
                pallets.update(self._entry(rest, spec, control).fewest)
        self._has_stacked = True
        towers = on_crates(self._scenario, spec, crates, pallets)
        return towers + crates + stacked(self._scenario, spec, pallets, layers)

    def attempts(self, control: RunControl, patience: int) -> Iterator[Callable[[], None]]:
        """Each builds a consignment again in another way, until all have failed to gain `patience` times in a row."""
        rng = random.Random(control.seed)
        while hopeful := [e for e in self._entries.values() if e.failures < min(patience, 2 * e.pieces.total())]:
            for entry in hopeful:
                if control.expired:
                    return
                yield partial(self._build_again, entry, random.Random(rng.getrandbits(60)), control)

    def _build_again(self, entry: _Entry, rng: random.Random, control: RunControl) -> None:
        effort = Effort(random_style(rng), _FIRST_WIDTH + 2 + entry.failures // 2, control.halt)
        units = PalletBuilder(self._scenario, entry.spec, effort, rng).build(entry.pieces)
        entry.failures += 1
        if _size(units) < _size(entry.smallest):
            entry.smallest, entry.failures = units, 0
        if _size(units)[::-1] < _size(entry.fewest)[::-1]:
            entry.fewest, entry.failures = units, 0


def _size(units: Pool) -> tuple[float, int]:
    return round(bulk_of(units), -6), units.total()
