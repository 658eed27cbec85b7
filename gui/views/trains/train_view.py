"""A train from the side, to scale, wrapped into rows."""

from collections.abc import Callable, Collection, Mapping

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from engine.model.plan import Train
from engine.model.rail.tariff import RailLoad
from engine.model.settings import Settings
from engine.text.language import tr
from gui import theme
from gui.views.badges import draw_alert, draw_pin
from gui.views.pointer import ARROWS, show_details
from gui.views.trains.rolling_stock import LENGTHS_M, Paints, paint_vehicle, unit_spots

_PIXELS_PER_M = 6.0  # at least; rows are then stretched to the width
_MARGIN, _CAPTION, _HEADROOM = 12, 20, 8  # pixels


class TrainView(QAbstractScrollArea):
    car_picked = Signal(int)  # its position, from 1; 0 for none
    car_opened = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("The train"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # so that wrapping does not depend on it
        self.setStatusTip(
            tr("Drag a container onto another to swap them, or onto a car's free level. Drag a car by its caption.")
        )
        self.viewport().setMouseTracking(True)
        self.describe: Callable[[int], str] = lambda position: ""
        self.train, self.selected = Train("", ()), 0
        self.faulty: Collection[int] = ()  # among the cars
        self._paints = Paints({}, {}, Settings())
        self._spots: list[QRectF] = []  # the locomotive's first, from the wire down to the rail
        self._scale = _PIXELS_PER_M

    def show_train(
        self, train: Train, loads: Mapping[str, RailLoad], marks: Mapping[str, tuple[str, str]], settings: Settings
    ) -> None:
        """`marks` gives each destination's letter and colour."""
        self.train, self._paints = train, Paints(loads, marks, settings)
        self._arrange()

    def select(self, position: int) -> None:
        self.selected = position if position < len(self._spots) else 0
        if self.selected and not QRectF(self.viewport().rect()).contains(self.spot_of(position)):
            self.verticalScrollBar().setValue(round(self._spots[position].center().y() - self.viewport().height() / 2))
        self.viewport().update()

    def spot_of(self, position: int) -> QRectF:
        return self._spots[position].translated(0, -self.verticalScrollBar().value())

    def _arrange(self) -> None:
        room = max(self.viewport().width() - 2 * _MARGIN, 150)
        longest = LENGTHS_M["locomotive"]
        cars_per_row = max(1, min(int(room / _PIXELS_PER_M / longest), max(4, (len(self.train.cars) + 4) // 4)))
        self._scale = room / (cars_per_row * longest)
        height = self._scale * self._paints.settings.wire_height_mm / 1000
        x, y, self._spots = 0.0, float(_HEADROOM), []
        for kind in ("locomotive", *(car.kind for car in self.train.cars)):
            length = self._scale * LENGTHS_M[kind]
            if x + length > room + 0.5:
                x, y = 0, y + height + _CAPTION + _HEADROOM
            self._spots.append(QRectF(_MARGIN + x, y, length, height))
            x += length
        bar = self.verticalScrollBar()
        bar.setRange(0, max(0, round(y + height + _CAPTION - self.viewport().height())))
        bar.setPageStep(self.viewport().height())
        bar.setSingleStep(24)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        shades, settings, font = theme.colours(), self._paints.settings, self.font()
        below_wire = self._scale * (settings.wire_sag_mm + settings.wire_clearance_mm) / 1000
        font.setPointSizeF(0.9 * font.pointSizeF())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(shades.surface))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for position, car in enumerate((None, *self.train.cars)[: len(self._spots)]):
                spot = self.spot_of(position)
                if spot.bottom() + _CAPTION < 0 or spot.top() > self.viewport().height():
                    continue
                if position and position == self.selected:
                    painter.setPen(QPen(QColor(shades.accent), 1.5))
                    painter.setBrush(QColor(shades.selection))
                    painter.drawRoundedRect(spot.adjusted(0, -4, 0, _CAPTION - 2), 4, 4)
                paint_limit(painter, QRectF(spot.left(), spot.top() + below_wire, spot.width(), 0))
                painter.setPen(QPen(QColor(shades.control), 1.5))
                painter.drawLine(spot.bottomLeft(), spot.bottomRight())
                paint_vehicle(painter, spot, self._scale, car, self._paints)
                if car and car.pinned:
                    draw_pin(painter, QRectF(spot.left() + 6, spot.bottom() + 2, 15, 15))
                if position - 1 in self.faulty:
                    draw_alert(painter, QRectF(spot.right() - 21, spot.bottom() + 2, 15, 15))
                painter.setFont(font)
                painter.setPen(QColor(shades.muted))
                caption = f"{position}  {tr(car.kind)}" if car else tr("Locomotive")
                painter.drawText(
                    QRectF(spot.left(), spot.bottom(), spot.width(), _CAPTION - 2),
                    Qt.AlignmentFlag.AlignCenter,
                    caption,
                )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def position_at(self, at: QPointF) -> int:
        return next((n for n in range(len(self._spots)) if self.spot_of(n).adjusted(0, 0, 0, _CAPTION).contains(at)), 0)

    def unit_spots(self, position: int) -> dict[str, QRectF]:
        return unit_spots(self.spot_of(position), self._scale, self.train.cars[position - 1], self._paints)

    def unit_at(self, at: QPointF) -> tuple[str, QRectF]:
        spots = self.unit_spots(position) if (position := self.position_at(at)) else {}
        return next((each for each in spots.items() if each[1].contains(at)), ("", QRectF()))

    def is_past_the_end(self, at: QPointF) -> bool:
        last = self.spot_of(len(self._spots) - 1)
        return at.y() > last.bottom() + _CAPTION or (at.y() >= last.top() and at.x() > last.right())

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
        if (key := Qt.Key(event.key())) in ARROWS and self.train.cars:
            per_row = sum(spot.top() == self._spots[0].top() for spot in self._spots)
            step = ARROWS[key][0] + per_row * ARROWS[key][1]
            self.car_picked.emit(min(max(self.selected + step, 1), len(self.train.cars)))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.selected:
            self.car_opened.emit(self.selected)
        else:
            super().keyPressEvent(event)


def paint_limit(painter: QPainter, spot: QRectF) -> None:
    """The height that no load may pass, for the wire."""
    painter.setPen(QPen(QColor(theme.colours().danger), 0.8, Qt.PenStyle.DashLine))
    painter.drawLine(QPointF(spot.left(), spot.center().y()), QPointF(spot.right(), spot.center().y()))
