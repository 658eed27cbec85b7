"""Stowline's own headings, and the strict matching of them that a plan's tables get."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from engine.files.formats.grid import Grid
from engine.files.problems import InputError, Problem
from engine.files.tables.schema import TABLES, Table
from engine.text.language import tr


def simplified(heading: str) -> str:
    """'Length (mm)' and 'length_mm' are the same heading."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", heading).casefold())


@cache
def _spellings(name: str) -> dict[str, str]:
    return {simplified(text): column.name for column in TABLES[name].columns for text in (column.title, column.name)}


def spellings(table: Table) -> dict[str, str]:
    """A column goes by its name in files, or by its title in the window."""
    return _spellings(table.name)


def match_columns(grid: Grid, spellings: dict[str, str], required: Sequence[str]) -> dict[int, dict[str, str]]:
    """By row number, the cells by column. `spellings` gives the column for each simplified heading."""
    filled = [(number, row) for number, row in enumerate(grid.rows, 1) if any(row)]
    if not filled:
        return {}
    (heading_row, headings), body = filled[0], filled[1:]
    positions: dict[str, int] = {}
    problems = []
    for position, heading in enumerate(headings):
        column = spellings.get(simplified(heading))
        if column and positions.setdefault(column, position) != position:
            problems.append(
                Problem(grid.label, tr("'{}' repeats the column {}", heading, column), heading_row, heading)
            )
    absent = {spelling: column for spelling, column in spellings.items() if column not in positions}
    for heading in headings:
        if heading and simplified(heading) not in spellings:
            # Ignoring a misspelt heading would silently plan with a default in its place.
            close = [absent[name] for name in difflib.get_close_matches(simplified(heading), absent, n=1, cutoff=0.75)]
            if close:
                cause = tr(
                    "this heading is not known; if it holds just what '{}' does, rename it, else remove it", close[0]
                )
                problems.append(Problem(grid.label, cause, heading_row, heading))
    problems += (
        Problem(grid.label, tr("this column is missing"), heading_row, c) for c in required if c not in positions
    )
    for number, row in body:
        if grid.separator and any(row[len(headings) :]):
            cause = tr(
                "it has {} cells under {} headings; is a '{}' inside a cell?", len(row), len(headings), grid.separator
            )
            problems.append(Problem(grid.label, cause, number))
    if problems:
        raise InputError(problems)
    return {number: {c: row[at] if at < len(row) else "" for c, at in positions.items()} for number, row in body}
