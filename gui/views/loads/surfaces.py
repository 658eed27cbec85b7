"""What a load is drawn on: OpenGL where that works, and plain polygons elsewhere."""

import os
from collections.abc import Callable
from functools import cache

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QOffscreenSurface, QOpenGLContext, QPainter, QPaintEvent, QPixmap
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication, QWidget

from gui import theme
from gui.views.loads.camera import Camera
from gui.views.loads.flat_drawing import draw_lines, draw_shell, draw_solids
from gui.views.loads.scene import Shell

LINE_WIDTHS = {"hover": 2.5, "selection": 3, "faults": 2}
Marks = Callable[[QPainter], None]


@cache
def _has_a_context() -> bool:
    context, surface = QOpenGLContext(), QOffscreenSurface()
    surface.create()
    if QApplication.platformName() in ("offscreen", "minimal") or not (
        context.create() and context.makeCurrent(surface)
    ):
        return False
    context.doneCurrent()
    return context.format().version() >= (2, 1)


def _may_use_opengl() -> bool:
    return not os.environ.get("STOWLINE_NO_OPENGL") and _has_a_context()


def make_room_for_opengl(window: QWidget) -> None:
    """Qt closes and reopens a window that gets its first OpenGL widget after it was shown."""
    if _may_use_opengl():
        QOpenGLWidget(window).hide()


def has_opengl() -> bool:
    if not _may_use_opengl():
        return False
    try:
        import gui.views.loads.gl_surface  # noqa: F401
    except (ImportError, AttributeError, OSError):  # as PyOpenGL fails where a library is missing
        return False
    return True


class FlatSurface(QWidget):
    def __init__(self, parent: QWidget, camera: Camera, paint_marks: Marks) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._camera, self._paint_marks = camera, paint_marks
        self._shell: Shell | None = None
        self._solids = np.zeros((0, 2, 3)), np.zeros((0, 3))
        self._lines: dict[str, tuple[np.ndarray, str]] = {}
        self._picture, self._pictured = QPixmap(), b""

    def show_shell(self, shell: Shell | None) -> None:
        self._shell, self._pictured = shell, b""

    def show_solids(self, cuboids: np.ndarray, colours: np.ndarray) -> None:
        self._solids, self._pictured = (cuboids, colours), b""

    def show_lines(self, name: str, ends: np.ndarray, colour: str) -> None:
        self._lines[name] = ends, colour
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (view := self._camera.view_matrix().tobytes() + self._camera.size.tobytes()) != self._pictured:
            self._picture, self._pictured = self._drawn(), view  # kept, as hovering and dragging repaint often
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for name, (ends, colour) in self._lines.items():
                draw_lines(painter, self._camera, ends, colour, LINE_WIDTHS[name])
            self._paint_marks(painter)

    def _drawn(self) -> QPixmap:
        picture = QPixmap(self.size() * self.devicePixelRatio())
        picture.setDevicePixelRatio(self.devicePixelRatio())
        picture.fill(QColor(theme.colours().scene))
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._shell:
                draw_shell(painter, self._camera, self._shell)
            draw_solids(painter, self._camera, *self._solids, line=1)
        return picture
