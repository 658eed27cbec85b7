"""One input table for Qt's views: sorted and filtered apart from the document, with a blank row to type in."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from engine.edits.tables import with_cells
from engine.files.cells import CellError, narrow
from engine.files.schema import CARGO, Column, Row, Table
from engine.files.spellings import YES
from engine.files.understanding import warnings
from engine.model.units import LENGTH
from gui import theme
from gui.display_units import shown, stored, title_of
from gui.document import Document
from gui.widgets.basics import tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
PROBLEM = Role.UserRole
_ROOT = QModelIndex()


class TableModel(QAbstractTableModel):
    edited = Signal(object)  # the positions and column names of cells that the planner has set

    def __init__(self, document: Document, table: Table, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        self.problems: dict[tuple[int, int], str] = {}  # by position in the table, and column
        self.warnings: dict[tuple[int, int], str] = {}
        self._rows: tuple[Row, ...] = ()
        self._shown: list[int] = []  # positions in the table
        self._filter, self._sorting = "", (-1, Qt.SortOrder.AscendingOrder)
        document.tables_changed.connect(self._follow_document)
        document.replaced.connect(self._rearrange)
        self._follow_document()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._shown) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def position(self, row: int) -> int:
        """Of a shown row in the table. Rows past the shown ones are new."""
        return self._shown[row] if row < len(self._shown) else len(self._rows) + row - len(self._shown)

    def shown_row(self, position: int) -> int | None:
        return self._shown.index(position) if position in self._shown else None

    def text(self, row: int, column: int) -> str:
        """In the shown units."""
        return shown(self.table.columns[column], self._stored(row, column), is_exact=True)

    def _stored(self, row: int, column: int) -> str:
        return self._rows[self._shown[row]][column] if row < len(self._shown) else ""

    def _is_estimate(self, row: int, column: Column) -> bool:
        is_size = self.table is CARGO and column.dimension == LENGTH
        return is_size and narrow(self._stored(row, CARGO.names.index("estimated"))) in YES

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), self.table.columns[index.column()]
        text, problem = self._stored(row, index.column()), self.problems.get((self.position(row), index.column()), "")
        warning = self.warnings.get((self.position(row), index.column()), "")
        if role == Role.DisplayRole:
            if row == len(self._shown):
                return "New row…" if index.column() == 0 else ""
            return "≈ " * self._is_estimate(row, column) + shown(column, text or self.table.default_text(column))
        if role == Role.EditRole:
            return self.text(row, index.column())
        if role == Role.ForegroundRole and (problem or not text):
            return QColor(theme.colours().danger if problem else theme.colours().muted)
        if role == Role.BackgroundRole and (problem or warning):
            return QColor(theme.colours().danger_tint if problem else theme.colours().warning_tint)
        if role == Role.TextAlignmentRole and column.cell.is_numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.TextAlignmentRole and column.cell.choices:
            return Qt.AlignmentFlag.AlignCenter
        if role == Role.ToolTipRole:
            return tip(problem or warning)
        return (problem or warning) if role == PROBLEM else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return (
                (str(self._shown[section] + 1) if section < len(self._shown) else "+")
                if role == Role.DisplayRole
                else None
            )
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return title_of(column).replace(" (", "\n(").replace(" per ", "\nper ")
        return tip(f"{column.hint}\nIn files: {column.name}".strip()) if role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.set_cells(f"Edit {self.table.columns[index.column()].title}", {(index.row(), index.column()): str(value)})
        return True

    def set_cells(self, what: str, cells: Mapping[tuple[int, int], str], are_shown: bool = True) -> None:
        """By shown row and column, as one step of undo. They are in the shown units, or else in the table's own."""
        columns = self.table.columns
        placed = {
            (self.position(r), c): stored(columns[c], text) if are_shown else text for (r, c), text in cells.items()
        }
        self.document.edit_tables(what, with_cells(self.document.tables, self.table, placed))
        self.edited.emit({(position, self.table.names[column]) for position, column in placed})

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = column, order
        self._rearrange()

    def set_filter(self, text: str) -> None:
        self._filter = text.casefold()
        self._rearrange()

    def _follow_document(self) -> None:
        """Edited and added rows stay where they are, even if the sorting or the filter would now move them."""
        old, rows = self._rows, self.document.tables[self.table.name]
        self.problems = {
            (problem.row, self.table.names.index(problem.column)): problem.cause
            for problem in self.document.problems
            if problem.table == self.table.name
        }
        doubts = warnings({self.table.name: rows})
        self.warnings = {(each.row, self.table.names.index(each.column)): f"warning: {each.cause}" for each in doubts}
        if len(rows) < len(old) or (len(rows) > len(old) and rows[: len(old)] != old):
            self._rearrange()
            return
        if len(rows) > len(old):
            # Inserted after the blank row, so that it becomes the first of them and keeps the cursor.
            self.beginInsertRows(_ROOT, self.rowCount(), self.rowCount() + len(rows) - len(old) - 1)
            self._rows = rows
            self._shown += range(len(old), len(rows))
            self.endInsertRows()
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)
        self._rows = rows
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)  # the units may have changed
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def _rearrange(self) -> None:
        self.beginResetModel()
        self._rows = rows = self.document.tables[self.table.name]
        words = self._filter.split()
        texts = ("\t".join(row).casefold() if words else "" for row in rows)
        self._shown = [position for position, text in enumerate(texts) if all(word in text for word in words)]
        column, order = self._sorting
        if column >= 0:
            keys = {text: self._sort_key(column, text) for text in {row[column] for row in rows}}
            self._shown.sort(
                key=lambda position: keys[rows[position][column]], reverse=order == Qt.SortOrder.DescendingOrder
            )
        self.endResetModel()

    def _sort_key(self, column: int, text: str) -> tuple:
        """Numbers by value; text with its numbers by value too, so that L2 comes before L10."""
        described = self.table.columns[column]
        text = text or self.table.default_text(described)
        try:
            value = described.cell.read(text, self.document.scenario.settings.plan_date or date.today())
        except CellError:
            value = text
        if isinstance(value, int | float):
            return 0, value
        return 1, re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), text.casefold())
