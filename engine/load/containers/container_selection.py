"""Stows a pool of units in one container after another."""

import math
import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from engine.load.containers.fixed_units import fixed_units, free_units
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.containers.placed_boxes import reloaded
from engine.load.problem.cheapest_cover import Supply, cheapest_cover
from engine.load.problem.compatibility import Compatibility
from engine.load.problem.equipment import available_containers, container_hold
from engine.load.problem.filling import Effort, Filled, by_urgency, fill, repeats, shortlist, take
from engine.load.problem.units import Consignment, Pool, Unit, bulk_of
from engine.model.ids import fresh_ids
from engine.model.scenario import ContainerType, Scenario
from engine.rules.containers import container_faults
from engine.runtime.control import RunControl

_CHOOSY_BONUS = 3.0  # for units that some types cannot take: they go first in those that can
_SEGREGATED_BONUS = 1.5  # so that such cargo spoils few containers for its opposite
_LOADS_AHEAD = 3  # with more than this left, the most economical type is used without trying the others


def spare_containers(scenario: Scenario, in_use: Iterable[LoadedContainer]) -> dict[ContainerType, float]:
    used = Counter(container.kind.id for container in in_use)
    return {
        kind: math.inf if kind.count is None else kind.count - used[kind.id] for kind in available_containers(scenario)
    }


