"""The trains, car by car."""

from collections import Counter
from functools import partial

from PySide6.QtCore import QRectF, QSize, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from engine.model.direction import is_return
from engine.model.plan import Stage, Train
from engine.model.rail.tariff import RailLoad, aboard, account, is_return_train, rail_loads, train_names
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.bookings import booked_departure, departure_with_day
from gui.pages.links import Link
from gui.pages.plan_page import Optimise, PageSelection, PlanPage, WhyEmpty
from gui.pages.trains.charts import TrainCharts
from gui.pages.trains.figures import TILES_WITH_CHANGES, TrainFigures
from gui.views.badges import badge_icon
from gui.views.colouring import destination_marks
from gui.views.legend import Key
from gui.views.texts.cars import car_facts, unit_text
from gui.views.texts.facts import Fact, as_text
from gui.views.trains.containers import paint_container
from gui.views.trains.train_view import TrainView, paint_limit
from gui.widgets.basics import SIDE_BY_SIDE, card, column, label, scrolled, split, tabs
from gui.widgets.facts import FactSheet
from gui.widgets.listing import Listing

_CARS_TAB = 0
_NO_CAR = 0  # the position of the locomotive
_ROOM_FOR_ALL = 480  # pixels; with less, the selected car takes the place of the destinations
_SAMPLE_COLOUR = "#7fa6cf"  # of the containers in the legend
_SAMPLE_INSET = 5  # pixels, which give a sample a container's proportions


