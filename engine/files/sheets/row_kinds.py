"""Tells a sheet's lines from its totals, its remarks and its signatures."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from engine.files.formats.grid import Grid
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import PACKING_ROLES, SIDES, SIZES, holds_sizes, match_heading, roles_of
from engine.files.sheets.headings.vocabulary import label_of, vocabulary
from engine.files.sheets.placeholders import is_placeholder
from engine.files.tables import schema
from engine.files.tables.cells import CellError, normalised, read_number
from engine.files.tables.schema import Table
from engine.files.tables.unknown_cells import is_error
from engine.text.language import tr

MEASURES = ("quantity", *SIDES, "weight_kg", *PACKING_ROLES)
OF_THE_LINE = ("line_weight", "some_weight", "line_volume", "some_volume")
_NAMES = ("shipper", "destination", "description")


@dataclass
class SheetRow:
    number: int  # as a spreadsheet numbers its row
    cells: dict[str, str]  # by role
    merged: frozenset[str] = frozenset()  # the roles whose cell goes on from the row above
    label: str = ""  # of a total
    placeholders: dict[str, str] = field(default_factory=dict)  # by role: what a packing list has for a blank figure

    def has(self, *roles: str) -> bool:
        return any(self.cells.get(role) for role in roles)


@dataclass
class Body:
    lines: list[SheetRow] = field(default_factory=list)
    totals: list[SheetRow] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    unused: list[int] = field(default_factory=list)  # rows with nothing but formulas that have nothing to work on
    reheaded: list[int] = field(default_factory=list)  # rows that give the columns other meanings or units
    overfull: list[int] = field(default_factory=list)  # rows with more cells than there are headings
    _sums: dict[str, tuple[int, float]] = field(
        default_factory=dict
    )  # by role: how many lines are added up, and to what

    def sum_of(self, role: str) -> float:
        """Of the lines so far, each of which is added only once. NaN if one of them is no number."""
        counted, total = self._sums.get(role, (0, 0.0))
        total += sum(_figure(line.cells.get(role, "")) for line in self.lines[counted:])
        self._sums[role] = len(self.lines), total
        return total


def split_body(grid: Grid, table: Table, layout: Layout) -> Body:
    body, roles, is_own = Body(), layout.roles, layout.is_own
    headings, continued = grid.rows[layout.first : layout.last + 1], _continued(grid, layout)
    ditto, is_footer = set(vocabulary()["rows"]["ditto"].split("|")), False
    measures = [role for role in roles if role in MEASURES and table is schema.CARGO]
    dimensions = roles_of(table)
    for index in range(layout.last + 1, len(grid.rows)):
        row = grid.rows[index]
        if not any(row) or row in headings:
            continue
        entry = SheetRow(index + 1, {role: row[at] if at < len(row) else "" for role, at in roles.items()})
        for dimension, at in (each for each in layout.unit_columns if each[1] < len(row) and row[each[1]]):
            bare = (role for role in measures if dimensions[role][1] == dimension and entry.cells[role][-1:].isdigit())
            entry.cells |= {role: f"{entry.cells[role]} {row[at]}" for role in bare}
        if not is_own:
            entry.placeholders = {role: entry.cells[role] for role in measures if is_placeholder(entry.cells[role])}
            entry.cells |= dict.fromkeys(entry.placeholders, "")
            entry.merged = frozenset(
                [*continued.get(index, ()), *(r for r, text in entry.cells.items() if text in ditto)]
            )
        elif index in continued:
            entry.merged = frozenset(continued[index])
        if _is_unused_template_row(table, layout, entry):
            body.unused.append(entry.number)
            continue
        if not (_is_plainly_a_line(table, entry, body) or _is_own_master_row(table, layout, entry, body)):
            row = ["" if is_error(text) else text for text in row]  # an error is no label and no remark
            if _has_other_headings(table, layout, row):
                body.reheaded.append(entry.number)
                continue
            if label := _total_label(table, layout, entry, row, body):
                body.totals.append(SheetRow(entry.number, entry.cells, label=label))
                continue
            is_after_total = bool(body.totals and (not body.lines or body.totals[-1].number > body.lines[-1].number))
            is_footer = is_footer or _is_footer(row)
            if _is_remark(table, is_own, entry, row, is_footer, is_after_total):
                body.skipped.append(entry.number)
                continue
        is_footer = False
        body.lines.append(entry)
        if grid.separator and any(grid.rows[index][len(layout.headings) :]):
            body.overfull.append(entry.number)
    return body


def _is_unused_template_row(table: Table, layout: Layout, entry: SheetRow) -> bool:
    """It holds only errors, and none where a line would have its name or its sizes."""
    if entry.merged or not all(is_error(text) for text in entry.cells.values() if text):
        return False
    return entry.has(*entry.cells) and not entry.has(*_required(table, layout), *SIZES, "description")


def _has_other_headings(table: Table, layout: Layout, row: list[str]) -> bool:
    if table is not schema.CARGO or any(text[:1].isdigit() for text in row):
        return False
    found = [(match_heading(table.name, text), own) for text, own in zip(row, layout.headings, strict=False) if text]
    pairs = [
        (new.meaning, old and old.meaning)
        for new, own in found
        if new
        for old in [match_heading(table.name, own) if own else None]
    ]
    return sum(new.role in MEASURES for new, _ in pairs) > 1 and any(new != old for new, old in pairs)


def _continued(grid: Grid, layout: Layout) -> dict[int, list[str]]:
    found: dict[int, list[str]] = {}
    roles = layout.roles
    for top, left, bottom, _ in grid.merged:
        for role in (role for role, at in roles.items() if at == left and top > layout.last):
            for index in range(top + 1, min(bottom + 1, len(grid.rows))):
                found.setdefault(index, []).append(role)
    return found


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _is_plainly_a_line(table: Table, entry: SheetRow, body: Body) -> bool:
    """It has sizes, and is not just a label under lines that have names: some totals add up every column."""
    if body.lines and sum(map(entry.has, ("cargo", *_NAMES))) == 1 < sum(map(body.lines[0].has, ("cargo", *_NAMES))):
        return not any(label_of(entry.cells.get(role, ""), "total")[1] for role in ("cargo", *_NAMES)) and _has_sizes(
            table, entry
        )
    return _has_sizes(table, entry)


def _is_own_master_row(table: Table, layout: Layout, entry: SheetRow, body: Body) -> bool:
    """Under Stowline's own headings a dock may be called Total, or a shipper Notes."""
    if table is schema.CARGO or not layout.is_own or not all(map(entry.has, _required(table, layout))):
        return False
    if layout.is_as_written(table):
        return True
    figures = [role for role, text in entry.cells.items() if role != table.names[0] and text[:1].isdigit()]
    is_signature = any(":" in normalised(text) and not text[0].isdigit() for text in entry.cells.values())
    return (
        bool(figures)
        and not is_signature
        and not (len(body.lines) > 1 and all(_is_sum(r, entry, body) for r in figures))
    )


