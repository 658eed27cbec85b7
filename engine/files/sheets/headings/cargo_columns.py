"""What a packing list's columns hold, where a heading alone does not tell."""

import re
from collections.abc import Sequence
from datetime import date

from engine.files.sheets.headings.matching import DEPTH, VOLUME_ROLES, HeadingMatch
from engine.files.sheets.headings.roles import (
    CARTON_COUNTS,
    SIDES,
    SIZES,
    VOLUMES,
    WEIGHTS,
    Meaning,
    holds_number,
    holds_sizes,
    roles_of,
)
from engine.files.sheets.placeholders import stated
from engine.files.tables import schema
from engine.files.tables.cells import CellError
from engine.files.tables.headings import simplified
from engine.text.language import tr

_ONE_PACKAGE = re.compile("carton|ctn|package|pkg|box|case|crate|pallet|parcel|[ck]ollo|karton|packstück|paket|palette")
_PALLET = re.compile("pall?et|plt|托盘|托盤|栈板|棧板", re.IGNORECASE)
_MEASUREMENT = re.compile("meas|尺码|尺碼")  # in shipping, the word for a volume too
_CARTON_NUMBERS = re.compile(r"\d\s*[-~–]\s*\D{0,3}\d|^\D{1,3}\d")  # such as 1-48 or A7
_DIGIT = re.compile(r"\d")
_SIDES_IN_ORDER = {
    "sizes": ("length_mm", "width_mm", "height_mm"),
    "sizes_height_second": ("length_mm", "height_mm", "width_mm"),
    "sizes_height_first": ("height_mm", "width_mm", "length_mm"),
}


