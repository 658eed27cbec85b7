"""What a load is drawn on: OpenGL where that works, and plain polygons elsewhere."""

import os
from functools import cache

from PySide6.QtGui import QOffscreenSurface, QOpenGLContext
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication, QWidget

_MIN_OPENGL = (2, 1)  # the oldest that pyqtgraph can draw with
_PLATFORMS_WITHOUT_A_SCREEN = ("offscreen", "minimal")


def make_room_for_opengl(window: QWidget) -> None:
    """Gives a window a hidden OpenGL widget. Qt closes and reopens one that gets its first after it was shown."""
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


def _may_use_opengl() -> bool:
    return not os.environ.get("STOWLINE_NO_OPENGL") and _has_a_context()


@cache
def _has_a_context() -> bool:
    """Tells whether Qt can get an OpenGL context that is new enough."""
    if QApplication.platformName() in _PLATFORMS_WITHOUT_A_SCREEN:
        return False
    surface = QOffscreenSurface()
    surface.create()
    context = QOpenGLContext()
    if not (context.create() and context.makeCurrent(surface)):
        return False
    context.doneCurrent()
    return context.format().version() >= _MIN_OPENGL
