"""Draws a load with OpenGL. All boxes are one mesh, which software rendering turns many times faster than many."""

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLLinePlotItem, GLMeshItem, GLViewWidget
from PySide6.QtGui import QMatrix4x4, QPainter
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.views.loads import meshes
from gui.views.loads.camera import Camera
from gui.views.loads.scene import Shell, rgb
from gui.views.loads.surfaces import LINE_WIDTHS, Marks

# Faces are pushed back a little, so that the outlines on them show.
_SOLID = {
    GL.GL_DEPTH_TEST: True,
    GL.GL_BLEND: False,
    GL.GL_CULL_FACE: True,
    GL.GL_POLYGON_OFFSET_FILL: True,
    "glPolygonOffset": (1.0, 2.0),
}
_THROUGH_ALL = {GL.GL_DEPTH_TEST: False, GL.GL_BLEND: False}


class GLSurface(GLViewWidget):
    def __init__(self, parent: QWidget, camera: Camera, paint_marks: Marks) -> None:
        super().__init__(parent)
        surface = self.format()
        surface.setSamples(4)  # only here: for the whole window, it would slow every repaint in software rendering
        self.setFormat(surface)
        self._camera, self._paint_marks = camera, paint_marks
        self._walls, self._solids = (GLMeshItem(smooth=False, computeNormals=False, glOptions=_SOLID) for _ in range(2))
        self._lines = {
            name: GLLinePlotItem(
                mode="lines", glOptions=_THROUGH_ALL if name in ("selection", "faults") else "opaque", width=width
            )
            for name, width in ({"frame": 1.5, "hover": 0, "outlines": 1} | LINE_WIDTHS).items()
        }
        for item in (self._walls, self._solids, *self._lines.values()):
            self.addItem(item)

    def show_shell(self, shell: Shell | None) -> None:
        shades = theme.colours()
        self.setBackgroundColor(shades.scene)
        self._walls.setVisible(shell is not None)
        self.show_lines("frame", shell.lines() if shell else np.zeros((0, 3)), shades.muted)
        if shell is None:
            return
        # The walls face inwards, so those between the eye and the load are culled. The door end and roof are open.
        walls = meshes.triangles(shell.cuboid()[None])[[0, 1, 4, 5, 6, 7, 8, 9], ::-1]
        colours = np.ones((len(walls), 3, 4), np.float32)
        colours[..., :3] = rgb(shades.wall)
        colours[:2, :, :3] *= 0.94
        colours[6:8, :, :3] = rgb(shades.floor)
        self._walls.setMeshData(vertexes=np.ascontiguousarray(walls), vertexColors=colours)

    def show_solids(self, cuboids: np.ndarray, colours: np.ndarray) -> None:
        self._solids.setVisible(len(cuboids) > 0)
        (triangles, shades), outlines = meshes.skin(cuboids, colours)
        if len(cuboids):
            self._solids.setMeshData(vertexes=triangles, vertexColors=shades)
        self.show_lines("outlines", *outlines)

    def show_lines(self, name: str, ends: np.ndarray, colour: str | np.ndarray) -> None:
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
            GL.glDisable(feature)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_marks(painter)
