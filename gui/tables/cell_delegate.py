"""Edits and draws the cells of an input table."""

from PySide6.QtCore import QAbstractItemModel, QPoint, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QComboBox, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.files.tables import schema
from gui import theme
from gui.tables.table_model import Index, TableModel

_MARK, _MARGIN = 8, 7
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus


def _alignment(column: schema.Column) -> int:
    sides = Qt.AlignmentFlag
    side = (
        sides.AlignRight if column.cell.is_numeric else sides.AlignHCenter if column.cell.choices else sides.AlignLeft
    )
    return int(side | sides.AlignVCenter) | int(Qt.TextFlag.TextSingleLine)


class CellDelegate(QStyledItemDelegate):
    def __init__(self, model: TableModel) -> None:
        super().__init__(model)
        self._model = model
        self._alignments = [_alignment(column) for column in model.table.columns]

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._choices(self._model.table.columns[index.column()])
        if not choices:
            return super().createEditor(parent, option, index)
        editor = QComboBox(parent)
        editor.setEditable(True)
        editor.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        editor.addItems(choices)
        editor.activated.connect(lambda: self.commitData.emit(editor) if editor.isVisible() else None)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if editor.property("filled"):  # a change elsewhere in the tables must not wipe what is being typed
            return
        editor.setProperty("filled", True)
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
        number, shades, room = index.column(), theme.colours(), option.rect
        look, state = self._model.look(index.row(), number), option.state
        if ground := shades.selection if _SELECTED in state else look.ground:
            painter.fillRect(room, QColor(ground))
        if look.text:
            inside = room.adjusted(_MARGIN, 0, -_MARGIN, 0)
            painter.setPen(QColor(look.colour or shades.text))
            text = option.fontMetrics.elidedText(look.text, Qt.TextElideMode.ElideRight, inside.width())
            painter.drawText(inside, self._alignments[number], text)
        if _FOCUSED in state:
            painter.setPen(QColor(shades.accent))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(room.adjusted(0, 0, -1, -1))
        if look.remark:  # a corner mark, so that a fault does not show by colour alone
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
