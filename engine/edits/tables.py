"""Edits of the input tables."""

import re
from collections.abc import Iterable, Mapping
from datetime import date

from engine.files.source import catalogues
from engine.files.tables import schema
from engine.files.tables.name_spelling import with_one_spelling
from engine.files.tables.schema import TABLES, Row, Table, Tables

Cells = Mapping[tuple[int, int], str]  # by row and column


def as_project(tables: Tables) -> Tables:
    """Every table, with catalogues, named places and the plan date spelled out, so that it opens the same any day."""
    complete = with_named_places(dict.fromkeys(TABLES, ()) | catalogues() | tables)
    return complete if setting(complete, "plan_date") else with_setting(complete, "plan_date", date.today().isoformat())


def setting(tables: Tables, key: str) -> str:
    return next((value for name, value in tables["settings"] if name == key), "")


def with_setting(tables: Tables, key: str, value: str) -> Tables:
    others = tuple(row for row in tables["settings"] if row[0] != key)
    return tables | {"settings": (*others, (key, value)) if value else others}


def with_cells(tables: Tables, table: Table, cells: Cells, first_line: str = "L1") -> Tables:
    """Rows past the end are added. A shipper or destination that is renamed is renamed wherever it is used.

    A planner need not make up ids for cargo: new lines count from `first_line`.
    """
    old = tables[table.name]
    blank = table.row()
    changed: dict[int, list[str]] = {}
    for (row, column), text in cells.items():
        changed.setdefault(row, list(old[row] if row < len(old) else blank))[column] = text.strip()
    rows = [tuple(changed[index]) if index in changed else row for index, row in enumerate(old)]
    added = [tuple(changed[index]) for index in sorted(changed) if index >= len(old) and any(changed[index])]
    names = {row[0] for row in rows}
    renamed = {
        old[i][0]: rows[i][0] for i in changed if i < len(old) and old[i][0] and rows[i][0] and old[i][0] not in names
    }
    edited = _with_references_renamed(tables, table, renamed) | {
        table.name: (*rows, *_with_ids(added, names, first_line * (table is schema.CARGO)))
    }
    return with_named_places(edited) if any(table.columns[column].refers_to for _, column in cells) else edited


def with_duplicates(tables: Tables, table: Table, positions: Iterable[int]) -> Tables:
    """Each copy follows its original, with the next free id."""
    chosen, taken, rows = set(positions), {row[0] for row in tables[table.name]}, []
    for position, row in enumerate(tables[table.name]):
        rows.append(row)
        if position in chosen:
            rows.append(
                (_free_id(row[0], taken), *row[1:]) if row[0] and table.key[:1] in ((), ("departure",)) else row
            )
    return tables | {table.name: tuple(rows)}


def without_rows(tables: Tables, table: Table, positions: Iterable[int]) -> Tables:
    gone = set(positions)
    return tables | {table.name: tuple(row for position, row in enumerate(tables[table.name]) if position not in gone)}


def with_import(tables: Tables, imported: Tables, replace: bool) -> Tables:
    """When adding, a row of master data updates the one with its id. Cargo never does: its repeated ids get marked."""
    merged, imported = dict(tables), with_one_spelling(imported, None if replace and "shippers" in imported else tables)
    for name, rows in imported.items():
        table = TABLES[name]
        rows = tuple(row for row in rows if replace or name != "settings" or row[1])
        if not (rows or replace):
            continue
        incoming = {table.key_of(row) for row in rows if table is not schema.CARGO}
        kept = (
            ()
            if replace or table is schema.HUB
            else tuple(row for row in tables[name] if table.key_of(row) not in incoming)
        )
        merged[name] = kept + rows
    if not (replace and setting(merged, "plan_date")):
        merged = with_setting(merged, "plan_date", setting(tables, "plan_date"))  # the days already there count from it
    return with_named_places(merged)


def with_free_ids(rows: Iterable[Row], taken: set[str]) -> tuple[Row, ...]:
    """Each counts on from the one before, if its own id is taken."""
    renamed, last = list[Row](), ""
    for row in rows:
        last = _free_id(last or row[0], taken) if row[0] in taken else _free_id(row[0], taken)
        renamed.append((last, *row[1:]))
    return tuple(renamed)


def with_named_places(tables: Tables) -> Tables:
    """Adds a row for each shipper and destination that only another table names."""
    complete = dict(tables)
    for target in (schema.SHIPPERS, schema.DESTINATIONS):
        known = {"", *(row[0].casefold() for row in tables[target.name])}
        named = (row[column] for name, column in _references_to(target) for row in tables[name])
        spellings: dict[str, str] = {}
        for name in named:
            spellings.setdefault(name.casefold(), name)
        if missing := [name for key, name in spellings.items() if key not in known]:
            complete[target.name] += tuple(target.row(**{target.names[0]: name}) for name in missing)
    return complete


def _references_to(target: Table) -> list[tuple[str, int]]:
    return [
        (name, position)
        for name, table in TABLES.items()
        for position, column in enumerate(table.columns)
        if column.refers_to == target.name
    ]


def _with_references_renamed(tables: Tables, target: Table, renamed: dict[str, str]) -> Tables:
    references = _references_to(target)
    if target in (schema.SHIPPERS, schema.DESTINATIONS, schema.HUB):
        references += [("distances", 0), ("distances", 1)]
    updated = dict(tables)
    for name, at in references if renamed else ():
        updated[name] = tuple(
            (*row[:at], renamed[row[at]], *row[at + 1 :]) if row[at] in renamed else row for row in updated[name]
        )
    return updated


def _with_ids(rows: list[Row], taken: set[str], name: str) -> Iterable[Row]:
    taken = taken | {row[0] for row in rows}
    for row in rows:
        if name and not row[0]:
            name = _free_id(name, taken)
            yield (name, *row[1:])
        else:
            yield row


def _free_id(like: str, taken: set[str]) -> str:
    """Counts up from an id such as B-007 to one that is not taken, and takes it."""
    match = re.fullmatch(r"(.*?)([0-9]{1,9})", like)
    stem, digits = match.groups() if match else (f"{like} ", "1")
    name, number = like, int(digits)
    while name in taken:
        number += 1
        name = f"{stem}{number:0{len(digits)}}"
    taken.add(name)
    return name
