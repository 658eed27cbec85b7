"""A table laid out for paper: columns as wide as their text needs, and rows that wrap."""

import re
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from engine.reports.tables import Kind, Table
from gui.reports.page_layout import WIDTH, Paper, font, rule
from gui.theme import LIGHT

_PADDING, _LETTERS, _MOST_LINES = 6, 11, 12
_WRAPPING = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class Grid:
    def __init__(self, table: Table, width: float = WIDTH, least_height: float = 0) -> None:
        self._kinds = list(table.columns.values())
        self._headings, self._rows, self._totals = table.headings(), list[list[str]](), set[int]()
        for number, texts in enumerate(table.texts()):
            self._totals |= {len(self._rows)} if number in table.totals else set()
            self._rows += _in_parts(texts)
        self._widths = self._share_out(width)
        self._rows = [list(map(_breakable, row, (each - 2 * _PADDING for each in self._widths))) for row in self._rows]
        self.heading_height = self._height(self._headings, is_bold=True)
        self.heights = [max(least_height, self._height(row, at in self._totals)) for at, row in enumerate(self._rows)]

    def height(self, rows: range | None = None) -> float:
        return self.heading_height + sum(self.heights if rows is None else self.heights[rows.start : rows.stop])

    def rows_within(self, start: int, room: float) -> range:
        """At least one."""
        end, used = start + 1, self.height(range(start, start + 1))
        while end < len(self.heights) and (used := used + self.heights[end]) <= room:
            end += 1
        return range(start, end)

    def flow_onto(self, paper: Paper) -> None:
        start = 0
        while start < len(self.heights):
            if self.height(range(start, start + 2)) > paper.room < paper.full_height:
                paper.turn_page()
            rows = self.rows_within(start, paper.room)
            paper.add(self.height(rows), (1, partial(self.paint, rows=rows)))
            start = rows.stop

    def paint(self, painter: QPainter, spot: QRectF, rows: range | None = None) -> None:
        line = QRectF(spot.left(), spot.top(), sum(self._widths), self.heading_height)
        painter.fillRect(line, QColor(LIGHT.wall))
        self._paint_row(painter, line, self._headings, is_bold=True)
        for at in range(len(self._rows)) if rows is None else rows:
            line = QRectF(line.left(), line.bottom(), line.width(), self.heights[at])
            if at in self._totals:
                painter.fillRect(line.adjusted(0, 0.5, 0, 0), QColor(LIGHT.window))
            self._paint_row(painter, line, self._rows[at], at in self._totals)

    def _paint_row(self, painter: QPainter, line: QRectF, texts: Sequence[str], is_bold: bool) -> None:
        painter.setFont(font(_LETTERS, is_bold))
        painter.setPen(QColor(LIGHT.text))
        left = line.left()
        for text, width, kind in zip(texts, self._widths, self._kinds, strict=True):
            side = Qt.AlignmentFlag.AlignLeft if kind in (Kind.TEXT, Kind.DAY) else Qt.AlignmentFlag.AlignRight
            cell = QRectF(left + _PADDING, line.top() + 3, width - 2 * _PADDING, line.height())
            painter.drawText(cell, _WRAPPING | side | Qt.TextFlag.TextDontClip, text)
            left += width
        rule(painter, line.left(), line.right(), line.bottom())

    def _share_out(self, room: float) -> list[float]:
        """Where it is tight, the widest columns of text give way."""
        plain, bold = (QFontMetricsF(font(_LETTERS, each)) for each in (False, True))
        needs = []
        for at, heading in enumerate(self._headings):
            lines = {
                (line, number in self._totals) for number, row in enumerate(self._rows) for line in row[at].splitlines()
            }
            lines |= {(word, True) for word in heading.split()}
            needs.append(
                2 * _PADDING + 2 + max((bold if is_bold else plain).horizontalAdvance(text) for text, is_bold in lines)
            )
        whole = [
            max(need, 2 * _PADDING + 2 + bold.horizontalAdvance(text))
            for need, text in zip(needs, self._headings, strict=True)
        ]
        widths = whole if sum(whole) <= room else needs
        most = max(widths)
        while sum(widths) > room and most > 50:
            most *= 0.97
            widths = [
                min(width, most) if kind is Kind.TEXT else width
                for width, kind in zip(widths, self._kinds, strict=True)
            ]
        spare = (room - sum(widths)) / len(widths)
        return [width + spare for width in widths]

    def _height(self, texts: Sequence[str], is_bold: bool) -> float:
        metrics = QFontMetricsF(font(_LETTERS, is_bold))
        return 6 + max(
            metrics.boundingRect(QRectF(0, 0, width - 2 * _PADDING, 0), _WRAPPING, text).height()
            for text, width in zip(texts, self._widths, strict=True)
        )


def _breakable(text: str, width: float) -> str:
    """A word that is wider than its column may break anywhere."""
    metrics = QFontMetricsF(font(_LETTERS, True))
    return re.sub(
        r"\S{5,}",
        lambda word: "\u200b".join(word[0]) if metrics.horizontalAdvance(word[0]) > 1.1 * width else word[0],
        text,
    )


def _in_parts(texts: Sequence[str]) -> list[list[str]]:
    """A row with more lines than a page can hold goes on in further rows."""
    lines = [text.splitlines() for text in texts]
    starts = range(0, max(1, *map(len, lines)), _MOST_LINES)
    return [["\n".join(each[start : start + _MOST_LINES]) for each in lines] for start in starts]
