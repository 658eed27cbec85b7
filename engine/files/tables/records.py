"""One row of text as a model value, and back."""

import difflib
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Any

from engine.files.tables.cells import CellError
from engine.files.tables.schema import TABLES, Column, Row, Table
from engine.text import wording
from engine.text.language import tr

Causes = tuple[tuple[str, str], ...]  # column and cause


def read_cells(table: Table, cells: Iterable[tuple[Column, str]], plan_date: date) -> tuple[dict[str, Any], Causes]:
    """The values of the sound cells by field, and what is wrong with the others."""
    values, causes = {}, []
    for column, text in cells:
        try:
            if text:
                values[column.field] = column.cell.read(text, plan_date)
            elif table.is_required(column):
                raise CellError(tr("this cell must be filled in"))
        except CellError as error:
            causes.append((column.name, str(error)))
    return values, tuple(causes)


# Cached, so that an edit of one cell does not read a whole table again.
@lru_cache(maxsize=1 << 18)
def read_row(table_name: str, row: Row, plan_date: date) -> tuple[Any, Causes]:
    """The row's record, or None and the causes."""
    table = TABLES[table_name]
    values, causes = read_cells(table, zip(table.columns, row, strict=True), plan_date)
    causes = causes or tuple(_contradictions(values))
    return None if causes else table.record(**values), causes


def write_row(table: Table, record: object) -> Row:
    values = ((column, getattr(record, column.field)) for column in table.columns)
    return tuple("" if value is None else column.cell.write(value) for column, value in values)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, list(known), n=1)
    return tr("; did you mean '{}'?", close[0]) if close else ""


def _contradictions(values: dict[str, Any]) -> Iterable[tuple[str, str]]:
    for first, last, column in (("opens_s", "closes_s", "closes"), ("unload_from_s", "unload_until_s", "unload_until")):
        if last in values and values[last] < values.get(first, 0):
            yield column, tr("{} is before {}", wording.clock(values[last]), wording.clock(values[first]))
    for pair in ({"lat": "lat", "lon": "lon"}, {"x_m": "x_km", "y_m": "y_km"}):
        missing = [column for field, column in pair.items() if field not in values]
        if len(missing) == 1:
            yield missing[0], tr("{} must be given together", tr(" and ").join(pair.values()))
    if "deck_mm" in values and values.get("max_height_mm", float("inf")) <= values["deck_mm"]:
        yield "max_height_mm", tr("{} leaves no room above the deck", wording.length(values["max_height_mm"]))
    if "group_a" in values and values["group_a"] == values["group_b"]:
        yield "group_b", tr("'{}' cannot be kept apart from itself", values["group_a"])
