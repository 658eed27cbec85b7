"""The list of pages, in the order of the work."""

from PySide6.QtCore import QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

from engine.text.language import tr
from gui import theme
from gui.tables.table_model import Index

_TITLE_ROLE = Qt.ItemDataRole.UserRole
_BADGE_ROLE = Qt.ItemDataRole.UserRole + 1
_STALE_BADGE = tr("old")
_MOST_COUNTED = 999  # a longer badge would cover the page's title

# Sizes in pixels. With them, all pages fit on the smallest screen.
_WIDTH = 184
_ICON_SIZE = QSize(20, 20)
_HEADING_HEIGHT = 30
_PAGE_HEIGHT = 32
_BADGE_HEIGHT = 18
_BADGE_LEAST_WIDTH = 20
_BADGE_PADDING = 6
_BADGE_MARGIN = 4
_HEADING_FONT_SCALE = 0.8


class _BadgeDelegate(QStyledItemDelegate):
    """Paints a page's badge at the right end of its row."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        text = index.data(_BADGE_ROLE)
        if not text:
            return
        width = max(_BADGE_LEAST_WIDTH, option.fontMetrics.horizontalAdvance(text) + 2 * _BADGE_PADDING)
        badge = QRect(option.rect.right() - width - _BADGE_MARGIN, 0, width, _BADGE_HEIGHT)
        badge.moveCenter(QPoint(badge.center().x(), option.rect.center().y()))
        colours = theme.colours()
        is_stale = text == _STALE_BADGE
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.warning_tint if is_stale else colours.danger_tint))
        painter.drawRoundedRect(badge, _BADGE_HEIGHT / 2, _BADGE_HEIGHT / 2)
        painter.setPen(QColor(colours.text if is_stale else colours.danger))
        painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()


class Sidebar(QListWidget):
    """A row for each page, under headings. A badge says that a page needs the planner."""

    page_chosen = Signal(str)  # its title

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sidebar")
        self.setAccessibleName(tr("Pages"))
        self.setFixedWidth(_WIDTH)
        self.setIconSize(_ICON_SIZE)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_BadgeDelegate(self))
        self.entries: dict[str, QListWidgetItem] = {}  # by the pages' titles
        self.currentItemChanged.connect(lambda item: self.page_chosen.emit(item.data(_TITLE_ROLE)))

    def add_heading(self, text: str) -> None:
        font = self.font()
        font.setPointSizeF(_HEADING_FONT_SCALE * font.pointSizeF())
        font.setBold(True)
        item = QListWidgetItem(text.upper(), self)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        item.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        item.setSizeHint(QSize(0, _HEADING_HEIGHT))

    def add_page(self, title: str, icon: str) -> None:
        item = QListWidgetItem(theme.icon(icon), f" {title}", self)
        item.setData(_TITLE_ROLE, title)
        item.setSizeHint(QSize(0, _PAGE_HEIGHT))
        self.entries[title] = item

    def set_badge(self, title: str, count: int, is_stale: bool) -> None:
        self.entries[title].setData(_BADGE_ROLE, _badge_text(count, is_stale))


def _badge_text(count: int, is_stale: bool) -> str:
    if is_stale:
        return _STALE_BADGE
    if count > _MOST_COUNTED:
        return f"{_MOST_COUNTED}+"
    return str(count) if count else ""
