"""What a packing list's columns hold, where a heading alone does not tell."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from engine.files.sheets.headings.roles import SIDES, SIZES, HeadingMatch, Meaning, holds_sizes, roles_of
from engine.files.sheets.placeholders import stated
from engine.files.tables import schema
from engine.files.tables.cells import CellError
from engine.files.tables.headings import simplified
from engine.text.language import tr

NUMBER = re.compile(r"[-+]?[\d.,' ]*\d")
WEIGHTS = ("weight_kg", "line_weight", "some_weight")
_ONE_PACKAGE = re.compile("carton|ctn|package|pkg|box|case|crate|pallet|parcel|[ck]ollo|karton|packstück|paket|palette")
_PALLET = re.compile("pall?et|plt|托盘|托盤|栈板|棧板", re.IGNORECASE)


def fit_to_cargo(
    guesses: list[HeadingMatch | None], headings: Sequence[str], columns: Sequence[list[str]]
) -> Iterator[str]:
    """Settles what a heading alone does not tell, by the other headings and the cells. Yields notes."""

    def where(*roles: str) -> list[int]:
        return [at for at, found in enumerate(guesses) if found and found.meaning.role in roles]

    def change(at: int, role: str, unit: str | None = None, rank: int = 1) -> None:
        old = guesses[at] or HeadingMatch(Meaning())
        guesses[at] = HeadingMatch(Meaning(role, old.meaning.unit if unit is None else unit), rank, remark=old.remark)

    def remark(at: int) -> str:
        return found.remark if (found := guesses[at]) else ""

    for at in where("some_volume", "volume", "line_volume"):
        if any(map(holds_sizes, columns[at])):
            change(at, "sizes", "")
    for at in (at for at in where(*SIZES) if not any(map(holds_sizes, columns[at]))):
        span = next((n for n in range(at + 1, len(headings)) if headings[n] not in ("", headings[at])), len(headings))
        numeric = [n for n in range(at, span) if columns[n] and NUMBER.fullmatch(columns[n][0])]
        found = guesses[at]
        if found and len(numeric) == 3:
            order = {"sizes": (0, 1, 2), "sizes_height_second": (0, 2, 1), "sizes_height_first": (2, 1, 0)}.get(
                found.meaning.role, ()
            )
            for n, side in zip(numeric, order, strict=False):
                change(n, SIDES[side], found.meaning.unit)
        elif found and found.meaning.role in SIZES and not found.meaning.unit and stated(columns[at]):
            is_volume = numeric and re.search("meas|尺码|尺碼", simplified(headings[at]))
            change(at, {"one": "volume", "line": "line_volume"}.get(found.remark, "some_volume") if is_volume else "")
            if not is_volume:
                yield tr("the column '{}' holds no sizes such as 60x40x35, and is ignored", headings[at])
    for at in (at for at in where("estimated") if not all(map(_is_flag, stated(columns[at])))):
        guesses[at] = None  # an estimated date, say
    for at in where("depth"):
        change(
            at,
            "height_mm"
            if where("length_mm") and where("width_mm")
            else "width_mm"
            if where("length_mm")
            else "length_mm",
        )
    for at in where(*SIZES) if all(map(where, SIDES)) else ():
        change(at, "")
    for at in where("quantity"):
        if any(re.search(r"\d\s*[-~–]\s*\D{0,3}\d|^\D{1,3}\d", cell) for cell in columns[at]) and at not in _own(
            guesses
        ):
            change(at, "carton_numbers")
        elif columns[at] and not any(re.search(r"\d", cell) for cell in columns[at]) and at not in _own(guesses):
            has_other_count = len(where("quantity", "carton_numbers", "products_each")) > 1
            if stated(columns[at]) or has_other_count:
                change(at, "")  # the kind of package
    for at in where("quantity"):
        numbers = [cell for cell in columns[at] if cell[0].isdigit()]
        if (
            len(numbers) > 1
            and numbers == [str(n + 1) for n in range(len(numbers))]
            and _ONE_PACKAGE.fullmatch(headings[at].lower().strip(" .:"))
        ):
            change(at, "carton_numbers")
            yield tr("'{}' runs 1, 2, 3 and so on, so it is read as each package's number", headings[at])
    pallets = [at for at in where("quantity", "carton_numbers") if _PALLET.search(headings[at])]
    cartons = [at for at in where("quantity", "carton_numbers") if at not in pallets]
    if pallets and cartons and any(_PALLET.search(headings[at]) for at in where(*SIZES, *SIDES)):
        yield tr("the sizes are those of pallets, so each pallet is one piece")
        for at in cartons:
            change(at, "products" if at in where("quantity") else "")
    for at in (at for at in pallets if at in where("carton_numbers") and set(cartons) & set(where("quantity"))):
        change(at, "")  # it only says where the cartons are packed
    counts = where("quantity")
    is_own_form = any("_" in headings[at] for at in _own(guesses))
    for at in (
        at for at in counts if len(counts) > 1 and _own(guesses) & set(counts) and (at in _own(guesses)) != is_own_form
    ):
        change(at, "" if is_own_form else "products")
    for at in (
        _own(guesses) & set(where("quantity")) if where("products_each", "carton_numbers") and not is_own_form else ()
    ):
        change(at, "products")
    if where("products") and where("products_each") and not where("quantity", "carton_numbers"):
        yield tr("there is no number of cartons, so it is worked out from the products and how many go in one")
    if not where("quantity", "products_each", "carton_numbers"):
        for at in where("products")[:1]:
            change(at, "quantity")
    has_products = bool(where("products"))
    gross = [
        at
        for at in where(*WEIGHTS)
        if remark(at) != "net" and not (has_products and remark(at) == "pieces") and columns[at]
    ]
    for at in (at for at in where(*WEIGHTS) if at not in gross and gross):
        change(at, "")
    if any(remark(at) == "net" for at in where(*WEIGHTS)):
        yield tr("there is no gross weight, so the net weight stands in for it")
    for at in where("cargo"):
        if (
            len(set(columns[at])) < len(columns[at])
            and not where("description")
            and len(_own(guesses)) < len(where(*roles_of(schema.CARGO)))
        ):
            change(at, "description")


def _is_flag(text: str) -> bool:
    try:
        schema.FLAG.read(text, date.today())
    except CellError:
        return False
    return True


def _own(guesses: Sequence[HeadingMatch | None]) -> set[int]:
    return {at for at, found in enumerate(guesses) if found and found.is_own}
