"""Tells at a glance that a cargo list is over the limit, without reading its lines."""

from engine.files.formats.grid import Grid
from engine.files.formats.xlsx_excerpts import LongWorkbook
from engine.files.problems import Problem
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import SIDES, SIZES
from engine.files.tables.schema import MOST_PIECES
from engine.text.language import tr

_SIZES_OR_VOLUMES = (*SIDES, *SIZES, "line_volume", "volume", "some_volume")
# Beyond this many rows, products that share cartons are no excuse.
_MOST_ROWS = 2 * MOST_PIECES


def too_many_rows(grid: Grid, layout: Layout) -> Problem | None:
    """What to say of a list that is over the limit."""
    rows = grid.rows[layout.last_row + 1 :]
    if len(rows) <= MOST_PIECES:
        return None
    filled = sum(map(any, rows))
    if filled <= _MOST_ROWS and _fewest_lines(rows, layout) <= MOST_PIECES:
        return None
    return _over_limit(grid, filled)


def too_many_rows_in(book: LongWorkbook, top_rows: Grid, layout: Layout) -> Problem | None:
    """The same for a sheet that is not parsed yet. Only a column of sizes and any carton numbers are looked at."""
    size_roles = layout.present(*_SIZES_OR_VOLUMES)
    if not size_roles:
        return None
    size_at = layout.roles[size_roles[0]]
    if layout.has("carton_numbers"):
        return too_many_rows(book.columns(top_rows.name, [size_at, layout.roles["carton_numbers"]]), layout)
    lines = book.count_numbers(top_rows.name, size_at, below_row=layout.last_row + 1)
    if lines > MOST_PIECES:
        return _over_limit(top_rows, lines)
    return too_many_rows(book.columns(top_rows.name, [size_at]), layout)  # sizes may be texts, such as 60x40x35


def _over_limit(grid: Grid, rows: int) -> Problem:
    return Problem(grid.label, tr("it has {:,} rows; the limit is {:,} pieces", rows, MOST_PIECES))


def _fewest_lines(rows: list[list[str]], layout: Layout) -> int:
    """A row that states a size is a line of its own, unless it repeats the carton number above."""
    size_roles = layout.present(*_SIZES_OR_VOLUMES)
    if not size_roles:
        return 0
    size_at = layout.roles[size_roles[0]]
    number_at = layout.roles.get("carton_numbers")
    lines = 0
    number_above = None
    for row in rows:
        if size_at >= len(row) or not row[size_at][:1].isdigit():
            continue
        number = row[number_at] if number_at is not None and number_at < len(row) else None
        if number is None or (number and number != number_above):
            lines += 1
        number_above = number or number_above
    return lines
