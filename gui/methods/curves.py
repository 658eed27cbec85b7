"""How each method's best plan improves with time."""

from collections.abc import Sequence
from itertools import cycle

import pyqtgraph as pg
from PySide6.QtCore import Qt

from engine.text import wording
from engine.text.language import tr
from gui import theme

_COLOURS = ("#2f86c9", "#E69F00", "#009E73", "#CC79A7", "#D55E00")
_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
    Qt.PenStyle.DashDotDotLine,
)
_SYMBOLS = "ostd+"


class Curves(pg.PlotWidget):
    def __init__(self) -> None:
        super().__init__(enableMenu=False, background=theme.colours().surface)
        self.setAccessibleName(tr("The best plan of each method, by time"))
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=0.15)
        self.addLegend(offset=(-10, 10), labelTextColor=theme.colours().text, brush=theme.colours().surface)
        self.getAxis("left").tickStrings = lambda values, scale, spacing: list(map(wording.number, values))
        self.steps: dict[str, list[tuple[float, float]]] = {}

    def start(self, names: Sequence[str], figure: str, seconds: float) -> None:
        self.clear()
        for side, title in (("bottom", tr("Seconds")), ("left", figure)):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.colours().control)
            axis.setTextPen(theme.colours().muted)
            axis.setLabel(title, color=theme.colours().text)
        self.steps = {name: [] for name in names}
        self._lines = {}
        for name, colour, dashes, symbol in zip(names, cycle(_COLOURS), cycle(_DASHES), cycle(_SYMBOLS)):
            line = self.plot(name=name, pen=pg.mkPen(colour, width=2, style=dashes), antialias=True)
            self._lines[name] = line, self.plot(symbol=symbol, symbolSize=10, symbolBrush=colour, symbolPen=None)
        self.setXRange(0, 1.2 * seconds)  # with room for the legend

    def add(self, name: str, seconds: float, value: float) -> None:
        steps, (line, end) = self.steps[name], self._lines[name]
        steps += [*((seconds, before) for _, before in steps[-1:]), (seconds, value)]
        line.setData(*zip(*steps, strict=True))
        end.setData([seconds], [value])
