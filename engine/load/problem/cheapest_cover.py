"""The cheapest mix of containers whose capacities add up to a demand."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_MOST_NODES = 3000
_TOLERANCE = 1e-9


class Supply(NamedTuple):
    cost: float
    available: float  # may be infinite
    capacities: tuple[float, ...]  # one for each measure of the demand


def cheapest_cover(demand: Sequence[float], offers: Sequence[Supply]) -> float:
    """Exact by branch and bound; a lower bound where that would take too long; infinite if nothing covers it."""
    best, nodes = math.inf, 0

    def relaxed(needs: Sequence[float], first: int) -> float:
        return max((_fractional_cost(need, measure, offers[first:]) for measure, need in enumerate(needs)), default=0.0)

    def branch(needs: Sequence[float], first: int, spent: float) -> None:
        nonlocal best, nodes
        nodes += 1
        if all(need <= _TOLERANCE for need in needs):
            best = min(best, spent)
        elif first < len(offers) and nodes < _MOST_NODES and spent + relaxed(needs, first) < best - _TOLERANCE:
            offer = offers[first]
            pairs = list(zip(needs, offer.capacities, strict=True))
            useful = max((math.ceil(need / room - _TOLERANCE) for need, room in pairs if room), default=0)
            for taken in range(int(min(max(useful, 0), offer.available)), -1, -1):
                branch([need - taken * room for need, room in pairs], first + 1, spent + taken * offer.cost)

    branch(demand, 0, 0.0)
    return best if nodes < _MOST_NODES else relaxed(demand, 0)


def _fractional_cost(need: float, measure: int, offers: Sequence[Supply]) -> float:
    cost = 0.0
    rated = (
        (offer.cost / room, room * offer.available)
        for offer in offers
        if offer.available and (room := offer.capacities[measure])
    )
    for rate, room in sorted(rated):
        cost, need = cost + rate * max(0.0, min(need, room)), need - room
    return cost if need <= _TOLERANCE else math.inf
