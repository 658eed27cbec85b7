"""Books rail units on departures, exactly."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.depart.flow_network import FlowNetwork, Rides
from engine.depart.slot_requests import Lines, SlotRequest
from engine.model.flow import journey
from engine.model.scenario import Scenario

_UNLIMITED_SLOTS = 1 << 30  # the solver needs a whole number
_NOT_BOOKED = -1  # in place of a departure's number


class Allocation(NamedTuple):
    """The departures that some requests were given, and what that comes to."""

    departures: list[str | None]  # for each request; None if it stays behind
    longest_days: int
    cost: float


class Timetable:
    """The departures in the order of leaving, with their free slots.

    When slots run out, the most urgent rail units go, then the fullest. Within that, the setting `depart_by` decides.
    """

    def __init__(self, scenario: Scenario, taken: Mapping[str, int] | None = None) -> None:
        """`taken` counts, by departure, the slots that are not free."""
        self._scenario = scenario
        self.names = sorted(scenario.departures, key=lambda name: (scenario.departures[name][0].day, name))
        self.slots = np.array([self._free_slots(name, taken or {}) for name in self.names], np.int64)
        self._known_rides: dict[tuple, Rides] = {}

    def _free_slots(self, name: str, taken: Mapping[str, int]) -> int:
        slots = self._scenario.departures[name][0].slots
        if slots is None:
            return _UNLIMITED_SLOTS
        return max(0, slots - taken.get(name, 0))

    def rides(self, lines: Lines) -> Rides:
        """Returns the departures that can take these lines in one rail unit."""
        ready_days = [line.ready_day for line in lines]
        detentions = []
        for line in lines:
            if line.due_day is not None and line.detention_per_day:
                detentions.append((line.due_day, line.detention_per_day))
        key = (lines[0].destination, min(ready_days), max(ready_days), *sorted(detentions))
        if key not in self._known_rides:
            self._known_rides[key] = self._find_rides(lines)
        return self._known_rides[key]

    def _find_rides(self, lines: Lines) -> Rides:
        first_day = max(0, *(line.ready_day for line in lines))
        departures = []
        days = []
        costs = []
        for number, name in enumerate(self.names):
            service = self._scenario.service(name, lines[0].destination)
            if service and service.day >= first_day and self.slots[number]:
                ride = journey(self._scenario, lines, service)
                departures.append(number)
                days.append(ride.transport_days)
                costs.append(ride.cost)
        return Rides(np.array(departures, np.int64), np.array(days, np.int64), np.array(costs, float))

    def book(self, requests: Sequence[SlotRequest], days_allowed: int = 0, earlier: Sequence[str] = ()) -> Allocation:
        """Finds the best departures for the requests.

        `days_allowed` is a transport time that some other rail unit takes anyway, so that nothing is gained below it.
        `earlier` has each request's earlier departure, or a blank. A request keeps it unless something is gained.
        """
        if not requests:
            return Allocation([], 0, 0.0)
        network = FlowNetwork(requests, [self.rides(request.lines) for request in requests], self.slots)

        is_usable = np.ones(len(network.days), bool)
        if self._scenario.settings.depart_by == "time":
            is_usable = network.days <= max(network.shortest_longest_time(), days_allowed)

        earlier_numbers = np.full(len(requests), _NOT_BOOKED)
        for request, name in enumerate(earlier):
            if name:
                earlier_numbers[request] = self.names.index(name)
        taken = network.cheapest(is_usable, is_change=earlier_numbers[network.requests] != network.departures)

        departures: list[str | None] = [None] * len(requests)
        for request, number in zip(network.requests[taken].tolist(), network.departures[taken].tolist(), strict=True):
            departures[request] = self.names[number]
        return Allocation(departures, int(network.days[taken].max(initial=0)), float(network.costs[taken].sum()))
