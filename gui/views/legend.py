"""A row of samples that explains a drawing."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui import theme

_SAMPLE, _HEIGHT, _GAP = 26, 24, 16


class Key(QWidget):
    def __init__(self, samples: Mapping[str, Callable[[QPainter, QRectF], None]]) -> None:
        super().__init__()
        self._samples = samples

    def sizeHint(self) -> QSize:
        return QSize(sum(map(self._width, self._samples)), _HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, _HEIGHT)

    def _width(self, name: str) -> int:
        return _SAMPLE + 6 + self.fontMetrics().horizontalAdvance(name) + _GAP

    def paintEvent(self, event: QPaintEvent) -> None:
        x, top = 2, (self.height() - _HEIGHT) / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for name, paint in self._samples.items():
                paint(painter, QRectF(x, top, _SAMPLE, _HEIGHT))
                painter.setPen(QColor(theme.colours().muted))
                painter.drawText(
                    QRectF(x + _SAMPLE + 6, top, self._width(name), _HEIGHT), Qt.AlignmentFlag.AlignVCenter, name
                )
                x += self._width(name)
