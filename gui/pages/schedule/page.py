"""The vehicles and docks by the clock."""

from engine.model.plan import PinKind, Stage
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import Link, Optimise, PlanPage
from gui.pages.schedule.editor import ScheduleEditor
from gui.views.gantt.card import gantt_card
from gui.views.gantt.chart import Gantt
from gui.views.gantt.lanes import Activity
from gui.views.gantt.trip_lanes import trip_lanes
from gui.widgets.basics import column
from gui.widgets.notices import Tiles, against_bound


class SchedulePage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Schedule"), "chart-gantt", (Stage.DISPATCH,), optimise)
        self.tiles = Tiles(tr("Vehicles"), tr("Waiting at the docks"), tr("Trips served"), tr("Left behind"))
        self.gantt = Gantt(tr("Vehicles and docks"), names_width=180)
        chart = gantt_card(self.gantt, list(Activity)[: list(Activity).index(Activity.LEAVES)])
        self.set_content(column(self.tiles, chart, grow=chart))
        self.gantt.owner_picked.connect(document.select_trip)
        document.trip_selected.connect(lambda: self.gantt.select(document.selected_trip))
        self.edit_with(ScheduleEditor(self))

    def selection(self) -> tuple[str, list[str]]:
        trip = self.document.plan.trip(self.document.selected_trip)
        return (tr("the slot of {}", trip.id), [trip.id]) if trip else ("", [])

    def show_subject(self, link: Link) -> None:
        self.document.select_trip(link.subject)

    def why_empty(self) -> tuple[str, str] | None:
        if any(trip.slot for trip in self.document.plan.trips):
            return None
        if not self.document.scenario.docks:
            return tr("No docks"), tr(
                "Enter the docks under Hub and fleet, and Optimise will schedule vehicles and unloading."
            )
        return super().why_empty() or (tr("No trip could be scheduled"), tr("The page Left behind says why."))

    def draw(self) -> None:
        scenario, plan, tiles = self.document.scenario, self.document.plan, self.tiles
        self.subtitle.setText(
            tr("A vehicle is busy until its unloading ends. Drag a trip in time, or to another vehicle or dock.")
        )
        figures, bounds = self.document.figures(Stage.DISPATCH), self.bounds(Stage.DISPATCH)
        for title, name, unit in (
            (tr("Vehicles"), "vehicles", ""),
            (tr("Waiting at the docks"), "waiting_min", tr(" min")),
        ):
            tiles[title].show_figure(
                f"{figures[name]:,.0f}{unit}", *against_bound(bounds.get(name), figures[name], tr("for these trips"))
            )
        booked = sum(not trip.stops for trip in plan.trips)
        tiles[tr("Trips served")].show_figure(
            f"{sum(bool(trip.slot) for trip in plan.trips):,}", tr("{} of them booked", booked) if booked else ""
        )
        tiles[tr("Left behind")].show_left(round(figures["left_behind"]), "trip")
        changing = {
            tr("Vehicles"): "vehicles",
            tr("Waiting at the docks"): "waiting_min",
            tr("Left behind"): "left_behind",
        }
        self.show_changes(tiles, {title: (Stage.DISPATCH, name) for title, name in changing.items()})
        faulty = self.document.faulty(Stage.COLLECT) | self.document.faulty(Stage.DISPATCH)
        self.gantt.pinned, self.gantt.faulty = (
            plan.pinned(PinKind.SLOT),
            faulty,
        )
        self.gantt.show_lanes(trip_lanes(scenario, plan))
        self.gantt.select(self.document.selected_trip)
