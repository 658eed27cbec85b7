"""The errors, formulas without a result and hidden rows of an xls workbook, from its BIFF records."""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from olefile import OleFileIO

from engine.files.formats.grid import MOST_CELLS
from engine.files.formats.sheet_details import SheetDetails, TooManyCells
from engine.files.tables.unknown_cells import NO_RESULT, UNNAMED_ERROR, ErrorValue

_STREAM_NAMES = ("Workbook", "Book")  # since Excel 97, and before
_RECORD_HEADER = struct.Struct("<HH")  # kind and length
_CELL_POSITION = struct.Struct("<HH")  # row and column, with which every cell's record starts

# Kinds of record.
_BEGIN = 0x0809
_END = 0x000A
_SHEET = 0x0085
_PASSWORD = 0x002F
_ROW = 0x0208
_FORMULA = 0x0006
_FLAG_OR_ERROR = 0x0205
_SEVERAL_NUMBERS = 0x00BD
_PLAIN_VALUES = (0x0203, 0x027E, 0x00FD, 0x0204, 0x00D6)  # two kinds of number, and three of text

# Places within a record.
_ROW_FLAGS_AT = 12
_ROW_IS_HIDDEN = 0x20
_VALUE_AT = 6
_TOKENS_AT = 22

# A formula's result has eight bytes. If they end in this mark, the first tells its kind and the third its value.
_NOT_A_NUMBER = b"\xff\xff"
_RESULT_IS_ERROR = 2
_RESULT_IS_EMPTY = 3
_EMPTY_TEXT_TOKEN = b"\x17\x00"

_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
    0x2B: "#GETTING_DATA",
}


@dataclass
class _Sheet:
    """What has been found in one sheet's records."""

    details: SheetDetails = field(default_factory=SheetDetails)
    empty_results: list[tuple[int, int]] = field(default_factory=list)
    is_calculated: bool = False  # some formula has a result, or could well give an empty text
    rows: int = 0
    columns: int = 0


def read_xls_details(data: bytes) -> list[SheetDetails]:
    """In the order of the sheets. Raises TooManyCells if they would fill the memory."""
    with OleFileIO(io.BytesIO(data)) as container:
        name = next(name for name in _STREAM_NAMES if container.exists(name))
        stream = container.openstream(name).read()
    about_book = list(_records(stream, 0))
    if any(kind == _PASSWORD for kind, _ in about_book):
        raise ValueError("the records are encrypted")
    starts = [int.from_bytes(record[:4], "little") for kind, record in about_book if kind == _SHEET]
    sheets = [_read_sheet(stream, start) for start in starts]
    if sum(sheet.rows * sheet.columns for sheet in sheets) > MOST_CELLS:
        raise TooManyCells
    # Programs that cannot calculate store an empty text for every formula.
    if not any(sheet.is_calculated for sheet in sheets):
        for sheet in sheets:
            sheet.details.cells.update(dict.fromkeys(sheet.empty_results, ErrorValue(NO_RESULT)))
    return [sheet.details for sheet in sheets]


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The kind and content of each record of the part that begins here, without those of its embedded charts."""
    depth = 0
    while offset + _RECORD_HEADER.size <= len(stream):
        kind, length = _RECORD_HEADER.unpack_from(stream, offset)
        offset += _RECORD_HEADER.size
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            depth -= 1
            if depth <= 0:
                return
        elif depth <= 1:
            yield kind, stream[offset : offset + length]
        offset += length


def _read_sheet(stream: bytes, start: int) -> _Sheet:
    sheet = _Sheet()
    for kind, record in _records(stream, start):
        if kind == _ROW:
            if record[_ROW_FLAGS_AT] & _ROW_IS_HIDDEN:
                sheet.details.hidden_rows.add(int.from_bytes(record[:2], "little") + 1)
        elif kind in (*_PLAIN_VALUES, _SEVERAL_NUMBERS, _FLAG_OR_ERROR, _FORMULA):
            _read_cell(sheet, kind, record)
    return sheet


def _read_cell(sheet: _Sheet, kind: int, record: bytes) -> None:
    row, column = _CELL_POSITION.unpack_from(record)
    last_column = int.from_bytes(record[-2:], "little") if kind == _SEVERAL_NUMBERS else column
    sheet.rows = max(sheet.rows, row + 1)
    sheet.columns = max(sheet.columns, last_column + 1)
    if kind == _FLAG_OR_ERROR:
        code, is_error = record[_VALUE_AT : _VALUE_AT + 2]
        if is_error:
            sheet.details.cells[row, column] = _error(code)
    elif kind == _FORMULA:
        result = record[_VALUE_AT : _VALUE_AT + 8]
        result_kind = result[0] if result.endswith(_NOT_A_NUMBER) else None
        if result_kind == _RESULT_IS_ERROR:
            sheet.details.cells[row, column] = _error(result[2])
        if result_kind == _RESULT_IS_EMPTY and _EMPTY_TEXT_TOKEN not in record[_TOKENS_AT:]:
            sheet.empty_results.append((row, column))
        else:
            sheet.is_calculated = True


def _error(code: int) -> ErrorValue:
    return ErrorValue(_ERRORS.get(code, UNNAMED_ERROR))
