"""A page as an image."""

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QRect
from PySide6.QtGui import QImage, QPainter
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from gui.views.gantt.chart import Gantt
from gui.views.trains.train_view import TrainView

_MOST_PIXELS = 12_000  # in height


def snapshot(page: QWidget) -> QImage:
    """With its key and figures, and taller than on the screen if its chart or train needs that."""
    charts: list[QAbstractScrollArea] = [*page.findChildren(Gantt), *page.findChildren(TrainView)]
    hidden = max((chart.verticalScrollBar().maximum() for chart in charts if chart.isVisible()), default=0)
    size = page.size()
    page.resize(size.width(), min(size.height() + hidden, _MOST_PIXELS))
    QCoreApplication.sendPostedEvents(None, QEvent.Type.Resize)
    image = page.grab().toImage()
    with QPainter(image) as painter:  # grabbing leaves out what is painted over OpenGL
        for view in (view for view in page.findChildren(QOpenGLWidget) if view.isVisible()):
            painter.drawImage(QRect(view.mapTo(page, QPoint()), view.size()), view.grabFramebuffer())
    page.resize(size)
    return image
