"""What the drawings have in common in following the mouse and the keys."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from gui.widgets.basics import tip


class Direction(NamedTuple):
    """Where an arrow key points on the screen. Each part is -1, 0 or 1."""

    right: int
    down: int


ARROWS = {
    Qt.Key.Key_Left: Direction(-1, 0),
    Qt.Key.Key_Right: Direction(1, 0),
    Qt.Key.Key_Up: Direction(0, -1),
    Qt.Key.Key_Down: Direction(0, 1),
}
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)

_KEY_ZOOM = 1.3
_WHEEL_ZOOM = 1.002  # for an eighth of a degree, so that a notch of the wheel zooms about as much as a key
ZOOMS = {
    Qt.Key.Key_Plus: _KEY_ZOOM,
    Qt.Key.Key_Equal: _KEY_ZOOM,  # the plus key without Shift
    Qt.Key.Key_Minus: 1 / _KEY_ZOOM,
}


class Pointer:
    """Tells a click from a drag."""

    def __init__(self) -> None:
        self._is_dragging = False
        self._last_position = QPointF()

    def press(self, event: QMouseEvent) -> None:
        self._is_dragging = False
        self._last_position = event.position()

    def drag(self, event: QMouseEvent) -> QPointF | None:
        """Returns the step since the last call, or None while the pointer has hardly moved."""
        step = event.position() - self._last_position
        if not self._is_dragging and step.manhattanLength() < QApplication.startDragDistance() / 2:
            return None
        self._is_dragging = True
        self._last_position = event.position()
        return step

    def cancel_click(self) -> None:
        """Keeps the next release from counting as a click."""
        self._is_dragging = True

    def is_click(self, event: QMouseEvent) -> bool:
        """Tells whether the release of a button ends a plain click."""
        return event.button() == Qt.MouseButton.LeftButton and not self._is_dragging


def wheel_zoom(event: QWheelEvent) -> float:
    """Returns the factor by which a turn of the wheel enlarges a flat drawing."""
    return _WHEEL_ZOOM ** event.angleDelta().y()


def show_details(widget: QWidget, at: QPointF, text: str) -> None:
    """Shows a tooltip without the usual delay. A blank text hides it."""
    QToolTip.showText(widget.mapToGlobal(at.toPoint()), tip(text), widget)
