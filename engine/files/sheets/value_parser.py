"""A sheet's cells as plain text in Stowline's units. The sheet as a whole tells how it writes numbers and dates."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from engine.files.sheets.headings.vocabulary import phrases, runs, unit_words, vocabulary
from engine.files.tables.cells import (
    Cell,
    CellError,
    Choice,
    Date,
    Day,
    Duration,
    Group,
    Number,
    WorkbookNumber,
    could_be_thousands,
    normalised,
    plain,
    read_number,
    two_readings,
)
from engine.files.tables.schema import Column
from engine.files.tables.spellings import NoDate, date_in, order_shown_by
from engine.text.language import tr
from engine.text.measures import DURATION, LENGTH, UNITS, base_of

_SPREADSHEETS_DAY_0, _LINE_BREAK = date(1899, 12, 30), re.compile(r"\s*[\r\n\t]\s*")
_FIGURE = re.compile(r"([+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:e[+-]?\d{1,2})?)\.? ?(.*)", re.ASCII | re.DOTALL)
_FRACTION = re.compile(r"(\d{1,4})[ -]+(\d{1,2})[/\u2044](2|4|8|16|32) ?(\D*)", re.ASCII)  # of an inch
_LENGTH_OF_TIME = re.compile(r"(\d{1,3}):([0-5]\d):([0-5]\d)", re.ASCII)  # 1:30 alone could be minutes and seconds
_WITH_MARK = re.compile(r"\d[\d.,]*[.,]\d+", re.ASCII)
_TIMES = re.compile(r" *(?:[x×*✕]|\bby\b) *(?=[lwhbdt长宽高長寬]?[:=]? ?[-\d.,])")
_SIDE_LETTER = re.compile(r"^\(?([lwhbdt长宽高長寬])\)?[:=]? ?(?=[\d.,])|(?<=[\d\"m]) ?\(?([lwhbd])\)?$")


def decimal_mark(texts: Iterable[str]) -> str:
    """'.' or ',', if the numbers that can be read only one way agree."""
    marks = set()
    for figure in (
        figure
        for text in texts
        if not isinstance(text, WorkbookNumber)
        for figure in _WITH_MARK.findall(normalised(text))
    ):
        last = max(figure.rfind("."), figure.rfind(","))
        if figure.count(figure[last]) > 1:
            marks.add("," if figure[last] == "." else ".")
        elif not could_be_thousands(figure):
            marks.add(figure[last])
    return marks.pop() if len(marks) == 1 else ""


def date_order(texts: Iterable[str]) -> str:
    orders = {order_shown_by(normalised(text)) for text in texts} - {""}
    return orders.pop() if len(orders) == 1 else ""


class ValueParser:
    def __init__(self, mark: str, order: str, separator: str) -> None:
        self.mark, self.order, self._separator = mark, order, separator
        self.regrouped = ""  # a figure that would be a decimal, but for the sheet's decimal commas

    def number(self, text: str, whole: bool = False) -> tuple[Decimal, str]:
        """And whatever follows it in the cell."""
        if isinstance(text, WorkbookNumber) or (text.isascii() and text.isdigit() and len(text) < 30):
            return Decimal(text), ""
        if not whole and (match := _FRACTION.fullmatch(normalised(text))):
            return int(match[1]) + Decimal(match[2]) / Decimal(match[3]), match[4]
        if not (match := _FIGURE.fullmatch(normalised(text))) or len(match[1]) > 40:
            raise CellError(tr("'{}' is not a number", text))
        figure, rest = match.groups()
        if could_be_thousands(figure):
            mark = "." if "." in figure else ","
            # Spreadsheets that separate by semicolons usually write 1.200 for twelve hundred.
            is_usual = mark == "." and self._separator != ";" and not whole
            if not (self.mark or is_usual or (whole and not rest and not figure.endswith("000"))):
                raise CellError(two_readings(figure))
            is_decimal = mark == self.mark if self.mark else is_usual
            self.regrouped = self.regrouped or figure * (is_usual and not is_decimal)
            return Decimal(figure.replace(mark, "." * is_decimal)), rest
        try:
            return read_number(figure), rest
        except CellError:
            raise CellError(tr("'{}' is not a number", text)) from None

    def count(self, text: str) -> Decimal:
        """A word after it, such as CTNS, says nothing new."""
        value, rest = self.number(text, whole=True)
        if any(map(str.isdigit, rest)) or (rest and not rest[0].isalpha()) or rest in ("k", "m", "万", "萬", "千"):
            raise CellError(tr("'{}' is not a number", text))
        return value

    def measure(self, text: str, dimension: str, unit: str) -> tuple[Decimal, str]:
        """The figure and its unit: the cell's own, else the column's."""
        if isinstance(text, Duration) and dimension == DURATION:
            return Decimal(text), base_of(DURATION)
        if dimension == DURATION and (match := _LENGTH_OF_TIME.fullmatch(text)):
            hours, minutes, seconds = map(Decimal, match.groups())
            return 60 * hours + minutes + seconds / 60, base_of(DURATION)
        value, rest = self.number(text, whole=unit == "mm")
        if rest and runs(rest) not in unit_words(dimension):
            raise CellError(tr("'{}' is not a number, or its unit is not one of {}", text, ", ".join(UNITS[dimension])))
        return value, unit_words(dimension)[runs(rest)] if rest else unit

    def sizes(self, text: str, unit: str) -> tuple[list[tuple[Decimal, str]], int | None]:
        """Three sides, and which is marked as the height. A unit after the last one is that of all."""
        cut = _TIMES.split(re.sub(r" ?\(([a-z]{2,4}|m)\)$", r"\1", normalised(text)).replace("′′", '"'))
        if len(cut) != 3:
            raise CellError(tr("'{}' is not three sizes, such as 60x40x35", text))
        letters = [found[1] or found[2] if (found := _SIDE_LETTER.search(side)) else "" for side in cut]
        sides = [_SIDE_LETTER.sub("", side) for side in cut]
        last = self.measure(sides[2], LENGTH, unit)[1]
        height = next((at for at, letter in enumerate(letters) if letter in ("h", "高")), None)
        return [self.measure(side, LENGTH, last) for side in sides], height

    def cell(self, column: Column, text: str, unit: str = "", is_own: bool = True) -> str:
        """As the column holds it. Text that the column reads rightly by itself stays as it is."""
        kind = column.cell
        if type(kind) in (Cell, Group) or not text:
            return _LINE_BREAK.sub(" ", str(text))
        if isinstance(kind, Day | Date):
            try:
                day = date_in(normalised(text), self.order)
            except NoDate as error:
                raise CellError(f"'{text}' {error}") from None
            if not day and re.fullmatch("[45][0-9]{4}", text):  # a date whose cell has lost its format
                day = _SPREADSHEETS_DAY_0 + timedelta(int(text))
            return day.isoformat() if day else str(text)
        if isinstance(kind, Choice):
            return _choice(column, text)
        if not isinstance(kind, Number) or normalised(text) == "off":
            return str(text)
        if column.name in ("lat", "lon"):
            return _degrees(text)
        if not column.dimension:
            return plain(self.count(text) if kind.whole else _alone(text, *self.number(text)))
        value, own_unit = self.measure(text, column.dimension, unit)
        if not own_unit:
            raise CellError(tr("'{}' has no unit", text))
        if own_unit == base_of(column.dimension) and is_own:
            return plain(value)
        return in_base(value * UNITS[column.dimension][own_unit].factor, kind.whole)


def in_base(value: Decimal, whole: bool) -> str:
    return plain(round(float(value) + 1e-9, 0 if whole else 3))


def _alone(text: str, value: Decimal, rest: str) -> Decimal:
    if rest:
        raise CellError(tr("'{}' is not a number", text))
    return value


def _degrees(text: str) -> str:
    """They are never in thousands."""
    match = re.fullmatch(r"([+-]?\d+(?:[.,]\d+)?) ?°? ?([nsew]?)", normalised(text), re.ASCII)
    return "-" * (match[2] in ("s", "w")) + match[1].replace(",", ".") if match else str(text)


@cache
def _choices() -> dict[tuple[str, ...], str]:
    return {words: choice for choice, listed in vocabulary()["choices"].items() for words in phrases(listed)}


def _choice(column: Column, text: str) -> str:
    if column.name == "size_ft" and (match := re.fullmatch(r"(20|40|48)(?:[.,]0+)?\D{0,10}", normalised(text))):
        return match[1]
    choice = _choices().get(runs(text), "")
    return choice if choice in column.cell.choices else str(text)
