"""A view with a camera that the mouse and keyboard turn, pan and zoom."""

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.text.language import tr
from gui.views.loads.camera import OBLIQUE, Camera, Ray
from gui.views.loads.flat_surface import FlatSurface
from gui.views.loads.surfaces import has_opengl
from gui.views.pointer import ARROWS, ZOOMS, Pointer

_DEGREES_PER_PIXEL = 0.4  # a drag across the view goes about once around the load
_KEY_STEP = 15  # an arrow key does what a drag of this many pixels does
_WHEEL_APPROACH = 0.999  # of the distance, for an eighth of a degree: about a tenth nearer for each notch


class OrbitView(QWidget):
    """Owns the camera, and the surface that draws through it. A subclass says what is drawn."""

    clicked = Signal(QPointF, bool)  # and whether Ctrl was held
    pointed = Signal(QPointF)  # the mouse has moved with no button held

    def __init__(self) -> None:
        super().__init__()
        self.is_flat = not has_opengl()
        self.camera = Camera(self.is_flat)
        if self.is_flat:
            self.surface = FlatSurface(self, self.camera, self.paint_marks)
        else:
            from gui.views.loads.gl_surface import GLSurface  # only here, since it needs OpenGL's libraries

            self.surface = GLSurface(self, self.camera, self.paint_marks)
        self.surface.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.surface.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._pointer = Pointer()
        self._follows_size = True  # until the planner zooms or pans
        self.look_from(tr("Top") if self.is_flat else OBLIQUE)

    def paint_marks(self, painter: QPainter) -> None:
        """Lets a subclass paint over what the surface has drawn."""

    def frame(self, cuboid: np.ndarray) -> None:
        """Makes this the subject, and shows all of it from the present direction."""
        if not np.array_equal(cuboid, self.camera.subject):
            self.camera.subject = cuboid
            self.fit()

    def look_from(self, preset: str) -> None:
        self.camera.look_from(preset)
        self.fit()

    def fit(self) -> None:
        self._follows_size = True
        self.camera.fit()
        self.surface.update()

    def on_screen(self, points: np.ndarray) -> np.ndarray:
        return self.camera.on_screen(points)

    def ray(self, at: QPointF) -> Ray:
        return self.camera.ray(at.x(), at.y())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.camera.size = np.maximum((self.width(), self.height()), 1.0)
        if self._follows_size:
            self.fit()
        self.surface.resize(self.size())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            self.pointed.emit(event.position())
        elif step := self._pointer.drag(event):
            pans = event.buttons() == Qt.MouseButton.MiddleButton or bool(event.modifiers())
            self._steer(step.x(), step.y(), pans)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pointer.is_click(event):
            holds_ctrl = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
            self.clicked.emit(event.position(), holds_ctrl)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(_WHEEL_APPROACH ** event.angleDelta().y())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS:
            direction = ARROWS[key]
            pans = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._steer(_KEY_STEP * direction.right, _KEY_STEP * direction.down, pans)
        elif key in ZOOMS:
            self._zoom(1 / ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        else:
            event.ignore()

    def _steer(self, right: float, down: float, pans: bool) -> None:
        """Pans or turns the load as a drag of some pixels does."""
        if pans:
            self._follows_size = False
            self.camera.pan(right, down)
        else:
            self.camera.turn(-_DEGREES_PER_PIXEL * right, _DEGREES_PER_PIXEL * down)
        self.surface.update()

    def _zoom(self, distance_factor: float) -> None:
        self._follows_size = False
        self.camera.zoom(distance_factor)
        self.surface.update()
