"""Finds a cargo line or a shipper, and shows its whole journey."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QColor, QKeySequence
from PySide6.QtWidgets import QLineEdit, QMenu, QTreeWidgetItem, QWidget

from engine.reports.tracing import Trace, trace
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui import theme
from gui.document import Document
from gui.editing.commands import Command, fill_menu
from gui.pages.page import Link
from gui.widgets.basics import ElidedLabel, action, column, label, row, tip
from gui.widgets.listing import Listing, value_of

_HEADINGS = (
    tr("Cargo"),
    tr("Pieces"),
    tr("Trip"),
    tr("Dock"),
    tr("Pallet"),
    tr("Container"),
    tr("Train"),
    tr("Car"),
    tr("Arrival"),
)
_MOST_LINES = 200


class JourneySearch(QWidget):
    followed = Signal(object)  # a Link

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._traces: list[Trace] = []
        self.field = QLineEdit(placeholderText=tr("Cargo line, description or shipper"), clearButtonEnabled=True)
        self.field.setAccessibleName(tr("Follow cargo"))
        self.field.setFixedWidth(300)
        self.field.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.remark = ElidedLabel("muted")
        self.journeys = Listing(tr("Journeys"), _HEADINGS, numeric=(1,))
        self.setLayout(
            column(
                row(label(tr("Follow cargo"), "heading"), self.field, self.remark, spacing=12, grow=self.remark),
                self.journeys,
            )
        )
        self.field.textChanged.connect(self.draw)
        document.replaced.connect(self.field.clear)
        self.addAction(action(self, tr("Follow cargo"), self.field.setFocus, shortcut=QKeySequence.StandardKey.Find))
        self.menu = QMenu(self)
        self.journeys.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.journeys.customContextMenuRequested.connect(self._offer_steps)
        self.journeys.itemClicked.connect(self._follow)
        self.journeys.itemActivated.connect(lambda item, column: self._follow(item, _HEADINGS.index(tr("Container"))))

    def draw(self) -> None:
        scenario, wanted = self._document.scenario, self.field.text().strip().casefold()
        lines = list(scenario.cargo.values())
        exact = [line.id for line in lines if wanted in (line.id.casefold(), line.shipper.casefold())]
        found = exact or [
            line.id for line in lines if wanted in f"{line.id}\t{line.shipper}\t{line.description}".casefold()
        ]
        self._traces = trace(scenario, self._document.plan, found[:_MOST_LINES])
        self.journeys.show_entries([self._entry(number, each) for number, each in enumerate(self._traces)])
        shown = tr("The first {} of ", _MOST_LINES) * (len(found) > _MOST_LINES)
        nothing = tr("No cargo matches.") if lines else tr("This project has no cargo.")
        self.remark.setText(
            tr("{}{}. Click a step to go there.", shown, wording.count(len(found), "cargo line")) if found else nothing
        )

    def _entry(self, number: int, way: Trace) -> QTreeWidgetItem:
        scenario = self._document.scenario
        line = scenario.cargo[way.cargo]
        docks = [f"{trip.slot.dock}, {wording.clock(trip.slot.unload_start_s)}" for trip in way.trips if trip.slot]
        arrival = "" if way.arrives_day is None else f"{line.destination}, {day_text(scenario, way.arrives_day)}"
        late = 0 if line.due_day is None or way.arrives_day is None else way.arrives_day - line.due_day
        texts = [
            f"{line.id}  {line.description}  ·  {line.shipper}",
            f"{way.pieces:,}",
            _few([trip.id for trip in way.trips]) or tr("At the hub") * (not line.pickup),
            _few(docks),
            _few(list(way.pallets)) or tr("Loose") * bool(way.container),
            way.container,
            tr("Outward") if way.departure == "" else way.departure or "",
            str(way.car or ""),
            tr("Left behind") if way.reason else arrival + tr(", {} late", wording.count(late, "day")) * (late > 0),
        ]
        item = self.journeys.entry(texts, number)
        item.setToolTip(len(texts) - 1, tip(way.reason))
        for place, link in enumerate(_links(way)):
            if place >= 2 and link.subject:
                is_bad = place == len(texts) - 1 and (way.reason or late > 0)
                item.setForeground(place, QColor(theme.colours().danger if is_bad else theme.colours().accent))
        return item

    def _offer_steps(self, at: QPoint) -> None:
        """The same ways as by a click, for the keyboard."""
        if (item := self.journeys.currentItem()) is not None:
            steps = ((place, name, item.text(place)) for place, name in enumerate(_HEADINGS))
            fill_menu(
                self.menu,
                (Command(f"{name}: {text}", partial(self._follow, item, place)) for place, name, text in steps if text),
            )
            self.menu.popup(self.journeys.viewport().mapToGlobal(at))

    def _follow(self, item: QTreeWidgetItem, place: int) -> None:
        number = value_of(item)
        if isinstance(number, int) and item.text(place) and (link := _links(self._traces[number])[place]).subject:
            self.followed.emit(link)


def _links(way: Trace) -> tuple[Link, ...]:
    """One for each heading. One without a subject leads nowhere."""
    trip, load = way.trips[0].id if way.trips else "", Link(tr("Loads"), way.container, way.cargo)
    departure, car = Link(tr("Departures"), way.container), Link(tr("Trains"), way.container)
    return (
        Link("cargo", way.cargo),
        Link("cargo", ""),
        Link(tr("Routes"), trip),
        Link(tr("Schedule"), trip),
        load,
        load,
        departure if way.departure else car,
        car,
        Link(tr("Left behind"), way.cargo) if way.reason else departure,
    )


def _few(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 2 else tr("{} and {} more", names[0], len(names) - 1)
