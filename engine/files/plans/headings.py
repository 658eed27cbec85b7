"""Matches the headings of a plan's table. Programs write these, so nothing is guessed."""

from collections.abc import Iterable, Iterator, Sequence

from engine.files.formats.grid import Grid
from engine.files.problems import InputError, Problem
from engine.files.tables.headings import closest_column, simplified
from engine.text.language import tr


def rows_by_column(grid: Grid, columns: Iterable[str], required: Sequence[str]) -> dict[int, dict[str, str]]:
    """By row number, the cells by column. Raises InputError if the headings or the rows' widths are wrong."""
    rows = {number: row for number, row in enumerate(grid.rows, 1) if any(row)}
    if not rows:
        return {}
    heading_number = min(rows)
    headings = rows.pop(heading_number)
    known = {simplified(column): column for column in columns}
    positions: dict[str, int] = {}
    for at, heading in enumerate(headings):
        if column := known.get(simplified(heading)):
            positions.setdefault(column, at)
    problems = []
    for heading, cause in _faulty_headings(headings, known, positions):
        problems.append(Problem(grid.label, cause, heading_number, heading))
    for column in required:
        if column not in positions:
            problems.append(Problem(grid.label, tr("this column is missing"), heading_number, column))
    problems += _too_wide_rows(grid, rows, len(headings))
    if problems:
        raise InputError(problems)
    return {number: _cells(row, positions) for number, row in rows.items()}


def _faulty_headings(
    headings: list[str], known: dict[str, str], positions: dict[str, int]
) -> Iterator[tuple[str, str]]:
    """Each with its cause. Ignoring a misspelt heading would silently take a default in its place."""
    absent = {spelling: column for spelling, column in known.items() if column not in positions}
    for at, heading in enumerate(headings):
        column = known.get(simplified(heading))
        if column and positions[column] != at:
            yield heading, tr("'{}' repeats the column {}", heading, column)
        elif not column and (meant := closest_column(heading, absent)):
            cause = tr("this heading is not known; if it holds just what '{}' does, rename it, else remove it", meant)
            yield heading, cause


def _too_wide_rows(grid: Grid, rows: dict[int, list[str]], width: int) -> Iterator[Problem]:
    for number, row in rows.items():
        if grid.separator and any(row[width:]):
            cause = tr("it has {} cells under {} headings; is a '{}' inside a cell?", len(row), width, grid.separator)
            yield Problem(grid.label, cause, number)


def _cells(row: list[str], positions: dict[str, int]) -> dict[str, str]:
    return {column: row[at] if at < len(row) else "" for column, at in positions.items()}
