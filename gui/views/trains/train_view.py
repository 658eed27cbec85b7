"""A train from the side, to scale, wrapped into rows."""

from collections.abc import Callable, Collection, Mapping

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent

from engine.model.plan import Car, Train
from engine.model.rail.tariff import RailLoad
from engine.model.settings import Settings
from engine.text.language import tr
from gui import theme
from gui.views.badges import draw_alert, draw_pin
from gui.views.colouring import Mark
from gui.views.pointer import ARROWS, ENTER_KEYS, Direction, show_details
from gui.views.scrolled_drawing import ScrolledDrawing
from gui.views.trains.rolling_stock import (
    LOCOMOTIVE_LENGTH_M,
    MM_PER_M,
    TrainContents,
    paint_vehicle,
    unit_spots,
    vehicle_caption,
    vehicle_length_m,
)

_MIN_PIXELS_PER_M = 6.0  # at less, the letters on the containers cannot be read
# A short train is drawn larger, in about four rows, but never with fewer than four vehicles to a row.
_WANTED_ROWS = 4
_MIN_PER_ROW = 4
_CAPTION_FONT_SHARE = 0.9

# In pixels.
_MARGIN = 12
_MIN_ROW_WIDTH = 150
_ROUNDING_SLACK = 0.5  # so that a row that is exactly full does not wrap
_HEADROOM = 8
_CAPTION_HEIGHT = 20
_CAPTION_TEXT_HEIGHT = 18
_SCROLL_STEP = 24
_RAIL_WIDTH = 1.5
_LIMIT_WIDTH = 0.8
_HIGHLIGHT_OUTLINE = 1.5
_HIGHLIGHT_RADIUS = 4
_MARK_SIZE = 15  # pins and alerts stand beside the caption
_MARK_INSET = 6
_MARK_DROP = 2


