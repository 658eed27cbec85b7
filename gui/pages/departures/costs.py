"""The list of what each booked rail unit costs, and when it arrives."""

from PySide6.QtWidgets import QTreeWidgetItem

from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.pages.bookings import departure_with_day, with_lateness
from gui.widgets.listing import Listing

_UNIT_HEADINGS = (tr("Destination"), tr("Estimated gross"), tr("Waiting since"), tr("Arrives"), tr("Transport"))
_COST_HEADINGS = (tr("Fare"), tr("Demurrage"), tr("Detention"))
_HEADINGS = (tr("Departure and unit"), *_UNIT_HEADINGS, *_COST_HEADINGS)
_NUMERIC_COLUMNS = [_HEADINGS.index(heading) for heading in (tr("Estimated gross"), tr("Transport"), *_COST_HEADINGS)]


class BookingCosts(Listing):
    """A row of sums for each departure, with its rail units under it."""

    def __init__(self) -> None:
        super().__init__(tr("Bookings"), _HEADINGS, numeric=_NUMERIC_COLUMNS)

    def show_plan(self, scenario: Scenario, plan: Plan) -> None:
        units = rail_units(scenario, plan)
        journey_of = journeys(scenario, plan)
        rows = []
        for departure in sorted(scenario.departures, key=lambda name: (scenario.departures[name][0].day, name)):
            booked = [booking.unit for booking in plan.bookings if booking.departure == departure]
            aboard = [name for name in booked if name in journey_of]
            if not aboard:
                continue
            departure_row = self._departure_row(scenario, departure, [journey_of[name] for name in aboard])
            for name in aboard:
                self.entry(_unit_texts(scenario, units[name], journey_of[name]), name, departure_row)
            rows.append(departure_row)
        self.show_entries(rows)
        self.expandAll()

    def _departure_row(self, scenario: Scenario, departure: str, aboard: list[Journey]) -> QTreeWidgetItem:
        blanks = ["" for _ in _UNIT_HEADINGS]
        item = self.entry([departure_with_day(scenario, departure), *blanks, *_cost_texts(aboard)])
        self.embolden(item)
        return item


def _unit_texts(scenario: Scenario, unit: RailUnit, journey: Journey) -> list[str]:
    name = tr("{}  ·  {} ft", unit.id, unit.size_ft)
    if unit.state != "loaded":
        name += f", {tr(unit.state)}"
    due_days = [line.due_day for line in unit.lines if line.due_day is not None]
    days_late = journey.arrives_day - min(due_days) if due_days else 0
    return [
        name,
        unit.destination,
        wording.weight(unit.gross_g, is_rough=True),
        day_text(scenario, unit.waiting_since),
        with_lateness(day_text(scenario, journey.arrives_day), days_late),
        wording.count(journey.transport_days, "day"),
        *_cost_texts([journey]),
    ]


def _cost_texts(aboard: list[Journey]) -> list[str]:
    return [
        wording.number(sum(journey.fare for journey in aboard)),
        wording.number(sum(journey.demurrage for journey in aboard)),
        wording.number(sum(journey.detention for journey in aboard)),
    ]
