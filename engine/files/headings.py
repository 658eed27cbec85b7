"""Matches a grid's headings to a table's columns."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from engine.files.cells import could_be_thousands, two_readings
from engine.files.grids import Grid
from engine.files.problems import InputError, Problem

_HINTS = {"quantity": "qty|quant|pcs|ctns|cartons|packages|pkgs", "weight_kg": "kg|weight|gross|lbs"}


class Matched(NamedTuple):
    columns: set[str]  # those that the grid has
    rows: dict[int, dict[str, str]]  # by row number, the cells by column
    notes: list[str]


def simplified(heading: str) -> str:
    """'Length (mm)' and 'length_mm' are the same heading."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", heading).casefold())


def match_columns(grid: Grid, spellings: dict[str, str], required: Sequence[str]) -> Matched:
    """`spellings` gives the column for each simplified heading."""
    filled = [(number, row) for number, row in enumerate(grid.rows, 1) if any(row)]
    if not filled:
        return Matched(set(), {}, [])
    (heading_row, headings), body = filled[0], filled[1:]
    positions: dict[str, int] = {}
    problems, notes = [], []
    for position, heading in enumerate(headings):
        column = spellings.get(simplified(heading))
        if column and positions.setdefault(column, position) != position:
            problems.append(Problem(grid.label, f"'{heading}' repeats the column {column}", heading_row, heading))
    absent = {spelling: column for spelling, column in spellings.items() if column not in positions}
    for heading in headings:
        if heading and simplified(heading) not in spellings:
            # Ignoring a misspelt heading would silently plan with a default in its place.
            close = [absent[name] for name in difflib.get_close_matches(simplified(heading), absent, n=1, cutoff=0.75)]
            close += [
                name
                for name, hint in _HINTS.items()
                if name in absent.values() and re.search(hint, simplified(heading))
            ]
            if close:
                cause = f"this heading is not known; if it holds just what '{close[0]}' does, rename it, else remove it"
                problems.append(Problem(grid.label, cause, heading_row, heading))
            notes.append(f"{grid.label}: the column '{heading}' is not known, and is ignored")
    problems += (Problem(grid.label, "this column is missing", heading_row, c) for c in required if c not in positions)
    for number, row in body:
        if grid.separator and any(row[len(headings) :]):
            cause = f"it has {len(row)} cells under {len(headings)} headings; is a '{grid.separator}' inside a cell?"
            problems.append(Problem(grid.label, cause, number))
    if problems:
        raise InputError(problems)
    rows = {number: {c: row[at] if at < len(row) else "" for c, at in positions.items()} for number, row in body}
    return Matched(set(positions), rows, notes)


def refuse_doubtful_points(grid: Grid, matched: Matched, numeric: Sequence[str]) -> None:
    """Spreadsheets that separate by semicolons usually write 1.200 for twelve hundred."""
    doubtful = [
        Problem(grid.label, two_readings(cells[column]), number, column)
        for number, cells in matched.rows.items()
        for column in numeric
        if grid.separator == ";" and "." in cells.get(column, "") and could_be_thousands(cells[column])
    ]
    if doubtful:
        raise InputError(doubtful)
