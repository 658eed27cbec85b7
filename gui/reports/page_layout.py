"""A paper as blocks that flow onto pages, each page with its heading, its warning and its number."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import cache, partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QPen

from engine.text import wording
from engine.text.language import tr
from gui.theme import LIGHT

SIZE = QSizeF(1123, 794)  # A4 across, in 96ths of an inch, so that the window's drawings keep their sizes
MARGIN, GAP = 38, 10
WIDTH = SIZE.width() - 2 * MARGIN
LEFT, RIGHT, CENTRE = (
    side | Qt.AlignmentFlag.AlignVCenter
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight, Qt.AlignmentFlag.AlignHCenter)
)
_HEADING, _WARNING, _FOOTER, _FACT = 42, 46, 22, 19

# The window counts single pieces, and paper counts blocks.
_PIECE_NUMBER = re.compile(re.escape(tr("{} (step {})", "", "N")).replace("N", "[0-9]+"))

Paint = Callable[[QPainter, QRectF], None]


@cache
def font(size: int = 12, is_bold: bool = False) -> QFont:
    made = QFont(QGuiApplication.font().family())
    made.setPixelSize(size)
    made.setBold(is_bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that text is as wide at any scale
    return made


def write(
    painter: QPainter,
    spot: QRectF,
    text: str,
    face: QFont | None = None,
    align: Qt.AlignmentFlag = LEFT,
    colour: str = LIGHT.text,
) -> None:
    """One line, in smaller letters where it would not fit, and cut short only below a legible size."""
    face, text = face or font(), " ".join(text.splitlines())
    if (needed := QFontMetricsF(face).horizontalAdvance(text)) > spot.width():
        face = font(max(9, int(face.pixelSize() * spot.width() / needed)), face.bold())
    painter.setFont(face)
    painter.setPen(QColor(colour))
    text = QFontMetricsF(face).elidedText(text, Qt.TextElideMode.ElideRight, spot.width() + 2)
    painter.drawText(spot, align | Qt.TextFlag.TextDontClip, text)


def rule(
    painter: QPainter, left: float, right: float, y: float, colour: str = LIGHT.control, width: float = 0.5
) -> None:
    painter.fillRect(QRectF(left, y - width / 2, right - left, width), QColor(colour))


def write_facts(painter: QPainter, spot: QRectF, facts: Sequence[tuple[str, str]]) -> None:
    for number, (name, value) in enumerate(facts):
        line = QRectF(spot.left(), spot.top() + number * _FACT, spot.width(), _FACT)
        write(painter, line, name, colour=LIGHT.muted)
        write(
            painter,
            line.adjusted(QFontMetricsF(font()).horizontalAdvance(name) + GAP, 0, 0, 0),
            value,
            font(12, True),
            RIGHT,
        )
        rule(painter, line.left(), line.right(), line.bottom(), LIGHT.border)


def facts_height(facts: Collection) -> float:
    return _FACT * len(facts)


def write_warning(painter: QPainter, spot: QRectF, warnings: Sequence[str]) -> None:
    painter.setPen(QPen(QColor(LIGHT.danger), 1.5))
    painter.setBrush(QColor(LIGHT.danger_tint))
    painter.drawRect(spot)
    line = QRectF(spot.left() + 8, spot.top() + 1, spot.width() - 16, spot.height() / 2)
    heading = tr("{}: ask the planner before you work from this", wording.count(len(warnings), "open problem").upper())
    write(painter, line, heading, font(12, True), colour=LIGHT.danger)
    write(
        painter,
        line.translated(0, line.height() - 3),
        _PIECE_NUMBER.sub("", "  ·  ".join(warnings[:3])) + "  ·  …" * (len(warnings) > 3),
    )


def paint_blocks(painter: QPainter, blocks: Sequence[tuple[QRectF, Paint]]) -> None:
    for spot, paint in blocks:
        painter.save()
        painter.setFont(font())
        paint(painter, spot)
        painter.restore()


class Page(NamedTuple):
    name: str
    paint: Callable[[QPainter], None]


class Paper:
    def __init__(self, title: str, subtitle: str, warnings: Sequence[str], note: str = "") -> None:
        self._title, self._subtitle, self._warnings, self._note = title, subtitle, warnings, note
        self._top = MARGIN + _HEADING + _WARNING * bool(warnings)
        self.full_height = SIZE.height() - MARGIN - _FOOTER - self._top
        self._pages: list[list[tuple[QRectF, Paint]]] = []
        self.turn_page()

    def turn_page(self) -> None:
        self._pages.append([])
        self.room = self.full_height

    def add(self, height: float, *parts: tuple[float, Paint]) -> None:
        """Side by side, each with its share of the width."""
        if height > self.room and self._pages[-1]:
            self.turn_page()
        left, top = float(MARGIN), self._top + self.full_height - self.room
        for share, paint in parts:
            width = share * (WIDTH + 2 * GAP) - 2 * GAP
            self._pages[-1].append((QRectF(left, top, width, height), paint))
            left += width + 2 * GAP
        self.room -= height + GAP

    def pages(self, footer: str) -> list[Page]:
        return [Page(self._title, partial(self._paint, footer, number)) for number in range(len(self._pages))]

    def _paint(self, footer: str, number: int, painter: QPainter) -> None:
        heading = QRectF(MARGIN, MARGIN - 4, WIDTH, _HEADING - GAP)
        taken = min(QFontMetricsF(font(22, True)).horizontalAdvance(self._title), WIDTH / 2)
        write(painter, heading.adjusted(0, 0, -WIDTH / 2, 0), self._title, font(22, True))
        write(painter, heading.adjusted(taken + 3 * GAP, 0, 0, 0), self._subtitle, font(15), RIGHT)
        rule(painter, MARGIN, MARGIN + WIDTH, heading.bottom() + 2, LIGHT.accent, 1.5)
        if self._warnings:
            write_warning(painter, QRectF(MARGIN, MARGIN + _HEADING - 4, WIDTH, _WARNING - 6), self._warnings)
        paint_blocks(painter, self._pages[number])
        foot = QRectF(MARGIN, SIZE.height() - MARGIN - 14, 0.64 * WIDTH, 14)
        write(painter, foot, self._note, font(10), colour=LIGHT.muted)
        where = QRectF(foot.right() + GAP, foot.top(), WIDTH - foot.width() - GAP, 14)
        write(
            painter,
            where,
            tr("{}  ·  page {} of {}", footer, number + 1, len(self._pages)),
            font(10),
            RIGHT,
            LIGHT.muted,
        )
