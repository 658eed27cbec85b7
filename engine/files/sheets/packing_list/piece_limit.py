"""Tells at a glance that a cargo list is over the limit, without reading its lines."""

from engine.files.formats.grid import Grid
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import SIDES, SIZES
from engine.files.tables.schema import MOST_PIECES

_SIZES_OR_VOLUMES = (*SIDES, *SIZES, "line_volume", "volume", "some_volume")
# Beyond this many rows, products that share cartons are no excuse.
_MOST_ROWS = 2 * MOST_PIECES


def rows_over_limit(grid: Grid, layout: Layout) -> int:
    """How many rows the list has, if that is too many; else 0."""
    rows = grid.rows[layout.last_row + 1 :]
    if len(rows) <= MOST_PIECES:
        return 0
    filled = sum(map(any, rows))
    is_over = filled > _MOST_ROWS or _fewest_lines(rows, layout) > MOST_PIECES
    return filled if is_over else 0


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
