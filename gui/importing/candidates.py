"""The sheets that an import offers, each with the planner's choices and what is read with them."""

import hashlib
import re
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

from engine.edits.tables import with_free_ids
from engine.files.formats.grid import Grid
from engine.files.formats.grid_files import UnknownEncoding
from engine.files.problems import InputError, Problem
from engine.files.sheets.headings.roles import match_heading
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


class Candidate:
    def __init__(
        self, found: FoundTable, lone_table: Table, path: Path | None = None, refusal: Iterable[Problem] = ()
    ) -> None:
        self.path, self.refusal, self.encoding, self.notes = path, list(refusal), "", list[str]()
        self.is_wanted = bool(self.refusal) or (found.table is not None and found.grid.has_cells)
        self.is_in_doubt = found.is_in_doubt
        self._lone_table = lone_table
        self._start(found)

    def _start(self, found: FoundTable) -> None:
        self.grid, self.source_name, self.found_as = found.grid, found.source_name, found.table or self._lone_table
        recalled = saved_corrections.recall(self.grid, self.found_as) if self.grid.has_cells else None
        self.table, self.choices = recalled or (self.found_as, ImportChoices())
        self.is_recalled = recalled is not None
        self.choices.stand_ins = _named_in_letterhead(self.grid)
        self.read()

    @property
    def title(self) -> str:
        name = self.path.name if self.path and not self.path.is_dir() else ""
        return (
            name if self.grid.separator or (self.refusal and name) else " · ".join(filter(None, (name, self.grid.name)))
        )

    @property
    def questions(self) -> list[Problem]:
        return self.refusal or self.reading.questions

    def read(self) -> None:
        """After a change of the choices."""
        self.reading: SheetImport = read_grid(self.grid, self.table, self.choices, self.source_name)
        source = Source(self.grid.label)
        source.add(self.reading)
        self.scenario: Scenario
        self.scenario, problems = build_scenario(with_one_spelling(source.tables))
        # Whether a pickup has a place is for the whole project to say.
        self.problems = source.with_problems(each for each in problems if not each.is_of_place)

    def read_as(self, encoding: str) -> None:
        assert self.path
        self.encoding, self.refusal = encoding, []
        try:
            self._start(find_tables(self.path, self._lone_table, [], encoding)[0])
        except InputError as error:
            self.refusal = list(error.problems)

    def is_blank(self) -> bool:
        return not (self.questions or any(self.table.name != "settings" or row[1] for row in self.reading.rows))

    def needs_a_look(self) -> bool:
        """Tables in Stowline's own form, with nothing to ask, do not."""
        reading = self.reading
        is_guessed = not reading.layout.is_own or self.grid.encoding or reading.stand_ins or self.is_in_doubt
        return bool(self.questions or self.problems or is_guessed)

    def digest(self) -> str:
        """Of what it holds, so that a file is known again under another name or in another format."""
        ignored = {*self.reading.stand_ins, *(() if "cargo" in self.reading.layout.roles else ("cargo",))}
        kept = [at for at, name in enumerate(self.table.names) if name not in ignored]
        return hashlib.sha256(repr([[row[at] for at in kept] for row in self.reading.rows]).encode()).hexdigest()[:24]

    def remember(self) -> None:
        saved_corrections.remember(self.grid, self.found_as, self.table, self.choices)


def candidates_in(path: Path, lone_table: Table) -> list[Candidate]:
    """A file whose encoding is in doubt is one too, since the planner can say which it is."""
    notes: list[str] = []
    try:
        found = [each for each in find_tables(path, lone_table, notes) if each.grid.has_cells]
    except UnknownEncoding as error:
        if path.is_dir():
            raise
        return [
            Candidate(
                FoundTable(Grid(path.stem, str(path), [], ","), lone_table, path.stem), lone_table, path, error.problems
            )
        ]
    candidates = [Candidate(each, lone_table, path) for each in found]
    candidates[0].notes = notes if path.is_dir() else []
    return candidates


def tables_of(candidates: Iterable[Candidate], existing: Tables) -> Tables:
    """Cargo lines that had no ids get free ones."""
    tables: Tables = {}
    taken = {row[0] for row in existing.get("cargo", ())}
    for candidate in candidates:
        rows = tuple(candidate.reading.rows)
        if candidate.table is schema.CARGO and "cargo" not in candidate.reading.layout.roles:
            rows = with_free_ids(rows, taken)
        tables[candidate.table.name] = tables.get(candidate.table.name, ()) + rows
    return tables


def new_warnings(candidates: Iterable[Candidate], existing: Tables) -> list[str]:
    """What would look wrong once these are added, such as a name that is nearly one of the project's."""
    imported = with_one_spelling(tables_of(candidates, existing), existing)
    together = {name: existing.get(name, ()) + imported.get(name, ()) for name in existing | imported}
    known = {each.cause for each in warnings(existing)}
    return list(dict.fromkeys(each.cause for each in warnings(together) if each.cause not in known))


def _named_in_letterhead(grid: Grid) -> dict[str, str]:
    """As in 'Shipper: Alpha Lighting', in one cell or two."""
    found: dict[str, str] = {}
    for row in grid.rows[:30]:
        cells = [cell for cell in row[:20] if cell]
        for cell, following in pairwise([*cells, ""]):
            label, *value = re.split("[:\uff1a]", cell, maxsplit=1)
            if value and (known := match_heading("cargo", label)) and known.meaning.role in ("shipper", "destination"):
                found.setdefault(known.meaning.role, (value[0].strip() or following).split("\n")[0][:80])
    return found
