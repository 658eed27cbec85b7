"""Sorts and filters the rows of an input table."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from PySide6.QtCore import Qt

from engine.files.tables.cells import CellError
from engine.files.tables.schema import Column, Row, Table

_DIGITS = re.compile("[0-9]+")
_PADDED_DIGITS = 12  # numbers within a text are padded to this length, so that they sort by value

# Numbers sort before texts.
_NUMBER = 0
_TEXT = 1


class Sorting(NamedTuple):
    """The column that a table is sorted by, and the direction."""

    column: int
    order: Qt.SortOrder


UNSORTED = Sorting(-1, Qt.SortOrder.AscendingOrder)  # as Qt writes it


class RowOrder:
    """Arranges one state of a table's rows. It remembers its work, since each letter of a filter asks anew."""

    def __init__(self, table: Table, rows: Sequence[Row]) -> None:
        self.rows = rows
        self._table = table
        self._searched_texts: list[str] = []
        self._orders: dict[Sorting, Sequence[int]] = {UNSORTED: range(len(rows))}

    def positions(self, sorting: Sorting, filter_text: str, plan_date: date) -> list[int]:
        """Returns the positions of the rows that hold every word of the filter, in sorted order."""
        if sorting.column == UNSORTED.column:
            sorting = UNSORTED
        if sorting not in self._orders:
            self._orders[sorting] = self._sorted(sorting, plan_date)
        positions = list(self._orders[sorting])

        words = filter_text.casefold().split()
        if words and not self._searched_texts:
            self._searched_texts = ["\t".join(row).casefold() for row in self.rows]
        texts = self._searched_texts
        for word in words:
            positions = [position for position in positions if word in texts[position]]
        return positions

    def _sorted(self, sorting: Sorting, plan_date: date) -> list[int]:
        column = self._table.columns[sorting.column]
        default = self._table.default_text(column)
        texts = [row[sorting.column] for row in self.rows]
        key_by_text = {text: _sort_key(column, text if text else default, plan_date) for text in set(texts)}
        keys = [key_by_text[text] for text in texts]
        is_descending = sorting.order == Qt.SortOrder.DescendingOrder
        return sorted(range(len(keys)), key=keys.__getitem__, reverse=is_descending)


def _sort_key(column: Column, text: str, plan_date: date) -> tuple[int, float | str]:
    """Sorts numbers by value, and texts with their numbers by value too, so that L2 comes before L10."""
    try:
        value = column.cell.read(text, plan_date)
    except CellError:
        value = text
    if isinstance(value, int | float):
        return _NUMBER, value
    return _TEXT, _DIGITS.sub(_padded, text.casefold())


def _padded(digits: re.Match[str]) -> str:
    return digits.group().zfill(_PADDED_DIGITS)
