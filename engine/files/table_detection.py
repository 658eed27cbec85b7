"""Finds which grids of a file or folder hold which tables."""

from pathlib import Path
from typing import NamedTuple

from engine.files.formats.grid import Grid
from engine.files.formats.grid_files import SUFFIXES, read_grids
from engine.files.plans.columns import SCENARIO_FOLDER, scenario_file
from engine.files.problems import os_cause, refusal
from engine.files.safe_writing.file_sets import refuse_if_unfinished
from engine.files.sheets.headings.layout import find_layout
from engine.files.sheets.headings.vocabulary import label_of
from engine.files.sheets.sheet_reader import missing_roles
from engine.files.tables import schema
from engine.files.tables.headings import simplified
from engine.files.tables.records import did_you_mean
from engine.files.tables.schema import TABLES, Table
from engine.text.language import tr

READ_ME = "Read me"
_TABLE_BY_NAME = {simplified(name): table for name, table in TABLES.items()}
_TOLD_BY_HEADINGS = (schema.CARGO, schema.YARD, schema.SHIPPERS, schema.DEPARTURES, schema.DISTANCES, schema.DOCKS)


class FoundTable(NamedTuple):
    grid: Grid
    table: Table | None  # none if it is left out
    source_name: str
    is_in_doubt: bool = False  # another sheet could as well be the one


def files_in(folder: Path) -> list[Path]:
    try:
        return sorted(f for f in folder.iterdir() if f.suffix.lower() in SUFFIXES and not f.name.startswith((".", "~")))
    except OSError as error:
        raise refusal(folder, tr("cannot be read: {}", os_cause(error))) from None


def find_tables(path: Path, lone_table: Table, notes: list[str], encoding: str = "") -> list[FoundTable]:
    """A lone file that is not named after a table is taken for `lone_table`, unless its headings say otherwise."""
    if path.resolve().name == SCENARIO_FOLDER:  # a table that is missing from a half-written plan would take defaults
        refuse_if_unfinished(path.resolve().parent, [scenario_file(name) for name in TABLES])
    if not path.is_dir():
        if path.exists() and path.suffix.lower() not in SUFFIXES:
            raise refusal(path, tr("this is not a folder of tables, a workbook, a CSV file or a Stowline project"))
        found = assign_tables(
            read_grids(path, encoding), _TABLE_BY_NAME.get(simplified(path.stem), lone_table), path.stem, notes
        )
    elif named := [file for file in files_in(path) if simplified(file.stem) in _TABLE_BY_NAME]:
        notes += (_not_a_table(str(file), file.stem) for file in files_in(path) if file not in named)
        found = [each for file in named for each in _of_named_file(file, path.stem)]
    else:
        found = [
            each for file in files_in(path) for each in assign_tables(read_grids(file), lone_table, file.stem, notes)
        ]
    if not any(each.grid.has_cells for each in found):
        raise refusal(path, tr("it holds no table, such as cargo.csv") if path.is_dir() else tr("it is empty"))
    return found


def _of_named_file(file: Path, source_name: str) -> list[FoundTable]:
    table, grids = _TABLE_BY_NAME[simplified(file.stem)], read_grids(file)
    return _best_sheets([grid for grid in grids if grid.has_cells] or grids[:1], table, source_name, is_named=True)


def assign_tables(grids: list[Grid], lone_table: Table, source_name: str, notes: list[str]) -> list[FoundTable]:
    tables = [_TABLE_BY_NAME.get(simplified(grid.name)) for grid in grids]
    if any(table and grid.has_cells for table, grid in zip(tables, grids, strict=True)):
        others = (grid for grid, table in zip(grids, tables, strict=True) if not table and grid.has_cells)
        notes += (_not_a_table(grid.label, grid.name) for grid in others if grid.name != READ_ME)
        return [
            FoundTable(grid, table, source_name)
            for grid, table in zip(grids, tables, strict=True)
            if table or grid.has_cells
        ]
    found = _best_sheets(
        [grid for grid in grids if grid.has_cells], lone_table, source_name, simplified(source_name) in _TABLE_BY_NAME
    )
    notes += (
        tr("{}: this sheet is left out", each.grid.label) for each in found if not (each.table or each.is_in_doubt)
    )
    return found


def _best_sheets(grids: list[Grid], table: Table, source_name: str, is_named: bool) -> list[FoundTable]:
    def merit(grid: Grid) -> tuple[bool, ...]:
        is_whole, is_called_so = _fit(grid, table)[0], label_of(grid.name, "packing_list")[0]
        return is_whole, not grid.is_hidden, is_whole and is_called_so

    merits = [merit(grid) for grid in grids]
    best_merit = max(merits, default=())
    best = [grid for grid, own in zip(grids, merits, strict=True) if own == best_merit]
    if best and not best_merit[0]:
        best = [max(best, key=lambda grid: _fit(grid, table)[1])]
    if len(best) == 1 and not is_named:
        fits = {other.name: _fit(best[0], other) for other in _TOLD_BY_HEADINGS}
        name = max(fits, key=fits.__getitem__)
        table = TABLES[name] if fits[name][0] and fits[name][1] > max(2, _fit(best[0], table)[1]) else table
    rivals = {grid.label for grid in best} if len(best) > 1 else set()
    return [FoundTable(grid, table if grid is best[0] else None, source_name, grid.label in rivals) for grid in grids]


def _fit(grid: Grid, table: Table) -> tuple[bool, int]:
    """Whether it has the columns that the table needs, and how many it has."""
    layout = find_layout(grid, table)
    return not missing_roles(table, layout), len(layout.roles)


def _not_a_table(label: str, name: str) -> str:
    return tr("{}: not one of Stowline's tables, and ignored{}", label, did_you_mean(name, TABLES))
