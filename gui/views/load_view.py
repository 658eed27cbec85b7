"""A load in 3D. All boxes are one mesh, which software rendering turns many times faster than separate items."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLLinePlotItem, GLMeshItem
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen

from engine.edits.placing import outlines
from engine.model.plan import Box
from gui import theme
from gui.views import meshes
from gui.views.badges import draw_badge, draw_centre_mark, draw_pin
from gui.views.colouring import Swatch
from gui.views.orbit_view import OrbitView
from gui.views.pointer import show_details

_WOOD = "#C9A875"
_MOST_BADGES, _MOST_OUTLINED, _MOST_PINS = 80, 4, 12
# Faces are pushed back a little, so that the outlines on them show.
_SOLID = {
    GL.GL_DEPTH_TEST: True,
    GL.GL_BLEND: False,
    GL.GL_CULL_FACE: True,
    GL.GL_POLYGON_OFFSET_FILL: True,
    "glPolygonOffset": (1.0, 2.0),
}
_THROUGH_ALL = {GL.GL_DEPTH_TEST: False, GL.GL_BLEND: False}


class Shell(NamedTuple):
    """The inside of a container or truck, in millimetres."""

    size: tuple[int, int, int]
    door: tuple[int, int]  # width and height


class Scene(NamedTuple):
    boxes: Sequence[Box] = ()  # the whole load, in loading order
    shown: Sequence[int] = ()  # positions in it
    swatches: Sequence[Swatch] = ()
    shell: Shell | None = None
    centre: tuple[float, float, float] | None = None  # of gravity
    zone: tuple[float, float] | None = None  # how far that may lie from the middle, along and across
    faulty: Collection[int] = ()  # the boxes that break a rule


class LoadView(OrbitView):
    picked = Signal(object, bool)  # a position in the load or None, and whether it adds to the selection
    opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("3D view of the load")
        self.describe: Callable[[int], str] = lambda index: ""
        self.scene, self.selected, self.steps = Scene(), set[int](), 0
        self.shows_balance = True
        self._cuboids, self._colours = np.zeros((0, 2, 3)), np.zeros((0, 3))
        self._visible = np.zeros(0, int)
        self._hovered: int | None = None
        self._badges: list[tuple[Swatch, np.ndarray]] = []
        self._walls, self._solids = (GLMeshItem(smooth=False, computeNormals=False, glOptions=_SOLID) for _ in range(2))
        self._frame, self._outlines, self._hover = (
            GLLinePlotItem(mode="lines", glOptions="opaque", width=w) for w in (1.5, 1, 2.5)
        )
        self._faults, self._marked = (GLLinePlotItem(mode="lines", glOptions=_THROUGH_ALL, width=w) for w in (2, 3))
        for item in (self._walls, self._solids, self._frame, self._hover, self._outlines, self._marked, self._faults):
            self.addItem(item)
        self.clicked.connect(lambda at, adds: self.picked.emit(self.box_at(at), adds))
        self.pointed.connect(self._hover_at)
        self.show_scene(self.scene)

    def show_scene(self, scene: Scene) -> None:
        self.scene, self.steps, self.selected, self._hovered = scene, len(scene.shown), set(), None
        self._cuboids = meshes.cuboids_of(scene.boxes)
        self._colours = np.tile(_rgb(_WOOD), (len(scene.boxes), 1))
        for swatch in scene.swatches:
            self._colours[list(swatch.boxes)] = _rgb(swatch.colour)
        if scene.shell:
            length, width, height = scene.shell.size
            self.frame(np.array([(0, -0.12 * width, 0), (length + 0.4 * width, 1.12 * width, height)], float))
        elif scene.shown:
            shown = self._cuboids[list(scene.shown)]
            self.frame(np.array([shown[:, 0].min(axis=0), shown[:, 1].max(axis=0)]))
        self._draw_shell()
        self._draw_boxes()

    def show_steps(self, steps: int) -> None:
        self.steps = steps
        self._draw_boxes()

    def select(self, boxes: Sequence[int]) -> None:
        self.selected = set(boxes)
        self._draw_boxes()

    def box_at(self, at: QPointF) -> int | None:
        hit = meshes.first_hit(self._cuboids[self._visible], *self.ray(at))
        return None if hit is None else int(self._visible[hit])

    def point_at(self, at: QPointF) -> np.ndarray:
        """On the box under the pointer; else on the floor or, in a flat view, as far away as the load's middle."""
        (origin, direction), index = self.ray(at), self.box_at(at)
        if index is not None:
            return meshes.entry_point(self._cuboids[index], origin, direction)
        if direction[2] < -0.1 * np.linalg.norm(direction):
            return origin - direction * origin[2] / direction[2]
        return (origin + direction * self.opts["distance"] / np.linalg.norm(direction)) * (1, 1, 0)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pointer.is_dragging = True  # so that the release is no click into what has just opened
        if (index := self.box_at(event.position())) is not None:
            self.opened.emit(index)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hovered(None)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_marked"):
            self._draw_shell()
            self._draw_boxes()

    def _hover_at(self, at: QPointF) -> None:
        index = self.box_at(at)
        if index != self._hovered:
            self._set_hovered(index)
            show_details(self, at, "" if index is None else self.describe(index))

    def _set_hovered(self, index: int | None) -> None:
        self._hovered = index
        _set_lines(self._hover, meshes.edges(self._cuboids[[] if index is None else [index]]), theme.colours().text)

    def _draw_shell(self) -> None:
        shades, shell = theme.colours(), self.scene.shell
        self.setBackgroundColor(shades.scene)
        self._walls.setVisible(shell is not None)
        self._frame.setVisible(shell is not None)
        if shell is None:
            return
        inside = np.array([[(0, 0, 0), shell.size]], float)
        # The walls face inwards, so those between the eye and the load are culled. The door end and roof are open.
        walls = meshes.triangles(inside)[[0, 1, 4, 5, 6, 7, 8, 9], ::-1]
        colours = np.ones((len(walls), 3, 4), np.float32)
        colours[..., :3] = _rgb(shades.wall)
        colours[:2, :, :3] *= 0.94
        colours[6:8, :, :3] = _rgb(shades.floor)
        self._walls.setMeshData(vertexes=np.ascontiguousarray(walls), vertexColors=colours)
        _set_lines(self._frame, np.concatenate([meshes.edges(inside), _door(shell)]), shades.muted)

    def _draw_boxes(self) -> None:
        boxes = self.scene.boxes
        self._visible = np.array(self.scene.shown[: self.steps], int)
        chosen = np.isin(self._visible, list(self.selected))
        colours = self._colours[self._visible]
        if chosen.any():
            colours[~chosen] = 0.45 * colours[~chosen] + 0.55 * _rgb(theme.colours().wall)
        is_deck = np.array([boxes[index].is_deck for index in self._visible], bool)
        boards = [meshes.deck_boards(deck) for deck in self._cuboids[self._visible[is_deck]]]
        cuboids = np.concatenate([self._cuboids[self._visible[~is_deck]], *boards])
        colours = np.concatenate(
            [colours[~is_deck], np.repeat(colours[is_deck], [len(each) for each in boards], axis=0)]
        )
        self._solids.setVisible(len(cuboids) > 0)
        self._outlines.setVisible(len(cuboids) > 0)
        if len(cuboids):
            self._solids.setMeshData(vertexes=meshes.triangles(cuboids), vertexColors=meshes.shaded(colours))
            darker = np.column_stack([0.42 * colours, np.ones(len(colours))])
            self._outlines.setData(pos=meshes.edges(cuboids), color=np.repeat(darker, 24, axis=0))
        _set_lines(self._marked, meshes.edges(self._selection_outline(self._visible[chosen])), theme.colours().text)
        faulty = self._cuboids[self._visible[np.isin(self._visible, list(self.scene.faulty))]]
        _set_lines(self._faults, meshes.edges(faulty), theme.colours().danger)
        self._set_hovered(None)
        self._place_badges()
        self.update()

    def _selection_outline(self, chosen: np.ndarray) -> np.ndarray:
        """Around a few pieces or pallets, so that they are found behind others. More stand out by colour."""
        units = outlines([self.scene.boxes[index] for index in chosen])
        return meshes.cuboids_of(units if len(units) <= _MOST_OUTLINED else ())

    def _place_badges(self) -> None:
        """For each colour on each pallet, and each loose cargo line, the boxes that might carry its letter."""
        visible = set(self._visible.tolist())
        self._badges = []
        for swatch in self.scene.swatches:
            groups: dict[tuple[str, str], list[int]] = {}
            for index in filter(visible.__contains__, swatch.boxes):
                box = self.scene.boxes[index]
                groups.setdefault((box.pallet, "" if box.pallet else box.cargo), []).append(index)
            self._badges += [(swatch, np.array(members)) for members in groups.values()]
        del self._badges[_MOST_BADGES:]

    def paintGL(self) -> None:
        super().paintGL()
        for feature in (GL.GL_CULL_FACE, GL.GL_POLYGON_OFFSET_FILL, GL.GL_DEPTH_TEST):
            GL.glDisable(feature)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_badges(painter, self._paint_pins(painter))
            if self.scene.shell:
                self._paint_ends(painter, self.scene.shell)
            if self.scene.centre and self.shows_balance:
                self._paint_balance(painter, self.scene.centre)

    def _paint_pins(self, painter: QPainter) -> list[QRectF]:
        """Over the pinned pallets and pieces, or some of many, even behind others. Returns the spots that they take."""
        boxes, groups, taken = self.scene.boxes, dict[str | int, list[int]](), list[QRectF]()
        whole = {box.pallet for box in boxes if box.pinned and box.is_deck}
        for index in (index for index in self._visible.tolist() if boxes[index].pinned):
            groups.setdefault(boxes[index].pallet if boxes[index].pallet in whole else index, []).append(index)
        for members in list(groups.values())[:: 1 + len(groups) // _MOST_PINS]:
            corners = self._cuboids[members].reshape(-1, 3)
            low, high = corners.min(axis=0), corners.max(axis=0)
            x, y = self.on_screen(np.array([(*(low + high)[:2] / 2, high[2])]))[0]
            if not any(map((spot := QRectF(x - 9, y - 16, 18, 18)).intersects, taken)):
                taken.append(spot)
                draw_pin(painter, spot)
        return taken

    def _paint_badges(self, painter: QPainter, taken: list[QRectF]) -> None:
        eye, cuboids = self.eye(), self._cuboids[self._visible]
        if self.scene.centre and self.shows_balance:
            x, y = self.on_screen(np.array([self.scene.centre]))[0]
            taken.append(QRectF(x - 12, y - 12, 24, 24))
        for swatch, members in self._badges:
            centres = self._cuboids[members].mean(axis=1)
            # The one highest and nearest is the likeliest to be in sight.
            best = int((centres[:, 2] - 0.3 * np.linalg.norm(centres - eye, axis=1)).argmax())
            for point in _facing_points(self._cuboids[members[best]], eye):
                x, y = self.on_screen(point[None])[0]
                spot = QRectF(x - 9, y - 9, 18, 18)
                if any(map(spot.intersects, taken)):
                    continue
                hit = meshes.first_hit(cuboids, eye, point - eye)
                if hit is not None and self._visible[hit] in members:
                    taken.append(spot)
                    draw_badge(painter, spot, swatch.key, "#ffffff")
                    break

    def _paint_ends(self, painter: QPainter, shell: Shell) -> None:
        length, width, height = shell.size
        painter.setPen(QColor(theme.colours().muted))
        taken = QRectF()
        for name, end in (("Door", length), ("Front wall", 0)):
            corners = self.on_screen(np.array([(end, 0, height), (end, width, height)]))
            spot = QRectF(painter.fontMetrics().boundingRect(name)).adjusted(-4, 0, 4, 0)
            spot.moveCenter(QPointF(corners[:, 0].mean(), corners[:, 1].min() - spot.height()))
            if 0 <= spot.center().x() <= self.width() and not spot.intersects(taken):
                spot.moveLeft(min(max(spot.left(), 0), self.width() - spot.width()))
                spot.moveTop(max(spot.top(), 0))
                painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, name)
                taken = QRectF(spot.left(), 0, spot.width(), self.height())  # seen end on, one name is enough

    def _paint_balance(self, painter: QPainter, centre: tuple[float, float, float]) -> None:
        """Drawn through the load, at the height of the centre of gravity."""
        if self.scene.zone and self.scene.shell:
            middle, reach = np.divide(self.scene.shell.size[:2], 2), np.array(self.scene.zone)
            corners: np.ndarray = middle + np.minimum(reach, middle) * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
            outline = [QPointF(*at) for at in self.on_screen(np.column_stack([corners, np.full(4, centre[2])]))]
            painter.setBrush(QColor(255, 255, 255, 150))
            painter.setPen(QPen(QColor("#12202f"), 1.2, Qt.PenStyle.DashLine))
            painter.drawPolygon(outline)
        draw_centre_mark(painter, QPointF(*self.on_screen(np.array([centre]))[0]))


