"""The cheapest mix of containers whose capacities add up to a demand."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_MOST_NODES = 3000  # the search asks for many covers, so each must be quick
_TOLERANCE = 1e-9  # for the rounding of floats


class Supply(NamedTuple):
    """A type of container that the mix may use."""

    cost: float
    available: float  # may be infinite
    capacities: tuple[float, ...]  # one for each measure of the demand


def cheapest_cover(demand: Sequence[float], supplies: Sequence[Supply]) -> float:
    """Returns the cost of the cheapest mix, by branch and bound. It is infinite if no mix covers the demand.

    Where the search would take too long, it returns a lower bound instead.
    """
    best = math.inf
    nodes = 0

    def branch(needs: Sequence[float], untried: Sequence[Supply], spent: float) -> None:
        """Tries each useful number of the first untried type, the largest first."""
        nonlocal best, nodes
        nodes += 1
        if all(need <= _TOLERANCE for need in needs):
            best = min(best, spent)
            return
        if not untried or nodes >= _MOST_NODES:
            return
        if spent + _relaxed_cost(needs, untried) >= best - _TOLERANCE:
            return
        supply = untried[0]
        for taken in range(_most_useful(needs, supply), -1, -1):
            rest = [need - taken * capacity for need, capacity in zip(needs, supply.capacities, strict=True)]
            branch(rest, untried[1:], spent + taken * supply.cost)

    branch(demand, supplies, 0.0)
    return best if nodes < _MOST_NODES else _relaxed_cost(demand, supplies)


def _most_useful(needs: Sequence[float], supply: Supply) -> int:
    """Returns the number of this type beyond which one more covers nothing, or is not available."""
    useful = 0
    for need, capacity in zip(needs, supply.capacities, strict=True):
        if capacity:
            useful = max(useful, math.ceil(need / capacity - _TOLERANCE))
    return int(min(useful, supply.available))


def _relaxed_cost(needs: Sequence[float], supplies: Sequence[Supply]) -> float:
    """Returns a lower bound: the cost of the dearest measure alone, if parts of containers could be had."""
    return max((_fractional_cost(need, measure, supplies) for measure, need in enumerate(needs)), default=0.0)


def _fractional_cost(need: float, measure: int, supplies: Sequence[Supply]) -> float:
    rates_and_rooms = []
    for supply in supplies:
        capacity = supply.capacities[measure]
        if supply.available and capacity:
            rates_and_rooms.append((supply.cost / capacity, capacity * supply.available))

    cost = 0.0
    for rate, room in sorted(rates_and_rooms):
        cost += rate * max(0.0, min(need, room))
        need -= room
    return cost if need <= _TOLERANCE else math.inf
