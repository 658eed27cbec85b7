"""Trips, or the rail line, on a map."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.places.layout import Layout
from gui import theme
from gui.views.badges import draw_badge, draw_pin, square_around
from gui.views.maps.map_canvas import MapCanvas
from gui.views.pointer import show_details

_MAX_NUMBERED = 150  # with more places in sight, only the selected line has numbers and names
_FADED_OPACITY = 0.3  # of the other lines, while one is selected
_NAME_BACKING_ALPHA = 190  # of 255, so that lines still show faintly behind a name

# In pixels.
_LINE_REACH = 9  # how near the pointer must come
_PLACE_REACH = 11
_DOT_RADIUS = 3.5
_DOT_OUTLINE = 1.2
_STOP_BADGE = 17
_HUB_BADGE = 22
_PIN_SIZE = 14
_PIN_OFFSET = QPointF(-10, -10)  # to the upper left corner of a stop's badge
_NAME_HEIGHT = 16
_NAME_PADDING = 6
_NAME_GAP_BESIDE = 13  # from the middle of a place, to clear its badge
_NAME_GAP_ABOVE = 12  # and below

# The widths of lines and the sizes of their arrows, in pixels.
_TRIP_WIDTH = 2
_TRIP_ARROW = 5.4
_SELECTED_WIDTH = 3.2
_SELECTED_ARROW = 6.84
_RAIL_WIDTH = 4.5
_RAIL_DASH_WIDTH = 1.8
_RAIL_ARROW = 8
_ARROW_POSITION = 0.6  # past the middle of a leg, so that the arrows out and back do not meet
_ARROW_SPREAD = 0.8  # its width over its length

_TINY = 1e-9  # keeps a leg of no length from dividing by zero

_Pixels = Mapping[str, QPointF]  # where each place is drawn


class Line(NamedTuple):
    """A trip or the rail line, as the places that it joins."""

    id: str
    colour: str
    places: Sequence[str]  # from the hub on
    is_rail: bool = False
    pinned: int = 0  # how many of its first stops


class Found(NamedTuple):
    """What lies under the pointer. Either part may be blank."""

    line: str
    place: str


class RouteMap(MapCanvas):
    """A map of lines from the hub, with numbered stops."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.describe: Callable[[str, str], str] = lambda line, place: ""  # gives the tooltip
        self.hub = ""
        self.selected = ""  # the id of a line
        self._lines: list[Line] = []
        self.pointed.connect(self._show_details)

    def show_lines(self, places: Layout, hub: str, lines: Sequence[Line]) -> None:
        """Shows the lines, without the places that have no position."""
        self.hub = hub
        self._lines = []
        for line in lines:
            located = [name for name in line.places if name in places.positions]
            self._lines.append(line._replace(places=located))
        self.show_places(places)
        self.update()

    def select(self, line: str) -> None:
        self.selected = line
        self.update()

    def found_at(self, at: QPointF, reach: float = _LINE_REACH) -> Found:
        """Returns the place at a point with the line that stops there, or else the nearest line within reach."""
        pixels = self._pixels()
        uppermost_first = self._in_painting_order()[::-1]
        place = _place_at(at, pixels)
        if not place:
            return Found(_nearest_line(at, uppermost_first, pixels, reach), "")
        if place != self.hub:
            for line in uppermost_first:
                if place in line.places:
                    return Found(line.id, place)
        return Found("", place)

    def leg_at(self, name: str, at: QPointF) -> int:
        """Returns the number of a line's leg that is nearest to a point. The first is 0."""
        lines = {line.id: line for line in self._lines}
        distances = _distances_to_legs(at, lines[name], self._pixels())
        return distances.index(min(distances))

    def _show_details(self, at: QPointF) -> None:
        found = self.found_at(at)
        show_details(self, at, self.describe(found.line, found.place))

    def _pixels(self) -> _Pixels:
        return {name: self.pixel_of(name) for name in self.places.positions}

    def _in_painting_order(self) -> list[Line]:
        """Returns the lines with the selected one last, so that it lies on top."""
        return sorted(self._lines, key=lambda line: line.id == self.selected)

    def paint_content(self, painter: QPainter) -> list[QRectF]:
        pixels = self._pixels()
        lines = self._in_painting_order()
        has_selection = any(line.id == self.selected for line in lines)
        in_sight = [pixel for pixel in pixels.values() if self.rect().contains(pixel.toPoint())]
        is_crowded = len(in_sight) > _MAX_NUMBERED

        _paint_dots(painter, pixels)
        for line in lines:
            is_selected = line.id == self.selected
            painter.setOpacity(_FADED_OPACITY if has_selection and not is_selected else 1)
            _paint_line(painter, line, pixels, is_selected)
        painter.setOpacity(1)
        for line in lines:
            if line.id == self.selected:
                self._paint_stops(painter, line, pixels, line.colour)
            elif not is_crowded:
                self._paint_stops(painter, line, pixels, _faded(line.colour) if has_selection else line.colour)
        if self.hub in pixels:
            draw_badge(painter, square_around(pixels[self.hub], _HUB_BADGE), "H", theme.colours().text)

        names = [self.hub]  # those that come first get the best spots
        if has_selection:
            names.extend(lines[-1].places)
        if not is_crowded:
            names.extend(pixels)
        return self._paint_names(painter, pixels, names)

    def _paint_stops(self, painter: QPainter, line: Line, pixels: _Pixels, colour: str) -> None:
        stops = [pixels[name] for name in line.places if name != self.hub]
        for number, pixel in enumerate(stops, 1):
            draw_badge(painter, square_around(pixel, _STOP_BADGE), str(number), colour)
            if number <= line.pinned:
                draw_pin(painter, square_around(pixel + _PIN_OFFSET, _PIN_SIZE))

    def _paint_names(self, painter: QPainter, pixels: _Pixels, names: Sequence[str]) -> list[QRectF]:
        """Writes each name for which there is room, and returns the spots that places and names take."""
        taken = [square_around(pixel, _STOP_BADGE) for pixel in pixels.values()]
        backing = QColor(theme.colours().surface)
        backing.setAlpha(_NAME_BACKING_ALPHA)
        painter.setPen(QColor(theme.colours().text))
        for name in dict.fromkeys(names):
            if name not in pixels:
                continue
            width = painter.fontMetrics().horizontalAdvance(name) + _NAME_PADDING
            spot = self._free_spot_near(pixels[name], width, taken)
            if spot is not None:
                taken.append(spot)
                painter.fillRect(spot, backing)
                painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, name)
        return taken

    def _free_spot_near(self, place: QPointF, width: float, taken: Sequence[QRectF]) -> QRectF | None:
        """Returns a spot for a name on the first side of its place where it covers nothing."""
        right = (_NAME_GAP_BESIDE, -_NAME_HEIGHT / 2)
        left = (-_NAME_GAP_BESIDE - width, -_NAME_HEIGHT / 2)
        above = (-width / 2, -_NAME_GAP_ABOVE - _NAME_HEIGHT)
        below = (-width / 2, _NAME_GAP_ABOVE)
        area = QRectF(self.rect())
        for x_offset, y_offset in (right, left, above, below):
            spot = QRectF(place.x() + x_offset, place.y() + y_offset, width, _NAME_HEIGHT)
            if area.contains(spot) and not any(map(spot.intersects, taken)):
                return spot
        return None


