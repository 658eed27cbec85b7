"""Text as a grid of cells, and back."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from engine.files.problems import InputError, Problem, refusal
from engine.files.tables.cells import trimmed
from engine.text.language import tr

MOST_CELLS = 10_000_000
_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t;,]*(?=[\r\n])', re.IGNORECASE)
# A spreadsheet would run such text as a formula, so it is written behind an apostrophe.
_FORMULA = re.compile(r"'*[=+\-@\t\r\uff1d](?![0-9.]*$)")


class MergedRange(NamedTuple):
    """The first and last row and column of a merged cell, from 0."""

    top: int
    left: int
    bottom: int
    right: int


class Grid(NamedTuple):
    name: str  # of the file without its ending, or of the sheet
    label: str  # how messages name it
    rows: list[list[str]]
    separator: str = ""
    merged: tuple[MergedRange, ...] = ()
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # from 1
    encoding: str = ""  # where it had to be guessed

    @property
    def has_cells(self) -> bool:
        return any(any(row) for row in self.rows)


def too_many_cells(file: object) -> InputError:
    return refusal(
        file, tr("it spans more than {:,} cells; is there a stray one far to the right or below?", MOST_CELLS)
    )


def split_text(name: str, label: str, text: str, separator: str = "") -> Grid:
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    separator = separator or max(_SEPARATORS, key=lambda each: _regularity(text[:50_000], each))
    if sum(map(text.count, (separator, "\n"))) > MOST_CELLS:
        raise too_many_cells(label)
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True, skipinitialspace=True):
            rows.append(_cleaned(row))
    except csv.Error as error:
        if separator == "\t":  # spreadsheets do not quote a cell just for an inch mark
            return Grid(name, label, [list(map(_unguarded, line.split("\t"))) for line in text.splitlines()], separator)
        cause = (
            tr("a cell is far too long")
            if "limit" in str(error)
            else tr("a quotation mark is not closed, or is out of place")
        )
        raise InputError([Problem(label, cause, len(rows) + 1)]) from None
    return Grid(name, label, rows, separator)


def _regularity(text: str, separator: str) -> int:
    """The cells in the rows that have the commonest width. Rows of numbers alone may be cut at decimal commas."""
    try:
        rows = list(islice(csv.reader(io.StringIO(text, newline=""), delimiter=separator), 200))
    except csv.Error:
        return 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    wordy = max((sum(any(map(str.isalpha, cell)) for cell in row) for row in rows), default=0)
    return max((min(width, 2 * wordy) * times for width, times in widths.items()), default=0)


def _cleaned(row: list[str]) -> list[str]:
    whole_row = "".join(row)
    if whole_row.isascii() and "'" not in whole_row:  # as most rows are, and this is several times as fast
        return list(map(str.strip, row))
    return list(map(_unguarded, row))


def _unguarded(cell: str) -> str:
    text = trimmed(cell)
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


def join_text(rows: Iterable[Sequence[object]], separator: str = ",") -> str:
    text = io.StringIO()
    guarded = ([f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row] for row in rows)
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(guarded)
    return text.getvalue()