@dataclass
class ContainerLoader:
    """One attempt. Its settings vary from one attempt to the next."""

    scenario: Scenario
    compatibility: Compatibility
    effort: Effort
    control: RunControl
    rank: Callable[[Unit], tuple]  # lower ranks are stowed first
    scarce: bool = False  # room runs out, so urgency and cargo volume decide
    must_finish: bool = False  # even if the time is up
    head_start: float = 0.2  # the extra value of the first consignment over the last
    size_power: float = 1.0  # above 1, large units go first
    noise: float = 0.0
    takes_turns_by_lot: bool = False  # among equally urgent destinations, which otherwise go by volume
    first_kind: ContainerType | None = None
    rng: random.Random = field(default_factory=lambda: random.Random(0))
    _held: dict[ContainerType, float] = field(default_factory=dict)  # the bulk that a full one of each type took

    def stow(
        self,
        units: Pool,
        spare: dict[ContainerType, float],
        budget: float = math.inf,
        anchored: Sequence[LoadedContainer] = (),
    ) -> tuple[list[LoadedContainer], Pool] | None:
        """The containers, and what found no room; None once the budget or the time is used up.

        The `anchored` containers are filled first, around their fixed units. They come out of `spare` and the budget.
        """
        pool, spare, stowed = Counter(units), dict(spare), list[LoadedContainer]()
        for old in anchored:
            if (refilled := self._around_anchor(old, pool)) is None:
                return None
            stowed.append(refilled)
            take(pool, free_units(refilled.contents))
            spare[old.kind], budget = spare[old.kind] - 1, budget - old.kind.cost
        queues: dict[str, list[Unit]] = {}
        for unit in sorted(pool, key=self.rank):
            queues.setdefault(unit.destination, []).append(unit)
        while queues and any(spare.values()):
            if self.must_finish:
                self.control.raise_if_cancelled()
            elif self.control.expired:
                return None
            destination = min(queues, key=lambda name: self._turn(queues[name], pool))
            container = self._next_container(queues[destination], pool, spare)
            if container:
                times = int(min(repeats(container.contents, pool), spare[container.kind]))
                times = self.rng.randint(1, times) if self.noise else times
                stowed += [LoadedContainer(container.kind, container.contents, container.origin) for _ in range(times)]
                take(pool, container.contents, times)
                spare[container.kind] -= times
                budget -= times * container.kind.cost
                if budget < -1e-9:
                    return None
            queues[destination] = [unit for unit in queues[destination] if container and unit in pool]
            if not queues[destination]:
                del queues[destination]
        return stowed, pool

    def fit_all(self, units: Pool, kind: ContainerType) -> LoadedContainer | None:
        filled = fill(
            container_hold(self.scenario, kind), list(units), units, self._values, self.compatibility, self.effort
        )
        return LoadedContainer(kind, units, filled) if filled.contents == units else None

    def _around_anchor(self, old: LoadedContainer, pool: Pool) -> LoadedContainer | None:
        assert old.anchor
        hold, fixed = container_hold(self.scenario, old.kind), fixed_units(old.contents)
        queue = sorted((unit for unit in pool if unit.destination == old.destination), key=self.rank)
        units, valuation = [*fixed, *shortlist(queue, pool, hold, 2, 30)], by_urgency if self.scarce else self._values
        filled = fill(hold, units, pool + Counter(fixed), valuation, self.compatibility, self.effort) if units else None
        # Boxes placed by hand may lean on each other in ways that the packer does not know.
        if not (filled and filled.contents) or any(
            container_faults(self.scenario, reloaded(old.anchor, filled, fresh_ids("#{}", ())))
        ):
            return None
        return LoadedContainer(old.kind, filled.contents, filled, anchor=old.anchor)

    def _turn(self, queue: list[Unit], pool: Pool) -> tuple:
        if not self.scarce:
            return self.rank(queue[0])
        pressing = sum(unit.cargo_mm3 * pool[unit] for unit in queue if unit.urgency == queue[0].urgency)
        return queue[0].urgency, -pressing * (self.rng.random() ** 4 if self.takes_turns_by_lot else 1)

    def _next_container(
        self, queue: list[Unit], pool: Pool, spare: dict[ContainerType, float]
    ) -> LoadedContainer | None:
        wanted = Counter({unit: pool[unit] for unit in queue})
        remaining, options = bulk_of(wanted), list[LoadedContainer]()
        for kind in self._kinds_to_try(queue[0], remaining, spare):
            if options and options[-1].contents == wanted and kind.cost >= options[-1].kind.cost:
                continue
            filled = self._fill(kind, queue, pool)
            if filled.contents:
                options.append(LoadedContainer(kind, filled.contents, filled))
                full = options[-1].bulk if filled.contents != wanted else max(options[-1].bulk, 0.7 * kind.volume_mm3)
                self._held[kind] = max(full, self._held.get(kind, 0.0))
        return min(options, key=lambda option: self._cost_to_finish(option, remaining, spare), default=None)

    def _kinds_to_try(self, first: Unit, remaining: float, spare: dict[ContainerType, float]) -> list[ContainerType]:
        kinds = [kind for kind, count in spare.items() if count > 0]
        favourite, self.first_kind = self.first_kind, None
        if favourite is None and all(kind in self._held for kind in kinds):
            economical = min(kinds, key=lambda kind: kind.cost / self._held[kind])
            favourite = economical if remaining > _LOADS_AHEAD * max(self._held.values()) else None
        return (
            [favourite] if favourite in kinds and container_hold(self.scenario, favourite).takes(first.item) else kinds
        )

    def _cost_to_finish(
        self, option: LoadedContainer, remaining: float, spare: dict[ContainerType, float]
    ) -> tuple[float, float]:
        offers = [Supply(kind.cost, spare[kind] - (kind is option.kind), (held,)) for kind, held in self._held.items()]
        offers.sort(key=lambda offer: offer.cost / offer.capacities[0])
        rest = remaining - option.bulk
        cost = option.kind.cost + (cheapest_cover([rest], offers) if rest > 1e-9 * remaining else 0.0)
        return cost, -option.bulk

    def _fill(self, kind: ContainerType, queue: list[Unit], pool: Pool) -> Filled:
        hold = container_hold(self.scenario, kind)
        if self.scarce:
            return fill(hold, shortlist(queue, pool, hold, 4, 200), pool, by_urgency, self.compatibility, self.effort)
        return fill(hold, shortlist(queue, pool, hold, 1.5, 30), pool, self._values, self.compatibility, self.effort)

    def _values(self, units: Sequence[Unit]) -> list[float]:
        holds = [container_hold(self.scenario, kind) for kind in available_containers(self.scenario)]
        places: dict[Consignment, int] = {}
        for unit in units:
            places.setdefault(unit.consignment, len(places))
        return [
            unit.bulk**self.size_power
            * (1 + self.head_start * (1 - places[unit.consignment] / len(places)))
            * (1 + self.noise * self.rng.uniform(-1, 1))
            * (1.0 if all(hold.takes(unit.item) for hold in holds) else _CHOOSY_BONUS)
            * (_SEGREGATED_BONUS if self.compatibility.is_segregated(unit) else 1.0)
            for unit in units
        ]
