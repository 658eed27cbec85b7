"""Turns the trips of an earlier plan into routes over today's visits, for the search to start from."""

import random
from collections.abc import Sequence

from engine.collect.kernels.records import HUB, Network
from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import Route, is_possible
from engine.collect.problem.pickup_orders import pieces_of
from engine.collect.problem.visits import Visit
from engine.collect.search.insertion import INSERTION_EFFORT
from engine.dispatch.problem import job_of
from engine.model.plan import Stop, Trip
from engine.model.road.fleet import available_trucks
from engine.model.scenario import Scenario
from engine.packing import NEVER_HALT

_EFFORTS = (INSERTION_EFFORT, 10 * INSERTION_EFFORT)  # the packer tries hard before an earlier trip is given up

# For a trip's head and each of its later stops, the node with just the same cargo. None where the cargo has changed.
_Matches = list[int | None]


def earlier_routes(
    scenario: Scenario, trips: Sequence[Trip], visits: Sequence[Visit], net: Network, loads: Loads, seed: int
) -> list[Route]:
    """The routes of these trips, with their loads proven.

    A stop whose cargo has changed stays on its trip if the truck holds it.
    """
    matcher = _Matcher(scenario, visits, net, loads, random.Random(seed))
    # All unchanged stops are matched first, so that a changed one cannot take another trip's visit.
    all_matches = [matcher.match(trip) for trip in trips]
    routes = [matcher.route_of(trip, matches) for trip, matches in zip(trips, all_matches, strict=True)]
    return [route for route in routes if route]


class _Matcher:
    """Hands out each visit to at most one earlier trip."""

    def __init__(
        self, scenario: Scenario, visits: Sequence[Visit], net: Network, loads: Loads, rng: random.Random
    ) -> None:
        self._scenario = scenario
        self._net = net
        self._loads = loads
        self._rng = rng
        self._trucks = available_trucks(scenario)
        self._free: dict[int, Visit] = {}  # by node: the visits that are no heads, and that no trip has yet
        self._head_nodes: dict[str, int] = {}  # by trip id
        self._head_lengths: dict[str, int] = {}
        for node, visit in enumerate(visits, 1):
            if visit.head:
                self._head_nodes[visit.head.id] = node
                self._head_lengths[visit.head.id] = len(visit.head.stops)
            else:
                self._free[node] = visit

    def match(self, trip: Trip) -> _Matches:
        """Gives the trip its head, and the visits that equal its later stops."""
        matches: _Matches = [*self._head_of(trip)]
        for stop in trip.stops[self._head_lengths.get(trip.id, 0) :]:
            matches.append(self._take_equal_visit(stop))
        return matches

    def route_of(self, trip: Trip, matches: _Matches) -> Route | None:
        """The first that can be driven and loaded of: the whole trip, its unchanged stops, and its head alone."""
        truck = self._trucks.index(self._scenario.vehicle_types[trip.vehicle_type])
        unchanged = tuple(node for node in matches if node is not None)
        is_as_it_was = len(unchanged) == len(matches)
        if is_as_it_was:
            self._loads.remember(Route(truck, unchanged), trip.load)

        head = self._head_of(trip)
        for stops in (self._with_changed_stops(trip, matches), unchanged, head):
            if not stops:
                continue
            route = Route(truck, stops)
            # The rules allow a little more than the search does, such as a few seconds of rounding.
            may_drive = stops == head or is_possible(self._net, route) or (is_as_it_was and self._is_back_in_time(trip))
            if may_drive and any(self._loads.fits(route, effort, self._rng, NEVER_HALT) for effort in _EFFORTS):
                for node in stops:
                    self._free.pop(node, None)
                return route
        return None

    def _head_of(self, trip: Trip) -> tuple[int, ...]:
        """The stops of a route that has only the trip's head. Empty if it has none."""
        return (self._head_nodes[trip.id],) if trip.id in self._head_nodes else ()

    def _take_equal_visit(self, stop: Stop) -> int | None:
        pieces = pieces_of(self._scenario, stop)
        for node, visit in self._free.items():
            if visit.shipper == stop.shipper and visit.pieces == pieces:
                del self._free[node]
                return node
        return None

    def _with_changed_stops(self, trip: Trip, matches: _Matches) -> tuple[int, ...]:
        """The matched nodes, and for each changed stop a free visit to the same shipper, if there is one."""
        free_by_shipper = {visit.shipper: node for node, visit in self._free.items()}
        nodes = []
        for node, stop in zip(matches, trip.stops[-len(matches) :], strict=True):
            if node is not None:
                nodes.append(node)
            elif stop.shipper in free_by_shipper:
                nodes.append(free_by_shipper.pop(stop.shipper))
        return tuple(nodes)

    def _is_back_in_time(self, trip: Trip) -> bool:
        first_back_s = job_of(self._scenario, trip, self._trucks).first_start_s
        return first_back_s <= self._net.hours["closes_s"][HUB]
