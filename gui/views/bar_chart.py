"""Horizontal bars with their values written beside them."""

from collections.abc import Callable, Mapping, Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent

from gui import theme

SERIES_COLOURS = ("#E69F00", "#2f86c9")  # a lone series takes the last

_MIN_HEIGHT = 20  # pixels, so that the chart never forces the window to grow
_NAME_PADDING = 12  # pixels
_ROW_FILL = 0.76  # of a row's height, for all its bars; the rest parts the rows
_BAR_FILL = 0.9  # of a bar's share of the row; the rest parts the bars
_TEXT_ROOM = 0.42  # of the range of the values, kept free beyond the longest bars
_EDGE_PADDING = 0.01  # of the chart, so that the zero line is not cut off

ValueText = Callable[[float, int], str]  # words a value, given the number of its series


class BarChart(pg.PlotWidget):
    """A chart of named rows, each with one bar for each series."""

    def __init__(self, name: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.hideAxis("bottom")
        self.invertY()
        self.setMinimumHeight(_MIN_HEIGHT)
        self.rows: Mapping[str, Sequence[float]] = {}
        self._value_text: ValueText = lambda value, series: ""

    def show_bars(self, rows: Mapping[str, Sequence[float]], value_text: ValueText) -> None:
        """Shows the rows by their names. Each has a value for each series."""
        self.rows = rows
        self._value_text = value_text
        self.clear()
        self.setBackground(theme.colours().surface)
        self._show_names()
        for row, values in enumerate(rows.values()):
            self._add_row(row, values)
        self.addItem(pg.InfiniteLine(0, pen=theme.colours().control))
        self._fit_range()

    def _show_names(self) -> None:
        widths = [self.fontMetrics().horizontalAdvance(name) for name in self.rows]
        axis = self.getAxis("left")
        axis.setTicks([list(enumerate(self.rows))])
        axis.setStyle(tickLength=0)
        axis.setPen(pg.mkPen(None))
        axis.setTextPen(theme.colours().text)
        axis.setWidth(_NAME_PADDING + max(widths, default=0))

    def _add_row(self, row: int, values: Sequence[float]) -> None:
        thickness = _ROW_FILL / len(values)
        colours = SERIES_COLOURS[-len(values) :]
        for series, value in enumerate(values):
            middle = row + (series + 0.5) * thickness - _ROW_FILL / 2
            bar = pg.BarGraphItem(
                x0=min(value, 0),
                width=abs(value),
                y=middle,
                height=_BAR_FILL * thickness,
                brush=colours[series],
                pen=pg.mkPen(None),
            )
            self.addItem(bar)
            beyond_the_end = (1, 0.5) if value < 0 else (0, 0.5)
            text = pg.TextItem(self._value_text(value, series), theme.colours().text, anchor=beyond_the_end)
            text.setPos(value, middle)
            self.addItem(text)

    def _fit_range(self) -> None:
        values = [0.0]
        for row in self.rows.values():
            values.extend(row)
        lowest = min(values)
        highest = max(values)
        span = highest - lowest if highest > lowest else 1
        text_room = _TEXT_ROOM * span
        left = lowest - text_room if lowest < 0 else lowest
        self.setRange(xRange=(left, highest + text_room), yRange=(-0.5, len(self.rows) - 0.5), padding=_EDGE_PADDING)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        is_built = "_value_text" in vars(self)  # the first event comes during the base class's constructor
        if event.type() == QEvent.Type.PaletteChange and is_built:
            self.show_bars(self.rows, self._value_text)
