"""The rail line: the order of its stops, and which way a load travels."""

from typing import Protocol

from engine.model.roads import distance_m
from engine.model.scenario import Scenario


class Travels(Protocol):
    @property
    def origin(self) -> str: ...

    @property
    def destination(self) -> str: ...


def stop_of(scenario: Scenario, name: str) -> int:
    """0 for the hub, and for other places with no number."""
    place = scenario.destinations.get(name)
    return (place.stop if place else 0) or 0


def is_return(scenario: Scenario, load: Travels) -> bool:
    """Whether it goes back down the line: to an earlier stop, or to the hub from one of its destinations."""
    homewards = (
        load.destination == scenario.hub.id and load.origin != scenario.hub.id and load.origin in scenario.destinations
    )
    return homewards or stop_of(scenario, load.origin) > stop_of(scenario, load.destination)


def lateness_of_stop(scenario: Scenario, load: Travels) -> tuple[int, int]:
    """Larger for a stop that the load's train reaches later. Returning, it reaches the nearest terminal first."""
    stop = stop_of(scenario, load.destination)
    if not is_return(scenario, load):
        return stop, 0
    numbered = sorted((place.stop, place.id) for place in scenario.destinations.values() if place.stop)
    return -stop, (distance_m(scenario, numbered[0][1], load.destination) or 0) if numbered and not stop else 0


def rail_km(scenario: Scenario, load: Travels) -> float:
    """0 where neither a distance nor the places are known."""
    return (distance_m(scenario, load.origin or scenario.hub.id, load.destination) or 0) / 1000
