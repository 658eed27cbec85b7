"""Draws loads with plain polygons, from the back to the front: for paper, and where there is no OpenGL."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gui import theme
from gui.views.loads import meshes
from gui.views.loads.camera import Camera
from gui.views.loads.scene import Shell

_FLOOR, _DOOR, _ROOF = 4, 1, 5  # among a cuboid's faces


def draw_shell(painter: QPainter, camera: Camera, shell: Shell) -> None:
    """The walls behind the load, and the frame."""
    shades, faces = theme.colours(), camera.on_screen(meshes.faces(shell.cuboid()[None])[0])
    painter.setPen(Qt.PenStyle.NoPen)
    for face in (face for face in _faces_seen(-camera.axes[2]) if face not in (_DOOR, _ROOF)):
        painter.setBrush(QColor(shades.floor if face == _FLOOR else shades.wall))
        painter.drawConvexPolygon([QPointF(*corner) for corner in faces[face].tolist()])
    draw_lines(painter, camera, shell.lines(), shades.muted, 1)


def draw_lines(painter: QPainter, camera: Camera, ends: np.ndarray, colour: str, width: float) -> None:
    painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap))
    painter.drawLines([QLineF(*line) for line in camera.on_screen(ends).reshape(-1, 4).tolist()])


def draw_solids(painter: QPainter, camera: Camera, cuboids: np.ndarray, colours: np.ndarray, line: float = 0.6) -> None:
    seen, order = _faces_seen(camera.axes[2]), back_to_front(cuboids, camera.axes[2])
    faces = camera.on_screen(meshes.faces(cuboids[order])[:, seen]).tolist()
    looks: dict[tuple, tuple[QPen, list[QColor]]] = {}
    for sides, colour in zip(faces, map(tuple, colours[order].tolist()), strict=True):
        if colour not in looks:
            outline, *fills = (QColor.fromRgbF(*shade * np.array(colour)) for shade in (0.42, *meshes.SHADES[seen]))
            looks[colour] = QPen(outline, line, j=Qt.PenJoinStyle.RoundJoin), fills
        painter.setPen(looks[colour][0])
        for corners, fill in zip(sides, looks[colour][1], strict=True):
            painter.setBrush(fill)
            painter.drawConvexPolygon([QPointF(*corner) for corner in corners])


def back_to_front(cuboids: np.ndarray, towards: np.ndarray) -> np.ndarray:
    """An order in which each is drawn before those that hide part of it. Some that are wholly hidden are left out."""
    exposed = np.flatnonzero(~_is_covered(cuboids, towards))
    cuboids = cuboids[exposed]
    hides = np.ones((len(cuboids), len(cuboids)), bool)  # by the one in front and the one behind
    for axis in np.eye(3):
        # It must reach nearer along each axis, and their outlines must overlap across each axis's direction.
        for direction, is_across in ((axis * np.sign(towards), False), (np.cross(towards, axis), True)):
            if direction.any():
                low, high = (cuboids * direction).min(axis=1).sum(axis=1), (cuboids * direction).max(axis=1).sum(axis=1)
                reaches = high[:, None] > low + 1e-3
                hides &= reaches & reaches.T if is_across else reaches
    np.fill_diagonal(hides, False)
    behind, order = hides.sum(axis=1), [np.zeros(0, int)]
    is_waiting, depths = np.ones(len(cuboids), bool), cuboids.mean(axis=1) @ towards
    while len(waiting := np.flatnonzero(is_waiting)):
        ready = waiting[behind[waiting] == 0]
        order.append(
            ready if len(ready) else waiting[[depths[waiting].argmin()]]
        )  # three can hide each other in a ring
        is_waiting[order[-1]] = False
        behind -= hides[:, order[-1]].sum(axis=1)
    return exposed[np.concatenate(order)]


def _is_covered(cuboids: np.ndarray, towards: np.ndarray) -> np.ndarray:
    """Whether each face in sight lies against an equal one, as inside a block of cartons."""
    is_covered = np.ones(len(cuboids), bool)
    for face in _faces_seen(towards):
        (axis, end), near, far = divmod(int(face), 2), cuboids.copy(), cuboids.copy()
        near[:, 1 - end, axis], far[:, end, axis] = near[:, end, axis], far[:, 1 - end, axis]
        backs = {each.tobytes() for each in far}
        is_covered &= np.array([each.tobytes() in backs for each in near], bool)
    return is_covered


def _faces_seen(towards: np.ndarray) -> np.ndarray:
    return np.flatnonzero(np.column_stack([towards < 0, towards > 0]))
