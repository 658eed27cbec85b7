"""Edits and draws the cells of an input table."""

from PySide6.QtCore import QAbstractItemModel, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QComboBox, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.files.tables import schema
from gui import theme
from gui.tables.table_model import Index, TableModel

# In pixels.
_CORNER_MARK_SIZE = 8
_TEXT_MARGIN = 7

_SELECTED = QStyle.StateFlag.State_Selected
_FOCUSED = QStyle.StateFlag.State_HasFocus
_IS_FILLED = "filled"  # a property of an editor that has been given its cell's text


class CellDelegate(QStyledItemDelegate):
    """Draws a table's cells from their `Look`, and edits them in a text field or a drop-down list."""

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
        editor.activated.connect(lambda: self._commit_choice(editor))
        return editor

    def _commit_choice(self, editor: QComboBox) -> None:
        if editor.isVisible():  # else it has been closed, and has committed already
            self.commitData.emit(editor)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if editor.property(_IS_FILLED):  # a change elsewhere in the tables must not wipe what is being typed
            return
        editor.setProperty(_IS_FILLED, True)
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
        colours = theme.colours()
        column = index.column()
        look = self._model.look(index.row(), column)
        spot = option.rect
        state = option.state
        background = colours.selection if _SELECTED in state else look.background
        if background:
            painter.fillRect(spot, QColor(background))
        if look.text:
            text_spot = spot.adjusted(_TEXT_MARGIN, 0, -_TEXT_MARGIN, 0)
            text = option.fontMetrics.elidedText(look.text, Qt.TextElideMode.ElideRight, text_spot.width())
            painter.setPen(QColor(look.colour if look.colour else colours.text))
            painter.drawText(text_spot, self._alignments[column], text)
        if _FOCUSED in state:
            painter.setPen(QColor(colours.accent))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(spot.adjusted(0, 0, -1, -1))  # Qt draws the right and lower edges outside
        if look.remark:
            _paint_corner_mark(painter, spot)

    def _choices(self, column: schema.Column) -> list[str]:
        """Returns what a column's drop-down list offers. A column that offers nothing is typed in."""
        tables = self._model.document.tables
        if column.refers_to:
            names = {row[0] for row in tables[column.refers_to]}  # the first column holds a row's id
        elif column.name.startswith("group"):
            names = _cargo_groups(tables)
        else:
            return list(column.cell.choices)
        return sorted(names - {""}, key=str.casefold)


def _cargo_groups(tables: schema.Tables) -> set[str]:
    group_column = schema.CARGO.names.index("group")
    groups = {row[group_column] for row in tables["cargo"]}
    for pair in tables["segregation"]:
        groups.update(pair)
    return groups


def _alignment(column: schema.Column) -> int:
    """Returns the flags with which a column's texts are drawn."""
    if column.cell.is_numeric:
        side = Qt.AlignmentFlag.AlignRight
    elif column.cell.choices:
        side = Qt.AlignmentFlag.AlignHCenter
    else:
        side = Qt.AlignmentFlag.AlignLeft
    return int(side | Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextSingleLine)


def _paint_corner_mark(painter: QPainter, spot: QRect) -> None:
    """Marks a cell that has a remark, so that a fault does not show by colour alone."""
    corner = spot.topLeft()
    painter.save()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.colours().danger))
    painter.drawPolygon([corner, corner + QPoint(_CORNER_MARK_SIZE, 0), corner + QPoint(0, _CORNER_MARK_SIZE)])
    painter.restore()
