"""Finds the input tables in a folder, a workbook or a lone cargo list."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

import resources
from engine.files import schema
from engine.files.grids import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Grid, read_grids
from engine.files.headings import match_columns, refuse_doubtful_points, simplified
from engine.files.problems import InputError, Problem, os_cause, refusal
from engine.files.records import did_you_mean
from engine.files.schema import TABLES, Table, Tables
from engine.files.understanding import CellProblem, understand
from engine.model.scenario import Scenario

_TABLE_BY_NAME = {simplified(name): table for name, table in TABLES.items()}


class Origin(NamedTuple):
    file: str
    row: int | None
    column: str = ""  # where the file's column is not the table's


@dataclass
class Source:
    """Tables as they were found, and where each row came from."""

    label: str
    tables: Tables = field(default_factory=dict)
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def locate(self, problem: CellProblem) -> Problem:
        file, row, column = self._origins_of(problem.table)[problem.row]
        return Problem(file, problem.cause, row, (column or problem.column) if row else "")

    def scenario(self) -> Scenario:
        scenario, problems = understand(catalogues() | self.tables)
        if problems:
            raise InputError(map(self.locate, problems))
        return scenario

    def override(self, settings: Mapping[str, str], label: str) -> None:
        rows = zip(self.tables.get("settings", ()), self._origins_of("settings"), strict=True)
        kept = [(row, origin) for row, origin in rows if row[0] not in settings]
        kept += [((key, value), Origin(label, None)) for key, value in settings.items()]
        self.tables["settings"] = tuple(row for row, _ in kept)
        self.origins["settings"] = [origin for _, origin in kept]

    def _origins_of(self, table: str) -> list[Origin]:
        rows = range(1, len(self.tables.get(table, ())) + 1)
        return self.origins.get(table) or [Origin(f"{self.label}, table {table}", row) for row in rows]


@cache
def catalogues() -> Tables:
    return read_tables(resources.FOLDER / "catalogues").tables


def spellings(table: Table) -> dict[str, str]:
    """A column goes by its name in files, or by its title in the window."""
    return {simplified(text): column.name for column in table.columns for text in (column.title, column.name)}


def read_tables(path: Path, lone_table: Table = schema.CARGO) -> Source:
    """The tables that are there. A lone file that is not named after a table is taken for `lone_table`."""
    source, problems = Source(str(path)), list[Problem]()
    for table, grid in _assign(_grids(path, source.notes), path, lone_table, source.notes):
        try:
            if table.name in source.tables:
                raise refusal(grid.label, f"this is a second {table.name} table")
            _take(source, table, grid, path.stem)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return source


def _grids(path: Path, notes: list[str]) -> list[Grid]:
    if not path.is_dir():
        if path.exists() and path.suffix.lower() not in TEXT_SUFFIXES + WORKBOOK_SUFFIXES:
            raise refusal(path, "this is not a folder of tables, a workbook, a CSV file or a Stowline project")
        return read_grids(path)
    try:
        files = sorted(file for file in path.iterdir() if file.suffix.lower() in TEXT_SUFFIXES + WORKBOOK_SUFFIXES)
    except OSError as error:
        raise refusal(path, f"cannot be read: {os_cause(error)}") from None
    grids = []
    for file in files:
        if simplified(file.stem) in _TABLE_BY_NAME:
            sheets = [grid._replace(name=file.stem) for grid in read_grids(file)]
            grids += [grid for grid in sheets if _has_cells(grid)] or sheets[:1]
        elif not file.name.startswith((".", "~")):
            notes.append(_not_a_table(str(file), file.stem))
    return grids


def _assign(grids: list[Grid], path: Path, lone_table: Table, notes: list[str]) -> Iterable[tuple[Table, Grid]]:
    named = [(_TABLE_BY_NAME[key], grid) for grid in grids if (key := simplified(grid.name)) in _TABLE_BY_NAME]
    others = [grid for grid in grids if simplified(grid.name) not in _TABLE_BY_NAME and _has_cells(grid)]
    if any(_has_cells(grid) for _, grid in named):
        notes += (_not_a_table(grid.label, grid.name) for grid in others)
        return named
    if len(others) == 1:
        return [(_TABLE_BY_NAME.get(simplified(path.stem), lone_table), others[0])]
    if others:
        raise refusal(path, f"it has several sheets; name the one to read '{lone_table.name}'")
    raise refusal(path, "it holds no table, such as cargo.csv" if path.is_dir() else "it is empty")


def _has_cells(grid: Grid) -> bool:
    return any(any(row) for row in grid.rows)


def _not_a_table(label: str, name: str) -> str:
    return f"{label}: not one of Stowline's tables, and ignored{did_you_mean(name, TABLES)}"


def _from_matrix(grid: Grid) -> list[tuple[int, str, str, str]] | None:
    """The legs of a table whose rows and columns are the same places, each with its row number; else None."""
    filled = [(number, row) for number, row in enumerate(grid.rows, 1) if any(row)]
    places = filled[0][1][1:] if filled else []
    if len(filled) < 2 or not {row[0] for _, row in filled[1:]} <= set(places):
        return None
    return [
        (number, row[0], place, km)
        for number, row in filled[1:]
        for place, km in zip(places, row[1:], strict=False)
        if km not in ("", "-") and place != row[0]
    ]


def _take(source: Source, table: Table, grid: Grid, input_name: str) -> None:
    if table is schema.DISTANCES and (legs := _from_matrix(grid)) is not None:
        source.tables[table.name] = tuple(
            table.row(**{"from": start, "to": end, "km": km}) for _, start, end, km in legs
        )
        source.origins[table.name] = [Origin(grid.label, number, end) for number, _, end, _ in legs]
        return
    stand_ins = {"shipper": input_name or "Unnamed", "destination": "Unassigned"} if table is schema.CARGO else {}
    optional = {"cargo", *stand_ins}
    required = [column.name for column in table.columns if table.is_required(column) and column.name not in optional]
    matched = match_columns(grid, spellings(table), required)
    numeric = [column.name for column in table.columns if column.cell.is_numeric and column.name not in ("lat", "lon")]
    refuse_doubtful_points(grid, matched, numeric)
    source.notes += matched.notes
    for column, name in stand_ins.items():
        if matched.rows and column not in matched.columns:
            source.notes.append(f"{grid.label}: there is no {column} column; '{name}' stands in for it")
    if table is schema.CARGO and matched.rows and "weight_kg" not in matched.columns:
        source.notes.append(f"{grid.label}: there is no weight_kg column, so the pieces weigh nothing")
    source.tables[table.name] = tuple(
        table.row(**stand_ins | cells | {"cargo": cells.get("cargo") or f"{input_name}-{number}"})
        for number, cells in enumerate(matched.rows.values(), 1)
    )
    source.origins[table.name] = [Origin(grid.label, number) for number in matched.rows]
