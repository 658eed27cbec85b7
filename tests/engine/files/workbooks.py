"""Writes one sheet in each format, with the odd cells that real files have."""

import io
import struct
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from engine.files.formats.grid import join_text

WORKBOOKS = ("xlsx", "xls", "ods")
FORMATS = (*WORKBOOKS, "csv")
XLS_ERRORS = {
    "#NULL!": 0x00,
    "#DIV/0!": 0x07,
    "#VALUE!": 0x0F,
    "#REF!": 0x17,
    "#NAME?": 0x1D,
    "#NUM!": 0x24,
    "#N/A": 0x2A,
}


class Error(NamedTuple):
    """A formula that gives an error."""

    text: str = "#N/A"


class Formula(NamedTuple):
    """Its stored result: a number, an empty text, or None if it was never calculated."""

    result: float | str | None = None


class Time(NamedTuple):
    """A cell that is formatted as a time."""

    hours: float
    pattern: str = "hh:mm"


def save(path, rows, hidden=(), merged=()):
    """The format follows the ending. Rows count from 0, and a merge is its top, left, bottom and right."""
    writers = {".xlsx": _save_xlsx, ".xls": _save_xls, ".ods": _save_ods, ".csv": _save_csv}
    writers[path.suffix](path, rows, hidden, merged)
    return path


def _filled_cells(rows):
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if value != "":
                yield r, c, value


def _save_csv(path, rows, hidden, merged):
    texts = [[cell.text if isinstance(cell, Error) else cell for cell in row] for row in rows]
    path.write_text(join_text(texts), encoding="utf-8")


def _save_xlsx(path, rows, hidden, merged):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for merge in merged:
            sheet.merge_range(*merge, "")
        for row in hidden:
            sheet.set_row(row, options={"hidden": True})
        for r, c, value in _filled_cells(rows):
            match value:
                case Error(text):
                    sheet.write_formula(r, c, "=NA()", None, text)
                case Formula(result):
                    sheet.write_formula(r, c, "=A1", None, {None: "", "": "EMPTY"}.get(result, result))
                case Time(hours, pattern):
                    sheet.write_number(r, c, hours / 24, book.add_format({"num_format": pattern}))
                case _:
                    sheet.write(r, c, value)
    rewrite(path, b"<v>EMPTY</v>", b"<v></v>")


def rewrite(path, old, new):
    """Replaces bytes in every part of an xlsx or ods file."""
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as before, zipfile.ZipFile(path, "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))


def _save_xls(path, rows, hidden, merged):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    results = {}
    for top, left, bottom, right in merged:
        sheet.merge(top, bottom, left, right)
    for row in hidden:
        sheet.row(row).hidden = True
    for r, c, value in _filled_cells(rows):
        match value:
            case Error(text):
                sheet.write(r, c, xlwt.Formula("NA()"))
                results[r, c] = bytes([2, 0, XLS_ERRORS[text], 0, 0, 0, 255, 255])
            case Formula(result):
                sheet.write(r, c, xlwt.Formula('IF(A1,"",1)' if result == "" else "A1"))
                if result:
                    results[r, c] = struct.pack("<d", result)
            case Time(hours, pattern):
                sheet.write(r, c, hours / 24, xlwt.easyxf(num_format_str=pattern))
            case _:
                sheet.write(r, c, value)
    book.save(path)
    data = bytearray(path.read_bytes())
    for position, result in results.items():  # xlwt stores an empty text for every formula
        record = struct.pack("<HHH", *position, 0x11) + bytes([3, 0, 0, 0, 0, 0, 255, 255])
        at = data.index(record) + 6
        data[at : at + 8] = result
    path.write_bytes(data)


def _ods_cell(value, spans):
    """As LibreOffice writes it."""
    formula = 'table:formula="of:=[.A1]"'
    match value:
        case Error(text):
            kind = f'{formula} office:value-type="string" office:string-value="" calcext:value-type="error"'
        case Formula(None):
            return f"<table:table-cell {formula}/>"
        case Formula(""):
            kind, text = formula, ""
        case Formula(text):
            kind = f'{formula} office:value-type="float" office:value="{text}"'
        case Time(hours):
            whole_hours, minutes = divmod(round(hours * 60), 60)
            kind, text = f'office:value-type="time" office:time-value="PT{whole_hours:02}H{minutes:02}M00S"', ""
        case "":
            return "<table:table-cell/>"
        case str(text):
            kind = 'office:value-type="string"'
        case text:
            kind = f'office:value-type="float" office:value="{text}"'
    return f"<table:table-cell {kind}{spans}><text:p>{escape(str(text))}</text:p></table:table-cell>"


def _save_ods(path, rows, hidden, merged):
    spans = {}
    covered = set()
    for top, left, bottom, right in merged:
        spans[top, left] = (
            f' table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
        )
        covered |= {(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)} - {(top, left)}
    body = ""
    for r, row in enumerate(rows):
        body += '<table:table-row table:visibility="collapse">' if r in hidden else "<table:table-row>"
        for c, value in enumerate(row):
            body += "<table:covered-table-cell/>" if (r, c) in covered else _ods_cell(value, spans.get((r, c), ""))
        body += '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
    body += '<table:table-row table:visibility="filter" table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    spaces += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    sheet = f'<office:spreadsheet><table:table table:name="Sheet1">{body}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{sheet}</office:body></office:document-content>",
        )
