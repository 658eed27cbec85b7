"""A packing list's lines as cartons: how many, and the figures that each line states."""

import math
import re
from dataclasses import dataclass, field
from decimal import Decimal

from engine.files.sheets.headings.roles import PACKING_ROLES, SIDES, SIZES
from engine.files.sheets.row_kinds import OF_THE_LINE, SheetRow, filled_down
from engine.files.sheets.sheet_import import SheetImport, some_rows
from engine.files.sheets.value_parser import ValueParser
from engine.files.tables.cells import CellError, normalised
from engine.files.tables.unknown_cells import error_cause, is_error, placeholder_cause
from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, VOLUME, WEIGHT

FIGURES = {"weight_kg": WEIGHT} | {role: kind for role, (_, kind) in PACKING_ROLES.items() if kind in (WEIGHT, VOLUME)}
_RANGE = re.compile(r"[^\d,;]*(\d{1,9})(?:\s*(?:[-~–—]+|to|bis|至)\s*[^\d,;]*(\d{1,9}))?[^\d,;]*")

Figure = tuple[Decimal, str]  # with its unit, which may be blank


@dataclass
class Line:
    entry: SheetRow
    count: Decimal | None = None
    sides: list[Figure] | None = None
    figures: dict[str, Figure] = field(default_factory=dict)
    faulty: dict[str, str] = field(default_factory=dict)  # the cause, by role

    def figure(self, role: str, unit: str = "") -> float | None:
        """In kg or m³. `unit` is for a figure that has none."""
        if role not in self.figures or not (unit := self.figures[role][1] or unit):
            return None
        return float(self.figures[role][0] * UNITS[FIGURES[role]][unit].factor)

    def sizes_mm(self, unit: str = "") -> list[float] | None:
        if not self.sides or not all(own or unit for _, own in self.sides):
            return None
        return [float(value * UNITS[LENGTH][own or unit].factor) for value, own in self.sides]

    def size_m3(self, unit: str = "") -> float | None:
        sizes = self.sizes_mm(unit)
        return math.prod(sizes) / 1e9 if sizes and min(sizes) > 0 else None


def read_lines(reading: SheetImport, entries: list[SheetRow], values: ValueParser) -> list[Line]:
    """Products that share a carton are one line."""
    joined, lines = list[int](), list[Line]()
    groups: list[list[SheetRow]] = []
    for entry in entries:
        if groups and _shares_carton(entry, groups[-1][0], reading):
            groups[-1].append(entry)
            joined.append(entry.number)
        else:
            groups.append([entry])
    for role in filled_down(
        [group[0] for group in groups], () if reading.layout.is_own else ("shipper", "destination")
    ):
        reading.note(tr("a blank under '{}' is taken to repeat the row above", reading.layout.heading_of(role)))
    for first, *others in groups:
        lines.append(line := _line(reading, first, values))
        for other in (_line(reading, entry, values, is_counted=False) for entry in others):
            _add_product(line, other)
        if others:
            first.cells["description"] = _joined_descriptions([first, *others])
    if joined:
        reading.note(tr("products that share the cartons of the row above are counted with it: {}", some_rows(joined)))
    _share_merged_figures(lines)
    spared = [line.entry.number for line in lines if _judge_unstated_figures(line)]
    if spared:
        reading.note(tr("cells with errors are passed over where other cells give the figure: {}", some_rows(spared)))
    return lines


def _judge_unstated_figures(line: Line) -> bool:
    """An error or a placeholder is a fault, unless other cells give the figure. Returns whether an error is spared."""
    spared = [role for role in line.faulty if is_error(line.entry.cells[role]) and _is_given_otherwise(line, role)]
    for role in spared:
        del line.faulty[role]
    if not any(FIGURES[role] == WEIGHT for role in line.figures):
        for role, placeholder in line.entry.placeholders.items():
            if FIGURES.get(role) == WEIGHT:
                line.faulty.setdefault(role, placeholder_cause(placeholder))
    return bool(spared)


def _is_given_otherwise(line: Line, role: str) -> bool:
    if role == "quantity":
        return line.count is not None
    if FIGURES.get(role) == VOLUME and line.sides:
        return True
    return any(other != role and FIGURES[other] == FIGURES.get(role) for other in line.figures)


def _shares_carton(entry: SheetRow, first: SheetRow, reading: SheetImport) -> bool:
    roles, cells = reading.layout.roles, entry.cells
    if any(
        cells.get(role)
        and role not in entry.merged
        and normalised(cells[role]) != normalised(first.cells[role] or cells[role])
        for role in ("shipper", "destination")
    ):
        return False
    has_other_size = any(cells.get(role) and cells[role] != first.cells[role] for role in (*SIDES, *SIZES))
    if "quantity" in entry.merged or ("carton_numbers" in entry.merged and not entry.has("quantity")):
        return not has_other_size
    if entry.has("carton_numbers"):
        is_same = cells["carton_numbers"] == first.cells["carton_numbers"] and not has_other_size
        is_same = is_same and not is_error(cells["carton_numbers"])
        return is_same and cells.get("quantity", "") in ("", "0", first.cells.get("quantity"))
    is_uncounted = cells.get("quantity", "") in ("", "0") and bool({"quantity", "carton_numbers"} & roles.keys())
    return is_uncounted and entry.has("products", "products_each") and not entry.has(*SIDES, *SIZES)


