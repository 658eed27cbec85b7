"""Gives each shipper and destination one spelling, where names differ only in case, spaces or width."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from engine.files.tables.cells import normalised
from engine.files.tables.schema import TABLES, Row, Tables

# By the table that lists a kind of place, the columns of any table that name one.
_NAMING_COLUMNS = {"shippers": ("shipper",), "destinations": ("destination", "origin")}
_ENDS_OF_LEG = ("from", "to")


class _Spellings:
    """The spelling to use for each name of one kind of place."""

    def __init__(self, listed: Iterable[str], preferred: Iterable[str]) -> None:
        self.listed = set(listed)  # each is a place of its own, however like another
        self.by_key: dict[str, str] = {}
        for name in preferred:
            self.by_key.setdefault(_key(name), name)

    def of(self, name: str) -> str:
        """A name that is like none so far sets the spelling for those after it."""
        if name in self.listed:
            return name
        return self.by_key.setdefault(_key(name), name)


def with_one_spelling(tables: Tables, known: Tables | None = None) -> Tables:
    """A name is spelt as in the `known` tables, else as it is listed, else as it first comes."""
    respelt = dict(tables)
    places: dict[str, str] = {}  # of every kind, by key and by listed name
    for listing, columns in _NAMING_COLUMNS.items():
        listed = _ids(known or tables, listing)
        known_names = listed if known else []
        spellings = _Spellings(listed, preferred=known_names + _ids(respelt, "hub") + _ids(respelt, listing))
        for name, rows in respelt.items():
            respelt[name] = _respelt(name, rows, columns, spellings.of)
        places |= spellings.by_key
        places |= {name: name for name in spellings.listed}

    def spelling_of_end(end: str) -> str:
        return places.get(end) or places.get(_key(end), end)

    if "distances" in respelt:
        respelt["distances"] = _respelt("distances", respelt["distances"], _ENDS_OF_LEG, spelling_of_end)
    return respelt


@lru_cache(maxsize=1 << 16)
def _key(name: str) -> str:
    return " ".join(normalised(name).split())


def _ids(tables: Tables, table_name: str) -> list[str]:
    return [row[0] for row in tables.get(table_name, ())]


def _respelt(
    table_name: str, rows: tuple[Row, ...], columns: tuple[str, ...], spelling_of: Callable[[str], str]
) -> tuple[Row, ...]:
    for at, column in enumerate(TABLES[table_name].names):
        if column not in columns:
            continue
        names = dict.fromkeys(row[at] for row in rows)
        spellings = {name: spelling_of(name) for name in names}
        if any(name != spelling for name, spelling in spellings.items()):
            rows = tuple((*row[:at], spellings[row[at]], *row[at + 1 :]) for row in rows)
    return rows
