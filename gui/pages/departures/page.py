"""Which train each container takes."""

from collections import Counter
from collections.abc import Collection
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTreeWidgetItem

from engine.model.flow import Journey, RailUnit, journeys, rail_units
from engine.model.pins import held_bookings
from engine.model.plan import Stage
from engine.reports.tracing import late_arrivals
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.document import Document
from gui.pages.departures.editor import BookingsEditor
from gui.pages.departures.rail_map import RailMap
from gui.pages.page import Link, Optimise, PlanPage
from gui.views.gantt.card import gantt_card
from gui.views.gantt.chart import Gantt
from gui.views.gantt.departure_lanes import coming_departures, departure_lanes
from gui.views.gantt.lanes import DAY_S, Activity, Axis
from gui.widgets.basics import SIDE_BY_SIDE, card, column, split, tabs
from gui.widgets.listing import Listing
from gui.widgets.notices import Tiles, against_bound

_HEADINGS = (
    tr("Departure and unit"),
    tr("Destination"),
    tr("Estimated gross"),
    tr("Waiting since"),
    tr("Arrives"),
    tr("Transport"),
    tr("Fare"),
    tr("Demurrage"),
    tr("Detention"),
)
_TICKS_S = [DAY_S * days for days in (1, 2, 3, 7, 14, 28, 91, 364)]


