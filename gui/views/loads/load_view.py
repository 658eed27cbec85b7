"""A load on the screen: what is shown, pointed at and selected in it."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from engine.edits.loads.snapping import outlines
from engine.model.plan import Securing
from engine.text.language import tr
from gui import theme
from gui.views.loads import marks
from gui.views.loads.cuboids import Z, cuboids_of, edges
from gui.views.loads.forms import joined, wire_frames
from gui.views.loads.orbit_view import OrbitView
from gui.views.loads.scene import Scene
from gui.views.loads.solids import Solids
from gui.views.pointer import show_details

_MAX_LABELS = 80  # each costs a ray test in every painting
_MAX_OUTLINED = 4  # units; a larger selection stands out by its colour alone
_UNSELECTED_FADING = 0.55
_MIN_DESCENT = 0.1  # a line of sight that falls less steeply meets the floor too far away to be of use


class _Hovered(NamedTuple):
    """What the pointer is on: a position in the load, or one in the securing, or neither."""

    box: int | None = None
    item: int | None = None


class LoadView(OrbitView):
    """Shows a scene up to some step of its loading, and tells which box is pointed at."""

    picked = Signal(object, bool)  # a position in the load or None, and whether it adds to the selection
    opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("View of the load"))
        self.describe: Callable[[int], str] = lambda index: ""  # gives a box's tooltip
        self.describe_item: Callable[[Securing], str] = lambda item: ""
        self.shows_balance = True
        self._hovered = _Hovered()
        self.clicked.connect(self._pick_at)
        self.pointed.connect(self._hover_at)
        self.show_scene(Scene())

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self.steps = len(scene.shown)
        self._fitted: int | None = None  # how many items of securing are in place; None is all
        self.selected: set[int] = set()
        self._picked_out: Sequence[int] = ()  # positions in the securing
        self._solids = Solids(scene)
        self._cuboids = self._solids.cuboids
        if scene.shell:
            self.frame(scene.shell.with_doors())
        elif scene.shown:
            self.frame(self._solids.around(scene.shown))
        self.surface.show_shell(scene.shell)
        self._draw_boxes()

    def show_securing(self, securing: Sequence[Securing]) -> None:
        """Adds securing to the scene, and keeps the step and the selection."""
        self.scene = self.scene._replace(securing=securing)
        self._solids = Solids(self.scene)
        self._draw_boxes()

    def show_steps(self, steps: int, fitted: int | None) -> None:
        """Shows only so many boxes and so many items of securing, from the first on. None is all items."""
        self.steps = steps
        self._fitted = fitted
        self._draw_boxes()

    @property
    def fitted(self) -> Sequence[Securing]:
        """The securing that is shown."""
        return self.scene.securing[: self._fitted]

    def select(self, boxes: Sequence[int], items: Sequence[int] = ()) -> None:
        """Selects boxes, or picks out items of securing, which can only be looked at."""
        self.selected = set(boxes)
        self._picked_out = items
        self._draw_boxes()

    def box_at(self, at: QPointF) -> int | None:
        """Returns the position in the load of the box that is seen at a pixel, or behind the securing there."""
        return self._solids.box_along(self._visible, self.ray(at))

    def point_at(self, at: QPointF) -> np.ndarray:
        """Returns the point that is seen at a pixel: on a box, or else on the floor."""
        ray = self.ray(at)
        origin, direction = ray
        distance = self._solids.distances(self._visible, ray).min(initial=np.inf)
        if distance < np.inf:
            return origin + direction * distance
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
        marks.draw_labels(painter, camera, self._solids, self._visible, self.fitted, self._labels, taken)
        if scene.shell:
            marks.draw_ends(painter, camera, scene.shell)
        marks.draw_balance(painter, camera, scene)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pointer.cancel_click()  # else the release would be a click into what has just opened
        index = self.box_at(event.position())
        if index is not None:
            self.opened.emit(index)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hovered(_Hovered())

    def changeEvent(self, event: QEvent) -> None:
        is_built = hasattr(self, "_solids")
        if event.type() == QEvent.Type.PaletteChange and is_built:
            self.surface.show_shell(self.scene.shell)
            self._draw_boxes()

    def _pick_at(self, at: QPointF, adds: bool) -> None:
        self.picked.emit(self.box_at(at), adds)

    def _hover_at(self, at: QPointF) -> None:
        item = self._solids.item_along(self._visible, len(self.fitted), self.ray(at)) if self.fitted else None
        hovered = _Hovered(box=self.box_at(at)) if item is None else _Hovered(item=item)
        if hovered == self._hovered:
            return
        self._set_hovered(hovered)
        if item is not None:
            show_details(self, at, self.describe_item(self.scene.securing[item]))
        else:
            show_details(self, at, "" if hovered.box is None else self.describe(hovered.box))

    def _set_hovered(self, hovered: _Hovered) -> None:
        self._hovered = hovered
        if hovered.item is not None:
            ends = edges(self._solids.items[hovered.item].cuboids)
        else:
            ends = self._solids.wire_frames([] if hovered.box is None else [hovered.box])
        self.surface.show_lines(marks.HOVER, ends, theme.colours().text)

    def _draw_boxes(self) -> None:
        colours = theme.colours()
        solids = self._solids
        self._visible = np.array(self.scene.shown[: self.steps], int)
        is_selected = np.isin(self._visible, list(self.selected))
        is_faulty = np.isin(self._visible, list(self.scene.faulty))
        fitted = range(len(self.fitted))
        picked_out = solids.of_items([item for item in fitted if item in self._picked_out])
        other_items = solids.of_items([item for item in fitted if item not in self._picked_out])

        chosen = joined([solids.of_boxes(self._visible[is_selected]), picked_out])
        others = joined([solids.of_boxes(self._visible[~is_selected]), other_items])
        if len(chosen.cuboids):
            others = others.faded(colours.wall, _UNSELECTED_FADING)
        self.surface.show_solids(joined([chosen, others]))
        outlined = np.concatenate([self._outlined_units(self._visible[is_selected]), edges(picked_out.cuboids)])
        self.surface.show_lines(marks.SELECTION, outlined, colours.text)
        self.surface.show_lines(marks.FAULTS, solids.wire_frames(self._visible[is_faulty]), colours.danger)
        self._set_hovered(_Hovered())
        self._labels = self._visible_labels() + marks.hazard_labels(self.scene, self._visible)[:_MAX_LABELS]
        self.surface.update()

    def _outlined_units(self, selected: np.ndarray) -> np.ndarray:
        """Returns lines around a few selected pieces or pallets, so that they are found behind others."""
        units = outlines([self.scene.boxes[index] for index in selected])
        if len(units) > _MAX_OUTLINED:
            units = []
        return wire_frames(cuboids_of(units), np.array([unit.cargo in self.scene.drums for unit in units], bool))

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
