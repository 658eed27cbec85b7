"""How each method's best plan improves with time."""

from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import Qt

from engine.text import wording
from engine.text.language import tr
from gui import theme

_LINE_WIDTH = 2
_MARKER_SIZE = 10
_GRID_OPACITY = 0.15
_LEGEND_OFFSET = (-10, 10)  # pixels from the top right corner
_TIME_AXIS_STRETCH = 1.2  # leaves room for the legend beside the curves


class _Style(NamedTuple):
    """How one method's curve is drawn. Dashes and markers tell the curves apart without their colours."""

    colour: str
    dashes: Qt.PenStyle
    marker: str  # as pyqtgraph names it


_STYLES = (
    _Style("#2f86c9", Qt.PenStyle.SolidLine, "o"),
    _Style("#E69F00", Qt.PenStyle.DashLine, "s"),
    _Style("#009E73", Qt.PenStyle.DotLine, "t"),
    _Style("#CC79A7", Qt.PenStyle.DashDotLine, "d"),
    _Style("#D55E00", Qt.PenStyle.DashDotDotLine, "+"),
)


class _Point(NamedTuple):
    """A corner of a curve."""

    seconds: float
    value: float


class Curves(pg.PlotWidget):
    """A chart with a step curve for each method, and a marker at its best plan so far."""

    def __init__(self) -> None:
        colours = theme.colours()
        super().__init__(enableMenu=False, background=colours.surface)
        self.setAccessibleName(tr("The best plan of each method, by time"))
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=_GRID_OPACITY)
        self.addLegend(offset=_LEGEND_OFFSET, labelTextColor=colours.text, brush=colours.surface)
        self.getAxis("left").tickStrings = lambda values, scale, spacing: list(map(wording.number, values))
        self.steps: dict[str, list[_Point]] = {}
        self._lines: dict[str, pg.PlotDataItem] = {}
        self._markers: dict[str, pg.PlotDataItem] = {}

    def start(self, methods: Sequence[str], figure_title: str, seconds: float) -> None:
        """Clears the chart, and gives each method an empty curve."""
        self.clear()
        self._name_axis("bottom", tr("Seconds"))
        self._name_axis("left", figure_title)
        self.steps = {method: [] for method in methods}
        self._lines = {}
        self._markers = {}
        for method, style in zip(methods, cycle(_STYLES)):
            pen = pg.mkPen(style.colour, width=_LINE_WIDTH, style=style.dashes)
            self._lines[method] = self.plot(name=method, pen=pen, antialias=True)
            self._markers[method] = self.plot(
                symbol=style.marker, symbolSize=_MARKER_SIZE, symbolBrush=style.colour, symbolPen=None
            )
        self.setXRange(0, _TIME_AXIS_STRETCH * seconds)

    def add(self, method: str, seconds: float, value: float) -> None:
        """Carries a method's curve on at its last value, and then steps to this one."""
        points = self.steps[method]
        if points:
            points.append(_Point(seconds, points[-1].value))
        points.append(_Point(seconds, value))
        self._lines[method].setData([point.seconds for point in points], [point.value for point in points])
        self._markers[method].setData([seconds], [value])

    def _name_axis(self, side: str, title: str) -> None:
        colours = theme.colours()
        axis = self.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setPen(colours.control)
        axis.setTextPen(colours.muted)
        axis.setLabel(title, color=colours.text)
