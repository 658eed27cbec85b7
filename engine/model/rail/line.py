"""How far along the rail line a load travels."""

from engine.model.direction import Travels, is_return, stop_of
from engine.model.road.roads import distance_m
from engine.model.scenario import Scenario


def lateness_of_stop(scenario: Scenario, load: Travels) -> tuple[int, int]:
    """A sort key that is larger for a stop that the load's train reaches later.

    A returning train passes the numbered stops backwards, and then reaches the other terminals, the nearest first.
    """
    stop = stop_of(scenario, load.destination)
    if not is_return(scenario, load):
        return stop, 0
    numbered = [(place.stop, place.id) for place in scenario.destinations.values() if place.stop]
    if stop or not numbered:
        return -stop, 0
    _, first_stop = min(numbered)
    return 0, distance_m(scenario, first_stop, load.destination) or 0


def rail_km(scenario: Scenario, load: Travels) -> float:
    """The length of the load's journey; 0 where neither a distance nor the places are known."""
    metres = distance_m(scenario, load.origin or scenario.hub.id, load.destination)
    return 0.0 if metres is None else metres / 1000
