"""The sheets that an import offers, each with the planner's choices and what is read with them."""

import hashlib
import re
from collections.abc import Iterable
from itertools import compress, pairwise
from pathlib import Path

from engine.edits.tables import with_free_ids
from engine.files.formats.grid import Grid
from engine.files.formats.grid_files import UnknownEncoding
from engine.files.problems import InputError, Problem
from engine.files.sheets.headings.matching import match_heading
from engine.files.sheets.sheet_import import ImportChoices, SheetImport
from engine.files.source import Source, read_grid
from engine.files.table_detection import FoundTable, find_tables
from engine.files.tables import schema
from engine.files.tables.name_spelling import with_one_spelling
from engine.files.tables.scenario_conversion import build_scenario
from engine.files.tables.schema import Table, Tables
from engine.files.tables.warnings import warnings
from engine.model.scenario import Scenario
from gui.importing import saved_corrections
from gui.importing.saved_corrections import Corrections

STAND_IN_ROLES = ("shipper", "destination")  # columns that a packing list may lack, and that the planner can fill in

_DIGEST_LENGTH = 24  # projects store these digests: with another length, no earlier import would be recognised
_ID_COLUMN = "cargo"

# A letterhead is looked for in the sheet's top left corner.
_LETTERHEAD_ROWS = 30
_LETTERHEAD_COLUMNS = 20
_LONGEST_NAME = 80
_COLON = re.compile("[:\uff1a]")  # the Western one, or the full-width one of Chinese


class Candidate:
    """A sheet that could be imported, with the planner's choices and the rows that are read with them."""

    def __init__(
        self, found: FoundTable, lone_table: Table, path: Path | None = None, refusal: Iterable[Problem] = ()
    ) -> None:
        """`lone_table` is what a sheet is taken for when nothing says otherwise. Pasted text has no `path`."""
        self.path = path
        self.refusal = list(refusal)  # why the file cannot be read until its encoding is chosen
        self.encoding = ""  # as the planner has chosen it
        self.notes: list[str] = []  # about the folder that it came in
        self.is_wanted = bool(self.refusal) or (found.table is not None and found.grid.has_cells)
        self.is_in_doubt = found.is_in_doubt
        self._lone_table = lone_table
        self._take_sheet(found)

    @property
    def title(self) -> str:
        """The file's name, the sheet's name, or both for a sheet of a workbook."""
        file_name = self.path.name if self.path and not self.path.is_dir() else ""
        is_text_file = bool(self.grid.separator)
        if is_text_file or (self.refusal and file_name):
            return file_name
        return " · ".join(name for name in (file_name, self.grid.name) if name)

    @property
    def questions(self) -> list[Problem]:
        """What the planner must settle before the sheet can be imported."""
        return self.refusal or self.reading.questions

    @property
    def has_cargo_ids(self) -> bool:
        return _ID_COLUMN in self.reading.layout.roles

    def read(self) -> None:
        """Reads the sheet with the current choices."""
        self.reading: SheetImport = read_grid(self.grid, self.table, self.choices, self.source_name)
        source = Source(self.grid.label)
        source.add(self.reading)
        scenario, problems = build_scenario(with_one_spelling(source.tables))
        self.scenario: Scenario = scenario
        # Whether a pickup has a place is for the whole project to say.
        self.problems = source.with_problems(problem for problem in problems if not problem.is_of_place)

    def read_as(self, encoding: str) -> None:
        """Reads the file again in this encoding."""
        assert self.path
        self.encoding = encoding
        self.refusal = []
        try:
            found = find_tables(self.path, self._lone_table, [], encoding)
            self._take_sheet(found[0])
        except InputError as error:
            self.refusal = list(error.problems)

    def is_blank(self) -> bool:
        """Whether nothing is filled in. The template lists every setting, so there a row counts only with a value."""
        if self.questions:
            return False
        if self.table.name == "settings":
            return not any(value for _key, value, *_ in self.reading.rows)
        return not self.reading.rows

    def needs_a_look(self) -> bool:
        """Whether anything is wrong or was guessed. A sound table in Stowline's own form needs no preview."""
        reading = self.reading
        is_guessed = not reading.layout.is_own or self.grid.encoding or reading.stand_ins or self.is_in_doubt
        return bool(self.questions or self.problems or is_guessed)

    def digest(self) -> str:
        """A hash of the cells that the sheet itself gives. It is the same under another name or in another format."""
        made_up = set(self.reading.stand_ins)
        if not self.has_cargo_ids:
            made_up.add(_ID_COLUMN)
        is_given = [name not in made_up for name in self.table.names]
        cells = [list(compress(row, is_given)) for row in self.reading.rows]
        return hashlib.sha256(repr(cells).encode()).hexdigest()[:_DIGEST_LENGTH]

    def remember_corrections(self) -> None:
        saved_corrections.remember(self.grid, self.found_as, Corrections(self.table, self.choices))

    def _take_sheet(self, found: FoundTable) -> None:
        """Reads a sheet for the first time, with any corrections that were stored for its headings."""
        self.grid = found.grid
        self.source_name = found.source_name
        self.found_as = found.table or self._lone_table
        recalled = saved_corrections.recall(self.grid, self.found_as) if self.grid.has_cells else None
        self.is_recalled = recalled is not None
        self.table, self.choices = recalled or Corrections(self.found_as, ImportChoices())
        self.choices.stand_ins = _named_in_letterhead(self.grid)
        self.read()


