"""Changes that might improve a draft: each takes some containers apart and stows their units again."""

import math
import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.depart.timetable import Timetable
from engine.load.containers.container_selection import Stower, spare_containers
from engine.load.containers.fixed_units import fixed_units, free_units
from engine.load.pallets.building import Recipe
from engine.load.pallets.pallet_cache import Build, PalletLibrary
from engine.load.problem.compatibility import Mixing
from engine.load.problem.equipment import available_containers, decks_for
from engine.load.problem.filling import Effort
from engine.load.problem.units import Consignment, Pool, Unit
from engine.load.search.drafts import Draft, Stowed, splits
from engine.load.search.regrouping import regrouped
from engine.model.scenario import ContainerType, Scenario
from engine.packing.styles import FROM_THE_FRONT, fullest_style, random_style
from engine.runtime.control import Cancelled, RunControl

QUICK_WIDTH = 3


class Change(NamedTuple):
    removed: Sequence[Stowed]
    added: Sequence[Stowed]
    was_waiting: Pool
    waiting: Pool


class Workshop:
    """What all the moves share. `pieces` are all the single pieces to load."""

    def __init__(self, scenario: Scenario, pieces: Pool) -> None:
        self.scenario, self.pieces = scenario, pieces
        self.timetable, self.library = Timetable(scenario), PalletLibrary(scenario)
        self.has_pallets = bool(scenario.pallet_types) and any(unit.lines[0].palletize for unit in pieces)
        # A container holds few pallets, and a narrower search of them takes less time than its preparation.
        self.least_width = 10 if self.has_pallets else QUICK_WIDTH
        self._ways: dict[frozenset[str], dict[tuple[ContainerType, Build], float]] = {}
        self._mixings: dict[float, Mixing] = {}
        # Container types that call for different pallets; of like ones, the most economical.
        designs: dict[tuple, ContainerType] = {}
        for kind in available_containers(scenario):
            designs.setdefault(tuple(decks_for(scenario, kind, overhanging=True)), kind)
        self.designs = list(designs.values())[: None if self.has_pallets else 1]

    def mixing(self, days: float) -> Mixing:
        return self._mixings.get(days) or self._mixings.setdefault(days, Mixing(self.scenario, self.timetable, days))

    def note_way(self, names: set[str], design: ContainerType, build: Build, containers: list[Stowed]) -> None:
        """Remembers what building those destinations' pallets in this way has led to."""
        known = self._ways.setdefault(frozenset(names), {})
        cost = sum(each.kind.cost * (1 + math.sqrt(_fullness(each))) for each in containers)
        known[design, build] = min(cost, known.get((design, build), math.inf))

    def promising_way(self, names: set[str], rng: random.Random) -> tuple[ContainerType, Build]:
        known = dict(self._ways.get(frozenset(names), {}))
        if known and rng.random() < 0.7:
            return min(known, key=known.__getitem__)
        return rng.choice(self.designs), rng.choice([*Build, Build.STACKED])

    def unloaded(self, containers: Iterable[Stowed]) -> Pool:
        loaded = Counter[str]()
        for container in containers:
            loaded.update(container.pieces)
        return +Counter({unit: count - loaded[unit.lines[0].id] for unit, count in self.pieces.items()})

    def rank(self, scarce: bool, by_group: bool = False) -> Callable[[Unit], tuple]:
        """The most pressing cargo shares containers, so that the fewest need the first slots."""
        if scarce or self.scenario.settings.depart_by == "cost":
            return lambda unit: (unit.urgency, unit.consignment)
        is_segregated, has_dates = self.mixing(math.inf).is_segregated, bool(self.scenario.departures)
        if by_group:
            return lambda unit: (not is_segregated(unit), unit.waiting_since * has_dates, unit.consignment)
        return lambda unit: (unit.waiting_since * has_dates, unit.consignment)

    def first_containers(self, kept: list[Stowed], scarce: bool, control: RunControl) -> tuple[list[Stowed], Pool]:
        """Beside the kept ones. They are finished even if the time is up."""
        recipe = Recipe(self.designs[0], self.mixing(math.inf), scarce)
        units = self.library.units(self.unloaded(kept), recipe, control)
        stower = Stower(
            self.scenario,
            recipe.mixing,
            Effort(FROM_THE_FRONT, 1, control.halt),
            control,
            self.rank(scarce),
            scarce,
            must_finish=True,
        )
        return stower.stow(units, spare_containers(self.scenario, kept)) or ([], units)


