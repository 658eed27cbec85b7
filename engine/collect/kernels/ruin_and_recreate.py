"""Ruins neighbouring routes and recreates them, after Christiaens and Vanden Berghe's string removals."""

import numpy as np

from engine.collect.kernels.records import FAILS, FITS, NO_ROAD, Network, Scratch, Solution
from engine.collect.kernels.routes import is_drivable, is_in_time, measure, verdict_on
from engine.runtime.jit import Array, Record, below, chance, inlined, inner

_MEAN_REMOVED, _LONGEST_STRING = 8.0, 10.0
_MOST_ABSENT_TRIED = 40
_BLINK = 0.02  # the chance of overlooking a position


@inlined
def _pick_string(search: Record, solution: Solution, number: int, visit: int, longest: float, removed: Array) -> None:
    """Stops around a visit, sometimes with a few in their middle spared."""
    count, at = solution.routes[number].count, 0
    while solution.stops[number, at] != visit:
        at += 1
    length = min(count, 1 + int(chance(search) * min(count, longest)))
    spared = 1 + below(search, count - length) if 1 < length < count and chance(search) < 0.5 else 0
    least, most = max(0, at - length - spared + 1), min(at, count - length - spared)
    first, gap = least + below(search, most - least + 1), 1 + below(search, length - 1)
    for step in range(length):
        removed[search.removed] = solution.stops[number, first + step + spared * (step >= gap)]
        search.removed += 1


@inner
def choose_ruin(net: Network, search: Record, solution: Solution, scratch: Scratch) -> None:
    """Lists absent visits, and strings of stops near a random one. The routes are only marked as changed."""
    visits, routes, search.removed = len(net.visits) - 1, 0, 0
    start = below(search, visits)
    for step in range(visits if solution.totals.absent else 0):
        visit = 1 + (start + step) % visits
        if solution.route_of[visit] < 0 and (search.removed < _MOST_ABSENT_TRIED or not search.strict):
            scratch.removed[search.removed] = visit
            search.removed += 1
    for used in solution.used:
        routes += used
    longest = min(_LONGEST_STRING, (visits - solution.totals.absent) / max(routes, 1))
    strings = int(1 + chance(search) * (4 * _MEAN_REMOVED / (1 + longest) - 1))
    if search.strict:  # each route that is changed must be packed again
        strings = 1 + below(search, min(strings, 3) + 1)
    centre = scratch.removed[0] if search.removed and chance(search) < 0.5 else 1 + start
    for visit in net.neighbours[centre]:
        number = solution.route_of[visit]
        if strings > 0 and number >= 0 and not solution.routes[number].changed:
            solution.routes[number].changed = True
            _pick_string(search, solution, number, visit, longest, scratch.removed)
            strings -= 1


