"""Horizontal bars with their values written beside them."""

from collections.abc import Callable, Mapping, Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent

from gui import theme

SERIES_COLOURS = ("#E69F00", "#2f86c9")


class BarChart(pg.PlotWidget):
    def __init__(self, name: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.hideAxis("bottom")
        self.invertY()
        self.setMinimumHeight(20)
        self.rows: Mapping[str, Sequence[float]] = {}
        self._written: Callable[[float, int], str] = lambda value, series: ""

    def show_bars(self, rows: Mapping[str, Sequence[float]], written: Callable[[float, int], str]) -> None:
        """Each row has a value for each series. `written` gives the text for a value of a series."""
        self.rows, self._written = rows, written
        shades, axis = theme.colours(), self.getAxis("left")
        self.clear()
        self.setBackground(shades.surface)
        axis.setTicks([list(enumerate(rows))])
        axis.setStyle(tickLength=0)
        axis.setPen(pg.mkPen(None))
        axis.setTextPen(shades.text)
        axis.setWidth(12 + max(map(self.fontMetrics().horizontalAdvance, rows), default=0))
        for number, values in enumerate(rows.values()):
            thickness = 0.76 / len(values)
            for series, value in enumerate(values):
                middle = number + (series + 0.5) * thickness - 0.38
                colour = SERIES_COLOURS[series - len(values)]
                self.addItem(
                    pg.BarGraphItem(
                        x0=min(value, 0),
                        width=abs(value),
                        y=middle,
                        height=0.9 * thickness,
                        brush=colour,
                        pen=pg.mkPen(None),
                    )
                )
                text = pg.TextItem(written(value, series), shades.text, anchor=(int(value < 0), 0.5))
                text.setPos(value, middle)
                self.addItem(text)
        self.addItem(pg.InfiniteLine(0, pen=shades.control))
        values = [0.0, *(value for row in rows.values() for value in row)]
        room = 0.42 * (max(values) - min(values) or 1)  # for the texts
        self.setRange(
            xRange=(min(values) - room * (min(values) < 0), max(values) + room),
            yRange=(-0.5, len(rows) - 0.5),
            padding=0.01,
        )

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "_written" in vars(self):
            self.show_bars(self.rows, self._written)
