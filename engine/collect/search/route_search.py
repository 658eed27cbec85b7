"""The route search: a quick first plan, then rounds of annealing on all threads, whose routes are recombined."""

import itertools
import math
import random
import threading
from collections import deque
from collections.abc import Callable, Sequence

import numpy as np

from engine.collect.kernels.records import HUB, NO_ROAD, Network
from engine.collect.loading.load_cache import Loads
from engine.collect.loading.supporting_stops import with_supporting_stops
from engine.collect.problem.network import Route
from engine.collect.search import by_volume
from engine.collect.search.annealer import ANY_FULLNESS, Annealer, Cooling
from engine.collect.search.set_partitioning import RoutePool
from engine.dispatch.kernels.records import DispatchTables
from engine.runtime.control import RunControl

# Temperatures, as shares of the cost of a typical leg.
_HOT = 1.0
_WARM = 0.7
_COLD = 0.03
_TYPICAL_NEIGHBOUR = 3  # a typical leg leads to a visit's third nearest neighbour
_SHORTEST_TYPICAL_LEG = 0.05  # as a share of the mean way from the hub, for shippers that are all in one spot

_ROUNDS = 8  # into which the time is divided
_LAST_ROUND_LENGTH = 1.5  # in rounds: a round takes all the time if no more than this is left
_MOST_FRUITLESS_ROUNDS = 12  # in a row; they end a small search before its time
_SLOW_GAIN = 0.015  # in a round; then the packer, more than the routes, is what holds the search back
# A thread's iterations in a round, unless its time ends first.
_LEAST_ITERATIONS = 5000
_ITERATIONS_A_PAIR = 150  # of visits

# As shares of the time.
_SUPPORTING_STOPS_TIME = 0.15  # of all that is left before the first plan
_ON_TRUST_TIME = 0.3  # of a thread's annealing, where loads must be proven afterwards
_HARD_PACKING_TIME = 0.15  # of a round
_RECOMBINING_TIME = 0.1  # of a round
_LONGEST_RECOMBINING_S = 0.4

# The shares of the safe fullness at which visits are put into routes, until all loads are proven. At 0 each goes alone.
_FULLNESS_STEPS = (1.0, 1.0, 0.95, 0.9, 0.8, 0.6, 0.0, 0.0)

# For routes that the packer nearly managed to load.
_NEAR_GAIN = 0.05  # of a typical leg's cost: a route that misses a gain by less is still worth packing
_MISS_SCALE = 0.01  # of the truck's volume: a miss larger by this is taken to be e times less likely to fit
_EFFORT_STEP = 8  # times the effort that has failed
_MOST_EFFORT = 4096

_COST_ROUNDING = 1e-9
_RELAXATION_ROUNDING = 1e-6


