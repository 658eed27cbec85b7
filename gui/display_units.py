"""The planner's choice of units, for what is shown and typed. Tables and files keep millimetres and kilograms."""

import re

from PySide6.QtCore import QSettings

from engine.files.sheets.value_parser import ValueParser
from engine.files.tables.cells import CellError, Number, plain, read_number
from engine.files.tables.schema import Column
from engine.text import wording
from engine.text.measures import UNITS, base_of

_DECIMALS = 4  # enough for whole millimetres and grams to come back as they were, in all but tonnes


def restore_units() -> None:
    for dimension, choices in wording.UNIT_CHOICES.items():
        if (unit := QSettings().value(f"units/{dimension}", choices[0])) in choices:
            wording.show_in(dimension, str(unit))


def choose_unit(dimension: str, unit: str) -> None:
    QSettings().setValue(f"units/{dimension}", unit)
    wording.show_in(dimension, unit)


def _unit_of(column: Column) -> str:
    """Blank where it is the table's own."""
    unit = wording.shown_unit(column.dimension) if column.dimension else ""
    return "" if not unit or unit == base_of(column.dimension) else unit


def title_of(column: Column) -> str:
    return f"{column.shown_name} ({unit})" if (unit := _unit_of(column)) else column.shown_title


def shown(column: Column, text: str, is_exact: bool = False) -> str:
    """A faulty cell stays as it was typed."""
    if not (unit := _unit_of(column)) or not text or not isinstance(column.cell, Number):
        return text
    try:
        value = read_number(text, column.cell.whole)
    except CellError:
        return text
    decimals = 6 if unit == "t" else _DECIMALS if is_exact else wording.DECIMALS[unit] + 1
    return plain(round(value / UNITS[column.dimension][unit].factor, decimals))


def stored(column: Column, typed: str) -> str:
    """In the shown unit, unless it names another, as in '62 cm'."""
    unit, text = _unit_of(column), typed.strip()
    if not column.dimension or not (unit or re.search('[a-df-z"]', text.lower())):
        return typed
    try:
        return ValueParser("", "", "").cell(column, text, unit or base_of(column.dimension))
    except CellError:
        return f"{text} {unit}".strip()  # so that it is never taken for the table's own unit
