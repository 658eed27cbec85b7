"""Changes that might improve a draft: each takes some containers apart and stows their units again."""

import math
import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.depart.timetable import Timetable
from engine.load.containers.container_selection import ContainerLoader, spare_containers
from engine.load.containers.fixed_units import fixed_units, free_units
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.pallets.building import PalletSpec
from engine.load.pallets.pallet_cache import PalletCache, PalletVariant
from engine.load.problem.compatibility import Compatibility
from engine.load.problem.equipment import available_containers, decks_for
from engine.load.problem.filling import Effort
from engine.load.problem.units import Consignment, Pool, Unit
from engine.load.search.drafts import Draft, splits
from engine.load.search.regrouping import regrouped
from engine.model.scenario import ContainerType, Scenario
from engine.packing.styles import FROM_THE_FRONT, fullest_style, random_style
from engine.runtime.control import Cancelled, RunControl

QUICK_WIDTH = 3


class Change(NamedTuple):
    removed: Sequence[LoadedContainer]
    added: Sequence[LoadedContainer]
    was_waiting: Pool
    waiting: Pool


class LoadContext:
    """What all the moves share. `pieces` are all the single pieces to load."""

    def __init__(self, scenario: Scenario, pieces: Pool) -> None:
        self.scenario, self.pieces = scenario, pieces
        self.timetable, self.pallet_cache = Timetable(scenario), PalletCache(scenario)
        self.has_pallets = bool(scenario.pallet_types) and any(unit.lines[0].palletize for unit in pieces)
        # A container holds few pallets, and a narrower search of them takes less time than its preparation.
        self.least_width = 10 if self.has_pallets else QUICK_WIDTH
        self._ways: dict[frozenset[str], dict[tuple[ContainerType, PalletVariant], float]] = {}
        self._mixings: dict[float, Compatibility] = {}
        # Container types that call for different pallets; of like ones, the most economical.
        designs: dict[tuple, ContainerType] = {}
        for kind in available_containers(scenario):
            designs.setdefault(tuple(decks_for(scenario, kind, overhanging=True)), kind)
        self.designs = list(designs.values())[: None if self.has_pallets else 1]

    def compatibility(self, days: float) -> Compatibility:
        return self._mixings.get(days) or self._mixings.setdefault(
            days, Compatibility(self.scenario, self.timetable, days)
        )

    def note_way(
        self, names: set[str], design: ContainerType, build: PalletVariant, containers: list[LoadedContainer]
    ) -> None:
        """Remembers what building those destinations' pallets in this way has led to."""
        known = self._ways.setdefault(frozenset(names), {})
        cost = sum(each.kind.cost * (1 + math.sqrt(_fullness(each))) for each in containers)
        known[design, build] = min(cost, known.get((design, build), math.inf))

    def promising_way(self, names: set[str], rng: random.Random) -> tuple[ContainerType, PalletVariant]:
        known = dict(self._ways.get(frozenset(names), {}))
        if known and rng.random() < 0.7:
            return min(known, key=known.__getitem__)
        return rng.choice(self.designs), rng.choice([*PalletVariant, PalletVariant.STACKED])

    def unloaded(self, containers: Iterable[LoadedContainer]) -> Pool:
        loaded = Counter[str]()
        for container in containers:
            loaded.update(container.pieces)
        return +Counter({unit: count - loaded[unit.lines[0].id] for unit, count in self.pieces.items()})

    def rank(self, scarce: bool, by_group: bool = False) -> Callable[[Unit], tuple]:
        """The most pressing cargo shares containers, so that the fewest need the first slots."""
        if scarce or self.scenario.settings.depart_by == "cost":
            return lambda unit: (unit.urgency, unit.consignment)
        is_segregated, has_dates = self.compatibility(math.inf).is_segregated, bool(self.scenario.departures)
        if by_group:
            return lambda unit: (not is_segregated(unit), unit.waiting_since * has_dates, unit.consignment)
        return lambda unit: (unit.waiting_since * has_dates, unit.consignment)

    def first_containers(
        self, kept: list[LoadedContainer], scarce: bool, control: RunControl
    ) -> tuple[list[LoadedContainer], Pool]:
        """Beside the kept ones. They are finished even if the time is up."""
        spec = PalletSpec(self.designs[0], self.compatibility(math.inf), scarce)
        units = self.pallet_cache.units(self.unloaded(kept), spec, control)
        loader = ContainerLoader(
            self.scenario,
            spec.compatibility,
            Effort(FROM_THE_FRONT, 1, control.halt),
            control,
            self.rank(scarce),
            scarce,
            must_finish=True,
        )
        return loader.stow(units, spare_containers(self.scenario, kept)) or ([], units)


