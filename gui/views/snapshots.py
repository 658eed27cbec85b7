"""A page as an image."""

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QRect
from PySide6.QtGui import QImage, QPainter
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QWidget

from gui.views.scrolled_drawing import ScrolledDrawing

_MAX_HEIGHT = 12_000  # pixels, to bound the memory that the image takes


def snapshot(page: QWidget) -> QImage:
    """Returns a picture of a whole page, taller than on the screen if its chart or train needs that."""
    size = page.size()
    page.resize(size.width(), min(size.height() + _height_out_of_sight(page), _MAX_HEIGHT))
    QCoreApplication.sendPostedEvents(None, QEvent.Type.Resize)
    image = page.grab().toImage()
    _add_opengl_views(image, page)
    page.resize(size)
    return image


def _height_out_of_sight(page: QWidget) -> int:
    drawings = [drawing for drawing in page.findChildren(ScrolledDrawing) if drawing.isVisible()]
    return max((drawing.verticalScrollBar().maximum() for drawing in drawings), default=0)


def _add_opengl_views(image: QImage, page: QWidget) -> None:
    """Draws the 3D views again, since grabbing a page leaves out what is painted over OpenGL."""
    with QPainter(image) as painter:
        for view in page.findChildren(QOpenGLWidget):
            if view.isVisible():
                spot = QRect(view.mapTo(page, QPoint()), view.size())
                painter.drawImage(spot, view.grabFramebuffer())