class TrainsPage(PlanPage):
    """The list of trains, the selected one drawn from the side, and charts of their benefit."""

    unit_opened = Signal(str)  # a rail unit

    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Trains"), "train-car-flatbed-tank", (Stage.STACK,), optimise)
        self.listed: list[Train] = []  # also those without cars, for which rail units are waiting
        self._loads: dict[str, RailLoad] = {}
        self.tiles = TrainFigures()
        self.trains = Listing(tr("Trains"), (tr("Train"), tr("Cars"), tr("Benefit")), numeric=(1, 2))
        self.waiting = Listing(tr("Waiting for a car"), (tr("Waiting for a car"), ""), stretch=1)
        self.destinations = Listing(tr("Destinations"), (tr("To"), tr("Loads")), numeric=(1,))
        self.destinations.setIconSize(QSize(18, 18))
        self.view = TrainView()
        self.view.describe = lambda position: as_text(*self._about_car(position))
        self.car = FactSheet()
        self.units = label(wrap=True)  # the rail units on the selected car
        self.charts = TrainCharts(document)
        self.views = tabs({tr("Cars"): self._cars_tab(), tr("Comparison and sensitivity"): self.charts})
        self.set_content(column(self.tiles, self.views, grow=self.views))

        self.trains.chosen.connect(self.show_train)
        self.view.car_picked.connect(self._show_car)
        self.view.car_opened.connect(self._open_car)

    def _cars_tab(self) -> QWidget:
        lists = column(self.trains, self.waiting, self.destinations, self.car, self.units, margin=9, spacing=6)
        side = card(column(scrolled(lists), margin=1))
        drawing = card(column(_legend(), self.view, margin=8, spacing=2, grow=self.view))
        return split(SIDE_BY_SIDE, {drawing: 830, side: 320})

    # The selection

    def selection(self) -> PageSelection:
        departure = self.view.train.departure
        return PageSelection(departure or tr("this train"), [departure])

    def show_subject(self, link: Link) -> None:
        """Selects a train and the last of the link's cars, or else a rail unit."""
        subjects = [_as_subject(train.departure) for train in self.listed]
        subject = _as_subject(link.subject)
        if subject not in subjects:
            self.show_rail_unit(link.subject)
            return
        self.views.setCurrentIndex(_CARS_TAB)
        position = max(link.boxes) + 1 if link.boxes else _NO_CAR
        self.show_train(subjects.index(subject), position)

    def show_rail_unit(self, name: str) -> None:
        """Selects the car that carries it."""
        self.views.setCurrentIndex(_CARS_TAB)
        for index, train in enumerate(self.listed):
            for position, car in enumerate(train.cars, 1):
                if name in car.units:
                    self.show_train(index, position)

    def _open_car(self, position: int) -> None:
        car = self.view.train.cars[position - 1]
        if car.units:
            self.unit_opened.emit(car.units[0])

    # Drawing

    def why_empty(self) -> WhyEmpty | None:
        scenario = self.document.scenario
        plan = self.document.plan
        if plan.trains or plan.left(Stage.STACK):
            return None
        if not (scenario.departures or scenario.yard or scenario.wagonloads):
            return WhyEmpty(tr("No trains"), tr("Enter the departures, or containers in the yard, under Timetable."))
        return super().why_empty() or WhyEmpty(tr("No train could be made up"), tr("The page Left behind says why."))

    def draw(self) -> None:
        scenario = self.document.scenario
        plan = self.document.plan
        self._loads = rail_loads(scenario, plan)
        self.listed = self._trains_to_list()
        has_return_train = any(is_return_train(scenario, train, self._loads) for train in plan.trains)
        self.tiles.show_plan(plan, self.document.figures(Stage.STACK), self.bounds(Stage.STACK), has_return_train)
        self.show_changes(self.tiles, TILES_WITH_CHANGES)
        self._list_trains()
        self.charts.draw()
        self._show_same_train_again()

    def _trains_to_list(self) -> list[Train]:
        """The plan's trains and those that a rail unit waits for, in the order of their departures. Never none."""
        plan = self.document.plan
        planned = {train.departure: train for train in plan.trains}
        awaited = self._awaited_trains().values()
        trains = []
        for name in dict.fromkeys([*train_names(self.document.scenario, plan), *planned]):
            if name in planned:
                trains.append(planned[name])
            elif name in awaited:
                trains.append(Train(name, ()))
        return trains or [Train("", ())]

    def _awaited_trains(self) -> dict[str, str]:
        """The train that each rail unit without a car is waiting for."""
        *outward, back = train_names(self.document.scenario, self.document.plan)
        waiting = [name for name in self.document.plan.left(Stage.STACK) if name in self._loads]
        return {name: self._train_for(self._loads[name], outward, back) for name in waiting}

    def _train_for(self, load: RailLoad, outward: list[str], back: str) -> str:
        """The train that a rail unit is booked on, or else the first that goes its way."""
        scenario = self.document.scenario
        if is_return(scenario, load):
            return back
        booked = booked_departure(self.document.plan, load.id)
        if booked:
            return booked
        for name in outward:
            if scenario.service(name, load.destination):
                return name
        return outward[0] if outward else back

    def _list_trains(self) -> None:
        faulty = self.document.faulty(Stage.STACK)
        entries = []
        for index, train in enumerate(self.listed):
            benefit = account(self.document.scenario, train, self._loads).benefit
            entry = self.trains.entry([self._title_of(train), str(len(train.cars)), f"{benefit:,.0f}"], index)
            is_pinned = any(car.pinned for car in train.cars)
            self.trains.flag(entry, is_pinned, _as_subject(train.departure) in faulty)
            entries.append(entry)
        self.trains.show_entries(entries)

    def _show_same_train_again(self) -> None:
        """Shows the train and car that were shown before the plan changed, or else the first train."""
        for index, train in enumerate(self.listed):
            if train.departure == self.view.train.departure:
                self.show_train(index, min(self.view.selected, len(train.cars)))
                return
        self.show_train(0)

    def show_train(self, index: int, position: int = _NO_CAR) -> None:
        """Shows one of the listed trains, with the car at a position selected."""
        scenario = self.document.scenario
        train = self.listed[index]
        self.trains.mark(self.trains.topLevelItem(index))
        self.view.faulty = self.document.faulty(Stage.STACK).get(_as_subject(train.departure), ())
        self.view.show_train(train, self._loads, destination_marks(scenario), scenario.settings)
        self._list_destinations(train)
        self._list_waiting(train)
        cars = wording.count(len(train.cars), "car")
        self.subtitle.setText(tr("{}: {}, the last stop's first.", self._title_of(train), cars))
        self._show_car(position)

    def _list_destinations(self, train: Train) -> None:
        riding = Counter(load.destination for load in aboard(train, self._loads))
        entries = []
        for name, mark in destination_marks(self.document.scenario).items():
            if name in riding:
                entry = self.destinations.entry([name, str(riding[name])])
                entry.setIcon(0, badge_icon(*mark))
                entries.append(entry)
        self.destinations.show_entries(entries)

    def _list_waiting(self, train: Train) -> None:
        names = [name for name, awaited in self._awaited_trains().items() if awaited == train.departure]
        self.waiting.show_entries([self.waiting.entry([name, unit_text(self._loads[name])], name) for name in names])
        self.waiting.setVisible(bool(names))

    def _show_car(self, position: int) -> None:
        has_car = position != _NO_CAR
        self.view.select(position)
        self.car.setVisible(has_car)
        self.destinations.setVisible(not has_car or self.views.height() > _ROOM_FOR_ALL)
        if not has_car:
            self.units.setText(tr("Select a car to see its mode and margins."))
            return
        self.car.show_facts(*self._about_car(position))
        car = self.view.train.cars[position - 1]
        lines = []
        for name in car.upper + car.lower:
            if name in self._loads:
                level_sign = "▲" if name in car.upper else "▼"
                lines.append(f"{level_sign} {name}: {unit_text(self._loads[name])}")
        self.units.setText("\n".join(lines))

    def _about_car(self, position: int) -> tuple[str, list[Fact]]:
        """A car's heading and facts."""
        car = self.view.train.cars[position - 1]
        return tr("Car {}: {} car", position, tr(car.kind)), car_facts(self.document.scenario, car, self._loads)

    def _title_of(self, train: Train) -> str:
        if train.departure in self.document.scenario.departures:
            return departure_with_day(self.document.scenario, train.departure)
        return train.departure or tr("Outward")


def _as_subject(departure: str) -> str:
    """What violations call a train. One without a timetable has no departure to be named by."""
    return departure or "train"


def _legend() -> QWidget:
    return Key(
        {
            tr("Loaded"): partial(_paint_sample, state="loaded"),
            tr("Empty"): partial(_paint_sample, state="empty"),
            tr("Folded"): partial(_paint_sample, state="folded"),
            tr("High cube"): partial(_paint_sample, state="loaded", is_high=True),
            tr("Limit under the wire"): paint_limit,
        }
    )


def _paint_sample(painter: QPainter, spot: QRectF, state: str, is_high: bool = False) -> None:
    paint_container(painter, spot.adjusted(0, _SAMPLE_INSET, 0, -_SAMPLE_INSET), _SAMPLE_COLOUR, state, is_high)
