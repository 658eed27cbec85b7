"""The load stage's search: a quick first draft, better pallets, then moves on all threads until the time is up."""

import math
import random
import threading
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import product

from engine.control import Aim, Cancelled, RunControl
from engine.load.bounds import lower_bounds
from engine.load.drafts import Appraiser, Draft, Front, Stowed, evenness, untidiness
from engine.load.moves import LEAST_WIDTH, Change, Mover, Workshop, scattered
from engine.load.stowing import spare_containers
from engine.load.units import Pool
from engine.model.plan import Container
from engine.model.scenario import ContainerType, Scenario
from engine.model.sharing import trades

_PALLET_TIME, _TIDYING_TIME = 0.35, 0.15  # as shares of the time that is left
_PALLET_PATIENCE, _TIDYING_PATIENCE = 40, 40  # failures in a row, for each consignment and each container
_MOST_TARGETS = 5


class Search:
    """`kept` are the containers of an earlier plan, which hold some of the pieces."""

    def __init__(
        self,
        scenario: Scenario,
        pieces: Pool,
        kept: list[Stowed],
        most_days: int | None,
        on_better: Callable[[Draft], None],
    ) -> None:
        self._scenario, self._kept, self._on_better = scenario, kept, on_better
        self._shop = Workshop(scenario, pieces)
        self._appraiser = Appraiser(scenario, self._shop.timetable)
        self._destinations = sorted({unit.destination for unit in pieces})
        # The search follows one front, while the other remembers the tidiest drafts of the same worth.
        self._working = Front(scenario.settings.container_weight, evenness, most_days)
        self._tidy = Front(scenario.settings.container_weight, untidiness, most_days)
        self._lock = threading.Lock()
        self._work_done = 0.0
        self._times = self._transport_times()
        pinned = [container for container in kept if container.pinned]
        self.bounds = lower_bounds(scenario, pieces, self._shop.timetable)
        free = lower_bounds(scenario, self._shop.unloaded(pinned), self._shop.timetable) if pinned else self.bounds
        self._least_cost = free.cost + sum(each.kind.cost for each in pinned)  # as long as the pins hold
        self._first: Draft | None = None

    def best(self) -> Draft:
        return self._tidy.best()

    def trade_offs(self) -> list[Draft]:
        return sorted(self._tidy.drafts, key=lambda draft: draft.days)

    def least_changed(self, draft: Draft) -> Draft:
        """With the earlier containers back wherever that loses nothing."""
        assert self._first
        for old, new in trades(
            self._first.containers, draft.containers, lambda each: (*each.pieces, *filter(None, [each.anchor]))
        ):
            containers = [*draft.without(new), *old]
            if (
                any(isinstance(container.origin, Container) for container in old)
                and sum((each.pieces for each in old), Counter[str]())
                == sum((each.pieces for each in new), Counter[str]())
                and min(spare_containers(self._scenario, containers).values()) >= 0
            ):
                restored = self._appraiser.draft(containers, draft.waiting)
                if (
                    restored.shortfall <= draft.shortfall
                    and restored.cost <= draft.cost
                    and restored.days <= draft.days
                ):
                    draft = restored
        return draft

    def is_proven(self) -> bool:
        best = self.best()
        return best.is_complete and best.cost <= self._least_cost and best.days <= self.bounds.days

    def run(self, control: RunControl) -> None:
        shop = self._shop
        self._first_draft(control, scarce=False)
        if self.best().waiting:
            with suppress(Cancelled):
                self._first_draft(control, scarce=True)
        self._first = self.best()
        if control.aim is Aim.MEND:
            return
        if not self.is_proven():
            self._rebuild_in_every_way(control)
        if shop.has_pallets:
            with control.limited(_PALLET_TIME * control.seconds_left) as part:
                shop.library.improve(part, 4 if self.is_proven() else _PALLET_PATIENCE)
            self._rebuild_in_every_way(control)
        may_tidy = shop.has_pallets or len({unit.consignment for unit in shop.pieces}) > len(self._destinations)
        with control.limited((1 - _TIDYING_TIME * may_tidy) * control.seconds_left) as part:
            part.map(lambda thread: self._improve(part, random.Random(f"{control.seed} {thread}")), range(part.threads))
        control.map(
            lambda thread: self._tidy_up(control, random.Random(f"{thread}, {control.seed}")), range(control.threads)
        )

    def _first_draft(self, control: RunControl, scarce: bool) -> None:
        stowed, waiting = self._shop.first_containers(self._kept, scarce, control)
        self._offer(self._appraiser.draft([*self._kept, *stowed], waiting))

    def _rebuild_in_every_way(self, control: RunControl) -> None:
        """Each destination afresh: for each limit on the transport time, with each kind of pallets."""

        def rebuild(days: float, names: set[str], design: ContainerType, fewest_pallets: bool) -> None:
            if not control.expired:
                draft = min(self._working.drafts, key=lambda draft: (max(0, draft.days - days), draft.cost))
                rng = random.Random(f"{control.seed} {days} {sorted(names)} {design.id}")
                self._apply(Mover(self._shop, draft, days, control, rng).rebuild(names, design, fewest_pallets))

        shop, singly = self._shop, [{name} for name in self._destinations]
        for days in self._targets():
            if math.isfinite(days) or (self.best().waiting and shop.has_pallets):
                rebuild(days, set(self._destinations), shop.designs[0], False)
            if shop.has_pallets or math.isfinite(days):
                tasks = product(shop.designs, (False, True) if shop.library.has_variants else (False,), singly)
                control.map(
                    lambda task: rebuild(*task), [(days, names, design, fewest) for design, fewest, names in tasks]
                )

    def _improve(self, control: RunControl, rng: random.Random) -> None:
        while not control.expired and not self.is_proven():
            if rng.random() < 0.1 and self._apply(self._tidier(control, rng).gather()):
                continue
            draft = self._working.best() if rng.random() < 0.7 else rng.choice(self._working.drafts)
            if all(container.pinned for container in draft.containers):
                return
            days = draft.days if draft.days and rng.random() < 0.8 else rng.choice(self._targets())
            # Dearer containers may pay for themselves on the railway.
            may_cost_more = (
                not draft.is_complete
                or self._scenario.settings.depart_by == "cost"
                or (draft.days > self.bounds.days and (draft.days > days or rng.random() < 0.2))
            )
            self._apply(Mover(self._shop, draft, days, control, rng, self._next_width(draft)).repack(may_cost_more))

    def _tidy_up(self, control: RunControl, rng: random.Random) -> None:
        """Gathers consignments and saves pallets while that succeeds, then gives the time left back to the search."""
        failures = 0
        while not control.expired and failures < _TIDYING_PATIENCE * len(self.best().containers):
            mover = self._tidier(control, rng)
            if scattered(mover.draft) and (
                not self._shop.library.has_variants or rng.random() > 1 / len(mover.draft.containers)
            ):
                change, effort = mover.gather(), 1
            elif self._shop.library.has_variants:
                change = mover.rebuild(
                    {rng.choice(self._destinations)}, rng.choice(self._shop.designs), fewest_pallets=True
                )
                effort = _TIDYING_PATIENCE // 8
            else:
                break
            failures = 0 if self._apply(change) else failures + effort
        self._improve(control, rng)

    def _tidier(self, control: RunControl, rng: random.Random) -> Mover:
        draft = self.best()
        return Mover(self._shop, draft, draft.days or math.inf, control, rng, 2 * LEAST_WIDTH)

    def _next_width(self, draft: Draft) -> int:
        """Each attempt costs a share of all the work so far: a large one where few different attempts exist."""
        attempts = 3 * len(draft.containers) ** 2 if draft.waiting else 40 * len(draft.containers)
        with self._lock:
            work = LEAST_WIDTH**2 + self._work_done / attempts
            self._work_done += min(work, 1e6)
        return round(math.sqrt(work))

    def _apply(self, change: Change | None) -> bool:
        """To each draft that still has what the change removes, as another thread may have been faster.

        Tells whether the best draft has gained.
        """
        if change is None:
            return False
        with self._lock:
            before = self.best()
            for draft in {id(draft): draft for draft in self._working.drafts + self._tidy.drafts}.values():
                staying = draft.without(change.removed)
                if len(staying) + len(change.removed) == len(draft.containers) and draft.waiting == change.was_waiting:
                    containers = [*staying, *change.added]
                    if all(spare >= 0 for spare in spare_containers(self._scenario, containers).values()):
                        self._offer(self._appraiser.draft(containers, change.waiting))
            return _worth(self.best()) != _worth(before)

    def _offer(self, draft: Draft) -> None:
        before = _worth(self.best()) if self._tidy.drafts else None
        self._working.offer(draft)
        self._tidy.offer(draft)
        if _worth(self.best()) != before:
            self._on_better(self.best())

    def _transport_times(self) -> list[int]:
        """All that a piece could have; none if all is there for every departure, since sharing then delays nothing."""
        first_day = min(
            (calls[0].day for calls in self._scenario.departures.values() if calls[0].day >= 0), default=math.inf
        )
        if all(unit.waiting_since <= first_day for unit in self._shop.pieces):
            return []
        return sorted(
            {int(days) for unit in self._shop.pieces for days in self._shop.timetable.rides(unit.lines)[:, 1]}
        )

    def _targets(self) -> list[float]:
        """Limits on the transport time worth trying: none, and some between the bound and the longest so far."""
        longest = max(draft.days for draft in self._working.drafts) or math.inf
        shorter = [days for days in self._times if self.bounds.days <= days < longest]
        return [math.inf, *shorter[:: math.ceil(len(shorter) / _MOST_TARGETS) or 1]]


def _worth(draft: Draft) -> tuple:
    return draft.shortfall, draft.cost, draft.days, untidiness(draft)
