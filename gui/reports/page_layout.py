"""A paper as blocks that flow onto pages, each page with its heading, its warning and its number."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from engine.text.language import tr
from gui.reports.lettering import FINE, RIGHT, bold, draw_rule, font, text_width, write, write_warning
from gui.theme import LIGHT

SIZE = QSizeF(1123, 794)  # A4 across, in 96ths of an inch, so that the window's drawings keep their sizes
MARGIN = 38  # 10 mm, which any printer can keep
WIDTH = SIZE.width() - 2 * MARGIN
GAP = 10  # between blocks, one over the other
_COLUMN_GAP = 20  # between blocks side by side

# The room that each part of a page takes, and the height of what is drawn there.
_HEADING_ROOM = 42
_HEADING_HEIGHT = 32
_WARNING_ROOM = 46
_WARNING_HEIGHT = 40
_FOOTER_ROOM = 22
_FOOTER_HEIGHT = 14

_HEADING_TOP = MARGIN - 4  # so that its letters, and not its box, start at the margin
_TITLE_SIZE = 22
_SUBTITLE_SIZE = 15
_SUBTITLE_GAP = 30
_HEADING_RULE_GAP = 2
_HEADING_RULE_WIDTH = 1.5
_NOTE_SHARE = 0.64  # of the footer; the rest names the plan and the page

Paint = Callable[[QPainter, QRectF], None]  # draws something in a spot


class Block(NamedTuple):
    """Something to draw, and its spot on the page."""

    spot: QRectF
    paint: Paint


class Page(NamedTuple):
    """A page that is laid out, but not yet drawn."""

    name: str
    paint: Callable[[QPainter], None]


def width_of_share(share: float) -> float:
    """Returns the width of a block that has this share of a row."""
    return share * (WIDTH + _COLUMN_GAP) - _COLUMN_GAP


def paint_blocks(painter: QPainter, blocks: Sequence[Block]) -> None:
    for block in blocks:
        painter.save()
        painter.setFont(font())
        block.paint(painter, block.spot)
        painter.restore()


class Paper:
    """One printed document, such as a driver's sheet. Rows of blocks are added to it from the top down."""

    def __init__(self, title: str, subtitle: str, warnings: Sequence[str], note: str = "") -> None:
        """Each page repeats the title, the subtitle and the warnings at its top, and the note at its foot."""
        self._title = title
        self._subtitle = subtitle
        self._warnings = warnings
        self._note = note
        self._top = MARGIN + _HEADING_ROOM
        if warnings:
            self._top += _WARNING_ROOM
        self.full_height = SIZE.height() - MARGIN - _FOOTER_ROOM - self._top  # for the blocks of one page
        self.room = self.full_height  # what is left of that on the last page
        self._pages: list[list[Block]] = [[]]

    def turn_page(self) -> None:
        self._pages.append([])
        self.room = self.full_height

    def add(self, height: float, paint: Paint) -> None:
        """Adds one block across the whole width."""
        self.add_row(height, [paint], shares=[1])

    def add_row(self, height: float, paints: Sequence[Paint], shares: Sequence[float]) -> None:
        """Adds blocks side by side, each with its share of the width. They go on a new page if this one is too full."""
        if height > self.room and self._pages[-1]:
            self.turn_page()
        left = float(MARGIN)
        top = self._top + self.full_height - self.room
        for paint, share in zip(paints, shares, strict=True):
            width = width_of_share(share)
            self._pages[-1].append(Block(QRectF(left, top, width, height), paint))
            left += width + _COLUMN_GAP
        self.room -= height + GAP

    def pages(self, footer: str) -> list[Page]:
        return [Page(self._title, partial(self._paint_page, footer, index)) for index in range(len(self._pages))]

    def _paint_page(self, footer: str, index: int, painter: QPainter) -> None:
        self._paint_heading(painter)
        if self._warnings:
            spot = QRectF(MARGIN, _HEADING_TOP + _HEADING_ROOM, WIDTH, _WARNING_HEIGHT)
            write_warning(painter, spot, self._warnings)
        paint_blocks(painter, self._pages[index])
        self._paint_footer(painter, tr("{}  ·  page {} of {}", footer, index + 1, len(self._pages)))

    def _paint_heading(self, painter: QPainter) -> None:
        """Writes the title in at most the left half, and the subtitle in the rest."""
        heading = QRectF(MARGIN, _HEADING_TOP, WIDTH, _HEADING_HEIGHT)
        title_font = bold(_TITLE_SIZE)
        write(painter, heading.adjusted(0, 0, -WIDTH / 2, 0), self._title, title_font)
        title_width = min(text_width(self._title, title_font), WIDTH / 2)
        after_title = heading.adjusted(title_width + _SUBTITLE_GAP, 0, 0, 0)
        write(painter, after_title, self._subtitle, font(_SUBTITLE_SIZE), RIGHT)
        rule_y = heading.bottom() + _HEADING_RULE_GAP
        draw_rule(painter, heading.left(), heading.right(), rule_y, LIGHT.accent, _HEADING_RULE_WIDTH)

    def _paint_footer(self, painter: QPainter, page_text: str) -> None:
        top = SIZE.height() - MARGIN - _FOOTER_HEIGHT
        note_spot = QRectF(MARGIN, top, _NOTE_SHARE * WIDTH, _FOOTER_HEIGHT)
        page_spot = QRectF(note_spot.right() + GAP, top, WIDTH - note_spot.width() - GAP, _FOOTER_HEIGHT)
        write(painter, note_spot, self._note, font(FINE), colour=LIGHT.muted)
        write(painter, page_spot, page_text, font(FINE), RIGHT, LIGHT.muted)
