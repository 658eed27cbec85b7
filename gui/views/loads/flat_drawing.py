"""Draws loads with plain polygons, from the back to the front: for paper, and where there is no OpenGL."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui import theme
from gui.views.loads.camera import Camera
from gui.views.loads.cuboids import BOTTOM, DOOR, HIGH, LOW, TOP, faces, faces_of_one, faces_seen_from
from gui.views.loads.depth_order import back_to_front
from gui.views.loads.forms import Form, Shapes, facets_seen, silhouette
from gui.views.loads.meshes import FACE_SHADES, OUTLINE_SHADE
from gui.views.loads.scene import Shell

_FRAME_WIDTH = 1  # pixels
_SEAM_WIDTH = 0.6  # each facet is drawn a little larger, or the background would show between them

_Rgb = tuple[float, ...]


class _Shading(NamedTuple):
    """How the boxes of one colour are drawn."""

    outline: QPen
    fills: list[QColor]  # one for each face in sight


def draw_shell(painter: QPainter, camera: Camera, shell: Shell) -> None:
    """Draws the walls behind the load, and the frame."""
    colours = theme.colours()
    polygons = camera.on_screen(faces_of_one(shell.cuboid())).tolist()
    painter.setPen(Qt.PenStyle.NoPen)
    for face in faces_seen_from(-camera.towards_eye):
        if face not in (DOOR, TOP):  # these are open
            painter.setBrush(QColor(colours.floor if face == BOTTOM else colours.wall))
            painter.drawConvexPolygon([QPointF(x, y) for x, y in polygons[face]])
    draw_lines(painter, camera, shell.lines(), colours.muted, _FRAME_WIDTH)


def draw_lines(painter: QPainter, camera: Camera, ends: np.ndarray, colour: str, width: float) -> None:
    """Draws a line between each two points of `ends`."""
    lines = camera.on_screen(ends).reshape(-1, 4).tolist()
    painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap))
    painter.drawLines([QLineF(*line) for line in lines])


def draw_solids(painter: QPainter, camera: Camera, shapes: Shapes, outline_width: float) -> None:
    seen = faces_seen_from(camera.towards_eye)
    ordered = shapes.only(back_to_front(shapes.cuboids, shapes.forms, camera.towards_eye))
    polygons_by_cuboid = camera.on_screen(faces(ordered.cuboids)[:, seen]).tolist()
    colours = [tuple(colour) for colour in ordered.colours.tolist()]
    shadings = {colour: _shading(colour, seen, outline_width) for colour in set(colours)}
    figures = _Figures(camera)
    for number, form in enumerate(ordered.forms.tolist()):
        shading = shadings[colours[number]]
        if form != Form.CUBOID:
            figures.draw(painter, Form(form), ordered.cuboids[number], colours[number], shading.outline)
            continue
        painter.setPen(shading.outline)
        for corners, fill in zip(polygons_by_cuboid[number], shading.fills, strict=True):
            painter.setBrush(fill)
            painter.drawConvexPolygon([QPointF(x, y) for x, y in corners])


class _Figure(NamedTuple):
    """The picture of a form of one size and colour, with its lowest corner at the origin."""

    polygons: list[QPolygonF]
    fills: list[QColor]
    lines: list[QLineF]


class _Figures:
    """Draws drums, airbags and fillers. Without perspective like ones look alike, so each is worked out once."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self._known: dict[tuple, _Figure] = {}

    def draw(self, painter: QPainter, form: Form, cuboid: np.ndarray, colour: _Rgb, outline: QPen) -> None:
        key = (form, colour, *(cuboid[HIGH] - cuboid[LOW]).tolist())
        if key not in self._known:
            self._known[key] = self._figure(form, cuboid, colour)
        figure = self._known[key]
        painter.save()
        painter.translate(*self._camera.on_screen(cuboid[LOW]))
        for polygon, fill in zip(figure.polygons, figure.fills, strict=True):
            painter.setPen(QPen(fill, _SEAM_WIDTH, j=Qt.PenJoinStyle.RoundJoin))
            painter.setBrush(fill)
            painter.drawConvexPolygon(polygon)
        painter.setPen(outline)
        painter.drawLines(figure.lines)
        painter.restore()

    def _figure(self, form: Form, cuboid: np.ndarray, colour: _Rgb) -> _Figure:
        size = cuboid[HIGH] - cuboid[LOW]
        origin = self._camera.on_screen(cuboid[LOW])

        def pixels(shares: np.ndarray) -> np.ndarray:
            return self._camera.on_screen(cuboid[LOW] + shares * size) - origin

        facets = facets_seen(form, self._camera.towards_eye / np.maximum(size, 1))
        polygons = []
        for facet in facets:
            polygons.append(QPolygonF([QPointF(x, y) for x, y in pixels(facet.corners).tolist()]))
        ends = np.concatenate([silhouette(facets), *(facet.lines for facet in facets)])
        lines = [QLineF(*line) for line in pixels(ends).reshape(-1, 4).tolist()]
        return _Figure(polygons, [_darkened(colour, facet.shade) for facet in facets], lines)


def _shading(colour: _Rgb, seen_faces: np.ndarray, outline_width: float) -> _Shading:
    outline = QPen(_darkened(colour, OUTLINE_SHADE), outline_width, j=Qt.PenJoinStyle.RoundJoin)
    fills = [_darkened(colour, shade) for shade in FACE_SHADES[seen_faces]]
    return _Shading(outline, fills)


def _darkened(colour: _Rgb, shade: float) -> QColor:
    red, green, blue = shade * np.array(colour)
    return QColor.fromRgbF(red, green, blue)
