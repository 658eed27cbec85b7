"""Asks what has left, and moves the project on to a later day."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import cast

from PySide6.QtCore import QDate, Qt, QTimer
from PySide6.QtWidgets import QCheckBox, QDateEdit, QDialog, QTreeWidgetItem, QWidget

from engine.edits.next_day import Closing, departures_gone, never_fetched, next_day
from engine.model.flow import rail_units
from engine.model.plan import Stage
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.document import Document
from gui.widgets.basics import STRETCH, button, card, column, label, restyle, row
from gui.widgets.listing import Listing, value_of

_MOST_NAMED = 6
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class NextDayDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Start the next day"))
        self._document = document
        self._trains: list[tuple[QTreeWidgetItem, int | None]] = []  # with the day that each leaves
        self.date = QDateEdit()
        self.date.setCalendarPopup(True)
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setAccessibleName(tr("New plan date"))
        today, tomorrow = document.plan_date, max(document.plan_date + timedelta(1), date.today())
        self.date.setDateRange(_qt(today), _qt(today + timedelta(366)))
        self.date.setDate(_qt(tomorrow))
        self.units = Listing(tr("Departed"), (tr("Departed"), "", ""), stretch=0)
        self.trips = Listing(tr("Driven"), (tr("Driven"), ""), stretch=1)
        self._list_units()
        self._list_trips()
        self.pins = QCheckBox(tr("The containers that stay are loaded already: pin them"))
        self.weekly = QCheckBox(tr("Trains that have gone run again a week later"))
        self.pins.setVisible(bool(document.plan.containers))
        self.weekly.setVisible(bool(document.scenario.departures))
        self.outcome = label(wrap=True)
        self.go = button(tr("Start the day"), self.accept, role="primary")
        self.go.setDefault(True)
        about = tr("Tick what has left the hub, and the trips that were driven. All else stays, with the master data.")
        lists = row(*(card(column(each, margin=4)) for each in (self.units, self.trips)))
        lists.setStretch(0, 3)
        lists.setStretch(1, 2)
        self.setLayout(
            column(
                row(
                    label(tr("New plan date"), "heading"),
                    self.date,
                    label(tr("The present plan is of {}.", today), "muted"),
                    STRETCH,
                ),
                label(about, "muted", wrap=True),
                lists,
                self.pins,
                self.weekly,
                self.outcome,
                row(STRETCH, button(tr("Cancel"), self.reject), self.go),
                margin=14,
                grow=lists,
            )
        )
        self.resize(900, min(600, parent.height() - 40))
        self._soon = QTimer(self, singleShot=True, interval=0)  # ticking a train ticks many rows
        self._soon.timeout.connect(self._show_outcome)
        for listing in (self.units, self.trips):
            listing.itemChanged.connect(lambda: self._soon.start())
        self.weekly.toggled.connect(self._show_outcome)
        self.date.dateChanged.connect(self._follow_date)
        self._days = 0
        self.go.setFocus()
        self._follow_date()

    def closing(self) -> Closing:
        units = (train.child(number) for train, _ in self._trains for number in range(train.childCount()))
        return Closing(
            cast(date, self.date.date().toPython()),
            _ticked(units),
            _ticked(map(self.trips.topLevelItem, range(self.trips.topLevelItemCount()))),
            self.pins.isChecked(),
            self.weekly.isChecked(),
        )

    def carry_out(self) -> str:
        """As one step of undo. Returns what to tell the planner."""
        document, closing = self._document, self.closing()
        tables, plan = next_day(document.tables, document.plan, closing)
        closed = document.as_version(document.free_version_name(tr("{} as closed", document.plan_date)), document.plan)
        project = document.project._replace(tables=tables, plan=plan, versions=(*document.versions, closed))
        document.edit(tr("Start the next day"), project, [])
        return tr(
            "The plan date is now {}. Add the new cargo, then press Optimise. The day before is kept under What if.",
            closing.plan_date,
        )

    def _list_units(self) -> None:
        scenario, plan = self._document.scenario, self._document.plan
        units = {
            name: (tr("{} ft", each.size_ft), each.destination) for name, each in rail_units(scenario, plan).items()
        }
        units |= {name: (tr("{} car", tr(each.kind)), each.destination) for name, each in scenario.wagonloads.items()}
        stranded = plan.left(Stage.STACK)
        trains = {each.unit: each.departure for each in plan.bookings if each.unit not in stranded}
        trains |= {name: train.departure for train in plan.trains for car in train.cars for name in car.units}
        days = {name: calls[0].day for name, calls in scenario.departures.items()}
        groups: dict[str | None, list[str]] = {}
        for name in sorted(units):
            groups.setdefault(trains.get(name), []).append(name)
        for train, names in sorted(groups.items(), key=lambda pair: (days.get(pair[0] or "", 10**6), pair[0] is None)):
            day = days.get(train or "")
            title = tr("On no train") if train is None else train or tr("The train")
            group = self.units.entry(
                [title, "" if day is None else day_text(scenario, day), wording.count(len(names), "unit")]
            )
            group.setFlags(group.flags() | Qt.ItemFlag.ItemIsAutoTristate)
            for name in names:
                self.units.entry([name, *units[name]], name, group).setCheckState(0, _OFF)
            self._trains.append((group, day))
        nothing = self.units.entry([tr("Nothing is planned that could have left.")])
        self.units.show_entries([group for group, _ in self._trains] or [nothing])
        if not days:  # nothing tells what has left, so the planner must see each
            self.units.expandAll()

    def _list_trips(self) -> None:
        plan, entries = self._document.plan, []
        for trip in plan.trips:
            entries.append(self.trips.entry([trip.id, ", ".join(stop.shipper for stop in trip.stops)], trip.id))
            entries[-1].setCheckState(0, _OFF if trip.id in plan.left(Stage.DISPATCH) else _ON)
        self.trips.show_entries(entries or [self.trips.entry(["", tr("There are no trips.")])])

    def _follow_date(self) -> None:
        """Only the trains that the change of date passes are touched, so that other ticks stay."""
        before, self._days = self._days, (self.closing().plan_date - self._document.plan_date).days
        for group, day in self._trains:
            if day is not None and (max(day, 0) < before) != (max(day, 0) < self._days):
                group.setCheckState(0, _ON if max(day, 0) < self._days else _OFF)
        self._show_outcome()

    def _show_outcome(self) -> None:
        closing, scenario, plan = self.closing(), self._document.scenario, self._document.plan
        left = sum(each.pieces().total() for each in plan.containers if each.id in closing.departed)
        staying = max(0, sum(line.quantity for line in scenario.cargo.values()) - left)
        counts = wording.count(len(closing.departed), "unit"), *(wording.count(n, "piece") for n in (left, staying))
        lines = [tr("Departed: {} with {}. Still to go: {}.", *counts)]
        gone = departures_gone(scenario, plan, closing)
        if gone and not closing.is_weekly:
            lines.append(tr("Taken out of the timetable: {}.", _few(gone)))
        if missed := {each.unit for each in plan.bookings if each.departure in gone} - closing.departed:
            lines.append(tr("Without a train until you optimise again: {}.", _few(missed)))
        if clashes := never_fetched(plan, closing):
            lines = [tr("{0} holds cargo that trip {1} fetches. Tick {1} as driven, or untick {0}.", *clashes[0])]
        self.outcome.setText("\n".join(lines))
        restyle(self.outcome, "role", "error" if clashes else "")
        self.go.setEnabled(not clashes)


def _few(names: set[str]) -> str:
    first = sorted(names)[:_MOST_NAMED]
    return (
        wording.listing(first)
        if len(names) == len(first)
        else tr("{} and {} more", ", ".join(first), len(names) - len(first))
    )


def _qt(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


def _ticked(items: Iterator[QTreeWidgetItem | None]) -> frozenset[str]:
    return frozenset(str(value_of(item)) for item in items if item and item.checkState(0) == _ON)
