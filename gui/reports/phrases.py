"""Phrases that the headings and notes of several papers share."""

from collections.abc import Sequence

from engine.model.figures import has_estimates
from engine.model.plan import Box, Container, Trip
from engine.model.scenario import Scenario
from engine.reports.papers import Subject
from engine.text.language import tr
from engine.text.summary import day_text


def estimates_note(scenario: Scenario, boxes: Sequence[Box]) -> str:
    """Returns a sentence to add to a paper's note if some of these boxes have estimated sizes, or else a blank."""
    return tr(" ≈ marks an estimated size.") if has_estimates(scenario, boxes) else ""


def with_plan_date(text: str, scenario: Scenario) -> str:
    """Adds the plan's date to a subtitle, if it has one."""
    day = scenario.settings.plan_date
    if day is None:
        return text
    return f"{text}, " + day.strftime(tr("%a %d %b %Y"))


def vehicle_of(trip: Trip) -> str:
    """Names a trip's vehicle, or its type while it has none."""
    return trip.slot.vehicle if trip.slot else trip.vehicle_type


def departure_of(subject: Subject, container: Container) -> str:
    """Names the departure that a container is booked on, or gives a blank."""
    for booking in subject.plan.bookings:
        if booking.unit == container.id:
            return booking.departure
    return ""


def departure_with_day(subject: Subject, container: Container) -> str:
    departure = departure_of(subject, container)
    service = subject.scenario.service(departure, container.destination)
    if service is None:
        return departure
    return f"{departure}, {day_text(subject.scenario, service.day)}"
