"""Writes on paper: single lines, rules, lists of facts and the warning about open problems.

Sizes are in the paper's pixels, of which there are 96 to the inch.
"""

import re
from collections.abc import Collection, Sequence
from functools import cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QPen

from engine.text import wording
from engine.text.language import tr
from gui.theme import LIGHT

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignVCenter

# The sizes of letters.
BODY = 12
SMALL = 11  # tables, keys and captions
FINE = 10  # footers, and names within pictures
SMALLEST = 9  # that is still legible in print

CAPTION_HEIGHT = 16
_OVERHANG = 2  # by which a line may pass its spot, so that rounding cuts nothing off
_HAIRLINE = 0.5
_FACT_HEIGHT = 19
_FACT_GAP = 10  # at least, between a name and its value

_MAX_WARNINGS = 3  # more do not fit on the one line
_WARNING_OUTLINE = 1.5
_WARNING_PADDING_X = 8
_WARNING_PADDING_TOP = 1
_WARNING_LINE_OVERLAP = 3  # keeps the second line clear of the frame

# A message's "(step 12)" is left out on paper, since the window counts single pieces, and paper counts blocks.
_STEP_NUMBER = re.compile(re.escape(tr("{} (step {})", "", "N")).replace("N", "[0-9]+"))


@cache
def font(size: int = BODY, is_bold: bool = False) -> QFont:
    face = QFont(QGuiApplication.font().family())
    face.setPixelSize(size)
    face.setBold(is_bold)
    face.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that text is as wide at any scale
    return face


def bold(size: int = BODY) -> QFont:
    return font(size, is_bold=True)


def text_width(text: str, face: QFont) -> float:
    return QFontMetricsF(face).horizontalAdvance(text)


def write(
    painter: QPainter,
    spot: QRectF,
    text: str,
    face: QFont | None = None,
    align: Qt.AlignmentFlag = LEFT,
    colour: str = LIGHT.text,
) -> None:
    """Writes one line, in smaller letters where it would not fit. It is cut short only below a legible size."""
    if face is None:
        face = font()
    text = " ".join(text.splitlines())
    needed = text_width(text, face)
    if needed > spot.width():
        fitting_size = int(face.pixelSize() * spot.width() / needed)
        face = font(max(SMALLEST, fitting_size), face.bold())
    text = QFontMetricsF(face).elidedText(text, Qt.TextElideMode.ElideRight, spot.width() + _OVERHANG)
    painter.setFont(face)
    painter.setPen(QColor(colour))
    painter.drawText(spot, align | Qt.TextFlag.TextDontClip, text)


def draw_rule(
    painter: QPainter, left: float, right: float, y: float, colour: str = LIGHT.control, width: float = _HAIRLINE
) -> None:
    """Draws a horizontal line."""
    painter.fillRect(QRectF(left, y - width / 2, right - left, width), QColor(colour))


def write_facts(painter: QPainter, spot: QRectF, facts: Sequence[tuple[str, str]]) -> None:
    """Writes facts on ruled lines, with the names on the left. A blank value leaves room to write one in."""
    for number, (name, value) in enumerate(facts):
        line = QRectF(spot.left(), spot.top() + number * _FACT_HEIGHT, spot.width(), _FACT_HEIGHT)
        after_name = line.adjusted(text_width(name, font()) + _FACT_GAP, 0, 0, 0)
        write(painter, line, name, colour=LIGHT.muted)
        write(painter, after_name, value, bold(), RIGHT)
        draw_rule(painter, line.left(), line.right(), line.bottom(), LIGHT.border)


def facts_height(facts: Collection) -> float:
    return _FACT_HEIGHT * len(facts)


def write_warning(painter: QPainter, spot: QRectF, warnings: Sequence[str]) -> None:
    """Draws a red box that counts the open problems and names the first few."""
    painter.setPen(QPen(QColor(LIGHT.danger), _WARNING_OUTLINE))
    painter.setBrush(QColor(LIGHT.danger_tint))
    painter.drawRect(spot)

    first_line = spot.adjusted(_WARNING_PADDING_X, _WARNING_PADDING_TOP, -_WARNING_PADDING_X, 0)
    first_line.setHeight(spot.height() / 2)
    count = wording.count(len(warnings), "open problem").upper()
    write(painter, first_line, tr("{}: ask the planner before you work from this", count), bold(), colour=LIGHT.danger)

    named = [_STEP_NUMBER.sub("", warning) for warning in warnings[:_MAX_WARNINGS]]
    if len(warnings) > _MAX_WARNINGS:
        named.append("…")
    second_line = first_line.translated(0, first_line.height() - _WARNING_LINE_OVERLAP)
    write(painter, second_line, "  ·  ".join(named))
