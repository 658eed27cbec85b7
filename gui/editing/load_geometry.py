"""How moves of the pointer and the arrow keys translate into a load that is seen in 3D."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPolygonF

from engine.edits.loads import snapping
from engine.model.plan import Box, envelope
from gui.editing.commands import Direction
from gui.editing.targets import polygon_on
from gui.views.loads.cuboids import cuboids_of, faces_towards
from gui.views.loads.load_view import LoadView

X_AXIS, Y_AXIS, Z_AXIS = range(3)
_PROBE_MM = 100  # a short step along each axis, whose picture shows the view's scale and directions at a point
_SNAP_PIXELS = 12  # about as well as a hand aims
_MOST_SNAP_MM = 400  # so that boxes do not leap in a view from far away
_FLATTEST_SIGHT = 0.15  # the sine of the angle below which the floor is seen too much edge-on to point into
_MOST_GHOSTS = 12  # more boxes than this are outlined as one, to keep up with the mouse
_NEARLY_ZERO = 1e-9  # stands in for a divisor of zero


class FloorAxis(NamedTuple):
    """One of the four ways along the floor."""

    axis: int
    sign: int


def floor_axis_towards(view: LoadView, point: np.ndarray, direction: Direction) -> FloorAxis:
    """The way along the floor that, seen at this point, runs most nearly in a direction on the screen."""
    steps = _axes_on_screen(view, point)[:Z_AXIS]
    sideways = int(abs(steps[:, 0]).argmax())
    up_and_down = Y_AXIS if sideways == X_AXIS else X_AXIS
    axis = sideways if direction.x else up_and_down
    return FloorAxis(axis, 1 if steps[axis] @ direction >= 0 else -1)


def snapping_reach(view: LoadView, point: np.ndarray) -> float:
    """The millimetres within which a box that is dragged at this point snaps to an edge."""
    probe_pixels = np.linalg.norm(_axes_on_screen(view, point), axis=1).max()
    return min(_PROBE_MM * _SNAP_PIXELS / max(probe_pixels, _NEARLY_ZERO), _MOST_SNAP_MM)


class DragPlane:
    """The plane in which a grabbed point slides. It is level, unless only an upright one can be pointed into."""

    def __init__(self, view: LoadView, grabbed_at: QPointF) -> None:
        self._view = view
        self.grabbed = view.point_at(grabbed_at)
        _, sight = view.ray(grabbed_at)
        if abs(sight[Z_AXIS]) > _FLATTEST_SIGHT * np.linalg.norm(sight):
            self._normal = Z_AXIS
        else:
            self._normal = int(abs(sight[:Z_AXIS]).argmax())

    def shift_to(self, position: QPointF) -> np.ndarray | None:
        """How far the grabbed point slides to lie at a position in the view. None beyond the plane's horizon."""
        eye, sight = self._view.ray(position)
        normal = self._normal
        distance = (self.grabbed[normal] - eye[normal]) / (sight[normal] or _NEARLY_ZERO)
        if distance <= 0:
            return None
        return eye + distance * sight - self.grabbed


def ghost_of(view: LoadView, boxes: Sequence[Box]) -> list[QPolygonF]:
    """The shapes that show where dragged boxes would land: their faces in sight, and their bases."""
    outlines = snapping.outlines(boxes)
    if len(outlines) > _MOST_GHOSTS:
        outlines = [envelope(boxes)]
    shapes = []
    for cuboid in cuboids_of(outlines):
        for face in faces_towards(cuboid, view.camera.eye()):
            corners = [QPointF(*corner) for corner in view.on_screen(face)]
            shapes.append(polygon_on(view, corners))
    return shapes


def _axes_on_screen(view: LoadView, point: np.ndarray) -> np.ndarray:
    """A row for each axis: how far a probe's step from the point goes to the right and down, in pixels."""
    return view.on_screen(point + _PROBE_MM * np.eye(3)) - view.on_screen(point[None])
