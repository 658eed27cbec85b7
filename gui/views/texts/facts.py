"""Facts: the named values that cards, tooltips and papers list."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.text import wording
from engine.text.language import tr


class Fact(NamedTuple):
    """A value under its name, both worded for the planner."""

    name: str
    value: str


def as_text(heading: str, facts: Iterable[tuple[str, str]]) -> str:
    """Writes a heading and its facts one to a line, as for a tooltip."""
    lines = [f"{name}: {value}" for name, value in facts]
    return "\n".join([heading, *lines])


def rough_weight(grams: float) -> str:
    return wording.weight(grams, is_rough=True)


def weight_against(grams: int, limit_g: int | None) -> str:
    """Words a weight beside its limit, if it has one: '900 of 1,200 kg'."""
    if limit_g is None:
        return rough_weight(grams)
    return tr("{} of {}", wording.bare_weight(grams, is_rough=True), rough_weight(limit_g))
