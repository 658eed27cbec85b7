"""A slider that plays through the steps of loading."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSizePolicy, QSlider, QWidget

from engine.text.language import tr
from gui import theme
from gui.widgets.basics import ElidedLabel, action, row, tool

# Playing takes about the same time for any load, within limits on the time for each step.
_WHOLE_PLAY_MS = 15_000
_SHORTEST_STEP_MS = 40  # a load with more steps than that allows skips some
_LONGEST_STEP_MS = 900
_CAPTION_WIDTH = 180  # pixels; it is fixed, so that the slider stays under the pointer


class PlayerStep(NamedTuple):
    """One position of the slider."""

    boxes_aboard: int
    caption: str
    items_fitted: int | None = 0  # of the securing; None is all


class Player(QWidget):
    """A slider over the steps of a loading, with buttons to play them and to go one back or on."""

    moved = Signal(object)  # the PlayerStep

    def __init__(self) -> None:
        super().__init__()
        self._steps = [PlayerStep(0, "")]
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, 0)
        self.slider.setAccessibleName(tr("Loading step"))
        self.slider.valueChanged.connect(self._follow_slider)
        self.slider.sliderPressed.connect(self._pause)
        self.caption = ElidedLabel("muted")
        self.caption.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self.caption.setFixedWidth(_CAPTION_WIDTH)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

        self.play = action(self, tr("Play the loading order"), self._toggle, "play")
        back = action(self, tr("One step back"), lambda: self._move_by(-1), "chevron-left")
        forward = action(self, tr("One step on"), lambda: self._move_by(1), "chevron-right")
        buttons = [tool(control, with_text=False) for control in (self.play, back, forward)]
        self.setLayout(row(*buttons, self.slider, self.caption, spacing=2, grow=self.slider))

    def reset(self, steps: Sequence[PlayerStep]) -> None:
        """Takes new steps, and goes to the last without a signal."""
        self._steps = list(steps)
        last = len(self._steps) - 1
        self._pause()
        self.slider.blockSignals(True)
        self.slider.setRange(0, last)
        self.slider.setValue(last)
        self.slider.blockSignals(False)
        self.caption.setText(self._steps[last].caption)

    def hideEvent(self, event: QHideEvent) -> None:
        self._pause()

    def _follow_slider(self, position: int) -> None:
        step = self._steps[position]
        self.caption.setText(step.caption)
        self.moved.emit(step)

    def _is_at_the_end(self) -> bool:
        return self.slider.value() == self.slider.maximum()

    def _toggle(self) -> None:
        if self._timer.isActive():
            self._pause()
        else:
            self._play()

    def _play(self) -> None:
        if self._is_at_the_end():
            self.slider.setValue(0)
        step_ms = _WHOLE_PLAY_MS // max(1, self.slider.maximum())
        self._timer.start(min(max(step_ms, _SHORTEST_STEP_MS), _LONGEST_STEP_MS))
        self.play.setIcon(theme.icon("pause"))

    def _pause(self) -> None:
        self._timer.stop()
        self.play.setIcon(theme.icon("play"))

    def _move_by(self, steps: int) -> None:
        self._pause()
        self.slider.setValue(self.slider.value() + steps)

    def _advance(self) -> None:
        stride = max(1, self.slider.maximum() * _SHORTEST_STEP_MS // _WHOLE_PLAY_MS)
        self.slider.setValue(self.slider.value() + stride)
        if self._is_at_the_end():
            self._pause()