@dataclass
class Neighbourhood:
    """Makes one change to a draft, within a limit of `days` on the transport time."""

    context: LoadContext
    draft: Draft
    days: float
    control: RunControl
    rng: random.Random
    width: int = QUICK_WIDTH
    _loader: ContainerLoader = field(init=False)

    def __post_init__(self) -> None:
        rng, context, places = self.rng, self.context, dict[Consignment, float]()
        scarce = bool(self.draft.waiting) and (len(self.draft.containers) == 1 or rng.random() < 0.7)
        effort = Effort(fullest_style(rng, self.width) if scarce else random_style(rng), self.width, self.control.halt)
        self._loader = loader = ContainerLoader(
            context.scenario,
            context.compatibility(self.days),
            effort,
            self.control,
            context.rank(scarce),
            scarce,
            rng=rng,
        )
        loader.takes_turns_by_lot = rng.random() < 0.5
        if not scarce:
            loader.head_start, loader.size_power = rng.choice((0.0, 0.1, 0.3)), rng.choice((1.0, 1.0, 1.1, 1.3))
            loader.noise = rng.choice((0.0, 0.05, 0.2))
            if rng.random() < 0.7:
                loader.rank = lambda unit: (places.setdefault(unit.consignment, rng.random()),)

    def repack(self, may_cost_more: bool) -> Change | None:
        draft, rng, scenario = self.draft, self.rng, self.context.scenario
        removed = self._choose_to_remove()
        names = {container.destination for container in removed}
        sometimes = self.context.has_pallets / (2 + sum(each.destination in names for each in draft.containers))
        if not all(container.movable for container in removed) or (removed and rng.random() < sometimes):
            return self.rebuild(names, *self.context.promising_way(names, rng))
        pool = sum((free_units(container.contents) for container in removed), Counter(draft.waiting))
        if rng.random() < 0.5:
            self._loader.first_kind = rng.choice(
                [container.kind for container in removed] + available_containers(scenario)
            )
        budget = math.inf if may_cost_more else sum(container.kind.cost for container in removed)
        result = self._loader.stow(pool, spare_containers(scenario, draft.without(removed)), budget, _anchored(removed))
        return result and Change(removed, result[0], draft.waiting, result[1])

    def rebuild(self, destinations: set[str], design: ContainerType, build: PalletVariant) -> Change | None:
        """From single pieces, with the best pallets known for that type of container."""
        draft, context, loader = self.draft, self.context, self._loader
        removed = [
            container
            for container in draft.containers
            if container.destination in destinations and not container.pinned
        ]
        staying = draft.without(removed)
        loader.rank, loader.effort = (
            context.rank(loader.scarce, by_group=context.has_pallets and self.rng.random() < 0.85),
            Effort(FROM_THE_FRONT, min(self.width, 2 * QUICK_WIDTH), self.control.halt),
        )
        if context.has_pallets:
            loader.size_power = 1.0
        unloaded = context.unloaded([*staying, *map(fixed_part, removed)])
        pieces = Counter({unit: count for unit, count in unloaded.items() if unit.destination in destinations})
        try:
            units = context.pallet_cache.units(
                pieces, PalletSpec(design, loader.compatibility, loader.scarce), self.control, build
            )
        except Cancelled:
            return None
        elsewhere = Counter(
            {unit: count for unit, count in draft.waiting.items() if unit.destination not in destinations}
        )
        result = loader.stow(units, spare_containers(context.scenario, staying), math.inf, _anchored(removed))
        if result and not result[1]:
            context.note_way(destinations, design, build, result[0])
        return result and Change(removed, result[0], draft.waiting, result[1] + elsewhere)

    def gather(self) -> Change | None:
        """Brings the parts of a consignment together."""
        draft, rng = self.draft, self.rng
        if not (homes := scattered(draft)):
            return None
        removed = rng.sample(rng.choice(homes), 2)
        others = [
            c
            for c in draft.containers
            if c.destination == removed[0].destination and _may_share(c) and c not in removed
        ]
        if others and rng.random() < 0.3:
            removed.append(min(others, key=_fullness))
        added = regrouped(removed, draft.containers, self._loader, rng)
        return Change(removed, added, draft.waiting, draft.waiting) if added else None

    def _choose_to_remove(self) -> list[LoadedContainer]:
        """Often a destination's emptiest container, with others that might take its load."""
        rng, free = self.rng, [container for container in self.draft.containers if not container.pinned]
        if not free:
            return []
        first = rng.choice(free)
        fellows = [container for container in free if container.destination == first.destination]
        if rng.random() < 0.7:
            first = min(fellows, key=_fullness)
        if any(kind.count for kind in self.context.scenario.container_types.values()) and rng.random() < 0.2:
            fellows = free  # destinations compete for the types that are few
        others = [container for container in fellows if container is not first]
        wanted = rng.choice((0, 1, 1, 2, 2, 3) if self.draft.waiting else (1, 1, 1, 2, 2, 3))
        return [first, *rng.sample(others, min(len(others), wanted))]


def fixed_part(container: LoadedContainer) -> LoadedContainer:
    return LoadedContainer(container.kind, Counter(fixed_units(container.contents)), container.origin)


def _anchored(containers: Iterable[LoadedContainer]) -> list[LoadedContainer]:
    return [container for container in containers if container.anchor]


def _may_share(container: LoadedContainer) -> bool:
    return container.movable and not container.anchor


def _fullness(container: LoadedContainer) -> float:
    return container.bulk / container.kind.volume_mm3


def scattered(draft: Draft) -> list[list[LoadedContainer]]:
    """For each consignment that shares several containers with others, those containers."""
    homes: dict[Consignment, list[LoadedContainer]] = {}
    for container in draft.containers:
        for consignment in sorted(container.consignments) if _may_share(container) else ():
            homes.setdefault(consignment, []).append(container)
    return [containers for containers in homes.values() if 1 < len(containers) < splits(containers)]
