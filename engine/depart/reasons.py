"""Why a rail unit gets no departure, in a planner's words."""

from engine.model.flow import RailUnit
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr


def why_not_booked(scenario: Scenario, unit: RailUnit) -> str:
    services = [scenario.service(name, unit.destination) for name in scenario.departures]
    going_there = [service for service in services if service]
    if not going_there:
        return tr("No departure goes to {}", unit.destination)

    first_day = max(0, unit.ready_day)
    last_day = max(service.day for service in going_there)
    if last_day < 0:
        return tr("Every departure to {} has already left", unit.destination)
    if last_day < first_day:
        return tr("Ready on day {}; the last departure to {} is on day {}", unit.ready_day, unit.destination, last_day)

    slots = sum(service.slots or 0 for service in going_there if service.day >= first_day)
    return tr(
        "No slot is free to {} from day {}: units at least as urgent take the {}",
        unit.destination,
        first_day,
        wording.count(slots, "slot"),
    )
