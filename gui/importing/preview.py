"""A sheet under choices of what each column holds, and the rows that are read from it."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from engine.files.sheets.headings.roles import Meaning, roles_of
from engine.files.sheets.sheet_import import SheetImport
from engine.text.language import tr
from engine.text.measures import UNITS
from gui import theme
from gui.importing.candidates import Candidate
from gui.widgets.basics import tip

MOST_ROWS, _MOST_COLUMNS, _WIDEST = 200, 60, 200
_CHOICE_ROWS = 2


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the sheet must not change it


class _Cells(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(26)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST)

    def start(self, headings: list[str], numbers: list[str]) -> None:
        self.setRowCount(0)
        self.setRowCount(len(numbers))
        self.setColumnCount(len(headings))
        self.setHorizontalHeaderLabels(headings)
        self.setVerticalHeaderLabels(numbers)


class SheetPreview(_Cells):
    meaning_chosen = Signal(int, object)

    def __init__(self) -> None:
        super().__init__(tr("The sheet, and what its columns hold"))
        self.roles: list[QComboBox] = []
        self.units: list[QComboBox] = []
        self._first = 0

    def show_sheet(self, candidate: Candidate) -> None:
        reading, shades, scrolled = candidate.reading, theme.colours(), self.horizontalScrollBar().value()
        layout, self._first = reading.layout, reading.layout.last + 1
        rows, headings = candidate.grid.rows[self._first : self._first + MOST_ROWS], layout.headings[:_MOST_COLUMNS]
        self.start(
            [each[:40] for each in headings],
            [tr("Holds"), tr("Unit", sense="of measure"), *(str(self._first + n + 1) for n in range(len(rows)))],
        )
        self.roles, self.units = [], []
        for at in range(len(headings)):
            self._add_choices(reading, at)
        faults, used = {(each.row, each.column): each.cause for each in candidate.problems}, set(reading.numbers)
        for offset, row in enumerate(rows):
            number = self._first + offset + 1
            for at, text in enumerate(row[: len(headings)]):
                role, item = layout.meanings[at].role, QTableWidgetItem(text[:200])
                if cause := role and faults.get((number, reading.heading_of(role))):
                    item.setBackground(QColor(shades.danger_tint))
                    item.setIcon(theme.icon("alert-circle", "danger"))
                    item.setToolTip(tip(cause))
                elif not role or (used and number not in used):
                    item.setForeground(QColor(shades.faint))
                self.setItem(_CHOICE_ROWS + offset, at, item)
        self.resizeColumnsToContents()
        for at, choice in enumerate(self.roles):
            self.setColumnWidth(
                at, max(self.columnWidth(at), choice.fontMetrics().horizontalAdvance(choice.currentText()) + 44)
            )
        self.horizontalScrollBar().setValue(scrolled)

    def show_row(self, number: int) -> None:
        if 0 <= (row := number - 1 - self._first) < self.rowCount() - _CHOICE_ROWS:
            self.selectRow(_CHOICE_ROWS + row)

    def _add_choices(self, reading: SheetImport, at: int) -> None:
        known, (role, unit), heading = roles_of(reading.table), reading.layout.meanings[at], reading.layout.headings[at]
        roles, units = _Choice(maxVisibleItems=20), _Choice()
        roles.addItem(tr("Ignored"), "")
        for name, (title, _) in known.items():
            if not name.startswith("some_") or name == role:
                roles.addItem(title, name)
        roles.setCurrentIndex(roles.findData(role))
        roles.view().setMinimumWidth(230)
        dimension = known[role][1] if role else ""
        for symbol in ("", *UNITS[dimension]) if dimension else ():
            units.addItem(symbol or tr("As in the cells"), symbol)
        units.setCurrentIndex(units.findData(unit))
        units.setEnabled(bool(dimension))

        def choose() -> None:
            new = roles.currentData()
            keeps_unit = bool(new) and known[new][1] == dimension
            self.meaning_chosen.emit(at, Meaning(new, (units.currentData() or "") * keeps_unit))

        for row, (choice, kept, name) in enumerate(
            ((roles, self.roles, tr("What it holds")), (units, self.units, tr("Unit", sense="of measure")))
        ):
            choice.setAccessibleName(f"{name}: {heading}")
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.activated.connect(choose)
            kept.append(choice)
            self.setCellWidget(row, at, choice)
            self.setRowHeight(row, 30)


class RowsPreview(_Cells):
    def __init__(self) -> None:
        super().__init__(tr("The rows to be imported"))

    def show_rows(self, reading: SheetImport) -> None:
        rows = reading.rows[:MOST_ROWS]
        filled = [at for at in range(len(reading.table.columns)) if any(row[at] for row in rows)]
        self.start(
            [reading.table.columns[at].shown_title for at in filled], list(map(str, reading.numbers[:MOST_ROWS]))
        )
        for number, row in enumerate(rows):
            for column, at in enumerate(filled):
                self.setItem(number, column, QTableWidgetItem(row[at]))
        self.resizeColumnsToContents()
