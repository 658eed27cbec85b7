"""One page of the papers on the screen."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from engine.text.language import tr
from gui.reports.page_layout import SIZE, Page
from gui.reports.printing import paint_page
from gui.theme import LIGHT

_WHEEL_NOTCH = 120  # in Qt's eighths of a degree


class PagePreview(QWidget):
    """Shows a page as large as it fits, as it will be printed."""

    turned = Signal(int)  # by how many pages, with the wheel

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Preview of the page"))
        self.page: Page | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        size = SIZE.scaled(self.size().toSizeF(), Qt.AspectRatioMode.KeepAspectRatio)
        sheet = QRectF(QPointF(), size)
        sheet.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            if self.page is None:
                painter.drawText(sheet, Qt.AlignmentFlag.AlignCenter, tr("Tick the papers that you want."))
                return
            painter.setPen(QColor(LIGHT.control))
            painter.setBrush(QColor(LIGHT.surface))
            painter.drawRect(sheet.adjusted(0, 0, -1, -1))  # Qt draws the right and lower edges outside
            painter.setBrush(Qt.BrushStyle.NoBrush)
            paint_page(painter, sheet, self.page)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.turned.emit(-round(event.angleDelta().y() / _WHEEL_NOTCH))
