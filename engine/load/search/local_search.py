"""The load stage's search: a quick first draft, better pallets, then moves on all threads until the time is up."""

import math
import random
import threading
from contextlib import suppress
from itertools import product

from engine.load.containers.container_selection import spare_containers
from engine.load.pallets.pallet_cache import PalletVariant
from engine.load.search.best_drafts import BestDrafts, worth
from engine.load.search.drafts import Draft, ParetoFront, evenness
from engine.load.search.moves import QUICK_WIDTH, Change, Neighbourhood, scattered
from engine.model.scenario import ContainerType
from engine.runtime.control import Aim, Cancelled, RunControl

_PALLET_TIME, _TIDYING_TIME = 0.25, 0.15  # as shares of the time that is left
_PALLET_PATIENCE, _TIDYING_PATIENCE = 40, 40  # failures in a row, for each consignment and each container
_MOST_TARGETS = 5


def search(best_drafts: BestDrafts, control: RunControl) -> None:
    _Search(best_drafts).run(control)


class _Search:
    def __init__(self, best_drafts: BestDrafts) -> None:
        self._best_drafts, self._scenario, self._kept = best_drafts, best_drafts.scenario, best_drafts.kept
        self._context, self._evaluator, self.bounds = best_drafts.context, best_drafts.evaluator, best_drafts.bounds
        self.best, self.is_proven = best_drafts.best, best_drafts.is_proven
        self._destinations = sorted({unit.destination for unit in self._context.pieces})
        # The search follows a front of its own, while the contest's remembers the tidiest drafts of the same worth.
        self._working = ParetoFront(self._scenario.settings.container_weight, evenness, best_drafts.most_days)
        self._lock = threading.Lock()
        self._work_done = 0.0
        self._times = self._transport_times()

    def run(self, control: RunControl) -> None:
        context = self._context
        self._first_draft(control, scarce=False)
        if self.best().waiting:
            with suppress(Cancelled):
                self._first_draft(control, scarce=True)
        self._best_drafts.earlier = list(self.best().containers)
        if control.aim is Aim.MEND:
            return
        if not self.is_proven():
            self._rebuild_in_every_way(control)
        if context.has_pallets:
            with control.limited(_PALLET_TIME * control.seconds_left) as part:
                self._improve_pallets(part)
            self._rebuild_in_every_way(control)
        may_tidy = context.has_pallets or len({unit.consignment for unit in context.pieces}) > len(self._destinations)
        with control.limited((1 - _TIDYING_TIME * may_tidy) * control.seconds_left) as part:
            part.map(lambda thread: self._improve(part, random.Random(f"{control.seed} {thread}")), range(part.threads))
        control.map(
            lambda thread: self._tidy_up(control, random.Random(f"{thread}, {control.seed}")), range(control.threads)
        )

    def _first_draft(self, control: RunControl, scarce: bool) -> None:
        stowed, waiting = self._context.first_containers(self._kept, scarce, control)
        self._offer(self._evaluator.draft([*self._kept, *stowed], waiting))

    def _rebuild_in_every_way(self, control: RunControl) -> None:
        """Each destination afresh: for each limit on the transport time, with each kind of pallets."""

        def rebuild(days: float, names: set[str], design: ContainerType, build: PalletVariant) -> None:
            if not control.expired:
                draft = min(self._working.drafts, key=lambda draft: (max(0, draft.days - days), draft.cost))
                rng = random.Random(f"{control.seed} {days} {sorted(names)} {design.id}")
                self._apply(Neighbourhood(context, draft, days, control, rng).rebuild(names, design, build))

        context, singly = self._context, [{name} for name in self._destinations]
        for days in self._targets():
            if math.isfinite(days) or (self.best().waiting and context.has_pallets):
                rebuild(days, set(self._destinations), context.designs[0], PalletVariant.SMALLEST)
            if context.has_pallets or math.isfinite(days):
                builds = list(PalletVariant)[::-1] if context.has_pallets else [PalletVariant.SMALLEST]
                control.map(
                    lambda task: rebuild(*task),
                    [(days, names, design, build) for design, build, names in product(context.designs, builds, singly)],
                )

    def _improve_pallets(self, control: RunControl) -> None:
        """That is mostly plain code, which runs on one thread at a time; so every other thread packs containers."""
        attempts = self._context.pallet_cache.attempts(control, 4 if self.is_proven() else _PALLET_PATIENCE)

        def work(thread: int) -> None:
            if thread % 2:
                self._improve(control, random.Random(f"{thread} beside {control.seed}"))
                return
            for attempt in attempts:
                attempt()
            control.expire()

        control.map(work, range(control.threads))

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
            self._apply(
                Neighbourhood(self._context, draft, days, control, rng, self._next_width(draft)).repack(may_cost_more)
            )

    def _tidy_up(self, control: RunControl, rng: random.Random) -> None:
        """Gathers consignments and saves pallets while that succeeds, then gives the time left back to the search."""
        failures = 0
        while not control.expired and failures < _TIDYING_PATIENCE * len(self.best().containers):
            mover = self._tidier(control, rng)
            if scattered(mover.draft) and (
                not self._context.pallet_cache.has_variants or rng.random() > 1 / len(mover.draft.containers)
            ):
                change, effort = mover.gather(), 1
            elif self._context.pallet_cache.has_variants:
                change = mover.rebuild(
                    {rng.choice(self._destinations)}, rng.choice(self._context.designs), PalletVariant.FEWEST
                )
                effort = _TIDYING_PATIENCE // 8
            else:
                break
            failures = 0 if self._apply(change) else failures + effort
        self._improve(control, rng)

    def _tidier(self, control: RunControl, rng: random.Random) -> Neighbourhood:
        draft, width = self.best(), max(self._context.least_width, 2 * QUICK_WIDTH)
        return Neighbourhood(self._context, draft, draft.days or math.inf, control, rng, width)

    def _next_width(self, draft: Draft) -> int:
        """Each attempt costs a share of all the work so far: a large one where few different attempts exist."""
        attempts = 3 * len(draft.containers) ** 2 if draft.waiting else 40 * len(draft.containers)
        with self._lock:
            work = self._context.least_width**2 + self._work_done / attempts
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
            for draft in {id(draft): draft for draft in self._working.drafts + self._best_drafts.front.drafts}.values():
                staying = draft.without(change.removed)
                if len(staying) + len(change.removed) == len(draft.containers) and draft.waiting == change.was_waiting:
                    containers = [*staying, *change.added]
                    if all(spare >= 0 for spare in spare_containers(self._scenario, containers).values()):
                        self._offer(self._evaluator.draft(containers, change.waiting))
            return worth(self.best()) != worth(before)

    def _offer(self, draft: Draft) -> None:
        self._working.offer(draft)
        self._best_drafts.offer(draft)

    def _transport_times(self) -> list[int]:
        """All that a piece could have; none if all is there for every departure, since sharing then delays nothing."""
        first_day = min(
            (calls[0].day for calls in self._scenario.departures.values() if calls[0].day >= 0), default=math.inf
        )
        if all(unit.waiting_since <= first_day for unit in self._context.pieces):
            return []
        return sorted(
            {int(days) for unit in self._context.pieces for days in self._context.timetable.rides(unit.lines)[:, 1]}
        )

    def _targets(self) -> list[float]:
        """Limits on the transport time worth trying: none, and some between the bound and the longest so far."""
        longest = max(draft.days for draft in self._working.drafts) or math.inf
        shorter = [days for days in self._times if self.bounds.days <= days < longest]
        return [math.inf, *shorter[:: math.ceil(len(shorter) / _MOST_TARGETS) or 1]]
