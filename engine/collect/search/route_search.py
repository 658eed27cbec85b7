"""The route search: a quick first plan, then rounds of annealing on all threads, whose routes are recombined."""

import math
import random
import threading
from collections.abc import Callable, Sequence

import numpy as np

from engine.collect.kernels.records import NO_ROAD, Network
from engine.collect.loading.load_cache import Loads
from engine.collect.loading.supporting_stops import with_company
from engine.collect.problem.network import Route
from engine.collect.search import by_volume
from engine.collect.search.annealer import Annealer
from engine.collect.search.set_partitioning import RoutePool
from engine.dispatch.kernels.list_scheduling import Yard
from engine.runtime.control import RunControl

# Temperatures, as shares of the cost of a typical leg between neighbours.
_HOT, _WARM, _COLD = 1.0, 0.7, 0.03
_ROUNDS = 8
_COMPANY_TIME = 0.15
_SLOW_GAIN = 0.015  # in a round; then the packer, more than the routes, is what holds the search back
_FRUITLESS_ROUNDS = 12  # that end a small search before its time
_HARD_PACKING_TIME, _RECOMBINING_TIME = 0.15, 0.1  # as shares of a round


class RouteSearch:
    """With `scheduled`, plans pay for each trip that the yard's vehicles and docks cannot serve."""

    def __init__(
        self, net: Network, loads: Loads, yard: Yard, scheduled: bool, on_better: Callable[[list[Route]], None]
    ) -> None:
        self._net, self._loads, self._yard, self._scheduled, self._on_better = net, loads, yard, scheduled, on_better
        self._visits = len(net.visits) - 1
        self._scorer = self._annealer(random.Random(0))
        self._pool, self._pooled = RoutePool(net), 0
        self._lock = threading.Lock()
        self.best: list[Route] = []
        self._cost = math.inf
        nearby = net.distances[np.arange(1, len(net.visits)), net.neighbours[1:, min(3, self._visits - 1)]]
        nearby = np.where(nearby < NO_ROAD, nearby, net.distances[1:, 0])
        self._leg = float(net.trucks["rate"].mean() * max(np.median(nearby), 0.05 * net.distances[0].mean(), 1))

    def first_plan(self, start: Sequence[Route], control: RunControl) -> None:
        """Around the routes of `start`, which are proven. It is finished even if the time is up."""
        rng = random.Random(control.seed)
        with control.limited(_COMPANY_TIME * control.seconds_left) as part:
            start = with_company(self._net, self._loads, start, rng, part)
        self._offer(start)
        if self._scheduled or not self.is_complete:
            self._offer(self._completed(self._annealer(rng), start, control, rng, keep_trying=True))

    @property
    def is_complete(self) -> bool:
        return sum(len(route.stops) for route in self.best) == self._visits

    def improve(self, control: RunControl) -> None:
        fruitless, seconds = 0, control.seconds_left / _ROUNDS
        for number in range(10**9):
            if control.expired or fruitless >= _FRUITLESS_ROUNDS:
                return
            before, salt = self._cost, f"{control.seed} {control.seconds_left if number else 0} {number}"
            if not (self._loads.in_3d or self._scheduled or self._scorer.absent) and by_volume.can_improve(self._net):
                seeds = [random.Random(f"{salt} {thread}").getrandbits(32) for thread in range(control.threads)]
                control.map(lambda seed: by_volume.improve(self._net, self.best, seed, control, self._offer), seeds)
                return
            last = control.seconds_left < 1.5 * seconds
            with control.limited(control.seconds_left if last else seconds) as part:
                self._round(part, number, [random.Random(f"{salt} {thread}") for thread in range(control.threads)])
            if self._cost > (1 - _SLOW_GAIN) * before:
                self._loads.try_harder()
            fruitless = 0 if self._cost < before - 1e-9 else fruitless + 1

    def _round(self, control: RunControl, number: int, rngs: list[random.Random]) -> None:
        recombines = self._loads.in_3d and not self._scheduled
        with control.limited(
            (1 - recombines * (_HARD_PACKING_TIME + _RECOMBINING_TIME)) * control.seconds_left
        ) as part:
            part.map(lambda rng: self._anneal(part, rng, afresh=number == 0 or not self._loads.in_3d), rngs)
        if recombines and not control.expired:
            self._recombine(control, rngs)

    def _anneal(self, control: RunControl, rng: random.Random, afresh: bool) -> None:
        annealer, iterations = self._annealer(rng), 5000 + 150 * self._visits**2
        annealer.start_from(self.best)
        if afresh:
            with control.limited((0.3 if self._loads.in_3d else 1) * control.seconds_left) as part:
                annealer.run_on_trust(iterations, self._heat(_HOT), self._loads.safe, part)
            routes = self._completed(annealer, annealer.best_routes(), control, rng, keep_trying=False)
            annealer.start_from(routes)
        if self._loads.in_3d:
            annealer.run_strictly(iterations, self._heat(_WARM), control)
        self._offer(annealer.best_routes())

    def _completed(
        self, annealer: Annealer, routes: Sequence[Route], control: RunControl, rng: random.Random, keep_trying: bool
    ) -> list[Route]:
        """Keeps the routes that can be loaded, and puts the other visits in ever emptier trucks, at last alone."""
        for caution in (1.0, 1.0, 0.95, 0.9, 0.8, 0.6, 0.0, 0.0):
            routes = [route for route in routes if self._loads.fits(route, self._loads.effort, rng, control.halt)]
            annealer.start_from(routes)
            if not annealer.absent or (control.expired and not keep_trying):
                break
            annealer.run_on_trust(1, self._heat(_COLD), caution * min(self._loads.safe, 1e9), control)
            routes = annealer.best_routes()
        return [route for route in routes if self._loads.is_proven(route)]

    def _recombine(self, control: RunControl, rngs: list[random.Random]) -> None:
        """Hard packing is spent only on the near misses that the relaxation says would improve the plan."""
        loads, pool = self._loads, self._pool
        relaxed = self._priced()
        if doubtful := list(loads.near_misses):
            efforts, misses = np.array([loads.near_misses[route] for route in doubtful]).T
            gain = self._cost - relaxed + 0.05 * self._leg - pool.surcharges(doubtful)
            promise = np.where(gain > 0, gain * np.exp(-misses / 0.01) / efforts, 0)
            queue = iter([doubtful[n] for n in np.argsort(-promise).tolist() if promise[n] > 0])

            def pack_harder(rng: random.Random) -> None:
                while not part.expired and (route := next(queue, None)):
                    if (effort := 8 * loads.near_misses.get(route, (math.inf,))[0]) <= 4096:
                        loads.fits(route, effort, rng, part.halt)

            with control.limited(
                control.seconds_left * _HARD_PACKING_TIME / (_HARD_PACKING_TIME + _RECOMBINING_TIME)
            ) as part:
                part.map(pack_harder, rngs)
            relaxed = self._priced()
        if self.best and relaxed < self._cost - 1e-6 and not control.cancelled:
            self._offer(pool.cheapest(self.best, self._cost - relaxed, min(control.seconds_left, 0.4), control))

    def _priced(self) -> float:
        fresh = self._loads.proven[self._pooled :]
        self._pooled += len(fresh)
        self._pool.add(fresh)
        return self._pool.price(self.best) if self.best else 0.0

    def _offer(self, routes: Sequence[Route]) -> None:
        with self._lock:
            self._scorer.start_from(routes)
            if self._scorer.best_cost < self._cost - 1e-9:
                self.best, self._cost = list(routes), self._scorer.best_cost
                self._on_better(self.best)
            else:
                self._scorer.start_from(self.best)

    def _annealer(self, rng: random.Random) -> Annealer:
        return Annealer(self._net, self._loads, self._yard, self._scheduled, rng)

    def _heat(self, first: float) -> tuple[float, float]:
        return first * self._leg, _COLD * self._leg
