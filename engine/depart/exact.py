"""The depart stage's method."""

from collections import Counter

from msgspec.structs import replace

from engine.depart.timetable import Timetable, slot_request, yard_request
from engine.model.figures import cargo_mm3, stage_figures
from engine.model.flow import RailUnit, journeys, outward_yard, rail_units
from engine.model.pins import held_bookings
from engine.model.plan import Booking, LeftBehind, Plan, Stage, StageReport
from engine.model.scenario import Scenario
from engine.runtime.control import Aim, RunControl
from engine.text import wording
from engine.text.language import tr


def plan_departures(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """The bookings of `earlier` stay unless something is gained. Its pinned ones keep the rules."""
    earlier = replace(earlier, left_behind=tuple(entry for entry in earlier.left_behind if entry.stage != Stage.STACK))
    held = held_bookings(earlier) | {container.id for container in earlier.containers if not container.load}
    best = _booked(scenario, earlier, tuple(booking for booking in earlier.bookings if booking.unit in held))
    if control.aim is Aim.MEND:
        return min(_booked(scenario, earlier, earlier.bookings), best, key=lambda plan: -len(plan.bookings))
    return best


def _booked(scenario: Scenario, earlier: Plan, pinned: tuple[Booking, ...]) -> Plan:
    units, before = rail_units(scenario, earlier), {booking.unit: booking.departure for booking in earlier.bookings}
    requests = {unit.id: yard_request(scenario, unit) for unit in outward_yard(scenario)}
    for container in (container for container in earlier.containers if container.load):
        requests[container.id] = slot_request(scenario, units[container.id].lines, cargo_mm3(container.load))
    kept = {booking.unit: booking.departure for booking in pinned}
    names = list(requests | kept)
    free = [name for name in names if name not in kept]
    pinned_days = [ride.transport_days for ride in journeys(scenario, replace(earlier, bookings=pinned)).values()]
    schedule = Timetable(scenario, Counter(kept.values())).book(
        [requests[name] for name in free], max(pinned_days, default=0), [before.get(name, "") for name in free]
    )
    booked = dict(zip(free, schedule.departures, strict=True)) | kept
    plan = replace(earlier, bookings=tuple(Booking(name, train) for name in names if (train := booked[name])))
    report = StageReport(Stage.DEPART, "auto")
    if not pinned:
        goal = "longest_days" if scenario.settings.depart_by == "time" else "rail_cost"
        report = replace(report, bounds={goal: stage_figures(scenario, plan, Stage.DEPART)[goal]}, proven=True)
    return plan.with_result(
        report, [LeftBehind(Stage.DEPART, name, 1, _reason(scenario, units[name])) for name in free if not booked[name]]
    )


def _reason(scenario: Scenario, unit: RailUnit) -> str:
    services = [service for name in scenario.departures if (service := scenario.service(name, unit.destination))]
    if not services:
        return tr("No departure goes to {}", unit.destination)
    in_time = [service for service in services if service.day >= max(0, unit.ready_day)]
    if not in_time:
        last = max(service.day for service in services)
        if last < 0:
            return tr("Every departure to {} has already left", unit.destination)
        return tr("Ready on day {}; the last departure to {} is on day {}", unit.ready_day, unit.destination, last)
    slots = wording.count(sum(service.slots or 0 for service in in_time), "slot")
    day = max(0, unit.ready_day)
    return tr("No slot is free to {} from day {}: units at least as urgent take the {}", unit.destination, day, slots)
