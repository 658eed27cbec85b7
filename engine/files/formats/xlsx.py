"""The errors, formulas without a result and hidden rows of an xlsx workbook."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

from engine.files.formats.grid import MOST_CELLS
from engine.files.formats.sheet_details import SheetDetails, TooManyCells
from engine.files.tables.unknown_cells import NO_RESULT, UNNAMED_ERROR, ErrorValue

WORKBOOK_PART = "xl/workbook.xml"
LINKS_PART = "xl/_rels/workbook.xml.rels"
_TRUE = ("1", "true")
_LETTERS_IN_ALPHABET = 26

_CHUNK_BYTES = 1 << 22
_OVERLAP_BYTES = 400  # longer than any cell's tag, so that none is missed between two chunks
_FILLED_CELL = rb"""<(?:\w+:)?c [^>]*?\br=["']%s["'][^>]*(?<!/)>(?!</)"""
_COLUMN_OF_FILLED_CELL = re.compile(_FILLED_CELL % rb"([A-Z]{1,3})\d+")
_ROW_OF_LAST_FILLED_CELL = re.compile(rb".*" + _FILLED_CELL % rb"[A-Z]{1,3}(\d+)", re.DOTALL)
# A sheet with none of these has no error, formula or hidden row, and is not parsed a second time.
_SIGNS_OF_DETAILS = (b't="e"', b"t='e'", b"<f", b":f>", b":f ", b'hidden="1', b'hidden="t', b"hidden='", b' ht="0"')
_ADDRESS = re.compile(r"([A-Z]+)(\d+)")


@dataclass
class _FormulaResults:
    """Programs that cannot calculate store 0 for every formula, and ask the spreadsheet to recalculate."""

    zeros: list[tuple[SheetDetails, int, int]]  # each with its row and column
    has_others: bool = False


def read_xlsx_details(archive: ZipFile) -> dict[str, SheetDetails]:
    """By the name of each sheet. Raises TooManyCells before anything large is parsed."""
    parts_with_details = [part for part in archive.namelist() if _skim(archive, part)]
    if not {WORKBOOK_PART, LINKS_PART} <= set(archive.namelist()):
        return {}
    book = ElementTree.fromstring(archive.read(WORKBOOK_PART))
    sheet_names = sheet_names_by_file(book, ElementTree.fromstring(archive.read(LINKS_PART)))
    results = _FormulaResults(zeros=[])
    details = {}
    for part in parts_with_details:
        name = sheet_names.get(PurePosixPath(part).name)
        if name is not None:
            details[name] = _read_sheet(archive, part, results)
    if _asks_for_recalculation(book) and not results.has_others:
        for sheet, row, column in results.zeros:
            sheet.cells[row, column] = ErrorValue(NO_RESULT)
    return details


def _skim(archive: ZipFile, part: str) -> bool:
    """Whether the part may have details. It is read to its end, which fails if its stated size is false."""
    rows = 0
    columns = 0
    has_details = False
    for chunk in _chunks(archive, part):
        for letters in set(_COLUMN_OF_FILLED_CELL.findall(chunk)):
            columns = max(columns, _column_number(letters.decode()))
        if last_cell := _ROW_OF_LAST_FILLED_CELL.match(chunk):
            rows = max(rows, int(last_cell[1]))
        if rows * columns > MOST_CELLS:
            raise TooManyCells
        has_details = has_details or any(sign in chunk for sign in _SIGNS_OF_DETAILS)
    return has_details


def _chunks(archive: ZipFile, part: str) -> Iterator[bytes]:
    with archive.open(part) as stream:
        tail = b""
        while chunk := stream.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-_OVERLAP_BYTES:]


def _column_number(letters: str) -> int:
    """A is 1, and AA is 27."""
    number = 0
    for letter in letters:
        number = number * _LETTERS_IN_ALPHABET + ord(letter) - ord("A") + 1
    return number


def sheet_names_by_file(book: ElementTree.Element, links: ElementTree.Element) -> dict[str, str]:
    files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    names = {}
    for sheet in book.iterfind(".//{*}sheet"):
        for attribute, link_id in sheet.items():
            if attribute.endswith("}id"):
                names[files.get(link_id, "")] = sheet.get("name", "")
    return names


def _asks_for_recalculation(book: ElementTree.Element) -> bool:
    return any(options.get("fullCalcOnLoad") in _TRUE for options in book.iterfind("{*}calcPr"))


def _read_sheet(archive: ZipFile, part: str, results: _FormulaResults) -> SheetDetails:
    details = SheetDetails()
    row_number = 0
    with archive.open(part) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag.endswith("}row"):
                row_number = int(element.get("r", row_number + 1))
                if element.get("hidden") in _TRUE or element.get("ht") == "0":
                    details.hidden_rows.add(row_number)
                _read_cells(element, row_number - 1, details, results)
                element.clear()
    return details


def _read_cells(cells: ElementTree.Element, row: int, details: SheetDetails, results: _FormulaResults) -> None:
    namespace = cells.tag.removesuffix("row")
    column = -1
    for cell in cells:
        address = _ADDRESS.fullmatch(cell.get("r", ""))
        column = _column_number(address[1]) - 1 if address else column + 1
        kind = cell.get("t")
        result = cell.findtext(f"{namespace}v")
        has_formula = cell.find(f"{namespace}f") is not None
        if kind == "e":
            details.cells[row, column] = ErrorValue(result or UNNAMED_ERROR)
            results.has_others = results.has_others or has_formula
        elif not has_formula:
            continue
        elif result == "0" and kind in (None, "n"):
            results.zeros.append((details, row, column))
        elif result or kind == "inlineStr" or (kind == "str" and result is not None):  # a text may be empty
            results.has_others = True
        else:
            details.cells[row, column] = ErrorValue(NO_RESULT)
