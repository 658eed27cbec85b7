"""One spelling for each shipper and destination."""

from functools import lru_cache

from engine.files.tables.cells import normalised
from engine.files.tables.schema import TABLES, Tables

_PLACES = {"shippers": ("shipper",), "destinations": ("destination", "origin")}


@lru_cache(maxsize=1 << 16)
def _key(name: str) -> str:
    return " ".join(normalised(name).split())


def with_one_spelling(tables: Tables, known: Tables | None = None) -> Tables:
    """Names that differ only in case, spaces or width become the `known` one, the listed one, or else the first."""
    tables, everywhere = dict(tables), dict[str, str]()
    for place, columns in _PLACES.items():
        listed = [row[0] for row in (known or {}).get(place, ())]
        exact, usual = {*listed, *(row[0] for row in tables.get(place, ()) if not known)}, dict[str, str]()
        for name in (*listed, *(row[0] for each in ("hub", place) for row in tables.get(each, ()))):
            usual.setdefault(_key(name), name)
        for name, rows in tables.items():
            for at in (at for at, column in enumerate(TABLES[name].names) if column in columns):
                spelt = {
                    text: text if text in exact else usual.setdefault(_key(text), text)
                    for text in dict.fromkeys(row[at] for row in rows)
                }
                if any(old != new for old, new in spelt.items()):
                    tables[name] = rows = tuple((*row[:at], spelt[row[at]], *row[at + 1 :]) for row in rows)
        everywhere |= usual | {name: name for name in exact}
    if "distances" in tables:
        ends = {
            end: everywhere.get(end) or everywhere.get(_key(end), end) for row in tables["distances"] for end in row[:2]
        }
        tables["distances"] = tuple((ends[row[0]], ends[row[1]], *row[2:]) for row in tables["distances"])
    return tables
