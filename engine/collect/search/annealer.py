"""One thread's route search."""

import random
from collections.abc import Sequence

import numpy as np

from engine.collect.kernels import records
from engine.collect.kernels.annealing import DONE, anneal, restart
from engine.collect.kernels.records import Network, Scratch, Solution
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route
from engine.dispatch.kernels.list_scheduling import JOB, Yard
from engine.runtime.control import RunControl
from engine.runtime.jit import as_record
from engine.runtime.threads import TurnReleased

_CALL_S, _ITERATION_S = 1e-4, 1e-7  # as counted work; the second for each visit
_MOST_STOPS = 250
_BATCH = 300  # iterations between looks at the clock


class Annealer:
    def __init__(self, net: Network, loads: Loads, yard: Yard, scheduled: bool, rng: random.Random) -> None:
        """The yard's jobs are the trips that are fixed already."""
        self._net, self._loads, self._rng = net, loads, rng
        visits = len(net.visits) - 1
        self._current, self._trial, self._best = (_empty_solution(visits, len(net.trucks)) for _ in range(3))
        self._scratch = Scratch(np.zeros(visits, np.int32), np.zeros(visits), np.zeros(visits + 1, np.int32))
        jobs = np.zeros(len(yard.jobs) + visits, JOB)
        jobs[: len(yard.jobs)] = yard.jobs
        self._yard = Yard(jobs, yard.vehicles.copy(), yard.docks.copy(), yard.soonest.copy())
        self._search = as_record(
            records.SEARCH,
            seed=rng.getrandbits(60),
            fixed_jobs=len(yard.jobs),
            scheduled=scheduled,
            in_sequence=loads.in_sequence,
            has_conflicts=net.conflicts.any(),
        )

    @property
    def best_cost(self) -> float:
        """With the penalties for what is left."""
        return float(self._best.totals["cost"])

    @property
    def absent(self) -> int:
        return int(self._best.totals["absent"])

    def best_routes(self) -> list[Route]:
        return [_route(self._best, number) for number in np.flatnonzero(self._best.routes["count"]).tolist()]

    def start_from(self, routes: Sequence[Route]) -> None:
        current = self._current
        current.routes["count"], current.totals["routes"] = 0, len(routes)
        for number, route in enumerate(routes):
            current.stops[number, : len(route.stops)] = route.stops
            current.routes["count"][number], current.routes["truck"][number] = len(route.stops), route.truck
        restart(self._net, self._search, current, self._trial, self._best, self._yard)

    def run_on_trust(self, iterations: int, heat: tuple[float, float], fullness: float, control: RunControl) -> None:
        """Quickly, taking any load up to this fullness to fit. One batch is done even if the time is up."""
        search = self._search
        search["strict"], search["safe"], search["hopeful"] = False, min(fullness, 1e9), min(fullness, 1e9)
        started, seconds = control.now(), max(control.seconds_left, 1e-9)
        for done in range(0, iterations, _BATCH):
            progress = max(done / iterations, min(1.0, (control.now() - started) / seconds))
            search["temperature"] = heat[0] * (heat[1] / heat[0]) ** progress
            self._step(min(_BATCH, iterations), control)
            if control.expired:
                break

    def run_strictly(self, iterations: float, heat: tuple[float, float], control: RunControl) -> None:
        """Until the iterations or the time are used up, accepting only routes whose load is proven."""
        search, loads = self._search, self._loads
        search["strict"], first = True, int(search["iterations"])
        started, seconds = control.now(), max(control.seconds_left, 1e-9)
        while not control.expired:
            progress = max((int(search["iterations"]) - first) / iterations, (control.now() - started) / seconds)
            if progress >= 1:
                break
            search["temperature"] = heat[0] * (heat[1] / heat[0]) ** progress
            search["safe"], search["hopeful"] = loads.safe, loads.hopeful + loads.daring
            number = self._step(_BATCH, control)
            # While the packer has little to do, fuller trucks are worth a try.
            loads.daring = min(loads.daring + 0.01, 1.5) if number == DONE else 0.97 * loads.daring
            if number != DONE and loads.fits(_route(self._trial, number), loads.effort, self._rng, control.halt):
                self._trial.routes["proven"][number] = True

    def _step(self, iterations: int, control: RunControl) -> int:
        before, solutions = int(self._search["iterations"]), (self._current, self._trial, self._best)
        with TurnReleased():
            outcome = anneal(self._net, self._search, *solutions, self._scratch, self._yard, iterations)
        control.spend(_CALL_S + _ITERATION_S * len(self._net.visits) * (int(self._search["iterations"]) - before))
        return outcome


def _route(solution: Solution, number: int) -> Route:
    route = solution.routes[number]
    return Route(int(route["truck"]), tuple(solution.stops[number, : route["count"]].tolist()))


def _empty_solution(visits: int, trucks: int) -> Solution:
    return Solution(
        totals=as_record(records.TOTALS),
        routes=np.zeros(visits, records.ROUTE),
        stops=np.zeros((visits, min(visits, _MOST_STOPS)), np.int32),
        route_of=np.zeros(visits + 1, np.int32),
        used=np.zeros(trucks, np.int64),
    )
