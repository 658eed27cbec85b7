"""The depart stage's method."""

from collections import Counter

from msgspec.structs import replace

from engine import wording
from engine.control import RunControl
from engine.depart.timetable import Timetable, passenger, yard_passenger
from engine.model.figures import cargo_mm3, stage_figures
from engine.model.flow import RailUnit, journeys, outward_yard, rail_units
from engine.model.plan import Booking, LeftBehind, PinKind, Plan, Stage, StageReport
from engine.model.scenario import Scenario


def plan_departures(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    earlier = replace(earlier, left_behind=tuple(entry for entry in earlier.left_behind if entry.stage != Stage.STACK))
    units = rail_units(scenario, earlier)
    pinned = tuple(booking for booking in earlier.bookings if booking.unit in earlier.pinned(PinKind.BOOKING))
    passengers = {unit.id: yard_passenger(scenario, unit) for unit in outward_yard(scenario)}
    for container in earlier.containers:
        passengers[container.id] = passenger(scenario, units[container.id].lines, cargo_mm3(container.load))
    for booking in pinned:
        passengers.pop(booking.unit, None)
    pinned_days = [ride.transport_days for ride in journeys(scenario, replace(earlier, bookings=pinned)).values()]
    timetable = Timetable(scenario, Counter(booking.departure for booking in pinned))
    booked = dict(
        zip(passengers, timetable.book(list(passengers.values()), max(pinned_days, default=0)).departures, strict=True)
    )
    plan = replace(earlier, bookings=pinned + tuple(Booking(name, train) for name, train in booked.items() if train))
    goal = "longest_days" if scenario.settings.depart_by == "time" else "rail_cost"
    return plan.with_result(
        StageReport(
            Stage.DEPART,
            "auto",
            bounds={goal: stage_figures(scenario, plan, Stage.DEPART)[goal]},
            proven=True,
        ),
        [
            LeftBehind(Stage.DEPART, name, 1, _reason(scenario, units[name]))
            for name, train in booked.items()
            if not train
        ],
    )


def _reason(scenario: Scenario, unit: RailUnit) -> str:
    services = [service for name in scenario.departures if (service := scenario.service(name, unit.destination))]
    if not services:
        return f"No departure goes to {unit.destination}"
    in_time = [service for service in services if service.day >= max(0, unit.ready_day)]
    if not in_time:
        last = max(service.day for service in services)
        if last < 0:
            return f"Every departure to {unit.destination} has already left"
        return f"Ready on day {unit.ready_day}; the last departure to {unit.destination} is on day {last}"
    slots = wording.count(sum(service.slots or 0 for service in in_time), "slot")
    day = max(0, unit.ready_day)
    return f"No slot is free to {unit.destination} from day {day}: units at least as urgent take the {slots}"
