"""Reads one grid as one table."""

import re
from collections.abc import Iterator
from functools import reduce

from engine.files.formats.grid import Grid
from engine.files.problems import Problem
from engine.files.sheets.cell_reader import CellReader
from engine.files.sheets.headings.layout import Layout, find_layout
from engine.files.sheets.headings.roles import SIDES, SIZES, Meaning, roles_of
from engine.files.sheets.packing_list.cargo_rows import read_packing_list
from engine.files.sheets.packing_list.extra_columns import extra_columns
from engine.files.sheets.packing_list.lines import FIGURES
from engine.files.sheets.packing_list.piece_limit import rows_over_limit
from engine.files.sheets.row_kinds import MEASURES, Body, filled_down, split_body
from engine.files.sheets.sheet_import import ImportChoices, SheetImport, some_rows
from engine.files.sheets.value_parser import ValueParser, date_order, decimal_mark
from engine.files.tables import schema
from engine.files.tables.cells import CellError, Date, Day, WorkbookNumber
from engine.files.tables.headings import simplified
from engine.files.tables.schema import MOST_PIECES, Table
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, VOLUME, WEIGHT, base_of

UNASSIGNED = "Unassigned"
_HIGH_CUBE, _HIGH_CUBE_MM = re.compile("h[cq]|high|高", re.IGNORECASE), "2896"


def read_sheet(grid: Grid, table: Table, choices: ImportChoices | None = None, source_name: str = "") -> SheetImport:
    """`source_name` stands in for a missing shipper, and starts the ids of cargo that has none."""
    choices, name = choices or ImportChoices(), source_name or grid.name or "Unnamed"
    reading = _read(grid, table, _layout(grid, table, choices), choices, name)
    if reading.problems and not reading.is_chosen and (extras := extra_columns(reading)):
        layout = reduce(lambda layout, at: layout.with_meaning(at, Meaning()), extras, reading.layout)
        if not (plain := _read(grid, table, layout, choices, name)).problems:
            headings = wording.listing(f"'{' '.join(layout.headings[at].split())}'" for at in extras)
            plain.note(tr("further columns are ignored: {} ({})", headings, reading.problems[0].cause))
            return plain
    return reading


def _read(grid: Grid, table: Table, layout: Layout, choices: ImportChoices, name: str) -> SheetImport:
    reading = SheetImport(grid, table, layout, choices.meanings is not None)
    if not grid.has_cells:
        return reading
    reading.questions += (*reading.layout.questions, *_missing_columns(reading))
    for note in (*reading.layout.notes, *[tr("its text is read as {}", grid.encoding)] * bool(grid.encoding)):
        reading.note(note)
    if table is schema.CARGO and (rows := rows_over_limit(grid, layout)):
        reading.questions.append(
            Problem(grid.label, tr("it has {:,} rows; the limit is {:,} pieces", rows, MOST_PIECES))
        )
        return reading
    body = split_body(grid, table, reading.layout)
    for number in body.overfull:
        cause = tr("it has {} cells under {} headings", len(grid.rows[number - 1]), len(reading.layout.headings))
        cause += tr("; is a '{}' inside a cell?", grid.separator)
        reading.questions.append(Problem(grid.label, cause, number))
    for number in body.reheaded:
        cause = tr("these headings differ from the first in their units or order; put this part on a sheet of its own")
        reading.questions.append(Problem(grid.label, cause, number))
    if reading.questions:
        return reading
    reading.note_hidden([line.number for line in body.lines])
    _note_merges_across(reading, body)
    if body.unused:
        reading.note(tr("rows that hold nothing but errors of formulas are left out: {}", some_rows(body.unused)))
    if body.skipped:
        reading.note(tr("remarks and signatures are left out: {}", some_rows(body.skipped)))
    values = _values(reading, body, choices)
    if table is schema.CARGO and (body.totals or not reading.layout.is_own):
        lines = read_packing_list(reading, body, values)
    else:
        filled_down(body.lines)
        if shared := [line.number for line in body.lines if line.merged.intersection(MEASURES)]:
            reading.note(tr("a merged figure counts for each of its rows: {}", some_rows(shared)))
        lines = [(line.number, line.cells, {}) for line in body.lines]
        _check_units_and_totals(reading, body, values)
    if table is schema.CARGO and lines:
        _name_stand_ins(reading, choices, name)
    _take_rows(reading, lines, values, name)
    if values.regrouped:
        reading.note(
            tr("it has decimal commas, so {} is read as {}", values.regrouped, values.regrouped.replace(".", ""))
        )
    return reading


def _layout(grid: Grid, table: Table, choices: ImportChoices) -> Layout:
    layout = find_layout(grid, table, choices.heading_rows)
    if choices.meanings is None:
        measures = (at for role, at in layout.roles.items() if role in ("quantity", *SIDES, *SIZES, "carton_numbers"))
        if (
            table is schema.CARGO
            and "weight_kg" in layout.roles
            and not (layout.own.issuperset(measures) and SIDES[0] in layout.roles)
        ):
            at = layout.roles["weight_kg"]  # among a shipper's own headings, 'Weight (kg)' may be the line's
            if at in layout.own and layout.headings[at] != "weight_kg":
                return layout.with_meaning(at, Meaning("some_weight", "kg"))
        return layout
    for at in range(len(layout.headings)):
        layout = layout.with_meaning(at, choices.meanings.get(at, Meaning()))
    repeats = (
        Problem(
            grid.label,
            tr("another column holds {} too", roles_of(table)[meaning.role][0].lower()),
            layout.first + 1,
            layout.headings[at],
        )
        for at, meaning in enumerate(layout.meanings)
        if meaning.role and layout.roles[meaning.role] != at
    )
    return layout._replace(questions=tuple(repeats), notes=())