def _facing_points(cuboid: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """Just inside the middles of the faces that the eye sees, the most squarely seen first."""
    centre, half = cuboid.mean(axis=0), (cuboid[1] - cuboid[0]) / 2
    towards = eye - centre
    axes = [axis for axis in np.argsort(-abs(towards)) if abs(towards[axis]) > half[axis]]
    return centre + np.diag(0.98 * half * np.sign(towards))[axes]


def _rgb(colour: str) -> np.ndarray:
    return np.array(QColor(colour).getRgbF(), np.float32)[:3]


def _set_lines(item: GLLinePlotItem, points: np.ndarray, colour: str) -> None:
    item.setVisible(len(points) > 0)
    if len(points):
        item.setData(pos=points, color=colour)


def _door(shell: Shell) -> np.ndarray:
    """Lines for the opening, and for its two leaves swung out."""
    (length, width, _), (wide, high) = shell.size, shell.door
    hinges = ((width - wide) / 2, (width + wide) / 2)
    lines: list[tuple] = [(length, hinges[0], high), (length, hinges[1], high)]
    for hinge, outwards in zip(hinges, (-1, 1), strict=True):
        edge = (length + 0.47 * wide, hinge + outwards * 0.16 * wide)
        corners = [(length, hinge, 0), (*edge, 0), (*edge, high), (length, hinge, high)]
        lines += [point for side in zip(corners, corners[1:] + corners[:1], strict=True) for point in side]
    return np.array(lines, np.float32)
