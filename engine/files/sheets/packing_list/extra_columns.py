"""Columns that may be ignored if they contradict a table in Stowline's own form."""

from engine.files.sheets.headings.cargo_columns import WEIGHTS
from engine.files.sheets.headings.vocabulary import runs, without_unit
from engine.files.sheets.packing_list.lines import FIGURES
from engine.files.sheets.sheet_import import SheetImport
from engine.text.measures import VOLUME

_NEVER_IGNORED = ("quantity", "carton_numbers", "products_each", "gross_kg", "stackable", "fragile")


def extra_columns(reading: SheetImport) -> list[int]:
    """Beside a whole table under the columns' own names. Its author may mean anything by them."""
    layout, table = reading.layout, reading.table
    own = {role for role, at in layout.roles.items() if at in layout.own}
    required = {column.name for column in table.columns if table.is_required(column)} - {"cargo"}
    if not (own >= required and any("_" in layout.headings[at] for at in layout.own)):
        return []

    def is_extra(role: str, at: int) -> bool:
        if FIGURES.get(role) == VOLUME:  # in a stated unit, it shows up sizes in the wrong one
            return not (without_unit(runs(layout.headings[at]), VOLUME)[1] and reading.doubts)
        if role in WEIGHTS:
            return role != "weight_kg" and "weight_kg" in own
        return at not in layout.own and role not in _NEVER_IGNORED

    return [at for role, at in layout.roles.items() if is_extra(role, at)]
