"""Read-only lists of results."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import QItemSelectionModel, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from engine.text.language import tr
from gui import theme
from gui.widgets.basics import tip

_VALUE = Qt.ItemDataRole.UserRole
_ONLY_THIS_ROW = QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Listing(QTreeWidget):
    """Its signals carry the value that a row stands for."""

    chosen = Signal(object)
    opened = Signal(object)  # by a double click or Enter

    def __init__(
        self, name: str, headings: Sequence[str], numeric: Collection[int] = (), stretch: int = 0, several: bool = False
    ) -> None:
        """With `several`, Ctrl and Shift select more than one row."""
        super().__init__()
        self._flags = len(headings)  # the column for pins; problems are in the next
        if several:
            self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self._numeric, self._stretch = numeric, stretch
        self.setAccessibleName(name)
        self.setHeaderLabels(list(headings))
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setRootIsDecorated(False)
        self.setIndentation(14)
        self.setMinimumHeight(52)
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setResizeContentsPrecision(100)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
        self.currentItemChanged.connect(lambda item: _announce(self.chosen, item))
        self.itemActivated.connect(lambda item: _announce(self.opened, item))
        for column in numeric:
            self.headerItem().setTextAlignment(column, _RIGHT)

    def sizeHint(self) -> QSize:
        """Small, so that in a scrolled card it is the list that scrolls first."""
        return QSize(super().sizeHint().width(), 80)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() < event.oldSize().height() and self.selectedIndexes():
            self.scrollTo(self.currentIndex())

    def entry(
        self, texts: Sequence[str], value: object = None, parent: QTreeWidgetItem | None = None
    ) -> QTreeWidgetItem:
        """A row, not yet in the list unless it has a parent. `value` is what it stands for."""
        item = QTreeWidgetItem(list(texts))
        item.setData(0, _VALUE, value)
        item.setToolTip(self._stretch, tip(item.text(self._stretch)))
        for column in self._numeric:
            item.setTextAlignment(column, _RIGHT)
        if parent:
            self.setRootIsDecorated(True)
            parent.addChild(item)
        return item

    def flag(self, item: QTreeWidgetItem, is_pinned: bool, is_faulty: bool = False) -> QTreeWidgetItem:
        """Marks a row as pinned, or as breaking a rule."""
        marks = (
            (is_pinned, "pin", "accent", tr("Pinned")),
            (is_faulty, "alert-circle", "danger", tr("It breaks a rule")),
        )
        for column, (is_on, icon, colour, text) in enumerate(marks, self._flags):
            if is_on:
                item.setIcon(column, theme.icon(icon, colour))
                item.setToolTip(column, text)
                item.setData(column, Qt.ItemDataRole.AccessibleTextRole, text)
        return item

    def values(self) -> list[object]:
        """Of the selected rows."""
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
        self.blockSignals(True)
        self.clear()
        self.addTopLevelItems(list(entries))
        for column in (self._flags, self._flags + 1):
            if column >= self.columnCount() and any(entry.columnCount() > column for entry in entries):
                self.headerItem().setText(column, "")
                self.setColumnCount(column + 1)
            self.setColumnHidden(column, not any(entry.toolTip(column) for entry in entries))
        self.blockSignals(False)

    def mark(self, item: QTreeWidgetItem | None) -> None:
        """Selects a row without telling anyone, to follow a selection made elsewhere."""
        self.blockSignals(True)
        if item:
            if item is not self.currentItem() or (not item.isSelected() and not self.hasFocus()):
                self.setCurrentItem(item, 0, _ONLY_THIS_ROW)
            self.scrollToItem(item)
        else:
            self.selectionModel().clear()
        self.blockSignals(False)


def _announce(signal: SignalInstance, item: QTreeWidgetItem | None) -> None:
    if value_of(item) is not None:
        signal.emit(value_of(item))


def value_of(item: QTreeWidgetItem | None) -> object:
    return item.data(0, _VALUE) if item else None
