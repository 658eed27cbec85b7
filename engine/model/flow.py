"""What each stage receives from the scenario and from the stages before it."""

from collections import Counter

from msgspec import Struct

from engine.model.plan import Container, Plan, Stage
from engine.model.rail.line import is_return
from engine.model.scenario import Cargo, Scenario, Service, YardUnit
from engine.model.weights import gross_g

Urgency = tuple[float, int]  # smaller is more urgent
_AFTER_ALL = 10**6


def urgency(scenario: Scenario, line: Cargo | YardUnit) -> Urgency:
    """The last day to leave and still be on time, then the longest wait. What no train can take comes last."""
    calls, first_day = (call for calls in scenario.departures.values() for call in calls), max(0, line.ready_day)
    if scenario.departures and not any(
        call.day >= first_day and call.destination in ("", line.destination) for call in calls
    ):
        return float("inf"), _AFTER_ALL + line.ready_day
    if line.due_day is None:
        return float("inf"), line.ready_day
    place = scenario.destinations.get(line.destination)
    return line.due_day - (place.transit_days if place else 0), line.ready_day


def cargo_to_collect(scenario: Scenario) -> Counter[str]:
    return Counter({line.id: line.quantity for line in scenario.cargo.values() if line.pickup})


def cargo_to_load(scenario: Scenario, plan: Plan) -> Counter[str]:
    """Pieces by cargo line that reach the hub."""
    due = Counter({line.id: line.quantity for line in scenario.cargo.values()}) - plan.left(Stage.COLLECT)
    not_driven = plan.left(Stage.DISPATCH)
    for trip in plan.trips:
        if trip.id in not_driven:
            due -= trip.pieces()
    return due


class RailUnit(Struct, frozen=True, kw_only=True):
    """A loaded container or a yard unit, as the railway sees it."""

    id: str
    size_ft: int
    outer_height_mm: int
    state: str
    gross_g: int
    origin: str
    destination: str
    lines: tuple[Cargo | YardUnit, ...]  # they carry its dates

    @property
    def ready_day(self) -> int:
        return max((line.ready_day for line in self.lines), default=0)

    @property
    def waiting_since(self) -> int:
        return min((line.ready_day for line in self.lines), default=0)


def rail_units(scenario: Scenario, plan: Plan) -> dict[str, RailUnit]:
    units = {
        unit.id: RailUnit(
            id=unit.id,
            size_ft=unit.size_ft,
            outer_height_mm=unit.outer_height_mm,
            state=unit.state,
            gross_g=unit.gross_g,
            origin=unit.origin or scenario.hub.id,
            destination=unit.destination,
            lines=(unit,),
        )
        for unit in scenario.yard.values()
    }
    known = (each for each in _travelling(plan) if each.container_type in scenario.container_types)
    return units | {container.id: _as_rail_unit(scenario, container) for container in known}


def _travelling(plan: Plan) -> list[Container]:
    """One that has been emptied by hand keeps its booking, as it may be about to be loaded again."""
    booked = {booking.unit for booking in plan.bookings}
    return [container for container in plan.containers if container.load or container.id in booked]


def _as_rail_unit(scenario: Scenario, container: Container) -> RailUnit:
    kind = scenario.container_types[container.container_type]
    return RailUnit(
        id=container.id,
        size_ft=kind.size_ft,
        outer_height_mm=kind.outer_height_mm,
        state="loaded",
        gross_g=gross_g(scenario, container),
        origin=scenario.hub.id,
        destination=container.destination,
        lines=tuple(scenario.cargo[name] for name in sorted(container.pieces()) if name in scenario.cargo),
    )


def outward_yard(scenario: Scenario) -> list[YardUnit]:
    """The yard units that need a departure; the others ride the return train."""
    return [unit for _, unit in sorted(scenario.yard.items()) if not is_return(scenario, unit)]


def units_to_book(scenario: Scenario, plan: Plan) -> Counter[str]:
    return Counter([*(unit.id for unit in outward_yard(scenario)), *(each.id for each in _travelling(plan))])


def trips_to_serve(scenario: Scenario, plan: Plan) -> Counter[str]:
    return Counter({*(trip.id for trip in plan.trips if trip.stops), *scenario.booked_trips})


class Journey(Struct, frozen=True):
    """One unit's ride on one departure."""

    leaves_day: int
    arrives_day: int
    transport_days: int  # from the day that its first cargo was ready
    fare: float
    demurrage: float
    detention: float

    @property
    def cost(self) -> float:
        return self.fare + self.demurrage + self.detention


def journey(scenario: Scenario, lines: tuple[Cargo | YardUnit, ...], service: Service) -> Journey:
    arrives, ready = scenario.arrival_day(service, lines[0].destination), [line.ready_day for line in lines]
    waited = max(0, service.day - max(ready) - scenario.settings.free_days)
    late = ((arrives - line.due_day, line.detention_per_day) for line in lines if line.due_day is not None)
    return Journey(
        service.day,
        arrives,
        arrives - min(ready),
        service.cost,
        waited * scenario.settings.demurrage_per_day,
        sum(days * rate for days, rate in late if days > 0),
    )


def journeys(scenario: Scenario, plan: Plan) -> dict[str, Journey]:
    """By unit, for every booking that the timetable still serves and that has found its place on the train."""
    units, stranded, found = rail_units(scenario, plan), plan.left(Stage.STACK), {}
    for booking in plan.bookings:
        unit = None if booking.unit in stranded else units.get(booking.unit)
        if unit and unit.lines and (service := scenario.service(booking.departure, unit.destination)):
            found[unit.id] = journey(scenario, unit.lines, service)
    return found
