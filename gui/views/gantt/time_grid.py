"""The frame of a Gantt chart: where each lane and each moment lies, at the present zoom and scroll."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QScrollBar

from gui import theme
from gui.views.gantt.lanes import BACKGROUND, CLOCK, Axis, Lane
from gui.views.scrolled_drawing import ScrolledDrawing

# In pixels.
LANE_HEIGHT = 30
_AXIS_HEIGHT = 24
_RIGHT_MARGIN = 30  # for half of the last tick's text
_MIN_BAR_WIDTH = 1.5  # so that a mere moment still shows
_TICK_TEXT_GAP = 22  # at least, between the texts of two ticks
_TICK_TEXT_WIDTH = 100  # more than any needs
_NAME_INDENT = 8
_NAME_RIGHT_MARGIN = 6

_MAX_ZOOM = 40
_AXIS_SLACK = 0.25  # of the axis's unit, kept free before and after the work


class TimeGrid(ScrolledDrawing):
    """Named lanes under an axis of time, which can be scrolled and zoomed. It leaves the bars to `Gantt`."""

    def __init__(self, name: str, status_tip: str, names_width: int) -> None:
        super().__init__(name, status_tip)
        self.lanes: Sequence[Lane] = ()
        self._names_width = names_width
        self._axis = CLOCK
        self._start_s = 0.0
        self._end_s = 1.0
        self._zoom = 1.0  # at 1, the whole axis is in sight

    def show_lanes(self, lanes: Sequence[Lane], axis: Axis = CLOCK) -> None:
        self.lanes = lanes
        self._axis = axis
        self._fit_axis()
        self._update_scroll_bars()

    def zoom(self, factor: float, about_x: float | None = None) -> None:
        """Stretches the axis. The moment at `about_x`, or else the one in the middle, stays where it is."""
        if about_x is None:
            about_x = self._bars_area().center().x()
        from_left = about_x - self._names_width
        from_start = self.horizontalScrollBar().value() + from_left
        old_zoom = self._zoom
        self._zoom = min(max(old_zoom * factor, 1), _MAX_ZOOM)
        self._update_scroll_bars()
        self.horizontalScrollBar().setValue(round(from_start * self._zoom / old_zoom - from_left))

    def zoom_out_fully(self) -> None:
        self.zoom(1 / _MAX_ZOOM)

    def scroll_to(self, name: str) -> None:
        """Scrolls to the first lane whose key has this name, or else to the top."""
        names = [lane.key.name for lane in self.lanes]
        row = names.index(name) if name in names else 0
        self.verticalScrollBar().setValue(LANE_HEIGHT * row)

    def spot(self, row: int, start_s: float, end_s: float) -> QRectF:
        """Returns where a stretch of time lies in a lane."""
        left = self._x_of(start_s)
        width = max(_MIN_BAR_WIDTH, self._x_of(end_s) - left)
        return QRectF(left, self._top_of(row), width, LANE_HEIGHT)

    def band(self, row: int) -> QRectF:
        """Returns a whole lane with its name, less a pixel at each end for an outline."""
        return QRectF(1, self._top_of(row), self.viewport().width() - 2, LANE_HEIGHT)

    def row_at(self, at: QPointF) -> int | None:
        row = int((at.y() - self._top_of(0)) // LANE_HEIGHT)
        if at.y() < _AXIS_HEIGHT or row >= len(self.lanes):
            return None
        return row

    def seconds_per_pixel(self) -> float:
        return (self._end_s - self._start_s) / (self._x_of(self._end_s) - self._x_of(self._start_s))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._update_scroll_bars()

    def _fit_axis(self) -> None:
        """Makes the axis span all the work, in whole hours or days."""
        work = []
        for lane in self.lanes:
            work += [bar for bar in lane.bars if bar.activity not in BACKGROUND]
        first_s = min((bar.start_s for bar in work), default=0)
        last_s = max((bar.end_s for bar in work), default=0)
        unit_s = self._axis.unit_s
        slack_s = _AXIS_SLACK * unit_s
        self._start_s = (first_s - slack_s) // unit_s * unit_s
        self._end_s = ((last_s + slack_s) // unit_s + 1) * unit_s
        if self._axis is CLOCK:  # which has no times before midnight
            self._start_s = max(self._start_s, 0)

    def _bars_area(self) -> QRectF:
        return QRectF(self.viewport().rect()).adjusted(self._names_width, _AXIS_HEIGHT, 0, 0)

    def _update_scroll_bars(self) -> None:
        area = self._bars_area()
        _set_range(self.horizontalScrollBar(), whole=self._zoom * area.width(), in_sight=area.width())
        _set_range(self.verticalScrollBar(), whole=LANE_HEIGHT * len(self.lanes), in_sight=area.height())
        self.viewport().update()

    def _scroll_by(self, step: QPointF) -> None:
        horizontal = self.horizontalScrollBar()
        vertical = self.verticalScrollBar()
        horizontal.setValue(horizontal.value() + round(step.x()))
        vertical.setValue(vertical.value() + round(step.y()))

    def _x_of(self, seconds: float) -> float:
        latest_s = self._end_s + self._axis.unit_s  # a bar without an end runs on into the margin
        seconds = min(max(seconds, self._start_s), latest_s)
        share = (seconds - self._start_s) / (self._end_s - self._start_s)
        axis_length = self._zoom * self._bars_area().width() - _RIGHT_MARGIN
        return self._names_width + share * axis_length - self.horizontalScrollBar().value()

    def _top_of(self, row: int) -> float:
        return _AXIS_HEIGHT + LANE_HEIGHT * row - self.verticalScrollBar().value()

    def _paint_axis(self, painter: QPainter) -> None:
        colours = theme.colours()
        step_s = self._tick_step_s(painter)
        first_tick_s = math.ceil(self._start_s / step_s) * step_s
        bottom = min(self._top_of(len(self.lanes)), self.height())
        for seconds in range(first_tick_s, int(self._end_s) + 1, step_s):
            x = self._x_of(seconds)
            if x < self._names_width:
                continue
            painter.setPen(QColor(colours.grid))
            painter.drawLine(QPointF(x, _AXIS_HEIGHT), QPointF(x, bottom))
            painter.setPen(QColor(colours.muted))
            text_spot = QRectF(x - _TICK_TEXT_WIDTH / 2, 0, _TICK_TEXT_WIDTH, _AXIS_HEIGHT)
            painter.drawText(text_spot, Qt.AlignmentFlag.AlignCenter, self._axis.text(seconds))

    def _tick_step_s(self, painter: QPainter) -> int:
        """Returns the finest step at which the texts of the ticks stay apart."""
        pixels_per_second = 1 / self.seconds_per_pixel()
        needed = painter.fontMetrics().horizontalAdvance(self._axis.text(0)) + _TICK_TEXT_GAP
        for step_s in self._axis.ticks_s:
            if step_s * pixels_per_second >= needed:
                return step_s
        return self._axis.ticks_s[-1]

    def _paint_lanes(self, painter: QPainter) -> None:
        """Draws each lane's name, and the line beneath it."""
        colours = theme.colours()
        width = self.viewport().width()
        name_width = self._names_width - _NAME_INDENT - _NAME_RIGHT_MARGIN
        font = self.font()
        painter.setClipRect(QRectF(0, _AXIS_HEIGHT, width, self.height()))
        for row, lane in enumerate(self.lanes):
            top = self._top_of(row)
            bottom = top + LANE_HEIGHT - 1
            if lane.is_heading:
                painter.fillRect(QRectF(0, top, width, LANE_HEIGHT), QColor(colours.hover))
            painter.setPen(QColor(colours.grid))
            painter.drawLine(QPointF(0, bottom), QPointF(width, bottom))

            font.setBold(lane.is_heading)
            painter.setFont(font)
            painter.setPen(QColor(colours.text))
            name = painter.fontMetrics().elidedText(lane.name, Qt.TextElideMode.ElideMiddle, name_width)
            name_spot = QRectF(_NAME_INDENT, top, self._names_width - _NAME_INDENT, LANE_HEIGHT)
            painter.drawText(name_spot, Qt.AlignmentFlag.AlignVCenter, name)
        painter.setFont(self.font())


def _set_range(scroll_bar: QScrollBar, whole: float, in_sight: float) -> None:
    scroll_bar.setRange(0, max(0, round(whole - in_sight)))
    scroll_bar.setPageStep(round(in_sight))
    scroll_bar.setSingleStep(LANE_HEIGHT)