def _faded(colour: str) -> str:
    """Returns a colour mixed half and half with that of the land."""
    full = QColor(colour)
    land = QColor(theme.colours().land)
    red = (full.red() + land.red()) // 2
    green = (full.green() + land.green()) // 2
    blue = (full.blue() + land.blue()) // 2
    return QColor(red, green, blue).name()


def _paint_dots(painter: QPainter, pixels: _Pixels) -> None:
    painter.setPen(QPen(QColor(theme.colours().muted), _DOT_OUTLINE))
    painter.setBrush(QColor(theme.colours().surface))
    for pixel in pixels.values():
        painter.drawEllipse(pixel, _DOT_RADIUS, _DOT_RADIUS)


def _paint_line(painter: QPainter, line: Line, pixels: _Pixels, is_selected: bool) -> None:
    if line.is_rail:
        width = _RAIL_WIDTH
        arrow_size: float = _RAIL_ARROW
    elif is_selected:
        width = _SELECTED_WIDTH
        arrow_size = _SELECTED_ARROW
    else:
        width = _TRIP_WIDTH
        arrow_size = _TRIP_ARROW
    points = [pixels[name] for name in line.places]
    colour = QColor(line.colour)
    painter.setPen(QPen(colour, width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.drawPolyline(points)
    if line.is_rail:
        painter.setPen(QPen(QColor(theme.colours().surface), _RAIL_DASH_WIDTH, Qt.PenStyle.DashLine))
        painter.drawPolyline(points)
    _paint_arrows(painter, points, colour, arrow_size)


def _paint_arrows(painter: QPainter, points: Sequence[QPointF], colour: QColor, size: float) -> None:
    """Shows the direction of each leg that has room for an arrow between its badges."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for start, end in pairwise(points):
        length = QLineF(start, end).length()
        if length <= 2 * _STOP_BADGE:
            continue
        middle = start + (end - start) * _ARROW_POSITION
        along = (end - start) * (size / length)
        across = QPointF(-along.y(), along.x()) * _ARROW_SPREAD
        painter.drawPolygon([middle + along, middle - along + across, middle - along - across])


def _place_at(at: QPointF, pixels: _Pixels) -> str:
    """Returns the nearest place within reach, or a blank."""
    distances = [(QLineF(at, pixel).length(), name) for name, pixel in pixels.items()]
    distance, nearest = min(distances, default=(math.inf, ""))
    return nearest if distance <= _PLACE_REACH else ""


def _nearest_line(at: QPointF, lines: Sequence[Line], pixels: _Pixels, reach: float) -> str:
    """Returns the id of the nearest line within reach, or a blank. Of lines that are equally near, the first wins."""
    nearest = ""
    least_distance = math.inf
    for line in lines:
        distance = min(_distances_to_legs(at, line, pixels), default=math.inf)
        if distance < least_distance:
            nearest = line.id
            least_distance = distance
    return nearest if least_distance <= reach else ""


def _distances_to_legs(at: QPointF, line: Line, pixels: _Pixels) -> list[float]:
    return [_distance_to_leg(at, pixels[start], pixels[end]) for start, end in pairwise(line.places)]


def _distance_to_leg(at: QPointF, start: QPointF, end: QPointF) -> float:
    leg = end - start
    share = QPointF.dotProduct(at - start, leg) / max(QPointF.dotProduct(leg, leg), _TINY)
    nearest = start + leg * min(max(share, 0), 1)
    return QLineF(at, nearest).length()
