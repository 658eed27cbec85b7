"""The sheets of a workbook as grids, within limits that no real one comes near."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from engine.files.cells import Exact, plain, trimmed
from engine.files.grids import MOST_CELLS, Grid, too_many_cells
from engine.files.problems import InputError, refusal
from engine.text.language import tr

MOST_UNPACKED_BYTES = 300_000_000
_CHUNK, _OVERLAP = 1 << 22, 400
_WIDE_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_LOW_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="[A-Z]+(\d{5,})"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*? t="e"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]*? hidden="(?:1|true)"')
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)( [^>]*)?>")
_REPEATS = re.compile(rb'-repeated="(\d+)"')

Unseen = tuple[list[tuple[int, int]], set[int]]  # cells with errors, which are read as blank, and hidden rows


def read_sheets(path: Path, data: bytes) -> list[Grid]:
    try:
        unseen = _inspected(path, data) if data.startswith(b"PK") else {}
        book, grids = CalamineWorkbook.from_filelike(io.BytesIO(data)), list[Grid]()
        for about in (each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
            sheet = book.get_sheet_by_name(about.name)
            if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) + sum(map(_size, grids)) > MOST_CELLS:
                raise too_many_cells(path)
            rows = [[_cell_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            errors, hidden = unseen.get(about.name, ([], set()))
            for row, column in errors:
                if row < len(rows) and column < len(rows[row]):
                    rows[row][column] = "#ERROR"
            merged = tuple((*first, *last) for first, last in sheet.merged_cell_ranges or ())
            is_hidden = about.visible != SheetVisibleEnum.Visible
            grids.append(
                Grid(
                    about.name,
                    tr("{}, sheet {}", path, about.name),
                    rows,
                    merged=merged,
                    is_hidden=is_hidden,
                    hidden_rows=frozenset(hidden),
                )
            )
        return grids
    except (KeyboardInterrupt, InputError):
        raise
    except BaseException:  # the parsers raise many kinds, and a panic in one is not even an Exception
        raise refusal(path, tr("cannot be read as a workbook; it may be damaged or have a password")) from None


def _size(grid: Grid) -> int:
    return sum(map(len, grid.rows))


def _inspected(path: Path, data: bytes) -> dict[str, Unseen]:
    """Refuses what would fill the memory. Returns what the parser does not tell of each sheet."""
    unseen = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if (size := sum(entry.file_size for entry in archive.infolist())) > MOST_UNPACKED_BYTES:
            raise refusal(
                path, tr("it unpacks to {:,} MB; the limit is {} MB", size // 10**6, MOST_UNPACKED_BYTES // 10**6)
            )
        names = _sheet_names(archive)
        for entry in archive.namelist():
            chunks = _chunks(archive, entry)  # each is read to its end, which fails if its stated size is false
            if entry == "content.xml":
                cells = _ods_cells(b"".join(chunk[_OVERLAP * bool(n) :] for n, chunk in enumerate(chunks)))
            else:
                cells, unseen[names.get(Path(entry).name, "")] = _xlsx_cells(chunks)
            if cells > MOST_CELLS:
                raise too_many_cells(path)
    return unseen


def _chunks(archive: zipfile.ZipFile, entry: str) -> Iterator[bytes]:
    with archive.open(entry) as part:
        tail = b""
        while chunk := part.read(_CHUNK):
            yield tail + chunk
            tail = chunk[-_OVERLAP:]


def _sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """By the name of each sheet's file."""
    parts = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    if not set(parts) <= set(archive.namelist()):
        return {}
    book, links = (ElementTree.fromstring(archive.read(part)) for part in parts)
    files = {link.get("Id"): Path(link.get("Target", "")).name for link in links}
    sheets = book.iterfind(".//{*}sheet")
    return {files.get(value, ""): s.get("name", "") for s in sheets for key, value in s.items() if key.endswith("}id")}


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _xlsx_cells(chunks: Iterator[bytes]) -> tuple[int, Unseen]:
    """About how many the rectangle around a wide sheet has."""
    columns, rows, errors, hidden = 1, 10_000, list[tuple[int, int]](), set[int]()
    for chunk in chunks:
        columns = max((columns, *map(_column_number, set(_WIDE_CELL.findall(chunk)))))
        rows = max((rows, *map(int, _LOW_CELL.findall(chunk))))
        hidden.update(map(int, _HIDDEN_ROW.findall(chunk)) if b"hidden=" in chunk else ())
        if b't="e"' in chunk:
            errors += ((int(row) - 1, _column_number(letters) - 1) for letters, row in _ERROR_CELL.findall(chunk))
    return columns * rows if rows > 10_000 else columns * 500, (errors, hidden)


def _ods_cells(content: bytes) -> int:
    """The most that a sheet has, as a few bytes can stand for a million rows."""
    most = rows = columns = widest = repeats = 0
    for kind, attributes in (match.groups(b"") for match in _ODS_PART.finditer(content)):
        times = int(found[1]) if (found := _REPEATS.search(attributes)) else 1
        if kind == b"table":
            rows = widest = 0
        elif kind == b"table-row":
            rows, columns, repeats = rows + times, 0, times
        else:
            columns += times
            if b"value-type" in attributes and repeats:
                widest = max(widest, columns)
                most = max(most, rows * widest)
    return most


def _cell_text(value: object) -> str:
    match value:
        case str():
            return trimmed(value)
        case bool():
            return "yes" if value else "no"
        case float() | int():
            return Exact(plain(value))
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case time() | datetime():
            return str(value.replace(microsecond=0))
        case timedelta():
            return Exact(plain(value.total_seconds() / 60))
    return str(value)
