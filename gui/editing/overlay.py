"""Shows where a drag would land, in green or red, with the reason."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.editing.targets import Target

# The bubble that holds the text, in pixels. It keeps clear of the pointer and of what is dragged.
_TEXT_ROOM = QRect(0, 0, 380, 1000)
_TEXT_SLACK = 2  # so that the text wraps where it did when it was measured
_PADDING = 7
_ICON_SIZE = 18
_CORNER_RADIUS = 6
_RIGHT_OF_POINTER = 18
_BELOW_POINTER = 26
_ABOVE_POINTER = 40  # where there is no room below
_WINDOW_MARGIN = 4

# The widths of the pens, in pixels, and how far they may paint beyond a shape.
_BUBBLE_PEN = 1.5
_AREA_PEN = 2
_LINE_PEN = 3.5
_PEN_OVERHANG = 4
_AREA_OPACITY = 70  # of 255, so that what is below shows through


class _Look(NamedTuple):
    """How a verdict is shown."""

    colour: str  # the name of one of the theme's
    icon: str


_LOOKS = {  # by whether the drop is sound
    True: _Look("good", "check-circle"),
    False: _Look("danger", "alert-circle"),
    None: _Look("muted", "cursor-move"),
}


class Overlay(QWidget):
    """Paints a drag's target. It covers the window, as a drag may cross from one view to another."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setGeometry(window.rect())
        self.text = ""
        self.is_sound: bool | None = None
        self._shapes: list[QPolygonF] = []
        self._bubble = QRectF()
        self._painted = QRect()
        self.show()

    def show_target(self, pointer: QPointF, target: Target) -> None:
        """Shows the target's shapes, and its text beside `pointer`, which is on the screen."""
        origin = QPointF(self.mapToGlobal(self.rect().topLeft()))
        self.text = target.text
        self.is_sound = target.is_sound
        self._shapes = [shape.translated(-origin) for shape in target.shapes]
        self._bubble = self._bubble_beside(pointer - origin)
        painted_before = self._painted
        self._painted = self._area_to_paint()
        self.update(painted_before | self._painted)

    def _bubble_beside(self, pointer: QPointF) -> QRectF:
        text_size = self.fontMetrics().boundingRect(_TEXT_ROOM, Qt.TextFlag.TextWordWrap, self.text).size()
        width = text_size.width() + _ICON_SIZE + 3 * _PADDING + _TEXT_SLACK
        height = max(text_size.height(), _ICON_SIZE) + 2 * _PADDING
        left = min(pointer.x() + _RIGHT_OF_POINTER, self.width() - width - _WINDOW_MARGIN)
        top = pointer.y() + _BELOW_POINTER
        if top + height >= self.height():
            top = pointer.y() - _ABOVE_POINTER - height
        return QRectF(max(0, left), top, width, height)

    def _area_to_paint(self) -> QRect:
        area = QRectF(self._bubble)
        for shape in self._shapes:
            area |= shape.boundingRect().adjusted(-1, -1, 1, 1)  # so that a straight line has an area too
        return area.toAlignedRect().adjusted(-_PEN_OVERHANG, -_PEN_OVERHANG, _PEN_OVERHANG, _PEN_OVERHANG)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = _LOOKS[self.is_sound]
        colour = QColor(getattr(theme.colours(), look.colour))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_shapes(painter, colour)
            if self.text:
                self._paint_bubble(painter, colour, look)

    def _paint_shapes(self, painter: QPainter, colour: QColor) -> None:
        """A closed shape is painted as an area, and an open one as a line."""
        tint = QColor(colour)
        tint.setAlpha(_AREA_OPACITY)
        painter.setBrush(tint)
        for shape in self._shapes:
            if shape.isClosed():
                painter.setPen(QPen(colour, _AREA_PEN, j=Qt.PenJoinStyle.RoundJoin))
                painter.drawPolygon(shape)
            else:
                painter.setPen(QPen(colour, _LINE_PEN, j=Qt.PenJoinStyle.RoundJoin))
                painter.drawPolyline(shape)

    def _paint_bubble(self, painter: QPainter, colour: QColor, look: _Look) -> None:
        painter.setPen(QPen(colour, _BUBBLE_PEN))
        painter.setBrush(QColor(theme.colours().surface))
        painter.drawRoundedRect(self._bubble, _CORNER_RADIUS, _CORNER_RADIUS)

        inner = self._bubble.adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING)
        icon = theme.icon(look.icon, look.colour)
        icon.paint(painter, QRect(round(inner.left()), round(inner.top()), _ICON_SIZE, _ICON_SIZE))

        painter.setPen(QColor(theme.colours().text))
        flags = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter
        painter.drawText(inner.adjusted(_ICON_SIZE + _PADDING, 0, 0, 0), flags, self.text)
