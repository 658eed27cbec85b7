"""What several pages say of bookings and departures."""

from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text


def booked_departure(plan: Plan, rail_unit: str) -> str:
    """The departure that a rail unit is booked on, or blank."""
    for booking in plan.bookings:
        if booking.unit == rail_unit:
            return booking.departure
    return ""


def departure_with_day(scenario: Scenario, departure: str) -> str:
    """A departure's name, and the day that it leaves."""
    first_service = scenario.departures[departure][0]
    return f"{departure}, {day_text(scenario, first_service.day)}"


def with_lateness(arrival: str, days_late: int) -> str:
    """The text of an arrival, followed by how late it is, if at all."""
    if days_late > 0:
        return arrival + tr(", {} late", wording.count(days_late, "day"))
    return arrival
