"""Turns the mouse on any widget into drags with a live verdict, and into a context menu."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPointF, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPolygonF
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip, QWidget

from gui.editing.overlay import Overlay

_EDGE = 18  # pixels from the top or bottom, within which a drag scrolls


class Target(NamedTuple):
    """Where a drag would land."""

    drop: Callable[[], object] | None
    text: str = ""
    is_sound: bool | None = None  # none where the text is only a hint
    shapes: Sequence[QPolygonF] = ()  # on the screen


NOWHERE = Target(None)
Aimer = Callable[[QPointF], Target]  # from the pointer's position on the screen


def within(widget: QWidget, at: QPointF) -> QPointF | None:
    """The position in the widget, if it is in sight there."""
    own = widget.mapFromGlobal(at)
    return own if widget.isVisible() and QRectF(widget.rect()).contains(own) else None


def line_on(widget: QWidget, points: Iterable[QPointF], is_closed: bool = False) -> QPolygonF:
    shape = QPolygonF([widget.mapToGlobal(point) for point in points])
    if not is_closed:
        return shape
    shape.append(shape.first())
    return shape.intersected(area_on(widget, widget.rect()))


def area_on(widget: QWidget, area: QRect | QRectF) -> QPolygonF:
    return QPolygonF((QRectF(area) & QRectF(widget.rect())).translated(widget.mapToGlobal(QPointF())))


class Dragger(QObject):
    """`grab` says what a press at a position takes hold of. Where it takes nothing, the widget has the mouse."""

    menu_wanted = Signal(object, QPointF)  # the position in the widget, or None from the keyboard; and on the screen

    def __init__(self, widget: QWidget, grab: Callable[[QPointF], Aimer | None]) -> None:
        super().__init__(widget)
        self._area = widget if isinstance(widget, QAbstractScrollArea) else None
        self._widget, self._grab = self._area.viewport() if self._area else widget, grab
        self._pressed_at: QPointF | None = None
        self._pointer, self._is_void, self._may_grab = QPointF(), False, False
        self._aim: Aimer | None = None
        self.overlay: Overlay | None = None
        self._scroller = QTimer(self, interval=60)
        self._scroller.timeout.connect(self._scroll)
        for watched in {widget, self._widget}:
            watched.installEventFilter(self)

    def cancel(self) -> None:
        self._may_grab = False
        if self.overlay:
            self.overlay.hide()
            self.overlay.deleteLater()
            self._scroller.stop()
            self._widget.releaseKeyboard()
            self.overlay, self._aim, self._is_void = None, None, True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QContextMenuEvent):
            if event.reason() == QContextMenuEvent.Reason.Keyboard:
                self.menu_wanted.emit(None, QPointF(self._widget.mapToGlobal(self._widget.rect().center())))
            return True  # the mouse's comes with the release, as the right button also drags
        if isinstance(event, QKeyEvent) and self.overlay:
            if event.key() == Qt.Key.Key_Escape:
                self.cancel()
            event.accept()
            return True
        if not isinstance(event, QMouseEvent) or watched is not self._widget:
            return False
        if event.type() == QEvent.Type.MouseMove:
            return bool(event.buttons()) and self._move(event)
        return self._release(event) if event.type() == QEvent.Type.MouseButtonRelease else self._press(event)

    def _press(self, event: QMouseEvent) -> bool:
        if self.overlay:  # another button
            self.cancel()
            return True
        self._pressed_at, self._is_void = event.position(), False
        self._may_grab = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        return False

    def _move(self, event: QMouseEvent) -> bool:
        if self._pressed_at is not None:
            if (event.position() - self._pressed_at).manhattanLength() < QApplication.startDragDistance():
                return self._may_grab
            self._aim, self._pressed_at = self._grab(self._pressed_at) if self._may_grab else None, None
            if self._aim:
                QToolTip.hideText()
                self.overlay = Overlay(self._widget.window())
                self._widget.grabKeyboard()
                self._scroller.start()
        self._pointer = event.globalPosition()
        self._show()
        return self._is_void or self._aim is not None

    def _release(self, event: QMouseEvent) -> bool:
        if self._aim:
            target = self._aim(event.globalPosition())
            self.cancel()
            if target.drop:
                target.drop()
        elif event.button() == Qt.MouseButton.RightButton and self._pressed_at is not None:
            self.menu_wanted.emit(event.position(), event.globalPosition())
        self._pressed_at = None
        return self._is_void

    def _show(self) -> None:
        if self._aim and self.overlay:
            self.overlay.show_verdict(QPointF(self._pointer), *self._aim(self._pointer)[1:])

    def _scroll(self) -> None:
        at = within(self._widget, self._pointer)
        if self._area and at is not None and (way := (at.y() > self._widget.height() - _EDGE) - (at.y() < _EDGE)):
            bar = self._area.verticalScrollBar()
            bar.setValue(bar.value() + way * bar.singleStep())
            self._show()
