"""The load stage's search: a quick first draft, better pallets, then moves on all threads until the time is up."""

import math
import random
import threading
from contextlib import suppress
from itertools import product

from engine.load.containers.container_selection import ContainerLoader
from engine.load.containers.loaded_container import are_available, spare_containers
from engine.load.pallets.building import PalletSpec
from engine.load.pallets.pallet_cache import PalletVariant
from engine.load.search.best_drafts import BestDrafts
from engine.load.search.context import LoadContext
from engine.load.search.drafts import Draft, evenness, score
from engine.load.search.moves import QUICK_WIDTH, Change, Neighbourhood
from engine.load.search.pallet_choices import PalletChoice
from engine.load.search.pareto_front import ParetoFront
from engine.load.search.regrouping import split_consignments
from engine.packing import BestLoad
from engine.packing.styles import FROM_THE_FRONT
from engine.runtime.control import Aim, Cancelled, RunControl

# Shares of the time that is left.
_PALLET_TIME = 0.25
_TIDYING_TIME = 0.15

# A phase ends after so many failures in a row.
_PALLET_PATIENCE = 40  # for each consignment
_PALLET_PATIENCE_IF_PROVEN = 4  # better pallets can then save no container
_TIDYING_PATIENCE = 40  # for each container
_FAILURES_PER_REBUILD = 5  # a failed rebuild counts as several, since it takes much longer than gathering

# How the next move is drawn.
_GATHER_CHANCE = 0.1
_BEST_DRAFT_CHANCE = 0.7  # otherwise any draft of the front is moved from
_SAME_DAYS_CHANCE = 0.8  # otherwise another limit on the transport time is tried
_DEARER_CHANCE = 0.2  # to allow dearer containers to a draft that might be faster, under its own limit
_MOST_DAY_LIMITS = 5  # each costs a rebuild of every destination

# Widths of the packer's beam. The work of one packing grows with the square of the width.
_FIRST_DRAFT_WIDTH = 1
_LEAST_TIDYING_WIDTH = 6
_LEAST_WIDTH_FOR_PALLETS = 10  # a container holds few, and a narrower search takes less time than its preparation
_MOST_WORK_COUNTED = 1e6  # for one move, so that the width does not grow ever faster
# About how many different moves are worth trying, before the beam should widen.
_MOVES_PER_CONTAINER = 40
_MOVES_PER_PAIR_IF_CARGO_WAITS = 3


def search(best_drafts: BestDrafts, control: RunControl) -> None:
    """Offers drafts to `best_drafts` until the time is up, or the best is proven and tidy."""
    _LocalSearch(best_drafts).run(control)


def quick_search(best_drafts: BestDrafts, control: RunControl) -> None:
    """Offers a first draft, and one for each way of building pallets."""
    _LocalSearch(best_drafts).run(control, is_quick=True)


