"""The grid of an input table, with a spreadsheet's keys."""

from PySide6.QtCore import QItemSelectionModel, QItemSelectionRange, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QTableView, QWidget

from engine.files.tables.schema import DAY, Column, Row
from engine.text.language import tr
from gui.tables.cell_delegate import CellDelegate
from gui.tables.row_order import UNSORTED
from gui.tables.table_model import Cell, TableModel

_ROWS_MEASURED = 200  # for the widths of the columns; measuring all rows of a long table is slow
_WIDEST_DATE = "2026-12-31"
_WIDEST_TOP_LOAD = "0000"

# In pixels.
_ROW_HEIGHT = 28
_MAX_NAME_WIDTH = 140  # in the rows' headers
_MAX_COLUMN_WIDTH = 240
_HEADING_PADDING = 24  # with room for the sign of sorting
_CELL_PADDING = 20
_MEASURE_PADDING = 14  # more for a size or weight, which grows in another unit of measure or with a ≈
_MIN_TEXT_WIDTH = 84
_MIN_TEXT_WIDTH_WHEN_EMPTY = 140  # with no rows to go by

_EndEditHint = QAbstractItemDelegate.EndEditHint
_MOVES_AFTER_EDITING = {
    _EndEditHint.EditNextItem: QTableView.CursorAction.MoveNext,  # Tab
    _EndEditHint.EditPreviousItem: QTableView.CursorAction.MovePrevious,  # Shift+Tab
    _EndEditHint.SubmitModelCache: QTableView.CursorAction.MoveDown,  # Enter
}


class TableGrid(QTableView):
    """The cells of an input table, with its headers, its selection and its keys."""

    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self._model = model
        self._rows_when_fitted: int | None = None
        self.setModel(model)
        self.setAccessibleName(tr(model.table.title))
        self.setItemDelegate(CellDelegate(model))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setSortIndicator(UNSORTED.column, UNSORTED.order)
        header.setSortIndicatorClearable(True)
        header.setHighlightSections(False)
        self.setSortingEnabled(True)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_sight)

    def start_afresh(self) -> None:
        """Forgets the sorting and the widths that suited another project."""
        self.sortByColumn(UNSORTED.column, UNSORTED.order)
        self._rows_when_fitted = None

    def show_rare_columns(self, are_shown: bool) -> None:
        for number, column in enumerate(self._model.table.columns):
            if column.is_rare:
                self.setColumnHidden(number, not are_shown)

    def scroll_to_last_column(self) -> None:
        self.updateGeometries()
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().maximum())

    def go_to(self, cell: QModelIndex) -> None:
        """Unlike setCurrentIndex, this does not add to the selection while a shortcut's Ctrl is still down."""
        self.selectionModel().setCurrentIndex(cell, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def selected_cells(self) -> list[Cell]:
        """Returns the selected cells in the order of reading."""
        cells: set[Cell] = set()
        for block in self._selected_blocks():
            spanned = range(block.left(), block.right() + 1)
            columns = [column for column in spanned if not self.isColumnHidden(column)]
            for row in range(block.top(), block.bottom() + 1):
                cells.update(Cell(row, column) for column in columns)
        return sorted(cells)

    def has_selected_rows(self) -> bool:
        """Tells whether the selection has more than the blank row."""
        return any(block.top() < self._model.blank_row for block in self._selected_blocks())

    def fit_columns(self) -> None:
        """Fits the columns when a table is first seen or has grown by several rows. Else they are the planner's."""
        rows = self._model.document.tables[self._model.table.name][:_ROWS_MEASURED]
        is_fitted = self._rows_when_fitted is not None and len(rows) <= self._rows_when_fitted + 1
        if is_fitted or not self.isVisible():
            return
        self._rows_when_fitted = len(rows)
        for number in range(self._model.columnCount()):
            self.setColumnWidth(number, min(self._width_needed(number, rows), _MAX_COLUMN_WIDTH))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab moves right and Enter moves down, as in a spreadsheet, without opening the next cell."""
        super().closeEditor(editor, _EndEditHint.NoHint)
        if hint in _MOVES_AFTER_EDITING:
            self.go_to(self.moveCursor(_MOVES_AFTER_EDITING[hint], Qt.KeyboardModifier.NoModifier))

    def _selected_blocks(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(number) for number in range(selection.size())]

    def _width_needed(self, number: int, rows: tuple[Row, ...]) -> int:
        column = self._model.table.columns[number]
        width_of = self.fontMetrics().horizontalAdvance
        heading = self._model.headerData(number, Qt.Orientation.Horizontal)
        padding = _CELL_PADDING + _MEASURE_PADDING if column.dimension else _CELL_PADDING
        widths = [self._room_to_type(column, is_table_empty=not rows)]
        widths += [width_of(line) + _HEADING_PADDING for line in heading.splitlines()]
        widths += [width_of(row[number]) + padding for row in rows]
        return max(widths)

    def _room_to_type(self, column: Column, is_table_empty: bool) -> int:
        if column.cell is DAY:
            return self.fontMetrics().horizontalAdvance(_WIDEST_DATE) + _CELL_PADDING
        if column.name == "max_top_kg":
            return self.fontMetrics().horizontalAdvance(tr("{} assumed", _WIDEST_TOP_LOAD)) + _CELL_PADDING
        if column.cell.is_numeric or column.cell.choices:
            return 0
        return _MIN_TEXT_WIDTH_WHEN_EMPTY if is_table_empty else _MIN_TEXT_WIDTH

    def _keep_names_in_sight(self, scrolled: int) -> None:
        """Once the first column has scrolled away, the rows' headers take over its texts."""
        shows_names = scrolled > self.columnWidth(0) // 2
        if shows_names == self._model.headers_show_names:
            return
        self._model.headers_show_names = shows_names
        header = self.verticalHeader()
        old_width = header.width()
        if shows_names:
            header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
            header.setMinimumWidth(old_width + min(self.columnWidth(0), _MAX_NAME_WIDTH))
            header.setMaximumWidth(header.minimumWidth())
        else:
            header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
            header.setMinimumWidth(0)
            header.setMaximumWidth(self.maximumWidth())
        self._model.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self._model.blank_row)
        self.updateGeometries()
        scroll_bar = self.horizontalScrollBar()
        if shows_names and not scroll_bar.isSliderDown():
            scroll_bar.setValue(scrolled + header.width() - old_width)  # so that the cells stay where they are
