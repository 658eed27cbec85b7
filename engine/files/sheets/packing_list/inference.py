"""Works out from a packing list's figures what its headings leave open, and asks where they do not tell."""

from collections.abc import Callable

from engine.files.sheets.headings.roles import SIDES, SIZES, Meaning
from engine.files.sheets.headings.vocabulary import parts_of, runs
from engine.files.sheets.packing_list.lines import FIGURES, Line
from engine.files.sheets.row_kinds import Body
from engine.files.sheets.sheet_import import SheetImport
from engine.files.sheets.value_parser import ValueParser
from engine.files.tables.cells import CellError
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import LENGTH, UNITS, WEIGHT, base_of

SIZE_UNITS = ("mm", "cm", "m", "in")
_DENSITIES = (4, 4500)  # kg/m³: packed cargo lies between foam and solid metal
_CLOSE = 0.25


def settle(reading: SheetImport, lines: list[Line], body: Body, values: ValueParser) -> None:
    """Changes the layout, and the lines with it."""
    _settle_units(reading, lines)
    if "some_volume" in reading.layout.roles:
        is_of_one = agreement(lines, "some_volume", False, SIZE_UNITS) > agreement(
            lines, "some_volume", True, SIZE_UNITS
        )
        roles = reading.layout.roles
        _rename(
            reading,
            lines,
            "some_volume",
            "volume" if "line_volume" in roles or (is_of_one and "volume" not in roles) else "line_volume",
            body,
        )
    _settle_size_unit(reading, lines)
    if _may_count_products(reading, lines):
        cause = tr("it could count the cartons or the products inside; if it is the cartons, call it 'Cartons'")
        reading.questions.append(reading.problem(cause, "quantity"))
    elif "some_weight" in reading.layout.roles:
        role, why = _scope_of_weight(reading, lines, body, values)
        if role and why:
            whose = tr("one piece") if role == "weight_kg" else tr("the whole line")
            reading.note(
                tr("'{}' is read as the weight of {}, {}", reading.layout.heading_of("some_weight"), whose, why)
            )
        if role:
            _rename(reading, lines, "some_weight", role, body)
        else:
            cause = tr(
                "it could be the weight of one carton or of the line; add 'per carton' or 'total' to the heading"
            )
            reading.questions.append(reading.problem(cause, "some_weight"))


def agreement(lines: list[Line], role: str, is_of_line: bool, units: tuple[str, ...]) -> float:
    """The share of the lines whose stated volume matches their sizes, were those all in the best of these units."""
    known = [line for line in lines[:500] if line.sides and line.count and line.figure(role)]

    def matches(line: Line, unit: str) -> bool:
        assert line.sides
        size = Line(line.entry, sides=[(value, unit) for value, _ in line.sides]).size_m3() or 0
        return abs(size * (float(line.count or 0) if is_of_line else 1) / (line.figure(role) or 1) - 1) < _CLOSE

    return max(sum(matches(line, unit) for line in known) for unit in units) / (len(known) or 1)


def unit_by_volume(lines: list[Line]) -> str:
    shares = {
        unit: max(agreement(lines, "volume", False, (unit,)), agreement(lines, "line_volume", True, (unit,)))
        for unit in SIZE_UNITS
    }
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] > 0.5 else ""


def _may_count_products(reading: SheetImport, lines: list[Line]) -> bool:
    """The only count is of 'pcs', the sizes are a carton's, and no total of a line shows that the two go together."""
    layout = reading.layout
    if "quantity" not in layout.roles or reading.is_chosen or layout.roles["quantity"] in layout.own:
        return False
    said = {role: set(parts_of(runs(layout.headings[at]))) for role, at in layout.roles.items()}
    is_of_cartons = any("carton" in said.get(role, ()) for role in (*SIZES, *SIDES, "weight_kg"))
    if "carton" in said["quantity"] or "piece" not in said["quantity"] or not is_of_cartons:
        return False
    weighed = any(line.figure("weight_kg") and line.figure("line_weight") for line in lines)  # which is checked later
    return not (
        weighed or all(line.count == 1 for line in lines) or agreement(lines, "line_volume", True, SIZE_UNITS) > 0.5
    )


