"""Tells the route search which routes can be loaded, and remembers how."""

import random
import threading
from collections import deque
from collections.abc import Sequence
from itertools import cycle, islice

import numpy as np

from engine.collect.kernels.records import FAILS, FITS, Network
from engine.collect.kernels.verdicts import note_verdict
from engine.collect.problem.fleet import truck_hold
from engine.collect.problem.network import Route
from engine.collect.problem.visits import Visit, as_load
from engine.model.fleet import in_3d
from engine.model.plan import Box
from engine.model.scenario import Scenario, VehicleType
from engine.packing.corners.placer import SequencePacker
from engine.packing.problem import Hold, Item
from engine.runtime.counted_work import IS_SET

_NEAR_MISS = 0.03  # of the truck's volume
_RECENT = 600
_MOST_EFFORT = 25
_SAFE_ODDS, _HOPEFUL_ODDS = 4.0, 0.03  # of a fit, at the fullness where routes stop being safe, or worth a try


class Loads:
    def __init__(
        self, scenario: Scenario, net: Network, visits: Sequence[Visit], trucks: Sequence[VehicleType]
    ) -> None:
        self._net, self._visits, self.trucks = net, visits, trucks
        self.in_3d = in_3d(scenario)
        self.in_sequence = self.in_3d and scenario.settings.truck_sequence
        self._holds = [truck_hold(scenario, kind)._replace(max_g=None) for kind in trucks]
        lots = [visit.items() for visit in visits]
        self._lots, self._packer = lots, SequencePacker(lots, self.in_sequence)
        self._nodes = np.repeat(np.arange(1, len(lots) + 1), [len(lot) for lot in lots])  # by item
        # A head's items are its boxes, which need no line: they are taken over as they are.
        self._lines = [
            line for visit, lot in zip(visits, lots, strict=True) for line in islice(cycle(visit.pieces), len(lot))
        ]
        self._loads: dict[Route, np.ndarray | tuple[Box, ...]] = {}
        self.proven: list[Route] = []
        self.near_misses: dict[Route, tuple[float, float]] = {}  # the effort spent, and the miss
        self._recent: deque[tuple[float, bool]] = deque(maxlen=_RECENT)
        self._lock = threading.Lock()
        self.tries = 0
        self.effort = 1.0  # for an ordinary try
        # How full a truck is nearly sure to be loaded, and how full it might be; learnt from the verdicts.
        self.safe, self.hopeful = (0.55, 0.65) if self.in_3d else (np.inf, np.inf)
        self.daring = 0.0  # added to `hopeful` by searches that have run out of things to try
        for node, visit in enumerate(visits, 1):
            if visit.truck in trucks:
                self.remember(Route(trucks.index(visit.truck), (node,)), visit.load)

    def remember(self, route: Route, load: np.ndarray | tuple[Box, ...]) -> None:
        self._loads[self._key(route)] = load
        self.proven.append(route)
        self.near_misses.pop(route, None)
        self._note(route, FITS)

    def problem(self, route: Route) -> tuple[Hold, list[Item]]:
        """For another packer, whose answer goes to `take`."""
        lots = enumerate(self._lots[node - 1] for node in route.stops)
        return self._holds[route.truck], [item._replace(stop=n * self.in_sequence) for n, lot in lots for item in lot]

    def take(self, route: Route, placements: np.ndarray) -> bool:
        """Tells whether they are the whole load."""
        if len(placements) < sum(self._visits[node - 1].pieces.total() for node in route.stops):
            return False
        numbers = np.concatenate([np.flatnonzero(self._nodes == node) for node in route.stops])
        placements["item"] = numbers[placements["item"]]
        self.remember(route, placements)
        return True

    def forget(self, route: Route) -> None:
        del self._loads[self._key(route)]
        self.proven.remove(route)

    def is_proven(self, route: Route) -> bool:
        return not self.in_3d or self._key(route) in self._loads

    def fits(self, route: Route, effort: float, rng: random.Random, halt: np.ndarray) -> bool:
        if self.is_proven(route):
            self._note(route, FITS)
            return True
        fit = self._packer.fit(self._holds[route.truck], [node - 1 for node in route.stops], effort, rng, halt)
        if fit.placements is not None:
            self.remember(route, fit.placements)
        else:
            self._note(route, FAILS)
            if fit.miss < _NEAR_MISS:
                self.near_misses[route] = effort, min(fit.miss, self.near_misses.get(route, (0, 1))[1])
        if effort == self.effort and not halt[IS_SET]:
            self._learn(route, fit.placements is not None)
        return fit.placements is not None

    def try_harder(self) -> None:
        """From now on. What has failed so far gets another chance."""
        if self.effort < _MOST_EFFORT:
            self.effort *= 3
            self._net.verdict_keys[:] = 0
            for route in list(self.proven):
                self._note(route, FITS)

    def boxes(self, route: Route) -> tuple[Box, ...]:
        load = self._loads[self._key(route)] if self.in_3d else ()
        if isinstance(load, tuple):
            return load
        positions = {node: position for position, node in enumerate(route.stops)}
        stops, first = [positions.get(node, 0) for node in self._nodes.tolist()], self._visits[route.stops[0] - 1]
        free = load[self._nodes[load["item"]] != route.stops[0]] if first.head else load
        return (first.load if first.head else ()) + as_load(
            free, self._lines, np.array(stops) if self.in_sequence else None
        )

    def _key(self, route: Route) -> Route:
        return route if self.in_sequence else Route(route.truck, tuple(sorted(route.stops)))

    def _note(self, route: Route, verdict: int) -> None:
        with self._lock:
            note_verdict(self._net, self.in_sequence, route.truck, np.array(route.stops, np.int32), verdict)

    def _learn(self, route: Route, fitted: bool) -> None:
        fullness = float(self._net.visits["bulk"][list(route.stops)].sum() / self._net.trucks["volume"][route.truck])
        with self._lock:
            self._recent.append((fullness, fitted))
            self.tries += 1
            if self.tries % 50 and self.tries > 50:
                return
            shares, fits = np.array(sorted(self._recent)).T
        # The fullness up to which trying pays best, if a failure costs as much as the odds say.
        safe, hopeful = (shares[np.cumsum(np.where(fits, 1, -odds)).argmax()] for odds in (_SAFE_ODDS, _HOPEFUL_ODDS))
        if self.tries >= 4:
            self.safe, self.hopeful = float(safe), float(hopeful) + 0.03
