"""Draws a load with OpenGL. All boxes are one mesh, which software rendering turns many times faster than many."""

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLLinePlotItem, GLMeshItem, GLViewWidget
from PySide6.QtGui import QMatrix4x4, QPainter
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.views.loads import meshes
from gui.views.loads.camera import Camera
from gui.views.loads.cuboids import BOTTOM, FRONT, LEFT, RIGHT, faces_of_one
from gui.views.loads.forms import Shapes, rgb
from gui.views.loads.marks import FAULTS, HIGHLIGHT_WIDTHS, HOVER, SELECTION, PaintMarks
from gui.views.loads.scene import Shell

# Faces are pushed back a little, so that the outlines on them show.
_SOLID = {
    GL.GL_DEPTH_TEST: True,
    GL.GL_BLEND: False,
    GL.GL_CULL_FACE: True,
    GL.GL_POLYGON_OFFSET_FILL: True,
    "glPolygonOffset": (1.0, 2.0),
}
# How lines are drawn: hidden by what stands before them, or through everything.
_HIDDEN_BEHIND = "opaque"
_THROUGH_ALL = {GL.GL_DEPTH_TEST: False, GL.GL_BLEND: False}

_FRAME = "frame"  # the shell's edges and doors
_OUTLINES = "outlines"  # of all boxes
_FRAME_WIDTH = 1.5
_OUTLINE_WIDTH = 1

_SAMPLES = 4  # for smooth edges
_FRONT_WALL_SHADE = 0.94  # sets it off from the sides


class GLSurface(GLViewWidget):
    """Draws a load through the view's camera. It has the same methods as `FlatSurface`."""

    def __init__(self, parent: QWidget, camera: Camera, paint_marks: PaintMarks) -> None:
        super().__init__(parent)
        # Only here: for the whole window, sampling would slow every repaint in software rendering.
        surface_format = self.format()
        surface_format.setSamples(_SAMPLES)
        self.setFormat(surface_format)
        self._camera = camera
        self._paint_marks = paint_marks
        self._walls = GLMeshItem(smooth=False, computeNormals=False, glOptions=_SOLID)
        self._solids = GLMeshItem(smooth=False, computeNormals=False, glOptions=_SOLID)
        self._lines = {  # in the order of drawing
            _FRAME: GLLinePlotItem(mode="lines", glOptions=_HIDDEN_BEHIND, width=_FRAME_WIDTH),
            HOVER: GLLinePlotItem(mode="lines", glOptions=_HIDDEN_BEHIND, width=HIGHLIGHT_WIDTHS[HOVER]),
            _OUTLINES: GLLinePlotItem(mode="lines", glOptions=_HIDDEN_BEHIND, width=_OUTLINE_WIDTH),
            SELECTION: GLLinePlotItem(mode="lines", glOptions=_THROUGH_ALL, width=HIGHLIGHT_WIDTHS[SELECTION]),
            FAULTS: GLLinePlotItem(mode="lines", glOptions=_THROUGH_ALL, width=HIGHLIGHT_WIDTHS[FAULTS]),
        }
        for item in (self._walls, self._solids, *self._lines.values()):
            self.addItem(item)

    def show_shell(self, shell: Shell | None) -> None:
        colours = theme.colours()
        self.setBackgroundColor(colours.scene)
        self._walls.setVisible(shell is not None)
        if shell is None:
            self._lines[_FRAME].setVisible(False)
            return
        self.show_lines(_FRAME, shell.lines(), colours.muted)
        walls = _walls_of(shell)
        self._walls.setMeshData(vertexes=walls.points, vertexColors=walls.colours)

    def show_solids(self, shapes: Shapes) -> None:
        self._solids.setVisible(len(shapes.cuboids) > 0)
        triangles, outlines = meshes.skin(shapes)
        if len(shapes.cuboids):
            self._solids.setMeshData(vertexes=triangles.points, vertexColors=triangles.colours)
        self.show_lines(_OUTLINES, outlines.points, outlines.colours)

    def show_lines(self, name: str, ends: np.ndarray, colour: str | np.ndarray) -> None:
        """Replaces one set of lines. They have one colour, or one for each end."""
        self._lines[name].setVisible(len(ends) > 0)
        if len(ends):
            self._lines[name].setData(pos=ends, color=colour)

    def viewMatrix(self) -> QMatrix4x4:
        return QMatrix4x4(*self._camera.view_matrix().ravel().tolist())

    def projectionMatrix(self, region: tuple, viewport: tuple) -> QMatrix4x4:
        matrix = QMatrix4x4()
        matrix.frustum(*self._camera.frustum())
        return matrix

    def paintGL(self) -> None:
        super().paintGL()
        for feature in (GL.GL_CULL_FACE, GL.GL_POLYGON_OFFSET_FILL, GL.GL_DEPTH_TEST):
            GL.glDisable(feature)  # QPainter expects them to be off
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_marks(painter)


def _walls_of(shell: Shell) -> meshes.Mesh:
    """Returns the floor and three walls. They face inwards, so that those between the eye and the load are culled."""
    wall = rgb(theme.colours().wall)
    colours = {FRONT: _FRONT_WALL_SHADE * wall, LEFT: wall, RIGHT: wall, BOTTOM: rgb(theme.colours().floor)}
    corners = faces_of_one(shell.cuboid())[list(colours)]
    facing_out = meshes.triangles_of(corners, np.array(list(colours.values())))
    facing_in = np.ascontiguousarray(facing_out.points[:, ::-1])
    return meshes.Mesh(facing_in, facing_out.colours)