def missing_roles(table: Table, layout: Layout) -> list[str]:
    roles = set(layout.roles)
    if table is schema.CARGO:
        has_volume = not roles.intersection(SIDES) and any(FIGURES.get(role) == VOLUME for role in roles)
        return [] if has_volume or roles.intersection(SIZES) else [role for role in SIDES if role not in roles]
    return [column.name for column in table.columns if table.is_required(column) and column.name not in roles]


def _missing_columns(reading: SheetImport) -> Iterator[Problem]:
    roles = reading.layout.roles
    for role in missing_roles(reading.table, reading.layout):
        yield reading.problem(tr("this column is missing"), role)
    if "products" in roles and not roles.keys() & {"quantity", "products_each", "carton_numbers"}:
        yield reading.problem(tr("there is no column for the number of cartons"), "products")


def _values(reading: SheetImport, body: Body, choices: ImportChoices) -> ValueParser:
    def cells(roles: list[str]) -> set[str]:
        entries = (*body.lines, *body.totals)
        return {
            text
            for role in roles
            if role in reading.layout.roles
            for e in entries
            if not isinstance(text := e.cells[role], WorkbookNumber)
        }

    columns = reading.table.columns
    days = [column.name for column in columns if isinstance(column.cell, Day | Date)]
    numbers = [c.name for c in columns if c.cell.is_numeric and c.name not in ("lat", "lon", *days)]
    mark = choices.decimal_mark or decimal_mark(
        cells([*numbers, *(role for role in MEASURES if role != "carton_numbers")])
    )
    return ValueParser(mark, choices.date_order or date_order(cells(days)), reading.grid.separator)


def _check_units_and_totals(reading: SheetImport, body: Body, values: ValueParser) -> None:
    """Of a table that is no packing list."""
    for column in (c for c in reading.table.columns if c.dimension and c.name in reading.layout.roles):
        at, texts = reading.layout.roles[column.name], [line.cells[column.name] for line in body.lines]
        if not reading.layout.meanings[at].unit and (bare := [t for t in texts if re.fullmatch(r"[\d.,' ]+", t)]):
            may_be_tonnes = column.dimension == WEIGHT and all(len(re.split("[.,]", text)[0]) < 3 for text in bare)
            if column.dimension == LENGTH or may_be_tonnes:
                units = wording.listing(UNITS[column.dimension], "or")
                reading.questions.append(
                    reading.problem(tr("it has no unit; add {} to the heading", units), column.name)
                )
            else:
                reading.layout = reading.layout.with_meaning(at, Meaning(column.name, base_of(column.dimension)))
        unit = reading.layout.meanings[at].unit
        for total in (total for total in body.totals[-1:] if total.has(column.name) and column.dimension == WEIGHT):
            try:
                stated, *weights = (
                    float(values.cell(column, text, unit) or 0) for text in (total.cells[column.name], *texts)
                )
            except CellError:
                continue
            if stated and abs(stated - sum(weights)) > 0.005 * stated:
                cause = tr("the total is {:,.0f} kg, but the rows add up to {:,.0f} kg", stated, sum(weights))
                reading.doubts.append(reading.problem(cause, column.name, total.number))
    if body.totals:
        reading.note(tr("totals are left out: {}", some_rows([total.number for total in body.totals])))


def _name_stand_ins(reading: SheetImport, choices: ImportChoices, name: str) -> None:
    for column, usual in (("shipper", name), ("destination", UNASSIGNED)):
        if column not in reading.layout.roles:
            reading.stand_ins[column] = choices.stand_ins.get(column) or usual
            if not choices.stand_ins.get(column):
                reading.note(tr("there is no {} column; '{}' stands in for it", column, usual))
    if not any(FIGURES.get(role) == WEIGHT for role in reading.layout.roles):
        reading.note(tr("there is no weight_kg column, so the pieces weigh nothing"))
    if not reading.layout.is_own and not reading.layout.roles.keys() & {"quantity", "products_each", "carton_numbers"}:
        reading.note(tr("there is no column for the number of cartons, so each row is one"))


def _note_merges_across(reading: SheetImport, body: Body) -> None:
    """A cell that is merged into the columns to its right leaves them blank, so that they take their defaults."""
    lines = {line.number for line in body.lines}
    read_columns = reading.layout.roles.values()
    numbers = []
    for merge in reading.grid.merged:
        if merge.top + 1 in lines and any(merge.left < at <= merge.right for at in read_columns):
            numbers.append(merge.top + 1)
    if numbers:
        rows = some_rows(sorted(set(numbers)))
        reading.note(tr("a cell that is merged across columns counts only for the first of them: {}", rows))


def _take_rows(
    reading: SheetImport, lines: list[tuple[int, dict[str, str], dict[str, str]]], values: ValueParser, name: str
) -> None:
    table = reading.table
    reader = CellReader(reading, values, [texts for _, texts, _ in lines])
    for count, (number, texts, measures) in enumerate(lines, 1):
        cells = reading.stand_ins | reader.read(number, texts)
        if table is schema.CARGO:
            cells |= measures | {"cargo": cells.get("cargo") or f"{name}-{count}"}
        elif table is schema.YARD and _HIGH_CUBE.search(texts["size_ft"]) and not cells.get("outer_height_mm"):
            cells["outer_height_mm"] = _HIGH_CUBE_MM
        reading.rows.append(table.row(**cells))
        reading.numbers.append(number)
    reader.add_notes()


def layout_key(table: Table, layout: Layout) -> str:
    """The same for any file with these headings."""
    return "|".join((table.name, *map(simplified, layout.headings))).rstrip("|")
