"""Finds routes for visits whose pieces cannot be stowed alone, but can on another stop's cargo."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from engine.collect.kernels.records import Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route, is_possible
from engine.runtime.control import RunControl

_EFFORT = 3


def with_company(
    net: Network, loads: Loads, routes: Sequence[Route], rng: random.Random, control: RunControl
) -> list[Route]:
    """These routes, and one more for each such visit that finds company among the visits that they leave."""
    found, trucks = list(routes), range(len(net.trucks))
    for visit in range(1, len(net.visits)):
        if any(loads.is_proven(Route(truck, (visit,))) for truck in trucks):
            continue
        taken, used = {node for route in found for node in route.stops}, Counter(route.truck for route in found)
        others = [node for node in net.neighbours[visit].tolist() if node != visit and node not in taken]
        spare = [truck for truck in trucks if used[truck] < net.trucks["most_trips"][truck]]
        for route in (Route(truck, stops) for stops in _orders(visit, others) for truck in spare):
            if control.expired or visit in taken:
                break
            if is_possible(net, route) and loads.fits(route, _EFFORT, rng, control.halt):
                found.append(route)
                break
    return found


def _orders(visit: int, others: list[int]) -> Iterator[tuple[int, ...]]:
    """With one other visit, then with two, the nearest first."""
    for other in others:
        yield from permutations((other, visit))
    for number, other in enumerate(others):
        for nearer in others[:number]:
            yield from permutations((nearer, other, visit))
