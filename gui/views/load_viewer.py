"""The 3D view with its controls, and the card of facts and legend beside it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QWidget

from gui.views import colouring
from gui.views.badges import badge_icon
from gui.views.load_view import LoadView, Scene
from gui.views.orbit_view import PRESETS
from gui.widgets.basics import STRETCH, action, card, column, label, row, tool
from gui.widgets.facts import FactSheet
from gui.widgets.listing import Listing, value_of
from gui.widgets.player import Player

_HELP = "Drag to turn; right-drag or Shift+drag to move; scroll to zoom. Keys: arrows, Shift+arrows, + and −, Home."


class LoadViewer(QFrame):
    """`side` is for the page to place."""

    colouring_changed = Signal()
    boxes_chosen = Signal(object)  # positions in the load

    def __init__(self, *tools: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self.view, self.player = LoadView(), Player()
        self.view.setStatusTip(_HELP)
        self.view.picked.connect(lambda index: self.boxes_chosen.emit(() if index is None else (index,)))
        self.player.moved.connect(self.view.show_steps)
        self.presets = {name: action(self, name, partial(self.view.look_from, name)) for name in PRESETS}
        balance = action(self, "Show the centre of gravity and its allowed zone", self._toggle_balance, "target")
        balance.setCheckable(True)
        balance.setChecked(True)
        fit = action(self, "Show all of it (Home)", self.view.fit, "fit-to-screen-outline")
        bar = row(*tools, STRETCH, *map(tool, self.presets.values()), tool(fit, False), tool(balance, False), spacing=2)
        self.setLayout(column(bar, self.view, self.player, margin=6, spacing=4, grow=self.view))

        self.colour_by = QComboBox()
        self.colour_by.setAccessibleName("Colour by")
        self.colour_by.addItems(list(colouring.MODES))
        self.colour_by.currentTextChanged.connect(self._recolour)
        self.legend = Listing("Legend", ("", "Pieces"), numeric=(1,))
        self.legend.setHeaderHidden(True)
        self.legend.setIconSize(QSize(18, 18))
        self.legend.currentItemChanged.connect(self._choose_swatch)
        key = column(row(label("Colour by", "heading"), self.colour_by, grow=self.colour_by), self.legend, spacing=4)
        self.summary, self.details = FactSheet(), FactSheet()
        self.side = card(column(self.summary, key, self.details, margin=10, spacing=10, grow=key))

    def show_scene(self, scene: Scene, stages: Sequence[tuple[int, str]] = ()) -> None:
        """It is played box by box, unless `stages` are given."""
        steps = len(scene.shown)
        self.view.show_scene(scene)
        self.player.reset(stages or [(step, f"Step {step:,} of {steps:,}") for step in range(steps + 1)])
        shown, entries = set(scene.shown), []
        for number, swatch in enumerate(scene.swatches):
            if pieces := len(shown.intersection(swatch.boxes)):
                entries.append(self.legend.entry([swatch.name, f"{pieces:,}"], number))
                entries[-1].setIcon(0, badge_icon(swatch.key, swatch.colour))
        self.legend.show_entries(entries)

    def select(self, boxes: tuple[int, ...]) -> None:
        self.view.select(boxes)
        if boxes != self._boxes_of_swatch():
            self.legend.mark(None)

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
        self.view.update()
