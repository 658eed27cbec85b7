"""A cost that no plan which makes all the visits can beat."""

import math

import numpy as np

from engine.collect.kernels.records import Network


def least_cost(net: Network) -> float:
    """Assumes the cheapest rates with the largest truck."""
    visits, trucks = net.visits[1:], net.trucks
    shares = [
        visits[load] / max(1, trucks[limit].max()) for load, limit in (("weight", "max_weight"), ("volume", "volume"))
    ]
    trips = max(1, *(math.ceil(share.sum() - 1e-9) for share in shares))
    # Each visit is driven to from somewhere, and each trip comes home from one of them.
    ways_in = np.where(np.eye(len(net.visits), dtype=bool), np.inf, net.distances)[:, 1:].min(axis=0)
    by_legs = ways_in.sum() + np.sort(net.distances[1:, 0])[:trips].sum()
    # Each visit's share of a truck goes all the way there and back.
    round_trips = (_shortest_from_hub(net.distances) + _shortest_from_hub(net.distances.T))[1:]
    by_loads = max(round_trips.max(), *(share @ round_trips for share in shares))
    rate = trucks["rate"].min()
    return float(trips * trucks["fixed"].min() + (rate if rate > 1e-9 else 0) * max(by_legs, by_loads))


def _shortest_from_hub(distances: np.ndarray) -> np.ndarray:
    """A table's detours can be shorter than its direct roads."""
    best = distances[0]
    while not np.array_equal(best, shorter := (best[:, None] + distances).min(axis=0)):
        best = shorter
    return best
