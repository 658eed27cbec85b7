"""Shows a load on a screen without OpenGL."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.views.loads.camera import Camera
from gui.views.loads.flat_drawing import draw_lines, draw_shell, draw_solids
from gui.views.loads.forms import NO_SHAPES, Shapes
from gui.views.loads.marks import HIGHLIGHT_WIDTHS, PaintMarks
from gui.views.loads.scene import Shell

_OUTLINE_WIDTH = 1  # pixels
_NOT_DRAWN = b""


class FlatSurface(QWidget):
    """Draws a load with plain polygons. It has the same methods as `GLSurface`."""

    def __init__(self, parent: QWidget, camera: Camera, paint_marks: PaintMarks) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._camera = camera
        self._paint_marks = paint_marks
        self._shell: Shell | None = None
        self._shapes = NO_SHAPES
        self._highlights: dict[str, tuple[np.ndarray, str]] = {}
        # The picture is kept until the load or the view changes, since hovering and dragging repaint often.
        self._picture = QPixmap()
        self._pictured_view = _NOT_DRAWN

    def show_shell(self, shell: Shell | None) -> None:
        self._shell = shell
        self._pictured_view = _NOT_DRAWN

    def show_solids(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self._pictured_view = _NOT_DRAWN

    def show_lines(self, name: str, ends: np.ndarray, colour: str) -> None:
        """Replaces the lines of one of the highlights."""
        self._highlights[name] = (ends, colour)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self._camera.view_matrix().tobytes() + self._camera.size.tobytes()
        if view != self._pictured_view:
            self._picture = self._draw_load()
            self._pictured_view = view
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for name, (ends, colour) in self._highlights.items():
                draw_lines(painter, self._camera, ends, colour, HIGHLIGHT_WIDTHS[name])
            self._paint_marks(painter)

    def _draw_load(self) -> QPixmap:
        picture = QPixmap(self.size() * self.devicePixelRatio())
        picture.setDevicePixelRatio(self.devicePixelRatio())
        picture.fill(QColor(theme.colours().scene))
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._shell:
                draw_shell(painter, self._camera, self._shell)
            draw_solids(painter, self._camera, self._shapes, _OUTLINE_WIDTH)
        return picture
