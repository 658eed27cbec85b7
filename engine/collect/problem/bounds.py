"""A lower bound on the cost of making all the visits."""

import math

import numpy as np

from engine.collect.kernels.records import HUB, Network
from engine.collect.problem.network_building import TOKEN_COST_PER_M

_ROUNDING = 1e-9  # of a sum of shares, which must not add a trip


def least_cost(net: Network) -> float:
    """A cost that no plan can beat. It takes the cheapest rates with the largest truck."""
    visits = net.visits[1:]
    trucks = net.trucks
    weight_shares = visits["weight"] / max(1, trucks["max_weight"].max())
    volume_shares = visits["volume"] / max(1, trucks["volume"].max())
    truckloads = max(weight_shares.sum(), volume_shares.sum())
    trips = max(1, math.ceil(truckloads - _ROUNDING))

    # Each visit is driven to from somewhere, and each trip comes home from one of them.
    is_same_node = np.eye(len(net.visits), dtype=bool)
    shortest_ways_in = np.where(is_same_node, np.inf, net.distances)[:, 1:].min(axis=0)
    shortest_ways_home = np.sort(net.distances[1:, HUB])[:trips]
    metres_by_legs = shortest_ways_in.sum() + shortest_ways_home.sum()

    # Each visit's share of a truck goes all the way there and back.
    round_trips = (_shortest_from_hub(net.distances) + _shortest_from_hub(net.distances.T))[1:]
    metres_by_loads = max(round_trips.max(), weight_shares @ round_trips, volume_shares @ round_trips)

    cost_per_m = trucks["cost_per_m"].min()
    if cost_per_m <= TOKEN_COST_PER_M:
        cost_per_m = 0
    return float(trips * trucks["fixed_cost"].min() + cost_per_m * max(metres_by_legs, metres_by_loads))


def _shortest_from_hub(distances: np.ndarray) -> np.ndarray:
    """The shortest way to each node. In a planner's table, a detour can be shorter than the direct road."""
    shortest = distances[HUB]
    while True:
        with_one_more_leg = (shortest[:, None] + distances).min(axis=0)
        if np.array_equal(with_one_more_leg, shortest):
            return shortest
        shortest = with_one_more_leg
