"""The bare numbers in a sheet's time columns: minutes after midnight, 0830, or a spreadsheet's share of a day."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from engine.files.tables.cells import CellError, Duration, TimeOfDay, WorkbookNumber, normalised
from engine.files.tables.spellings import clock_in
from engine.text.language import tr

_NUMBER = re.compile(r"\d{0,9}[.,]?\d{1,30}(?:e-\d{1,2})?", re.ASCII)
_WITH_LEADING_ZERO = re.compile(r"0\d{3}")
_HOURS_AND_MINUTES = re.compile(r"([01]\d|2[0-4])([0-5]\d)")
_SECONDS_IN_DAY = 24 * 3600
_MOST_DAYS = 2  # a share of a day may run past midnight, but a larger number is minutes
_CLOSING_COLUMNS = ("closes", "unload_until")  # nothing closes a minute after midnight, so there 1 is 24:00


class ClockTimes:
    """Reads each time cell in the light of all the others of its sheet."""

    def __init__(self, cells_by_column: Mapping[str, Sequence[str]]) -> None:
        self.example = ""  # of a share of a day that was read, for a note
        self._has_four_digit_times = False
        self._has_larger_numbers = False
        self._has_shares = False
        for column, cells in cells_by_column.items():
            for text in cells:
                self._look_at(column, text)

    def _look_at(self, column: str, text: str) -> None:
        if _WITH_LEADING_ZERO.fullmatch(text):
            self._has_four_digit_times = True
        number = _bare_number(text)
        if not number:
            return
        if number >= _MOST_DAYS:
            self._has_larger_numbers = True
        elif isinstance(text, WorkbookNumber) or not _is_hours_dot_minutes(text):
            self._has_shares = self._has_shares or number < 1 or column in _CLOSING_COLUMNS

    def read(self, text: str) -> str:
        """As a table's time column reads it rightly. Raises CellError if the sheet leaves two readings."""
        if isinstance(text, Duration):
            return TimeOfDay().write(round(Decimal(text) * 60)) if 0 < Decimal(text) < 1 else str(text)
        if self._has_four_digit_times and (match := _HOURS_AND_MINUTES.fullmatch(text)):
            return f"{match[1]}:{match[2]}"
        number = _bare_number(text)
        if not number or number >= _MOST_DAYS:
            return str(text)
        as_share = TimeOfDay().write(_seconds_in_share(number))
        if self._has_shares and not self._has_larger_numbers:
            self.example = self.example or tr("{} is read as {}", text, as_share)
            return as_share
        if number >= 1 or (self._has_larger_numbers and _is_hours_dot_minutes(text)):
            return str(text)
        raise CellError(
            tr("'{}' could be {} as a share of the day, or just after midnight; write the time", text, as_share)
        )


def _bare_number(text: str) -> Decimal | None:
    digits = normalised(text)
    if isinstance(text, Duration) or _WITH_LEADING_ZERO.fullmatch(digits) or not _NUMBER.fullmatch(digits):
        return None
    return Decimal(digits.replace(",", "."))


def _is_hours_dot_minutes(text: str) -> bool:
    """Such as 8.30, or 0.25 for 00:25."""
    return clock_in(normalised(text)) is not None


def _seconds_in_share(share: Decimal) -> int:
    """A whole minute if that is what the digits were rounded from: 0.354 is 08:30, not 08:29:46."""
    seconds = share * _SECONDS_IN_DAY
    half_of_last_digit = Decimal("0.5").scaleb(int(share.as_tuple().exponent))
    whole_minute = round(seconds / 60) * 60
    if abs(whole_minute - seconds) <= half_of_last_digit * _SECONDS_IN_DAY:
        return whole_minute
    return round(seconds)
