"""Tells which of an earlier plan's pinned dock slots still hold."""

from msgspec.structs import replace

from engine.mending.released_pins import NOT_IN_PLAN, Release, pins_released, strays_released
from engine.model.plan import PinKind, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.rules.violation import Rule


def mend_slots(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    """Releases the pins of slots that break a rule. Unpinned slots stay as they are; dispatch keeps those it can."""
    trips = tuple(trip for trip in plan.trips if trip.stops or trip.id in scenario.booked_trips)
    releases = strays_released(plan, [PinKind.SLOT], {trip.id for trip in trips})
    pinned: list[Trip] = []
    for pin in plan.pins:
        if pin.kind == PinKind.SLOT:
            pinned += [trip for trip in trips if trip.id == pin.id]

    kept: list[Trip] = []
    for trip in pinned:
        if why := _why_unsound(scenario, trip, kept, judge):
            releases += pins_released(plan, trip.id, [PinKind.SLOT], why)
        else:
            kept.append(trip)
    return replace(plan, trips=trips), releases


def _why_unsound(scenario: Scenario, trip: Trip, kept: list[Trip], judge: Judge) -> str:
    """Why the trip's slot cannot stay beside those already kept. Blank if it can."""
    for violation in judge.check(scenario, Plan(trips=(*kept, trip)), [Stage.DISPATCH]):
        if violation.rule != Rule.ACCOUNT:  # the other trips are missing on purpose
            return violation.message
    return "" if trip.slot else NOT_IN_PLAN
