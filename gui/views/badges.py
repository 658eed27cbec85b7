"""Small marks shared by the drawings and their legends."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from gui import theme

_INK = "#12202f"


def ink_on(fill: QColor) -> QColor:
    return QColor(_INK if 0.3 * fill.redF() + 0.59 * fill.greenF() + 0.11 * fill.blueF() > 0.52 else "#ffffff")


def draw_badge(painter: QPainter, spot: QRectF, key: str, colour: str) -> None:
    fill = QColor(colour)
    painter.save()
    painter.setPen(QPen(QColor(0, 0, 0, 90), 1))
    painter.setBrush(fill)
    painter.drawRoundedRect(spot, 0.25 * spot.height(), 0.25 * spot.height())
    font = painter.font()
    font.setPixelSize(round(spot.height() * (0.66 if len(key) < 2 else 0.5)))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(ink_on(fill))
    painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, key)
    painter.restore()


def badge_icon(key: str, colour: str) -> QIcon:
    pixmap = QPixmap(36, 36)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw_badge(painter, QRectF(1, 1, 34, 34), key, colour)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # else a selected row tints it
    return icon


def draw_pin(painter: QPainter, spot: QRectF) -> None:
    _draw_mark(painter, spot, "pin", "accent")


def draw_alert(painter: QPainter, spot: QRectF) -> None:
    _draw_mark(painter, spot, "alert-circle", "danger")


def _draw_mark(painter: QPainter, spot: QRectF, icon: str, colour: str) -> None:
    painter.save()
    painter.setOpacity(1)
    painter.setPen(QPen(QColor(getattr(theme.colours(), colour)), 1))
    painter.setBrush(QColor(theme.colours().surface))
    painter.drawEllipse(spot)
    theme.icon(icon, colour).paint(painter, spot.adjusted(1, 1, -1, -1).toRect())
    painter.restore()


def draw_centre_mark(painter: QPainter, at: QPointF) -> None:
    """The usual quartered circle for a centre of gravity."""
    circle = QRectF(at.x() - 6, at.y() - 6, 12, 12)
    painter.setPen(QPen(QColor(_INK), 1.2))
    painter.setBrush(QColor("#ffffff"))
    painter.drawEllipse(circle)
    painter.setBrush(QColor(_INK))
    for start in (0, 180):
        painter.drawPie(circle, 16 * start, 16 * 90)
