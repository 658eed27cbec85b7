"""Drawings of loads, keys, maps and charts on paper."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QImage, QPainter
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from gui.reports.page_layout import WIDTH, Paint, Paper, font, write
from gui.theme import LIGHT
from gui.views.badges import draw_badge
from gui.views.loads import marks
from gui.views.loads.camera import Camera
from gui.views.loads.flat_drawing import draw_shell, draw_solids
from gui.views.loads.marks import Label
from gui.views.loads.scene import Scene
from gui.views.loads.solids import Solids

_CAPTION, _KEY_ROW, _MOST_SHARPNESS, _TRIES = 16, 20, 3, 40


def load_picture(scene: Scene, preset: str, labels: Sequence[Label], caption: str = "", faded: int = 0) -> Paint:
    """The first `faded` of the shown boxes are in place already, and are drawn pale."""

    def paint(painter: QPainter, spot: QRectF) -> None:
        if caption:
            write(painter, QRectF(spot.left(), spot.top(), spot.width(), _CAPTION), caption, font(11, True))
            spot = spot.adjusted(0, _CAPTION, 0, 0)
        solids, visible, camera = Solids(scene), np.array(scene.shown, int), Camera(is_flat=True)
        if scene.shell is None and not scene.shown:
            return
        headroom = _CAPTION * bool(scene.shell and preset != "3D")  # for the names of the ends
        camera.size = np.array([spot.width(), spot.height()])
        camera.subject = scene.shell.with_doors() if scene.shell else solids.around(scene.shown)
        if faded or len(scene.shown) < len(scene.boxes) * bool(scene.shell):
            camera.subject = _working_face(camera.subject, solids.around(scene.shown[faded:]))
            painter.setClipRect(spot)
        camera.look_from(preset)
        camera.fit(0.98)
        if headroom:
            camera.size[1] -= 2 * headroom
            camera.fit(0.98)
            camera.size[1] += 2 * headroom
        painter.translate(spot.topLeft())
        painter.setFont(font(10))
        if scene.shell:
            draw_shell(painter, camera, scene.shell)
        draw_solids(
            painter, camera, *solids.drawn(visible, np.arange(len(visible)) < faded, "#ffffff", 0.8), outline_width=0.6
        )
        marks.draw_balance(painter, camera, scene)
        marks.draw_labels(painter, camera, solids.cuboids, visible, labels, marks.centre_spots(camera, scene), _TRIES)
        if scene.shell:
            marks.draw_ends(painter, camera, scene.shell)

    return paint


def _working_face(whole: np.ndarray, new: np.ndarray) -> np.ndarray:
    """The stretch of a long hold around the new boxes."""
    part, reach = whole.copy(), 0.4 * (whole[1, 1] - whole[0, 1])
    part[:, 0] = np.clip(new[:, 0] + (-reach, reach), *whole[:, 0])
    return part


def add_key(paper: Paper, marks: Mapping[str, tuple[str, str]]) -> None:
    """Each name with its letter and colour, in as many rows as they need."""
    x, y, spots = 0.0, 0.0, {}
    for name in marks:
        width = min(QFontMetricsF(font(11)).horizontalAdvance(name) + 40, WIDTH)
        x, y = (0, y + _KEY_ROW) if x + width > WIDTH else (x, y)
        spots[name], x = QRectF(x, y, width, 16), x + width

    def paint(painter: QPainter, spot: QRectF) -> None:
        painter.translate(spot.topLeft())
        for name, own in spots.items():
            draw_badge(painter, QRectF(own.left(), own.top(), 16, 16), *marks[name])
            write(painter, own.adjusted(22, 0, 0, 0), name, font(11))

    if marks:
        paper.add(y + 16, (1, paint))


def widget_picture(make: Callable[[], QWidget]) -> Paint:
    """One of the window's views, as an image."""

    def paint(painter: QPainter, spot: QRectF) -> None:
        widget = make()
        widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        widget.setFont(QFont(font().family(), 9))
        widget.resize(spot.size().toSize())
        widget.show()
        drawn = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
        sharpness = min(painter.deviceTransform().m11(), _MOST_SHARPNESS)
        image = QImage(drawn.size() * sharpness, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(sharpness)
        image.fill(LIGHT.surface)
        drawn.render(image, QPoint())
        widget.close()
        painter.drawImage(spot, image)

    return paint
