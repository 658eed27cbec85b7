"""Columns that may be ignored if they contradict a table in Stowline's own form."""

from engine.files.sheets.headings.roles import CARTON_COUNTS, VOLUMES, WEIGHTS
from engine.files.sheets.headings.vocabulary import split_measure, words_in
from engine.files.sheets.sheet_import import SheetImport
from engine.text.measures import VOLUME

_NEVER_IGNORED = (*CARTON_COUNTS, "gross_kg", "stackable", "fragile")  # their defaults would spoil a plan


def extra_columns(sheet: SheetImport) -> list[int]:
    """Those beside a whole table under the columns' own names. Its author may mean anything by them."""
    layout = sheet.layout
    required = [name for name in sheet.table.required_names if name != "cargo"]  # cargo gets ids if it has none
    uses_file_names = any("_" in layout.headings[at] for at in layout.own_columns)  # and not the window's titles
    if not uses_file_names or not all(map(layout.has_own_heading, required)):
        return []
    return [at for role, at in layout.roles.items() if _is_extra(sheet, role)]


def _is_extra(sheet: SheetImport, role: str) -> bool:
    layout = sheet.layout
    if role in VOLUMES:
        # A volume in a stated unit of measure shows up sizes in the wrong one, so its doubts stand.
        names_measure = split_measure(words_in(layout.heading_of(role)), VOLUME).measure
        return not (names_measure and sheet.doubts)
    if role in WEIGHTS:
        return role != "weight_kg" and layout.has_own_heading("weight_kg")
    return not layout.has_own_heading(role) and role not in _NEVER_IGNORED
