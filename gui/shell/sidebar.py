"""The list of pages, in the order of the work."""

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

from engine.text.language import tr
from gui import theme
from gui.tables.table_model import Index

_PAGE, _BADGE = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


_STALE = tr("old")


class _BadgeDelegate(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if text := index.data(_BADGE):
            width = max(20, option.fontMetrics.horizontalAdvance(text) + 12)
            pill = QRect(option.rect.right() - width - 4, option.rect.center().y() - 8, width, 18)
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.colours().warning_tint if text == _STALE else theme.colours().danger_tint))
            painter.drawRoundedRect(pill, 9, 9)
            painter.setPen(QColor(theme.colours().text if text == _STALE else theme.colours().danger))
            painter.drawText(pill, Qt.AlignmentFlag.AlignCenter, text)
            painter.restore()


class Sidebar(QListWidget):
    page_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sidebar")
        self.setAccessibleName(tr("Pages"))
        self.setFixedWidth(184)
        self.setIconSize(QSize(20, 20))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_BadgeDelegate(self))
        self.entries: dict[str, QListWidgetItem] = {}
        self.currentItemChanged.connect(lambda item: self.page_chosen.emit(item.data(_PAGE)))

    def add_heading(self, text: str) -> None:
        item = QListWidgetItem(text.upper(), self)
        font = self.font()
        font.setPointSizeF(0.8 * font.pointSizeF())
        font.setBold(True)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        item.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        item.setSizeHint(QSize(0, 30))

    def add_page(self, title: str, icon: str) -> None:
        item = self.entries[title] = QListWidgetItem(theme.icon(icon), f" {title}", self)
        item.setData(_PAGE, title)
        item.setSizeHint(QSize(0, 32))

    def set_badge(self, title: str, count: int, is_stale: bool) -> None:
        self.entries[title].setData(_BADGE, _STALE if is_stale else "999+" if count > 999 else str(count or ""))
