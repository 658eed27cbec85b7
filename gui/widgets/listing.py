"""Read-only lists of results."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import QItemSelectionModel, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QIcon, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from engine.text.language import tr
from gui import theme
from gui.widgets.basics import tip

_VALUE = Qt.ItemDataRole.UserRole
_ONLY_THIS_ROW = QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_ROWS_MEASURED = 100  # for the widths of the columns; measuring all rows of a long list is slow

# In pixels.
_INDENT = 14
_MIN_HEIGHT = 52  # the header and one row
_PREFERRED_HEIGHT = 80  # small, so that in a scrolled card it is the list that scrolls first
_MIN_COLUMN_WIDTH = 20  # for an icon


class Listing(QTreeWidget):
    """A list or tree in which each row stands for a value. Its signals carry that value."""

    chosen = Signal(object)
    opened = Signal(object)  # by a double click or Enter

    def __init__(
        self, name: str, headings: Sequence[str], numeric: Collection[int] = (), stretch: int = 0, several: bool = False
    ) -> None:
        """Makes an empty list.

        The columns in `numeric` are aligned right, and the column `stretch` takes any further room.
        With `several`, Ctrl and Shift select more than one row.
        """
        super().__init__()
        self._numeric_columns = numeric
        self._stretched_column = stretch
        # These two follow the named columns, and show only when some row has their icon.
        self._pin_column = len(headings)
        self._fault_column = len(headings) + 1
        if several:
            self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setAccessibleName(name)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setRootIsDecorated(False)
        self.setIndentation(_INDENT)
        self.setMinimumHeight(_MIN_HEIGHT)
        self._set_up_header(headings)
        self.currentItemChanged.connect(lambda item: _announce(self.chosen, item))
        self.itemActivated.connect(lambda item: _announce(self.opened, item))

    def _set_up_header(self, headings: Sequence[str]) -> None:
        self.setHeaderLabels(list(headings))
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(_MIN_COLUMN_WIDTH)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(self._stretched_column, QHeaderView.ResizeMode.Stretch)
        for column in self._numeric_columns:
            self.headerItem().setTextAlignment(column, _RIGHT)

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), _PREFERRED_HEIGHT)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        has_shrunk = event.size().height() < event.oldSize().height()
        if has_shrunk and self.selectedIndexes():
            self.scrollTo(self.currentIndex())

    def entry(
        self, texts: Sequence[str], value: object = None, parent: QTreeWidgetItem | None = None
    ) -> QTreeWidgetItem:
        """Makes a row that stands for `value`. Unless it has a parent, it is not in the list until `show_entries`."""
        item = QTreeWidgetItem(list(texts))
        item.setData(0, _VALUE, value)
        item.setToolTip(self._stretched_column, tip(item.text(self._stretched_column)))
        for column in self._numeric_columns:
            item.setTextAlignment(column, _RIGHT)
        if parent:
            self.setRootIsDecorated(True)
            parent.addChild(item)
        return item

    def flag(self, item: QTreeWidgetItem, is_pinned: bool, is_faulty: bool = False) -> QTreeWidgetItem:
        """Marks a row as pinned, or as breaking a rule, and returns it."""
        if is_pinned:
            _set_icon(item, self._pin_column, theme.icon("pin", "accent"), tr("Pinned"))
        if is_faulty:
            _set_icon(item, self._fault_column, theme.icon("alert-circle", "danger"), tr("It breaks a rule"))
        return item

    def values(self) -> list[object]:
        """Returns the values of the selected rows."""
        return [value_of(item) for item in self.selectedItems()]

    def embolden(self, item: QTreeWidgetItem) -> None:
        font = self.font()
        font.setBold(True)
        for column in range(self.columnCount()):
            item.setFont(column, font)

    def links_to(self, follow: Callable[[int], object]) -> None:
        """Makes each row a link, which one click or Enter follows."""
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemClicked.connect(lambda item: _announce(self.opened, item))
        self.opened.connect(follow)

    def show_entries(self, entries: Sequence[QTreeWidgetItem]) -> None:
        """Replaces all rows, without a signal."""
        self.blockSignals(True)
        self.clear()
        self.addTopLevelItems(list(entries))
        self._show_icon_column(self._pin_column, entries)
        self._show_icon_column(self._fault_column, entries)
        self.blockSignals(False)

    def _show_icon_column(self, column: int, entries: Sequence[QTreeWidgetItem]) -> None:
        """Adds a column for icons when a row first reaches that far, and hides it while no row has the icon."""
        if column >= self.columnCount() and any(entry.columnCount() > column for entry in entries):
            self.headerItem().setText(column, "")
            self.setColumnCount(column + 1)
        is_used = any(entry.toolTip(column) for entry in entries)
        self.setColumnHidden(column, not is_used)

    def mark(self, item: QTreeWidgetItem | None) -> None:
        """Selects a row without a signal, to follow a selection made elsewhere."""
        self.blockSignals(True)
        if item:
            # A current row that the planner has just deselected here, with Ctrl, is left so.
            is_settled = item is self.currentItem() and (item.isSelected() or self.hasFocus())
            if not is_settled:
                self.setCurrentItem(item, 0, _ONLY_THIS_ROW)
            self.scrollToItem(item)
        else:
            self.selectionModel().clear()
        self.blockSignals(False)


def _set_icon(item: QTreeWidgetItem, column: int, icon: QIcon, meaning: str) -> None:
    item.setIcon(column, icon)
    item.setToolTip(column, meaning)
    item.setData(column, Qt.ItemDataRole.AccessibleTextRole, meaning)


def _announce(signal: SignalInstance, item: QTreeWidgetItem | None) -> None:
    if value_of(item) is not None:
        signal.emit(value_of(item))


def value_of(item: QTreeWidgetItem | None) -> object:
    """Returns what a row stands for."""
    return item.data(0, _VALUE) if item else None
