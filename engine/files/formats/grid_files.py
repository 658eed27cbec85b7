"""Any file of tables as grids."""

import codecs
from pathlib import Path

from engine.files.formats.grid import Grid, split_text
from engine.files.formats.text_encodings import ENCODINGS, decoded, likely_encodings, sample
from engine.files.formats.workbooks import XLS_START, ZIP_START, read_sheets
from engine.files.problems import InputError, Problem, os_cause, refusal
from engine.files.size_limit import read_at_most
from engine.text import wording
from engine.text.language import tr, translatable

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".tab")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = WORKBOOK_SUFFIXES + TEXT_SUFFIXES
MOST_BYTES = 50_000_000
_WORKBOOK_STARTS = (ZIP_START, XLS_START)
_ADVICE = translatable("save it as 'CSV UTF-8' or as an Excel workbook")


class UnknownEncoding(InputError):
    """The refusal of a text whose encoding is in doubt. In the window, the planner can say which it is."""


def files_in(folder: Path) -> list[Path]:
    """Those that could hold tables, without hidden files and the lock files of spreadsheets."""
    try:
        files = sorted(folder.iterdir())
    except OSError as error:
        raise refusal(folder, tr("cannot be read: {}", os_cause(error))) from None
    return [file for file in files if file.suffix.lower() in SUFFIXES and not file.name.startswith((".", "~"))]


def read_grids(path: Path, encoding: str = "") -> list[Grid]:
    """By what the file holds, since some programs save text as .xls."""
    try:
        data = read_at_most(path, MOST_BYTES)
    except OSError as error:
        raise refusal(path, tr("cannot be read: {}", os_cause(error))) from None
    suffix = path.suffix.lower()
    may_be_text = suffix not in WORKBOOK_SUFFIXES or (suffix == ".xls" and bool(data))
    if data.startswith(_WORKBOOK_STARTS) or not may_be_text:
        return read_sheets(path, data)
    if suffix == ".xls" and data.lstrip(codecs.BOM_UTF8 + b" \r\n").startswith(b"<"):
        cause = tr("it is a web page under a workbook's name; open it in a spreadsheet, and save it as xlsx")
        raise refusal(path, cause)
    return [_text_grid(path, data, encoding or _encoding(path, data))]


def _text_grid(path: Path, data: bytes, encoding: str) -> Grid:
    encoding_name = tr(ENCODINGS.get(encoding, encoding))
    text = decoded(data, encoding)
    if text is None:
        raise UnknownEncoding([Problem(str(path), tr("this is not {} text; {}", encoding_name, tr(_ADVICE)))])
    grid = split_text(path.stem, str(path), text)
    if encoding.startswith("utf"):
        return grid
    return grid._replace(encoding=tr("{}, as in '{}'", encoding_name, sample(text)))


def _encoding(path: Path, data: bytes) -> str:
    likely = likely_encodings(data)
    if len(likely) == 1:
        return likely[0]
    if likely:
        readings = [tr("'{}' in {}", sample(data.decode(name)), tr(ENCODINGS[name])) for name in likely]
        cause = tr("its text could be {}", wording.listing(readings, "or"))
    else:
        cause = tr("its text is in no encoding that is recognised")
    raise UnknownEncoding([Problem(str(path), f"{cause}; {tr(_ADVICE)}", _first_row_that_is_not_utf8(data))])


def _first_row_that_is_not_utf8(data: bytes) -> int | None:
    before, damaged, _ = data.decode("utf-8", "replace").partition("\ufffd")
    return before.count("\n") + 1 if damaged else None
