"""The pickup trips: their list, the map and the trucks."""

from PySide6.QtCore import QPointF, QSize

from engine.edits.tray import lots_for
from engine.model.figures import trip_cost
from engine.model.pins import driven_stops, held_stops
from engine.model.plan import PinKind, Stage, Trip
from engine.model.roads import has_estimated_legs
from engine.model.timing import drive
from engine.places.layout import lay_out
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import Link, Optimise, PlanPage
from gui.pages.routes.editor import StopsEditor, TruckEditor
from gui.pages.routes.truck_pane import TruckPane
from gui.views.badges import badge_icon
from gui.views.colouring import trip_colours
from gui.views.loads.tray import Tray
from gui.views.maps.route_map import Line, RouteMap
from gui.views.texts.facts import as_text
from gui.views.texts.trips import stop_facts, trip_facts, trip_fill, trip_hours
from gui.widgets.basics import ONE_OVER_OTHER, SIDE_BY_SIDE, card, column, split, tabs
from gui.widgets.listing import Listing, value_of
from gui.widgets.notices import Tiles, against_bound


class RoutesPage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Routes"), "map-marker-path", (Stage.COLLECT,), optimise)
        self._trips: dict[str, Trip] = {}
        self.tiles = Tiles(
            tr("Road cost"), tr("Distance"), tr("Trips"), tr("Saving against direct delivery"), tr("Left behind")
        )
        self.trips = Listing(
            tr("Trips"),
            (tr("Trip"), tr("Truck"), "km", tr("Cost"), tr("Hours"), tr("Fill")),
            numeric=(2, 3, 4, 5),
            stretch=1,
            several=True,
        )
        self.trips.setIconSize(QSize(12, 12))
        self.stops = Listing(tr("Stops"), (tr("Stop"), tr("Time"), tr("Pieces")), numeric=(1, 2))
        self.map, self.truck = RouteMap(tr("Map of the trips")), TruckPane(document)
        self.map.describe = self._describe
        self.map.setStatusTip(
            tr("Drag a stop onto a leg of any trip, or onto the hub for a new trip. Drag the ground to move it.")
        )
        self.tray = Tray()
        self.views = tabs({tr("Map"): card(column(self.map, margin=4)), tr("Truck in 3D"): self.truck})
        lists = split(
            ONE_OVER_OTHER, {card(column(self.trips, margin=4)): 300, card(column(self.stops, margin=4)): 200}
        )
        panes = split(SIDE_BY_SIDE, {card(column(lists, self.tray, grow=lists), "content"): 390, self.views: 760})
        self.set_content(column(self.tiles, panes, grow=panes))

        self.trips.chosen.connect(document.select_trip)
        self.map.clicked.connect(self.pick_on_map)
        self.trips.opened.connect(lambda: self.views.setCurrentIndex(int(self.views.isTabEnabled(1))))
        self.stops.chosen.connect(self.truck.viewer.player.slider.setValue)
        self.views.currentChanged.connect(self._follow_selection)
        document.trip_selected.connect(self._follow_selection)
        self.edit_with(TruckEditor(self), StopsEditor(self))

    @property
    def shows_truck(self) -> bool:
        return self.views.currentIndex() == 1

    def trip(self) -> Trip | None:
        """The selected one; the truck's view shows the first if there is none."""
        first = next(iter(self._trips.values()), None) if self.shows_truck else None
        return self._trips.get(self.document.selected_trip, first)

    def stop_number(self) -> int | None:
        trip, row = self.trip(), value_of(self.stops.currentItem())
        return row - 1 if trip and isinstance(row, int) and 1 <= row <= len(trip.stops) else None

    def chosen_trips(self) -> list[str]:
        trip = self.trip()
        return [name for name in self.trips.values() if isinstance(name, str)] or ([trip.id] if trip else [])

    def selection(self) -> tuple[str, list[str]]:
        names = self.chosen_trips()
        return wording.listing(names) if len(names) <= 3 else tr("these {} trips", len(names)), names

    def pick_on_map(self, at: QPointF) -> None:
        self.show_stop(*self.map.found_at(at))

    def show_stop(self, name: str, shipper: str) -> None:
        self.document.select_trip(name)
        shippers = [stop.shipper for stop in self._trips[name].stops] if name in self._trips else []
        if shipper in shippers:
            self.stops.mark(self.stops.topLevelItem(1 + shippers.index(shipper)))

    def show_subject(self, link: Link) -> None:
        self.document.select_trip(link.subject)
        if link.boxes and link.subject in self._trips:
            self.views.setCurrentIndex(1)
            self.truck.choose(tuple(sorted(link.boxes)))

    def why_empty(self) -> tuple[str, str] | None:
        document = self.document
        if any(trip.stops for trip in document.plan.trips):
            return None
        if not any(line.pickup for line in document.scenario.cargo.values()):
            return (
                tr("Nothing to collect"),
                tr("Set Pickup to yes for the cargo that your trucks fetch, and give the hub and its shippers a town."),
            )
        return super().why_empty() or (tr("No trip could be planned"), tr("The page Left behind says why."))

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self._trips, colours, hub = (
            {trip.id: trip for trip in plan.trips if trip.stops},
            trip_colours(plan),
            scenario.hub.id,
        )
        lines = [
            Line(
                name, colours[name], [hub, *(stop.shipper for stop in trip.stops), hub], pinned=self._pinned_stops(trip)
            )
            for name, trip in self._trips.items()
        ]
        shippers = sorted(
            {line.shipper for line in scenario.cargo.values() if line.pickup}
            | {n for line in lines for n in line.places}
        )
        self.map.show_lines(lay_out(scenario, [hub, *shippers]), hub, lines)
        is_estimate = any(has_estimated_legs(scenario, line.places) for line in lines)
        estimated = tr(
            "Distances not in the table are estimates: the straight line × {:g}.", scenario.settings.detour_factor
        )
        self.subtitle.setText(estimated if is_estimate else tr("Distances are from the distance table."))
        self._show_figures(is_estimate)
        entries, faulty = [], self.document.faulty(Stage.COLLECT)
        for name, trip in self._trips.items():
            figures = f"{trip.distance_m / 1000:,.0f}", f"{trip_cost(scenario, trip):,.0f}", trip_hours(scenario, trip)
            entries.append(
                self.trips.entry([name, trip.vehicle_type, *figures, f"{trip_fill(scenario, trip):.0%}"], name)
            )
            entries[-1].setIcon(0, badge_icon("", colours[name]))
            self.trips.flag(entries[-1], bool(self._pinned_stops(trip) or held_stops(plan, trip)), name in faulty)
        self.trips.show_entries(entries)
        has_loads = scenario.settings.truck_loading == "3d" or any(trip.load for trip in self._trips.values())
        self.views.setTabEnabled(1, has_loads)
        self.views.setTabToolTip(
            1, "" if has_loads else tr("These trips were planned by weight and volume alone; see Settings.")
        )
        self._follow_selection()

    def _show_figures(self, is_estimate: bool) -> None:
        figures, tiles = self.document.figures(Stage.COLLECT), self.tiles
        cost, direct, stops = (
            figures["road_cost"],
            figures["direct_cost"],
            sum(len(trip.stops) for trip in self._trips.values()),
        )
        tiles[tr("Road cost")].show_figure(
            f"{cost:,.0f}", *against_bound(self.bounds(Stage.COLLECT).get("road_cost"), cost, decimals=0)
        )
        tiles[tr("Distance")].show_figure(f"{figures['km']:,.0f} km", tr("Estimated") if is_estimate else "")
        tiles[tr("Trips")].show_figure(f"{figures['trips']:,}", tr("with {}", wording.count(stops, "stop")))
        saving = f"{1 - cost / direct:.0%}" if direct else "–"
        tiles[tr("Saving against direct delivery")].show_figure(
            saving, tr("Direct: {:,.0f} km, cost {:,.0f}", figures["direct_km"], direct)
        )
        tiles[tr("Left behind")].show_left(round(figures["left_behind"]), "piece")
        changing = {
            tr("Road cost"): "road_cost",
            tr("Distance"): "km",
            tr("Trips"): "trips",
            tr("Left behind"): "left_behind",
        }
        self.show_changes(tiles, {title: (Stage.COLLECT, name) for title, name in changing.items()})

    def _pinned_stops(self, trip: Trip) -> int:
        plan = self.document.plan
        return len(trip.stops) if trip.id in plan.pinned(PinKind.TRIP) else driven_stops(plan, trip)

    def _follow_selection(self) -> None:
        scenario, trip = self.document.scenario, self.trip()
        self.map.select(self.document.selected_trip if self.document.selected_trip in self._trips else "")
        self.trips.mark(self.trips.topLevelItem(list(self._trips).index(trip.id)) if trip else None)
        pinned, rows = self._pinned_stops(trip) if trip else 0, enumerate(self._stop_rows(trip))
        self.stops.show_entries([self.stops.flag(self.stops.entry(texts, n), 1 <= n <= pinned) for n, texts in rows])
        lots = lots_for(scenario, self.document.plan, trip) if trip else []
        self.tray.show_lots(scenario, lots)
        self.tray.setVisible(self.shows_truck or bool(lots))
        if trip and self.shows_truck:
            self.truck.show_trip(trip)

    def _stop_rows(self, trip: Trip | None) -> list[list[str]]:
        if trip is None:
            return [[tr("Select a trip to see its stops.")]]
        driven, hub = drive(self.document.scenario, trip), self.document.scenario.hub.id
        times = [*(call.starts_s for call in driven.calls), driven.back_s] if driven else []
        names = [
            tr("Leaves {}", hub),
            *(f"{n}  {stop.shipper}" for n, stop in enumerate(trip.stops, 1)),
            tr("Back at {}", hub),
        ]
        pieces = ["", *(f"{stop.pieces().total():,}" for stop in trip.stops), ""]
        clocks = [*map(wording.clock, (trip.leaves_s, *times)), *[""] * len(names)]
        return [list(texts) for texts in zip(names, clocks, pieces, strict=False)]

    def _describe(self, name: str, place: str) -> str:
        scenario, trip = self.document.scenario, self._trips.get(name)
        if trip is None:
            return place and f"{place}: {(tr('the hub') if place == scenario.hub.id else tr('not visited'))}"
        if not place:
            return as_text(f"{trip.id}, {trip.vehicle_type}", trip_facts(scenario, trip))
        number = [stop.shipper for stop in trip.stops].index(place)
        return as_text(tr("{}: stop {} of {}", place, number + 1, trip.id), stop_facts(scenario, trip, number))
