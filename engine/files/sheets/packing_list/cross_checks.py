"""Checks a packing list against itself: sizes against volumes, weights against each other, and lines against totals."""

import re
from bisect import bisect_left
from itertools import accumulate

from engine.files.sheets.headings.roles import SIDES, SIZES
from engine.files.sheets.packing_list.inference import unit_by_volume
from engine.files.sheets.packing_list.lines import FIGURES, Line
from engine.files.sheets.row_kinds import Body, SheetRow
from engine.files.sheets.sheet_import import SheetImport, some_rows
from engine.files.sheets.value_parser import ValueParser
from engine.files.tables.cells import CellError, normalised
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, WEIGHT, base_of

_DENSEST = 25_000  # kg/m³, beyond any metal
_FAR, _NOTABLE = 2.0, 1.15  # ratios between a stated volume and the sizes'
_COUNT_IN_LABEL = re.compile(r"(\d{1,7})\)? ?(?:ctns?|cartons|packages|pkgs|kartons|kolli|箱)")


def check_lines(reading: SheetImport, lines: list[Line]) -> None:
    role = next((role for role in (*SIZES, *SIDES) if role in reading.layout.roles), "")
    ratios = [(line, ratio) for line in lines if (ratio := _volume_ratio(line))]
    far = [line for line, ratio in ratios if max(ratio, 1 / ratio) > _FAR]
    unit = unit_by_volume(far)
    for line in far[:1] if unit and len(far) == len(ratios) else far:
        own = unit if len(far) == len(ratios) else unit_by_volume([line])
        given, stated = (wording.number(each or 0, 6) for each in _volumes(line))
        cause = tr("the sizes give {} m³, but the list states {} m³", given, stated)
        likely = tr("; the sizes are likely in {} ({})", tr(UNITS[LENGTH][own].name), own) if own else ""
        is_general = bool(unit) and len(far) == len(ratios) > 1
        reading.doubts.append(
            reading.problem(cause + likely + tr(", in every row") * is_general, role, line.entry.number)
        )
    if near := [line.entry.number for line, ratio in ratios if _NOTABLE < max(ratio, 1 / ratio) <= _FAR]:
        reading.note(
            tr("the stated volume differs from the sizes by more than 15%, and the sizes count: {}", some_rows(near))
        )
    suspects = {line.entry.number for line in far}
    for line in (line for line in lines if line.count and line.count > 0):
        count, each, whole = float(line.count or 1), line.figure("weight_kg"), line.figure("line_weight")
        if (
            each
            and whole
            and abs(each * count - whole)
            > 0.02 * whole + count * _rounding(line, "weight_kg") + _rounding(line, "line_weight")
        ):
            cause = tr("{:,.0f} at {:,g} kg are {:,g} kg, not {:,g}", count, each, each * count, whole)
            reading.doubts.append(reading.problem(cause, "line_weight", line.entry.number))
        kg, size = each or (whole or 0) / count, line.size_m3()
        if size and kg / size > _DENSEST and line.entry.number not in suspects:
            cause = tr(
                "{:,g} kg in this size is heavier than any metal; are the sizes in centimetres (cm), or inches?", kg
            )
            reading.doubts.append(reading.problem(cause, role, line.entry.number))


def _volumes(line: Line) -> tuple[float | None, float | None]:
    """By its sizes, and as stated."""
    size, whole = line.size_m3(), line.figure("line_volume")
    return (size and size * float(line.count or 0), whole) if whole else (size, line.figure("volume"))


def _volume_ratio(line: Line) -> float | None:
    size, stated = _volumes(line)
    if not (size and stated and size > 0):
        return None
    return (
        1.0
        if abs(size - stated) <= _rounding(line, "line_volume" if line.figure("line_volume") else "volume")
        else size / stated
    )


def _rounding(line: Line, role: str) -> float:
    """Half of the figure's last digit."""
    value, unit = line.figures[role]
    exponent = min(int(value.as_tuple().exponent), 0 if FIGURES[role] == WEIGHT else -2)
    return 0.5 * 10.0**exponent * float(UNITS[FIGURES[role]][unit or base_of(FIGURES[role])].factor)


def check_totals(reading: SheetImport, lines: list[Line], body: Body, values: ValueParser) -> None:
    """A total may be of all the lines above it, or of those since any earlier total."""
    numbers = [line.entry.number for line in lines]
    ends = [bisect_left(numbers, total.number) for total in body.totals]
    starts = sorted({0, *ends})
    for role in (role for role in ("quantity", *FIGURES) if role in reading.layout.roles or role == "quantity"):
        if any(line.faulty.keys() & {role, "quantity"} or line.count is None for line in lines):
            continue
        sums, is_checked = _running_sums(lines, role), False
        for total, end in zip(body.totals, ends, strict=True):
            if (stated := _stated(reading, total, role, values)) is None:
                continue
            earlier, end = max(1, bisect_left(starts, end)), end or len(lines)
            found = [_nearest_sum(running, starts, earlier, end, stated) for running in sums]
            slack = 0 if role == "quantity" else 0.005 * stated + 0.011 * min(end, 10)
            if is_checked := min(abs(each - stated) for each in found) <= slack:
                continue
            unit = "" if role == "quantity" else f" {base_of(FIGURES[role])}"
            nearest = found[0]
            total_text, sum_text = (wording.number(each, 3) + unit for each in (stated, nearest))
            cause = tr("the total is {}, but the lines add up to {}", total_text, sum_text)
            reading.doubts.append(reading.problem(cause, role, total.number))
        if is_checked and role == "quantity":
            reading.note(tr("the total of the cartons agrees with the lines"))


def _nearest_sum(running: list[float], starts: list[int], earlier: int, end: int, stated: float) -> float:
    """Of the sums from one of the `earlier` first starts to the end. Running sums only rise, so it is bisected for."""
    at = bisect_left(starts, running[end] - stated, hi=earlier, key=running.__getitem__)
    sums = [running[end] - running[start] for start in starts[max(at - 1, 0) : min(at + 1, earlier)]]
    return min(sums, key=lambda each: abs(each - stated))


def _running_sums(lines: list[Line], role: str) -> list[list[float]]:
    """A column of single figures may be added up for all the pieces, or just as it stands."""
    counts = [float(line.count or 0) for line in lines]
    figures = counts if role == "quantity" else [line.figure(role) or 0 for line in lines]
    ways = [[a * b for a, b in zip(counts, figures, strict=True)]] * (role in ("weight_kg", "volume")) + [figures]
    return [[0.0, *accumulate(way)] for way in ways]


def _stated(reading: SheetImport, total: SheetRow, role: str, values: ValueParser) -> float | None:
    text = total.cells.get(role, "")
    try:
        if role == "quantity":
            in_label = _COUNT_IN_LABEL.search(normalised(total.label).replace(",", ""))
            return (
                float(values.count(text)) or None if text and text != total.label else in_label and float(in_label[1])
            )
        unit = reading.layout.meanings[reading.layout.roles[role]].unit or base_of(FIGURES[role])
        value, unit = values.measure(text, FIGURES[role], unit)
    except CellError:
        return None
    return float(value * UNITS[FIGURES[role]][unit].factor) or None  # a formula that was never worked out reads as 0
