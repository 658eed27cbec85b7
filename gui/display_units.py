"""The planner's units of measure, for what is shown and typed. Tables and files keep millimetres and kilograms."""

import re

from PySide6.QtCore import QSettings

from engine.files.sheets.value_parser import ValueParser
from engine.files.tables.cells import CellError, Number, plain, read_number
from engine.files.tables.schema import Column
from engine.text import wording
from engine.text.measures import UNITS, base_of

# Decimals enough for whole millimetres and grams to come back as they were.
_EXACT_DECIMALS = 4
_TONNE_DECIMALS = 6

_UNIT_SIGN = re.compile('[a-df-z"]')  # the inch sign or any letter but e, which may be part of a number


def restore_units() -> None:
    """Shows the units of measure that the planner chose at an earlier start."""
    for dimension, choices in wording.UNIT_CHOICES.items():
        unit = QSettings().value(f"units/{dimension}", choices[0])
        if unit in choices:
            wording.show_in(dimension, str(unit))


def choose_unit(dimension: str, unit: str) -> None:
    """Shows lengths or weights in this unit of measure, now and at later starts."""
    QSettings().setValue(f"units/{dimension}", unit)
    wording.show_in(dimension, unit)


def title_of(column: Column) -> str:
    """The column's heading, with the unit of measure in which it is shown."""
    unit = _display_unit(column)
    if unit:
        return f"{column.shown_name} ({unit})"
    return column.shown_title


def shown(column: Column, text: str, is_exact: bool = False) -> str:
    """A cell's text in the planner's unit of measure. A faulty cell stays as it was typed."""
    unit = _display_unit(column)
    if not unit or not text or not isinstance(column.cell, Number):
        return text
    try:
        value = read_number(text, column.cell.whole)
    except CellError:
        return text
    converted = value / UNITS[column.dimension][unit].factor
    return plain(round(converted, _decimals(unit, is_exact)))


def stored(column: Column, typed: str) -> str:
    """What the table keeps for a typed text. That is in the shown unit, unless it names another, as in '62 cm'."""
    if not column.dimension:
        return typed
    unit = _display_unit(column)
    text = typed.strip()
    if not unit and not _UNIT_SIGN.search(text.lower()):
        return typed
    try:
        return ValueParser("", "", "").cell(column, text, unit or base_of(column.dimension))
    except CellError:
        return f"{text} {unit}".strip()  # so that it is never taken for the table's own unit


def _display_unit(column: Column) -> str:
    """The unit of measure in which a column is shown, or blank if its cells need no conversion."""
    if not column.dimension:
        return ""
    unit = wording.shown_unit(column.dimension)
    if not unit or unit == base_of(column.dimension):
        return ""
    return unit


def _decimals(unit: str, is_exact: bool) -> int:
    if unit == "t":
        return _TONNE_DECIMALS
    if is_exact:
        return _EXACT_DECIMALS
    return wording.DECIMALS[unit] + 1