@dataclass
class Mover:
    """Makes one change to a draft, within a limit of `days` on the transport time."""

    shop: Workshop
    draft: Draft
    days: float
    control: RunControl
    rng: random.Random
    width: int = QUICK_WIDTH
    _stower: Stower = field(init=False)

    def __post_init__(self) -> None:
        rng, shop, places = self.rng, self.shop, dict[Consignment, float]()
        scarce = bool(self.draft.waiting) and (len(self.draft.containers) == 1 or rng.random() < 0.7)
        effort = Effort(fullest_style(rng, self.width) if scarce else random_style(rng), self.width, self.control.halt)
        self._stower = stower = Stower(
            shop.scenario, shop.mixing(self.days), effort, self.control, shop.rank(scarce), scarce, rng=rng
        )
        stower.takes_turns_by_lot = rng.random() < 0.5
        if not scarce:
            stower.head_start, stower.size_power = rng.choice((0.0, 0.1, 0.3)), rng.choice((1.0, 1.0, 1.1, 1.3))
            stower.noise = rng.choice((0.0, 0.05, 0.2))
            if rng.random() < 0.7:
                stower.rank = lambda unit: (places.setdefault(unit.consignment, rng.random()),)

    def repack(self, may_cost_more: bool) -> Change | None:
        draft, rng, scenario = self.draft, self.rng, self.shop.scenario
        removed = self._choose_to_remove()
        names = {container.destination for container in removed}
        sometimes = self.shop.has_pallets / (2 + sum(each.destination in names for each in draft.containers))
        if not all(container.movable for container in removed) or (removed and rng.random() < sometimes):
            return self.rebuild(names, *self.shop.promising_way(names, rng))
        pool = sum((free_units(container.contents) for container in removed), Counter(draft.waiting))
        if rng.random() < 0.5:
            self._stower.first_kind = rng.choice(
                [container.kind for container in removed] + available_containers(scenario)
            )
        budget = math.inf if may_cost_more else sum(container.kind.cost for container in removed)
        result = self._stower.stow(pool, spare_containers(scenario, draft.without(removed)), budget, _anchored(removed))
        return result and Change(removed, result[0], draft.waiting, result[1])

    def rebuild(self, destinations: set[str], design: ContainerType, build: Build) -> Change | None:
        """From single pieces, with the best pallets known for that type of container."""
        draft, shop, stower = self.draft, self.shop, self._stower
        removed = [
            container
            for container in draft.containers
            if container.destination in destinations and not container.pinned
        ]
        staying = draft.without(removed)
        stower.rank, stower.effort = (
            shop.rank(stower.scarce, by_group=shop.has_pallets and self.rng.random() < 0.85),
            Effort(FROM_THE_FRONT, min(self.width, 2 * QUICK_WIDTH), self.control.halt),
        )
        if shop.has_pallets:
            stower.size_power = 1.0
        unloaded = shop.unloaded([*staying, *map(fixed_part, removed)])
        pieces = Counter({unit: count for unit, count in unloaded.items() if unit.destination in destinations})
        try:
            units = shop.library.units(pieces, Recipe(design, stower.mixing, stower.scarce), self.control, build)
        except Cancelled:
            return None
        elsewhere = Counter(
            {unit: count for unit, count in draft.waiting.items() if unit.destination not in destinations}
        )
        result = stower.stow(units, spare_containers(shop.scenario, staying), math.inf, _anchored(removed))
        if result and not result[1]:
            shop.note_way(destinations, design, build, result[0])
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
        added = regrouped(removed, draft.containers, self._stower, rng)
        return Change(removed, added, draft.waiting, draft.waiting) if added else None

    def _choose_to_remove(self) -> list[Stowed]:
        """Often a destination's emptiest container, with others that might take its load."""
        rng, free = self.rng, [container for container in self.draft.containers if not container.pinned]
        if not free:
            return []
        first = rng.choice(free)
        fellows = [container for container in free if container.destination == first.destination]
        if rng.random() < 0.7:
            first = min(fellows, key=_fullness)
        if any(kind.count for kind in self.shop.scenario.container_types.values()) and rng.random() < 0.2:
            fellows = free  # destinations compete for the types that are few
        others = [container for container in fellows if container is not first]
        wanted = rng.choice((0, 1, 1, 2, 2, 3) if self.draft.waiting else (1, 1, 1, 2, 2, 3))
        return [first, *rng.sample(others, min(len(others), wanted))]


def fixed_part(container: Stowed) -> Stowed:
    return Stowed(container.kind, Counter(fixed_units(container.contents)), container.origin)


def _anchored(containers: Iterable[Stowed]) -> list[Stowed]:
    return [container for container in containers if container.anchor]


def _may_share(container: Stowed) -> bool:
    return container.movable and not container.anchor


def _fullness(container: Stowed) -> float:
    return container.bulk / container.kind.volume_mm3


def scattered(draft: Draft) -> list[list[Stowed]]:
    """For each consignment that shares several containers with others, those containers."""
    homes: dict[Consignment, list[Stowed]] = {}
    for container in draft.containers:
        for consignment in sorted(container.consignments) if _may_share(container) else ():
            homes.setdefault(consignment, []).append(container)
    return [containers for containers in homes.values() if 1 < len(containers) < splits(containers)]