def _joined_descriptions(entries: list[SheetRow]) -> str:
    names: list[str] = []
    for entry in entries:
        name = entry.cells.get("description", "")
        if name and names != [name]:
            names.append(name)
    return ", ".join(names)


def _add_product(line: Line, other: Line) -> None:
    """A figure that is repeated is the carton's; one that differs is the product's own share."""
    line.faulty = other.faulty | line.faulty
    is_repeat = other.entry.has("quantity", *SIDES, *SIZES)
    for role, (value, unit) in other.figures.items():
        own, own_unit = line.figures.get(role, (Decimal(0), unit))
        if not (is_repeat and (own, own_unit) == (value, unit)):
            factors = [UNITS[FIGURES[role]][each].factor if unit and own_unit else 1 for each in (unit, own_unit)]
            line.figures[role] = own + value * factors[0] / factors[1], own_unit


def _share_merged_figures(lines: list[Line]) -> None:
    """One cell that weighs several lines together is shared out by their volumes, or else by their cartons."""
    for role in OF_THE_LINE:
        groups: list[list[Line]] = []
        for line in lines:
            if role in line.entry.merged and groups:
                groups[-1].append(line)
            else:
                groups.append([line])
        for group in (group for group in groups if len(group) > 1 and role in group[0].figures):
            total, unit = group[0].figures[role]
            has_sizes = all(line.size_m3("mm") for line in group)
            shares = [(line.count or 0) * Decimal((has_sizes and line.size_m3("mm")) or 1) for line in group]
            for line, share in zip(group, shares, strict=True):
                line.figures[role] = total * share / (sum(shares) or 1), unit


def _line(reading: SheetImport, entry: SheetRow, values: ValueParser, is_counted: bool = True) -> Line:
    line, layout, sides = Line(entry), reading.layout, dict[str, Figure]()
    for role, at in layout.roles.items():
        text, unit = entry.cells[role], layout.meanings[at].unit
        try:
            if not text or (role in entry.merged and not is_counted):
                continue
            if is_error(text) and role in (*FIGURES, *SIDES, *SIZES, "quantity"):
                raise CellError(error_cause(text))
            if role in FIGURES:
                line.figures[role] = (
                    values.measure(text, FIGURES[role], unit)
                    if role not in entry.merged or role not in OF_THE_LINE
                    else (Decimal(0), unit)
                )
                if line.figures[role][0] < 0:
                    raise CellError(tr("{} is too small; the least is 0", text))
            elif role in SIDES:
                sides[role] = values.measure(text, LENGTH, unit)
            elif role in SIZES:
                found, height = values.sizes(text, unit)
                height = 2 - SIZES.index(role) if height is None else height
                floor = found[:height] + found[height + 1 :]
                line.sides = [*(floor[::-1] if height == 0 else floor), found[height]]
            elif role == "quantity":
                line.count = values.count(text)
        except CellError as error:
            line.faulty[role] = str(error)
            line.figures.pop(role, None)
    if len(sides) == 3:
        last = next((unit for _, unit in reversed(sides.values()) if unit), "")
        line.sides = [(sides[role][0], sides[role][1] or last) for role in SIDES]
    has_other_count = entry.has("carton_numbers") or (entry.has("products") and entry.has("products_each"))
    is_replaceable = has_other_count and is_error(entry.cells.get("quantity", ""))
    if line.count is None and ("quantity" not in line.faulty or is_replaceable) and is_counted:
        _count_otherwise(line, reading, values)
    return line


def _count_otherwise(line: Line, reading: SheetImport, values: ValueParser) -> None:
    cells, roles = line.entry.cells, reading.layout.roles
    if numbers := cells.get("carton_numbers"):
        ranges = [_RANGE.fullmatch(part) for part in re.split("[,;、]", normalised(numbers))]
        counts = [int(found[2] or found[1]) - int(found[1]) + 1 if found else 0 for found in ranges]
        if is_error(numbers):
            line.faulty["carton_numbers"] = error_cause(numbers)
        elif min(counts) < 1:
            line.faulty["carton_numbers"] = tr("'{}' is not a carton's number, or a range such as 1-48", numbers)
        else:
            line.count = Decimal(sum(counts))
    elif cells.get("products") and cells.get("products_each"):
        try:
            line.count = Decimal(math.ceil(values.count(cells["products"]) / values.count(cells["products_each"])))
        except (CellError, ArithmeticError):
            line.faulty["products_each"] = tr(
                "{} at {} a carton gives no number of cartons", cells["products"], cells["products_each"]
            )
    elif role := next((role for role in ("quantity", "carton_numbers", "products_each") if role in roles), ""):
        line.faulty[role] = tr("this cell must be filled in")
    else:
        line.count = Decimal(1)
