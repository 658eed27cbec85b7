"""What a column of a sheet can mean, and what its heading says that it means."""

import re
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from engine.files.sheets.headings.vocabulary import is_chinese, parts_of, phrases, runs, vocabulary, without_unit
from engine.files.tables import schema
from engine.files.tables.headings import simplified, spellings
from engine.files.tables.schema import TABLES, Table
from engine.text.language import tr, translatable
from engine.text.measures import LENGTH, VOLUME, WEIGHT, base_of

SIDES = ("length_mm", "width_mm", "height_mm")
# A packing list's columns beyond the cargo table's own, with their titles and dimensions.
PACKING_ROLES = {
    "sizes": (translatable("Length × width × height"), LENGTH),
    "sizes_height_second": (translatable("Width × height × depth"), LENGTH),
    "sizes_height_first": (translatable("Height × width × length"), LENGTH),
    "line_weight": (translatable("Weight of the line"), WEIGHT),
    "some_weight": (translatable("Weight: of one, or of the line?"), WEIGHT),
    "volume": (translatable("Volume of one piece"), VOLUME),
    "line_volume": (translatable("Volume of the line"), VOLUME),
    "some_volume": (translatable("Volume: of one, or of the line?"), VOLUME),
    "products": (translatable("Products inside"), ""),
    "products_each": (translatable("Products in one carton"), ""),
    "carton_numbers": (translatable("Carton numbers"), ""),
}
SIZES = tuple(role for role in PACKING_ROLES if role.startswith("sizes"))
_SIDE_PARTS = {"length": "length_mm", "width": "width_mm", "height": "height_mm", "depth": "depth"}
_TWO_SIDES = re.compile(r"\d\D{0,8}[x×*＊✕] ?\(?[lwhbdt长宽高長寬]?\)?[:=]? ?\d", re.IGNORECASE)


class Meaning(NamedTuple):
    role: str = ""  # a column of the table, or one of PACKING_ROLES; blank if it is ignored
    unit: str = ""


class HeadingMatch(NamedTuple):
    meaning: Meaning
    rank: int = 0  # among columns that claim one role, the lowest wins
    is_own: bool = False  # the heading is Stowline's own
    remark: str = ""  # "net", "pieces" or "ignored"


def roles_of(table: Table) -> dict[str, tuple[str, str]]:
    """Each with its title and dimension."""
    roles = {column.name: (column.shown_name, column.dimension) for column in table.columns}
    if table is not schema.CARGO:
        return roles
    return (
        roles
        | {"quantity": (tr("Cartons or pieces to load"), ""), "weight_kg": (tr("Weight of one piece"), WEIGHT)}
        | {role: (tr(title), dimension) for role, (title, dimension) in PACKING_ROLES.items()}
    )


def holds_sizes(text: str) -> bool:
    return bool(_TWO_SIDES.search(text))


@lru_cache(maxsize=4096)
def match_heading(table_name: str, heading: str) -> HeadingMatch | None:
    """A heading's lines, from two rows or in two languages, are read together, and failing that apart."""
    table = TABLES[table_name]
    if len(heading) > 160:
        return None
    if name := spellings(table).get(simplified(heading)):
        dimension = roles_of(table)[name][1]
        return HeadingMatch(Meaning(name, base_of(dimension) if dimension else ""), is_own=True)
    words = runs(heading)
    languages = [tuple(word for word in words if is_chinese(word) == side) for side in (False, True)]
    lines = [runs(line) for line in reversed(re.split(r"\n| / ", heading))]
    halves = [tuple(half) for is_slash, half in groupby(words, "/".__eq__) if not is_slash]
    for some in dict.fromkeys(filter(None, (words, *languages, *lines, *halves))):
        found = _named(table, some) or (_of_packing(some) if table is schema.CARGO and some not in halves[1:] else None)
        if found and (some is words or some not in halves or found.meaning.role in table.names):
            if (dimension := roles_of(table).get(found.meaning.role, ("", LENGTH))[1]) and not found.meaning.unit:
                return found._replace(meaning=Meaning(found.meaning.role, without_unit(words, dimension)[1]))
            return found
    return None


def _bare(words: tuple[str, ...]) -> str:
    fillers = [word for (word,) in phrases(vocabulary()["fillers"])]
    kept = "".join(word for word in words if word not in (*fillers, "/", "#"))
    return re.sub("名称$|名稱$", "", kept) or "".join(words)


