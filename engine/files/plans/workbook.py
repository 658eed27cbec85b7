"""A plan's tables as one workbook, for planners.

Excel guesses a CSV file's encoding, separator and decimal mark, and turns ids such as 007 into numbers.
A workbook leaves nothing to guess.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name, xl_range

from engine.files.spreadsheets import HEADING, fit_columns, new_workbook, workbook_part
from engine.files.tables.cells import Cell

# The workbook's subject. Spreadsheets keep it when they save the file again.
_SUBJECT = "The tables of a Stowline plan"
# A column of numbers may also hold a word, such as "off".
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
# Excel's limit for a cell.
_MOST_LETTERS = 32_767
# Letters that XML cannot hold, and text that looks like the escape for one.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# The fastest level, since every plan pays for it.
_COMPRESSION_LEVEL = 1


class TextTable(NamedTuple):
    """A table with its cells as they are written."""

    name: str
    columns: dict[str, Cell]
    rows: Sequence[Sequence[str]]


def plan_workbook(tables: Sequence[TextTable]) -> bytes:
    """XlsxWriter makes the sheets with their headings. The rows are put in afterwards, which is six times as fast."""
    frame = io.BytesIO()
    with new_workbook(frame) as book:
        book.set_properties({"subject": _SUBJECT})
        for table in tables:
            _add_headings(book, table)
    by_part = {f"xl/worksheets/sheet{number}.xml": table for number, table in enumerate(tables, 1)}
    data = io.BytesIO()
    with (
        zipfile.ZipFile(frame) as empty,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=_COMPRESSION_LEVEL) as filled,
    ):
        for part in empty.namelist():
            xml = empty.read(part).decode()
            filled.writestr(part, _with_rows(xml, by_part[part]) if part in by_part else xml)
    return data.getvalue()


def is_plan_workbook(path: Path) -> bool:
    return _SUBJECT in workbook_part(path, "docProps/core.xml")


def _add_headings(book: Any, table: TextTable) -> None:
    sheet = book.add_worksheet(table.name)
    sheet.write_row(0, 0, table.columns, book.add_format(HEADING))
    fit_columns(sheet, list(table.columns), table.rows)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)


def _with_rows(sheet_xml: str, table: TextTable) -> str:
    extent = xl_range(0, 0, len(table.rows), len(table.columns) - 1)
    sheet_xml = re.sub('<dimension ref="[^"]*"', f'<dimension ref="{extent}"', sheet_xml)
    before, end, after = sheet_xml.partition("</sheetData>")
    return "".join([before, *_rows_xml(table), end, after])


def _rows_xml(table: TextTable) -> Iterator[str]:
    letters = [xl_col_to_name(at) for at in range(len(table.columns))]
    are_numeric = [cell.is_numeric for cell in table.columns.values()]
    content = cache(_content)  # most values come again and again
    for number, row in enumerate(table.rows, 2):
        cells = [
            f'<c r="{letter}{number}"{content(text, is_numeric)}</c>'
            for letter, is_numeric, text in zip(letters, are_numeric, row, strict=True)
            if text
        ]
        yield f'<row r="{number}">{"".join(cells)}</row>'


def _content(text: str, is_numeric: bool) -> str:
    """A cell's XML from its type onwards. Text is typed as text, so it is never taken for a formula."""
    if is_numeric and _NUMBER.fullmatch(text):
        return f"><v>{text}</v>"
    safe = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_MOST_LETTERS])
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(safe)}</t></is>'
