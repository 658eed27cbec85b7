"""Shows where a drag would land, in green or red, with the reason."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from gui import theme

_WIDEST, _PADDING, _ICON = 380, 7, 18
_LOOKS = {True: ("good", "check-circle"), False: ("danger", "alert-circle"), None: ("muted", "cursor-move")}


class Overlay(QWidget):
    """It covers the window, as a drag may cross from one view to another."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setGeometry(window.rect())
        self.text = ""
        self.is_sound: bool | None = None
        self._shapes: list[QPolygonF] = []
        self._bubble, self._painted = QRectF(), QRect()
        self.show()

    def show_verdict(self, at: QPointF, text: str, is_sound: bool | None, shapes: Sequence[QPolygonF]) -> None:
        """Positions are on the screen. A closed shape is an area, and an open one a line."""
        origin = QPointF(self.mapToGlobal(self.rect().topLeft()))
        self.text, self.is_sound, self._shapes = text, is_sound, [shape.translated(-origin) for shape in shapes]
        size = self.fontMetrics().boundingRect(QRect(0, 0, _WIDEST, 1000), Qt.TextFlag.TextWordWrap, text).size()
        width, height = size.width() + _ICON + 3 * _PADDING + 2, max(size.height(), _ICON) + 2 * _PADDING
        at -= origin
        top = at.y() + 26 if at.y() + 26 + height < self.height() else at.y() - 40 - height
        self._bubble = QRectF(max(0, min(at.x() + 18, self.width() - width - 4)), top, width, height)
        area = QRectF(self._bubble)
        for shape in self._shapes:
            area |= shape.boundingRect().adjusted(-1, -1, 1, 1)
        before, self._painted = self._painted, area.toAlignedRect().adjusted(-4, -4, 4, 4)
        self.update(before | self._painted)

    def paintEvent(self, event: QPaintEvent) -> None:
        shades = theme.colours()
        name, symbol = _LOOKS[self.is_sound]
        line, tint = QColor(getattr(shades, name)), QColor(getattr(shades, name))
        tint.setAlpha(70)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(tint)
            for shape in self._shapes:
                painter.setPen(QPen(line, 2 if shape.isClosed() else 3.5, j=Qt.PenJoinStyle.RoundJoin))
                (painter.drawPolygon if shape.isClosed() else painter.drawPolyline)(shape)
            if self.text:
                painter.setPen(QPen(line, 1.5))
                painter.setBrush(QColor(shades.surface))
                painter.drawRoundedRect(self._bubble, 6, 6)
                inner = self._bubble.adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING)
                icon = theme.icon(symbol, name)
                icon.paint(painter, QRect(round(inner.left()), round(inner.top()), _ICON, _ICON))
                painter.setPen(QColor(shades.text))
                flags = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(inner.adjusted(_ICON + _PADDING, 0, 0, 0), flags, self.text)
