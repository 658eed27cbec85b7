"""The depart stage's method, which is exact."""

from collections import Counter
from collections.abc import Mapping

from msgspec.structs import replace

from engine.depart.reasons import BookingReasons
from engine.depart.slot_requests import SlotRequest, slot_request, yard_request
from engine.depart.timetable import Timetable
from engine.model.figures import cargo_mm3, stage_figures
from engine.model.flow import RailUnit, journeys, outward_yard, rail_units
from engine.model.pins import held_bookings
from engine.model.plan import Booking, LeftBehind, Plan, Stage, StageReport
from engine.model.scenario import Scenario
from engine.runtime.control import Aim, RunControl


def plan_departures(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """Books every rail unit that can go. The bookings of `earlier` stay unless something is gained.

    The caller has seen to it that the pinned bookings keep the rules.
    """
    # What found no place on a train is booked like all the rest.
    left_behind = tuple(entry for entry in earlier.left_behind if entry.stage != Stage.STACK)
    earlier = replace(earlier, left_behind=left_behind)

    emptied_by_hand = {container.id for container in earlier.containers if not container.load}
    held = held_bookings(earlier) | emptied_by_hand
    best = _book_around(scenario, earlier, tuple(booking for booking in earlier.bookings if booking.unit in held))
    if control.aim is Aim.MEND:
        mended = _book_around(scenario, earlier, earlier.bookings)
        if len(mended.bookings) >= len(best.bookings):
            return mended
    return best


def _book_around(scenario: Scenario, earlier: Plan, fixed: tuple[Booking, ...]) -> Plan:
    """Keeps the fixed bookings, and books the other rail units on the slots that those leave."""
    units = rail_units(scenario, earlier)
    requests = _requests(scenario, earlier, units)
    fixed_departures = {booking.unit: booking.departure for booking in fixed}
    earlier_departures = {booking.unit: booking.departure for booking in earlier.bookings}
    to_book = [name for name in requests if name not in fixed_departures]

    fixed_journeys = journeys(scenario, replace(earlier, bookings=fixed)).values()
    timetable = Timetable(scenario, taken=Counter(fixed_departures.values()))
    allocation = timetable.book(
        [requests[name] for name in to_book],
        days_allowed=max((journey.transport_days for journey in fixed_journeys), default=0),
        earlier=[earlier_departures.get(name, "") for name in to_book],
    )
    departures = dict(zip(to_book, allocation.departures, strict=True)) | fixed_departures

    bookings = []
    unbooked = []
    for name in requests | fixed_departures:
        if departure := departures[name]:
            bookings.append(Booking(name, departure))
        else:
            unbooked.append(name)
    plan = replace(earlier, bookings=tuple(bookings))
    reasons = BookingReasons(scenario, plan)
    left_behind = [LeftBehind(Stage.DEPART, name, 1, reasons.why_not_booked(units[name])) for name in unbooked]
    return plan.with_result(_report(scenario, plan, is_proven=not fixed), left_behind)


def _requests(scenario: Scenario, plan: Plan, units: Mapping[str, RailUnit]) -> dict[str, SlotRequest]:
    """Returns the requests of the outward yard units and the loaded containers, by their ids."""
    requests = {unit.id: yard_request(scenario, unit) for unit in outward_yard(scenario)}
    for container in plan.containers:
        if container.load:
            requests[container.id] = slot_request(scenario, units[container.id].lines, cargo_mm3(container.load))
    return requests


def _report(scenario: Scenario, plan: Plan, is_proven: bool) -> StageReport:
    """A proven plan's own figure is the bound."""
    if not is_proven:
        return StageReport(Stage.DEPART, "auto")
    goal = "longest_days" if scenario.settings.depart_by == "time" else "rail_cost"
    figures = stage_figures(scenario, plan, Stage.DEPART)
    return StageReport(Stage.DEPART, "auto", bounds={goal: figures[goal]}, proven=True)