def _is_sum(role: str, entry: SheetRow, body: Body) -> bool:
    """Or the count of the lines."""
    stated, total = _figure(entry.cells[role]), body.sum_of(role)
    return not math.isnan(total) and (stated == len(body.lines) or abs(stated - total) <= 0.005 * abs(stated))


def _figure(text: str) -> float:
    try:
        return float(read_number(normalised(text or "0")))
    except CellError:
        return math.nan


def _has_sizes(table: Table, entry: SheetRow) -> bool:
    if table is schema.CARGO:
        sides = [entry.cells.get(role, "")[:8] for role in SIDES]
        return all(map(_has_digit, sides)) or any(holds_sizes(entry.cells.get(role, "")) for role in SIZES)
    return False


def _total_label(table: Table, layout: Layout, entry: SheetRow, row: list[str], body: Body) -> str:
    """A shipper may be called Total, so a row with such a word is a total only if it lacks what lines have."""
    if table is not schema.CARGO and all(entry.cells.get(name) for name in _required(table, layout)[1:] or ["?"]):
        return ""
    texts = [text for text in row if text and not text[0].isdigit()]
    names = [role for role in _NAMES if entry.cells.get(role) and not label_of(entry.cells[role], "total")[0]]
    for text in texts[:3]:
        is_so, is_only_so = label_of(text, "total")
        if is_only_so and (table is schema.CARGO or len(texts) == 1) and len(names) < 2:
            return text
        if (
            is_so
            and table is schema.CARGO
            and len(texts) == 1 + sum(_has_digit(each) and each != text for each in texts)
        ):
            return text
    has_names = bool(body.lines) and all(line.has(*_NAMES, "cargo") or line.merged for line in body.lines[-3:])
    has_sizes = any(role in layout.roles for role in (*SIDES, *SIZES))
    is_bare_sum = (
        table is schema.CARGO and not texts and entry.has(*MEASURES) and not entry.merged and not entry.has("cargo")
    )
    if is_bare_sum and has_names and not entry.has(*SIDES, *SIZES) and (has_sizes or _adds_up(entry, body)):
        return tr("the sum")
    return ""


def _adds_up(entry: SheetRow, body: Body) -> bool:
    count = entry.cells.get("quantity", "")
    return count.isdecimal() and _figure(count) == body.sum_of("quantity")


def _required(table: Table, layout: Layout) -> list[str]:
    return [column.name for column in table.columns if table.is_required(column) and column.name in layout.roles]


def _is_footer(row: list[str]) -> bool:
    first = next((text for text in row if text), "")
    is_so, is_only_so = label_of(first, "footer")
    is_alone = sum(map(bool, row)) == 1
    return (
        is_only_so
        or (is_so and (":" in normalised(first) or is_alone))
        or normalised(first).endswith((":", "__"))
        or (is_alone and first[0] in "#*" and not first[1:2].isdigit())
    )


def _is_remark(
    table: Table, is_own: bool, entry: SheetRow, row: list[str], is_footer: bool, is_after_total: bool
) -> bool:
    if table is not schema.CARGO:
        figures = [column.name for column in table.columns if column.cell.is_numeric or column.cell.choices]
        has_figures = any(entry.cells.get(name, "")[:1].isdigit() for name in figures)
        return _is_footer(row) or not entry.has(*entry.cells) or ((is_footer or is_after_total) and not has_figures)
    has_figures = any(entry.cells.get(role, "")[:1].isdigit() for role in MEASURES)
    if _is_footer(row) or ((is_footer or is_after_total) and not has_figures):
        return True
    is_named = sum(entry.has(role) for role in _NAMES) > 1 or (is_own and entry.has(*entry.cells))
    return not (entry.has(*MEASURES) or is_named or entry.merged.intersection(MEASURES))


def filled_down(lines: list[SheetRow], also: tuple[str, ...] = ()) -> list[str]:
    """Merged cells repeat the one above, and so do blanks in the roles `also`. Returns those that had such blanks."""
    repeated = {}
    for above, line in pairwise(lines):
        for role in line.merged.difference((*OF_THE_LINE, "products")):
            line.cells[role] = above.cells[role]
        for role in (role for role in also if role in line.cells and not line.cells[role] and above.cells[role]):
            line.cells[role] = repeated[role] = above.cells[role]
    return list(repeated)
