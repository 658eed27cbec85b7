"""Improves a schedule with the exact model, one aim after another: what is left, the vehicles, the waiting."""

from typing import NamedTuple

from engine.dispatch.exact_model import MOVED_SLOTS, VEHICLES, ScheduleModel
from engine.dispatch.problem import ALL_AIMS, Problem, Schedule
from engine.runtime.control import RunControl

_TIME_SHARES = (0.4, 0.6, 1.0)  # of the time that is left, for each aim. The last aim always gets all of it


class Solved(NamedTuple):
    """A schedule, with what is proven about the best one."""

    schedule: Schedule
    bounds: list[int]  # for each aim that was pursued, given the best found for those before it


def solve(problem: Problem, start: Schedule, control: RunControl, aim_count: int = ALL_AIMS) -> Solved:
    """A schedule that is no worse than `start` in the first `aim_count` aims."""
    best = start
    bounds = []
    model = None  # built only if some aim needs it
    for aim, time_share in enumerate(_TIME_SHARES[-aim_count:]):
        score = problem.score(best)
        bound = 1 if aim == VEHICLES and any(best) else 0
        if score[aim] > bound and not control.expired:
            if model is None:
                model = ScheduleModel(problem, start)
            model.keep_first_aims(score, aim)
            with control.limited(time_share * control.seconds_left) as part:
                found, proven_bound = model.minimise(aim, best, part)
            best = min(best, found, key=problem.score)
            bound = max(bound, proven_bound)
        bounds.append(bound)
    return Solved(best, bounds)


def nearest_to_earlier(
    problem: Problem, best: Schedule, earlier: Schedule, aim_count: int, control: RunControl
) -> Schedule:
    """A schedule as good as `best` in the first aims, which keeps as many earlier docks and starts as it can."""
    model = ScheduleModel(problem, best, earlier)
    model.keep_first_aims(problem.score(best), aim_count)
    schedule, _ = model.minimise(MOVED_SLOTS, best, control)
    return schedule
