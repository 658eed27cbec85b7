"""Rows of bars on one axis of time."""

from collections.abc import Callable, Collection, Sequence
from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.views.badges import draw_alert, draw_pin, ink_on
from gui.views.pointer import ARROWS, ZOOMS, Pointer, show_details

ROW, _AXIS, _END = 30, 24, 30  # pixels
DAY_S = 86_400
_MOST_ZOOM = 40


class Activity(Enum):
    DRIVING = tr("Driving")
    LOADING = tr("Loading")
    WAITING = tr("Waiting")
    UNLOADING = tr("Unloading")
    WINDOW = tr("Window")
    CLOSED = tr("Closed")
    LEAVES = tr("Departure")
    TRANSIT = tr("In transit")
    LATE = tr("Past its due day")


class Bar(NamedTuple):
    activity: Activity
    start_s: float
    end_s: float
    owner: str = ""
    colour: str = ""
    details: str = ""
    text: str = ""  # written on it, if there is room
    only_if_selected: bool = False


class Lane(NamedTuple):
    name: str
    bars: Sequence[Bar] = ()
    is_heading: bool = False
    key: tuple[str, str] = ("", "")  # the kind and the name of what a drop on it means


class Axis(NamedTuple):
    unit_s: int  # the chart starts and ends on a whole one
    ticks_s: Sequence[int]
    text: Callable[[float], str]


CLOCK = Axis(3600, [60 * minutes for minutes in (5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10_080)], wording.clock)


