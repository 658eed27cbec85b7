"""Dates, times and yes or no, as people write them."""

import re
from datetime import date

from engine.text.language import tr

YES = {"yes", "y", "true", "1", "x", "✓", "✔", "√", "ja", "j", "wahr", "是", "有", "要"}
NO = {"no", "n", "false", "0", "nein", "falsch", "否", "不", "无", "無", "不是"}
DAY_FIRST, MONTH_FIRST = "day first", "month first"

_MONTHS = ("jan|jän", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez")
_TIME_OF_DAY = r"(?:[ t,]+\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |(?:mo|di|mi|do|fr|sa|so)\.?,? )?"
_FORMS = [
    re.compile(_WEEKDAY + form + _TIME_OF_DAY, re.ASCII)
    for form in (
        r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d{1,2}) ?[-/.月] ?(?P<day>\d{1,2}) ?日?",
        r"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d{1,2})\. ?(?P<month>\d{1,2})\. ?(?P<year>\d{4}|\d\d)",
        r"(?P<day>\d{1,2})(?:st|nd|rd|th|\.)?[- /]?(?P<month>[a-zä]{3,9})\.?,?[- /]?(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-zä]{3,9})\.? (?P<day>\d{1,2})(?:st|nd|rd|th)?,? (?P<year>\d{4})",
    )
]
_EITHER_WAY = re.compile(_WEEKDAY + r"(\d{1,2})[-/](\d{1,2})[-/](\d{4}|\d\d)" + _TIME_OF_DAY, re.ASCII)
_CLOCK = re.compile(
    r"(?P<half>上午|下午|早上|晚上)? ?(?P<hours>\d{1,3})"
    r"(?:(?P<mark>[:.h点點时時]) ?(?:(?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d))?)?分?)?"
    r" ?(?P<word>[ap]\.?m\.?|uhr|h)?",
    re.ASCII,
)


class NoDate(ValueError):
    """The text has a date's form, but names none, or two."""


def order_shown_by(text: str) -> str:
    """Of a date with slashes or hyphens, if only one order makes it a date."""
    match = _EITHER_WAY.fullmatch(text)
    return "" if not match else DAY_FIRST if int(match[1]) > 12 else MONTH_FIRST if int(match[2]) > 12 else ""


def date_in(text: str, order: str = "") -> date | None:
    """`text` is in lower case. None if it has no date's form."""
    if match := _EITHER_WAY.fullmatch(text):
        first, second, year = match.groups()
        order = order_shown_by(text) or order
        if not order and int(first) != int(second):
            raise NoDate(tr("could have the day or the month first; write the year first, such as 2026-03-31"))
        day, month = (second, first) if order == MONTH_FIRST else (first, second)
    elif match := next(filter(None, (form.fullmatch(text) for form in _FORMS)), None):
        year, month, day = match.group("year", "month", "day")
    else:
        return None
    number = int(month) if month.isdigit() else next((n for n, m in enumerate(_MONTHS, 1) if re.match(m, month)), 0)
    try:
        return date(int(year) + 2000 * (len(year) == 2), number, int(day))
    except ValueError:
        raise NoDate(tr("is not in the calendar")) from None


def clock_in(text: str) -> int | None:
    """Seconds after midnight. None for a plain number, which is minutes, and for what is no time."""
    match = _CLOCK.fullmatch(text)
    if re.fullmatch(r"0\d[0-5]\d", text, re.ASCII):
        return 3600 * int(text[:2]) + 60 * int(text[2:])
    if not match or not (match["half"] or match["word"] or match["mark"]):
        return None
    hours, word = int(match["hours"]), match["word"] or ""
    is_late = word.startswith("p") or match["half"] in ("下午", "晚上")
    has_half = is_late or word.startswith("a")
    if (match["mark"] in (".", ":") and not match["minutes"]) or hours > (
        12 if has_half else 24 if match["mark"] == "." else 999
    ):
        return None
    hours = hours % 12 + 12 * is_late if has_half else hours
    return 3600 * hours + 60 * int(match["minutes"] or 0) + int(match["seconds"] or 0)
