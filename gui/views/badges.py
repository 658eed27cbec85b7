"""Small marks shared by the drawings and their legends. Sizes are in pixels."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QPolygonF

from gui import theme

# These go on the cargo's own colours, so they do not change with the theme.
DARK_INK = "#12202f"
WHITE = "#ffffff"

# The eye's share for each primary colour (ITU-R BT.601), and the brightness from which dark letters read better.
_RED_SHARE = 0.3
_GREEN_SHARE = 0.59
_BLUE_SHARE = 0.11
_BRIGHT = 0.52

_BADGE_OUTLINE = QColor(0, 0, 0, 90)  # see-through, so that it is a darker shade of any fill
# As shares of a badge's height. A key of two characters needs smaller letters.
_CORNER_RADIUS = 0.25
_SHORT_KEY_SIZE = 0.66
_LONG_KEY_SIZE = 0.5
_ICON_SIZE = 36  # twice the size in a list, to be sharp on fine screens

# The ground of each class's own label. The others are mostly white.
_HAZARD_COLOURS = {"1": "#FF8A1E", "2.1": "#D81E1E", "2.2": "#12873C", "3": "#D81E1E", "4.3": "#1560C8", "5": "#FFDD1E"}
_DIAMOND_REACH = 0.68  # of a badge's height, from the middle to a corner, so that a class fits inside

_CENTRE_MARK_RADIUS = 6
_CENTRE_MARK_LINE = 1.2
_STEPS_PER_DEGREE = 16  # Qt's unit for arcs


def square_around(centre: QPointF, size: float) -> QRectF:
    return QRectF(centre.x() - size / 2, centre.y() - size / 2, size, size)


def ink_on(fill: QColor) -> QColor:
    """Returns the colour in which text is legible on this fill."""
    brightness = _RED_SHARE * fill.redF() + _GREEN_SHARE * fill.greenF() + _BLUE_SHARE * fill.blueF()
    return QColor(DARK_INK if brightness > _BRIGHT else WHITE)


def draw_badge(painter: QPainter, spot: QRectF, key: str, colour: str, is_round: bool = False) -> None:
    """Draws a letter or a number on a coloured square or disc."""
    fill = QColor(colour)
    radius = spot.height() / 2 if is_round else _CORNER_RADIUS * spot.height()
    painter.save()
    painter.setPen(QPen(_BADGE_OUTLINE, 1))
    painter.setBrush(fill)
    painter.drawRoundedRect(spot, radius, radius)
    _write_key(painter, spot, key, fill)
    painter.restore()


def draw_hazard_mark(painter: QPainter, spot: QRectF, hazard_class: str) -> None:
    """Draws a class of dangerous goods on a diamond."""
    main_class, _, _ = hazard_class.partition(".")
    fill = QColor(_HAZARD_COLOURS.get(hazard_class, _HAZARD_COLOURS.get(main_class, WHITE)))
    reach = _DIAMOND_REACH * spot.height()
    corners = [QPointF(0, -reach), QPointF(reach, 0), QPointF(0, reach), QPointF(-reach, 0)]
    painter.save()
    painter.setPen(QPen(ink_on(fill), 1))
    painter.setBrush(fill)
    painter.drawConvexPolygon(QPolygonF(corners).translated(spot.center()))
    _write_key(painter, spot, hazard_class, fill)
    painter.restore()


def _write_key(painter: QPainter, spot: QRectF, key: str, fill: QColor) -> None:
    key_size = _LONG_KEY_SIZE if len(key) > 1 else _SHORT_KEY_SIZE
    font = painter.font()
    font.setPixelSize(round(spot.height() * key_size))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(ink_on(fill))
    painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, key)


def badge_icon(key: str, colour: str) -> QIcon:
    return painted_icon(lambda painter, spot: draw_badge(painter, spot, key, colour))


def painted_icon(paint: Callable[[QPainter, QRectF], None]) -> QIcon:
    pixmap = QPixmap(_ICON_SIZE, _ICON_SIZE)
    pixmap.fill(Qt.GlobalColor.transparent)
    inside_outline = QRectF(pixmap.rect()).adjusted(1, 1, -1, -1)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint(painter, inside_outline)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # else a selected row tints it
    return icon


def draw_pin(painter: QPainter, spot: QRectF) -> None:
    """Marks something as pinned."""
    _draw_circled_icon(painter, spot, "pin", "accent")


def draw_alert(painter: QPainter, spot: QRectF) -> None:
    """Marks something as breaking a rule."""
    _draw_circled_icon(painter, spot, "alert-circle", "danger")


def _draw_circled_icon(painter: QPainter, spot: QRectF, icon: str, theme_colour: str) -> None:
    colours = theme.colours()
    painter.save()
    painter.setOpacity(1)
    painter.setPen(QPen(QColor(getattr(colours, theme_colour)), 1))
    painter.setBrush(QColor(colours.surface))
    painter.drawEllipse(spot)
    inside_outline = spot.adjusted(1, 1, -1, -1)
    theme.icon(icon, theme_colour).paint(painter, inside_outline.toRect())
    painter.restore()


def draw_centre_mark(painter: QPainter, at: QPointF) -> None:
    """Draws the usual quartered circle for a centre of gravity."""
    circle = square_around(at, 2 * _CENTRE_MARK_RADIUS)
    painter.setPen(QPen(QColor(DARK_INK), _CENTRE_MARK_LINE))
    painter.setBrush(QColor(WHITE))
    painter.drawEllipse(circle)
    painter.setBrush(QColor(DARK_INK))
    for start_degrees in (0, 180):
        painter.drawPie(circle, _STEPS_PER_DEGREE * start_degrees, _STEPS_PER_DEGREE * 90)
