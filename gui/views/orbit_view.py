"""An OpenGL view with a camera that the mouse and keyboard turn, pan and zoom."""

import math

import numpy as np
from pyqtgraph import Vector
from pyqtgraph.opengl import GLViewWidget
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMatrix4x4, QMouseEvent, QResizeEvent, QWheelEvent

from gui.views.pointer import ARROWS, ZOOMS, Pointer

# Elevation and azimuth. The door is at the high end of x.
PRESETS = {"3D": (26, -56), "Top": (90, -90), "Side": (0, -90), "Door": (0, 0)}
_PERSPECTIVE, _NEARLY_FLAT = 28, 4  # fields of view, in degrees


class OrbitView(GLViewWidget):
    clicked = Signal(QPointF, bool)  # and whether Ctrl was held
    pointed = Signal(QPointF)

    def __init__(self) -> None:
        super().__init__()
        surface = self.format()
        surface.setSamples(4)  # only here: for the whole window, it would slow every repaint in software rendering
        self.setFormat(surface)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._subject = np.array([[0.0, 0, 0], [1, 1, 1]])
        self._pointer = Pointer()
        self._follows_size = True  # until the planner zooms or pans
        self.look_from("3D")

    def frame(self, cuboid: np.ndarray) -> None:
        """Makes this the subject, and shows all of it from the present direction."""
        if not np.array_equal(cuboid, self._subject):
            self._subject = cuboid
            self.fit()

    def look_from(self, preset: str) -> None:
        self.opts["elevation"], self.opts["azimuth"] = PRESETS[preset]
        self.opts["fov"] = _PERSPECTIVE if preset == "3D" else _NEARLY_FLAT
        self.fit()

    def fit(self) -> None:
        self._follows_size = True
        centre = self._subject.mean(axis=0)
        corners = np.stack(np.meshgrid(*self._subject.T), axis=-1).reshape(-1, 3)
        self.opts["center"], self.opts["distance"] = Vector(*centre), 0.0
        across, up, towards = ((corners - centre) @ _as_array(self.viewMatrix())[:3, :3].T).T
        spread = 0.9 * math.tan(math.radians(self.opts["fov"] / 2))
        needed = np.maximum(abs(across), abs(up) * max(1, self.width()) / max(1, self.height())) / spread + towards
        self.setCameraPosition(distance=float(needed.max()))

    def projectionMatrix(self, region: tuple, viewport: tuple) -> QMatrix4x4:
        """With the clipping planes close around the subject, so that the depth buffer tells outlines from faces."""
        distance, reach = self.opts["distance"], 2 * float(np.linalg.norm(self._subject[1] - self._subject[0]))
        near = max(0.02 * distance, distance - reach)
        right = near * math.tan(math.radians(self.opts["fov"] / 2))
        top = right * max(1, viewport[3]) / max(1, viewport[2])
        matrix = QMatrix4x4()
        matrix.frustum(-right, right, -top, top, near, distance + reach)
        return matrix

    def on_screen(self, points: np.ndarray) -> np.ndarray:
        """In the widget's pixels; far outside it for points behind the camera."""
        clip = np.column_stack([points, np.ones(len(points))]) @ self._to_clip().T
        return (clip[:, :2] / np.maximum(clip[:, 3:], 1e-6) * (1, -1) + 1) / 2 * (self.width(), self.height())

    def eye(self) -> np.ndarray:
        return np.array(self.cameraPosition().toTuple())

    def ray(self, at: QPointF) -> tuple[np.ndarray, np.ndarray]:
        """Its origin and direction."""
        far = np.linalg.solve(self._to_clip(), [2 * at.x() / self.width() - 1, 1 - 2 * at.y() / self.height(), 1, 1])
        return self.eye(), far[:3] / far[3] - self.eye()

    def _to_clip(self) -> np.ndarray:
        return _as_array(self.projectionMatrix(self.getViewport(), self.getViewport())) @ _as_array(self.viewMatrix())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._follows_size:
            self.fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            self.pointed.emit(event.position())
        elif step := self._pointer.drag(event):
            self._steer(
                step.x(), step.y(), pans=event.buttons() == Qt.MouseButton.MiddleButton or bool(event.modifiers())
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pointer.is_click(event):
            self.clicked.emit(event.position(), bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(0.999 ** event.angleDelta().y())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS:
            right, down = ARROWS[key]
            self._steer(15 * right, 15 * down, pans=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif key in ZOOMS:
            self._zoom(1 / ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        else:
            event.ignore()

    def _steer(self, right: float, down: float, pans: bool) -> None:
        if pans:
            self._follows_size = False
            self.pan(right, down, 0, relative="view")
        else:
            self.orbit(-0.4 * right, 0.4 * down)

    def _zoom(self, factor: float) -> None:
        self._follows_size = False
        whole = float(np.linalg.norm(self._subject[1] - self._subject[0])) / math.tan(
            math.radians(self.opts["fov"] / 2)
        )
        self.setCameraPosition(distance=min(max(self.opts["distance"] * factor, 0.02 * whole), 5 * whole))


def _as_array(matrix: QMatrix4x4) -> np.ndarray:
    return np.array(matrix.data()).reshape(4, 4).T
