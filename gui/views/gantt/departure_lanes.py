"""Bookings as the lanes of a Gantt chart: each departure, then its rail units."""

from collections.abc import Callable, Iterable

from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from gui.views.colouring import NO_MARK, destination_marks
from gui.views.gantt.lanes import DAY_S, Activity, Bar, Lane, LaneKey
from gui.views.texts.facts import Fact, as_text

_DEPARTURE = "departure"  # the kind of the lanes' keys
_UNWRITTEN = " "  # a text that shows nothing, since only a bar with a text carries a pin or an alert

DayText = Callable[[int], str]


def coming_departures(scenario: Scenario) -> list[str]:
    """Returns the departures that have not yet left, the earliest first."""
    return [name for name in _departures_by_day(scenario) if scenario.departures[name][0].day >= 0]


def departure_lanes(scenario: Scenario, plan: Plan, day_text: DayText) -> list[Lane]:
    """Returns a heading for each departure with a lane for each of its rail units. Those without one come last."""
    unit_lanes = _RailUnitLanes(scenario, plan, day_text)
    coming = coming_departures(scenario)
    lanes = []
    for departure in _departures_by_day(scenario):
        booked = [booking.unit for booking in plan.bookings if booking.departure == departure]
        if booked or departure in coming:
            lanes.append(_departure_heading(scenario, departure, len(booked), day_text))
            lanes += unit_lanes.of(booked, departure)
    unbooked = unit_lanes.of(plan.left(Stage.DEPART), departure="")
    if unbooked:
        lanes.append(Lane(tr("Not booked"), is_heading=True))
    return lanes + unbooked


def _departures_by_day(scenario: Scenario) -> list[str]:
    return sorted(scenario.departures, key=lambda name: (scenario.departures[name][0].day, name))


def _departure_heading(scenario: Scenario, departure: str, booked: int, day_text: DayText) -> Lane:
    service = scenario.departures[departure][0]
    if service.slots is None:
        filling = tr("{:,.0f} booked", booked)
    else:
        filling = tr("{} of {}", booked, wording.count(service.slots, "slot"))
    leaves_s = service.day * DAY_S
    leaves = Bar(Activity.LEAVES, leaves_s, leaves_s, details=tr("{} leaves on {}", departure, day_text(service.day)))
    return Lane(f"{departure}  ·  {filling}", [leaves], is_heading=True, key=LaneKey(_DEPARTURE, departure))


class _RailUnitLanes:
    """Makes the lanes of a plan's rail units."""

    def __init__(self, scenario: Scenario, plan: Plan, day_text: DayText) -> None:
        self._yard = scenario.yard
        self._units = rail_units(scenario, plan)
        self._journeys = journeys(scenario, plan)
        self._marks = destination_marks(scenario)
        self._day_text = day_text

    def of(self, names: Iterable[str], departure: str) -> list[Lane]:
        """Returns a lane for each of these rail units: the plan's containers first, then the yard's."""
        units = [self._units[name] for name in names if name in self._units]
        units.sort(key=lambda unit: (unit.id in self._yard, unit.destination, unit.waiting_since, unit.id))
        return [self._lane(unit, departure) for unit in units]

    def _lane(self, unit: RailUnit, departure: str) -> Lane:
        journey = self._journeys.get(unit.id)
        bars = _journey_bars(unit, journey, self._day_text) if journey else [_unbooked_bar(unit)]
        colour = self._marks.get(unit.destination, NO_MARK).colour
        owned = [bar._replace(owner=unit.id, colour=colour) for bar in bars]
        return Lane(unit.id, owned, key=LaneKey(_DEPARTURE, departure))


def _title(unit: RailUnit) -> str:
    return tr("{} to {}", unit.id, unit.destination)


def _unbooked_bar(unit: RailUnit) -> Bar:
    """Shows a rail unit waiting until the end of the plan's day, or of its own first day if that is later."""
    last_day = max(unit.waiting_since, 0)
    end_s = (last_day + 1) * DAY_S
    return Bar(Activity.WAITING, unit.waiting_since * DAY_S, end_s, details=_title(unit), text=_UNWRITTEN)


def _journey_bars(unit: RailUnit, journey: Journey, day_text: DayText) -> list[Bar]:
    """Returns the bars for a booked rail unit's wait, its ride and any days that it is late."""
    due_days = [line.due_day for line in unit.lines if line.due_day is not None]
    due_day = min(due_days, default=journey.arrives_day)
    days_late = journey.arrives_day - due_day
    lateness = ", " + tr("{} late", wording.count(days_late, "day")) if days_late > 0 else ""
    details = as_text(_title(unit), _journey_facts(unit, journey, lateness, day_text))
    leaves_s = journey.leaves_day * DAY_S
    arrives_s = journey.arrives_day * DAY_S

    bars = []
    if journey.leaves_day > unit.waiting_since:
        bars.append(Bar(Activity.WAITING, unit.waiting_since * DAY_S, leaves_s, details=details))
    text = wording.count(journey.transport_days, "day") + tr(" in all") + lateness
    if unit.destination:
        text = f"{unit.destination}, {text}"
    bars.append(Bar(Activity.TRANSIT, leaves_s, arrives_s, details=details, text=text))
    if days_late > 0:
        late_from_s = max(due_day, unit.waiting_since) * DAY_S
        bars.append(Bar(Activity.LATE, late_from_s, arrives_s, details=details))
    return bars


def _journey_facts(unit: RailUnit, journey: Journey, lateness: str, day_text: DayText) -> list[Fact]:
    wait = wording.count(journey.leaves_day - unit.waiting_since, "day")
    facts = [
        Fact(tr("Waits"), tr("{}, from {}", wait, day_text(unit.waiting_since))),
        Fact(tr("Arrives"), day_text(journey.arrives_day) + lateness),
    ]
    costs = {tr("Fare"): journey.fare, tr("Demurrage"): journey.demurrage, tr("Detention"): journey.detention}
    for name, cost in costs.items():
        if cost:
            facts.append(Fact(name, wording.number(cost)))
    return facts