class _LocalSearch:
    """One run of the search, which all its threads share."""

    def __init__(self, best_drafts: BestDrafts) -> None:
        self._best_drafts = best_drafts
        self._scenario = best_drafts.scenario
        self._context = best_drafts.context
        self._destinations = sorted({piece.destination for piece in self._context.pieces})
        self._transport_times = _possible_transport_times(self._context)
        self._least_width = _LEAST_WIDTH_FOR_PALLETS if self._context.has_pallets else QUICK_WIDTH
        # The search follows a front of its own, while `best_drafts` keeps the tidiest drafts that are as good.
        self._working = ParetoFront(self._scenario.settings.container_weight, evenness, best_drafts.most_days)
        self._work_done = 0.0
        self._lock = threading.Lock()

    def run(self, control: RunControl, is_quick: bool = False) -> None:
        best_drafts = self._best_drafts
        self._offer_first_draft(control, scarce=False)
        if best_drafts.best().waiting:
            with suppress(Cancelled):
                self._offer_first_draft(control, scarce=True)
        best_drafts.baseline = list(best_drafts.best().containers)
        if control.aim is Aim.MEND:
            return

        if not best_drafts.is_proven():
            self._rebuild_in_every_way(control)
        if is_quick:
            return
        if self._context.has_pallets:
            with control.limited(_PALLET_TIME * control.seconds_left) as part:
                self._improve_pallets(part)
            self._rebuild_in_every_way(control)

        improving_time = 1 - _TIDYING_TIME if self._has_anything_to_tidy() else 1
        seed = control.seed
        threads = range(control.threads)
        with control.limited(improving_time * control.seconds_left) as part:
            part.map(lambda thread: self._improve(part, random.Random(f"{seed} {thread}")), threads)
        control.map(lambda thread: self._tidy_up(control, random.Random(f"{thread}, {seed}")), threads)

    def _has_anything_to_tidy(self) -> bool:
        """Tells whether there are pallets to save, or consignments that share a destination."""
        consignments = {piece.consignment for piece in self._context.pieces}
        return self._context.has_pallets or len(consignments) > len(self._destinations)

    def _offer_first_draft(self, control: RunControl, scarce: bool) -> None:
        """Stows what the kept containers do not hold. It finishes even if the time is up."""
        context = self._context
        kept = self._best_drafts.kept
        spec = PalletSpec(context.types_to_build_for[0], context.compatibility(), urgent_first=scarce)
        units = context.pallet_cache.units(context.pieces_outside(kept), spec, control)
        effort = BestLoad(FROM_THE_FRONT, _FIRST_DRAFT_WIDTH, control.halt)
        loader = ContainerLoader(
            self._scenario, spec.compatibility, effort, control, context.rank(scarce), scarce, must_finish=True
        )
        stowage = loader.stow(units, spare_containers(self._scenario, kept))
        assert stowage is not None  # it has no budget, and ignores the time
        self._offer(self._best_drafts.evaluator.draft(kept + stowage.containers, stowage.waiting))

    def _rebuild_in_every_way(self, control: RunControl) -> None:
        """Loads each destination afresh: under each limit on the transport time, with each choice of pallets."""
        context = self._context
        variants = list(reversed(PalletVariant)) if context.has_pallets else [PalletVariant.SMALLEST]
        choices = [PalletChoice(*pair) for pair in product(context.types_to_build_for, variants)]
        usual_choice = PalletChoice(context.types_to_build_for[0], PalletVariant.SMALLEST)

        for days in self._day_limits():
            is_limited = math.isfinite(days)
            if is_limited or (context.has_pallets and self._best_drafts.best().waiting):
                # All destinations at once, as they compete for slots or for containers.
                self._rebuild(control, days, set(self._destinations), usual_choice)
            if is_limited or context.has_pallets:
                tasks = [(days, {name}, choice) for choice, name in product(choices, self._destinations)]
                control.map(lambda task: self._rebuild(control, *task), tasks)

    def _rebuild(self, control: RunControl, days: float, destinations: set[str], choice: PalletChoice) -> None:
        if control.expired:
            return
        draft = self._working.cheapest_within(days)
        rng = random.Random(f"{control.seed} {days} {sorted(destinations)} {choice.built_for.id}")
        self._apply(Neighbourhood(self._context, draft, days, control, rng).rebuild(destinations, choice))

    def _improve_pallets(self, control: RunControl) -> None:
        """Builds pallets again and again.

        That is mostly plain code, which runs on one thread at a time. So every other thread packs containers.
        """
        patience = _PALLET_PATIENCE_IF_PROVEN if self._best_drafts.is_proven() else _PALLET_PATIENCE
        attempts = self._context.pallet_cache.attempts(control, patience)

        def work(thread: int) -> None:
            if thread % 2:
                self._improve(control, random.Random(f"{thread} beside {control.seed}"))
                return
            for attempt in attempts:
                attempt()
            control.expire()

        control.map(work, range(control.threads))

    def _improve(self, control: RunControl, rng: random.Random) -> None:
        """Makes one move after another, until the time is up or the best draft is proven."""
        while not control.expired and not self._best_drafts.is_proven():
            if rng.random() < _GATHER_CHANCE and self._apply(self._tidying_moves(control, rng).gather()):
                continue
            draft = self._working.best() if rng.random() < _BEST_DRAFT_CHANCE else rng.choice(self._working.drafts)
            if all(container.pinned for container in draft.containers):
                return
            keeps_its_days = draft.days != 0 and rng.random() < _SAME_DAYS_CHANCE
            days = draft.days if keeps_its_days else rng.choice(self._day_limits())
            may_cost_more = self._may_cost_more(draft, days, rng)
            moves = Neighbourhood(self._context, draft, days, control, rng, self._next_width(draft))
            self._apply(moves.repack(may_cost_more))

    def _may_cost_more(self, draft: Draft, days: float, rng: random.Random) -> bool:
        """Dearer containers may be worth it: by leaving less behind, or by a cheaper or faster ride."""
        if not draft.is_complete or self._scenario.settings.depart_by == "cost":
            return True
        if draft.days <= self._best_drafts.bounds.days:
            return False
        return draft.days > days or rng.random() < _DEARER_CHANCE

    def _next_width(self, draft: Draft) -> int:
        """Gives a move a share of all the work so far. The share is large where few different moves exist."""
        containers = len(draft.containers)
        moves = _MOVES_PER_PAIR_IF_CARGO_WAITS * containers**2 if draft.waiting else _MOVES_PER_CONTAINER * containers
        with self._lock:
            work = self._least_width**2 + self._work_done / moves
            self._work_done += min(work, _MOST_WORK_COUNTED)
        return round(math.sqrt(work))

    def _tidy_up(self, control: RunControl, rng: random.Random) -> None:
        """Gathers consignments and saves pallets while that succeeds, then gives the time left back to the search."""
        context = self._context
        failures = 0
        while not control.expired and failures < _TIDYING_PATIENCE * len(self._best_drafts.best().containers):
            moves = self._tidying_moves(control, rng)
            containers = moves.draft.containers
            may_gather = bool(split_consignments(containers))
            may_save_pallets = context.pallet_cache.may_save_pallets
            # Where both may gain, there is about one rebuild to as many gatherings as there are containers.
            if may_gather and (not may_save_pallets or rng.random() > 1 / len(containers)):
                change = moves.gather()
                failures += 1
            elif may_save_pallets:
                destination = rng.choice(self._destinations)
                choice = PalletChoice(rng.choice(context.types_to_build_for), PalletVariant.FEWEST)
                change = moves.rebuild({destination}, choice)
                failures += _FAILURES_PER_REBUILD
            else:
                break
            if self._apply(change):
                failures = 0
        self._improve(control, rng)

    def _tidying_moves(self, control: RunControl, rng: random.Random) -> Neighbourhood:
        """Returns the moves from the best draft that take no longer than it does."""
        draft = self._best_drafts.best()
        days = draft.days if draft.days else math.inf
        width = max(self._least_width, _LEAST_TIDYING_WIDTH)
        return Neighbourhood(self._context, draft, days, control, rng, width)

    def _apply(self, change: Change | None) -> bool:
        """Applies a change to each draft of both fronts that it fits. Tells whether the best draft has gained."""
        if change is None:
            return False
        with self._lock:
            before = self._best_drafts.best()
            in_either_front = {id(draft): draft for draft in self._working.drafts + self._best_drafts.front.drafts}
            for draft in in_either_front.values():
                self._apply_to(draft, change)
            return score(self._best_drafts.best()) != score(before)

    def _apply_to(self, draft: Draft, change: Change) -> None:
        """Offers the changed draft, unless it lacks what the change removes. Another thread may have been faster."""
        staying = draft.without(change.removed)
        has_all_removed = len(staying) + len(change.removed) == len(draft.containers)
        if not has_all_removed or draft.waiting != change.was_waiting:
            return
        containers = [*staying, *change.added]
        if are_available(self._scenario, containers):
            self._offer(self._best_drafts.evaluator.draft(containers, change.waiting))

    def _offer(self, draft: Draft) -> None:
        self._working.offer(draft)
        self._best_drafts.offer(draft)

    def _day_limits(self) -> list[float]:
        """Returns limits on the transport time worth trying: none, and some from the bound to the longest so far."""
        longest = max(draft.days for draft in self._working.drafts) or math.inf
        shorter = [days for days in self._transport_times if self._best_drafts.bounds.days <= days < longest]
        step = max(1, math.ceil(len(shorter) / _MOST_DAY_LIMITS))
        return [math.inf, *shorter[::step]]


def _possible_transport_times(context: LoadContext) -> list[int]:
    """Returns every transport time that a piece could have.

    If all cargo is there for every departure, it returns none: sharing a container then delays nothing.
    """
    departure_days = [services[0].day for services in context.scenario.departures.values()]
    first_day = min((day for day in departure_days if day >= 0), default=math.inf)
    if all(piece.waiting_since <= first_day for piece in context.pieces):
        return []
    times = set[int]()
    for piece in context.pieces:
        times.update(context.timetable.rides(piece.lines).days.tolist())
    return sorted(times)
