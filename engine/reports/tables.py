"""A table of a report. Its figures stay in the model's units until they are written."""

from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from engine.text import measures, wording

Row = Sequence[Any]


class Kind(StrEnum):
    TEXT = "text"
    COUNT = "count"
    NUMBER = "number"
    SHARE = "share"
    CLOCK = "clock"
    DAY = "day"
    LENGTH = measures.LENGTH
    WEIGHT = measures.WEIGHT
    VOLUME = measures.VOLUME

    @property
    def has_unit(self) -> bool:
        return self in (Kind.LENGTH, Kind.WEIGHT, Kind.VOLUME)

    @property
    def decimals(self) -> int:
        return wording.DECIMALS[wording.shown_unit(self)] if self.has_unit else 2 * (self is Kind.NUMBER)

    def text(self, value: Any) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if self is Kind.DAY:
            return wording.calendar_day(value)
        if self is Kind.CLOCK:
            return wording.clock(value)
        if self is Kind.SHARE:
            return wording.percent(value)
        return f"{wording.in_shown_unit(self, value) if self.has_unit else value:,.{self.decimals}f}"


class Table(NamedTuple):
    title: str
    columns: Mapping[str, Kind]
    rows: Sequence[Row]
    totals: Collection[int] = ()  # positions among the rows

    def headings(self) -> list[str]:
        return [
            f"{name} ({wording.shown_unit(kind)})" if kind.has_unit else name for name, kind in self.columns.items()
        ]

    def texts(self) -> list[list[str]]:
        return [[kind.text(value) for kind, value in zip(self.columns.values(), row, strict=True)] for row in self.rows]

    def without(self, *names: str) -> "Table":
        kept = [at for at, name in enumerate(self.columns) if name not in names]
        columns = {name: kind for name, kind in self.columns.items() if name not in names}
        return self._replace(columns=columns, rows=[[row[at] for at in kept] for row in self.rows])

    def without_blank_columns(self) -> "Table":
        blank = (name for at, name in enumerate(self.columns) if all(row[at] in (None, "") for row in self.rows))
        return self.without(*blank) if self.rows else self


def joined(title: str, owner: str, tables: Mapping[str, Table]) -> Table:
    """Like tables as one, without their totals, so that it can be filtered and summed."""
    columns = next((table.columns for table in tables.values()), {})
    rows = [
        (name, *row) for name, table in tables.items() for at, row in enumerate(table.rows) if at not in table.totals
    ]
    return Table(title, {owner: Kind.TEXT, **columns}, rows)
