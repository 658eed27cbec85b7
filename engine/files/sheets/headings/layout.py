"""Finds a sheet's headings, and what each column holds."""

import difflib
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.files.formats.grid import Grid
from engine.files.problems import Problem
from engine.files.sheets.headings.cargo_columns import NUMBER, WEIGHTS, fit_to_cargo
from engine.files.sheets.headings.roles import SIDES, SIZES, HeadingMatch, Meaning, holds_sizes, match_heading, roles_of
from engine.files.sheets.headings.vocabulary import label_of, runs, unit_words, without_unit
from engine.files.sheets.placeholders import stated
from engine.files.tables import schema
from engine.files.tables.headings import simplified, spellings
from engine.files.tables.schema import Table
from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, WEIGHT

_MOST_ROWS_ABOVE, _MOST_HEADING_ROWS, _MOST_COLUMNS, _SAMPLE = 60, 3, 300, 30
_UNIT, _NEGATION = (
    re.compile(each, re.IGNORECASE) for each in ("unit|uom|einheit|单位|單位", r"^(non?|not|un|nicht|do not)|不")
)
_MAY_REPEAT = ("description", "products", "carton_numbers")
# A heading with such a word may be the missing column, which must not take its default in silence.
_HINTS = {
    "quantity": "qty|quant|pcs|ctns|cartons|packages|pkgs|anzahl|menge|数量|數量|箱数|箱數|件数|件數",
    "weight_kg": "kg|weight|gross|lbs|gewicht|重",
    "gross_kg": "kg|weight|gross|gewicht|重",
    "stackable": "stack|stapel|堆|叠|疊",
    "fragile": "fragil|易碎",
}


class Layout(NamedTuple):
    first: int  # the rows of the headings, from 0
    last: int
    headings: tuple[str, ...]
    meanings: tuple[Meaning, ...]
    own: frozenset[int] = frozenset()  # the columns under Stowline's own headings
    questions: tuple[Problem, ...] = ()
    notes: tuple[str, ...] = ()
    unit_columns: tuple[tuple[str, int], ...] = ()  # by dimension: a column that gives each row's unit

    @property
    def roles(self) -> dict[str, int]:
        return {meaning.role: at for at, meaning in reversed(list(enumerate(self.meanings))) if meaning.role}

    @property
    def is_own(self) -> bool:
        """Whether this is a table in Stowline's own form, whose blanks are defaults."""
        return self.own.issuperset(self.roles.values())

    def is_as_written(self, table: Table) -> bool:
        """Whether these are the very headings of the tables that Stowline writes, whose rows are all lines."""
        return self.first == 0 and self.headings == tuple(table.names)

    def heading_of(self, role: str) -> str:
        return " ".join(self.headings[self.roles[role]].split()) if role in self.roles else role

    def with_meaning(self, at: int, meaning: Meaning) -> "Layout":
        own = self.own - {at} if meaning != self.meanings[at] else self.own
        return self._replace(meanings=(*self.meanings[:at], meaning, *self.meanings[at + 1 :]), own=own)


def find_layout(grid: Grid, table: Table, rows: tuple[int, int] | None = None) -> Layout:
    """`rows` are the first and last of the headings, if they are known."""
    first, last = rows or _heading_rows(grid, table)
    headings = _headings(grid, first, last)
    body = [row for row in grid.rows[last + 1 : last + 1 + 3 * _SAMPLE] if any(row)][:_SAMPLE]
    columns = [[row[at] for row in body if at < len(row) and row[at]] for at in range(len(headings))]
    guesses = [match_heading(table.name, heading) if heading else None for heading in headings]
    unit_columns = _unit_columns(headings, columns) if table is schema.CARGO else {}
    guesses = [None if at in unit_columns.values() else found for at, found in enumerate(guesses)]
    notes = list(fit_to_cargo(guesses, headings, columns)) if table is schema.CARGO else []
    meanings, questions = [Meaning()] * len(headings), list[Problem]()

    def ask(at: int, cause: str) -> None:
        questions.append(Problem(grid.label, cause, first + 1, " ".join(headings[at].split())))

    taken: dict[str, HeadingMatch] = {}
    for at, found in sorted(
        ((at, each) for at, each in enumerate(guesses) if each and each.meaning.role), key=lambda e: e[1].rank
    ):
        rival = taken.setdefault(found.meaning.role, found)
        if all(meaning.role != found.meaning.role for meaning in meanings):
            meanings[at] = found.meaning
        elif found[:2] == rival[:2] and columns[at] and (found.is_own or found.meaning.role not in _MAY_REPEAT):
            advice = tr("; keep the one that counts what the sizes are of") * (
                found.meaning.role == "quantity" and not found.is_own
            )
            ask(at, tr("'{}' repeats the column {}{}", headings[at], found.meaning.role, advice))
    absent = {spelling: name for spelling, name in spellings(table).items() if not _is_covered(name, taken)}
    for at, heading in enumerate(headings):
        if heading and guesses[at] is None and at not in unit_columns.values():
            if (close := _looks_like(heading, absent)) and _NEGATION.search(heading) and columns[at]:
                ask(at, tr("this seems the opposite of '{}'; if so, call it that and swap its yes and no", close))
            elif close and (columns[at] or not body):
                ask(
                    at,
                    tr("this heading is not known; if it holds just what '{}' does, rename it, else remove it", close),
                )
            care = next((cell for cell in columns[at] if table is schema.CARGO and label_of(cell, "care")[0]), "")
            warning = tr("; it says '{}', so set Fragile or Stackable in the table", care[:40]) * bool(care)
            notes.append(tr("the column '{}' is not known, and is ignored{}", " ".join(heading.split()), warning))
    own = frozenset(at for at, found in enumerate(guesses) if found and found.is_own)
    layout = Layout(
        first, last, headings, tuple(meanings), own, tuple(questions), tuple(notes), tuple(unit_columns.items())
    )
    return _with_shared_units(grid, table, layout)