def _rename(reading: SheetImport, lines: list[Line], old: str, new: str, body: Body) -> None:
    at = reading.layout.roles[old]
    new = "" if new in reading.layout.roles else new
    reading.layout = reading.layout.with_meaning(at, Meaning(new, reading.layout.meanings[at].unit))
    held: list[dict] = [part for line in lines for part in (line.figures, line.faulty, line.entry.cells)]
    for part in held + [total.cells for total in body.totals]:
        if old in part and (value := part.pop(old)) and new:
            part[new] = value


def _set_unit(reading: SheetImport, role: str, unit: str) -> None:
    reading.layout = reading.layout.with_meaning(reading.layout.roles[role], Meaning(role, unit))


def _settle_units(reading: SheetImport, lines: list[Line]) -> None:
    """Beside metric sizes, weights and volumes are metric."""
    is_imperial = any(unit in ("in", "ft") for line in lines for _, unit in line.sides or ())
    for role in (role for role in FIGURES if any(role in line.figures and not line.figures[role][1] for line in lines)):
        own = {line.figures[role][1] for line in lines if role in line.figures} - {""}
        if len(own) > 1 or (is_imperial and not own):
            units = wording.listing(UNITS[FIGURES[role]], "or")
            reading.questions.append(reading.problem(tr("it has no unit; add {} to the heading", units), role))
            continue
        unit = own.pop() if own else base_of(FIGURES[role])
        reading.note(
            tr(
                "'{}' has no unit, and is read in {}",
                reading.layout.heading_of(role),
                tr(UNITS[FIGURES[role]][unit].name),
            )
        )
        _set_unit(reading, role, unit)
        for line in (line for line in lines if role in line.figures):
            line.figures[role] = line.figures[role][0], line.figures[role][1] or unit


def _settle_size_unit(reading: SheetImport, lines: list[Line]) -> None:
    bare = [line for line in lines if line.sides and not line.sizes_mm()]
    roles = [role for role in (*SIZES, *SIDES) if role in reading.layout.roles]
    if not bare:
        return
    if not (unit := unit_by_volume(bare)):
        reading.questions.append(
            reading.problem(tr("the sizes have no unit; add mm, cm, m or in to the heading"), roles[0])
        )
        return
    reading.note(
        tr("the sizes have no unit, and are read in {}, which matches the stated volumes", tr(UNITS[LENGTH][unit].name))
    )
    for role in roles:
        _set_unit(reading, role, unit)
    for line in bare:
        line.sides = [(value, own or unit) for value, own in line.sides or ()]


def volume_of(line: Line) -> float:
    """Of all its pieces, in m³."""
    count = float(line.count or 0)
    return count * (line.size_m3() or line.figure("volume") or 0) or line.figure("line_volume") or 0


def _scope_of_weight(reading: SheetImport, lines: list[Line], body: Body, values: ValueParser) -> tuple[str, str]:
    roles, weighed = reading.layout.roles, [line for line in lines if line.count and line.figure("some_weight")]
    if "weight_kg" in roles or "line_weight" in roles:
        return "line_weight" if "weight_kg" in roles else "weight_kg", ""
    if all(line.count == 1 for line in weighed):
        return "weight_kg", ""
    readings: dict[str, Callable[[Line], float]] = {
        "line_weight": lambda line: line.figure("some_weight") or 0,
        "weight_kg": lambda line: (line.figure("some_weight") or 0) * float(line.count or 0),
    }
    sums = {role: sum(map(weight, weighed)) for role, weight in readings.items()}
    volume = sum(map(volume_of, weighed))
    possible = [role for role in sums if volume and _DENSITIES[0] <= sums[role] / volume <= _DENSITIES[1]]
    for stated in (total.cells["some_weight"] for total in body.totals[-1:] if total.has("some_weight")):
        try:
            value, unit = values.measure(stated, WEIGHT, reading.layout.meanings[roles["some_weight"]].unit or "kg")
        except CellError:
            continue
        for role in (
            role for role in sums if abs(sums[role] - float(value * UNITS[WEIGHT][unit].factor)) <= 0.005 * sums[role]
        ):
            if role in possible or not possible:  # some people add up a column of single weights too
                return role, tr("as the total shows")
    if len(possible) == 1:
        other = next(sums[role] for role in sums if role not in possible)
        return possible[0], tr(
            "since the cargo would otherwise weigh {} kg a cubic metre", wording.number(other / volume, 1)
        )
    if not any(line.sides for line in lines) and "line_volume" in roles:
        return "line_weight", tr("like the volume")
    return "", ""
