"""The shapes of locomotives and bare cars. Measures are in metres, typical ones that only have to look right."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from gui import theme
from gui.views.colouring import Mark
from gui.views.trains.containers import paint_letter, use_solid_colour

_WHEEL_DIAMETER = 0.9
_BOGIE_WHEELS = (1.0, 2.4)  # from the vehicle's end to the nearer edge of each wheel

_DECK_BOTTOM = 0.8
_DECK_THICKNESS = 0.35
_DECK_TOP = 1.15

# A well car has a short deck over each bogie, and a well that hangs between them.
_END_DECK_LENGTH = 3.6
_WELL_INSET = 3.3
_WELL_FLOOR_THICKNESS = 0.18

_WAGON_INSET = 0.5
_WAGON_HEIGHT = 3.0
_DOME_BOTTOM = 4.0
_DOME_LENGTH = 1.2
_DOME_HEIGHT = 0.55
_TANK_END_FLATNESS = 2.6  # the tank's height over the depth of its rounded ends
_ROOF_INSET = 0.3
_ROOF_BOTTOM = 3.9
_ROOF_HEIGHT = 0.7
_ROOF_RADIUS_PX = 3
_DOOR_LENGTH = 3.4
_DOOR_HEIGHT = 2.7

_LOCOMOTIVE_INSET = 0.2
_LOCOMOTIVE_BOTTOM = 0.9
_LOCOMOTIVE_HEIGHT = 3.3
_LOCOMOTIVE_ROOF = 4.2
_NOSE_SLOPE = 0.4  # how far the windscreen leans back, as a share of the body's height
_WINDOW_BOTTOM = 2.8
_WINDOW_HEIGHT = 0.9
# The front cab's, the engine room's and the rear cab's, each as its distance from the front and its length.
_WINDOWS = ((1.7, 1.6), (6, 1), (8, 1), (10, 1), (12, 1), (17.4, 1.4))
_PANTOGRAPH_FROM_REAR = 7
_PANTOGRAPH_LENGTH = 1.8
_PANTOGRAPH_LINE_PX = 1.2
_PANTOGRAPH_HEAD_PX = 5


class SideView:
    """A vehicle's place in a drawing. It turns metres along the vehicle and above the rail into pixels."""

    def __init__(self, spot: QRectF, pixels_per_m: float) -> None:
        self._spot = spot
        self._scale = pixels_per_m
        self.length = spot.width() / pixels_per_m

    def part(self, left: float, bottom: float, length: float, height: float) -> QRectF:
        x = self._spot.left() + self._scale * left
        y = self._spot.bottom() - self._scale * (bottom + height)
        return QRectF(x, y, self._scale * length, self._scale * height)

    def centred_part(self, bottom: float, length: float, height: float) -> QRectF:
        return self.part(self.length / 2 - length / 2, bottom, length, height)

    def inset_part(self, inset: float, bottom: float, height: float) -> QRectF:
        """Returns a part that is as long as the vehicle, less the inset at each end."""
        return self.part(inset, bottom, self.length - 2 * inset, height)


def paint_wheels(painter: QPainter, side: SideView) -> None:
    rear_wheels = [side.length - (from_end + _WHEEL_DIAMETER) for from_end in reversed(_BOGIE_WHEELS)]
    for left in (*_BOGIE_WHEELS, *rear_wheels):
        painter.drawEllipse(side.part(left, 0, _WHEEL_DIAMETER, _WHEEL_DIAMETER))


def paint_flat_deck(painter: QPainter, side: SideView) -> None:
    painter.drawRect(side.part(0, _DECK_BOTTOM, side.length, _DECK_THICKNESS))


def paint_well(painter: QPainter, side: SideView, floor: float) -> None:
    for left in (0, side.length - _END_DECK_LENGTH):
        painter.drawRect(side.part(left, _DECK_BOTTOM, _END_DECK_LENGTH, _DECK_THICKNESS))
    bottom = floor - _WELL_FLOOR_THICKNESS
    painter.drawRect(side.inset_part(_WELL_INSET, bottom, _DECK_TOP - bottom))


def paint_wagon_body(painter: QPainter, side: SideView, kind: str, mark: Mark) -> None:
    """Draws the tank of a tank car or the van of a shed car, marked for its destination."""
    fill = QColor(mark.colour)
    body = side.inset_part(_WAGON_INSET, _DECK_TOP, _WAGON_HEIGHT)
    use_solid_colour(painter, fill)
    if kind == "tank":
        painter.drawRect(side.centred_part(_DOME_BOTTOM, _DOME_LENGTH, _DOME_HEIGHT))
        painter.drawRoundedRect(body, body.height() / _TANK_END_FLATNESS, body.height() / 2)
    else:
        roof = side.inset_part(_ROOF_INSET, _ROOF_BOTTOM, _ROOF_HEIGHT)
        painter.drawRoundedRect(roof, _ROOF_RADIUS_PX, _ROOF_RADIUS_PX)
        painter.drawRect(body)
        painter.drawRect(side.centred_part(_DECK_TOP, _DOOR_LENGTH, _DOOR_HEIGHT))
    paint_letter(painter, body, mark.letter, fill)


def paint_locomotive(painter: QPainter, side: SideView, wire_height: float) -> None:
    body = side.inset_part(_LOCOMOTIVE_INSET, _LOCOMOTIVE_BOTTOM, _LOCOMOTIVE_HEIGHT)
    nose = QPointF(body.left(), body.center().y())
    windscreen_top = body.topLeft() + QPointF(_NOSE_SLOPE * body.height(), 0)
    painter.drawPolygon([body.bottomLeft(), nose, windscreen_top, body.topRight(), body.bottomRight()])
    painter.setBrush(QColor(theme.colours().surface))
    for left, length in _WINDOWS:
        painter.drawRect(side.part(left, _WINDOW_BOTTOM, length, _WINDOW_HEIGHT))
    _paint_pantograph(painter, side, wire_height)


def _paint_pantograph(painter: QPainter, side: SideView, wire_height: float) -> None:
    height = max(0, wire_height - _LOCOMOTIVE_ROOF)
    arm = side.part(side.length - _PANTOGRAPH_FROM_REAR, _LOCOMOTIVE_ROOF, _PANTOGRAPH_LENGTH, height)
    knee = QPointF(arm.right(), arm.center().y())
    head = arm.topLeft() - QPointF(_PANTOGRAPH_HEAD_PX, 0)
    painter.setPen(QPen(QColor(theme.colours().muted), _PANTOGRAPH_LINE_PX))
    painter.drawPolyline([arm.bottomLeft(), knee, arm.topLeft(), head])
