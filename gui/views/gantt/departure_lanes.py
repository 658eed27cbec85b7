"""Bookings as the lanes of a departure board: each train, then its units."""

from collections.abc import Callable, Iterable, Iterator

from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from gui.views.colouring import destination_marks
from gui.views.gantt.chart import DAY_S, Activity, Bar, Lane
from gui.views.texts.loads import as_text


def coming_departures(scenario: Scenario) -> list[str]:
    days = {name: calls[0].day for name, calls in scenario.departures.items() if calls[0].day >= 0}
    return sorted(days, key=lambda name: (days[name], name))


def departure_lanes(scenario: Scenario, plan: Plan, day_text: Callable[[int], str]) -> list[Lane]:
    """Last come the units that no departure takes."""
    units, rides, marks = rail_units(scenario, plan), journeys(scenario, plan), destination_marks(scenario)

    def unit_lanes(names: Iterable[str], departure: str) -> Iterator[Lane]:
        known = (units[name] for name in names if name in units)
        for unit in sorted(known, key=lambda u: (u.id in scenario.yard, u.destination, u.waiting_since, u.id)):
            day, colour = unit.waiting_since, marks.get(unit.destination, ("", "#999999"))[1]
            waits = Bar(
                Activity.WAITING,
                day * DAY_S,
                (max(day, 0) + 1) * DAY_S,
                details=tr("{} to {}", unit.id, unit.destination),
                text=" ",
            )
            bars = _bars(unit, rides[unit.id], day_text) if unit.id in rides else [waits]
            yield Lane(
                unit.id, [bar._replace(owner=unit.id, colour=colour) for bar in bars], key=("departure", departure)
            )

    lanes = []
    for name, (service, *_) in sorted(scenario.departures.items(), key=lambda item: (item[1][0].day, item[0])):
        aboard = [booking.unit for booking in plan.bookings if booking.departure == name]
        if aboard or service.day >= 0:
            slots = "booked" if service.slots is None else tr("of {}", wording.count(service.slots, "slot"))
            at, details = service.day * DAY_S, tr("{} leaves on {}", name, day_text(service.day))
            leaves = Bar(Activity.LEAVES, at, at, details=details)
            lanes += [
                Lane(f"{name}  ·  {len(aboard)} {slots}", [leaves], True, ("departure", name)),
                *unit_lanes(aboard, name),
            ]
    unbooked = list(unit_lanes(plan.left(Stage.DEPART), ""))
    return [*lanes, *[Lane(tr("Not booked"), is_heading=True)] * bool(unbooked), *unbooked]


def _bars(unit: RailUnit, ride: Journey, day_text: Callable[[int], str]) -> Iterator[Bar]:
    due = min((line.due_day for line in unit.lines if line.due_day is not None), default=None)
    late = (
        tr("{} late", wording.count(ride.arrives_day - due, "day"))
        if due is not None and due < ride.arrives_day
        else ""
    )
    costs = {tr("Fare"): ride.fare, tr("Demurrage"): ride.demurrage, tr("Detention"): ride.detention}
    facts = [
        (
            tr("Waits"),
            tr("{}, from {}", wording.count(ride.leaves_day - unit.waiting_since, "day"), day_text(unit.waiting_since)),
        ),
        (tr("Arrives"), ", ".join(filter(None, (day_text(ride.arrives_day), late)))),
        *((name, wording.number(cost)) for name, cost in costs.items() if cost),
    ]
    details = as_text(tr("{} to {}", unit.id, unit.destination), facts)
    if ride.leaves_day > unit.waiting_since:
        yield Bar(Activity.WAITING, unit.waiting_since * DAY_S, ride.leaves_day * DAY_S, details=details)
    text = ", ".join(filter(None, (unit.destination, wording.count(ride.transport_days, "day") + tr(" in all"), late)))
    yield Bar(Activity.TRANSIT, ride.leaves_day * DAY_S, ride.arrives_day * DAY_S, details=details, text=text)
    if late and due is not None:
        yield Bar(Activity.LATE, max(due, unit.waiting_since) * DAY_S, ride.arrives_day * DAY_S, details=details)
