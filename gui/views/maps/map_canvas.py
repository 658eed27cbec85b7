"""A flat map that the mouse and keyboard pan and zoom, with its ground, scale bar and captions."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from engine.places.layout import Ground, Layout, true_share
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.views.maps import base_map
from gui.views.pointer import ARROWS, ZOOMS, Pointer

_MARGIN = np.array([170, 100])  # pixels kept free around the places, for their names
_LEAST_SPAN_M = 5_000
_SCALES = (1e-5, 0.5)  # pixels a metre


class MapCanvas(QWidget):
    clicked = Signal(QPointF)
    pointed = Signal(QPointF)

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(240, 120)
        self.setStatusTip(tr("Drag to move, scroll to zoom. Keys: arrows, + and −, Home."))
        self.places = Layout(Ground.SCHEMATIC, {})
        self._centre, self.scale = np.zeros(2), 1e-3
        self._follows_size, self._pointer = True, Pointer()
        self._ground: QPixmap | None = None

    def show_places(self, places: Layout) -> None:
        if places != self.places:
            self.places = places
            self.fit()

    def fit(self) -> None:
        points = np.array(list(self.places.positions.values()) or [(0, 0)])
        low, high = points.min(axis=0), points.max(axis=0)
        room = np.maximum(self._size() - _MARGIN, 50)
        self._look_at((low + high) / 2, float((room / np.maximum(high - low, _LEAST_SPAN_M)).min()))
        self._follows_size = True

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        offset = (np.array(about.toTuple()) - self._size() / 2) * (1, -1) if about else np.zeros(2)
        scale = min(max(self.scale * factor, _SCALES[0]), _SCALES[1])
        self._look_at(self._centre + offset / self.scale - offset / scale, scale)

    def project(self, points: np.ndarray) -> np.ndarray:
        return (points - self._centre) * (self.scale, -self.scale) + self._size() / 2

    def pixel_of(self, name: str) -> QPointF:
        return QPointF(*self.project(np.array(self.places.positions[name])))

    def paint_content(self, painter: QPainter) -> list[QRectF]:
        """Returns the spots that the names of towns must keep clear of."""
        raise NotImplementedError

    def _size(self) -> np.ndarray:
        return np.array([self.width(), self.height()], float)

    def _look_at(self, centre: np.ndarray, scale: float) -> None:
        self._centre, self.scale, self._follows_size, self._ground = centre, scale, False, None
        self.update()

    def _pan(self, right: float, down: float) -> None:
        self._look_at(self._centre + np.array([-right, down]) / self.scale, self.scale)

    def paintEvent(self, event: QPaintEvent) -> None:
        area = QRectF(self.rect())
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._painted_ground(area))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            taken = [QRectF(0, area.height() - 34, area.width(), 34), *self.paint_content(painter)]
            font = self.font()
            font.setPointSizeF(0.9 * font.pointSizeF())
            painter.setFont(font)
            if self.places.ground is Ground.GLOBE:
                base_map.paint_towns(painter, area, self.project, taken)
            self._paint_captions(painter, area)

    def _painted_ground(self, area: QRectF) -> QPixmap:
        if self._ground is None:
            self._ground = QPixmap(self.size() * self.devicePixelRatioF())
            self._ground.setDevicePixelRatio(self.devicePixelRatioF())
            self._ground.fill(QColor(theme.colours().scene))
            if self.places.ground is Ground.GLOBE:
                with QPainter(self._ground) as painter:
                    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                    base_map.paint_land(painter, area, self.project)
        return self._ground

    def _paint_captions(self, painter: QPainter, area: QRectF) -> None:
        ground = self.places.ground
        metres_per_pixel = (true_share(self._centre[1]) if ground is Ground.GLOBE else 1) / self.scale
        power = 10 ** math.floor(math.log10(130 * metres_per_pixel))
        metres = max(step * power for step in (1, 2, 5) if step * power <= 130 * metres_per_pixel)
        left, right, y = 12, 12 + metres / metres_per_pixel, area.height() - 12
        painter.setPen(QPen(QColor(theme.colours().muted), 1.3))
        painter.drawPolyline([QPointF(left, y - 5), QPointF(left, y), QPointF(right, y), QPointF(right, y - 5)])
        painter.drawText(
            QPointF(right + 6, y + 1),
            tr("about ") * (ground is Ground.SCHEMATIC) + f"{wording.number(metres / 1000, 3)} km",
        )
        painter.drawText(
            area.adjusted(0, 0, -8, -6), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom, self.caption()
        )

    def caption(self) -> str:
        schematic = tr("Schematic: laid out from the distances, so directions mean nothing")
        return {Ground.GLOBE: base_map.CREDIT, Ground.GRID: tr("On the grid of x and y")}.get(
            self.places.ground, schematic
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._ground = None
        if self._follows_size:
            self.fit()

    def changeEvent(self, event: QEvent) -> None:
        self._ground = None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            self.pointed.emit(event.position())
        elif step := self._pointer.drag(event):
            self._pan(step.x(), step.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pointer.is_click(event):
            self.clicked.emit(event.position())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.002 ** event.angleDelta().y(), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS:
            self._pan(-40 * ARROWS[key][0], -40 * ARROWS[key][1])
        elif key in ZOOMS:
            self.zoom(ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        else:
            event.ignore()
