"""Where a placeholder such as '-' or 'n/a' is a blank, and where it would hide a value behind a default."""

from engine.files.tables.cells import normalised
from engine.files.tables.schema import Column, Table
from engine.files.tables.unknown_cells import DASHES, PLACEHOLDERS, WORDS_FOR_UNKNOWN, is_error

_LONGEST_PLACEHOLDER = max(map(len, PLACEHOLDERS))
# Facts that a thing need not have. A blank there puts no figure in their place.
_OPTIONAL_FACTS = ("lat", "lon", "x_km", "y_km", "due_day", "stop", "shape", "hazard_class", "un_number")
# Nothing weighs nothing, so here even a dash is a weight that is not known.
_WEIGHTS = ("weight_kg", "gross_kg")
# Here 'none' could mean no limit, or a limit of 0.
_LIMITS_THAT_MAY_BE_ZERO = ("count", "slots", "max_top_kg")


def is_placeholder(text: str) -> bool:
    return 0 < len(text) <= _LONGEST_PLACEHOLDER and normalised(text) in PLACEHOLDERS


def states_nothing(text: str) -> bool:
    """Whether a cell is filled with a placeholder or an error."""
    return is_placeholder(text) or is_error(text)


def stated(cells: list[str]) -> list[str]:
    return [text for text in cells if not states_nothing(text)]


def stands_for_blank(table: Table, column: Column, placeholder: str) -> bool:
    """Only where the default says what the placeholder says: nothing, no, or no limit."""
    word = normalised(placeholder)
    if table.is_required(column) or column.name in _OPTIONAL_FACTS:
        return True  # a required cell is then refused as blank
    if word in WORDS_FOR_UNKNOWN or column.name in _WEIGHTS:
        return False
    if column.name in _LIMITS_THAT_MAY_BE_ZERO:
        return word in DASHES
    return not table.defaults[column.field]