def _unit_columns(headings: Sequence[str], columns: Sequence[list[str]]) -> dict[str, int]:
    return {
        dimension: at
        for at, (heading, cells) in enumerate(zip(headings, columns, strict=True))
        for dimension in (LENGTH, WEIGHT)
        if stated(cells)
        and _UNIT.search(heading)
        and all(runs(cell) in unit_words(dimension) for cell in stated(cells))
    }


def _is_covered(name: str, taken: dict[str, HeadingMatch]) -> bool:
    others = (
        WEIGHTS
        if name == "weight_kg"
        else SIZES
        if name in SIDES
        else ("products_each", "carton_numbers") * (name == "quantity")
    )
    return any(role in taken for role in (name, *others))


def _looks_like(heading: str, absent: dict[str, str]) -> str:
    close = [absent[name] for name in difflib.get_close_matches(simplified(heading), absent, n=1, cutoff=0.75)]
    hinted = (name for name, hint in _HINTS.items() if name in absent.values() and re.search(hint, simplified(heading)))
    return next((name for name in (*close, *hinted) if name not in ("cargo", "estimated")), "")


def _heading_rows(grid: Grid, table: Table) -> tuple[int, int]:
    """Those that name the most; a further row counts if it has no numbers, and adds to or repeats the one above."""
    best, most = (next((n for n, row in enumerate(grid.rows) if any(row)), 0),) * 2, (0, 0)
    for first in range(min(len(grid.rows), best[0] + _MOST_ROWS_ABOVE)):
        for last in range(first, min(first + _MOST_HEADING_ROWS, len(grid.rows))):
            if not any(grid.rows[last]) or (last > first and not _is_more_headings(grid.rows[last], table)):
                break
            if last > first and last == len(grid.rows) - 1 and len(grid.rows[last]) == 1:
                break  # the one name of a list of names
            found = [
                each
                for heading in _headings(grid, first, last)
                if heading and (each := match_heading(table.name, heading))
            ]
            score = len({each.meaning.role for each in found}), sum(bool(each.meaning.unit) for each in found)
            if score > most or (score == most and first == best[0]):
                best, most = (first, last), score
    return best[0], best[1]


def _is_more_headings(row: Sequence[str], table: Table) -> bool:
    cells = [cell for cell in row[:_MOST_COLUMNS] if runs(cell)]
    if any(NUMBER.fullmatch(cell) or holds_sizes(cell) for cell in cells):
        return False
    known = sum(
        bool(match_heading(table.name, cell)) or any(runs(cell) in unit_words(each) for each in UNITS) for cell in cells
    )
    return known > 0.5 * len(cells)


def _headings(grid: Grid, first: int, last: int) -> tuple[str, ...]:
    """Each column's lines. An upper one also heads the columns to its right that have only a lower one."""
    rows = [list(row[:_MOST_COLUMNS]) for row in grid.rows[first : last + 1]]
    width = max(map(len, rows), default=0)
    rows = [row + [""] * (width - len(row)) for row in rows]
    has_merges = False
    for top, left, _, right in grid.merged if last > first else ():
        if first <= top < last and left < right < width:
            rows[top - first][left : right + 1], has_merges = [rows[top - first][left]] * (right + 1 - left), True
    for upper, lower in pairwise(rows) if not has_merges else ():
        for at in range(1, width):
            upper[at] = upper[at] or (upper[at - 1] if lower[at] and lower[at - 1] else "")
    return tuple("\n".join(dict.fromkeys(filter(None, lines))) for lines in zip(*rows, strict=True))


def _with_shared_units(grid: Grid, table: Table, layout: Layout) -> Layout:
    """A column without a unit takes the one of its like columns, or the one that the letterhead names."""
    roles = roles_of(table)
    above = [
        runs(cell)
        for row in grid.rows[: layout.first]
        for cell in row[:_MOST_COLUMNS]
        if re.search("unit|einheit|单位|單位|all ", cell.lower())
    ]
    for dimension in (LENGTH, WEIGHT):
        like = [
            at for at, meaning in enumerate(layout.meanings) if meaning.role and roles[meaning.role][1] == dimension
        ]
        units = {layout.meanings[at].unit for at in like} - {""} or {
            without_unit(words, dimension)[1] for words in above
        } - {""}
        for at in (at for at in like if not layout.meanings[at].unit and len(units) == 1):
            layout = layout.with_meaning(at, Meaning(layout.meanings[at].role, min(units)))
    return layout
