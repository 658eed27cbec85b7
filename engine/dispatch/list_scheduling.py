"""A good schedule in a moment, from many list schedules. The exact model starts from it."""

from collections import Counter

import numpy as np

from engine.dispatch.jobs import Problem, Schedule, Slot, fleet_sizes, make_yard
from engine.dispatch.kernels.list_scheduling import list_schedule
from engine.runtime.control import RunControl

DAY_S = 86_400
_TRIES = 150  # for each size of fleet


def with_horizon(problem: Problem, control: RunControl) -> Problem:
    """Docks that never close work until midnight, or as many days longer as it takes to serve all that can be."""
    jobs, docks = problem.jobs, problem.docks
    longest = max((dock.unload_s for dock in docks), default=0)
    first_end = max([job.first_start for job in jobs] + [dock.opens_s for dock in docks]) + longest
    endless = problem._replace(horizon=max(DAY_S, first_end + sum(job.duration + longest for job in jobs)))
    if all(dock.closes_s is not None for dock in docks):
        return endless
    least_left = endless.score(fullest_schedule(endless, control))[0]
    horizon = max(DAY_S, first_end)
    while horizon < endless.horizon:
        shorter = problem._replace(horizon=horizon)
        if shorter.score(fullest_schedule(shorter, control))[0] <= least_left:
            return shorter
        horizon += max(DAY_S, horizon // 4)
    return endless


def fullest_schedule(problem: Problem, control: RunControl) -> Schedule:
    """With the whole fleet."""
    return _best_listing(problem, fleet_sizes(problem.kinds, len(problem.jobs)), np.random.default_rng(0), control)


def quick_schedule(problem: Problem, control: RunControl) -> Schedule:
    """Takes away one vehicle after another while no more trips are left."""
    rng = np.random.default_rng(abs(control.seed))
    best = fullest_schedule(problem, control)
    shrinkable = list(range(len(problem.kinds)))
    while shrinkable and not control.expired:
        used = Counter(kind for kind, _ in {slot[:2] for slot in best if slot})
        kind = max(shrinkable, key=used.__getitem__)
        sizes = [max(0, used[each] - (each == kind)) for each in range(len(problem.kinds))]
        smaller = _best_listing(problem, sizes, rng, control, enough=problem.score(best)[0])
        if problem.score(smaller) < problem.score(best):
            best = smaller
        else:
            shrinkable.remove(kind)
    return best


def _best_listing(
    problem: Problem, sizes: list[int], rng: np.random.Generator, control: RunControl, enough: int = 0
) -> Schedule:
    yard = make_yard(problem.jobs, problem.kinds, sizes, problem.docks, problem.horizon)
    jobs, weights = yard.jobs, np.array(problem.weights, float)
    deadlines = np.minimum(np.minimum(jobs["last_start"], jobs["last_leave"] + jobs["duration"]), DAY_S)
    best, least = jobs.copy(), np.inf
    for attempt in range(_TRIES):
        # The first is the route search's own rule, so that what it could schedule is scheduled here too.
        pull, length, noise = (0.5, 0, 0) if attempt == 0 else rng.uniform((0, -1.2, 0), (2, 0.3, 3000))
        jobs["priority"] = pull * deadlines + length * jobs["duration"] + noise * rng.standard_normal(len(jobs))
        list_schedule(yard, len(jobs))
        if (left := weights[jobs["dock"] < 0].sum()) < least:
            best, least = jobs.copy(), left
        if least <= enough or control.expired:
            break
    kinds = yard.vehicles["vehicle_type"].tolist()
    return [
        Slot(kinds[v], v, dock, start) if dock >= 0 else None
        for v, dock, start in best[["vehicle", "dock", "start"]].tolist()
    ]
