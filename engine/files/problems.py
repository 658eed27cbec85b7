"""What is wrong with an input, and where."""

import errno
from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from engine.text.language import tr

_WINDOWS_FILE_IN_USE = (32, 33)  # a sharing violation, and a lock violation


class Problem(Struct, frozen=True):
    """One fault of an input, at its place in a file."""

    file: str
    cause: str
    row: int | None = None  # as a spreadsheet numbers it
    column: str = ""

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.row:
            place.append(tr("row {}", self.row))
        if self.column:
            place.append(tr("column {}", self.column))
        return f"{', '.join(place)}: {self.cause}"


class CellProblem(NamedTuple):
    """One fault of a table, at its cell, wherever the table came from."""

    table: str
    row: int  # position in the table, from 0
    column: str
    cause: str
    is_of_place: bool = False  # a place is not known, which another table could mend


class InputError(Exception):
    """The input was refused. `problems` holds every cause that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


def refusal(file: object, cause: str) -> InputError:
    return InputError([Problem(str(file), cause)])


def unsuited(stage: str, method: str, cause: str) -> InputError:
    """The refusal of a method that cannot plan this day."""
    return refusal("method", tr("{} cannot plan the {} stage here: {}. Use auto", method, stage, cause))


def os_cause(error: OSError) -> str:
    """In a planner's words, to follow a colon."""
    if getattr(error, "winerror", 0) in _WINDOWS_FILE_IN_USE:
        return tr("it is open in another program, such as Excel; close it there")
    if error.errno == errno.ENOSPC:
        return tr("the disk is full (no space left)")
    if error.errno == errno.EACCES:
        return tr("permission denied; it may be read-only, or open in another program such as Excel")
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]
