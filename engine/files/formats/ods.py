"""The errors, formulas without a result, long times, hidden rows and merged cells of an ods workbook."""

import re
from datetime import timedelta
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from engine.files.formats.grid import MOST_CELLS, MergedRange
from engine.files.formats.sheet_details import SheetDetails, TooManyCells
from engine.files.tables.cells import Duration, trimmed
from engine.files.tables.unknown_cells import NO_RESULT, UNNAMED_ERROR, ErrorValue, is_error

CONTENT_PART = "content.xml"

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_VALUE_TYPE = f"{_OFFICE}value-type"
_LIBREOFFICE_VALUE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"

_TIME = re.compile(r"P(?:(?P<days>\d+)D)?T?(?:(?P<hours>\d+)H)?(?:(?P<minutes>\d+)M)?(?:(?P<seconds>[\d.]+)S)?")
_TIME_OF_DAY = re.compile(r"PT([01]\d|2[0-3])H[0-5]\dM[0-5]\d(\.\d+)?S")  # the only form that calamine reads


class _SheetReader:
    """Follows one sheet row by row. A few bytes can stand for a million rows, so it watches the size."""

    def __init__(self, cells_allowed: int) -> None:
        self.details = SheetDetails()
        self.cells_spanned = 0
        self._cells_allowed = cells_allowed
        self._next_row = 0
        self._width = 0

    def add_row(self, row: Element) -> None:
        rows = range(self._next_row, self._next_row + _count(row, "number-rows-repeated"))
        self._next_row = rows.stop
        next_column = 0
        is_filled = False
        for cell in row:
            columns = range(next_column, next_column + _count(cell, "number-columns-repeated"))
            next_column = columns.stop
            self._add_merge(cell, rows.start, columns.start)
            text = _text_that_calamine_misses(cell)
            if text or _VALUE_TYPE in cell.attrib:
                is_filled = True
                self._extend_to(rows.stop, columns.stop)
            if text:
                self.details.cells.update(dict.fromkeys(product(rows, columns), text))
        if is_filled and row.get(f"{_TABLE}visibility") in ("collapse", "filter"):
            self.details.hidden_rows.update(index + 1 for index in rows)

    def _extend_to(self, height: int, width: int) -> None:
        self._width = max(self._width, width)
        self.cells_spanned = height * self._width
        if self.cells_spanned > self._cells_allowed:
            raise TooManyCells

    def _add_merge(self, cell: Element, top: int, left: int) -> None:
        height = _count(cell, "number-rows-spanned")
        width = _count(cell, "number-columns-spanned")
        if height > 1 or width > 1:
            self.details.merged.append(MergedRange(top, left, top + height - 1, left + width - 1))


def read_ods_details(archive: ZipFile) -> dict[str, SheetDetails]:
    """By the name of each sheet. Raises TooManyCells as soon as the sheets pass the limit."""
    details: dict[str, SheetDetails] = {}
    cells_allowed = MOST_CELLS
    sheet = _SheetReader(cells_allowed)
    with archive.open(CONTENT_PART) as stream:
        for _, element in iterparse(stream):
            if element.tag == f"{_TABLE}table-row":
                sheet.add_row(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                details.setdefault(element.get(f"{_TABLE}name", ""), sheet.details)
                cells_allowed -= sheet.cells_spanned
                sheet = _SheetReader(cells_allowed)
    return details


def _count(element: Element, attribute: str) -> int:
    return int(element.get(_TABLE + attribute, 1))


def _text_that_calamine_misses(cell: Element) -> str:
    """Blank where calamine reads the cell rightly."""
    kind = cell.get(_VALUE_TYPE)
    has_formula = f"{_TABLE}formula" in cell.attrib
    is_marked_as_error = "error" in (kind, cell.get(_LIBREOFFICE_VALUE_TYPE))
    if kind is None or has_formula or is_marked_as_error:
        paragraphs = ["".join(paragraph.itertext()) for paragraph in cell.findall(_PARAGRAPH)]
        shown = trimmed("\n".join(paragraphs))
        is_too_narrow = kind is not None and shown.startswith("###")  # its value is sound
        if is_marked_as_error or (is_error(shown) and not is_too_narrow):
            return ErrorValue(shown or UNNAMED_ERROR)
        if kind is None:
            # A formula that gives an empty text has an empty paragraph.
            return ErrorValue(NO_RESULT) if has_formula and not paragraphs else shown
    if kind == "time":
        return _duration(cell.get(f"{_OFFICE}time-value", ""))
    return ""


def _duration(value: str) -> str:
    """Such as PT24H00M00S. Blank for a time of day."""
    match = _TIME.fullmatch(value)
    if not match or _TIME_OF_DAY.fullmatch(value):
        return ""
    parts = {name: float(figure) for name, figure in match.groupdict("0").items()}
    return Duration.of(timedelta(**parts))
