"""Any file of tables as grids."""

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
    """The planner can say which it is."""


def read_grids(path: Path, encoding: str = "") -> list[Grid]:
    """By what the file holds, since some programs save text as .xls."""
    try:
        data = read_at_most(path, MOST_BYTES)
    except OSError as error:
        raise refusal(path, tr("cannot be read: {}", os_cause(error))) from None
    is_named_so = path.suffix.lower() in WORKBOOK_SUFFIXES
    if data.startswith(_WORKBOOK_STARTS) or (is_named_so and (path.suffix.lower() != ".xls" or not data)):
        return read_sheets(path, data)
    if is_named_so and data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        raise refusal(
            path, tr("it is a web page under a workbook's name; open it in a spreadsheet, and save it as xlsx")
        )
    encoding = encoding or _encoding(path, data)
    if (text := decoded(data, encoding)) is None:
        raise UnknownEncoding(
            [Problem(str(path), tr("this is not {} text; {}", tr(ENCODINGS.get(encoding, encoding)), tr(_ADVICE)))]
        )
    grid = split_text(path.stem, str(path), text)
    return [
        grid
        if encoding.startswith("utf")
        else grid._replace(encoding=tr("{}, as in '{}'", tr(ENCODINGS[encoding]), sample(text)))
    ]


def _encoding(path: Path, data: bytes) -> str:
    likely = likely_encodings(data)
    if len(likely) == 1:
        return likely[0]
    readings = (tr("'{}' in {}", sample(data.decode(name)), tr(ENCODINGS[name])) for name in likely)
    cause = (
        tr("its text could be {}", wording.listing(readings, "or"))
        if likely
        else tr("its text is in no encoding that is recognised")
    )
    text = data.decode("utf-8", "replace")
    row = text.count("\n", 0, at) + 1 if (at := text.find("\ufffd")) >= 0 else None
    raise UnknownEncoding([Problem(str(path), f"{cause}; {tr(_ADVICE)}", row)])
