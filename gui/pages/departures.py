"""Which train each container takes."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTreeWidgetItem

from engine import wording
from engine.model.figures import stage_figures
from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.plan import Stage
from gui.document import Document
from gui.pages.page import PlanPage, day_text
from gui.pages.rail_map import RailMap
from gui.widgets.basics import card, column, tabs
from gui.widgets.listing import Listing
from gui.widgets.notices import Tiles, against_bound

_HEADINGS = (
    "Departure and unit",
    "Destination",
    "Size",
    "Estimated gross",
    "Waiting since",
    "Leaves",
    "Arrives",
    "Transport time",
    "Cost",
)


class DeparturesPage(PlanPage):
    container_chosen = Signal(object)  # its id

    def __init__(self, document: Document, optimise: Callable[[], None]) -> None:
        super().__init__(document, "Departures", "train", (Stage.DEPART,), optimise)
        self.tiles = Tiles("Longest transport time", "Booked", "Rail cost", "Without a slot")
        self.bookings = Listing("Bookings", _HEADINGS, numeric=(3, 7, 8))
        self.bookings.opened.connect(self.container_chosen)
        self.rail_map = RailMap(document)
        self.views = tabs(
            {"List": card(column(self.bookings, margin=6)), "Rail line": card(column(self.rail_map, margin=4))}
        )
        self.set_content(column(self.tiles, self.views, grow=self.views))

    def why_empty(self) -> tuple[str, str] | None:
        if not self.document.scenario.departures and not self.document.plan.bookings:
            return "No timetable", "Enter the trains under Timetable, and Optimise will book the containers on them."
        return super().why_empty()

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self.subtitle.setText(
            "Transport time runs from the day that a unit's first cargo is ready. Double-click for its load."
        )
        figures, units, rides = (
            stage_figures(scenario, plan, Stage.DEPART),
            rail_units(scenario, plan),
            journeys(scenario, plan),
        )
        bounds = self.bounds(Stage.DEPART)
        self.rail_map.draw()
        for title, name, text in (
            ("Longest transport time", "longest_days", wording.count(round(figures["longest_days"]), "day")),
            ("Rail cost", "rail_cost", wording.number(figures["rail_cost"])),
        ):
            self.tiles[title].show_figure(text, *against_bound(bounds.get(name), figures[name], "for these containers"))
        trains = {booking.departure for booking in plan.bookings}
        self.tiles["Booked"].show_figure(
            wording.count(len(plan.bookings), "unit"), f"on {wording.count(len(trains), 'departure')}"
        )
        self.tiles["Without a slot"].show_left(round(figures["left_behind"]), "unit")

        entries = []
        for name, (service, *_) in sorted(scenario.departures.items(), key=lambda item: (item[1][0].day, item[0])):
            aboard = [booking.unit for booking in plan.bookings if booking.departure == name and booking.unit in rides]
            taken = (
                f"{len(aboard)} booked"
                if service.slots is None
                else f"{len(aboard)} of {wording.count(service.slots, 'slot')}"
            )
            train = self.bookings.entry([f"{name}  ·  {taken}", "", "", "", "", day_text(scenario, service.day)])
            font = train.font(0)
            font.setBold(bool(aboard))
            train.setFont(0, font)
            for unit in aboard:
                self._add_unit(train, units[unit], rides[unit])
            entries.append(train)
        self.bookings.show_entries(entries)
        self.bookings.expandAll()

    def _add_unit(self, train: QTreeWidgetItem, unit: RailUnit, ride: Journey) -> None:
        scenario = self.document.scenario
        from_yard = unit.id in scenario.yard
        late = max((ride.arrives_day - line.due_day for line in unit.lines if line.due_day is not None), default=0)
        texts = [
            f"{unit.id} (yard, {unit.state})" if from_yard else unit.id,
            unit.destination,
            f"{unit.size_ft} ft",
            wording.kg(round(unit.gross_g, -3)),
            day_text(scenario, unit.waiting_since),
            day_text(scenario, ride.leaves_day),
            day_text(scenario, ride.arrives_day) + (f", {wording.count(late, 'day')} late" if late > 0 else ""),
            wording.count(ride.transport_days, "day"),
            wording.number(ride.cost),
        ]
        self.bookings.entry(texts, None if from_yard else unit.id, train)
