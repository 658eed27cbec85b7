"""Drawings of loads, keys, maps and charts on paper."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPoint, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QPen
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from engine.model.plan import Securing
from engine.reports.securing import kind_name
from gui.reports.lettering import CAPTION_HEIGHT, FINE, SMALL, bold, font, text_width, write
from gui.reports.page_layout import WIDTH, Paint, Paper
from gui.theme import LIGHT
from gui.views.badges import WHITE, draw_badge
from gui.views.colouring import Mark
from gui.views.loads import marks
from gui.views.loads.camera import OBLIQUE, Camera
from gui.views.loads.cuboids import HIGH, LOW, X, Y, around, cuboids_of, edges
from gui.views.loads.flat_drawing import draw_shell, draw_solids
from gui.views.loads.forms import joined
from gui.views.loads.marks import Label
from gui.views.loads.scene import Scene
from gui.views.loads.securing_samples import draw_sample
from gui.views.loads.solids import Solids

_FITTED_SHARE = 0.98  # of a picture's spot
_END_NAME_HEIGHT = 16
_OUTLINE_WIDTH = 0.6
_FADING = 0.8  # of the boxes that are in place already, towards white
_LABEL_TRIES = 40  # more than on the screen, since paper cannot be turned, and is drawn only once
_CONTEXT_SHARE = 0.4  # of the hold's width: how much is shown before and behind the new boxes

_KEY_ROW_HEIGHT = 20
_KEY_BADGE_SIZE = 16
_KEY_NAME_INDENT = 22
_KEY_ENTRY_PADDING = 40  # the badge, and the gaps on both sides of the name

_WIDGET_POINT_SIZE = 9  # the same on every computer
_MAX_SHARPNESS = 3  # image pixels to one of the paper's: 288 to the inch; more only swells the file


class Progress(NamedTuple):
    """How much of a scene is in place already, and so is drawn pale: the first so many boxes and items."""

    boxes: int = 0
    items: int = 0


class Numbering(NamedTuple):
    """What is written on a load."""

    labels: Sequence[Label] = ()
    items: Mapping[int, int] = {}  # the step of each item, by its position in the securing


_NOTHING_YET = Progress()


def load_picture(
    scene: Scene, preset: str, numbering: Numbering, caption: str = "", done: Progress = _NOTHING_YET
) -> Paint:
    """Returns a picture of a load."""

    def paint(painter: QPainter, spot: QRectF) -> None:
        if caption:
            write(painter, QRectF(spot.left(), spot.top(), spot.width(), CAPTION_HEIGHT), caption, bold(SMALL))
            spot = spot.adjusted(0, CAPTION_HEIGHT, 0, 0)
        if scene.shell or scene.shown:
            _paint_load(painter, spot, scene, preset, numbering, done)

    return paint


def _paint_load(
    painter: QPainter, spot: QRectF, scene: Scene, preset: str, numbering: Numbering, done: Progress
) -> None:
    solids = Solids(scene)
    visible = np.array(scene.shown, int)
    items = range(len(scene.securing))
    earlier = joined([solids.of_boxes(visible[: done.boxes]), solids.of_items(items[: done.items])])
    new = joined([solids.of_boxes(visible[done.boxes :]), solids.of_items(items[done.items :])])

    subject = scene.shell.with_doors() if scene.shell else solids.around(scene.shown)
    is_partly_loaded = scene.shell is not None and len(scene.shown) < len(scene.boxes)
    if done != _NOTHING_YET or is_partly_loaded:
        subject = _stretch_around(subject, new_boxes=around(new.cuboids))
        painter.setClipRect(spot)
    needs_headroom = scene.shell is not None and preset != OBLIQUE  # for the names of the ends
    camera = _camera_on(subject, preset, spot, headroom=_END_NAME_HEIGHT if needs_headroom else 0)

    painter.translate(spot.topLeft())
    painter.setFont(font(FINE))
    if scene.shell:
        draw_shell(painter, camera, scene.shell)
    draw_solids(painter, camera, joined([earlier.faded(WHITE, _FADING), new]), _OUTLINE_WIDTH)
    if preset == OBLIQUE:
        _dash_around(painter, camera, [scene.securing[item] for item in numbering.items])
    marks.draw_balance(painter, camera, scene)
    taken = marks.centre_spots(camera, scene)
    taken += marks.draw_item_numbers(painter, camera, scene, solids, numbering.items)
    labels = [*numbering.labels, *marks.hazard_labels(scene, visible[done.boxes :])]
    marks.draw_labels(painter, camera, solids, visible, scene.securing, labels, taken, _LABEL_TRIES)
    if scene.shell:
        marks.draw_ends(painter, camera, scene.shell)


def _dash_around(painter: QPainter, camera: Camera, items: Sequence[Securing]) -> None:
    """Shows the places of the solid items through the cargo, since most are in gaps."""
    ends = edges(cuboids_of([item for item in items if item.kind.is_solid]))
    painter.setPen(QPen(QColor(LIGHT.text), _OUTLINE_WIDTH, Qt.PenStyle.DashLine))
    painter.drawLines([QLineF(*line) for line in camera.on_screen(ends).reshape(-1, 4).tolist()])


def _camera_on(subject: np.ndarray, preset: str, spot: QRectF, headroom: float) -> Camera:
    """Returns a camera that centres a cuboid in a spot, with some room left above and below."""
    camera = Camera(is_flat=True)
    camera.subject = subject
    camera.look_from(preset)
    camera.size = np.array([spot.width(), spot.height() - 2 * headroom])
    camera.fit(_FITTED_SHARE)
    camera.size = np.array([spot.width(), spot.height()])
    return camera


def _stretch_around(hold: np.ndarray, new_boxes: np.ndarray) -> np.ndarray:
    """Returns the stretch of a long hold in which the crew is working."""
    context = _CONTEXT_SHARE * (hold[HIGH, Y] - hold[LOW, Y])
    ends = (new_boxes[LOW, X] - context, new_boxes[HIGH, X] + context)
    stretch = hold.copy()
    stretch[:, X] = np.clip(ends, hold[LOW, X], hold[HIGH, X])
    return stretch


def add_key(paper: Paper, marks_by_name: Mapping[str, Mark], securing: Sequence[Securing] = ()) -> None:
    """Adds each name with its letter and colour, and then each kind of securing, in as many rows as they need."""
    samples: dict[str, Paint] = {}
    for name, mark in marks_by_name.items():
        samples[name] = partial(draw_badge, key=mark.letter, colour=mark.colour)
    for kind, count in Counter(item.kind for item in securing).items():
        samples[f"{kind_name(kind)} × {count}"] = partial(draw_sample, kind)
    if not samples:
        return
    spots = {}
    left = 0.0
    top = 0.0
    for name in samples:
        width = min(text_width(name, font(SMALL)) + _KEY_ENTRY_PADDING, WIDTH)
        if left + width > WIDTH:
            left = 0
            top += _KEY_ROW_HEIGHT
        spots[name] = QRectF(left, top, width, _KEY_BADGE_SIZE)
        left += width
    paper.add(top + _KEY_BADGE_SIZE, partial(_paint_key, samples, spots))


def _paint_key(samples: Mapping[str, Paint], spots: Mapping[str, QRectF], painter: QPainter, spot: QRectF) -> None:
    painter.translate(spot.topLeft())
    for name, paint_sample in samples.items():
        entry = spots[name]
        paint_sample(painter, QRectF(entry.left(), entry.top(), _KEY_BADGE_SIZE, _KEY_BADGE_SIZE))
        write(painter, entry.adjusted(_KEY_NAME_INDENT, 0, 0, 0), name, font(SMALL))


def widget_picture(make_widget: Callable[[], QWidget]) -> Paint:
    """Returns a picture of one of the window's views. The view is made only when its page is drawn."""

    def paint(painter: QPainter, spot: QRectF) -> None:
        widget = make_widget()
        widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        widget.setFont(QFont(font().family(), _WIDGET_POINT_SIZE))
        widget.resize(spot.size().toSize())
        widget.show()
        sharpness = min(painter.deviceTransform().m11(), _MAX_SHARPNESS)
        image = _image_of(widget, sharpness)
        widget.close()
        painter.drawImage(spot, image)

    return paint


def _image_of(widget: QWidget, sharpness: float) -> QImage:
    drawing = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
    image = QImage(drawing.size() * sharpness, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(sharpness)
    image.fill(LIGHT.surface)
    drawing.render(image, QPoint())
    return image
