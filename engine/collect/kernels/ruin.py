"""Takes strings of stops out of neighbouring routes, after Christiaens and Vanden Berghe's string removals."""

from engine.collect.kernels.records import ABSENT, Network, Search, Solution
from engine.collect.kernels.routes import is_drivable, measure, reverse
from engine.runtime.jit import Array, below, chance, inlined, inner

_MEAN_REMOVED = 8.0  # stops in one ruin
_LONGEST_STRING = 10.0
_SPLIT_STRING_CHANCE = 0.5  # that some stops in the middle of a string stay
_AROUND_ABSENT_CHANCE = 0.5  # that the ruin makes room near an absent visit, if there is one

# A strict search must pack each changed route again, so it changes few.
_STRICT_MOST_ABSENT = 40
_STRICT_MOST_EXTRA_STRINGS = 3
_REVERSAL_CHANCE = 0.3  # a load may fit in only one direction


@inner
def choose_ruin(net: Network, search: Search, solution: Solution, removed: Array) -> None:
    """Lists absent visits in `removed`, and strings of stops near a random visit. Routes are only marked as changed."""
    visit_count = len(net.visits) - 1
    offset = below(search, visit_count)
    search.removed_count = 0
    if solution.totals.absent:
        _list_absent(search, solution, offset, removed)

    route_count = 0
    for trips in solution.trips_used:
        route_count += trips
    mean_stops = (visit_count - solution.totals.absent) / max(route_count, 1)
    longest = min(_LONGEST_STRING, mean_stops)
    # The lengths of strings and their number are both drawn evenly from 1 up. This limit gives the wanted mean.
    most_strings = 4 * _MEAN_REMOVED / (1 + longest) - 1
    strings = int(1 + chance(search) * most_strings)
    if search.strict:
        strings = 1 + below(search, min(strings, _STRICT_MOST_EXTRA_STRINGS) + 1)

    centre = 1 + offset
    if search.removed_count and chance(search) < _AROUND_ABSENT_CHANCE:
        centre = removed[0]
    for visit in net.neighbours[centre]:
        number = solution.route_of[visit]
        if strings > 0 and number != ABSENT and not solution.routes[number].changed:
            solution.routes[number].changed = True
            _list_string(search, solution, number, visit, longest, removed)
            strings -= 1


@inlined
def _list_absent(search: Search, solution: Solution, offset: int, removed: Array) -> None:
    """Lists the visits that no route makes. It starts at the offset, so that each gets its turn if they are many."""
    visit_count = len(solution.route_of) - 1
    for step in range(visit_count):
        visit = 1 + (offset + step) % visit_count
        has_room = search.removed_count < _STRICT_MOST_ABSENT or not search.strict
        if solution.route_of[visit] == ABSENT and has_room:
            removed[search.removed_count] = visit
            search.removed_count += 1


@inlined
def _list_string(search: Search, solution: Solution, number: int, visit: int, longest: float, removed: Array) -> None:
    """Lists a string of stops around the visit. Sometimes a few in its middle are spared."""
    stops = solution.stops[number]
    count = solution.routes[number].count
    visit_position = 0
    while stops[visit_position] != visit:
        visit_position += 1

    length = min(count, 1 + int(chance(search) * min(count, longest)))
    spared = 0
    if 1 < length < count and chance(search) < _SPLIT_STRING_CHANCE:
        spared = 1 + below(search, count - length)
    span = length + spared
    lowest_first = max(0, visit_position - span + 1)
    highest_first = min(visit_position, count - span)
    first = lowest_first + below(search, highest_first - lowest_first + 1)
    before_spared = 1 + below(search, length - 1)

    for step in range(length):
        position = first + step
        if step >= before_spared:
            position += spared
        removed[search.removed_count] = stops[position]
        search.removed_count += 1


@inner
def ruin(net: Network, search: Search, solution: Solution, removed: Array) -> None:
    """Takes the listed visits out of their routes."""
    for visit in removed[: search.removed_count]:
        if solution.route_of[visit] != ABSENT:
            solution.routes[solution.route_of[visit]].changed = True
            solution.route_of[visit] = ABSENT

    for number in range(solution.totals.routes):
        route = solution.routes[number]
        if not route.changed:
            continue
        kept = 0
        for visit in solution.stops[number, : route.count]:
            if solution.route_of[visit] != ABSENT:
                solution.stops[number, kept] = visit
                kept += 1
        route.count = kept
        if kept == 0:
            solution.trips_used[route.truck] -= 1
        measure(net, solution, number)

        if search.strict and kept > 1 and chance(search) < _REVERSAL_CHANCE:
            reverse(net, solution, number)
            if not is_drivable(net, solution, number):
                reverse(net, solution, number)
