"""A small chart of the weight along a container's floor, for the screen and for paper."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from engine.model.loads.floor import FLOOR_ROUNDING_G
from engine.model.loads.handling import METRE_MM
from engine.reports.weight_spread import FloorLoad
from engine.text.language import tr
from gui import theme
from gui.views.texts.facts import rough_weight

_HEADROOM = 1.15  # over the limit or the peak, whichever is higher
_AREA_OPACITY = 0.3

# In pixels.
_PLOT_HEIGHT = 42
_SIDE_MARGIN = 4
_TEXT_GAP = 6
_TICK_HEIGHT = 3
_CURVE_WIDTH = 1.4
_LIMIT_SAMPLE_WIDTH = 18


class FloorChart(QWidget):
    """The chart under a container's 3D view. It is hidden while there is nothing to show."""

    def __init__(self) -> None:
        super().__init__()
        self.floor: FloorLoad | None = None
        self.setAccessibleName(tr("Weight along the floor"))
        self.setToolTip(tr("The weight on each metre of the floor, with bedding beams counted"))
        self.setFixedHeight(self.fontMetrics().height() + _PLOT_HEIGHT)
        self.hide()

    def show_load(self, floor: FloorLoad | None) -> None:
        self.floor = floor
        self.setAccessibleDescription(_caption(floor) if floor else "")
        self.setVisible(floor is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.floor:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                draw_floor_chart(painter, QRectF(self.rect()).adjusted(_SIDE_MARGIN, 0, -_SIDE_MARGIN, 0), self.floor)


def draw_floor_chart(painter: QPainter, spot: QRectF, floor: FloorLoad) -> None:
    """Draws a line of text, and under it the curve between the names of the two ends."""
    metrics = painter.fontMetrics()
    heading = QRectF(spot.left(), spot.top(), spot.width(), metrics.height())
    _write_heading(painter, heading, floor)

    front = tr("Front wall")
    door = tr("Door")
    body = spot.adjusted(0, heading.height(), 0, 0)
    painter.setPen(QColor(theme.colours().muted))
    painter.drawText(body, Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom, front)
    painter.drawText(body, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom, door)
    left = metrics.horizontalAdvance(front) + _TEXT_GAP
    right = metrics.horizontalAdvance(door) + _TEXT_GAP
    _draw_plot(painter, body.adjusted(left, 0, -right, -_TICK_HEIGHT), floor)


def _caption(floor: FloorLoad) -> str:
    return tr("Floor load: up to {} a metre", rough_weight(floor.weights_g.max()))


def _is_overloaded(floor: FloorLoad) -> bool:
    return floor.limit_g is not None and floor.weights_g.max() > floor.limit_g + FLOOR_ROUNDING_G


def _limit_pen() -> QPen:
    return QPen(QColor(theme.colours().danger), 1, Qt.PenStyle.DashLine)


def _write_heading(painter: QPainter, spot: QRectF, floor: FloorLoad) -> None:
    colours = theme.colours()
    painter.setPen(QColor(colours.danger if _is_overloaded(floor) else colours.text))
    painter.drawText(spot, Qt.AlignmentFlag.AlignLeft, _caption(floor))
    if floor.limit_g is None:
        return
    limit = tr("limit {}", rough_weight(floor.limit_g))
    painter.setPen(QColor(colours.muted))
    painter.drawText(spot, Qt.AlignmentFlag.AlignRight, limit)
    sample_end = spot.right() - painter.fontMetrics().horizontalAdvance(limit) - _TEXT_GAP
    painter.setPen(_limit_pen())
    painter.drawLine(QLineF(sample_end - _LIMIT_SAMPLE_WIDTH, spot.center().y(), sample_end, spot.center().y()))


def _draw_plot(painter: QPainter, plot: QRectF, floor: FloorLoad) -> None:
    """Draws the curve, the floor with a tick for each metre, and the limit."""
    colours = theme.colours()
    length_mm = floor.points_mm[-1]
    highest_g = max(floor.weights_g.max(), floor.limit_g if floor.limit_g else 1)
    pixels_per_mm = plot.width() / length_mm
    pixels_per_g = plot.height() / (_HEADROOM * highest_g)
    xs = plot.left() + pixels_per_mm * floor.points_mm
    ys = plot.bottom() - pixels_per_g * floor.weights_g
    curve = [QPointF(x, y) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]

    ink = QColor(colours.danger if _is_overloaded(floor) else colours.accent)
    area = QColor(ink)
    area.setAlphaF(_AREA_OPACITY)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(area)
    painter.drawPolygon([plot.bottomLeft(), *curve, plot.bottomRight()])
    painter.setPen(QPen(ink, _CURVE_WIDTH))
    painter.drawPolyline(curve)

    painter.setPen(QPen(QColor(colours.faint), 1))
    painter.drawLine(plot.bottomLeft(), plot.bottomRight())
    for tick_mm in range(0, int(length_mm) + 1, METRE_MM):
        x = plot.left() + pixels_per_mm * tick_mm
        painter.drawLine(QLineF(x, plot.bottom(), x, plot.bottom() + _TICK_HEIGHT))
    if floor.limit_g is not None:
        y = plot.bottom() - pixels_per_g * floor.limit_g
        painter.setPen(_limit_pen())
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y))
