"""A row of samples that explains a drawing."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui import theme

# In pixels.
_HEIGHT = 24
_LEFT_MARGIN = 2  # for the first sample's outline
_SAMPLE_WIDTH = 26
_GAP_BEFORE_NAME = 6
_GAP_AFTER_NAME = 16

PaintSample = Callable[[QPainter, QRectF], None]


class Key(QWidget):
    """A drawing's legend: samples side by side, each followed by its name."""

    def __init__(self, samples: Mapping[str, PaintSample]) -> None:
        super().__init__()
        self._samples = samples

    def sizeHint(self) -> QSize:
        width = sum(self._entry_width(name) for name in self._samples)
        return QSize(width, _HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, _HEIGHT)

    def _entry_width(self, name: str) -> int:
        return _SAMPLE_WIDTH + _GAP_BEFORE_NAME + self.fontMetrics().horizontalAdvance(name) + _GAP_AFTER_NAME

    def paintEvent(self, event: QPaintEvent) -> None:
        left = _LEFT_MARGIN
        top = (self.height() - _HEIGHT) / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for name, paint_sample in self._samples.items():
                width = self._entry_width(name)
                paint_sample(painter, QRectF(left, top, _SAMPLE_WIDTH, _HEIGHT))
                name_spot = QRectF(left + _SAMPLE_WIDTH + _GAP_BEFORE_NAME, top, width, _HEIGHT)
                painter.setPen(QColor(theme.colours().muted))
                painter.drawText(name_spot, Qt.AlignmentFlag.AlignVCenter, name)
                left += width
