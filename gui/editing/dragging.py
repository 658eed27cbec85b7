"""Turns the mouse on any widget into drags with a live verdict, and into a context menu."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip, QWidget

from gui.editing.overlay import Overlay
from gui.editing.targets import Aimer, within

_SCROLL_EDGE = 18  # pixels from the top or bottom, within which a drag scrolls
_SCROLL_INTERVAL_MS = 60  # slow enough to stop at a row

Grab = Callable[[QPointF], Aimer | None]  # takes hold of what is at a position in a widget, if there is anything


class Dragger(QObject):
    """Watches the mouse on one widget. Where `grab` takes hold of nothing, the widget has the mouse as usual."""

    menu_wanted = Signal(object, QPointF)  # the position in the widget, or None from the keyboard; and on the screen

    def __init__(self, widget: QWidget, grab: Grab) -> None:
        super().__init__(widget)
        self._scroll_area = widget if isinstance(widget, QAbstractScrollArea) else None
        self._widget = self._scroll_area.viewport() if self._scroll_area else widget
        self._grab = grab
        self._pressed_at: QPointF | None = None  # until the mouse has moved far enough for a drag
        self._may_grab = False  # the press was of the left button alone
        self._has_ended = False  # the drag is over, and the widget must not see the rest of the mouse's move
        self._pointer = QPointF()  # on the screen
        self._aim: Aimer | None = None
        self.overlay: Overlay | None = None
        self._scroll_timer = QTimer(self, interval=_SCROLL_INTERVAL_MS)
        self._scroll_timer.timeout.connect(self._scroll_at_edge)
        for watched in {widget, self._widget}:
            watched.installEventFilter(self)

    def cancel(self) -> None:
        """Ends the drag without a drop."""
        self._may_grab = False
        if self.overlay is None:
            return
        self.overlay.hide()
        self.overlay.deleteLater()
        self._scroll_timer.stop()
        self._widget.releaseKeyboard()
        self.overlay = None
        self._aim = None
        self._has_ended = True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Returns whether the event is kept from the widget, as do the methods that it calls."""
        if isinstance(event, QContextMenuEvent):
            if event.reason() == QContextMenuEvent.Reason.Keyboard:
                middle = self._widget.mapToGlobal(self._widget.rect().center())
                self.menu_wanted.emit(None, QPointF(middle))
            return True  # the mouse's menu comes with the release, as the right button also drags
        if isinstance(event, QKeyEvent) and self.overlay:
            if event.key() == Qt.Key.Key_Escape:
                self.cancel()
            event.accept()
            return True
        if not isinstance(event, QMouseEvent) or watched is not self._widget:
            return False
        if event.type() == QEvent.Type.MouseMove:
            return self._move(event)
        if event.type() == QEvent.Type.MouseButtonRelease:
            return self._release(event)
        return self._press(event)

    def _press(self, event: QMouseEvent) -> bool:
        if self.overlay:  # another button, during a drag
            self.cancel()
            return True
        self._pressed_at = event.position()
        self._has_ended = False
        self._may_grab = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        return False

    def _move(self, event: QMouseEvent) -> bool:
        if not event.buttons():
            return False
        if self._pressed_at is not None:
            distance = (event.position() - self._pressed_at).manhattanLength()
            if distance < QApplication.startDragDistance():
                return self._may_grab
            self._begin_drag(self._pressed_at)
        self._pointer = event.globalPosition()
        self._show_target()
        return self._has_ended or self._aim is not None

    def _begin_drag(self, pressed_at: QPointF) -> None:
        self._aim = self._grab(pressed_at) if self._may_grab else None
        self._pressed_at = None
        if self._aim:
            QToolTip.hideText()
            self.overlay = Overlay(self._widget.window())
            self._widget.grabKeyboard()
            self._scroll_timer.start()

    def _release(self, event: QMouseEvent) -> bool:
        if self._aim:
            target = self._aim(event.globalPosition())
            self.cancel()
            if target.drop:
                target.drop()
        elif event.button() == Qt.MouseButton.RightButton and self._pressed_at is not None:
            self.menu_wanted.emit(event.position(), event.globalPosition())
        self._pressed_at = None
        return self._has_ended

    def _show_target(self) -> None:
        if self._aim and self.overlay:
            self.overlay.show_target(self._pointer, self._aim(self._pointer))

    def _scroll_at_edge(self) -> None:
        position = within(self._widget, self._pointer)
        if self._scroll_area is None or position is None:
            return
        bar = self._scroll_area.verticalScrollBar()
        step = 0
        if position.y() < _SCROLL_EDGE:
            step -= bar.singleStep()
        if position.y() > self._widget.height() - _SCROLL_EDGE:
            step += bar.singleStep()
        if step:
            bar.setValue(bar.value() + step)
            self._show_target()