def paint_bar(painter: QPainter, lane: QRectF, activity: Activity, colour: QColor) -> None:
    """Each activity has a shape of its own, so that none is told by colour alone."""
    shades, body = theme.colours(), lane.adjusted(0, 0.2 * lane.height(), 0, -0.2 * lane.height())
    painter.setRenderHint(QPainter.RenderHint.NonCosmeticBrushPatterns)  # else they blur on paper and fine screens
    if activity is Activity.CLOSED:
        painter.fillRect(lane, QColor(shades.wall))
        painter.fillRect(lane, QBrush(QColor(shades.control), Qt.BrushStyle.BDiagPattern))
    elif activity is Activity.WINDOW:
        painter.setPen(QPen(QColor(shades.muted), 1, Qt.PenStyle.DotLine))
        painter.setBrush(QColor(f"#1c{shades.accent[1:]}"))
        painter.drawRect(lane.adjusted(0, 2, 0, -2))
    elif activity is Activity.DRIVING:
        painter.fillRect(lane.adjusted(0, 0.4 * lane.height(), 0, -0.4 * lane.height()), colour)
    elif activity is Activity.LATE:
        painter.fillRect(QRectF(lane.left(), body.bottom() + 1, lane.width(), 3), QColor(shades.danger))
    elif activity is Activity.LEAVES:
        tip, size = QPointF(lane.center().x(), body.bottom()), body.height()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(shades.text))
        painter.drawPolygon([tip, tip + QPointF(-size / 2.5, -0.8 * size), tip + QPointF(size / 2.5, -0.8 * size)])
    elif activity is Activity.WAITING:
        painter.setPen(QPen(colour, 1))
        painter.setBrush(QBrush(colour, Qt.BrushStyle.DiagCrossPattern))
        painter.drawRect(body)
    else:
        painter.setPen(QPen(QColor(shades.text), 1.4) if activity is Activity.UNLOADING else Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawRoundedRect(body.adjusted(0, 2, 0, -2) if activity is Activity.LOADING else body, 2, 2)


class Gantt(QAbstractScrollArea):
    owner_picked = Signal(str)  # blank for none
    owner_opened = Signal(str)

    def __init__(self, name: str, names_width: int = 150) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStatusTip(tr("Drag a bar to move it, and double-click to open it. Ctrl+scroll zooms; arrows choose."))
        self.viewport().setMouseTracking(True)
        self.lanes: Sequence[Lane] = ()
        self.pinned: Collection[str] = ()
        self.faulty: Collection[str] = ()
        self._axis, self._names_width = CLOCK, names_width
        self.selected, self._span, self._zoom, self._pointer = "", (0.0, 1.0), 1.0, Pointer()

    def show_lanes(self, lanes: Sequence[Lane], axis: Axis = CLOCK) -> None:
        work = [bar for lane in lanes for bar in lane.bars if bar.activity not in (Activity.CLOSED, Activity.WINDOW)]
        first, last = min((bar.start_s for bar in work), default=0), max((bar.end_s for bar in work), default=0)
        unit = axis.unit_s
        start = (first - unit / 4) // unit * unit
        self.lanes, self._axis = lanes, axis
        self._span = max(start, 0) if axis is CLOCK else start, ((last + unit / 4) // unit + 1) * unit
        self._set_ranges()

    def select(self, owner: str) -> None:
        if (
            owner != self.selected
            and (spots := self.spots_of(owner))
            and not any(self._chart().contains(s.center()) for s in spots)
        ):
            self._scroll_by(spots[0].center() - self._chart().center())
        self.selected = owner
        self.viewport().update()

    def scroll_to(self, name: str) -> None:
        """To the first lane with this key."""
        row = next((number for number, lane in enumerate(self.lanes) if lane.key[1] == name), 0)
        self.verticalScrollBar().setValue(ROW * row)

    def spots_of(self, owner: str) -> list[QRectF]:
        return [
            spot for spot, bar in self._spots() if owner and bar.owner == owner and bar.activity is not Activity.WINDOW
        ]

    def zoom(self, factor: float, about_x: float | None = None) -> None:
        x, before = (self._chart().center().x() if about_x is None else about_x) - self._names_width, self._zoom
        offset, self._zoom = self.horizontalScrollBar().value(), min(max(self._zoom * factor, 1), _MOST_ZOOM)
        self._set_ranges()
        self.horizontalScrollBar().setValue(round((offset + x) * self._zoom / before - x))

    def _chart(self) -> QRectF:
        return QRectF(self.viewport().rect()).adjusted(self._names_width, _AXIS, 0, 0)

    def _set_ranges(self) -> None:
        chart = self._chart()
        for bar, whole, page in (
            (self.horizontalScrollBar(), self._zoom * chart.width(), chart.width()),
            (self.verticalScrollBar(), ROW * len(self.lanes), chart.height()),
        ):
            bar.setRange(0, max(0, round(whole - page)))
            bar.setPageStep(round(page))
            bar.setSingleStep(ROW)
        self.viewport().update()

    def _scroll_by(self, step: QPointF) -> None:
        for bar, pixels in ((self.horizontalScrollBar(), step.x()), (self.verticalScrollBar(), step.y())):
            bar.setValue(bar.value() + round(pixels))

    def _x(self, seconds: float) -> float:
        share = (min(max(seconds, self._span[0]), self._span[1] + self._axis.unit_s) - self._span[0]) / (
            self._span[1] - self._span[0]
        )
        return (
            self._names_width + share * (self._zoom * self._chart().width() - _END) - self.horizontalScrollBar().value()
        )

    def _top(self, row: int) -> float:
        return _AXIS + ROW * row - self.verticalScrollBar().value()

    def spot(self, row: int, start_s: float, end_s: float) -> QRectF:
        return QRectF(self._x(start_s), self._top(row), max(1.5, self._x(end_s) - self._x(start_s)), ROW)

    def band(self, row: int) -> QRectF:
        return QRectF(1, self._top(row), self.viewport().width() - 2, ROW)

    def row_at(self, at: QPointF) -> int | None:
        row = int((at.y() - self._top(0)) // ROW)
        return row if at.y() >= _AXIS and row < len(self.lanes) else None

    def seconds_per_pixel(self) -> float:
        return (self._span[1] - self._span[0]) / (self._x(self._span[1]) - self._x(self._span[0]))

    def owner_at(self, at: QPointF) -> str:
        """Of the bar there, or of the name of a lane that has only one."""
        bar, row = self.bar_at(at), self.row_at(at)
        owners = {each.owner for each in self.lanes[row].bars} - {""} if row is not None else set()
        return bar.owner if bar else owners.pop() if len(owners) == 1 and at.x() < self._names_width else ""

    def pick_at(self, at: QPointF) -> None:
        self.owner_picked.emit(self.owner_at(at))

    def _spots(self) -> list[tuple[QRectF, Bar]]:
        """In the order of painting."""
        return [
            (self.spot(row, bar.start_s, bar.end_s), bar)
            for row, lane in enumerate(self.lanes)
            for bar in lane.bars
            if bar.end_s > self._span[0] and (bar.owner == self.selected or not bar.only_if_selected)
        ]

    def bar_at(self, at: QPointF) -> Bar | None:
        return next(
            (bar for spot, bar in reversed(self._spots()) if spot.contains(at) and self._chart().contains(at)), None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(theme.colours().surface))
            self._paint_axis(painter)
            self._paint_names(painter)
            painter.setClipRect(self._chart())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            spots = self._spots()
            has_selection = any(bar.owner and bar.owner == self.selected for _, bar in spots)
            for spot, bar in spots:
                if spot.intersects(self._chart()):
                    painter.setOpacity(0.5 if has_selection and bar.owner not in ("", self.selected) else 1)
                    paint_bar(painter, spot, bar.activity, QColor(bar.colour))
                    if bar.text and painter.fontMetrics().horizontalAdvance(bar.text) < spot.width():
                        is_faded = painter.opacity() < 1
                        painter.setOpacity(1)
                        painter.setPen(QColor(theme.colours().text) if is_faded else ink_on(QColor(bar.colour)))
                        painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, bar.text)
            self._paint_marks(painter, spots)

    def _paint_marks(self, painter: QPainter, spots: list[tuple[QRectF, Bar]]) -> None:
        """On the corners of each owner's bar that has a text."""
        for spot, bar in (each for each in spots if each[1].text):
            if bar.owner in self.pinned:
                draw_pin(painter, QRectF(spot.left() - 9, spot.top(), 15, 15))
            if bar.owner in self.faulty:
                draw_alert(painter, QRectF(spot.right() - 6, spot.top(), 15, 15))

    def _paint_axis(self, painter: QPainter) -> None:
        per_second = 1 / self.seconds_per_pixel()
        room = painter.fontMetrics().horizontalAdvance(self._axis.text(0)) + 22
        step = next((ticks for ticks in self._axis.ticks_s if ticks * per_second >= room), self._axis.ticks_s[-1])
        for seconds in range(-(-int(self._span[0]) // step) * step, int(self._span[1]) + 1, step):
            if (x := self._x(seconds)) >= self._names_width:
                painter.setPen(QColor(theme.colours().grid))
                painter.drawLine(QPointF(x, _AXIS), QPointF(x, min(self._top(len(self.lanes)), self.height())))
                painter.setPen(QColor(theme.colours().muted))
                painter.drawText(QRectF(x - 50, 0, 100, _AXIS), Qt.AlignmentFlag.AlignCenter, self._axis.text(seconds))

    def _paint_names(self, painter: QPainter) -> None:
        shades, width, font = theme.colours(), self.viewport().width(), self.font()
        painter.setClipRect(QRectF(0, _AXIS, width, self.height()))
        for row, lane in enumerate(self.lanes):
            top = self._top(row)
            if lane.is_heading:
                painter.fillRect(QRectF(0, top, width, ROW), QColor(shades.hover))
            painter.setPen(QColor(shades.grid))
            painter.drawLine(QPointF(0, top + ROW - 1), QPointF(width, top + ROW - 1))
            font.setBold(lane.is_heading)
            painter.setFont(font)
            painter.setPen(QColor(shades.text))
            name = painter.fontMetrics().elidedText(lane.name, Qt.TextElideMode.ElideMiddle, self._names_width - 14)
            painter.drawText(QRectF(8, top, self._names_width - 10, ROW), Qt.AlignmentFlag.AlignVCenter, name)
        painter.setFont(self.font())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_ranges()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            bar = self.bar_at(event.position())
            show_details(self.viewport(), event.position(), bar.details if bar else "")
        elif step := self._pointer.drag(event):
            self._scroll_by(-step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pointer.is_click(event):
            self.pick_at(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (bar := self.bar_at(event.position())) and bar.owner:
            self.owner_opened.emit(bar.owner)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(1.002 ** event.angleDelta().y(), event.position().x())
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, owners = (
            Qt.Key(event.key()),
            list(dict.fromkeys(bar.owner for lane in self.lanes for bar in lane.bars if bar.owner)),
        )
        if key in ARROWS and owners:
            now = owners.index(self.selected) if self.selected in owners else -1
            self.owner_picked.emit(owners[(now + sum(ARROWS[key])) % len(owners)])
        elif key in ZOOMS:
            self.zoom(ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.zoom(1 / _MOST_ZOOM)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.selected:
            self.owner_opened.emit(self.selected)
        else:
            super().keyPressEvent(event)
