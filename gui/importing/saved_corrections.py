"""Remembers the planner's corrections for each layout of headings."""

import hashlib

import msgspec
from PySide6.QtCore import QSettings

from engine.files.formats.grid import Grid
from engine.files.sheets.headings.layout import find_layout
from engine.files.sheets.headings.roles import Meaning, roles_of
from engine.files.sheets.sheet_import import ImportChoices
from engine.files.sheets.sheet_reader import layout_key
from engine.files.tables.schema import TABLES, Table


class _Kept(msgspec.Struct):
    table: str
    heading_rows: tuple[int, int] | None  # from where they are found, as letterheads differ in length
    meanings: dict[int, Meaning] | None
    decimal_mark: str
    date_order: str


def _key(grid: Grid, table: Table) -> tuple[str, int]:
    layout = find_layout(grid, table)
    return f"layouts/{hashlib.sha256(layout_key(table, layout).encode()).hexdigest()[:24]}", layout.first


def remember(grid: Grid, found_as: Table, table: Table, choices: ImportChoices) -> None:
    """Not the shipper or destination, since several shippers may use one form."""
    key, first = _key(grid, found_as)
    rows = choices.heading_rows and (choices.heading_rows[0] - first, choices.heading_rows[1] - first)
    kept = _Kept(table.name, rows, choices.meanings, choices.decimal_mark, choices.date_order)
    if kept == _Kept(found_as.name, None, None, "", ""):
        QSettings().remove(key)
    else:
        QSettings().setValue(key, msgspec.json.encode(kept).decode())


def recall(grid: Grid, found_as: Table) -> tuple[Table, ImportChoices] | None:
    key, first = _key(grid, found_as)
    try:
        kept = msgspec.json.decode(str(QSettings().value(key, "")), type=_Kept)
        table = TABLES[kept.table]
    except (msgspec.DecodeError, KeyError):
        return None
    rows = kept.heading_rows and (kept.heading_rows[0] + first, kept.heading_rows[1] + first)
    is_sound = all(not each.role or each.role in roles_of(table) for each in (kept.meanings or {}).values())
    return (
        (table, ImportChoices(rows, kept.meanings, kept.decimal_mark, kept.date_order))
        if is_sound and min(rows or [0]) >= 0
        else None
    )
