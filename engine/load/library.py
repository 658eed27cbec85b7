"""The best pallets found so far for each consignment."""

import random
from collections import Counter
from dataclasses import dataclass

from engine.control import RunControl
from engine.load.filling import Effort
from engine.load.pallets import PalletBuilder, Recipe
from engine.load.units import Consignment, Pool, bulk_of
from engine.model.scenario import Scenario
from engine.packing.styles import FROM_ALL_CORNERS, random_style

_FIRST_WIDTH = 3


@dataclass
class _Entry:
    pieces: Pool
    recipe: Recipe
    smallest: Pool  # in bulk, which may take more and lower pallets
    fewest: Pool
    failures: int = 0


class PalletLibrary:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._entries: dict[tuple, _Entry] = {}

    @property
    def has_variants(self) -> bool:
        return any(entry.fewest.total() < entry.smallest.total() for entry in list(self._entries.values()))

    def units(self, pieces: Pool, recipe: Recipe, control: RunControl, fewest: bool = False) -> Pool:
        """Single pieces as they go into containers: on pallets where they are marked so, else loose."""
        units: Pool = Counter()
        consignments: dict[Consignment, Pool] = {}
        for unit, count in pieces.items():
            pool = consignments.setdefault(unit.consignment, Counter()) if unit.lines[0].palletize else units
            pool[unit] = count
        for pool in consignments.values():
            groups, conflicts = recipe.mixing.groups(list(pool))
            key = (*pool.items(), recipe.container, recipe.urgent_first, *groups, conflicts)
            if key not in self._entries:
                control.raise_if_cancelled()
                builder = PalletBuilder(self._scenario, recipe, Effort(FROM_ALL_CORNERS, _FIRST_WIDTH, control.halt))
                built = builder.build(pool)
                self._entries[key] = _Entry(pool, recipe, built, built)
            units.update(self._entries[key].fewest if fewest else self._entries[key].smallest)
        return units

    def improve(self, control: RunControl, patience: int) -> None:
        """Builds consignments again in other ways, until each has failed to gain `patience` times in a row."""
        rng = random.Random(control.seed)

        def attempt(task: tuple[_Entry, int]) -> None:
            entry, seed = task
            if control.expired:
                return
            choices = random.Random(seed)
            effort = Effort(random_style(choices), _FIRST_WIDTH + 2 + entry.failures // 2, control.halt)
            units = PalletBuilder(self._scenario, entry.recipe, effort, choices).build(entry.pieces)
            entry.failures += 1
            if _size(units) < _size(entry.smallest):
                entry.smallest, entry.failures = units, 0
            if _size(units)[::-1] < _size(entry.fewest)[::-1]:
                entry.fewest, entry.failures = units, 0

        while not control.expired:
            hopeful = [
                entry for entry in self._entries.values() if entry.failures < min(patience, 2 * entry.pieces.total())
            ]
            if not hopeful:
                break
            control.map(attempt, [(entry, rng.getrandbits(60)) for entry in hopeful])


def _size(units: Pool) -> tuple[float, int]:
    return round(bulk_of(units), -6), units.total()
