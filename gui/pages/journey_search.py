"""Finds a cargo line or a shipper, and shows its whole journey."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLineEdit, QTreeWidgetItem, QWidget

from engine import wording
from engine.model.tracing import Trace, trace
from engine.summary import day_text
from gui import theme
from gui.document import Document
from gui.pages.page import Link
from gui.widgets.basics import ElidedLabel, column, label, row, tip
from gui.widgets.listing import Listing, value_of

_HEADINGS = ("Cargo", "Pieces", "Trip", "Dock", "Pallet", "Container", "Train", "Car", "Arrival")
_MOST_LINES = 200


class JourneySearch(QWidget):
    followed = Signal(object)  # a Link

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._traces: list[Trace] = []
        self.field = QLineEdit(placeholderText="Cargo line, description or shipper", clearButtonEnabled=True)
        self.field.setAccessibleName("Follow cargo")
        self.field.setFixedWidth(300)
        self.field.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.remark = ElidedLabel("muted")
        self.journeys = Listing("Journeys", _HEADINGS, numeric=(1,))
        self.setLayout(
            column(
                row(label("Follow cargo", "heading"), self.field, self.remark, spacing=12, grow=self.remark),
                self.journeys,
            )
        )
        self.field.textChanged.connect(self.draw)
        self.journeys.itemClicked.connect(self._follow)
        self.journeys.itemActivated.connect(lambda item, column: self._follow(item, _HEADINGS.index("Container")))

    def draw(self) -> None:
        scenario, wanted = self._document.scenario, self.field.text().strip().casefold()
        lines = list(scenario.cargo.values())
        exact = [line.id for line in lines if wanted in (line.id.casefold(), line.shipper.casefold())]
        found = exact or [
            line.id for line in lines if wanted in f"{line.id}\t{line.shipper}\t{line.description}".casefold()
        ]
        self._traces = trace(scenario, self._document.plan, found[:_MOST_LINES])
        self.journeys.show_entries([self._entry(number, each) for number, each in enumerate(self._traces)])
        shown = f"The first {_MOST_LINES} of " * (len(found) > _MOST_LINES)
        nothing = "No cargo matches." if lines else "This project has no cargo."
        self.remark.setText(
            f"{shown}{wording.count(len(found), 'cargo line')}. Click a step to go there." if found else nothing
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
            _few([trip.id for trip in way.trips]) or "Delivered" * (not line.pickup),
            _few(docks),
            _few(list(way.pallets)) or "Loose" * bool(way.container),
            way.container,
            "Outward" if way.departure == "" else way.departure or "",
            str(way.car or ""),
            "Left behind" if way.reason else arrival + f", {wording.count(late, 'day')} late" * (late > 0),
        ]
        item = self.journeys.entry(texts, number)
        item.setToolTip(len(texts) - 1, tip(way.reason))
        for place in range(2, len(texts)):
            if self._link(way, place):
                is_bad = place == len(texts) - 1 and (way.reason or late > 0)
                item.setForeground(place, QColor(theme.colours().danger if is_bad else theme.colours().accent))
        return item

    def _link(self, way: Trace, place: int) -> Link | None:
        trip = way.trips[0].id if way.trips else ""
        links = {
            "Cargo": Link("cargo", way.cargo),
            "Trip": Link("Routes", trip),
            "Dock": Link("Schedule", trip),
            "Pallet": Link("Loads", way.container, way.cargo),
            "Container": Link("Loads", way.container, way.cargo),
            "Train": Link("Departures" if way.departure else "Trains", way.container),
            "Car": Link("Trains", way.container),
            "Arrival": Link("Left behind", way.cargo) if way.reason else Link("Departures", way.container),
        }
        link = links.get(_HEADINGS[place])
        return link if link and link.subject else None

    def _follow(self, item: QTreeWidgetItem, place: int) -> None:
        number = value_of(item)
        if isinstance(number, int) and item.text(place) and (link := self._link(self._traces[number], place)):
            self.followed.emit(link)


def _few(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"
