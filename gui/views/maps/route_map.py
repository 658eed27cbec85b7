"""Trips, or the rail line, on a map."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.places.layout import Layout
from gui import theme
from gui.views.badges import draw_badge, draw_pin
from gui.views.maps.map_canvas import MapCanvas
from gui.views.pointer import show_details

_BADGE, _REACH = 17, 9  # pixels
_MOST_NUMBERED = 150  # with more stops in sight, only the selected line has numbers and names


class Line(NamedTuple):
    id: str
    colour: str
    places: Sequence[str]  # from the hub on
    is_rail: bool = False
    pinned: int = 0  # how many of its first stops


class RouteMap(MapCanvas):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.describe: Callable[[str, str], str] = lambda line, place: ""
        self.hub, self.selected = "", ""
        self._lines: list[Line] = []
        self.pointed.connect(lambda at: show_details(self, at, self.describe(*self.found_at(at))))

    def show_lines(self, places: Layout, hub: str, lines: Sequence[Line]) -> None:
        self.hub = hub
        self._lines = [
            line._replace(places=[name for name in line.places if name in places.positions]) for line in lines
        ]
        self.show_places(places)
        self.update()

    def select(self, line: str) -> None:
        self.selected = line
        self.update()

    def found_at(self, at: QPointF, reach: float = _REACH) -> tuple[str, str]:
        """The line and the place under the pointer; either may be blank."""
        lines, pixels = self._in_painting_order()[::-1], self._pixels()
        gap, place = min(((QLineF(at, pixel).length(), name) for name, pixel in pixels.items()), default=(math.inf, ""))
        if gap <= _REACH + 2:
            return next((line.id for line in lines if place in line.places and place != self.hub), ""), place
        gaps = ((_gap(at, pixels[a], pixels[b]), line.id) for line in lines for a, b in pairwise(line.places))
        gap, name = min(gaps, key=lambda each: each[0], default=(math.inf, ""))
        return name if gap <= reach else "", ""

    def leg_at(self, name: str, at: QPointF) -> int:
        """Of this line, the nearest; the first is 0."""
        line, pixels = next(line for line in self._lines if line.id == name), self._pixels()
        gaps = [_gap(at, pixels[a], pixels[b]) for a, b in pairwise(line.places)]
        return gaps.index(min(gaps))

    def _pixels(self) -> dict[str, QPointF]:
        return {name: self.pixel_of(name) for name in self.places.positions}

    def _in_painting_order(self) -> list[Line]:
        return sorted(self._lines, key=lambda line: line.id == self.selected)

    def paint_content(self, painter: QPainter) -> list[QRectF]:
        pixels, lines, shades = self._pixels(), self._in_painting_order(), theme.colours()
        has_selection = any(line.id == self.selected for line in lines)
        is_crowded = sum(self.rect().contains(pixel.toPoint()) for pixel in pixels.values()) > _MOST_NUMBERED
        painter.setPen(QPen(QColor(shades.muted), 1.2))
        painter.setBrush(QColor(shades.surface))
        for pixel in pixels.values():
            painter.drawEllipse(pixel, 3.5, 3.5)
        for line in lines:
            painter.setOpacity(0.3 if has_selection and line.id != self.selected else 1)
            _paint_line(painter, line, [pixels[name] for name in line.places], 3.2 if line.id == self.selected else 2)
        painter.setOpacity(1)
        for line in lines:
            colour = _faded(line.colour) if has_selection and line.id != self.selected else line.colour
            stops = (
                [name for name in line.places if name != self.hub] if line.id == self.selected or not is_crowded else []
            )
            for number, name in enumerate(stops, 1):
                draw_badge(painter, _around(pixels[name], _BADGE), str(number), colour)
                if number <= line.pinned:
                    draw_pin(painter, _around(pixels[name] + QPointF(-10, -10), 14))
        if self.hub in pixels:
            draw_badge(painter, _around(pixels[self.hub], _BADGE + 5), "H", shades.text)
        first = [self.hub, *(lines[-1].places if has_selection else ())]
        return self._paint_names(painter, pixels, [*first, *(() if is_crowded else pixels)])

    def _paint_names(self, painter: QPainter, pixels: dict[str, QPointF], names: list[str]) -> list[QRectF]:
        """Each on the first side of its place where it covers nothing."""
        taken = [_around(pixel, _BADGE) for pixel in pixels.values()]
        backing = QColor(theme.colours().surface)
        backing.setAlpha(190)
        for name in (name for name in dict.fromkeys(names) if name in pixels):
            at, width = pixels[name], painter.fontMetrics().horizontalAdvance(name) + 6
            sides = ((13, -8), (-13 - width, -8), (-width / 2, -28), (-width / 2, 12))
            spots = (QRectF(at.x() + right, at.y() + down, width, 16) for right, down in sides)
            if spot := next(
                (s for s in spots if QRectF(self.rect()).contains(s) and not any(map(s.intersects, taken))), None
            ):
                taken.append(spot)
                painter.fillRect(spot, backing)
                painter.setPen(QColor(theme.colours().text))
                painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, name)
        return taken


def _faded(colour: str) -> str:
    own, ground = QColor(colour), QColor(theme.colours().land)
    return QColor(
        (own.red() + ground.red()) // 2, (own.green() + ground.green()) // 2, (own.blue() + ground.blue()) // 2
    ).name()


def _around(at: QPointF, size: float) -> QRectF:
    return QRectF(at.x() - size / 2, at.y() - size / 2, size, size)


def _paint_line(painter: QPainter, line: Line, points: list[QPointF], width: float) -> None:
    colour = QColor(line.colour)
    painter.setPen(QPen(colour, 4.5 if line.is_rail else width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.drawPolyline(points)
    if line.is_rail:
        painter.setPen(QPen(QColor(theme.colours().surface), 1.8, Qt.PenStyle.DashLine))
        painter.drawPolyline(points)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    size = 8 if line.is_rail else 3 + 1.2 * width
    for start, end in pairwise(points):
        if (length := QLineF(start, end).length()) > 2 * _BADGE:
            along, at = (end - start) * (size / length), start + (end - start) * 0.6
            across = QPointF(-along.y(), along.x()) * 0.8
            painter.drawPolygon([at + along, at - along + across, at - along - across])


def _gap(at: QPointF, start: QPointF, end: QPointF) -> float:
    leg = end - start
    share = QPointF.dotProduct(at - start, leg) / max(QPointF.dotProduct(leg, leg), 1e-9)
    return QLineF(at, start + leg * min(max(share, 0), 1)).length()
