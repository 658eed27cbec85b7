"""Figures and lists as a planner reads them."""

from collections.abc import Iterable


def number(value: float, decimals: int = 2) -> str:
    """With thousands marks, and no more decimals than it has."""
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def change(value: float, decimals: int = 2) -> str:
    """With its sign; blank if it rounds to nothing."""
    text = number(abs(value), decimals)
    return "" if text == "0" else f"{'+' if value > 0 else '−'}{text}"


def mm(length: float) -> str:
    return f"{length:,.0f} mm"


def size(*sides: int) -> str:
    return " × ".join(f"{side:,}" for side in sides) + " mm"


def kg(grams: float) -> str:
    return f"{number(grams / 1000, 3 if abs(grams) < 10_000 else 1)} kg"


def m3(cubic_mm: float) -> str:
    return f"{number(cubic_mm / 1e9, 3 if cubic_mm < 1e9 else 1)} m³"


def percent(share: float) -> str:
    return f"{number(100 * share, 1)}%"


def clock(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:02}:{minutes:02}"


def count(amount: int, noun: str, plural: str = "") -> str:
    return f"{amount:,} {noun if abs(amount) == 1 else plural or noun + 's'}"


def listing(names: Iterable[str], last: str = "and") -> str:
    *leading, final = list(names) or [""]
    return f"{', '.join(leading)} {last} {final}" if leading else final
