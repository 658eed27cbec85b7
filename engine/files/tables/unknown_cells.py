"""Cells that state no value: a spreadsheet's errors, and the placeholders that people type."""

import re

from engine.text.language import tr

# What stands in a grid for a formula whose result the file does not hold.
NO_RESULT = "#NO RESULT"
# What stands in a grid for an error that the file does not name.
UNNAMED_ERROR = "#ERROR"
# Follows a text that the sheet left in doubt, so that the table keeps it as a faulty cell.
DOUBT_MARK = " ?"

# Excel's errors in English and German, Google Sheets' and LibreOffice's, and the signs of a column that is too narrow.
_ERROR_TEXT = re.compile(
    r"#(?:N/A|NV|GETTING_DATA|NO RESULT|##+)"
    r"|#(?:NULL|DIV/0|VALUE|REF|NAME|NUM|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|PYTHON|EXTERNAL|TIMEOUT|ERROR"
    r"|WERT|BEZUG|ZAHL|ÜBERLAUF|KALK)[!?]"
    r"|(?:Err|Fehler): ?\d{3}"
)

# Placeholders, in lower case. A dash is how people write a blank, and how accountants write 0.
DASHES = frozenset({"-", "--", "—", "–", "/"})
WORDS_FOR_NONE = frozenset({"nil", "none"})
WORDS_FOR_UNKNOWN = frozenset({"n/a", "na", "n.a.", "null"})
PLACEHOLDERS = DASHES | WORDS_FOR_NONE | WORDS_FOR_UNKNOWN


class ErrorValue(str):
    """A cell that the workbook itself marks as an error, whatever its text."""

    __slots__ = ()


def is_error(text: str) -> bool:
    """Also as plain text, since that is how an error arrives in a CSV file or on the clipboard."""
    return isinstance(text, ErrorValue) or bool(_ERROR_TEXT.fullmatch(text))


def is_marked_error(text: str) -> bool:
    """Whether this is an error that was imported all the same, to be mended in the table."""
    if not text.endswith(DOUBT_MARK):
        return False
    shown = text.removesuffix(DOUBT_MARK)
    return shown == UNNAMED_ERROR or is_error(shown)


def error_cause(text: str) -> str:
    if text == NO_RESULT:
        return tr("this formula has no stored result; open the file in a spreadsheet, recalculate it and save it")
    return tr("the spreadsheet shows the error {} here; mend its formula, or type the value", text)


def placeholder_cause(text: str) -> str:
    return tr("'{}' gives no value; write one, or leave the cell blank to take the default", text)
