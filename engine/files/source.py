"""The input tables of a folder, a workbook or a lone list, with where each row came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

import resources
from engine.files.formats.grid import Grid
from engine.files.problems import InputError, Problem, refusal
from engine.files.sheets.distance_matrix import is_matrix, read_matrix
from engine.files.sheets.sheet_import import ImportChoices, SheetImport
from engine.files.sheets.sheet_reader import read_sheet
from engine.files.table_detection import find_tables
from engine.files.tables import schema
from engine.files.tables.name_spelling import with_one_spelling
from engine.files.tables.scenario_conversion import CellProblem, build_scenario
from engine.files.tables.schema import MOST_PIECES, TABLES, Table, Tables
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr


class Origin(NamedTuple):
    file: str
    row: int | None
    columns: Mapping[str, str] = {}  # the file's headings, where they are not the table's


@dataclass
class Source:
    """Tables as they were found, and where each row came from."""

    label: str
    tables: Tables = field(default_factory=dict)
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # that only the files show

    def add(self, reading: SheetImport) -> None:
        name, label, headings = reading.table.name, reading.grid.label, reading.headings()
        own = [{"km": column} for column in reading.columns] or [headings] * len(reading.rows)
        self.tables[name] = self.tables.get(name, ()) + tuple(reading.rows)
        self.origins.setdefault(name, []).extend(map(Origin, repeat(label), reading.numbers, own))
        self.notes += reading.notes
        self.problems += reading.faults + reading.doubts

    def with_problems(self, problems: Iterable[CellProblem]) -> list[Problem]:
        """Its own, and these but for the cells whose fault it has told better, by file and row."""
        told = {(each.file, each.row) for each in self.problems}
        located = ((each, self.locate(each)) for each in problems)
        cells = {(each.file, each.row, each.column) for each in self.problems}
        others = (
            found
            for each, found in located
            if (found.file, found.row, found.column) not in cells
            and not ((found.file, found.row) in told and "?" in self._cell(each))
        )
        everything = list(dict.fromkeys([*self.problems, *others]))
        files = {file: order for order, file in enumerate(dict.fromkeys(each.file for each in everything))}
        return sorted(everything, key=lambda each: (files[each.file], each.row or 0))

    def _cell(self, problem: CellProblem) -> str:
        return self.tables[problem.table][problem.row][TABLES[problem.table].names.index(problem.column)]

    def locate(self, problem: CellProblem) -> Problem:
        file, row, columns = self._origin(problem.table, problem.row)
        return Problem(file, problem.cause, row, columns.get(problem.column, problem.column) if row else "")

    def scenario(self) -> Scenario:
        lines = sum(map(any, self.tables.get("cargo", ())))
        if lines > MOST_PIECES:
            raise refusal(self.label, tr("it has {:,} rows; the limit is {:,} pieces", lines, MOST_PIECES))
        scenario, problems = build_scenario(catalogues() | self.tables)
        if problems or self.problems:
            raise InputError(self.with_problems(problems))
        return scenario

    def override(self, settings: Mapping[str, str], label: str) -> None:
        rows = zip(self.tables.get("settings", ()), self._origins_of("settings"), strict=True)
        kept = [(row, origin) for row, origin in rows if row[0] not in settings]
        kept += [((key, value), Origin(label, None)) for key, value in settings.items()]
        self.tables["settings"] = tuple(row for row, _ in kept)
        self.origins["settings"] = [origin for _, origin in kept]

    def _origins_of(self, table: str) -> list[Origin]:
        return [self._origin(table, position) for position in range(len(self.tables.get(table, ())))]

    def _origin(self, table: str, position: int) -> Origin:
        if self.origins.get(table):
            return self.origins[table][position]
        return Origin(tr("{}, table {}", self.label, table), position + 1)


@cache
def catalogues() -> Tables:
    return read_tables(resources.FOLDER / "catalogues").tables


def read_tables(path: Path, lone_table: Table = schema.CARGO) -> Source:
    """Refuses what is ambiguous. Faulty cells come along, for `Source.scenario` to report all together."""
    source, problems = Source(str(path)), list[Problem]()
    found = find_tables(path, lone_table, source.notes)
    if doubtful := [each.grid.name for each in found if each.is_in_doubt]:
        cause = tr("it has several sheets that could be the list, {}", wording.listing(doubtful))
        raise refusal(path, tr("{}; name the one to read '{}'", cause, lone_table.name))
    for grid, table, name, _ in found:
        if table is None:
            continue
        reading = read_grid(grid, table, ImportChoices(), name)
        if table.name in source.tables and name == path.stem:
            problems.append(Problem(grid.label, tr("this is a second {} table", table.name)))
        problems += reading.questions + reading.faults * bool(reading.questions)
        source.add(reading)
    if problems:
        raise InputError(problems)
    source.tables = with_one_spelling(source.tables)
    return source


def read_grid(grid: Grid, table: Table, choices: ImportChoices, source_name: str) -> SheetImport:
    if table is schema.DISTANCES and is_matrix(grid):
        return read_matrix(grid)
    return read_sheet(grid, table, choices, source_name)
