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
from engine.files.table_detection import READ_ME
from engine.files.tables.schema import CATALOGUES, SETTING_KEYS, TABLES, Column, Table, Tables

HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#1f5fbf", "valign": "vcenter"}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,13})(\.[0-9]{0,8}[1-9])?")
_ROWS_TO_FILL_IN = 2000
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
        texts = (f"{row[at]:,.2f}" if isinstance(row[at], float) else str(row[at] or "") for row in rows[:200])
        widths = (len(text) + sum(letter > "\u2e7f" for letter in text) for text in texts)
        sheet.set_column(at, at, min(60, max((len(heading) + 4, *(width + 2 for width in widths)))))


def write_tables(path: Path, tables: Tables | None) -> None:
    """As typed, in the form that is read back. Without any, it is the template, which leaves the catalogues alone."""
    data = io.BytesIO()
    with new_workbook(data) as book:
        about = book.add_worksheet(READ_ME)
        for number, line in enumerate(_ABOUT):
            about.write_string(
                number, 0, line, book.add_format({"bold": True, "font_size": 14}) if number == 0 else None
            )
        about.hide_gridlines(2)
        for name, table in TABLES.items():
            if tables is not None or table not in CATALOGUES:
                _add_table(book, table, (tables or {}).get(name, ()))
        book.worksheets()[1].activate()
    write_atomically(path, data.getvalue())


def _add_table(book: Any, table: Table, rows: Sequence[Sequence[str]]) -> None:
    sheet, as_text = book.add_worksheet(table.title), book.add_format({"num_format": "@"})
    if table.name == "settings":
        rows = list((dict.fromkeys(SETTING_KEYS.names, "") | {row[0]: row[1] for row in rows}).items())
    fit_columns(sheet, [column.title for column in table.columns], rows)
    sheet.freeze_panes(1, 1)
    for at, column in enumerate(table.columns):
        is_needed = table.is_required(column) and column.name != "cargo"
        sheet.write_string(
            0,
            at,
            column.title,
            book.add_format(HEADING | ({} if is_needed else {"bg_color": "#d9e7fb", "font_color": "#1b2430"})),
        )
        sheet.data_validation(0, at, 0, at, {"validate": "any", "input_message": _hint(table, column)[:255]})
        if column.cell.choices:
            sheet.data_validation(
                1, at, len(rows) + _ROWS_TO_FILL_IN, at, {"validate": "list", "source": list(column.cell.choices)}
            )
        for number, row in enumerate(rows, 1):
            if column.cell.is_numeric and _PLAIN_NUMBER.fullmatch(row[at]):
                sheet.write_number(number, at, float(row[at]))
            elif row[at]:
                sheet.write_string(number, at, row[at], as_text)


def _hint(table: Table, column: Column) -> str:
    default = table.default_text(column)
    return ". ".join(filter(None, (column.hint or column.title, f"Default: {default}" * bool(default))))
