"""Stowline's own headings, however they are spaced, capitalised or punctuated."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from engine.files.tables.schema import TABLES, Table

_LEAST_LIKENESS = 0.75  # of a misspelt heading, by difflib's ratio


def simplified(heading: str) -> str:
    """'Length (mm)' and 'length_mm' are the same heading."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", heading).casefold())


def on_one_line(heading: str) -> str:
    """As a message names it."""
    return " ".join(heading.split())


def spellings(table: Table) -> dict[str, str]:
    """The name of each column by its simplified headings: its name in files, and its title in the window."""
    return _spellings(table.name)


@cache
def _spellings(table_name: str) -> dict[str, str]:
    names = {}
    for column in TABLES[table_name].columns:
        names[simplified(column.title)] = column.name
        names[simplified(column.name)] = column.name
    return names


def closest_column(heading: str, columns: Mapping[str, str]) -> str:
    """The one that a heading may be a misspelling of, or blank. `columns` are by their simplified headings."""
    close = difflib.get_close_matches(simplified(heading), columns, n=1, cutoff=_LEAST_LIKENESS)
    return columns[close[0]] if close else ""
