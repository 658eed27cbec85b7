"""A packing list's lines as rows of the cargo table."""

import math
from decimal import Decimal
from functools import lru_cache

from engine.files.sheets.headings.roles import SIDES, SIZES
from engine.files.sheets.packing_list.cross_checks import check_lines, check_totals
from engine.files.sheets.packing_list.inference import settle
from engine.files.sheets.packing_list.lines import FIGURES, Line, read_lines
from engine.files.sheets.row_kinds import MEASURES, Body
from engine.files.sheets.sheet_import import SheetImport, some_rows
from engine.files.sheets.value_parser import ValueParser, in_base
from engine.files.tables.cells import plain
from engine.files.tables.schema import MOST_PIECES
from engine.text.language import tr
from engine.text.measures import WEIGHT

_WIDEST, _HIGHEST = 1150, 2000  # of an estimate, so that it goes through a door beside another


def read_packing_list(
    reading: SheetImport, body: Body, values: ValueParser
) -> list[tuple[int, dict[str, str], dict[str, str]]]:
    """For each line: its row, its cells that are not measures, and its measures as the cargo table holds them."""
    lines = read_lines(reading, body.lines, values)
    settle(reading, lines, body, values)
    if not reading.questions:
        check_lines(reading, lines)
        check_totals(reading, lines, body, values)
    rows = [
        (line.entry.number, {r: t for r, t in line.entry.cells.items() if r not in MEASURES}, _measures(reading, line))
        for line in lines
    ]
    if estimated := [number for number, _, cells in rows if cells.get("estimated")]:
        reading.note(tr("sizes are estimated from the volume: {}", some_rows(estimated)))
    has_weights = any(FIGURES.get(role) == WEIGHT for role in reading.layout.roles)
    if (
        has_weights
        and (unweighed := [number for number, _, cells in rows if not cells["weight_kg"]])
        and not reading.questions
    ):
        reading.note(tr("there is no weight, so the pieces weigh nothing: {}", some_rows(unweighed)))
    return rows


def _measures(reading: SheetImport, line: Line) -> dict[str, str]:
    number, texts = line.entry.number, line.entry.cells
    reading.faults += (reading.problem(cause, role, number) for role, cause in line.faulty.items())
    count = float(line.count) if line.count and 0 < line.count <= MOST_PIECES else None
    cells = {"quantity": "?" if line.count is None else plain(line.count), "weight_kg": ""}
    whole = line.figure("line_weight")
    if (
        each := line.figure("weight_kg") or (whole / count if whole is not None and count else line.figure("weight_kg"))
    ) is not None:
        cells["weight_kg"] = in_base(Decimal(each), whole=False)
    elif any(FIGURES.get(role) == WEIGHT for role in line.faulty):
        cells["weight_kg"] = "?"
    volume = line.figure("volume") or (line.figure("line_volume") or 0) / (count or math.inf)
    if sizes := line.sizes_mm():
        return cells | {role: in_base(Decimal(size), whole=True) for role, size in zip(SIDES, sizes, strict=True)}
    if not line.entry.has(*SIDES, *SIZES) and 1e-9 <= volume <= 1e4:
        return cells | dict(zip(SIDES, map(str, estimate(volume)), strict=True)) | {"estimated": "yes"}
    lacking = [role for role in (*SIZES, *SIDES, "line_volume", "volume") if role in texts and role not in line.faulty]
    for role in [r for r in lacking if not texts[r] and r in SIDES] or lacking[:1] * (
        not line.faulty and not line.sides and bool(count)
    ):
        cause = tr("{} gives no possible size", texts[role]) if texts[role] else tr("this cell must be filled in")
        reading.faults.append(reading.problem(cause, role, number))
    return cells | dict.fromkeys(SIDES, "?")


@lru_cache(maxsize=1024)
def estimate(volume_m3: float) -> tuple[int, int, int]:
    """A carton of the usual proportions, 3 by 2 by 2, whose whole millimetres come nearest the volume."""
    volume = volume_m3 * 1e9
    side = max(1, round((volume / 1.5) ** (1 / 3)))
    width, height = min(side, _WIDEST), min(max(side, round((volume / 1.5 / min(side, _WIDEST)) ** 0.5)), _HIGHEST)
    options = (
        (max(1, round(volume / (w * h))), w, h)
        for w in range(max(1, width - 4), width + 1)
        for h in range(max(1, height - 4), height + 1)
    )
    return min(options, key=lambda sizes: abs(math.prod(sizes) - volume))
