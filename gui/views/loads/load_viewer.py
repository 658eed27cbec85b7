"""The 3D view with its controls, and the card of facts and legend beside it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QWidget

from engine.text.language import tr
from gui.views import colouring
from gui.views.badges import badge_icon
from gui.views.loads.camera import PRESETS
from gui.views.loads.load_view import LoadView
from gui.views.loads.scene import Scene
from gui.widgets.basics import STRETCH, action, card, column, label, row, scrolled, tool
from gui.widgets.facts import FactSheet
from gui.widgets.listing import Listing, value_of
from gui.widgets.player import Player

_HELP = tr("Drag cargo to move it, and the background to turn the view. Right-drag turns too; Shift+drag pans.")
_EDITS = {
    "R": (tr("Turn"), "rotate-right"),
    "Del": (tr("Unload to the tray"), "tray-arrow-down"),
    "P": (tr("Pin or unpin"), "pin-outline"),
}


class LoadViewer(QFrame):
    """`side` is for the page to place."""

    colouring_changed = Signal()
    boxes_chosen = Signal(object)  # positions in the load
    key_pressed = Signal(str)  # by the button that stands for it

    def __init__(self, *tools: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self.view, self.player = LoadView(), Player()
        self.view.setStatusTip(
            tr("There is no usable OpenGL here, so the views are plain. ") * self.view.is_flat + _HELP
        )
        self.view.picked.connect(self._pick)
        self.player.moved.connect(self.view.show_steps)
        self.presets = {name: action(self, name, partial(self.view.look_from, name)) for name in PRESETS}
        balance = action(self, tr("Show the centre of gravity and its allowed zone"), self._toggle_balance, "target")
        balance.setCheckable(True)
        balance.setChecked(True)
        fit = action(self, tr("Show all of it (Home)"), self.view.fit, "fit-to-screen-outline")
        self._edits = [
            action(self, f"{text} ({key})", partial(self.key_pressed.emit, key), icon)
            for key, (text, icon) in _EDITS.items()
        ]
        edits = (tool(each, False) for each in self._edits)
        bar = row(
            *tools,
            *edits,
            STRETCH,
            *map(tool, self.presets.values()),
            tool(fit, False),
            tool(balance, False),
            spacing=2,
        )
        self.setLayout(column(bar, self.view, self.player, margin=6, spacing=4, grow=self.view))

        self.colour_by = QComboBox()
        self.colour_by.setAccessibleName(tr("Colour by"))
        self.colour_by.addItems(list(colouring.MODES))
        self.colour_by.currentTextChanged.connect(self._recolour)
        self.legend = Listing(tr("Legend"), ("", tr("Pieces")), numeric=(1,))
        self.legend.setHeaderHidden(True)
        self.legend.setIconSize(QSize(18, 18))
        self.legend.currentItemChanged.connect(self._choose_swatch)
        key = column(
            row(label(tr("Colour by"), "heading"), self.colour_by, grow=self.colour_by), self.legend, spacing=4
        )
        self.summary, self.details = FactSheet(), FactSheet()
        self.side = card(
            column(scrolled(column(self.summary, key, self.details, margin=9, spacing=10, grow=key)), margin=1)
        )

    def show_scene(self, scene: Scene, stages: Sequence[tuple[int, str]] = ()) -> None:
        """It is played box by box, unless `stages` are given."""
        steps = len(scene.shown)
        self.view.show_scene(scene)
        self.player.reset(stages or [(step, tr("Step {:,} of {:,}", step, steps)) for step in range(steps + 1)])
        shown, entries = set(scene.shown), []
        for number, swatch in enumerate(scene.swatches):
            if pieces := len(shown.intersection(swatch.boxes)):
                entries.append(self.legend.entry([swatch.name, f"{pieces:,}"], number))
                entries[-1].setIcon(0, badge_icon(swatch.key, swatch.colour))
        self.legend.show_entries(entries)

    def select(self, boxes: tuple[int, ...]) -> None:
        self.view.select(boxes)
        for each in self._edits:
            each.setEnabled(bool(boxes))
        if boxes != self._boxes_of_swatch():
            self.legend.mark(None)

    def choose_all(self) -> None:
        self.boxes_chosen.emit(tuple(self.view.scene.shown))

    def unit_of(self, index: int) -> tuple[int, ...]:
        """What a box stands for: its whole pallet, unless that is shown alone and the box is a piece."""
        scene = self.view.scene
        box = scene.boxes[index]
        is_whole = box.pallet and (scene.shell or box.is_deck)
        return tuple(n for n, other in enumerate(scene.boxes) if other.pallet == box.pallet) if is_whole else (index,)

    def _pick(self, index: int | None, adds: bool) -> None:
        """A second click on a pallet goes down to the piece."""
        selected = self.view.selected
        if index is None:
            chosen = selected if adds else set()
        else:
            unit = set(self.unit_of(index))
            is_inside = bool(unit & selected) and (not unit <= selected if adds else selected <= unit)
            unit = {index} if is_inside and self.view.scene.boxes[index].cargo else unit
            chosen = selected ^ unit if adds and unit <= selected else selected | unit if adds else unit
        self.boxes_chosen.emit(tuple(sorted(chosen)))

    def _boxes_of_swatch(self) -> tuple[int, ...]:
        number, scene = value_of(self.legend.currentItem()), self.view.scene
        return (
            tuple(sorted(set(scene.shown).intersection(scene.swatches[number].boxes)))
            if isinstance(number, int)
            else ()
        )

    def _recolour(self) -> None:
        step = self.player.slider.value()
        self.colouring_changed.emit()
        self.player.slider.setValue(step)

    def _choose_swatch(self) -> None:
        self.boxes_chosen.emit(self._boxes_of_swatch())

    def _toggle_balance(self) -> None:
        self.view.shows_balance = not self.view.shows_balance
        self.view.surface.update()
