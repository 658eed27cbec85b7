"""A load on the screen: what is shown, pointed at and selected in it."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from engine.edits.snapping import outlines
from engine.text.language import tr
from gui import theme
from gui.views.loads import marks, meshes
from gui.views.loads.orbit_view import OrbitView
from gui.views.loads.scene import Scene, Solids
from gui.views.pointer import show_details

_MOST_BADGES, _MOST_OUTLINED = 80, 4


class LoadView(OrbitView):
    picked = Signal(object, bool)  # a position in the load or None, and whether it adds to the selection
    opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("View of the load"))
        self.describe: Callable[[int], str] = lambda index: ""
        self.shows_balance = True
        self.clicked.connect(lambda at, adds: self.picked.emit(self.box_at(at), adds))
        self.pointed.connect(self._hover_at)
        self.show_scene(Scene())

    def show_scene(self, scene: Scene) -> None:
        self.scene, self.steps, self.selected = scene, len(scene.shown), set[int]()
        self._solids = Solids(scene)
        self._cuboids = self._solids.cuboids
        if scene.shell or scene.shown:
            self.frame(scene.shell.with_doors() if scene.shell else self._solids.around(scene.shown))
        self.surface.show_shell(scene.shell)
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
        return (origin + direction * self.camera.distance / np.linalg.norm(direction)) * (1, 1, 0)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pointer.is_dragging = True  # so that the release is no click into what has just opened
        if (index := self.box_at(event.position())) is not None:
            self.opened.emit(index)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hovered(None)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_solids"):
            self.surface.show_shell(self.scene.shell)
            self._draw_boxes()

    def _hover_at(self, at: QPointF) -> None:
        index = self.box_at(at)
        if index != self._hovered:
            self._set_hovered(index)
            show_details(self, at, "" if index is None else self.describe(index))

    def _set_hovered(self, index: int | None) -> None:
        self._hovered = index
        self.surface.show_lines(
            "hover", meshes.edges(self._cuboids[[] if index is None else [index]]), theme.colours().text
        )

    def _draw_boxes(self) -> None:
        shades, self._visible = theme.colours(), np.array(self.scene.shown[: self.steps], int)
        chosen = np.isin(self._visible, list(self.selected))
        self.surface.show_solids(*self._solids.drawn(self._visible, ~chosen & chosen.any(), shades.wall, 0.55))
        self.surface.show_lines("selection", meshes.edges(self._selection_outline(self._visible[chosen])), shades.text)
        faulty = self._cuboids[self._visible[np.isin(self._visible, list(self.scene.faulty))]]
        self.surface.show_lines("faults", meshes.edges(faulty), shades.danger)
        self._set_hovered(None)
        self._place_badges()
        self.surface.update()

    def _selection_outline(self, chosen: np.ndarray) -> np.ndarray:
        """Around a few pieces or pallets, so that they are found behind others. More stand out by colour."""
        units = outlines([self.scene.boxes[index] for index in chosen])
        return meshes.cuboids_of(units if len(units) <= _MOST_OUTLINED else ())

    def _place_badges(self) -> None:
        """For each colour on each pallet, and each loose cargo line, the boxes that might carry its letter."""
        visible = set(self._visible.tolist())
        self._badges: list[marks.Labelled] = []
        for swatch in self.scene.swatches:
            groups: dict[tuple[str, str], list[int]] = {}
            for index in filter(visible.__contains__, swatch.boxes):
                box = self.scene.boxes[index]
                groups.setdefault((box.pallet, "" if box.pallet else box.cargo), []).append(index)
            self._badges += [(swatch.key, np.array(members)) for members in groups.values()]
        del self._badges[_MOST_BADGES:]

    def paint_marks(self, painter: QPainter) -> None:
        camera, scene = self.camera, self.scene if self.shows_balance else self.scene._replace(centre=None)
        taken = marks.draw_pins(painter, camera, scene, self._cuboids, self._visible)
        taken += marks.centre_spots(camera, scene)
        marks.draw_labels(painter, camera, self._cuboids, self._visible, self._badges, taken)
        if scene.shell:
            marks.draw_ends(painter, camera, scene.shell)
        marks.draw_balance(painter, camera, scene)
