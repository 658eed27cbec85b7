"""A load on the screen: what is shown, pointed at and selected in it."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from engine.edits.loads.snapping import outlines
from engine.text.language import tr
from gui import theme
from gui.views.loads import marks
from gui.views.loads.cuboids import Z, cuboids_of, edges, entry_point, first_hit
from gui.views.loads.orbit_view import OrbitView
from gui.views.loads.scene import Scene
from gui.views.loads.solids import Solids
from gui.views.pointer import show_details

_MAX_LABELS = 80  # each costs a ray test in every painting
_MAX_OUTLINED = 4  # units; a larger selection stands out by its colour alone
_UNSELECTED_FADING = 0.55
_MIN_DESCENT = 0.1  # a line of sight that falls less steeply meets the floor too far away to be of use


class LoadView(OrbitView):
    """Shows a scene up to some step of its loading, and tells which box is pointed at."""

    picked = Signal(object, bool)  # a position in the load or None, and whether it adds to the selection
    opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("View of the load"))
        self.describe: Callable[[int], str] = lambda index: ""  # gives a box's tooltip
        self.shows_balance = True
        self._hovered: int | None = None
        self.clicked.connect(self._pick_at)
        self.pointed.connect(self._hover_at)
        self.show_scene(Scene())

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self.steps = len(scene.shown)
        self.selected: set[int] = set()
        self._solids = Solids(scene)
        self._cuboids = self._solids.cuboids
        if scene.shell:
            self.frame(scene.shell.with_doors())
        elif scene.shown:
            self.frame(self._solids.around(scene.shown))
        self.surface.show_shell(scene.shell)
        self._draw_boxes()

    def show_steps(self, steps: int) -> None:
        """Shows only this many boxes, from the first that is loaded on."""
        self.steps = steps
        self._draw_boxes()

    def select(self, boxes: Sequence[int]) -> None:
        self.selected = set(boxes)
        self._draw_boxes()

    def box_at(self, at: QPointF) -> int | None:
        """Returns the position in the load of the box that is seen at a pixel."""
        ray = self.ray(at)
        hit = first_hit(self._cuboids[self._visible], ray.origin, ray.direction)
        return None if hit is None else int(self._visible[hit])

    def point_at(self, at: QPointF) -> np.ndarray:
        """Returns the point that is seen at a pixel: on a box, or else on the floor."""
        origin, direction = self.ray(at)
        index = self.box_at(at)
        if index is not None:
            return entry_point(self._cuboids[index], origin, direction)
        length = np.linalg.norm(direction)
        if direction[Z] < -_MIN_DESCENT * length:
            return origin - direction * origin[Z] / direction[Z]
        # In a level view, take the floor as far away as the load's middle.
        point = origin + direction * self.camera.distance / length
        point[Z] = 0
        return point

    def paint_marks(self, painter: QPainter) -> None:
        camera = self.camera
        scene = self.scene if self.shows_balance else self.scene._replace(centre=None)
        taken = marks.draw_pins(painter, camera, scene, self._cuboids, self._visible)
        taken += marks.centre_spots(camera, scene)
        marks.draw_labels(painter, camera, self._cuboids, self._visible, self._labels, taken)
        if scene.shell:
            marks.draw_ends(painter, camera, scene.shell)
        marks.draw_balance(painter, camera, scene)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pointer.cancel_click()  # else the release would be a click into what has just opened
        index = self.box_at(event.position())
        if index is not None:
            self.opened.emit(index)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hovered(None)

    def changeEvent(self, event: QEvent) -> None:
        is_built = hasattr(self, "_solids")
        if event.type() == QEvent.Type.PaletteChange and is_built:
            self.surface.show_shell(self.scene.shell)
            self._draw_boxes()

    def _pick_at(self, at: QPointF, adds: bool) -> None:
        self.picked.emit(self.box_at(at), adds)

    def _hover_at(self, at: QPointF) -> None:
        index = self.box_at(at)
        if index != self._hovered:
            self._set_hovered(index)
            show_details(self, at, "" if index is None else self.describe(index))

    def _set_hovered(self, index: int | None) -> None:
        self._hovered = index
        hovered = [] if index is None else [index]
        self.surface.show_lines(marks.HOVER, edges(self._cuboids[hovered]), theme.colours().text)

    def _draw_boxes(self) -> None:
        colours = theme.colours()
        self._visible = np.array(self.scene.shown[: self.steps], int)
        is_selected = np.isin(self._visible, list(self.selected))
        is_faulty = np.isin(self._visible, list(self.scene.faulty))
        is_faded = ~is_selected & is_selected.any()

        cuboids, fills = self._solids.drawn(self._visible, is_faded, colours.wall, _UNSELECTED_FADING)
        self.surface.show_solids(cuboids, fills)
        outlined = self._outlined_units(self._visible[is_selected])
        self.surface.show_lines(marks.SELECTION, edges(outlined), colours.text)
        faulty = self._cuboids[self._visible[is_faulty]]
        self.surface.show_lines(marks.FAULTS, edges(faulty), colours.danger)
        self._set_hovered(None)
        self._labels = self._visible_labels()
        self.surface.update()

    def _outlined_units(self, selected: np.ndarray) -> np.ndarray:
        """Returns cuboids around a few selected pieces or pallets, so that they are found behind others."""
        units = outlines([self.scene.boxes[index] for index in selected])
        return cuboids_of(units if len(units) <= _MAX_OUTLINED else ())

    def _visible_labels(self) -> list[marks.Label]:
        """Returns a label for each colour on each pallet, and for each loose cargo line."""
        visible = set(self._visible.tolist())
        labels = []
        for swatch in self.scene.swatches:
            groups: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
            for index in swatch.boxes:
                if index in visible:
                    box = self.scene.boxes[index]
                    group = ("pallet", box.pallet) if box.pallet else ("loose", box.cargo)
                    groups[group].append(index)
            for members in groups.values():
                labels.append(marks.Label(swatch.key, np.array(members)))
        return labels[:_MAX_LABELS]
