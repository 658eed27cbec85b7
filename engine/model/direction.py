"""The order of the rail line's stops, and whether a load travels outward or back."""

from typing import Protocol

from engine.model.scenario import Scenario


class Travels(Protocol):
    """Anything that goes by rail from one place to another. A blank origin is the hub."""

    @property
    def origin(self) -> str: ...

    @property
    def destination(self) -> str: ...


def stop_of(scenario: Scenario, name: str) -> int:
    """A place's number along the line: 0 for the hub, and for other places with no number."""
    place = scenario.destinations.get(name)
    if place is None or place.stop is None:
        return 0
    return place.stop


def is_return(scenario: Scenario, load: Travels) -> bool:
    """Whether it goes back down the line: to an earlier stop, or to the hub from one of its destinations."""
    starts_at_a_destination = load.origin != scenario.hub.id and load.origin in scenario.destinations
    if starts_at_a_destination and load.destination == scenario.hub.id:
        return True
    return stop_of(scenario, load.origin) > stop_of(scenario, load.destination)
