"""Draws a container from the side. Sizes are in pixels."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gui import theme
from gui.views.badges import ink_on

_OUTLINE_WIDTH = 0.8
_OUTLINE_DARKNESS = 170  # per cent, against the fill
_HOLLOW_WALL = 1.8

_FOLDS = (0.25, 0.5, 0.75)  # the shares of the height at which four folded flats meet
_FOLD_WIDTH = 1.1
_LETTER_HALF_WIDTH = 7  # the folds leave this free on each side of the middle

_HIGH_CUBE_BAND = 2.6
_BAND_YELLOW = "#ffd21f"
_BAND_BLACK = "#111111"

_LETTER_SHARE = 0.62  # of the height
_MIN_LETTER_SIZE = 8
_MAX_LETTER_SIZE = 13
_LETTER_DROP = 1  # capitals look too high when they are centred exactly


def paint_container(
    painter: QPainter, spot: QRectF, colour: str, state: str = "loaded", is_high: bool = False, letter: str = ""
) -> None:
    """Loaded is solid, empty is hollow, folded is four flats, and a high cube has a black and yellow top edge."""
    if state == "empty":
        fill = QColor(theme.colours().surface)
        inset = _HOLLOW_WALL / 2
        painter.setPen(QPen(QColor(colour), _HOLLOW_WALL))
        painter.setBrush(fill)
        painter.drawRect(spot.adjusted(inset, inset, -inset, -inset))
    else:
        fill = QColor(colour)
        use_solid_colour(painter, fill)
        painter.drawRect(spot)
    if state == "folded":
        _paint_folds(painter, spot, gap=_LETTER_HALF_WIDTH if letter else 0)
    if is_high:
        _paint_high_cube_band(painter, spot)
    paint_letter(painter, spot, letter, fill)


def use_solid_colour(painter: QPainter, fill: QColor) -> None:
    """Sets the painter to fill in a colour, and to outline in a darker shade of it."""
    painter.setPen(QPen(fill.darker(_OUTLINE_DARKNESS), _OUTLINE_WIDTH))
    painter.setBrush(fill)


def paint_letter(painter: QPainter, spot: QRectF, letter: str, fill: QColor) -> None:
    """Writes a destination's letter on a container or a wagon."""
    size = round(_LETTER_SHARE * spot.height())
    painter.save()
    font = painter.font()
    font.setPixelSize(min(max(size, _MIN_LETTER_SIZE), _MAX_LETTER_SIZE))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(ink_on(fill))
    painter.drawText(spot.translated(0, _LETTER_DROP), Qt.AlignmentFlag.AlignCenter, letter)
    painter.restore()


def _paint_folds(painter: QPainter, spot: QRectF, gap: float) -> None:
    middle = spot.center().x()
    painter.setPen(QPen(QColor(theme.colours().surface), _FOLD_WIDTH))
    for share in _FOLDS:
        y = spot.top() + share * spot.height()
        painter.drawLine(QPointF(spot.left(), y), QPointF(middle - gap, y))
        painter.drawLine(QPointF(middle + gap, y), QPointF(spot.right(), y))


def _paint_high_cube_band(painter: QPainter, spot: QRectF) -> None:
    drop = QPointF(0, _HIGH_CUBE_BAND / 2)
    for colour, style in ((_BAND_YELLOW, Qt.PenStyle.SolidLine), (_BAND_BLACK, Qt.PenStyle.DotLine)):
        painter.setPen(QPen(QColor(colour), _HIGH_CUBE_BAND, style, Qt.PenCapStyle.FlatCap))
        painter.drawLine(spot.topLeft() + drop, spot.topRight() + drop)