class CargoColumns:
    """Corrects the matches of a cargo list's headings by the other headings and the first cells."""

    def __init__(
        self, matches: Sequence[HeadingMatch | None], headings: Sequence[str], samples: Sequence[list[str]]
    ) -> None:
        self.matches = list(matches)
        self.notes: list[str] = []
        self._headings = headings
        self._samples = samples  # of each column, its first filled cells

    def correct(self) -> None:
        """Each step builds on those before it."""
        self._tell_sizes_from_volumes()
        self._keep_estimated_only_as_flag()
        self._place_depth()
        self._prefer_separate_sides()
        self._tell_counts_from_carton_numbers()
        self._choose_pallets_or_cartons()
        self._tell_cartons_from_products()
        self._prefer_gross_weight()
        self._tell_ids_from_descriptions()

    def _columns(self, *roles: str) -> list[int]:
        return [at for at, match in enumerate(self.matches) if match and match.meaning.role in roles]

    def _own_columns(self) -> set[int]:
        return {at for at, match in enumerate(self.matches) if match and match.is_own}

    def _match(self, at: int) -> HeadingMatch:
        return self.matches[at] or HeadingMatch(Meaning())

    def _change(self, at: int, role: str, measure: str | None = None) -> None:
        """Without a `measure`, the column keeps its own."""
        old = self._match(at)
        meaning = Meaning(role, old.meaning.measure if measure is None else measure)
        self.matches[at] = old._replace(meaning=meaning, rank=1, is_own=False)

    def _ignore(self, at: int) -> None:
        self._change(at, "")

    def _tell_sizes_from_volumes(self) -> None:
        for at in self._columns(*VOLUMES):
            if any(map(holds_sizes, self._samples[at])):
                self._change(at, "sizes", "")
        for at in self._columns(*SIZES):
            is_still_sizes = self._match(at).meaning.role in SIZES  # or a side under the heading to its left
            if is_still_sizes and not any(map(holds_sizes, self._samples[at])):
                self._explain_column_without_sizes(at)

    def _explain_column_without_sizes(self, at: int) -> None:
        """Its heading may span three columns of sides, or mean a volume."""
        match = self._match(at)
        numeric = [each for each in self._span_of_heading(at) if self._starts_with_number(each)]
        if len(numeric) == len(SIDES):
            for each, side in zip(numeric, _SIDES_IN_ORDER[match.meaning.role], strict=True):
                self._change(each, side, match.meaning.measure)
        elif match.meaning.measure or not stated(self._samples[at]):
            return
        elif numeric and _MEASUREMENT.search(simplified(self._headings[at])):
            self._change(at, VOLUME_ROLES[match.scope])
        else:
            self._ignore(at)
            self.notes.append(tr("the column '{}' holds no sizes such as 60x40x35, and is ignored", self._headings[at]))

    def _span_of_heading(self, at: int) -> range:
        """The column, and those to its right that have the same heading or none."""
        end = at + 1
        while end < len(self._headings) and self._headings[end] in ("", self._headings[at]):
            end += 1
        return range(at, end)

    def _starts_with_number(self, at: int) -> bool:
        return bool(self._samples[at]) and holds_number(self._samples[at][0])

    def _keep_estimated_only_as_flag(self) -> None:
        for at in self._columns("estimated"):
            if not all(map(_is_flag, stated(self._samples[at]))):
                self.matches[at] = None  # an estimated date, say

    def _place_depth(self) -> None:
        for at in self._columns(DEPTH):
            if not self._columns("length_mm"):
                self._change(at, "length_mm")
            elif not self._columns("width_mm"):
                self._change(at, "width_mm")
            else:
                self._change(at, "height_mm")

    def _prefer_separate_sides(self) -> None:
        if all(self._columns(side) for side in SIDES):
            for at in self._columns(*SIZES):
                self._ignore(at)

    def _tell_counts_from_carton_numbers(self) -> None:
        for at in self._columns("quantity"):
            cells = self._samples[at]
            if at in self._own_columns() or not cells:
                continue
            if any(map(_CARTON_NUMBERS.search, cells)):
                self._change(at, "carton_numbers")
            elif not any(map(_DIGIT.search, cells)):
                has_other_count = len(self._columns(*CARTON_COUNTS)) > 1
                if stated(cells) or has_other_count:
                    self._ignore(at)  # it names the kind of package
        for at in self._columns("quantity"):
            heading = self._headings[at]
            if _counts_up_from_one(self._samples[at]) and _ONE_PACKAGE.fullmatch(heading.lower().strip(" .:")):
                self._change(at, "carton_numbers")
                self.notes.append(tr("'{}' runs 1, 2, 3 and so on, so it is read as each package's number", heading))

    def _choose_pallets_or_cartons(self) -> None:
        """What is counted must be what the sizes are of."""
        counts = self._columns("quantity", "carton_numbers")
        pallets = [at for at in counts if _PALLET.search(self._headings[at])]
        cartons = [at for at in counts if at not in pallets]
        has_pallet_sizes = any(_PALLET.search(self._headings[at]) for at in self._columns(*SIZES, *SIDES))
        if pallets and cartons and has_pallet_sizes:
            self.notes.append(tr("the sizes are those of pallets, so each pallet is one piece"))
            for at in cartons:
                self._change(at, "products" if at in self._columns("quantity") else "")
        if set(cartons) & set(self._columns("quantity")):
            for at in set(pallets) & set(self._columns("carton_numbers")):
                self._ignore(at)  # it only says where the cartons are packed

    def _tell_cartons_from_products(self) -> None:
        """In Stowline's own form `quantity` counts what is loaded. In a shipper's list it may count the products."""
        is_own_form = any("_" in self._headings[at] for at in self._own_columns())
        counts = set(self._columns("quantity"))
        own_counts = counts & self._own_columns()
        if is_own_form:
            if own_counts:
                for at in counts - own_counts:
                    self._ignore(at)
        elif len(counts) > 1 or self._columns("products_each", "carton_numbers"):
            for at in own_counts:
                self._change(at, "products")
        products = self._columns("products")
        if not products or self._columns("quantity", "carton_numbers"):
            return
        if self._columns("products_each"):
            note = tr("there is no number of cartons, so it is worked out from the products and how many go in one")
            self.notes.append(note)
        else:
            self._change(products[0], "quantity")

    def _prefer_gross_weight(self) -> None:
        weights = self._columns(*WEIGHTS)
        gross = [at for at in weights if self._holds_gross_weight(at)]
        if gross:
            for at in set(weights) - set(gross):
                self._ignore(at)
        elif any(self._match(at).is_net for at in weights):
            self.notes.append(tr("there is no gross weight, so the net weight stands in for it"))

    def _holds_gross_weight(self, at: int) -> bool:
        match = self._match(at)
        weighs_products = match.is_of_product and bool(self._columns("products"))
        return bool(self._samples[at]) and not match.is_net and not weighs_products

    def _tell_ids_from_descriptions(self) -> None:
        """In a shipper's list, a column 'Cargo' whose cells repeat says what the goods are."""
        for at in self._columns("cargo"):
            has_repeats = len(set(self._samples[at])) < len(self._samples[at])
            has_foreign_headings = len(self._own_columns()) < len(self._columns(*roles_of(schema.CARGO)))
            if has_repeats and has_foreign_headings and not self._columns("description"):
                self._change(at, "description")


def _counts_up_from_one(cells: list[str]) -> bool:
    numbers = [cell for cell in cells if cell[0].isdigit()]
    return len(numbers) > 1 and numbers == [str(number) for number in range(1, len(numbers) + 1)]


def _is_flag(text: str) -> bool:
    try:
        schema.FLAG.read(text, date.today())
    except CellError:
        return False
    return True
