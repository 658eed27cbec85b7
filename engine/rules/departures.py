"""Rules of the depart stage."""

from collections import Counter
from collections.abc import Iterator

from engine.model.flow import RailUnit, rail_units, units_to_book
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.rules.accounts import account_faults
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text.language import tr


def depart_violations(scenario: Scenario, plan: Plan) -> Findings:
    units = rail_units(scenario, plan)
    for name, booked in Counter(booking.departure for booking in plan.bookings).items():
        if name not in scenario.departures:
            yield name, unknown(tr("departure"), name)
        elif (slots := scenario.departures[name][0].slots) is not None and booked > slots:
            yield name, Fault(Rule.SLOTS, tr("{} has {} containers booked; it takes {}", name, booked, slots))
    for booking in plan.bookings:
        if booking.unit in units and booking.departure in scenario.departures:
            yield from about(booking.unit, booking_faults(scenario, units[booking.unit], booking.departure))
    due = units_to_book(scenario, plan)
    yield from account_faults(plan, Stage.DEPART, due, Counter(booking.unit for booking in plan.bookings))


def booking_faults(scenario: Scenario, unit: RailUnit, departure: str) -> Iterator[Fault]:
    service = scenario.service(departure, unit.destination)
    if service is None:
        yield Fault(Rule.DESTINATION, tr("{} is for {}, where {} does not go", unit.id, unit.destination, departure))
    elif service.day < unit.ready_day:
        yield Fault(
            Rule.NOT_READY,
            tr("{} is ready on day {}; {} leaves on day {}", unit.id, unit.ready_day, departure, service.day),
        )
