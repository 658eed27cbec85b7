"""Anneals routes. Loads are taken on trust until a solution is about to be accepted; then the caller is asked."""

import math

from engine.collect.kernels.records import FAILS, FITS, NO_ROAD, Network, Scratch, Solution
from engine.collect.kernels.routes import as_job, copy, is_drivable, measure, verdict_on
from engine.collect.kernels.ruin_and_recreate import choose_ruin, recreate, ruin, turn_round
from engine.dispatch.kernels.list_scheduling import Yard, list_schedule
from engine.runtime.jit import NO, YES, Record, chance, inlined, inner, kernel

DONE, _ACCEPTED, _REFUSED, _FAILED = -1, -2, -3, -4
_MOST_RETRIES = 4


@inner
def _unserved(net: Network, search: Record, solution: Solution, yard: Yard) -> float:
    """The penalty for the trips that get no vehicle or no dock. The yard's first jobs are not ours, and cost more."""
    count = search.fixed_jobs
    for number in range(solution.totals.routes):
        route = solution.routes[number]
        if route.count:
            as_job(net, route.truck, solution.stops[number], route.count, yard.jobs[count])
            count += 1
    for job in yard.jobs[:count]:
        job.priority = 0.5 * min(job.last_start, job.last_leave + job.duration, 86_400)
    list_schedule(yard, count)
    penalty, count = 0.0, search.fixed_jobs
    for job in yard.jobs[:count]:
        penalty += net.visits[0].penalty * (job.dock < 0)
    for number in range(solution.totals.routes):
        for visit in solution.stops[number, : solution.routes[number].count]:
            # A little under the price of leaving it, so that the trip stays and dispatch can say what binds.
            penalty += 0.9 * net.visits[visit].penalty * (yard.jobs[count].dock < 0)
        count += solution.routes[number].count > 0
    return penalty


@inner
def _add_up(net: Network, search: Record, solution: Solution, yard: Yard) -> None:
    totals = solution.totals
    totals.cost, totals.absent = 0.0, 0
    for route in solution.routes[: totals.routes]:
        totals.cost += route.cost
    for visit in range(1, len(net.visits)):
        if solution.route_of[visit] < 0:
            totals.cost, totals.absent = totals.cost + net.visits[visit].penalty, totals.absent + 1
    if search.scheduled and totals.cost < search.threshold:
        totals.cost += _unserved(net, search, solution, yard)


@inlined
def _judge(net: Network, search: Record, trial: Solution, yard: Yard) -> int:
    """Accepts or refuses the trial, or returns the route whose load must be tried first: the fullest."""
    doubtful, fullest = _ACCEPTED, -1.0
    for number in range(trial.totals.routes):
        route = trial.routes[number]
        if not route.changed or route.proven or route.count == 0:
            continue
        verdict = verdict_on(net, search, route.truck, trial.stops[number], route.count)
        if verdict == FAILS:
            turn_round(net, trial, number)
            _add_up(net, search, trial, yard)
            verdict = verdict_on(net, search, route.truck, trial.stops[number], route.count)
        if verdict == FAILS or not is_drivable(net, trial, number) or trial.totals.cost >= search.threshold:
            return _FAILED
        route.proven = verdict == FITS
        if search.strict and not route.proven and route.bulk / net.trucks[route.truck].volume > fullest:
            doubtful, fullest = number, route.bulk / net.trucks[route.truck].volume
    return doubtful


@kernel
def anneal(
    net: Network,
    search: Record,
    current: Solution,
    trial: Solution,
    best: Solution,
    scratch: Scratch,
    yard: Yard,
    iterations: int,
) -> int:
    """Returns DONE, or the trial's route that needs a verdict; the next call then goes on from there."""
    for _ in range(iterations):
        if not search.pending:
            if search.retries == 0:
                search.iterations += 1
                search.threshold = current.totals.cost - search.temperature * math.log(1 - chance(search))
                search.limit = search.safe + chance(search) * (search.hopeful - search.safe)
                search.longest = NO_ROAD
                choose_ruin(net, search, trial, scratch)
                if search.scheduled and chance(search) < 0.3:  # shorter trips may be what the yard needs
                    search.longest = net.distances[0, scratch.removed[0]] * (2 + 2 * chance(search))
            ruin(net, search, trial, scratch.removed)
            recreate(net, search, trial, scratch)
            _add_up(net, search, trial, yard)
        outcome = _judge(net, search, trial, yard) if trial.totals.cost < search.threshold else _REFUSED
        search.pending = outcome >= 0
        if search.pending:
            return outcome
        # The same visits are tried again, now that more is known about what fits.
        search.retries = (search.retries + 1) % _MOST_RETRIES if outcome == _FAILED else 0
        search.limit -= 0.015
        if outcome != _ACCEPTED:
            copy(current, trial, trial.routes, NO)
            continue
        copy(trial, current, trial.routes, NO)
        if current.totals.cost < best.totals.cost - 1e-7:
            copy(current, best, trial.routes, YES)
            search.improvements += 1
    return DONE


@kernel
def restart(net: Network, search: Record, current: Solution, trial: Solution, best: Solution, yard: Yard) -> None:
    """From the current solution, of which only the routes' stops and trucks have been filled in."""
    for visit in range(len(current.route_of)):
        current.route_of[visit] = -1
    for truck in range(len(current.used)):
        current.used[truck] = 0
    for number in range(len(current.routes)):
        measure(net, current, number)
        current.used[current.routes[number].truck] += current.routes[number].count > 0
    search.pending, search.retries, search.threshold = False, 0, math.inf
    _add_up(net, search, current, yard)
    trial.totals.routes = best.totals.routes = len(current.routes)  # so that every route is copied
    copy(current, trial, trial.routes, YES)
    copy(current, best, trial.routes, YES)
