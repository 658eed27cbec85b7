"""The sheets of a workbook as grids, within limits that no real one comes near."""

import io
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from pathlib import Path
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from engine.files.formats.grid import MOST_CELLS, Grid, MergedRange, too_many_cells
from engine.files.formats.ods import CONTENT_PART, read_ods_details
from engine.files.formats.sheet_details import SheetDetails, TooManyCells
from engine.files.formats.xls import read_xls_details
from engine.files.formats.xlsx import read_xlsx_details
from engine.files.problems import InputError, refusal
from engine.files.tables.cells import Duration, WorkbookNumber, plain, trimmed
from engine.text.language import tr

MOST_UNPACKED_BYTES = 300_000_000
ZIP_START = b"PK\x03\x04"  # xlsx and ods
XLS_START = b"\xd0\xcf\x11\xe0"

# Workbooks count days from one of these, so a time of 24:00 or later arrives as a date just after it.
_DAYS_ZERO = (datetime(1899, 12, 31), datetime(1904, 1, 1))
_LATEST_TIME = timedelta(days=31)


def read_sheets(path: Path, data: bytes) -> list[Grid]:
    try:
        return _read_sheets(path, data)
    except TooManyCells:
        raise too_many_cells(path) from None
    except (KeyboardInterrupt, InputError):
        raise
    except BaseException:  # the parsers raise many kinds, and a panic in one is not even an Exception
        raise refusal(path, tr("cannot be read as a workbook; it may be damaged or have a password")) from None


def _read_sheets(path: Path, data: bytes) -> list[Grid]:
    book, details = _open(path, data)
    grids = []
    cells = 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        if sheet.end:
            last_row, last_column = sheet.end
            cells += (last_row + 1) * (last_column + 1)
        if cells > MOST_CELLS:
            raise TooManyCells
        own_details = details.get(about.name, SheetDetails())
        merged = [MergedRange(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        grid = Grid(
            about.name,
            tr("{}, sheet {}", path, about.name),
            _rows(sheet, own_details),
            merged=tuple(merged or own_details.merged),
            is_hidden=about.visible != SheetVisibleEnum.Visible,
            hidden_rows=frozenset(own_details.hidden_rows),
        )
        grids.append(grid)
    return grids


def _open(path: Path, data: bytes) -> tuple[CalamineWorkbook, dict[str, SheetDetails]]:
    """The details are read first, since that refuses a workbook which would fill the memory."""
    if data.startswith(XLS_START):
        details_in_order = read_xls_details(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return book, dict(zip(book.sheet_names, details_in_order, strict=True))
    with ZipFile(io.BytesIO(data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        if size > MOST_UNPACKED_BYTES:
            cause = tr("it unpacks to {:,} MB; the limit is {} MB", size // 10**6, MOST_UNPACKED_BYTES // 10**6)
            raise refusal(path, cause)
        is_ods = CONTENT_PART in archive.namelist()
        details = read_ods_details(archive) if is_ods else read_xlsx_details(archive)
    return CalamineWorkbook.from_filelike(io.BytesIO(data)), details


def _rows(sheet: CalamineSheet, details: SheetDetails) -> list[list[str]]:
    cell_text = lru_cache(maxsize=None, typed=True)(_cell_text)  # most values of a long list repeat
    rows = [list(map(cell_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), text in details.cells.items():
        # Calamine leaves out the rows and columns at the edge that it takes for blank.
        while len(rows) <= row:
            rows.append([])
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    return rows


def _cell_text(value: object) -> str:
    match value:
        case str():
            return trimmed(value)
        case bool():
            return "yes" if value else "no"
        case float() | int():
            return WorkbookNumber(plain(value))
        case timedelta():
            return Duration.of(value)
        case time():
            return _clock_text(datetime.combine(date.min, value) - datetime.min)
        case datetime():
            return _moment_text(value)
        case date():
            return _moment_text(datetime.combine(value, time()))
    return str(value)


def _moment_text(moment: datetime) -> str:
    for day_zero in _DAYS_ZERO:
        if timedelta(0) <= moment - day_zero <= _LATEST_TIME:
            return _clock_text(moment - day_zero)
    if moment.time() == time():
        return moment.date().isoformat()
    return str(moment.replace(microsecond=0))


def _clock_text(since_midnight: timedelta) -> str:
    """To the nearest second, since a workbook may hold 08:30 as 08:29:59.999."""
    minutes, seconds = divmod(round(since_midnight.total_seconds()), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours:02}:{minutes:02}:{seconds:02}"