class TrainView(ScrolledDrawing):
    """The diagram of one train. Positions count its cars from 1; 0 is the locomotive, and stands for no car."""

    car_picked = Signal(int)
    car_opened = Signal(int)  # by a double click or Enter

    def __init__(self) -> None:
        super().__init__(
            tr("The train"),
            tr("Drag a container onto another to swap them, or onto a car's free level. Drag a car by its caption."),
        )
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # so that wrapping does not depend on it
        self.describe: Callable[[int], str] = lambda position: ""  # gives a car's tooltip
        self.train = Train("", ())
        self.selected = 0
        self.faulty: Collection[int] = ()  # indexes into the train's cars, so from 0
        self._contents = TrainContents({}, {}, Settings())
        self._spots: list[QRectF] = []  # by position, from the wire down to the rail, before scrolling
        self._scale = _MIN_PIXELS_PER_M

    def show_train(
        self, train: Train, loads: Mapping[str, RailLoad], marks: Mapping[str, Mark], settings: Settings
    ) -> None:
        self.train = train
        self._contents = TrainContents(loads, marks, settings)
        self._arrange()

    def select(self, position: int) -> None:
        """Highlights a car, and scrolls to it if it is out of sight."""
        self.selected = position if position < len(self._spots) else 0
        if self.selected and not QRectF(self.viewport().rect()).contains(self.spot_of(position)):
            middle = self._spots[position].center().y()
            self.verticalScrollBar().setValue(round(middle - self.viewport().height() / 2))
        self.viewport().update()

    def spot_of(self, position: int) -> QRectF:
        return self._spots[position].translated(0, -self.verticalScrollBar().value())

    def position_at(self, at: QPointF) -> int:
        """Returns the position of the car, or of the caption, at a point."""
        for position in range(len(self._spots)):
            with_caption = self.spot_of(position).adjusted(0, 0, 0, _CAPTION_HEIGHT)
            if with_caption.contains(at):
                return position
        return 0

    def unit_spots(self, position: int) -> dict[str, QRectF]:
        """Returns where each rail unit of a car is drawn."""
        car = self.train.cars[position - 1]
        return unit_spots(self.spot_of(position), self._scale, car, self._contents)

    def unit_at(self, at: QPointF) -> tuple[str, QRectF]:
        """Returns the name and the spot of the rail unit at a point. Both are empty if there is none."""
        position = self.position_at(at)
        if position:
            for name, spot in self.unit_spots(position).items():
                if spot.contains(at):
                    return name, spot
        return "", QRectF()

    def is_past_the_end(self, at: QPointF) -> bool:
        last = self.spot_of(len(self._spots) - 1)
        is_below = at.y() > last.bottom() + _CAPTION_HEIGHT
        is_behind = at.y() >= last.top() and at.x() > last.right()
        return is_below or is_behind

    def _vehicles(self) -> list[Car | None]:
        """Returns the vehicles by position, with None for the locomotive."""
        return [None, *self.train.cars]

    def _arrange(self) -> None:
        """Chooses the scale, and gives each vehicle its spot."""
        row_width = max(self.viewport().width() - 2 * _MARGIN, _MIN_ROW_WIDTH)
        self._scale = row_width / (self._vehicles_per_row(row_width) * LOCOMOTIVE_LENGTH_M)
        height = self._scale * self._contents.settings.wire_height_mm / MM_PER_M
        self._spots = []
        left = 0.0
        top = float(_HEADROOM)
        for car in self._vehicles():
            length = self._scale * vehicle_length_m(car)
            if left + length > row_width + _ROUNDING_SLACK:
                left = 0
                top = top + height + _CAPTION_HEIGHT + _HEADROOM
            self._spots.append(QRectF(_MARGIN + left, top, length, height))
            left += length
        self._update_scroll_bar(whole_height=top + height + _CAPTION_HEIGHT)

    def _vehicles_per_row(self, row_width: float) -> int:
        """Returns how many of the longest vehicle, the locomotive, a row is to hold."""
        legible = int(row_width / _MIN_PIXELS_PER_M / LOCOMOTIVE_LENGTH_M)
        wanted = max(_MIN_PER_ROW, len(self.train.cars) // _WANTED_ROWS + 1)
        return max(1, min(legible, wanted))

    def _update_scroll_bar(self, whole_height: float) -> None:
        in_sight = self.viewport().height()
        scroll_bar = self.verticalScrollBar()
        scroll_bar.setRange(0, max(0, round(whole_height - in_sight)))
        scroll_bar.setPageStep(in_sight)
        scroll_bar.setSingleStep(_SCROLL_STEP)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(theme.colours().surface))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            arranged = self._vehicles()[: len(self._spots)]
            for position, car in enumerate(arranged):
                spot = self.spot_of(position)
                if spot.bottom() + _CAPTION_HEIGHT < 0 or spot.top() > self.viewport().height():
                    continue
                if car and position == self.selected:
                    _paint_highlight(painter, spot)
                self._paint_track(painter, spot)
                paint_vehicle(painter, spot, self._scale, car, self._contents)
                self._paint_marks(painter, spot, position, car)
                self._paint_caption(painter, spot, vehicle_caption(position, car))

    def _paint_track(self, painter: QPainter, spot: QRectF) -> None:
        """Draws the height limit over a vehicle, and the rail under it."""
        settings = self._contents.settings
        below_wire = self._scale * (settings.wire_sag_mm + settings.wire_clearance_mm) / MM_PER_M
        paint_limit(painter, QRectF(spot.left(), spot.top() + below_wire, spot.width(), 0))
        painter.setPen(QPen(QColor(theme.colours().control), _RAIL_WIDTH))
        painter.drawLine(spot.bottomLeft(), spot.bottomRight())

    def _paint_marks(self, painter: QPainter, spot: QRectF, position: int, car: Car | None) -> None:
        top = spot.bottom() + _MARK_DROP
        if car and car.pinned:
            draw_pin(painter, QRectF(spot.left() + _MARK_INSET, top, _MARK_SIZE, _MARK_SIZE))
        if position - 1 in self.faulty:
            draw_alert(painter, QRectF(spot.right() - (_MARK_INSET + _MARK_SIZE), top, _MARK_SIZE, _MARK_SIZE))

    def _paint_caption(self, painter: QPainter, spot: QRectF, caption: str) -> None:
        font = self.font()
        font.setPointSizeF(_CAPTION_FONT_SHARE * font.pointSizeF())
        painter.setFont(font)
        painter.setPen(QColor(theme.colours().muted))
        under_the_rail = QRectF(spot.left(), spot.bottom(), spot.width(), _CAPTION_TEXT_HEIGHT)
        painter.drawText(under_the_rail, Qt.AlignmentFlag.AlignCenter, caption)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            return
        position = self.position_at(event.position())
        show_details(self.viewport(), event.position(), self.describe(position) if position else "")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.car_picked.emit(self.position_at(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if position := self.position_at(event.position()):
            self.car_opened.emit(position)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS and self.train.cars:
            self._pick_neighbour(ARROWS[key])
        elif key in ENTER_KEYS and self.selected:
            self.car_opened.emit(self.selected)
        else:
            super().keyPressEvent(event)

    def _pick_neighbour(self, direction: Direction) -> None:
        first_row = [spot for spot in self._spots if spot.top() == self._spots[0].top()]
        position = self.selected + direction.right + len(first_row) * direction.down
        self.car_picked.emit(min(max(position, 1), len(self.train.cars)))


def paint_limit(painter: QPainter, spot: QRectF) -> None:
    """Draws the height that no load may pass because of the wire, through the middle of a spot."""
    y = spot.center().y()
    painter.setPen(QPen(QColor(theme.colours().danger), _LIMIT_WIDTH, Qt.PenStyle.DashLine))
    painter.drawLine(QPointF(spot.left(), y), QPointF(spot.right(), y))


def _paint_highlight(painter: QPainter, spot: QRectF) -> None:
    colours = theme.colours()
    painter.setPen(QPen(QColor(colours.accent), _HIGHLIGHT_OUTLINE))
    painter.setBrush(QColor(colours.selection))
    with_caption = spot.adjusted(0, -_HEADROOM / 2, 0, _CAPTION_TEXT_HEIGHT)
    painter.drawRoundedRect(with_caption, _HIGHLIGHT_RADIUS, _HIGHLIGHT_RADIUS)
