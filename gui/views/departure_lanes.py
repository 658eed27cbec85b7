"""Bookings as the lanes of a departure board: each train, then its units."""

from collections.abc import Callable, Iterator

from engine import wording
from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from gui.views.colouring import destination_marks
from gui.views.gantt import DAY_S, Activity, Bar, Lane
from gui.views.load_texts import as_text


def departure_lanes(scenario: Scenario, plan: Plan, day_text: Callable[[int], str]) -> list[Lane]:
    units, rides, marks, lanes = rail_units(scenario, plan), journeys(scenario, plan), destination_marks(scenario), []
    for name, (service, *_) in sorted(scenario.departures.items(), key=lambda item: (item[1][0].day, item[0])):
        aboard = [
            units[booking.unit] for booking in plan.bookings if booking.departure == name and booking.unit in rides
        ]
        if aboard or service.day >= 0:
            used = (
                f"{len(aboard)} booked"
                if service.slots is None
                else f"{len(aboard)} of {wording.count(service.slots, 'slot')}"
            )
            leaves = Bar(
                Activity.LEAVES,
                service.day * DAY_S,
                service.day * DAY_S,
                details=f"{name} leaves on {day_text(service.day)}",
            )
            lanes.append(Lane(f"{name}  ·  {used}", [leaves], is_heading=True))
        for unit in sorted(
            aboard, key=lambda unit: (unit.id in scenario.yard, unit.destination, unit.waiting_since, unit.id)
        ):
            colour = marks.get(unit.destination, ("", "#999999"))[1]
            lanes.append(
                Lane(
                    unit.id,
                    [bar._replace(owner=unit.id, colour=colour) for bar in _bars(unit, rides[unit.id], day_text)],
                )
            )
    return lanes


def _bars(unit: RailUnit, ride: Journey, day_text: Callable[[int], str]) -> Iterator[Bar]:
    due = min((line.due_day for line in unit.lines if line.due_day is not None), default=None)
    late = f"{wording.count(ride.arrives_day - due, 'day')} late" if due is not None and due < ride.arrives_day else ""
    costs = {"Fare": ride.fare, "Demurrage": ride.demurrage, "Detention": ride.detention}
    facts = [
        ("Waits", f"{wording.count(ride.leaves_day - unit.waiting_since, 'day')}, from {day_text(unit.waiting_since)}"),
        ("Arrives", ", ".join(filter(None, (day_text(ride.arrives_day), late)))),
        *((name, wording.number(cost)) for name, cost in costs.items() if cost),
    ]
    details = as_text(f"{unit.id} to {unit.destination}", facts)
    if ride.leaves_day > unit.waiting_since:
        yield Bar(Activity.WAITING, unit.waiting_since * DAY_S, ride.leaves_day * DAY_S, details=details)
    text = ", ".join(filter(None, (unit.destination, wording.count(ride.transport_days, "day") + " in all", late)))
    yield Bar(Activity.TRANSIT, ride.leaves_day * DAY_S, ride.arrives_day * DAY_S, details=details, text=text)
    if late and due is not None:
        yield Bar(Activity.LATE, max(due, unit.waiting_since) * DAY_S, ride.arrives_day * DAY_S, details=details)
