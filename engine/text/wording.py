"""Figures and lists as a planner reads them."""

from collections.abc import Iterable
from datetime import date, datetime

from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, VOLUME, WEIGHT, base_of

UNIT_CHOICES = {LENGTH: ("mm", "cm", "m", "in"), WEIGHT: ("kg", "t", "lb")}
DECIMALS = {"mm": 0, "cm": 1, "m": 3, "in": 1, "kg": 1, "t": 3, "lb": 1, "m³": 3, "ft³": 1}
_PER_BASE = {LENGTH: 1, WEIGHT: 1000, VOLUME: 10**9}
_shown = {dimension: choices[0] for dimension, choices in UNIT_CHOICES.items()}


def number(value: float, decimals: int = 2) -> str:
    """With thousands marks, and no more decimals than it has."""
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def change(value: float, decimals: int = 2) -> str:
    """With its sign; blank if it rounds to nothing."""
    text = number(abs(value), decimals)
    return "" if text == "0" else f"{'+' if value > 0 else '−'}{text}"


def show_in(dimension: str, unit: str) -> None:
    """For the whole program, from now on."""
    _shown[dimension] = unit


def shown_unit(dimension: str) -> str:
    if dimension == VOLUME:
        return "ft³" if _shown[LENGTH] == "in" else "m³"
    return _shown.get(dimension) or base_of(dimension)


def in_shown_unit(dimension: str, value: float) -> float:
    """From the model's millimetres, grams or cubic millimetres."""
    return value / _PER_BASE[dimension] / float(UNITS[dimension][shown_unit(dimension)].factor)


def from_shown_unit(dimension: str, value: float) -> int:
    return round(value / in_shown_unit(dimension, 1))


def bare_length(mm: float) -> str:
    return number(in_shown_unit(LENGTH, mm), DECIMALS[shown_unit(LENGTH)])


def length(mm: float) -> str:
    return f"{bare_length(mm)} {shown_unit(LENGTH)}"


def size(*sides: int, is_estimate: bool = False) -> str:
    return "≈ " * is_estimate + f"{' × '.join(map(bare_length, sides))} {shown_unit(LENGTH)}"


def bare_weight(grams: float, is_rough: bool = False) -> str:
    """`is_rough` drops the decimals of a large one."""
    unit = shown_unit(WEIGHT)
    decimals = 3 if abs(grams) < 10_000 else 0 if is_rough and grams >= 100_000 else 1
    return number(in_shown_unit(WEIGHT, grams), decimals + {"t": 3, "lb": -(decimals == 3)}.get(unit, 0))


def weight(grams: float, is_rough: bool = False) -> str:
    return f"{bare_weight(grams, is_rough)} {shown_unit(WEIGHT)}"


def volume(cubic_mm: float) -> str:
    value = in_shown_unit(VOLUME, cubic_mm)
    return f"{number(value, 3 if value < 1 else 1)} {shown_unit(VOLUME)}"


def percent(share: float) -> str:
    return f"{number(100 * share, 1)}%"


def clock(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:02}:{minutes:02}"


def calendar_day(when: date) -> str:
    return when.strftime(tr("%a %d %b"))


def moment(when: datetime) -> str:
    return when.astimezone().strftime(tr("%d %b at %H:%M"))


def count(amount: int, noun: str, plural: str = "") -> str:
    if (translated := tr(noun, sense="counted")) != noun:
        return f"{amount:,} {translated}"
    return f"{amount:,} {noun if abs(amount) == 1 else plural or noun + 's'}"


def listing(names: Iterable[str], last: str = "and") -> str:
    *leading, final = list(names) or [""]
    return tr("{} or {}" if last == "or" else "{} and {}", tr(", ").join(leading), final) if leading else final
