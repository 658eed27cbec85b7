"""Draws loads with plain polygons, from the back to the front: for paper, and where there is no OpenGL."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gui import theme
from gui.views.loads.camera import Camera
from gui.views.loads.cuboids import BOTTOM, DOOR, TOP, faces, faces_of_one, faces_seen_from
from gui.views.loads.depth_order import back_to_front
from gui.views.loads.meshes import FACE_SHADES, OUTLINE_SHADE
from gui.views.loads.scene import Shell

_FRAME_WIDTH = 1  # pixels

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


def draw_solids(
    painter: QPainter, camera: Camera, cuboids: np.ndarray, colours: np.ndarray, outline_width: float
) -> None:
    seen = faces_seen_from(camera.towards_eye)
    order = back_to_front(cuboids, camera.towards_eye)
    polygons_by_cuboid = camera.on_screen(faces(cuboids[order])[:, seen]).tolist()
    ordered_colours = [tuple(colour) for colour in colours[order].tolist()]
    shadings = {colour: _shading(colour, seen, outline_width) for colour in set(ordered_colours)}
    for polygons, colour in zip(polygons_by_cuboid, ordered_colours, strict=True):
        shading = shadings[colour]
        painter.setPen(shading.outline)
        for corners, fill in zip(polygons, shading.fills, strict=True):
            painter.setBrush(fill)
            painter.drawConvexPolygon([QPointF(x, y) for x, y in corners])


def _shading(colour: _Rgb, seen_faces: np.ndarray, outline_width: float) -> _Shading:
    outline = QPen(_darkened(colour, OUTLINE_SHADE), outline_width, j=Qt.PenJoinStyle.RoundJoin)
    fills = [_darkened(colour, shade) for shade in FACE_SHADES[seen_faces]]
    return _Shading(outline, fills)


def _darkened(colour: _Rgb, shade: float) -> QColor:
    red, green, blue = shade * np.array(colour)
    return QColor.fromRgbF(red, green, blue)
