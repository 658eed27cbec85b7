"""The small pictures that stand for the kinds of securing in a legend."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from engine.model.plan import SecuringKind
from gui.views.colouring import SECURING_COLOURS

# They are drawn on a square of this size, and then scaled.
_GRID = 16
_OUTLINE_WIDTH = 0.9
_OUTLINE_DARKNESS = 220  # per cent, as Qt counts it
_CUSHION = QRectF(1, 3, 14, 10)
_CUSHION_RADIUS = 5
_SEAM = QLineF(1, 8, 15, 8)
_LATTICE = [(1, 1, 15, 15), (15, 1, 1, 15), (8, 1, 15, 8), (15, 8, 8, 15), (8, 15, 1, 8), (1, 8, 8, 1)]
_BARS: dict[SecuringKind, list[tuple[float, float, float, float]]] = {  # left, top, width and height
    SecuringKind.FILLER: [(1, 1, 14, 14)],
    SecuringKind.TIMBER: [(1, 1, 14, 3), (1, 12, 14, 3), (1, 4, 3, 8), (12, 4, 3, 8)],
    SecuringKind.LASHING: [(3.5, 1, 2, 14), (10.5, 1, 2, 14), (1, 3.5, 14, 2), (1, 10.5, 14, 2)],
    SecuringKind.BEDDING: [(1, 2, 14, 3), (1, 6.5, 14, 3), (1, 11, 14, 3)],
}


def draw_sample(kind: SecuringKind, painter: QPainter, spot: QRectF) -> None:
    fill = QColor(SECURING_COLOURS[kind])
    outline = fill if kind == SecuringKind.LASHING else fill.darker(_OUTLINE_DARKNESS)
    painter.save()
    painter.translate(spot.topLeft())
    painter.scale(spot.width() / _GRID, spot.height() / _GRID)
    painter.setPen(QPen(outline, _OUTLINE_WIDTH))
    painter.setBrush(fill)
    if kind == SecuringKind.AIRBAG:
        painter.drawRoundedRect(_CUSHION, _CUSHION_RADIUS, _CUSHION_RADIUS)
        painter.drawLine(_SEAM)
    else:
        painter.drawRects([QRectF(*bar) for bar in _BARS[kind]])
    if kind == SecuringKind.FILLER:
        painter.drawLines([QLineF(*line) for line in _LATTICE])
    painter.restore()
