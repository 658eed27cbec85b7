"""What calamine, which reads the values of all workbooks, does not tell of a sheet."""

from dataclasses import dataclass, field

from engine.files.formats.grid import MergedRange


@dataclass
class SheetDetails:
    """The facts about one sheet that are read from the file itself."""

    # By row and column from 0: the cells that calamine reads as blank or as 0, though they are neither.
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)  # from 1
    merged: list[MergedRange] = field(default_factory=list)


class TooManyCells(Exception):
    """The rectangle around a sheet's values would fill the memory."""
