"""Where a drag would land, and the shapes that show it."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QPolygonF
from PySide6.QtWidgets import QWidget

from gui.widgets.listing import Listing, value_of


class Target(NamedTuple):
    """Where a drag would land, with the verdict on it."""

    drop: Callable[[], object] | None  # none where letting go does nothing
    text: str = ""
    is_sound: bool | None = None  # whether the drop keeps the rules; none where the text is only a hint
    shapes: Sequence[QPolygonF] = ()  # on the screen


NOWHERE = Target(None)
Aimer = Callable[[QPointF], Target]  # gives a drag's target for the pointer's position on the screen


class PointedRow(NamedTuple):
    """The row of a list that the pointer is on. It is blank if there is none."""

    value: object  # what the row stands for
    shapes: list[QPolygonF]  # its outline on the screen


def hint(text: str) -> Target:
    """A target that takes no drop, and says where one would be taken."""
    return Target(None, text)


def within(widget: QWidget, on_screen: QPointF) -> QPointF | None:
    """A position on the screen as one in the widget, or none if it is not on the widget."""
    position = widget.mapFromGlobal(on_screen)
    if widget.isVisible() and QRectF(widget.rect()).contains(position):
        return position
    return None


def row_at(listing: Listing, on_screen: QPointF) -> PointedRow:
    position = within(listing.viewport(), on_screen)
    item = None if position is None else listing.itemAt(position.toPoint())
    if item is None:
        return PointedRow(None, [])
    return PointedRow(value_of(item), [area_on(listing.viewport(), listing.visualItemRect(item))])


def line_on(widget: QWidget, points: Iterable[QPointF]) -> QPolygonF:
    """The line through these points of a widget, as a shape on the screen."""
    return QPolygonF([widget.mapToGlobal(point) for point in points])


def polygon_on(widget: QWidget, corners: Iterable[QPointF]) -> QPolygonF:
    """The part of a polygon that lies on the widget, as a shape on the screen."""
    shape = line_on(widget, corners)
    shape.append(shape.first())
    return shape.intersected(area_on(widget, widget.rect()))


def area_on(widget: QWidget, area: QRect | QRectF) -> QPolygonF:
    """The part of a rectangle that lies on the widget, as a shape on the screen."""
    in_sight = QRectF(area) & QRectF(widget.rect())
    return QPolygonF(in_sight.translated(widget.mapToGlobal(QPointF())))
