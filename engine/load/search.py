"""Improves drafts by taking some containers apart and stowing their units again."""

import math
import random
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from engine.control import RunControl
from engine.depart.timetable import Timetable
from engine.load.bounds import lower_bounds
from engine.load.drafts import Appraiser, Draft, Front, Stowed, evenness, splits, untidiness
from engine.load.equipment import available_containers, decks_for
from engine.load.filling import Effort
from engine.load.gathering import regrouped
from engine.load.library import PalletLibrary
from engine.load.mixing import Mixing
from engine.load.pallets import Recipe
from engine.load.stowing import Stower, spare_containers
from engine.load.units import Pool, Unit
from engine.model.scenario import ContainerType, Scenario
from engine.packing.styles import FROM_THE_FRONT, fullest_style, random_style

_PALLET_TIME, _GATHERING_TIME = 0.35, 0.15  # as shares of the time that is left
_PALLET_PATIENCE, _GATHERING_PATIENCE = 40, 60
_MOST_TARGETS = 5
_LEAST_WIDTH = 3


class Change(NamedTuple):
    removed: Sequence[Stowed]
    added: Sequence[Stowed]
    was_waiting: Pool
    waiting: Pool


class Search:
    """`pieces` are all the single pieces to load, and `kept` the containers of an earlier plan that hold some."""

    def __init__(self, scenario: Scenario, pieces: Pool, kept: list[Stowed], on_better: Callable[[Draft], None]) -> None:
        self._scenario, self._pieces, self._kept, self._on_better = scenario, pieces, kept, on_better
        self._timetable = Timetable(scenario)
        self._appraiser, self._library = Appraiser(scenario, self._timetable), PalletLibrary(scenario)
        # The search follows one front, while the other remembers the tidiest drafts of the same worth.
        self._working = Front(scenario.settings.container_weight, evenness)
        self._tidy = Front(scenario.settings.container_weight, untidiness)
        self._mixings: dict[float, Mixing] = {}
        self._lock = threading.Lock()
        self._work_done = 0.0
        self._designs = _distinct_for_pallets(scenario)
        self.bounds = lower_bounds(scenario, pieces, self._timetable)

    def best(self) -> Draft:
        return self._tidy.best()

    def is_proven(self) -> bool:
        best = self.best()
        return best.is_complete and best.cost <= self.bounds.cost and best.days <= self.bounds.days

    def run(self, control: RunControl) -> None:
        self._first_draft(control)
        self._build_in_every_way(control)
        with control.limited(_PALLET_TIME * control.seconds_left) as part:
            self._library.improve(part, 4 if self.is_proven() else _PALLET_PATIENCE)
        self._build_in_every_way(control, even_if_proven=True)
        may_gather = len({unit.consignment for unit in self._pieces}) > len({unit.destination for unit in self._pieces})
        with control.limited((1 - _GATHERING_TIME * may_gather) * control.seconds_left) as part:
            part.map(lambda thread: self._improve(part, random.Random(f"{control.seed} {thread}")), range(part.threads))
        control.map(lambda thread: self._tidy_up(control, random.Random(f"{thread} {control.seed}")), range(control.threads))

    def _first_draft(self, control: RunControl) -> None:
        """Around the kept containers. It is finished even if the time is up."""
        for scarce in (False, True):
            recipe = Recipe(self._designs[0], self._mixing(math.inf), scarce)
            units = self._library.units(self._unloaded(self._kept), recipe, control)
            stower = Stower(self._scenario, recipe.mixing, Effort(FROM_THE_FRONT, 1, control.halt), control, self._rank(scarce), scarce)
            stowed, waiting = stower.stow(units, spare_containers(self._scenario, self._kept)) or ([], units)
            self._offer(self._appraiser.draft([*self._kept, *stowed], waiting))
            if not waiting:
                break

    def _build_in_every_way(self, control: RunControl, even_if_proven: bool = False) -> None:
        """Each destination afresh: for each limit on the transport time, with pallets for each type of container."""
        rng = random.Random(control.seed)
        destinations = sorted({unit.destination for unit in self._pieces})
        if not self._is_palletized() and len(self._targets()) == 1:
            return

        def rebuild(names: Sequence[str], design: ContainerType, days: float) -> None:
            if not control.expired and (even_if_proven or not self.is_proven()):
                draft = min(self._working.drafts, key=lambda draft: (max(0, draft.days - days), draft.cost))
                self._apply(self._rebuilt(draft, names, design, days, control, random.Random(rng.random()), _LEAST_WIDTH))

        for days in self._targets():
            if math.isfinite(days) or self.best().waiting:
                rebuild(destinations, self._designs[0], days)
            for design in self._designs:
                control.map(lambda task: rebuild(*task), [([name], design, days) for name in destinations])

    def _improve(self, control: RunControl, rng: random.Random) -> None:
        while not control.expired and not self.is_proven():
            draft = self._working.best() if rng.random() < 0.7 else rng.choice(self._working.drafts)
            if all(container.pinned for container in draft.containers) and not self._has_spare_room(draft):
                return
            if rng.random() < 0.1 and (change := self._gathered(control, rng)):
                self._apply(change)
            else:
                self._apply(self._repacked(draft, control, rng))

    def _tidy_up(self, control: RunControl, rng: random.Random) -> None:
        """Gathers consignments while that succeeds, then gives any time that is left back to the search."""
        failures = 0
        while not control.expired and failures < _GATHERING_PATIENCE * len(self.best().containers):
            if not _scattered(self.best()):
                break
            failures = 0 if self._apply(self._gathered(control, rng)) else failures + 1
        self._improve(control, rng)

    def _repacked(self, draft: Draft, control: RunControl, rng: random.Random) -> Change | None:
        width = self._next_width(draft)
        days = draft.days if draft.days and rng.random() < 0.8 else rng.choice(self._targets())
        removed = self._choose_to_remove(draft, rng)
        rarely = 0.1 / (1 + len(draft.containers))
        if not all(container.movable for container in removed) or (self._is_palletized() and rng.random() < rarely):
            names = sorted({container.destination for container in removed})
            return self._rebuilt(draft, names, rng.choice(self._designs), days, control, rng, min(width, 2 * _LEAST_WIDTH))
        pool = sum((container.contents for container in removed), Counter(draft.waiting))
        stower = self._stower(draft, days, control, rng, width)
        if not stower.scarce and rng.random() < 0.5:
            stower.first_kind = rng.choice([container.kind for container in removed] + available_containers(self._scenario))
        budget = sum(container.kind.cost for container in removed) if draft.is_complete and draft.days <= days else math.inf
        if self._scenario.settings.depart_by == "cost" or (draft.days > self.bounds.days and rng.random() < 0.2):
            budget = math.inf  # dearer containers may pay for themselves on the railway
        result = stower.stow(pool, spare_containers(self._scenario, _without(draft, removed)), budget)
        return result and Change(removed, result[0], draft.waiting, result[1])

    def _choose_to_remove(self, draft: Draft, rng: random.Random) -> list[Stowed]:
        """Often a destination's emptiest container, with others that might take its load."""
        free = [container for container in draft.containers if not container.pinned]
        if not free:
            return []
        first = rng.choice(free)
        fellows = [container for container in free if container.destination == first.destination]
        if rng.random() < 0.7:
            first = min(fellows, key=lambda container: container.bulk / container.kind.volume_mm3)
        if any(kind.count for kind in self._scenario.container_types.values()) and rng.random() < 0.2:
            fellows = free  # destinations compete for the types that are few
        others = [container for container in fellows if container is not first]
        return [first, *rng.sample(others, min(len(others), rng.choice((0, 1, 1, 2, 2, 3) if draft.waiting else (1, 1, 1, 2, 2, 3))))]

    def _rebuilt(
        self, draft: Draft, destinations: Sequence[str], design: ContainerType, days: float, control: RunControl, rng: random.Random, width: int
    ) -> Change | None:
        removed = [container for container in draft.containers if container.destination in destinations and not container.pinned]
        staying = _without(draft, removed)
        stower = self._stower(draft, days, control, rng, width)
        stower.rank, stower.effort = self._rank(stower.scarce), stower.effort._replace(style=FROM_THE_FRONT)
        pieces = Counter({unit: count for unit, count in self._unloaded(staying).items() if unit.destination in destinations})
        units = self._library.units(pieces, Recipe(design, stower.mixing, stower.scarce), control)
        elsewhere = Counter({unit: count for unit, count in draft.waiting.items() if unit.destination not in destinations})
        result = stower.stow(units, spare_containers(self._scenario, staying))
        return result and Change(removed, result[0], draft.waiting, result[1] + elsewhere)

    def _gathered(self, control: RunControl, rng: random.Random) -> Change | None:
        draft = self.best()
        if not (scattered := _scattered(draft)):
            return None
        removed = rng.sample(rng.choice(scattered), 2)
        others = [c for c in draft.containers if c.destination == removed[0].destination and c.movable and c not in removed]
        if others and rng.random() < 0.3:
            removed.append(min(others, key=lambda container: container.bulk / container.kind.volume_mm3))
        stower = self._stower(draft, draft.days or math.inf, control, rng, 2 * _LEAST_WIDTH)
        added = regrouped(removed, draft.containers, stower, rng)
        return Change(removed, added, draft.waiting, draft.waiting) if added and splits(added) < splits(removed) else None

    def _stower(self, draft: Draft, days: float, control: RunControl, rng: random.Random, width: int) -> Stower:
        mixing = self._mixing(days)
        if draft.waiting and (len(draft.containers) == 1 or rng.random() < 0.7):
            return Stower(self._scenario, mixing, Effort(fullest_style(rng, width), width, control.halt), control, self._rank(True), True, rng=rng)
        shuffle = rng.random()
        return Stower(
            self._scenario,
            mixing,
            Effort(random_style(rng), width, control.halt),
            control,
            self._rank(False) if rng.random() < 0.3 else lambda unit: (random.Random(f"{shuffle}{unit.consignment}").random(),),
            head_start=rng.choice((0.0, 0.1, 0.3)),
            size_power=rng.choice((1.0, 1.0, 1.1, 1.3)),
            noise=rng.choice((0.0, 0.05, 0.2)),
            rng=rng,
        )

    def _next_width(self, draft: Draft) -> int:
        """Each attempt costs a share of all the work so far: a large one where few different attempts exist."""
        attempts = 3 * len(draft.containers) ** 2 if draft.waiting else 40 * len(draft.containers)
        with self._lock:
            work = _LEAST_WIDTH**2 + self._work_done / max(attempts, 1)
            self._work_done += min(work, 1e6)
        return round(math.sqrt(work))

    def _rank(self, scarce: bool) -> Callable[[Unit], tuple]:
        if scarce or self._scenario.settings.depart_by == "cost":
            return lambda unit: (unit.urgency, unit.consignment)
        return lambda unit: (unit.waiting_since if self._scenario.departures else 0, unit.consignment)

    def _apply(self, change: Change | None) -> bool:
        """To each draft that still has what the change removes; another thread may have been faster."""
        if change is None:
            return False
        with self._lock:
            before = self.best()
            for draft in {id(draft): draft for draft in self._working.drafts + self._tidy.drafts}.values():
                containers = [*_without(draft, change.removed), *change.added]
                if (
                    len(containers) == len(draft.containers) - len(change.removed) + len(change.added)
                    and draft.waiting == change.was_waiting
                    and all(spare >= 0 for spare in spare_containers(self._scenario, containers).values())
                ):
                    self._offer(self._appraiser.draft(containers, change.waiting))
            return self.best() is not before

    def _offer(self, draft: Draft) -> None:
        before = self.best() if self._tidy.drafts else None
        self._working.offer(draft)
        self._tidy.offer(draft)
        after = self.best()
        if before is None or (before.shortfall, before.cost, before.days) != (after.shortfall, after.cost, after.days):
            self._on_better(after)

    def _unloaded(self, containers: Iterable[Stowed]) -> Pool:
        loaded = Counter[str]()
        for container in containers:
            loaded.update(container.pieces)
        return +Counter({unit: count - loaded[unit.lines[0].id] for unit, count in self._pieces.items()})

    def _has_spare_room(self, draft: Draft) -> bool:
        return bool(draft.waiting) and any(spare_containers(self._scenario, draft.containers).values())

    def _is_palletized(self) -> bool:
        return bool(self._scenario.pallet_types) and any(unit.lines[0].palletize for unit in self._pieces)

    def _mixing(self, days: float) -> Mixing:
        if days not in self._mixings:
            self._mixings[days] = Mixing(self._scenario, self._timetable, days)
        return self._mixings[days]

    def _targets(self) -> list[float]:
        """Limits on the transport time worth trying, from none down to the bound."""
        first_day = min((services[0].day for services in self._scenario.departures.values()), default=math.inf)
        if all(unit.waiting_since <= first_day for unit in self._pieces):
            return [math.inf]  # all is there for every departure, so sharing a container makes nothing wait
        times = {int(days) for unit in self._pieces for days in self._timetable.rides(unit.lines)[:, 1]}
        longest = max(draft.days for draft in self._working.drafts) or math.inf
        shorter = sorted(days for days in times if self.bounds.days <= days < longest)
        return [math.inf, *shorter[:: math.ceil(len(shorter) / _MOST_TARGETS) or 1]]


def _without(draft: Draft, removed: Sequence[Stowed]) -> list[Stowed]:
    gone = set(removed)
    return [container for container in draft.containers if container not in gone]


def _scattered(draft: Draft) -> list[list[Stowed]]:
    """For each consignment that shares several containers with others, those containers."""
    homes: dict[tuple[str, str], list[Stowed]] = {}
    for container in draft.containers:
        for consignment in sorted(container.consignments) if container.movable else ():
            homes.setdefault(consignment, []).append(container)
    return [containers for containers in homes.values() if len(containers) > 1 and splits(containers) > len(containers)]


def _distinct_for_pallets(scenario: Scenario) -> list[ContainerType]:
    """Container types that call for different pallets; of like ones, the most economical."""
    designs: dict[tuple, ContainerType] = {}
    for kind in available_containers(scenario):
        designs.setdefault(tuple(decks_for(scenario, kind, overhanging=True)), kind)
    return list(designs.values())
