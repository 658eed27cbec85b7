"""Draws a vehicle of a train with what it carries, for the screen and for paper."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad
from engine.model.settings import Settings
from engine.text.language import tr
from gui import theme
from gui.views.colouring import NO_MARK, Mark
from gui.views.trains import vehicle_shapes
from gui.views.trains.containers import paint_container

MM_PER_M = 1000
_M_PER_FOOT = 0.3048

# Typical lengths over the couplings.
LOCOMOTIVE_LENGTH_M = 20.0
_CAR_LENGTHS_M = {"well": 19.5, "flat": 16.5, "shed": 17.0, "tank": 12.5}

_WAGONS = ("shed", "tank")  # the cars that carry no containers
_STANDARD_HEIGHT_MM = 2591  # a higher container is a high cube
_END_CLEARANCE_M = 0.5  # between the containers and each end of their car


class _Size(NamedTuple):
    """The size of a load from the side, in metres."""

    length: float
    height: float


_WAGON_LOAD_SIZE = _Size(12.0, 2.6)  # a wagon load has no size, so on an open car it is drawn like a 40 ft container


class TrainContents(NamedTuple):
    """What a drawing needs to know beside the cars themselves."""

    loads: Mapping[str, RailLoad]
    marks: Mapping[str, Mark]  # by destination
    settings: Settings

    def mark_of(self, load: RailLoad) -> Mark:
        return self.marks.get(load.destination, NO_MARK)


def vehicle_length_m(car: Car | None) -> float:
    """Returns the length of a car, or for None that of the locomotive."""
    return _CAR_LENGTHS_M[car.kind] if car else LOCOMOTIVE_LENGTH_M


def vehicle_caption(position: int, car: Car | None) -> str:
    return f"{position}  {tr(car.kind)}" if car else tr("Locomotive")


def paint_vehicle(painter: QPainter, spot: QRectF, scale: float, car: Car | None, contents: TrainContents) -> None:
    """Draws a car, or for None the locomotive, at `scale` pixels a metre. The spot's bottom is the rail."""
    side = vehicle_shapes.SideView(spot, scale)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.colours().muted))
    vehicle_shapes.paint_wheels(painter, side)
    if car is None:
        vehicle_shapes.paint_locomotive(painter, side, contents.settings.wire_height_mm / MM_PER_M)
        return

    if car.kind == "well":
        vehicle_shapes.paint_well(painter, side, _floor_m(car, contents.settings))
    else:
        vehicle_shapes.paint_flat_deck(painter, side)

    aboard = [contents.loads[name] for name in car.units if name in contents.loads]
    if car.kind in _WAGONS and aboard:
        vehicle_shapes.paint_wagon_body(painter, side, car.kind, contents.mark_of(aboard[0]))
    for name, unit_spot in unit_spots(spot, scale, car, contents).items():
        load = contents.loads[name]
        _paint_load(painter, unit_spot, load, contents.mark_of(load))


def unit_spots(spot: QRectF, scale: float, car: Car, contents: TrainContents) -> dict[str, QRectF]:
    """Returns where each rail unit on a well or flat car is drawn."""
    if car.kind in _WAGONS:
        return {}
    spots = {}
    floor_m = _floor_m(car, contents.settings)
    room_m = spot.width() / scale - 2 * _END_CLEARANCE_M
    for level in (car.lower, car.upper):
        sizes = {name: _size_of(contents.loads[name]) for name in level if name in contents.loads}
        total_m = sum(size.length for size in sizes.values())
        # What a hand edit has crammed onto one level is squeezed, so that all of it can be seen and taken off.
        squeeze = room_m / total_m if total_m > room_m else 1.0
        length_scale = scale * squeeze
        left = spot.center().x() - length_scale * total_m / 2
        for name, size in sizes.items():
            top = spot.bottom() - scale * (floor_m + size.height)
            spots[name] = QRectF(left, top, length_scale * size.length, scale * size.height)
            left += length_scale * size.length
        level_height_m = max((size.height for size in sizes.values()), default=0)
        floor_m += level_height_m + contents.settings.connector_mm / MM_PER_M
    return spots


def _paint_load(painter: QPainter, spot: QRectF, load: RailLoad, mark: Mark) -> None:
    if isinstance(load, RailUnit):
        is_high = load.outer_height_mm > _STANDARD_HEIGHT_MM
        paint_container(painter, spot, mark.colour, load.state, is_high, mark.letter)
    else:
        paint_container(painter, spot, mark.colour, letter=mark.letter)


def _floor_m(car: Car, settings: Settings) -> float:
    floor_mm = settings.well_car_floor_mm if car.kind == "well" else settings.flat_car_floor_mm
    return floor_mm / MM_PER_M


def _size_of(load: RailLoad) -> _Size:
    if isinstance(load, RailUnit):
        return _Size(_M_PER_FOOT * load.size_ft, load.outer_height_mm / MM_PER_M)
    return _WAGON_LOAD_SIZE
