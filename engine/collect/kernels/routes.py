"""Measures, judges and copies routes."""

from engine.collect.kernels.records import FAILS, FITS, NO_ROAD, UNKNOWN, Network, Solution
from engine.dispatch.kernels.list_scheduling import NEVER
from engine.runtime.jit import NO, Array, Record, inlined, inner, kernel, scramble

_ORDERS_TRIED = 5  # stops that have failed in this many orders, and fitted in none, are not tried in more
_SET_FITS = -1


@kernel
def is_in_time(net: Network, truck: int, stops: Array, count: int) -> bool:
    clock, here = net.trucks[truck].earliest, 0
    for position in range(count):
        visit = net.visits[stops[position]]
        clock += net.durations[truck, here, stops[position]]
        if clock > visit.closes:
            return False
        clock, here = max(clock, visit.opens) + visit.service, stops[position]
    return clock + net.durations[truck, here, 0] <= net.trucks[truck].last_back


@inner
def as_job(net: Network, truck: int, stops: Array, count: int, job: Record) -> None:
    """The times within which a route can be driven."""
    job.vehicle_type, job.first_leave, job.last_start = truck, net.trucks[truck].earliest, NEVER
    job.duration, job.first_back, job.last_leave, here = 0, 0, NEVER, 0
    for position in range(count + 1):
        there = stops[position] if position < count else 0
        visit, leg = net.visits[there], net.durations[truck, here, there]
        job.last_leave = min(
            job.last_leave, (visit.closes if there else net.trucks[truck].last_back) - job.duration - leg
        )
        job.duration += leg + visit.service
        job.first_back, here = max(job.first_back + leg, visit.opens) + visit.service, there


@inlined
def _slot(net: Network, truck: int, stops: Array, count: int, ordered: bool) -> tuple[int, int]:
    key = scramble(2 * truck + ordered + 1)
    for position in range(count):
        key = scramble(key + stops[position]) if ordered else key + scramble(scramble(stops[position] + 99))
    return (scramble(key) >> 8) & (len(net.verdicts) - 1), key


@inner
def verdict_on(net: Network, search: Record, truck: int, stops: Array, count: int) -> int:
    slot, key = _slot(net, truck, stops, count, search.in_sequence)
    if net.verdict_keys[slot] == key:
        return net.verdicts[slot]
    if search.in_sequence:
        slot, key = _slot(net, truck, stops, count, NO)
        if net.verdict_keys[slot] == key and net.verdicts[slot] >= _ORDERS_TRIED:
            return FAILS
    return UNKNOWN


@kernel
def note_verdict(net: Network, in_sequence: bool, truck: int, stops: Array, verdict: int) -> None:
    slot, key = _slot(net, truck, stops, len(stops), in_sequence)
    net.verdict_keys[slot], net.verdicts[slot] = key, verdict
    if in_sequence:  # the set of stops has an entry too, which counts its failures
        slot, key = _slot(net, truck, stops, len(stops), NO)
        failures = net.verdicts[slot] if net.verdict_keys[slot] == key else 0
        net.verdict_keys[slot] = key
        net.verdicts[slot] = _SET_FITS if verdict == FITS or failures == _SET_FITS else min(failures + 1, _ORDERS_TRIED)


@inner
def measure(net: Network, solution: Solution, number: int) -> None:
    """After a change to a route's stops or truck."""
    route, here = solution.routes[number], 0
    route.weight = route.volume = route.distance = 0
    route.bulk, route.changed, route.proven = 0.0, True, False
    for position in range(route.count):
        there = solution.stops[number, position]
        visit = net.visits[there]
        route.weight, route.volume, route.bulk = (
            route.weight + visit.weight,
            route.volume + visit.volume,
            route.bulk + visit.bulk,
        )
        route.distance += net.distances[here, there]
        solution.route_of[there], here = number, there
    route.distance += net.distances[here, 0]
    route.cost = net.trucks[route.truck].fixed + net.trucks[route.truck].rate * route.distance if route.count else 0.0


@inlined
def is_drivable(net: Network, solution: Solution, number: int) -> bool:
    route = solution.routes[number]
    return route.distance < NO_ROAD and is_in_time(net, route.truck, solution.stops[number], route.count)


@inner
def copy(source: Solution, target: Solution, changes: Array, everything: bool) -> None:
    """The routes that `changes` marks as changed, or all of them. Afterwards none is marked."""
    for number in range(max(source.totals.routes, target.totals.routes)):
        if everything or changes[number].changed:
            source.routes[number].changed = False
            target.routes[number] = source.routes[number]
            for position in range(source.routes[number].count):
                target.stops[number, position] = source.stops[number, position]
    for visit in range(len(source.route_of)):
        target.route_of[visit] = source.route_of[visit]
    for truck in range(len(source.used)):
        target.used[truck] = source.used[truck]
    target.totals.routes, target.totals.absent, target.totals.cost = (
        source.totals.routes,
        source.totals.absent,
        source.totals.cost,
    )
