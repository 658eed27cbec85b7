"""A slider that plays through the steps of loading."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSlider, QWidget

from engine.text.language import tr
from gui import theme
from gui.widgets.basics import action, label, row, tool

_WHOLE_PLAY_MS, _FASTEST_MS, _SLOWEST_MS = 15_000, 40, 900


class Player(QWidget):
    moved = Signal(int)  # how many boxes are aboard

    def __init__(self) -> None:
        super().__init__()
        self._stages: Sequence[tuple[int, str]] = [(0, "")]
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, 0)
        self.slider.setAccessibleName(tr("Loading step"))
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)
        self.play = action(self, tr("Play the loading order"), self._toggle, "play")
        back = action(self, tr("One step back"), lambda: self._step(-1), "chevron-left")
        forward = action(self, tr("One step on"), lambda: self._step(1), "chevron-right")
        self._position = label(role="muted")
        self._position.setMinimumWidth(self.fontMetrics().horizontalAdvance(tr("Step 0,000 of 0,000")))
        self._position.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setLayout(
            row(
                *(tool(each, with_text=False) for each in (self.play, back, forward)),
                self.slider,
                self._position,
                spacing=2,
            )
        )
        self.slider.valueChanged.connect(self._show_position)
        self.slider.valueChanged.connect(lambda stage: self.moved.emit(self._stages[stage][0]))
        self.slider.sliderPressed.connect(self._pause)

    def reset(self, stages: Sequence[tuple[int, str]]) -> None:
        """Each stage is a number of boxes and a caption. It goes to the last, without a signal."""
        self._stages, steps = stages, len(stages) - 1
        self._pause()
        self.slider.blockSignals(True)
        self.slider.setRange(0, steps)
        self.slider.setValue(steps)
        self.slider.blockSignals(False)
        self._show_position()

    def hideEvent(self, event: QHideEvent) -> None:
        self._pause()

    def _show_position(self) -> None:
        self._position.setText(self._stages[self.slider.value()][1])

    def _toggle(self) -> None:
        if self._timer.isActive():
            self._pause()
            return
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._timer.start(min(max(_WHOLE_PLAY_MS // max(1, self.slider.maximum()), _FASTEST_MS), _SLOWEST_MS))
        self.play.setIcon(theme.icon("pause"))

    def _pause(self) -> None:
        self._timer.stop()
        self.play.setIcon(theme.icon("play"))

    def _step(self, steps: int) -> None:
        self._pause()
        self.slider.setValue(self.slider.value() + steps)

    def _advance(self) -> None:
        self.slider.setValue(self.slider.value() + max(1, self.slider.maximum() * _FASTEST_MS // _WHOLE_PLAY_MS))
        if self.slider.value() == self.slider.maximum():
            self._pause()
