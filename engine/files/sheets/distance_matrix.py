"""A square table of kilometres, with the same places across the top and down the side."""

from engine.files.formats.grid import Grid
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.sheet_import import SheetImport
from engine.files.tables import schema
from engine.files.tables.unknown_cells import DOUBT_MARK, is_error

_NO_LEG = ("", "-")


def is_matrix(grid: Grid) -> bool:
    filled = [row for row in grid.rows if any(row)]
    if len(filled) < 2:
        return False
    places = set(filled[0][1:])
    return all(row[0] in places for row in filled[1:])


def read_matrix(grid: Grid) -> SheetImport:
    """Each cell becomes a row of the distances table, from its row's place to its column's."""
    sheet = SheetImport(grid, schema.DISTANCES, Layout())
    filled = [(number, row) for number, row in enumerate(_with_merged_cells_repeated(grid), 1) if any(row)]
    _, headings = filled[0]
    ends = [_place(heading) for heading in headings[1:]]
    for number, row in filled[1:]:
        start = _place(row[0])
        for end, km in zip(ends, row[1:], strict=False):
            if km not in _NO_LEG and end != start:
                sheet.rows.append(schema.DISTANCES.row(**{"from": start, "to": end, "km": str(km)}))
                sheet.numbers.append(number)
                sheet.matrix_columns.append(end)
    sheet.note_hidden([number for number, _ in filled[1:]])
    return sheet


def _place(name: str) -> str:
    """An error is marked, so that the table refuses it."""
    return name + DOUBT_MARK if is_error(name) else str(name)


def _with_merged_cells_repeated(grid: Grid) -> list[list[str]]:
    """A distance that is merged over several pairs of places holds for each."""
    rows = [list(row) for row in grid.rows]
    for merge in grid.merged:
        first_row = rows[merge.top] if merge.top < len(rows) else []
        if not 0 < merge.left < len(first_row) or not first_row[merge.left][:1].isdigit():
            continue
        for row in rows[merge.top : merge.bottom + 1]:
            for column in range(merge.left, min(merge.right + 1, len(row))):
                row[column] = first_row[merge.left]
    return rows
