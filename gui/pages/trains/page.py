"""The trains, car by car."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Signal
from PySide6.QtGui import QPainter

from engine.model.plan import Stage, Train
from engine.model.rail.line import is_return
from engine.model.rail.tariff import RailLoad, aboard, account, is_return_train, rail_loads, train_names
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.document import Document
from gui.pages.page import Link, Optimise, PlanPage
from gui.pages.trains.charts import TrainCharts
from gui.pages.trains.editor import TrainEditor
from gui.views.badges import badge_icon
from gui.views.colouring import destination_marks
from gui.views.legend import Key
from gui.views.texts.cars import car_facts, unit_text
from gui.views.texts.facts import as_text
from gui.views.trains.containers import paint_container
from gui.views.trains.train_view import TrainView, paint_limit
from gui.widgets.basics import SIDE_BY_SIDE, card, column, label, scrolled, split, tabs
from gui.widgets.facts import FactSheet
from gui.widgets.listing import Listing
from gui.widgets.notices import Tiles

_ROOM_FOR_ALL = 480  # pixels; with less, the selected car takes the place of the destinations


def _sample(painter: QPainter, spot: QRectF, state: str, is_high: bool) -> None:
    paint_container(painter, spot.adjusted(0, 5, 0, -5), "#7fa6cf", state, is_high)


class TrainsPage(PlanPage):
    unit_opened = Signal(str)

    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Trains"), "train-car-flatbed-tank", (Stage.STACK,), optimise)
        self.listed: list[Train] = []  # also those without cars, for which units are waiting
        self._loads: dict[str, RailLoad] = {}
        self.tiles = Tiles(tr("Benefit"), tr("Cars"), tr("Units"), tr("Against single-stack"), tr("Left behind"))
        self.trains = Listing(tr("Trains"), (tr("Train"), tr("Cars"), tr("Benefit")), numeric=(1, 2))
        self.destinations = Listing(tr("Destinations"), (tr("To"), tr("Loads")), numeric=(1,))
        self.destinations.setIconSize(QSize(18, 18))
        self.view, self.car, self.charts = TrainView(), FactSheet(), TrainCharts(document)
        self.view.describe = lambda position: as_text(*self._about_car(position))
        self.units = label(wrap=True)
        forms = {
            tr("Loaded"): ("loaded", False),
            tr("Empty"): ("empty", False),
            tr("Folded"): ("folded", False),
            tr("High cube"): ("loaded", True),
        }
        key = Key(
            {name: partial(_sample, state=state, is_high=high) for name, (state, high) in forms.items()}
            | {tr("Limit under the wire"): paint_limit}
        )
        self.waiting = Listing(tr("Waiting for a car"), (tr("Waiting for a car"), ""), stretch=1)
        lists = column(self.trains, self.waiting, self.destinations, self.car, self.units, margin=9, spacing=6)
        side = card(column(scrolled(lists), margin=1))
        drawing = card(column(key, self.view, margin=8, spacing=2, grow=self.view))
        self.views = tabs(
            {tr("Cars"): split(SIDE_BY_SIDE, {drawing: 830, side: 320}), tr("Comparison and sensitivity"): self.charts}
        )
        self.set_content(column(self.tiles, self.views, grow=self.views))

        self.trains.chosen.connect(self.show_train)
        self.view.car_picked.connect(self._show_car)
        self.view.car_opened.connect(self._open)
        self.edit_with(TrainEditor(self))

    def selection(self) -> tuple[str, list[str]]:
        return self.view.train.departure or tr("this train"), [self.view.train.departure]

    def show_subject(self, link: Link) -> None:
        """A train and one of its cars, or a unit."""
        names = [train.departure or "train" for train in self.listed]
        if (link.subject or "train") in names:
            self.views.setCurrentIndex(0)
            self.show_train(names.index(link.subject or "train"), 1 + max(link.boxes, default=-1))
        else:
            self.show_unit(link.subject)

    def _open(self, position: int) -> None:
        for name in self.view.train.cars[position - 1].units[:1]:
            self.unit_opened.emit(name)

    def why_empty(self) -> tuple[str, str] | None:
        document = self.document
        if document.plan.trains or document.plan.left(Stage.STACK):
            return None
        if not (document.scenario.departures or document.scenario.yard or document.scenario.wagonloads):
            return tr("No trains"), tr("Enter the departures, or containers in the yard, under Timetable.")
        return super().why_empty() or (tr("No train could be made up"), tr("The page Left behind says why."))

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self._loads = rail_loads(scenario, plan)
        made, wanted = {train.departure: train for train in plan.trains}, self._wanted_trains()
        names = dict.fromkeys(
            name for name in (*train_names(scenario, plan), *made) if name in made or name in wanted.values()
        )
        self.listed = [made.get(name, Train(name, ())) for name in names] or [Train("", ())]
        self._show_figures()
        rows = (
            [self._name(train), f"{len(train.cars)}", f"{account(scenario, train, self._loads).benefit:,.0f}"]
            for train in self.listed
        )
        faulty, entries = self.document.faulty(Stage.STACK), []
        for number, (train, texts) in enumerate(zip(self.listed, rows, strict=True)):
            is_pinned = any(car.pinned for car in train.cars)
            entries.append(
                self.trains.flag(self.trains.entry(texts, number), is_pinned, (train.departure or "train") in faulty)
            )
        self.trains.show_entries(entries)
        self.charts.draw()
        same = [n for n, train in enumerate(self.listed) if train.departure == self.view.train.departure]
        self.show_train(*(same[0], min(self.view.selected, len(self.listed[same[0]].cars))) if same else (0,))

    def show_train(self, number: int, position: int = 0) -> None:
        scenario, train = self.document.scenario, self.listed[number]
        marks, riding = destination_marks(scenario), [load.destination for load in aboard(train, self._loads)]
        self.trains.mark(self.trains.topLevelItem(number))
        self.view.faulty = self.document.faulty(Stage.STACK).get(train.departure or "train", ())
        self.view.show_train(train, self._loads, marks, scenario.settings)
        entries = []
        for name in (name for name in marks if name in riding):
            entries.append(self.destinations.entry([name, str(riding.count(name))]))
            entries[-1].setIcon(0, badge_icon(*marks[name]))
        self.destinations.show_entries(entries)
        left = [name for name, wanted in self._wanted_trains().items() if wanted == train.departure]
        self.waiting.show_entries([self.waiting.entry([name, unit_text(self._loads[name])], name) for name in left])
        self.waiting.setVisible(bool(left))
        self.subtitle.setText(
            tr("{}: {}, the last stop's first.", self._name(train), wording.count(len(train.cars), "car"))
        )
        self._show_car(position)

    def show_unit(self, name: str) -> None:
        self.views.setCurrentIndex(0)
        for number, train in enumerate(self.listed):
            for position, car in enumerate(train.cars, 1):
                if name in car.units:
                    self.show_train(number, position)

    def _wanted_trains(self) -> dict[str, str]:
        """For each load without a car: the train that it is booked on, or else the first that goes its way."""
        scenario, plan = self.document.scenario, self.document.plan
        (*outward, back), booked = train_names(scenario, plan), {each.unit: each.departure for each in plan.bookings}

        def wanted(load: RailLoad) -> str:
            serving = [name for name in outward if scenario.service(name, load.destination)]
            return back if is_return(scenario, load) else booked.get(load.id, next(iter(serving or outward), back))

        return {name: wanted(self._loads[name]) for name in plan.left(Stage.STACK) if name in self._loads}

    def _name(self, train: Train) -> str:
        calls = self.document.scenario.departures.get(train.departure)
        return (
            f"{train.departure}, {day_text(self.document.scenario, calls[0].day)}"
            if calls
            else train.departure or tr("Outward")
        )

    def _show_figures(self) -> None:
        scenario, plan, tiles = self.document.scenario, self.document.plan, self.tiles
        figures, bound = self.document.figures(Stage.STACK), self.bounds(Stage.STACK).get("benefit")
        benefit, back = figures["benefit"], figures["return_benefit"]
        proof = (
            ("", "muted")
            if bound is None
            else (tr("✓ Best possible"), "good")
            if bound <= benefit + 0.01
            else (tr("At most {:,.0f}", bound), "muted")
        )
        if any(is_return_train(scenario, train, self._loads) for train in plan.trains):
            proof = tr("{}Out {:,.0f}, return {:,.0f}", "✓ " * (proof[1] == "good"), benefit - back, back), proof[1]
        tiles[tr("Benefit")].show_figure(f"{benefit:,.0f}", *proof)
        tiles[tr("Cars")].show_figure(
            f"{figures['cars']:,}",
            tr("{:,} well cars; {}", figures["well_cars"], wording.count(len(plan.trains), "train")),
        )
        cars = [car for train in plan.trains for car in train.cars if car.kind in ("well", "flat")]
        tiles[tr("Units")].show_figure(
            f"{sum(len(car.units) for car in cars):,}",
            tr("{:,} on the upper level", sum(len(car.upper) for car in cars)),
        )
        saved = round(figures["single_stack_cars"] - figures["cars"])
        tiles[tr("Against single-stack")].show_figure(
            tr("{} fewer", wording.count(saved, "car")) if saved > 0 else tr("No car saved"),
            tr("Benefit {:+,.0f}", benefit - figures["single_stack_benefit"]),
        )
        tiles[tr("Left behind")].show_left(round(figures["left_behind"]), "load")
        changing = {tr("Benefit"): "benefit", tr("Cars"): "cars", tr("Left behind"): "left_behind"}
        self.show_changes(tiles, {title: (Stage.STACK, name) for title, name in changing.items()})

    def _about_car(self, position: int) -> tuple[str, list[tuple[str, str]]]:
        car = self.view.train.cars[position - 1]
        return tr("Car {}: {} car", position, tr(car.kind)), car_facts(self.document.scenario, car, self._loads)

    def _show_car(self, position: int) -> None:
        self.view.select(position)
        self.car.setVisible(bool(position))
        self.destinations.setVisible(not position or self.views.height() > _ROOM_FOR_ALL)
        self.units.setText(tr("Select a car to see its mode and margins."))
        if position:
            car = self.view.train.cars[position - 1]
            self.car.show_facts(*self._about_car(position))
            names = [name for name in car.upper + car.lower if name in self._loads]
            self.units.setText(
                "\n".join(
                    f"{'▲' if name in car.upper else '▼'} {name}: {unit_text(self._loads[name])}" for name in names
                )
            )
