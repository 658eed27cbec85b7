"""Text files, workbooks and clipboard text as grids of cells."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from python_calamine import CalamineError, CalamineWorkbook

from engine.files.cells import plain
from engine.files.problems import InputError, Problem, os_cause, refusal

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


class Grid(NamedTuple):
    name: str  # of the file without its ending, or of the sheet
    label: str  # how messages name it
    rows: list[list[str]]
    separator: str = ""


def read_grids(path: Path) -> list[Grid]:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise refusal(path, f"cannot be read: {os_cause(error)}") from None
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        return _sheets(path, data)
    return [split_text(path.stem, str(path), _decode(path, data))]


def split_text(name: str, label: str, text: str, separator: str = "") -> Grid:
    heading = next((line for line in text.splitlines() if line.strip()), "")
    separator = separator or max(",;\t", key=heading.count)
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True):
            rows.append([cell.strip() for cell in row])
    except csv.Error:
        if separator == "\t":  # spreadsheets do not quote a cell just for an inch mark
            return Grid(
                name, label, [[cell.strip() for cell in line.split("\t")] for line in text.splitlines()], separator
            )
        raise InputError(
            [Problem(label, "a quotation mark is not closed, or is out of place", len(rows) + 1)]
        ) from None
    return Grid(name, label, rows, separator)


def join_text(rows: Iterable[Sequence[object]], separator: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _decode(path: Path, data: bytes) -> str:
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    cause = "this is not UTF-8 text; save it as 'CSV UTF-8' or as an Excel workbook"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError([Problem(str(path), cause, data.count(b"\n", 0, error.start) + 1)]) from None
    if "\0" in text:
        raise refusal(path, cause)
    return text


def _sheets(path: Path, data: bytes) -> list[Grid]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    except CalamineError:
        raise refusal(path, "cannot be read as a workbook; it may be damaged or have a password") from None
    return [
        Grid(name, f"{path}, sheet {name}", [[_cell_text(cell) for cell in row] for row in rows])
        for name, rows in sheets.items()
    ]


def _cell_text(value: object) -> str:
    match value:
        case bool():
            return "yes" if value else "no"
        case float():
            return plain(value)
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case timedelta():
            return plain(value.total_seconds() / 60)
    return str(value).strip()
