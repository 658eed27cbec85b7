"""One input table for Qt's views: sorted and filtered apart from the document, with a blank row to type in."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from engine.edits.tables import with_cells
from engine.files.tables.cells import CellError, normalised
from engine.files.tables.schema import CARGO, Column, Row, Table
from engine.files.tables.spellings import YES
from engine.model.ids import first_line_id
from engine.text.language import tr
from engine.text.measures import LENGTH
from gui import theme
from gui.display_units import shown, stored, title_of
from gui.document import Document
from gui.widgets.basics import tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
PROBLEM = Role.UserRole
_ROOT = QModelIndex()
_DIGITS = re.compile("([0-9]+)")
_HEADER_ROLES = (Role.DisplayRole, Role.ToolTipRole)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class Look(NamedTuple):
    """All that painting a cell needs, since asking for each role apart makes scrolling slow."""

    text: str
    colour: str  # blank for the usual one
    ground: str
    remark: str


class TableModel(QAbstractTableModel):
    edited = Signal(object)  # the positions and column names of cells that the planner has set

    def __init__(self, document: Document, table: Table, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        self.problems: dict[tuple[int, int], str] = {}  # by position in the table, and column
        self.warnings: dict[tuple[int, int], str] = {}
        self.names_rows = False  # in their headers, beside their numbers
        self._rows: tuple[Row, ...] = ()
        self._shown: list[int] = []  # positions in the table
        self._filter, self._sorting = "", (-1, Qt.SortOrder.AscendingOrder)
        self._arranged: tuple[Row, ...] = ()  # the rows that the next two were made for
        self._texts: list[str] = []
        self._orders: dict[tuple[int, Qt.SortOrder], Sequence[int]] = {}
        document.tables_changed.connect(self._follow_document)
        document.replaced.connect(self._rearrange)
        self._follow_document()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._shown) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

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
        return is_size and normalised(self._stored(row, CARGO.names.index("estimated"))) in YES

    def look(self, row: int, number: int) -> Look:
        column, shades = self.table.columns[number], theme.colours()
        if row >= len(self._shown):
            return Look(tr("New row…") if number == 0 else "", shades.muted, "", "")
        text, cell = self._stored(row, number), (self._shown[row], number)
        problem, warning = self.problems.get(cell, ""), self.warnings.get(cell, "")
        return Look(
            "≈ " * self._is_estimate(row, column) + shown(column, text or self.table.default_text(column)),
            shades.danger if problem else "" if text else shades.muted,
            shades.danger_tint if problem else shades.warning_tint if warning else "",
            problem or warning,
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.EditRole:
            return self.text(index.row(), index.column())
        if role not in (Role.DisplayRole, Role.ToolTipRole, PROBLEM):
            return None
        look = self.look(index.row(), index.column())
        return look.text if role == Role.DisplayRole else look.remark if role == PROBLEM else tip(look.remark)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in _HEADER_ROLES:
            return None
        if orientation == Qt.Orientation.Vertical:
            number = str(self._shown[section] + 1) if section < len(self._shown) else "+"
            name = f"   {self.text(section, 0)}" if self.names_rows else ""
            return number + name if role == Role.DisplayRole else None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return title_of(column).replace(" (", "\n(").replace(" per ", "\nper ")
        return tip(tr("{}\nIn files: {}", tr(column.hint), column.name).strip())

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.set_cells(
            tr("Edit {}", self.table.columns[index.column()].shown_title), {(index.row(), index.column()): str(value)}
        )
        return True

    def set_cells(self, what: str, cells: Mapping[tuple[int, int], str], are_shown: bool = True) -> None:
        """By shown row and column, as one step of undo. They are in the shown units, or else in the table's own."""
        columns = self.table.columns
        placed = {
            (self.position(r), c): stored(columns[c], text) if are_shown else text for (r, c), text in cells.items()
        }
        self.document.edit_tables(
            what, with_cells(self.document.tables, self.table, placed, first_line_id(self.document.plan))
        )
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
        doubts = [each for each in self.document.warnings if each.table == self.table.name]
        self.warnings = {
            (each.row, self.table.names.index(each.column)): tr("warning: {}", each.cause) for each in doubts
        }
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
        if self._arranged is not rows:
            self._arranged, self._texts, self._orders = rows, [], {}
        if self._sorting not in self._orders:
            self._orders[self._sorting] = self._in_order(*self._sorting)
        self._shown = list(self._orders[self._sorting])
        for word in self._filter.split():
            texts = self._texts = self._texts or ["\t".join(row).casefold() for row in rows]
            self._shown = [position for position in self._shown if word in texts[position]]
        self.endResetModel()

    def _in_order(self, column: int, order: Qt.SortOrder) -> Sequence[int]:
        if column < 0:
            return range(len(self._rows))
        described, texts = self.table.columns[column], [row[column] for row in self._rows]
        default, today = self.table.default_text(described), self.document.plan_date
        keys = {text: _sort_key(described, text or default, today) for text in set(texts)}
        by_position = [keys[text] for text in texts]
        return sorted(range(len(texts)), key=by_position.__getitem__, reverse=order == Qt.SortOrder.DescendingOrder)


def _sort_key(column: Column, text: str, plan_date: date) -> tuple:
    """Numbers by value; text with its numbers by value too, so that L2 comes before L10."""
    try:
        value = column.cell.read(text, plan_date)
    except CellError:
        value = text
    if isinstance(value, int | float):
        return 0, value
    parts = _DIGITS.split(text.casefold())
    parts[1::2] = [digits.zfill(12) for digits in parts[1::2]]
    return 1, "".join(parts)