@inner
def turn_round(net: Network, solution: Solution, number: int) -> None:
    stops, count = solution.stops[number], solution.routes[number].count
    for position in range(count // 2):
        stops[position], stops[count - 1 - position] = stops[count - 1 - position], stops[position]
    measure(net, solution, number)


@inner
def _is_promising(net: Network, search: Record, truck: int, stops: Array, count: int, bulk: float) -> bool:
    verdict = verdict_on(net, search, truck, stops, count)
    return verdict == FITS or (verdict != FAILS and bulk <= search.limit * net.trucks[truck].volume)


@inlined
def _choose_truck(net: Network, search: Record, solution: Solution, number: int) -> None:
    """The cheapest that a shortened route can have."""
    route = solution.routes[number]
    for index in range(len(net.trucks)):
        truck = net.trucks[index]
        if (
            truck.fixed + truck.rate * route.distance < route.cost
            and solution.used[index] < truck.limit
            and route.weight <= truck.max_weight
            and route.volume <= truck.volume
            and _is_promising(net, search, index, solution.stops[number], route.count, route.bulk)
            and is_in_time(net, index, solution.stops[number], route.count)
        ):
            solution.used[route.truck] -= 1
            solution.used[index] += 1
            route.truck = index
            measure(net, solution, number)


@inner
def _choose_trucks(net: Network, search: Record, solution: Solution) -> None:
    for number in range(solution.totals.routes if len(net.trucks) > 1 else 0):
        if solution.routes[number].changed and solution.routes[number].count:
            _choose_truck(net, search, solution, number)


@inner
def ruin(net: Network, search: Record, solution: Solution, removed: Array) -> None:
    for visit in removed[: search.removed]:
        if solution.route_of[visit] >= 0:
            solution.routes[solution.route_of[visit]].changed = True
            solution.route_of[visit] = -1
    for number in range(solution.totals.routes):
        route, kept = solution.routes[number], 0
        if not route.changed:
            continue
        for visit in solution.stops[number, : route.count]:
            solution.stops[number, kept] = visit
            kept += solution.route_of[visit] >= 0
        solution.used[route.truck] -= kept == 0
        route.count = kept
        measure(net, solution, number)
        if search.strict and kept > 1 and chance(search) < 0.3:  # a load may fit in only one direction
            turn_round(net, solution, number)
            if not is_drivable(net, solution, number):
                turn_round(net, solution, number)


@inlined
def _sort_removed(net: Network, search: Record, scratch: Scratch) -> None:
    """At random, the bulkiest, the farthest, the nearest or the most pressing first."""
    roll = chance(search)
    for count in range(search.removed):
        visit = scratch.removed[count]
        if roll < 0.35:
            rank = chance(search)
        elif roll < 0.7:
            rank = -net.visits[visit].bulk if roll < 0.55 else -float(net.visits[visit].weight)
        elif roll < 0.92:
            rank = float(net.distances[0, visit]) * (-1 if roll < 0.85 else 1)
        else:
            rank = -net.visits[visit].penalty
        slot = count
        while slot > 0 and scratch.ranks[slot - 1] > rank:
            scratch.ranks[slot], scratch.removed[slot] = scratch.ranks[slot - 1], scratch.removed[slot - 1]
            slot -= 1
        scratch.ranks[slot], scratch.removed[slot] = rank, visit


@inlined
def _clashes(net: Network, stops: Array, count: int, visit: int) -> bool:
    clashes = False
    for position in range(count):
        clashes |= net.conflicts[visit, stops[position]]
    return clashes


@inlined
def _best_position(
    net: Network, search: Record, solution: Solution, number: int, index: int, visit: int, least: float, sequence: Array
) -> tuple[int, float]:
    """Where in a route, driven by truck `index`, a visit adds less than `least` to the cost; or -1."""
    route, truck, stops, new = solution.routes[number], net.trucks[index], solution.stops[number], net.visits[visit]
    best, before, base = -1, 0, truck.fixed + truck.rate * route.distance - route.cost
    for position in range(route.count + 1):
        after = stops[position] if position < route.count else 0
        detour = net.distances[before, visit] + net.distances[visit, after] - net.distances[before, after]
        before, added = after, base + truck.rate * detour
        if added >= least or route.distance + detour >= (search.longest if route.count else NO_ROAD):
            continue
        for other in range(route.count):
            sequence[other + (other >= position)] = stops[other]
        sequence[position] = visit
        if (
            (route.count == 0 or chance(search) > _BLINK)
            and is_in_time(net, index, sequence, route.count + 1)
            and _is_promising(net, search, index, sequence, route.count + 1, route.bulk + new.bulk)
        ):
            best, least = position, added
    return best, least


@inlined
def _insert(net: Network, search: Record, solution: Solution, visit: int, sequence: Array) -> None:
    new, least, empty_seen = net.visits[visit], np.inf, False
    best_route = best_truck = best_position = -1
    only = below(search, len(net.trucks)) if chance(search) < 0.1 else -1  # so that dearer trucks get their chance
    for number in range(min(solution.totals.routes + 1, len(solution.routes))):
        route = solution.routes[number]
        if (route.count == 0 and empty_seen) or route.count == solution.stops.shape[1]:
            continue
        empty_seen |= route.count == 0
        for index in range(len(net.trucks)):
            truck, is_own = net.trucks[index], route.count > 0 and index == route.truck
            if (
                route.weight + new.weight > truck.max_weight
                or route.volume + new.volume > truck.volume
                or not (is_own or (solution.used[index] < truck.limit and (only < 0 or index == only)))
                or (search.has_conflicts and _clashes(net, solution.stops[number], route.count, visit))
            ):
                continue
            position, least = _best_position(net, search, solution, number, index, visit, least, sequence)
            if position >= 0:
                best_route, best_truck, best_position = number, index, position
    if best_route >= 0:
        route, stops = solution.routes[best_route], solution.stops[best_route]
        solution.used[route.truck] -= route.count > 0
        solution.used[best_truck] += 1
        for position in range(route.count, best_position, -1):
            stops[position] = stops[position - 1]
        stops[best_position], route.count, route.truck = visit, route.count + 1, best_truck
        solution.totals.routes = max(solution.totals.routes, best_route + 1)
        measure(net, solution, best_route)


@inner
def recreate(net: Network, search: Record, solution: Solution, scratch: Scratch) -> None:
    if chance(search) < 0.5:
        _choose_trucks(net, search, solution)
    _sort_removed(net, search, scratch)
    for visit in scratch.removed[: search.removed]:
        _insert(net, search, solution, visit, scratch.sequence)
    if not search.scheduled or chance(search) < 0.5:  # a dearer type may be the only one that is free
        _choose_trucks(net, search, solution)
