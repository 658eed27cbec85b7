"""What the drawings have in common in following the mouse and the keys."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from gui.widgets.basics import tip

ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
ZOOMS = {Qt.Key.Key_Plus: 1.3, Qt.Key.Key_Equal: 1.3, Qt.Key.Key_Minus: 1 / 1.3}


class Pointer:
    """Tells a click from a drag."""

    def __init__(self) -> None:
        self.is_dragging = False
        self._last = QPointF()

    def press(self, event: QMouseEvent) -> None:
        self.is_dragging, self._last = False, event.position()

    def drag(self, event: QMouseEvent) -> QPointF | None:
        """The step since the last one; None while the pointer has hardly moved."""
        step = event.position() - self._last
        if not self.is_dragging and step.manhattanLength() < QApplication.startDragDistance() / 2:
            return None
        self.is_dragging, self._last = True, event.position()
        return step

    def is_click(self, event: QMouseEvent) -> bool:
        return event.button() == Qt.MouseButton.LeftButton and not self.is_dragging


def show_details(widget: QWidget, at: QPointF, text: str) -> None:
    """At once, as a tooltip; blank text hides it."""
    QToolTip.showText(widget.mapToGlobal(at.toPoint()), tip(text), widget)
