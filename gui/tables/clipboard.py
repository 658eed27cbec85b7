"""Copies cells as a spreadsheet does, and works out where pasted ones go."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QApplication

from engine.files.formats.grid import Grid, join_text, split_text
from engine.files.sheets.headings.layout import find_layout
from engine.files.tables.headings import simplified, spellings
from engine.files.tables.schema import Table
from engine.text import wording
from engine.text.language import tr
from gui.tables.table_model import Cell, TableModel

_SEPARATOR = "\t"
_MIN_HEADINGS = 2  # one known word in a first row may be chance

_Rows = Sequence[Sequence[str]]


class Paste(NamedTuple):
    """What pasting would do."""

    cells: dict[Cell, str]
    are_shown: bool  # in the planner's units of measure; under headings, they are in the table's own
    remark: str  # on what is left out


def copy_cells(model: TableModel, cells: Sequence[Cell]) -> None:
    """Copies the block of all the rows and columns that these cells lie in."""
    rows = sorted({cell.row for cell in cells})
    columns = sorted({cell.column for cell in cells})
    block = []
    for row in rows:
        block.append([model.text(row, column) for column in columns])
    QApplication.clipboard().setText(join_text(block, _SEPARATOR))


def read_clipboard() -> Grid:
    return split_text("", "clipboard", QApplication.clipboard().text(), _SEPARATOR)


def needs_import(pasted: Grid, table: Table) -> bool:
    """Tells whether this is a list in a shipper's own layout, which must go through the import's preview."""
    layout = find_layout(pasted, table)
    has_headings = len(pasted.rows) > 1 and len(layout.roles) >= _MIN_HEADINGS
    is_plain = layout.is_own and not layout.first_row  # the table's own headings, with nothing before them
    known_columns = set(_columns_named(table, layout.headings)) - {None}
    has_namesake = len(known_columns) > len(layout.roles)  # such as a Shape that says 'roll'
    return has_headings and (has_namesake or not is_plain)


def plan_paste(pasted: Grid, model: TableModel, selected: Sequence[Cell]) -> Paste:
    """Rows under their headings are added; one value fills the selection; other cells go in at its corner."""
    rows = [texts if texts else [""] for texts in pasted.rows]
    columns = _columns_named(model.table, rows[0])
    known_columns = set(columns) - {None}
    if len(rows) > 1 and len(known_columns) >= _MIN_HEADINGS:
        return _added_under_headings(rows, columns, model.blank_row)

    if not selected:
        selected = [Cell(model.blank_row, 0)]
    paste = _put_at_corner(rows, selected[0], model.columnCount())
    if len(paste.cells) == 1 and len(rows[0]) == 1:
        return paste._replace(cells=dict.fromkeys(selected, rows[0][0]))
    return paste


def _columns_named(table: Table, headings: Sequence[str]) -> list[int | None]:
    """Returns the table's column for each heading, or None where it has no such column."""
    known = spellings(table)
    names = [known.get(simplified(heading)) for heading in headings]
    return [table.names.index(name) if name else None for name in names]


def _added_under_headings(rows: _Rows, columns: Sequence[int | None], first_row: int) -> Paste:
    headings, *body = rows
    unknown = [heading for heading, column in zip(headings, columns, strict=True) if heading and column is None]
    remark = tr("Left out, as no column has that heading: {}", wording.listing(unknown)) if unknown else ""
    return Paste(_cells_of(body, first_row, columns), are_shown=False, remark=remark)


def _put_at_corner(rows: _Rows, corner: Cell, column_count: int) -> Paste:
    width = max(len(texts) for texts in rows)
    columns = range(corner.column, min(corner.column + width, column_count))
    beyond = width - len(columns)
    remark = tr("Left out, as they lie beyond the last column: {}", beyond) if beyond else ""
    return Paste(_cells_of(rows, corner.row, columns), are_shown=True, remark=remark)


def _cells_of(rows: _Rows, first_row: int, columns: Sequence[int | None]) -> dict[Cell, str]:
    cells = {}
    for row, texts in enumerate(rows, first_row):
        for column, text in zip(columns, texts, strict=False):
            if column is not None:
                cells[Cell(row, column)] = text
    return cells