@cache
def _synonyms(table_name: str) -> dict[str, dict[str, int]]:
    table, listed = TABLES[table_name], vocabulary()["columns"]
    own = (*SIDES, "quantity", "weight_kg") if table is schema.CARGO else ()  # these are read by their parts
    found = {}
    for column in (column for column in table.columns if column.name not in own):
        names = (listed["any"].get(column.name), listed.get(table_name, {}).get(column.name), column.bare_title)
        ranked = list(enumerate(map(_bare, phrases("|".join(filter(None, names))))))
        found[column.name] = {name: rank for rank, name in reversed(ranked)}
    return found


def _named(table: Table, words: tuple[str, ...]) -> HeadingMatch | None:
    for name, ranks in _synonyms(table.name).items():
        dimension = roles_of(table)[name][1]
        rest, unit = without_unit(words, dimension) if dimension else (words, "")
        rest = tuple(word for word in rest if word not in ("ft", "day", "days", "y", "n", "yes") or len(rest) == 1)
        if (key := _bare(rest)) in ranks or (key := _bare(words)) in ranks:
            return HeadingMatch(Meaning(name, unit), 1 + ranks[key])
    return None


def _of_packing(words: tuple[str, ...]) -> HeadingMatch | None:
    for dimension in (VOLUME, WEIGHT, LENGTH, ""):
        rest, unit = without_unit(words, dimension) if dimension else (words, "")
        parts = parts_of(tuple("d" if word == "t" else word for word in rest))
        if (unit or not dimension) and "?" not in parts and (parts or unit):
            return _measure(parts, dimension, unit) or (None if unit else _count(parts))
    return None


def _measure(parts: list[str], dimension: str, unit: str) -> HeadingMatch | None:
    said, sides = set(parts), list(dict.fromkeys(part for part in parts if part in _SIDE_PARTS))
    is_of_one = bool(said & {"per", "carton", "piece", "product"}) and (
        "total" not in said or bool(said & {"per", "slash"})
    )
    scope = "one" if is_of_one else "line" if "total" in said else "some"
    rank = 1 + 5 * ("product" in said) + 2 * ("piece" in said and "carton" not in said)
    if "other_weight" in said or {"volume", "weight"} <= said:
        return HeadingMatch(Meaning(), remark="ignored")
    if dimension == WEIGHT or said & {"weight", "gross", "net"}:
        role = {"one": "weight_kg", "line": "line_weight", "some": "some_weight"}[scope]
        remark = "net" if "net" in said else "pieces" if rank > 1 else ""
        return HeadingMatch(
            Meaning(role, unit if dimension == WEIGHT else ""), rank + ("gross" not in said), remark=remark
        )
    if dimension == VOLUME or ("volume" in said and not sides):
        role = {"one": "volume", "line": "line_volume", "some": "some_volume"}[scope]
        return (
            HeadingMatch(Meaning(role, unit), rank)
            if dimension != LENGTH
            else HeadingMatch(Meaning("sizes", unit), rank)
        )
    if len(sides) == 1:
        return HeadingMatch(Meaning(_SIDE_PARTS[sides[0]], unit), rank)
    if sides or "size" in said:
        height = sides.index("height") if len(sides) == 3 and "height" in sides else 2
        return HeadingMatch(Meaning(SIZES[2 - height], unit), rank + (not unit and "carton" not in said), remark=scope)
    return None


def _count(parts: list[str]) -> HeadingMatch | None:
    said = set(parts) - {"total"}
    is_counted = bool(said & {"count", "piece"})
    if "carton" in said and is_counted and said & {"per", "slash"} and not (parts[0] == "carton" and "per" not in said):
        return HeadingMatch(Meaning("products_each"))
    if "carton" in said and "number" in said and "count" not in said and parts[0] == "carton" and "total" not in parts:
        return HeadingMatch(Meaning("carton_numbers"))
    if "carton" in said and not said & {"per", "product"}:
        return HeadingMatch(Meaning("quantity"), 1 + ("count" not in said and "total" not in parts))
    if is_counted and "per" not in said:
        return HeadingMatch(
            Meaning("products"), 1 + ("total" not in parts), remark="pieces" * bool(said & {"piece", "product"})
        )
    return None
