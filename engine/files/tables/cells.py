"""The kinds of cell: how each is read from text and written back."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from engine.files.tables.spellings import NO, YES, NoDate, clock_in, date_in
from engine.files.tables.unknown_cells import DOUBT_MARK, error_cause, is_marked_error
from engine.text import wording
from engine.text.language import tr

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?", re.ASCII | re.IGNORECASE)
_ONE_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"[+-]?\d{1,3}([,.' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_UNSEEN = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_BEFORE_FRACTION = re.compile(r"(?<=\d)(?=[¼½¾⅛-⅞])")  # else 7½ would become 71/2
MOST_DAYS = 3650


class CellError(ValueError):
    """Its text is the cause, in a planner's words."""


class WorkbookNumber(str):
    """A workbook's number. Its point is a decimal point, however the sheet's texts write numbers."""

    __slots__ = ()


class Duration(WorkbookNumber):
    """A workbook's length of time, in minutes, whatever the column's heading says."""

    __slots__ = ()

    @classmethod
    def of(cls, length: timedelta) -> "Duration":
        return cls(plain(length.total_seconds() / 60))


def trimmed(text: str) -> str:
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFC", text).strip().strip(_UNSEEN).strip()


def normalised(text: str) -> str:
    """Full-width digits and letters as plain ones."""
    return unicodedata.normalize("NFKC", _BEFORE_FRACTION.sub(" ", text)).replace("−", "-").replace("’", "'").casefold()


def could_be_thousands(text: str) -> bool:
    return bool(_ONE_MARK.fullmatch(text))


def two_readings(text: str) -> str:
    thousands, decimal = re.sub("[.,]", "", text), plain(float(text.replace(",", ".")))
    return tr("'{}' could mean {} or {}; write the one that is meant", text, thousands, decimal)


def read_number(text: str, whole: bool = False) -> Decimal:
    digits = normalised(text)
    if could_be_thousands(digits):
        if whole or "," in digits:
            raise CellError(two_readings(digits))
    elif grouped := _GROUPED.fullmatch(digits):
        digits = digits if digits.lstrip("+-").startswith("0") else digits.replace(grouped[1], "")
    digits = digits.replace(",", ".")
    if not _PLAIN.fullmatch(digits):
        raise CellError(tr("'{}' is not a number", text))
    value = Decimal(digits)
    if whole and value != value.to_integral_value():
        raise CellError(tr("'{}' is not a whole number", text))
    return value


def plain(value: float | Decimal) -> str:
    """With a decimal point and nothing else, as other programs read it."""
    return f"{Decimal(f'{float(value):.15g}'):f}"


class Cell:
    """Free text. The other kinds of cell refine it."""

    choices: tuple[str, ...] = ()
    is_numeric = False

    def read(self, text: str, plan_date: date) -> Any:
        if is_marked_error(text):
            raise CellError(error_cause(text.removesuffix(DOUBT_MARK)))
        return text

    def write(self, value: Any) -> str:
        return str(value)


@dataclass(frozen=True)
class Number(Cell):
    """`scale` turns the cell's unit into the model's whole unit; without it the value stays a fraction."""

    least: float
    most: float
    scale: int | None = None
    whole: bool = False
    may_be_off: bool = False
    is_numeric = True

    def read(self, text: str, plan_date: date) -> float | None:
        if self.may_be_off and text.casefold() == "off":
            return None
        value = read_number(text, self.whole)
        if float(value) < self.least:
            raise CellError(tr("{} is too small; the least is {}", text, wording.number(self.least, 3)))
        if float(value) > self.most:
            raise CellError(tr("{} is too large; the most is {}", text, wording.number(self.most, 3)))
        return float(value) if self.scale is None else round(value * self.scale)

    def write(self, value: float) -> str:
        return plain(value / (self.scale or 1))


def whole(least: int, most: int, may_be_off: bool = False) -> Number:
    return Number(least, most, scale=1, whole=True, may_be_off=may_be_off)


@dataclass(frozen=True)
class Choice(Cell):
    choices: tuple[str, ...]

    def read(self, text: str, plan_date: date) -> Any:
        word = normalised(text)
        if word not in self.choices:
            raise CellError(tr("'{}' is not {}", text, wording.listing(self.choices, "or")))
        return int(word) if word.isdigit() else word


class Group(Cell):
    """Whatever its letter case, since 'Food' beside 'food' must not slip past a segregation rule."""

    def read(self, text: str, plan_date: date) -> str:
        return normalised(super().read(text, plan_date))


class Flag(Cell):
    choices = ("yes", "no")

    def read(self, text: str, plan_date: date) -> bool:
        if normalised(text) not in YES | NO:
            raise CellError(tr("'{}' is not yes or no", text))
        return normalised(text) in YES

    def write(self, value: bool) -> str:
        return "yes" if value else "no"


class Upright(Cell):
    choices = ("h", "wh", "lh", "lwh", "w", "l", "lw")

    def read(self, text: str, plan_date: date) -> str:
        letters = set(normalised(text)) - set(" ,")
        if not letters or not letters <= set("lwh"):
            raise CellError(tr("'{}' is not made of the letters l, w and h (the sides that may stand vertical)", text))
        return "".join(letter for letter in "lwh" if letter in letters)


class Clock(Cell):
    """HH:MM or minutes after midnight, as seconds."""

    _minutes = Number(0, 1_000_000, scale=60)

    def read(self, text: str, plan_date: date) -> float | None:
        if (seconds := clock_in(normalised(text))) is not None:
            return seconds
        try:
            return self._minutes.read(text, plan_date)
        except CellError:
            raise CellError(tr("'{}' is not a time such as 08:30, or minutes after midnight", text)) from None

    def write(self, value: int) -> str:
        if value >= 100 * 3600:
            return plain(value / 60)
        return wording.clock(value - value % 60) + f":{value % 60:02}" * (value % 60 > 0)


class Date(Cell):
    def read(self, text: str, plan_date: date) -> date:
        if (day := _date(text)) is None:
            raise CellError(tr("'{}' is not a date, such as 2026-03-31", text))
        return day


def _date(text: str) -> date | None:
    try:
        return date_in(normalised(text))
    except NoDate as error:
        raise CellError(f"'{text}' {error}") from None


class Day(Cell):
    """Whole days from the plan date, or a date."""

    is_numeric = True

    def read(self, text: str, plan_date: date) -> int:
        if day := _date(text):
            days = (day - plan_date).days
        else:
            try:
                days = int(read_number(text, whole=True))
            except CellError:
                raise CellError(tr("'{}' is not a whole number of days, or a date such as 2026-03-31", text)) from None
        if abs(days) > MOST_DAYS:
            raise CellError(tr("'{}' is more than {:,} days from the plan date", text, MOST_DAYS))
        return days
