"""One input table for Qt's views: sorted and filtered apart from the document, with a blank row to type in.

A *position* counts the rows as the document holds them, and a *row* counts them as they are shown.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from engine.edits.tables import with_cells
from engine.files.tables.cells import normalised
from engine.files.tables.records import read_row
from engine.files.tables.schema import AXLE_COLUMNS, CARGO, Column, Row, Table
from engine.files.tables.spellings import YES
from engine.model.ids import first_line_id
from engine.model.loads.handling import has_assumed_top_load, top_load_g
from engine.text.language import tr
from engine.text.measures import LENGTH
from gui import theme
from gui.display_units import shown, stored, title_of
from gui.document import Document
from gui.tables.row_order import UNSORTED, RowOrder, Sorting
from gui.widgets.basics import tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
PROBLEM = Role.UserRole  # the role of a cell's problem or warning
_LEAST_ROUNDED_G = 10_000  # from here on, an assumed top load is shown in whole kilograms
_ROOT = QModelIndex()
_HEADER_ROLES = (Role.DisplayRole, Role.ToolTipRole)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class Cell(NamedTuple):
    """A cell, by its shown row and its column."""

    row: int
    column: int


class Look(NamedTuple):
    """All that painting a cell needs, since asking for each role apart makes scrolling slow."""

    text: str
    colour: str = ""  # blank for the usual one
    background: str = ""  # likewise
    remark: str = ""  # its problem or warning


class TableModel(QAbstractTableModel):
    """Shows one of the document's tables, and turns each change into a step of undo."""

    edited = Signal(object)  # the positions and column names of cells that the planner has set

    def __init__(self, document: Document, table: Table, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.table = table
        # Both are by position and column.
        self.problems: dict[tuple[int, int], str] = {}
        self.warnings: dict[tuple[int, int], str] = {}
        self.headers_show_names = False  # beside the rows' numbers
        self._rows: tuple[Row, ...] = ()
        self._positions: list[int] = []  # of the shown rows
        self._filter = ""
        self._sorting = UNSORTED
        self._order = RowOrder(table, self._rows)
        document.tables_changed.connect(self._follow_document)
        document.replaced.connect(self._rearrange)
        self._follow_document()

    @property
    def blank_row(self) -> int:
        """The last row, in which a new one is typed. Its number is also the count of the others."""
        return len(self._positions)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._positions) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def position(self, row: int) -> int:
        """Returns the position of a shown row. The blank row and those past it go to the end of the table."""
        if row < self.blank_row:
            return self._positions[row]
        return len(self._rows) + row - self.blank_row

    def shown_row(self, position: int) -> int | None:
        """Returns the row in which a position is shown, or None if the filter hides it."""
        return self._positions.index(position) if position in self._positions else None

    def text(self, row: int, column: int) -> str:
        """Returns a cell's text for editing or copying, in the planner's units of measure."""
        if row >= self.blank_row:
            return ""
        cells = self._rows[self._positions[row]]
        return shown(self.table.columns[column], cells[column], is_exact=True)

    def look(self, row: int, column: int) -> Look:
        colours = theme.colours()
        if row >= self.blank_row:
            return Look(tr("New row…") if column == 0 else "", colours.muted)

        position = self._positions[row]
        cells = self._rows[position]
        described = self.table.columns[column]
        if cells[column]:
            text = shown(described, cells[column])
            colour = ""
        else:
            text = self._default_text(cells, described)
            colour = colours.muted
        if self._is_estimate(cells, described):
            text = f"≈ {text}"

        if problem := self.problems.get((position, column)):
            return Look(text, colours.danger, colours.danger_tint, problem)
        if warning := self.warnings.get((position, column)):
            return Look(text, colour, colours.warning_tint, warning)
        return Look(text, colour)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.EditRole:
            return self.text(index.row(), index.column())
        if role == Role.DisplayRole:
            return self.look(index.row(), index.column()).text
        if role == PROBLEM:
            return self.look(index.row(), index.column()).remark
        if role == Role.ToolTipRole:
            return tip(self.look(index.row(), index.column()).remark)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in _HEADER_ROLES:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self._row_header(section) if role == Role.DisplayRole else None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return title_of(column).replace(" (", "\n(").replace(" per ", "\nper ")  # two lines keep it normalised
        return tip(tr("{}\nIn files: {}", tr(column.hint), column.name).strip())

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        title = self.table.columns[index.column()].shown_title
        self.set_cells(tr("Edit {}", title), {Cell(index.row(), index.column()): str(value)})
        return True

    def set_cells(self, undo_text: str, cells: Mapping[Cell, str], are_shown: bool = True) -> None:
        """Sets cells in one step of undo. They are in the shown units of measure, or else in the table's own."""
        by_position = {}
        for (row, column), text in cells.items():
            stored_text = stored(self.table.columns[column], text) if are_shown else text
            by_position[self.position(row), column] = stored_text
        tables = with_cells(self.document.tables, self.table, by_position, first_line_id(self.document.plan))
        self.document.edit_tables(undo_text, tables)
        self.edited.emit({(position, self.table.names[column]) for position, column in by_position})

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = Sorting(column, order)
        self._rearrange()

    def set_filter(self, text: str) -> None:
        self._filter = text
        self._rearrange()

    def _default_text(self, cells: Row, column: Column) -> str:
        """Returns what a blank cell of this row stands for."""
        if self.table is CARGO and column.name == "max_top_kg":
            return self._assumed_top_load(cells, column)
        return shown(column, self.table.default_text(column))

    def _assumed_top_load(self, cells: Row, column: Column) -> str:
        settings = self.document.scenario.settings
        line = read_row(CARGO.name, cells, self.document.plan_date).record
        if line is None or not has_assumed_top_load(settings, line):
            return ""
        grams = top_load_g(settings, line) or 0
        if grams >= _LEAST_ROUNDED_G:
            grams = round(grams, -3)
        return tr("{} assumed", shown(column, column.cell.write(grams)))

    def _is_estimate(self, cells: Row, column: Column) -> bool:
        if column.name in AXLE_COLUMNS:
            return normalised(cells[self.table.names.index("typical_axles")]) in YES
        is_size = self.table is CARGO and column.dimension == LENGTH
        return is_size and normalised(cells[CARGO.names.index("estimated")]) in YES

    def _row_header(self, row: int) -> str:
        number = str(self._positions[row] + 1) if row < self.blank_row else "+"
        if self.headers_show_names:
            return f"{number}   {self.text(row, 0)}"
        return number

    def _follow_document(self) -> None:
        """Takes over a change. Edited and added rows stay where they are, whatever the sorting and the filter say."""
        old_rows = self._rows
        rows = self.document.tables[self.table.name]
        self._gather_remarks()
        if len(rows) == len(old_rows):
            self._rows = rows
        elif rows[: len(old_rows)] == old_rows:
            self._append(rows)
        else:
            self._rearrange()
            return
        last_column = self.columnCount() - 1
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last_column)  # the units of measure may have changed
        self.dataChanged.emit(self.index(0, 0), self.index(self.blank_row, last_column))

    def _gather_remarks(self) -> None:
        column_of = self.table.names.index
        self.problems = {}
        for problem in self.document.problems:
            if problem.table == self.table.name:
                self.problems[problem.row, column_of(problem.column)] = problem.cause
        self.warnings = {}
        for warning in self.document.warnings:
            if warning.table == self.table.name:
                self.warnings[warning.row, column_of(warning.column)] = tr("warning: {}", warning.cause)

    def _append(self, rows: tuple[Row, ...]) -> None:
        """Shows the rows that have been added at the table's end."""
        added = range(len(self._rows), len(rows))
        # Qt is told that they come after the blank row, so that it becomes the first of them and keeps the cursor.
        self.beginInsertRows(_ROOT, self.blank_row + 1, self.blank_row + len(added))
        self._rows = rows
        self._positions += added
        self.endInsertRows()
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.blank_row)

    def _rearrange(self) -> None:
        self.beginResetModel()
        self._rows = self.document.tables[self.table.name]
        if self._order.rows is not self._rows:
            self._order = RowOrder(self.table, self._rows)
        self._positions = self._order.positions(self._sorting, self._filter, self.document.plan_date)
        self.endResetModel()