class DeparturesPage(PlanPage):
    unit_opened = Signal(str)

    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Departures"), "train", (Stage.DEPART,), optimise)
        self.tiles = Tiles(tr("Longest transport time"), tr("Booked"), tr("Rail cost"), tr("Late"), tr("Left behind"))
        self.bookings = Listing(tr("Bookings"), _HEADINGS, numeric=(2, 5, 6, 7, 8))
        self.bookings.opened.connect(lambda name: self.unit_opened.emit(name))
        self.board = Gantt(tr("Departure board"), names_width=170)
        self.board.owner_picked.connect(self.board.select)
        self.board.owner_opened.connect(self.unit_opened)
        self.rail_map = RailMap(document)
        self.departures = Listing(tr("Departures"), (tr("Departure"), tr("Booked")), numeric=(1,))
        self.departures.setStatusTip(
            tr("Click a departure to go to it on the board. Drop a unit on it to book it there.")
        )
        self.departures.chosen.connect(self.board.scroll_to)
        chart = gantt_card(self.board, (Activity.LEAVES, Activity.WAITING, Activity.TRANSIT, Activity.LATE))
        self.views = tabs(
            {
                tr("Board"): split(SIDE_BY_SIDE, {card(column(self.departures, margin=4)): 240, chart: 910}),
                tr("Costs by unit"): card(column(self.bookings, margin=6)),
                tr("Rail line"): card(column(self.rail_map, margin=4)),
            }
        )
        self.set_content(column(self.tiles, self.views, grow=self.views))
        self.edit_with(BookingsEditor(self))

    def selection(self) -> tuple[str, list[str]]:
        return (tr("the booking of {}", unit), [unit]) if (unit := self.board.selected) else ("", [])

    def why_empty(self) -> tuple[str, str] | None:
        if not self.document.scenario.departures and not self.document.plan.bookings:
            return tr("No timetable"), tr(
                "Enter the trains under Timetable, and Optimise will book the containers on them."
            )
        return super().why_empty()

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self.subtitle.setText(
            tr("Transport time runs from the day that a unit's first cargo is ready. Drag a unit to another departure.")
        )
        self._show_figures()
        axis = Axis(DAY_S, _TICKS_S, lambda seconds: day_text(scenario, round(seconds / DAY_S)))
        faulty = self.document.faulty(Stage.DEPART)
        self.board.pinned = held_bookings(plan)
        self.board.faulty = {*faulty, *(booking.unit for booking in plan.bookings if booking.departure in faulty)}
        self.board.show_lanes(departure_lanes(scenario, plan, partial(day_text, scenario)), axis)
        self._list_departures(faulty)
        self.rail_map.draw()
        units, rides, entries = rail_units(scenario, plan), journeys(scenario, plan), []
        for name, (service, *_) in sorted(scenario.departures.items(), key=lambda item: (item[1][0].day, item[0])):
            if aboard := [
                booking.unit for booking in plan.bookings if booking.departure == name and booking.unit in rides
            ]:
                sums = _costs([rides[unit] for unit in aboard])
                entries.append(
                    train := self.bookings.entry([f"{name}, {day_text(scenario, service.day)}", *[""] * 5, *sums])
                )
                self.bookings.embolden(train)
                for unit in aboard:
                    self._add_unit(train, units[unit], rides[unit])
        self.bookings.show_entries(entries)
        self.bookings.expandAll()

    def show_subject(self, link: Link) -> None:
        """A unit, or the last one on a departure."""
        aboard = [booking.unit for booking in self.document.plan.bookings if booking.departure == link.subject]
        self.views.setCurrentIndex(0)
        self.board.select(aboard[-1] if aboard else link.subject)

    def _list_departures(self, faulty: Collection[str]) -> None:
        scenario, listing, entries = self.document.scenario, self.departures, []
        booked = Counter(booking.departure for booking in self.document.plan.bookings)
        for name in coming_departures(scenario):
            service = scenario.departures[name][0]
            texts = (
                f"{name}, {day_text(scenario, service.day)}",
                f"{booked[name]}" + tr(" of {}", service.slots) * (service.slots is not None),
            )
            entries.append(listing.flag(listing.entry(texts, name), False, name in faulty))
        listing.show_entries(entries)

    def _show_figures(self) -> None:
        scenario, plan, tiles = self.document.scenario, self.document.plan, self.tiles
        figures, bounds = self.document.figures(Stage.DEPART), self.bounds(Stage.DEPART)
        days = round(figures["longest_days"])
        tiles[tr("Longest transport time")].show_figure(
            wording.count(days, "day"), *against_bound(bounds.get("longest_days"), days)
        )
        stranded = len(plan.left(Stage.STACK).keys() & {booking.unit for booking in plan.bookings})
        trains = {booking.departure for booking in plan.bookings}
        tiles[tr("Booked")].show_figure(
            wording.count(len(plan.bookings) - stranded, "unit"),
            tr("on {}", wording.count(len(trains), "departure"), sense="departures"),
        )
        charges = {"demurrage": tr("Demurrage"), "detention": tr("Detention")}
        kinds = ", ".join(f"{name} {figures[kind]:,.0f}" for kind, name in charges.items() if figures[kind])
        proof = against_bound(bounds.get("rail_cost"), figures["rail_cost"])
        tiles[tr("Rail cost")].show_figure(
            f"{figures['rail_cost']:,.0f}", *(proof if proof[0] else (kinds.capitalize(), "muted"))
        )
        late = late_arrivals(scenario, plan)
        worst = tr("by up to {}", wording.count(max(each.days for each in late), "day")) if late else ""
        tiles[tr("Late")].show_figure(wording.count(len({each.unit for each in late}), "unit"), worst, "error")
        tiles[tr("Left behind")].show_left(round(figures["left_behind"]) + stranded, "unit")
        changing = {
            tr("Longest transport time"): "longest_days",
            tr("Rail cost"): "rail_cost",
            tr("Left behind"): "left_behind",
        }
        self.show_changes(tiles, {title: (Stage.DEPART, name) for title, name in changing.items()})

    def _add_unit(self, train: QTreeWidgetItem, unit: RailUnit, ride: Journey) -> None:
        scenario = self.document.scenario
        late = max((ride.arrives_day - line.due_day for line in unit.lines if line.due_day is not None), default=0)
        texts = [
            tr("{}  ·  {} ft", unit.id, unit.size_ft) + f", {tr(unit.state)}" * (unit.state != "loaded"),
            unit.destination,
            wording.weight(unit.gross_g, is_rough=True),
            day_text(scenario, unit.waiting_since),
            day_text(scenario, ride.arrives_day) + tr(", {} late", wording.count(late, "day")) * (late > 0),
            wording.count(ride.transport_days, "day"),
        ]
        self.bookings.entry(texts + _costs([ride]), unit.id, train)


def _costs(rides: list[Journey]) -> list[str]:
    return [wording.number(sum(getattr(ride, kind) for ride in rides)) for kind in ("fare", "demurrage", "detention")]
