"""Shares out the loads of a few containers again, so that fewer consignments are split."""

import random
from collections import Counter
from collections.abc import Sequence

from engine.load.containers.container_selection import ContainerLoader
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.problem.units import Consignment, Pool, Unit, bulk_of
from engine.load.search.drafts import splits

_DEALS = 20


def regrouped(
    containers: Sequence[LoadedContainer], plan: Sequence[LoadedContainer], loader: ContainerLoader, rng: random.Random
) -> list[LoadedContainer] | None:
    """Deals by bulk alone, which is quick, and asks the packer only about the best deal."""
    consignments: dict[Consignment, Pool] = {}
    for container in containers:
        for unit, count in container.contents.items():
            consignments.setdefault(unit.consignment, Counter())[unit] += count
    rooms = [_room(container, plan, rng) for container in containers]
    deals = [deal for _ in range(_DEALS) if (deal := _deal(list(consignments.values()), rooms, rng))]
    best = min(deals, key=_splits, default=None)
    if best is None or _splits(best) >= splits(containers):
        return None
    stowed = []
    for container, units in zip(containers, best, strict=True):
        if units:
            loaded = loader.fit_all(units, container.kind)
            if loaded is None:
                return None
            stowed.append(loaded)
    return stowed


def _room(container: LoadedContainer, plan: Sequence[LoadedContainer], rng: random.Random) -> float:
    """A guess at the bulk that a container takes: more than it has, and about what the fullest of its type has."""
    fullest = max(0.8 * container.kind.volume_mm3, *(other.bulk for other in plan if other.kind == container.kind))
    return 1.02 * rng.uniform(container.bulk, fullest)


def _splits(deal: list[Pool]) -> int:
    return sum(len({unit.consignment for unit in units}) for units in deal)


def _deal(consignments: list[Pool], rooms: list[float], rng: random.Random) -> list[Pool] | None:
    """Whole consignments first, the larger mostly earlier; those that fit nowhere whole are then split."""
    free, deal, to_split = list(rooms), [Counter[Unit]() for _ in rooms], []
    for pool in sorted(consignments, key=lambda pool: -bulk_of(pool) * rng.uniform(0.3, 1)):
        bulk = bulk_of(pool)
        if homes := [index for index, room in enumerate(free) if room >= bulk]:
            home = rng.choice(homes)
            deal[home].update(pool)
            free[home] -= bulk
        else:
            to_split.append(pool)
    for pool in to_split:
        homes = sorted(range(len(free)), key=lambda index: -free[index])
        for unit, count in pool.items():
            for home in homes:
                if taken := min(count, int(free[home] // unit.bulk)):
                    deal[home][unit] += taken
                    free[home], count = free[home] - taken * unit.bulk, count - taken
            if count:
                return None
    return deal
