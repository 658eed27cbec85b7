"""Container cost against the longest transport time, with points that can be chosen."""

from collections.abc import Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QPointF, Signal
from PySide6.QtGui import QMouseEvent

from engine.text import wording
from engine.text.language import tr
from gui import theme

_REACH = 16  # pixels


class Point(NamedTuple):
    days: int
    cost: float
    text: str
    is_in_use: bool


class TradeChart(pg.PlotWidget):
    point_picked = Signal(int)
    point_opened = Signal(int)

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(tr("Container cost against transport time"))
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=0.15)
        self.getAxis("left").tickStrings = lambda values, scale, spacing: list(map(wording.number, values))
        self.selected = 0
        self.points: Sequence[Point] = ()

    def show_points(self, points: Sequence[Point]) -> None:
        self.points = points
        self.select(0)

    def select(self, number: int) -> None:
        self.selected, shades = number, theme.colours()
        self.clear()
        self.setBackground(shades.surface)
        for side, title in (("bottom", tr("Longest transport time, days")), ("left", tr("Container cost"))):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(shades.control)
            axis.setTextPen(shades.muted)
            axis.setLabel(title, color=shades.text)
        if not self.points:
            return
        days, costs = [point.days for point in self.points], [point.cost for point in self.points]
        self.plot(days, costs, pen=pg.mkPen(shades.control, width=1.5))
        for index, point in enumerate(self.points):
            pen = pg.mkPen(shades.text if index == number else shades.accent, width=3 if index == number else 2)
            brush = shades.accent if point.is_in_use else shades.surface
            self.addItem(
                pg.ScatterPlotItem([point.days], [point.cost], size=18 if index == number else 14, pen=pen, brush=brush)
            )
            text = pg.TextItem(point.text + tr(", in use") * point.is_in_use, shades.text, anchor=(-0.08, 1.25))
            text.setPos(point.days, point.cost)
            self.addItem(text)
        span, room = max(days) - min(days), 0.2 * (max(costs) - min(costs)) or 0.1 * max(costs) or 1
        self.getAxis("bottom").setTickSpacing(levels=[(1 + span // 12, 0)])
        self.setRange(
            xRange=(min(days) - 0.6, max(days) + 0.8 + 0.15 * span),
            yRange=(min(costs) - room, max(costs) + room),
            padding=0,
        )

    def pixel_of(self, number: int) -> QPointF:
        point = self.points[number]
        return QPointF(self.mapFromScene(self.getViewBox().mapViewToScene(QPointF(point.days, point.cost))))

    def _point_at(self, at: QPointF) -> int | None:
        gap, number = min(
            ((QLineF(at, self.pixel_of(n)).length(), n) for n in range(len(self.points))), default=(99, 0)
        )
        return number if gap <= _REACH else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (number := self._point_at(event.position())) is not None:
            self.point_picked.emit(number)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (number := self._point_at(event.position())) is not None:
            self.point_opened.emit(number)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "points" in vars(self):
            self.select(self.selected)