def candidates_in(path: Path, lone_table: Table) -> list[Candidate]:
    """The sheets of a file or a folder. A file of unknown encoding is offered too, since the planner can name that."""
    notes: list[str] = []
    try:
        found_tables = find_tables(path, lone_table, notes)
    except UnknownEncoding as error:
        if path.is_dir():
            raise
        empty_grid = Grid(path.stem, str(path), rows=[], separator=",")
        return [Candidate(FoundTable(empty_grid, lone_table, path.stem), lone_table, path, error.problems)]
    candidates = [Candidate(found, lone_table, path) for found in found_tables if found.grid.has_cells]
    if path.is_dir():
        candidates[0].notes = notes
    return candidates


def tables_of(candidates: Iterable[Candidate], existing: Tables) -> Tables:
    """The candidates' rows, by table. Cargo lines that had no ids get ones that `existing` does not use."""
    tables: Tables = {}
    taken_ids = {line_id for line_id, *_ in existing.get("cargo", ())}
    for candidate in candidates:
        rows = tuple(candidate.reading.rows)
        if candidate.table is schema.CARGO and not candidate.has_cargo_ids:
            rows = with_free_ids(rows, taken_ids)
        name = candidate.table.name
        tables[name] = tables.get(name, ()) + rows
    return tables


def new_warnings(candidates: Iterable[Candidate], existing: Tables) -> list[str]:
    """What would look wrong once these are added, such as a name that is nearly one of the project's."""
    imported = with_one_spelling(tables_of(candidates, existing), existing)
    together = {name: existing.get(name, ()) + imported.get(name, ()) for name in existing | imported}
    known_causes = {warning.cause for warning in warnings(existing)}
    new_causes = [warning.cause for warning in warnings(together) if warning.cause not in known_causes]
    return list(dict.fromkeys(new_causes))


def _named_in_letterhead(grid: Grid) -> dict[str, str]:
    """The first shipper and destination that are named as in 'Shipper: Alpha Lighting', in one cell or two."""
    names: dict[str, str] = {}
    for row in grid.rows[:_LETTERHEAD_ROWS]:
        cells = [cell for cell in row[:_LETTERHEAD_COLUMNS] if cell]
        for cell, next_cell in pairwise([*cells, ""]):
            if not _COLON.search(cell):
                continue
            label, after_colon = _COLON.split(cell, maxsplit=1)
            heading = match_heading("cargo", label)
            if heading and heading.meaning.role in STAND_IN_ROLES:
                text = after_colon.strip() or next_cell
                first_line, _, _ = text.partition("\n")
                names.setdefault(heading.meaning.role, first_line[:_LONGEST_NAME])
    return names
