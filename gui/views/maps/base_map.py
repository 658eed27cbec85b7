"""Coasts, borders and towns beneath a map."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

import resources
from engine.places.layout import mercator
from engine.places.towns import all_towns
from gui import theme

CREDIT = "Natural Earth; GeoNames (CC BY 4.0)"
_MOST_TOWNS_TRIED, _PIXELS_PER_TOWN = 400, 14_000

Projection = Callable[[np.ndarray], np.ndarray]  # from the map's metres to pixels


class _Lines(NamedTuple):
    lines: list[np.ndarray]
    lows: np.ndarray
    highs: np.ndarray


@cache
def _outlines(name: str) -> _Lines:
    with np.load(resources.FOLDER / "map" / "outlines.npz") as stored:
        points = mercator(*stored[f"{name}_steps"].cumsum(axis=1) / stored["steps_per_degree"])
        starts = np.cumsum([0, *stored[f"{name}_lengths"]])[:-1]
    return _Lines(
        np.split(points, starts[1:]), np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
    )


@cache
def _town_points() -> np.ndarray:
    return mercator(*np.array([(town.lon, town.lat) for town in all_towns()]).T)


def paint_land(painter: QPainter, area: QRectF, project: Projection) -> None:
    shades, land = theme.colours(), QPainterPath()
    for outline in _visible(_outlines("coasts"), area, project):
        land.addPolygon(outline)
    painter.fillRect(area, QColor(shades.sea))
    painter.fillPath(land, QColor(shades.land))
    painter.setPen(QPen(QColor(shades.control), 0))
    for outline in _visible(_outlines("borders"), area, project):
        painter.drawPolyline(outline)


def paint_towns(painter: QPainter, area: QRectF, project: Projection, taken: list[QRectF]) -> None:
    """The largest in sight, where their names cover nothing."""
    points, towns, room = project(_town_points()), all_towns(), area.width() * area.height() / _PIXELS_PER_TOWN
    colour = QColor(theme.colours().faint)
    painter.setBrush(colour)
    for number in np.flatnonzero(((points > 0) & (points < (area.width(), area.height()))).all(axis=1))[
        :_MOST_TOWNS_TRIED
    ]:
        at, name = QPointF(*points[number]), towns[number].name
        spot = QRectF(at.x() - 3, at.y() - 8, painter.fontMetrics().horizontalAdvance(name) + 10, 16)
        if room > 0 and area.contains(spot) and not any(map(spot.adjusted(-8, -6, 8, 6).intersects, taken)):
            taken.append(spot)
            room -= 1
            painter.setPen(Qt.PenStyle.NoPen)
            painter.drawEllipse(at, 1.8, 1.8)
            painter.setPen(colour)
            painter.drawText(spot, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, name)


def _visible(outlines: _Lines, area: QRectF, project: Projection) -> Iterator[QPolygonF]:
    """With what lies far outside pressed onto a frame, and no more points than pixels."""
    size = np.array([area.width(), area.height()])
    a, b = project(outlines.lows), project(outlines.highs)
    low, high = np.minimum(a, b), np.maximum(a, b)
    for number in np.flatnonzero((high > 0).all(axis=1) & (low < size).all(axis=1) & ((high - low).max(axis=1) > 2)):
        points = project(outlines.lines[number])
        inside = ((points > -size / 2) & (points < 1.5 * size)).all(axis=1)
        points = np.clip(points, -size / 2, 1.5 * size)
        cells = points // np.where(inside, 1.5, 100)[:, None]
        points = points[np.concatenate([[True], (cells[1:-1] != cells[:-2]).any(axis=1), [True]])]
        polygon = create_qpolygonf(len(points))
        ndarray_from_qpolygonf(polygon)[:] = points
        yield polygon
