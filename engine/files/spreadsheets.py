"""Writes workbooks. Text stays text in them, whatever it starts with."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from engine.files.safe_writing.atomic import write_atomically
from engine.files.safe_writing.held_files import with_retries
from engine.files.tables.schema import CARGO, CATALOGUES, READ_ME, SETTING_KEYS, SETTINGS, TABLES, Column, Table, Tables

HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#1f5fbf", "valign": "vcenter"}
# A number that a workbook gives back exactly as it was typed.
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,13})(\.[0-9]{0,8}[1-9])?")
_OPTIONAL_HEADING = HEADING | {"bg_color": "#d9e7fb", "font_color": "#1b2430"}
_ROWS_TO_FILL_IN = 2000  # so many blank rows get a list of choices too
_LONGEST_HINT = 255  # Excel's limit
# Widths of columns, in letters.
_ROWS_MEASURED = 200
_WIDEST_COLUMN = 60
_ROOM_BESIDE_HEADING = 4  # for the filter's button
_ROOM_BESIDE_CELL = 2
_FIRST_DOUBLE_WIDTH_LETTER = "\u2e80"  # Chinese, Japanese and Korean start here
# Enough of a workbook's part to hold its properties, its list of sheets or its first text.
_PART_HEAD_BYTES = 65_536
_ABOUT = (
    "Stowline's tables",
    "Each sheet is one table, with one row for each thing. Only the sheet Cargo must be filled in.",
    "Headings in dark blue must be filled in for every row; a blank cell elsewhere takes the default.",
    "Point at a heading to see what it means. You may change the unit in a heading, such as (mm) to (cm).",
    "Bring the file in with File > Import, or drop it on Stowline's window.",
)


def new_workbook(data: io.BytesIO) -> Any:
    """It is made in memory, so that it reaches the disk whole or not at all."""
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
    return xlsxwriter.Workbook(data, options)


def workbook_part(path: Path, part: str) -> str:
    """The start of one of a workbook's XML files. Blank if this is no workbook, or it has no such part."""
    with with_retries(lambda: path.open("rb")) as file:
        try:
            with zipfile.ZipFile(file) as archive, archive.open(part) as xml:
                return xml.read(_PART_HEAD_BYTES).decode("utf-8", "replace")
        except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError, OSError):
            return ""


def fit_columns(sheet: Any, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for at, heading in enumerate(headings):
        width = len(heading) + _ROOM_BESIDE_HEADING
        for row in rows[:_ROWS_MEASURED]:
            width = max(width, _shown_width(row[at]) + _ROOM_BESIDE_CELL)
        sheet.set_column(at, at, min(width, _WIDEST_COLUMN))


def _shown_width(value: object) -> int:
    text = f"{value:,.2f}" if isinstance(value, float) else str(value or "")
    return sum(2 if letter >= _FIRST_DOUBLE_WIDTH_LETTER else 1 for letter in text)


def write_tables(path: Path, tables: Tables | None) -> None:
    """As typed, in the form that is read back. Without any, it is the template, which leaves the catalogues alone."""
    is_template = tables is None
    data = io.BytesIO()
    with new_workbook(data) as book:
        _add_read_me(book)
        for name, table in TABLES.items():
            if not (is_template and table in CATALOGUES):
                _add_table(book, table, tables.get(name, ()) if tables else ())
        book.get_worksheet_by_name(CARGO.title).activate()
    write_atomically(path, data.getvalue())


def _add_read_me(book: Any) -> None:
    sheet = book.add_worksheet(READ_ME)
    title, *lines = _ABOUT
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
    sheet.write_column(1, 0, lines)
    sheet.hide_gridlines(2)  # on the screen and on paper


def _add_table(book: Any, table: Table, rows: Sequence[Sequence[str]]) -> None:
    sheet = book.add_worksheet(table.title)
    as_text = book.add_format({"num_format": "@"})
    if table is SETTINGS:
        rows = _every_setting(rows)
    fit_columns(sheet, [column.title for column in table.columns], rows)
    sheet.freeze_panes(1, 1)
    for at, column in enumerate(table.columns):
        is_needed = table.is_required(column) and column.name != "cargo"  # cargo gets ids if it has none
        sheet.write_string(0, at, column.title, book.add_format(HEADING if is_needed else _OPTIONAL_HEADING))
        sheet.data_validation(0, at, 0, at, {"validate": "any", "input_message": _hint(table, column)})
        if column.cell.choices:
            last_row = len(rows) + _ROWS_TO_FILL_IN
            sheet.data_validation(1, at, last_row, at, {"validate": "list", "source": list(column.cell.choices)})
        for number, row in enumerate(rows, 1):
            if column.cell.is_numeric and _PLAIN_NUMBER.fullmatch(row[at]):
                sheet.write_number(number, at, float(row[at]))
            elif row[at]:
                sheet.write_string(number, at, row[at], as_text)


def _every_setting(rows: Sequence[Sequence[str]]) -> list[tuple[str, str]]:
    """Those that are not set get a blank row, so that the planner sees what there is."""
    values = dict.fromkeys(SETTING_KEYS.names, "")
    for key, value in rows:
        values[key] = value
    return list(values.items())


def _hint(table: Table, column: Column) -> str:
    hint = column.hint or column.title
    if default := table.default_text(column):
        hint += f". Default: {default}"
    return hint[:_LONGEST_HINT]