class RouteSearch:
    """Finds and keeps the best routes. With `scheduled`, they pay for each trip that dispatch cannot serve."""

    def __init__(
        self,
        net: Network,
        loads: Loads,
        dispatch: DispatchTables,
        scheduled: bool,
        on_better: Callable[[list[Route]], None],
    ) -> None:
        self._net = net
        self._loads = loads
        self._dispatch = dispatch
        self._scheduled = scheduled
        self._on_better = on_better
        self._visit_count = len(net.visits) - 1
        self._leg_cost = _typical_leg_cost(net)
        self._pool = RoutePool(net)
        self._pooled_count = 0  # of the proven routes

        self._lock = threading.Lock()  # for the three below
        self.best: list[Route] = []
        self._best_cost = math.inf
        self._scorer = self._new_annealer(random.Random(0))  # it never searches, and holds the best routes

    @property
    def is_complete(self) -> bool:
        """Whether the best routes make all the visits."""
        return sum(len(route.stops) for route in self.best) == self._visit_count

    def first_plan(self, start: Sequence[Route], control: RunControl) -> None:
        """Completes the routes of `start`, which are proven. It finishes even if the time is up."""
        rng = random.Random(control.seed)
        with control.limited(_SUPPORTING_STOPS_TIME * control.seconds_left) as part:
            start = with_supporting_stops(self._net, self._loads, start, rng, part)
        self._offer(start)
        if self._scheduled or not self.is_complete:
            self._offer(self._completed(self._new_annealer(rng), start, control, rng, must_finish=True))

    def improve(self, control: RunControl) -> None:
        """Searches in rounds, until the time is up or many rounds in a row have gained nothing."""
        round_s = control.seconds_left / _ROUNDS
        fruitless_rounds = 0
        for number in itertools.count():
            if control.expired or fruitless_rounds >= _MOST_FRUITLESS_ROUNDS:
                return
            rngs = _thread_rngs(control, number)
            if self._suits_pyvrp():
                control.map(lambda rng: by_volume.improve(self._net, self.best, rng, control, self._offer), rngs)
                return

            cost_before = self._best_cost
            is_last = control.seconds_left < _LAST_ROUND_LENGTH * round_s
            with control.limited(control.seconds_left if is_last else round_s) as part:
                self._run_round(part, rngs, is_first=number == 0)
            if self._best_cost > (1 - _SLOW_GAIN) * cost_before:
                self._loads.try_harder()
            has_gained = self._best_cost < cost_before - _COST_ROUNDING
            fruitless_rounds = 0 if has_gained else fruitless_rounds + 1

    def _suits_pyvrp(self) -> bool:
        """PyVRP knows neither places for pieces nor docks, and must start from routes that make all the visits."""
        if self._loads.in_3d or self._scheduled or self._scorer.absent_count:
            return False
        return by_volume.can_improve(self._net)

    def _run_round(self, control: RunControl, rngs: list[random.Random], is_first: bool) -> None:
        recombines = self._loads.in_3d and not self._scheduled
        annealing_time = 1 - (_HARD_PACKING_TIME + _RECOMBINING_TIME) if recombines else 1
        starts_hot = is_first or not self._loads.in_3d
        with control.limited(annealing_time * control.seconds_left) as part:
            part.map(lambda rng: self._anneal(part, rng, starts_hot), rngs)
        if recombines and not control.expired:
            self._recombine(control, rngs)

    def _anneal(self, control: RunControl, rng: random.Random, starts_hot: bool) -> None:
        """One thread's round. A hot start takes loads on trust, and so gets far from the best routes quickly."""
        loads = self._loads
        iterations = _LEAST_ITERATIONS + _ITERATIONS_A_PAIR * self._visit_count**2
        annealer = self._new_annealer(rng)
        annealer.start_from(self.best)
        if starts_hot:
            time_share = _ON_TRUST_TIME if loads.in_3d else 1
            with control.limited(time_share * control.seconds_left) as part:
                annealer.run_on_trust(iterations, self._cooling_from(_HOT), loads.safe, part)
            annealer.start_from(self._completed(annealer, annealer.best_routes(), control, rng, must_finish=False))
        if loads.in_3d:
            annealer.run_strictly(iterations, self._cooling_from(_WARM), control)
        self._offer(annealer.best_routes())

    def _completed(
        self, annealer: Annealer, routes: Sequence[Route], control: RunControl, rng: random.Random, must_finish: bool
    ) -> list[Route]:
        """Keeps the routes that can be loaded, and puts the other visits in ever emptier trucks, at last alone."""
        loads = self._loads
        for share in _FULLNESS_STEPS:
            routes = [route for route in routes if loads.fits(route, loads.effort, rng, control.halt)]
            annealer.start_from(routes)
            if not annealer.absent_count or (control.expired and not must_finish):
                break
            fullness = share * min(loads.safe, ANY_FULLNESS)
            annealer.run_on_trust(1, self._cooling_from(_COLD), fullness, control)  # one iteration inserts them all
            routes = annealer.best_routes()
        return [route for route in routes if loads.is_proven(route)]

    def _recombine(self, control: RunControl, rngs: list[random.Random]) -> None:
        """Offers the cheapest choice among all proven routes, after packing harder those that might improve it."""
        relaxed_cost = self._relaxed_cost()
        if self._loads.near_misses:
            queue = deque(self._promising_near_misses(relaxed_cost))
            seconds = control.seconds_left * _HARD_PACKING_TIME / (_HARD_PACKING_TIME + _RECOMBINING_TIME)
            with control.limited(seconds) as part:
                part.map(lambda rng: self._pack_harder(queue, rng, part), rngs)
            relaxed_cost = self._relaxed_cost()
        if self.best and relaxed_cost < self._best_cost - _RELAXATION_ROUNDING and not control.cancelled:
            gap = self._best_cost - relaxed_cost
            seconds = min(control.seconds_left, _LONGEST_RECOMBINING_S)
            self._offer(self._pool.cheapest(self.best, gap, seconds, control))

    def _relaxed_cost(self) -> float:
        """Adds the newly proven routes to the pool, and solves its linear relaxation."""
        fresh = self._loads.proven[self._pooled_count :]
        self._pooled_count += len(fresh)
        self._pool.add(fresh)
        return self._pool.solve_relaxation(self.best) if self.best else 0.0

    def _promising_near_misses(self, relaxed_cost: float) -> list[Route]:
        """Those that could be in a better plan, by what they would gain, how near they were and how cheap a try is."""
        routes = list(self._loads.near_misses)
        efforts, misses = np.array([self._loads.near_misses[route] for route in routes]).T
        gap = self._best_cost - relaxed_cost
        gains = gap + _NEAR_GAIN * self._leg_cost - self._pool.reduced_costs(routes)
        promise = np.where(gains > 0, gains * np.exp(-misses / _MISS_SCALE) / efforts, 0)
        return [routes[number] for number in np.argsort(-promise).tolist() if promise[number] > 0]

    def _pack_harder(self, queue: deque[Route], rng: random.Random, control: RunControl) -> None:
        """Takes routes from the queue, which all threads share. They take turns at plain code."""
        while not control.expired and queue:
            route = queue.popleft()
            near_miss = self._loads.near_misses.get(route)
            if near_miss is None:  # it has been proven meanwhile
                continue
            failed_effort = near_miss.effort
            effort = _EFFORT_STEP * failed_effort
            if effort <= _MOST_EFFORT:
                self._loads.fits(route, effort, rng, control.halt)

    def _offer(self, routes: Sequence[Route]) -> None:
        """Keeps these routes if they are the best so far. Any thread may call it."""
        with self._lock:
            self._scorer.start_from(routes)
            if self._scorer.best_cost < self._best_cost - _COST_ROUNDING:
                self.best = list(routes)
                self._best_cost = self._scorer.best_cost
                self._on_better(self.best)
            else:
                self._scorer.start_from(self.best)

    def _new_annealer(self, rng: random.Random) -> Annealer:
        return Annealer(self._net, self._loads, self._dispatch, self._scheduled, rng)

    def _cooling_from(self, temperature: float) -> Cooling:
        return Cooling(temperature * self._leg_cost, _COLD * self._leg_cost)


def _thread_rngs(control: RunControl, round_number: int) -> list[random.Random]:
    """After the first round they depend on the time left too, so that a search that is taken up again goes new ways."""
    seconds_left = control.seconds_left if round_number else 0
    salt = f"{control.seed} {seconds_left} {round_number}"
    return [random.Random(f"{salt} {thread}") for thread in range(control.threads)]


def _typical_leg_cost(net: Network) -> float:
    """The cost of driving between two visits that lie near each other. It is the scale for temperatures."""
    visits = np.arange(1, len(net.visits))
    neighbours = net.neighbours[visits, min(_TYPICAL_NEIGHBOUR, len(visits) - 1)]
    legs_m = net.distances[visits, neighbours]
    legs_m = np.where(legs_m < NO_ROAD, legs_m, net.distances[visits, HUB])
    typical_m = max(np.median(legs_m), _SHORTEST_TYPICAL_LEG * net.distances[HUB].mean(), 1)
    return float(net.trucks["cost_per_m"].mean() * typical_m)
