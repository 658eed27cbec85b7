"""Chi and He's label-correcting pricing: routes that cost less than the master's prices for their visits."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.collect.kernels.records import NO_ROAD
from engine.collect.problem.network import Route
from engine.collect.search.route_job import Fits, RouteJob

_TRIES_A_LABEL = 3


class _Label(NamedTuple):
    cost: float  # less the prices
    weight: int
    volume: int
    clock: int
    stops: tuple[int, ...]

    def dominates(self, other: "_Label") -> bool:
        return all(own <= others for own, others in zip(self[:4], other[:4], strict=True))


class Pricer:
    def __init__(self, job: RouteJob, most_labels: int, fits: Fits) -> None:
        self._job, self._net, self._most_labels, self._fits = job, job.net, most_labels, fits

    def routes(
        self, truck: int, prices: np.ndarray, trip_price: float, nodes: Sequence[int], known: Collection[Route]
    ) -> list[Route]:
        """Labels grow by one stop at a time. Each visit keeps the cheapest few of each length that can be loaded."""
        kind, found = self._net.trucks[truck], list[Route]()
        labels = [_Label(kind["fixed"] - trip_price, 0, 0, kind["earliest"], ())]
        stored: dict[int, list[_Label]] = {node: [] for node in nodes}
        while labels and len(found) < len(nodes) and not self._job.control.expired:
            extend = partial(self._kept_at, truck, prices, labels, stored)
            labels = [label for kept in self._job.control.map(extend, nodes) for label in kept]
            for label in labels:
                last, route = label.stops[-1], Route(truck, label.stops)
                is_back = label.clock + self._net.durations[truck, last, 0] <= kind["last_back"]
                if is_back and label.cost + kind["rate"] * self._net.distances[last, 0] < -1e-6 and route not in known:
                    found.append(route)
        return found

    def _kept_at(
        self, truck: int, prices: np.ndarray, labels: list[_Label], stored: dict[int, list[_Label]], node: int
    ) -> list[_Label]:
        """Loading is the dearest check, so it comes last, and only until enough labels are kept."""
        kept, tries = list[_Label](), 0
        for label in sorted(self._extended(truck, prices, labels, node)):
            if (
                len(kept) == self._most_labels
                or tries == _TRIES_A_LABEL * self._most_labels
                or self._job.control.expired
            ):
                break
            if not any(other.dominates(label) for other in stored[node]):
                tries += 1
                if self._fits(Route(truck, label.stops)):
                    kept.append(label)
                    stored[node].append(label)
        return kept

    def _extended(self, truck: int, prices: np.ndarray, labels: list[_Label], node: int) -> list[_Label]:
        net, found = self._net, []
        most_weight, room, last_back, rate = net.trucks[["max_weight", "volume", "last_back", "rate"]][truck].tolist()
        weight, volume, opens, closes, service = net.visits[["weight", "volume", "opens", "closes", "service"]][
            node
        ].tolist()
        metres, seconds = net.distances[:, node].tolist(), net.durations[truck, :, node].tolist()
        barred, price = {node, *np.flatnonzero(net.conflicts[node]).tolist()}, float(prices[node])
        for label in labels:
            last = label.stops[-1] if label.stops else 0
            arrives = label.clock + seconds[last]
            if (
                label.weight + weight <= most_weight
                and label.volume + volume <= room
                and arrives <= min(closes, last_back)
                and metres[last] < NO_ROAD
                and barred.isdisjoint(label.stops)
            ):
                cost, clock = label.cost + rate * metres[last] - price, max(arrives, opens) + service
                found.append(_Label(cost, label.weight + weight, label.volume + volume, clock, (*label.stops, node)))
        return found
