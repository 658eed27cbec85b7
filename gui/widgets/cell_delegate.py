"""Edits and draws the cells of an input table."""

from PySide6.QtCore import QAbstractItemModel, QPoint, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.files import schema
from gui import theme
from gui.widgets.table_model import PROBLEM, Index, TableModel

_MARK = 8


class CellDelegate(QStyledItemDelegate):
    def __init__(self, model: TableModel) -> None:
        super().__init__(model)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._choices(self._model.table.columns[index.column()])
        if not choices:
            return super().createEditor(parent, option, index)
        editor = QComboBox(parent)
        editor.setEditable(True)
        editor.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        editor.addItems(choices)
        editor.activated.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if not isinstance(editor, QComboBox):
            super().setEditorData(editor, index)
            return
        text = index.data(Qt.ItemDataRole.EditRole)
        editor.setCurrentIndex(editor.findText(text))
        editor.setEditText(text)
        if line := editor.lineEdit():
            line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentText())
        else:
            super().setModelData(editor, model, index)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.data(PROBLEM):  # a corner mark, so that a fault does not show by colour alone
            corner = option.rect.topLeft()
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.colours().danger))
            painter.drawPolygon([corner, corner + QPoint(_MARK, 0), corner + QPoint(0, _MARK)])
            painter.restore()

    def _choices(self, column: schema.Column) -> list[str]:
        tables = self._model.document.tables
        if column.refers_to:
            names = {row[0] for row in tables[column.refers_to]}
        elif column.name.startswith("group"):
            at = schema.CARGO.names.index("group")
            names = {row[at] for row in tables["cargo"]} | {group for row in tables["segregation"] for group in row}
        else:
            return list(column.cell.choices)
        return sorted(names - {""}, key=str.casefold)
