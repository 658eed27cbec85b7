"""The grid of an input table, with a spreadsheet's keys."""

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QTableView, QWidget

from gui.tables.table_model import TableModel

_WIDEST_NAME = 140


class Sheet(QTableView):
    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_sight)

    def _keep_names_in_sight(self, scrolled: int) -> None:
        """Once the first column has scrolled away, the rows' headers take over its texts."""
        if (is_hidden := scrolled > self.columnWidth(0) // 2) == self._model.names_rows:
            return
        self._model.names_rows, header, bar = is_hidden, self.verticalHeader(), self.horizontalScrollBar()
        narrow, align = header.width(), Qt.AlignmentFlag
        header.setDefaultAlignment(align.AlignLeft | align.AlignVCenter if is_hidden else align.AlignCenter)
        header.setMinimumWidth(narrow + min(self.columnWidth(0), _WIDEST_NAME) if is_hidden else 0)
        header.setMaximumWidth(header.minimumWidth() or self.maximumWidth())
        self._model.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self._model.rowCount() - 1)
        self.updateGeometries()
        if is_hidden and not bar.isSliderDown():
            bar.setValue(scrolled + header.width() - narrow)  # so that the cells stay where they are

    def go_to(self, cell: QModelIndex) -> None:
        """Unlike setCurrentIndex, this does not add to the selection while a shortcut's Ctrl is still down."""
        self.selectionModel().setCurrentIndex(cell, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab moves right and Enter moves down, as in a spreadsheet, without opening the next cell."""
        hints, moves = QAbstractItemDelegate.EndEditHint, self.CursorAction
        move = {
            hints.EditNextItem: moves.MoveNext,
            hints.EditPreviousItem: moves.MovePrevious,
            hints.SubmitModelCache: moves.MoveDown,
        }
        super().closeEditor(editor, hints.NoHint)
        if hint in move:
            self.go_to(self.moveCursor(move[hint], Qt.KeyboardModifier.NoModifier))
