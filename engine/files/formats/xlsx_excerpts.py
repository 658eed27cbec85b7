"""Parts of a very long xlsx workbook, which can be read in a fraction of the time that the whole takes."""

import io
import re
from collections.abc import Iterable
from itertools import islice
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

from xlsxwriter.utility import xl_col_to_name

from engine.files.formats.grid import Grid
from engine.files.formats.grid_files import MOST_BYTES
from engine.files.formats.workbooks import MOST_UNPACKED_BYTES, read_sheets
from engine.files.formats.xlsx import LINKS_PART, WORKBOOK_PART, sheet_names_by_file

_TOP_ROWS = 500  # well beyond any letterhead, the headings, and the rows that show what each column holds
_SHORTEST_ROW = b'<row><c r="A1"><v>1</v></c></row>'
_ROWS_BEGIN = b"<sheetData>"
_ROW_END = b"</row>"
_SHEET_END = b"</sheetData></worksheet>"
_FILLED_CELL = rb'<c r="(?:%s)\d+"[^>]*(?<!/)>.*?</c>'
_ROW_OF_NUMBER = rb'<c r="%s(\d+)"(?: s="\d+")?(?: t="n")?><v>\d'


class LongWorkbook:
    """An xlsx workbook from which smaller ones are cut. They are read like any other, so their cells mean the same."""

    def __init__(self, path: Path, parts: dict[str, bytes]) -> None:
        self._path = path
        self._parts = parts

    def top_rows(self) -> list[Grid]:
        """Every sheet, as far as is needed to tell what it holds."""
        tops = {name: _top_of(part) for name, part in self._parts.items()}
        return self._read(tops)

    def count_numbers(self, sheet_name: str, position: int, below_row: int) -> int:
        """How many numbers are typed into one column, below this row (from 1). No workbook is parsed for it."""
        number_cell = _ROW_OF_NUMBER % xl_col_to_name(position).encode()
        rows = re.findall(number_cell, self._sheet_part(sheet_name))
        return sum(int(row) > below_row for row in rows)

    def columns(self, sheet_name: str, positions: Iterable[int]) -> Grid:
        """One sheet in its whole length, with all but these columns blank."""
        letters = "|".join(map(xl_col_to_name, positions))
        wanted_cell = re.compile(_FILLED_CELL % letters.encode(), re.DOTALL)
        narrowed = {name: _only_cells(part, wanted_cell) for name, part in self._parts.items()}
        grids = {grid.name: grid for grid in self._read(narrowed)}
        return grids[sheet_name]

    def _sheet_part(self, sheet_name: str) -> bytes:
        if not {WORKBOOK_PART, LINKS_PART} <= set(self._parts):
            return b""
        book = ElementTree.fromstring(self._parts[WORKBOOK_PART])
        links = ElementTree.fromstring(self._parts[LINKS_PART])
        names = sheet_names_by_file(book, links)
        for name, part in self._parts.items():
            if names.get(PurePosixPath(name).name) == sheet_name and _ROWS_BEGIN in part:
                return part
        return b""

    def _read(self, parts: dict[str, bytes]) -> list[Grid]:
        data = io.BytesIO()
        with ZipFile(data, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        return read_sheets(self._path, data.getvalue())


def open_if_longer(path: Path, rows: int) -> LongWorkbook | None:
    """The workbook, if a sheet of it has more than so many rows. None for any other file, sound or not."""
    try:
        parts = _unpacked_if_larger(path, rows * len(_SHORTEST_ROW))
    except Exception:  # a damaged archive raises many kinds, and the reading of the whole file will say so
        return None
    is_longer = any(_ROWS_BEGIN in part and part.count(_ROW_END) > rows for part in parts.values())
    return LongWorkbook(path, parts) if is_longer else None


def _unpacked_if_larger(path: Path, fewest_bytes: int) -> dict[str, bytes]:
    """The archive's parts by name. There are none if all are smaller than this, or if the file is over a limit."""
    if path.suffix.lower() not in (".xlsx", ".xlsm") or not path.is_file() or path.stat().st_size > MOST_BYTES:
        return {}
    with ZipFile(path) as archive:
        entries = archive.infolist()
        sizes = [entry.file_size for entry in entries]
        if max(sizes) < fewest_bytes or sum(sizes) > MOST_UNPACKED_BYTES:
            return {}
        parts = {}
        for entry in entries:
            with archive.open(entry) as stream:
                parts[entry.filename] = stream.read(entry.file_size)  # no more, even if the stated size is false
        return parts


def _top_of(part: bytes) -> bytes:
    """Cuts a sheet off below its top rows. A short sheet, or a part that is no sheet, stays whole."""
    row_ends = list(islice(re.finditer(_ROW_END, part), _TOP_ROWS))
    if len(row_ends) < _TOP_ROWS:
        return part
    return part[: row_ends[-1].end()] + _SHEET_END


def _only_cells(part: bytes, wanted_cell: re.Pattern[bytes]) -> bytes:
    """Drops a sheet's other cells. One row can hold all that stay, since each states its own address."""
    if _ROWS_BEGIN not in part:
        return part
    opening = part[: part.index(_ROWS_BEGIN)] + _ROWS_BEGIN
    cells = b"".join(wanted_cell.findall(part))
    return opening + b"<row>" + cells + _ROW_END + _SHEET_END
