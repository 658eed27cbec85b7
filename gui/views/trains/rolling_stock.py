"""Draws a locomotive, a car or a container. Shapes are in metres along the car and above the rail."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.settings import Settings
from gui import theme
from gui.views.badges import ink_on

LENGTHS_M = {"locomotive": 20.0, "well": 19.5, "flat": 16.5, "shed": 17.0, "tank": 12.5}  # typical, over the couplings
_WAGON_FLOOR_M, _FOOT_M = 1.15, 0.3048
_STANDARD_HEIGHT_MM = 2591

Shape = Callable[[float, float, float, float], QRectF]  # from left, bottom, length and height


class Paints(NamedTuple):
    loads: Mapping[str, RailLoad]
    marks: Mapping[str, tuple[str, str]]  # each destination's letter and colour
    settings: Settings


def paint_vehicle(painter: QPainter, spot: QRectF, scale: float, car: Car | None, paints: Paints) -> None:
    """None is the locomotive."""

    def shape(left: float, bottom: float, length: float, height: float) -> QRectF:
        return QRectF(
            spot.left() + scale * left, spot.bottom() - scale * (bottom + height), scale * length, scale * height
        )

    length, steel = spot.width() / scale, QColor(theme.colours().muted)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(steel)
    for axle in (1.0, 2.4, length - 3.3, length - 1.9):
        painter.drawEllipse(shape(axle, 0, 0.9, 0.9))
    if car is None:
        _paint_locomotive(painter, shape, length, paints.settings.wire_height_mm / 1000)
        return
    held = [paints.loads[name] for name in car.units if name in paints.loads]
    floor = (paints.settings.well_car_floor_mm if car.kind == "well" else paints.settings.flat_car_floor_mm) / 1000
    if car.kind == "well":
        for part in (
            shape(0, 0.8, 3.6, 0.35),
            shape(length - 3.6, 0.8, 3.6, 0.35),
            shape(3.3, floor - 0.18, length - 6.6, 1.33 - floor),
        ):
            painter.drawRect(part)
    else:
        painter.drawRect(shape(0, 0.8, length, 0.35))
    if car.kind in ("shed", "tank") and held:
        _paint_wagon(painter, shape, length, car.kind, *paints.marks.get(held[0].destination, ("", "#999999")))
        return
    for name, place in unit_spots(spot, scale, car, paints).items():
        unit = paints.loads[name]
        letter, colour = paints.marks.get(unit.destination, ("", "#999999"))
        if isinstance(unit, RailUnit):
            paint_container(painter, place, colour, unit.state, unit.outer_height_mm > _STANDARD_HEIGHT_MM, letter)
        else:
            paint_container(painter, place, colour, letter=letter)


def unit_spots(spot: QRectF, scale: float, car: Car, paints: Paints) -> dict[str, QRectF]:
    """Where each container on a well or flat car is drawn."""
    if car.kind in ("shed", "tank"):
        return {}
    settings, spots = paints.settings, {}
    floor = (settings.well_car_floor_mm if car.kind == "well" else settings.flat_car_floor_mm) / 1000
    for level in (car.lower, car.upper):
        sizes = {name: _size_m(paints.loads[name]) for name in level if name in paints.loads}
        # What a hand edit has crammed onto one level is squeezed, so that all of it can be seen and taken off.
        whole = sum(length for length, _ in sizes.values())
        along = scale * min(1.0, (spot.width() / scale - 1) / (whole or 1))
        left = spot.center().x() - along * whole / 2
        for name, (length, height) in sizes.items():
            spots[name] = QRectF(left, spot.bottom() - scale * (floor + height), along * length, scale * height)
            left += along * length
        floor += max((height for _, height in sizes.values()), default=0) + settings.connector_mm / 1000
    return spots


def _size_m(load: RailLoad) -> tuple[float, float]:
    return (_FOOT_M * load.size_ft, load.outer_height_mm / 1000) if isinstance(load, RailUnit) else (12.0, 2.6)


def paint_container(
    painter: QPainter, spot: QRectF, colour: str, state: str = "loaded", is_high: bool = False, letter: str = ""
) -> None:
    """Loaded is solid, empty is hollow, folded is four flats, and a high cube has a black and yellow top edge."""
    own, shades = QColor(colour), theme.colours()
    fill = QColor(shades.surface) if state == "empty" else own
    painter.setPen(QPen(own, 1.8) if state == "empty" else QPen(own.darker(170), 0.8))
    painter.setBrush(fill)
    painter.drawRect(spot.adjusted(0.9, 0.9, -0.9, -0.9) if state == "empty" else spot)
    painter.setPen(QPen(QColor(shades.surface), 1.1))
    for share in (0.25, 0.5, 0.75) if state == "folded" else ():
        y = spot.top() + share * spot.height()
        gap = 7 * bool(letter)
        painter.drawLine(QPointF(spot.left(), y), QPointF(spot.center().x() - gap, y))
        painter.drawLine(QPointF(spot.center().x() + gap, y), QPointF(spot.right(), y))
    if is_high:
        for band, style in (("#ffd21f", Qt.PenStyle.SolidLine), ("#111111", Qt.PenStyle.DotLine)):
            painter.setPen(QPen(QColor(band), 2.6, style, Qt.PenCapStyle.FlatCap))
            painter.drawLine(spot.topLeft() + QPointF(0, 1.3), spot.topRight() + QPointF(0, 1.3))
    _paint_letter(painter, spot, letter, fill)


def _paint_wagon(painter: QPainter, shape: Shape, length: float, kind: str, letter: str, colour: str) -> None:
    own, body = QColor(colour), shape(0.5, _WAGON_FLOOR_M, length - 1, 3.0)
    painter.setPen(QPen(own.darker(170), 0.8))
    painter.setBrush(own)
    if kind == "tank":
        painter.drawRect(shape(length / 2 - 0.6, 4.0, 1.2, 0.55))
        painter.drawRoundedRect(body, body.height() / 2.6, body.height() / 2)
    else:
        painter.drawRoundedRect(shape(0.3, 3.9, length - 0.6, 0.7), 3, 3)
        painter.drawRect(body)
        painter.drawRect(shape(length / 2 - 1.7, _WAGON_FLOOR_M, 3.4, 2.7))
    _paint_letter(painter, body, letter, own)


def _paint_locomotive(painter: QPainter, shape: Shape, length: float, wire: float) -> None:
    body = shape(0.2, 0.9, length - 0.4, 3.3)
    slope = QPointF(0.4 * body.height(), 0)
    nose = QPointF(body.left(), body.center().y())
    painter.drawPolygon([body.bottomLeft(), nose, body.topLeft() + slope, body.topRight(), body.bottomRight()])
    painter.setBrush(QColor(theme.colours().surface))
    for left, width in ((1.7, 1.6), (6, 1), (8, 1), (10, 1), (12, 1), (length - 2.6, 1.4)):
        painter.drawRect(shape(left, 2.8, width, 0.9))
    arm = shape(length - 7, 4.2, 1.8, max(0, wire - 4.2))
    painter.setPen(QPen(QColor(theme.colours().muted), 1.2))
    painter.drawPolyline(
        [arm.bottomLeft(), QPointF(arm.right(), arm.center().y()), arm.topLeft(), arm.topLeft() - QPointF(5, 0)]
    )


def _paint_letter(painter: QPainter, spot: QRectF, letter: str, ground: QColor) -> None:
    painter.save()
    font = painter.font()
    font.setPixelSize(max(8, min(round(0.62 * spot.height()), 13)))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(ink_on(ground))
    painter.drawText(spot.adjusted(0, 1, 0, 1), Qt.AlignmentFlag.AlignCenter, letter)
    painter.restore()
