"""Container cost against the longest transport time, with points that can be chosen."""

from collections.abc import Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QPointF, Signal
from PySide6.QtGui import QMouseEvent

from engine.text import wording
from engine.text.language import tr
from gui import theme

# In pixels.
_REACH = 16  # how near to a point a click must be
_CURVE_WIDTH = 1.5
_POINT_SIZE = 14
_POINT_OUTLINE = 2
_SELECTED_SIZE = 18
_SELECTED_OUTLINE = 3

_GRID_OPACITY = 0.15
_ABOVE_AND_RIGHT = (-0.08, 1.25)  # a text's anchor, in shares of its size, that keeps it clear of its point
_MAX_DAY_TICKS = 12

# Room around the points. There is more on the right, for the last point's text.
_DAYS_BEFORE = 0.6
_DAYS_AFTER = 0.8
_TEXT_ROOM = 0.15  # of the range of the days
_COST_ROOM = 0.2  # of the range of the costs
_LONE_COST_ROOM = 0.1  # of the cost, when all points have the same


class Point(NamedTuple):
    """One plan on the chart."""

    days: int
    cost: float
    text: str
    is_in_use: bool


class TradeChart(pg.PlotWidget):
    """The trade-off between cost and time as a curve. Its signals carry the number of a point."""

    point_picked = Signal(int)
    point_opened = Signal(int)  # by a double click

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(tr("Container cost against transport time"))
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=_GRID_OPACITY)
        self.getAxis("left").tickStrings = lambda values, scale, spacing: list(map(wording.number, values))
        self.selected = 0
        self.points: Sequence[Point] = ()

    def show_points(self, points: Sequence[Point]) -> None:
        self.points = points
        self.select(0)

    def select(self, number: int) -> None:
        self.selected = number
        self._draw()

    def pixel_of(self, number: int) -> QPointF:
        point = self.points[number]
        in_scene = self.getViewBox().mapViewToScene(QPointF(point.days, point.cost))
        return QPointF(self.mapFromScene(in_scene))

    def _draw(self) -> None:
        self.clear()
        self.setBackground(theme.colours().surface)
        self._style_axis("bottom", tr("Longest transport time, days"))
        self._style_axis("left", tr("Container cost"))
        if not self.points:
            return
        days = [point.days for point in self.points]
        costs = [point.cost for point in self.points]
        self.plot(days, costs, pen=pg.mkPen(theme.colours().control, width=_CURVE_WIDTH))
        for number, point in enumerate(self.points):
            self._add_point(point, is_selected=number == self.selected)
        self._fit_range(days, costs)

    def _style_axis(self, side: str, title: str) -> None:
        colours = theme.colours()
        axis = self.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setPen(colours.control)
        axis.setTextPen(colours.muted)
        axis.setLabel(title, color=colours.text)

    def _add_point(self, point: Point, is_selected: bool) -> None:
        colours = theme.colours()
        if is_selected:
            size = _SELECTED_SIZE
            pen = pg.mkPen(colours.text, width=_SELECTED_OUTLINE)
        else:
            size = _POINT_SIZE
            pen = pg.mkPen(colours.accent, width=_POINT_OUTLINE)
        fill = colours.accent if point.is_in_use else colours.surface
        self.addItem(pg.ScatterPlotItem([point.days], [point.cost], size=size, pen=pen, brush=fill))

        caption = point.text + tr(", in use") if point.is_in_use else point.text
        text = pg.TextItem(caption, colours.text, anchor=_ABOVE_AND_RIGHT)
        text.setPos(point.days, point.cost)
        self.addItem(text)

    def _fit_range(self, days: Sequence[int], costs: Sequence[float]) -> None:
        day_span = max(days) - min(days)
        days_per_tick = 1 + day_span // _MAX_DAY_TICKS
        self.getAxis("bottom").setTickSpacing(levels=[(days_per_tick, 0)])
        cost_room = _room_around(costs)
        self.setRange(
            xRange=(min(days) - _DAYS_BEFORE, max(days) + _DAYS_AFTER + _TEXT_ROOM * day_span),
            yRange=(min(costs) - cost_room, max(costs) + cost_room),
            padding=0,
        )

    def _point_at(self, at: QPointF) -> int | None:
        distances = [QLineF(at, self.pixel_of(number)).length() for number in range(len(self.points))]
        if not distances or min(distances) > _REACH:
            return None
        return distances.index(min(distances))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        number = self._point_at(event.position())
        if number is not None:
            self.point_picked.emit(number)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        number = self._point_at(event.position())
        if number is not None:
            self.point_opened.emit(number)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        is_built = "points" in vars(self)  # the first event comes during the base class's constructor
        if event.type() == QEvent.Type.PaletteChange and is_built:
            self._draw()


def _room_around(costs: Sequence[float]) -> float:
    """Returns the room to leave above and below the points. It is never 0, since an axis needs a range."""
    if max(costs) > min(costs):
        return _COST_ROOM * (max(costs) - min(costs))
    if max(costs):
        return _LONE_COST_ROOM * max(costs)
    return 1
