"""Tells papers that are as Stowline made them, in any release, from other files of the same names."""

import re
from pathlib import Path

from engine.files.safe_writing.held_files import with_retries
from engine.files.spreadsheets import workbook_part

# Qt puts a PDF's properties first, in UTF-16.
_PDF_HEAD_BYTES = 8192
_PDF_CREATOR = b"/Creator (\xfe\xff" + "Stowline ".encode("utf-16-be")
_PDF_PRODUCER = b"/Producer (\xfe\xff" + "Qt ".encode("utf-16-be")
# XlsxWriter poses as Excel 2007. A spreadsheet that saves the file puts in its own version.
_XLSXWRITER_VERSION = "<AppVersion>12.0000</AppVersion>"


def is_untouched_paper(path: Path) -> bool:
    """A paper that another program has saved again may hold someone's notes, and is theirs."""
    if not path.is_file():
        return False
    return _is_untouched_pdf(path) if path.suffix == ".pdf" else _is_untouched_workbook(path)


def _is_untouched_pdf(path: Path) -> bool:
    with with_retries(lambda: path.open("rb")) as file:
        head = file.read(_PDF_HEAD_BYTES)
        if _PDF_CREATOR not in head or _PDF_PRODUCER not in head:
            return False
        return (head + file.read()).count(b"startxref") == 1  # each saving of notes appends another


def _is_untouched_workbook(path: Path) -> bool:
    """The workbook names no author, so it is known by its first sheet, and by never having been saved again."""
    has_no_editor = "<cp:lastModifiedBy></cp:lastModifiedBy>" in workbook_part(path, "docProps/core.xml")
    if not has_no_editor or _XLSXWRITER_VERSION not in workbook_part(path, "docProps/app.xml"):
        return False
    book = workbook_part(path, "xl/workbook.xml")
    sheet = re.search(r'<sheet name="([^"]+)"', book)
    title = re.search(r"<t[^>]*>([^<]+)</t>", workbook_part(path, "xl/sharedStrings.xml"))
    if not (sheet and title):
        return False
    repeats_its_headings = re.search(rf"{re.escape(sheet[1])}'?!\$1:\$3<", book)
    return bool(repeats_its_headings) and title[1].endswith(f": {sheet[1]}")
