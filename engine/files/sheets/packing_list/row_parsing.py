"""Reads the count, sizes, weights and volumes in one row of a packing list."""

import math
import re
from decimal import Decimal

from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import (
    CARTON_COUNTS,
    HEIGHT_POSITIONS,
    LINE_FIGURES,
    SIDES,
    SIZES,
    WEIGHTS_AND_VOLUMES,
)
from engine.files.sheets.packing_list.line import Line
from engine.files.sheets.sheet_rows import SheetRow
from engine.files.sheets.value_parser import Figure, ValueParser
from engine.files.tables.cells import CellError, normalised
from engine.files.tables.unknown_cells import error_cause, is_error
from engine.text.language import tr
from engine.text.measures import LENGTH

_PARSED_ROLES = ("quantity", *SIDES, *SIZES, *WEIGHTS_AND_VOLUMES)
# One carton's number or a range of them, with any letters around: 7, A49~A68, No. 1 to 48.
_CARTON_RANGE = re.compile(r"[^\d,;]*(\d{1,9})(?:\s*(?:[-~–—]+|to|bis|至)\s*[^\d,;]*(\d{1,9}))?[^\d,;]*")


def parse_carton_row(row: SheetRow, layout: Layout, parser: ValueParser) -> Line:
    """The first row of a line, which tells how many cartons it has."""
    line = _parse(row, layout, parser, skipped=frozenset())
    if line.count is not None:
        return line
    has_other_count = row.has("carton_numbers") or (row.has("products") and row.has("products_each"))
    if "quantity" not in line.faults or (has_other_count and is_error(row.cells["quantity"])):
        _work_out_count(line, layout, parser)
    return line


def parse_product_row(row: SheetRow, layout: Layout, parser: ValueParser) -> Line:
    """A further product in the cartons of the row above. What is merged with that row has been read there."""
    return _parse(row, layout, parser, skipped=row.merged)


def _parse(row: SheetRow, layout: Layout, parser: ValueParser, skipped: frozenset[str]) -> Line:
    line = Line(row)
    sides: dict[str, Figure] = {}
    for role, text in row.cells.items():
        if not text or role not in _PARSED_ROLES or role in skipped:
            continue
        if is_error(text):
            line.faults[role] = error_cause(text)
            continue
        measure = layout.measure_of(role)
        try:
            if role == "quantity":
                line.count = parser.count(text)
            elif role in SIDES:
                sides[role] = parser.figure(text, LENGTH, measure)
            elif role in SIZES:
                line.sides = _sides_in_one_cell(text, role, measure, parser)
            else:
                line.figures[role] = _weight_or_volume(row, role, measure, parser)
        except CellError as error:
            line.faults[role] = str(error)
    if len(sides) == len(SIDES):
        # A side without a unit of measure takes that of the leftmost side with one.
        named = [side.measure for side in sides.values() if side.measure]
        line.sides = [sides[role].or_in(named[-1] if named else "") for role in SIDES]
    return line


def _sides_in_one_cell(text: str, role: str, measure: str, parser: ValueParser) -> list[Figure]:
    """As length, width and height. A letter in the cell beats the order in the heading."""
    sides, position = parser.sizes(text, measure)
    if position is None:
        position = HEIGHT_POSITIONS[role]
    height = sides.pop(position)
    if position == 0:
        sides.reverse()  # height, width, length
    return [*sides, height]


def _weight_or_volume(row: SheetRow, role: str, measure: str, parser: ValueParser) -> Figure:
    if role in row.merged and role in LINE_FIGURES:
        return Figure(Decimal(0), measure)  # it gets its share of the figure above later
    figure = parser.figure(row.cells[role], WEIGHTS_AND_VOLUMES[role], measure)
    if figure.value < 0:
        raise CellError(tr("{} is too small; the least is 0", row.cells[role]))
    return figure


def _work_out_count(line: Line, layout: Layout, parser: ValueParser) -> None:
    """Where no cell states it. A list without any column for it has one carton in each row."""
    row = line.row
    if row.has("carton_numbers"):
        _count_carton_numbers(line, row.cells["carton_numbers"])
    elif row.has("products") and row.has("products_each"):
        _count_by_products(line, row.cells["products"], row.cells["products_each"], parser)
    elif blank_roles := layout.present(*CARTON_COUNTS):
        line.faults[blank_roles[0]] = tr("this cell must be filled in")
    else:
        line.count = Decimal(1)


def _count_carton_numbers(line: Line, numbers: str) -> None:
    counts = [_cartons_in_range(part) for part in re.split("[,;、]", normalised(numbers))]
    if is_error(numbers):
        line.faults["carton_numbers"] = error_cause(numbers)
    elif min(counts) < 1:
        line.faults["carton_numbers"] = tr("'{}' is not a carton's number, or a range such as 1-48", numbers)
    else:
        line.count = Decimal(sum(counts))


def _cartons_in_range(text: str) -> int:
    """Below 1 if it is no range, or runs backwards."""
    match = _CARTON_RANGE.fullmatch(text)
    if not match:
        return 0
    first, last = match.groups()
    return int(last or first) - int(first) + 1


def _count_by_products(line: Line, products: str, in_each: str, parser: ValueParser) -> None:
    try:
        line.count = Decimal(math.ceil(parser.count(products) / parser.count(in_each)))
    except (CellError, ArithmeticError):
        line.faults["products_each"] = tr("{} at {} a carton gives no number of cartons", products, in_each)
