"""What is wrong with an input, and where."""

import errno
from collections.abc import Iterable

from msgspec import Struct

from engine.text.language import tr


class Problem(Struct, frozen=True):
    file: str
    cause: str
    row: int | None = None  # as a spreadsheet numbers it
    column: str = ""

    def __str__(self) -> str:
        place = (
            self.file,
            tr("row {}", self.row) if self.row else "",
            tr("column {}", self.column) if self.column else "",
        )
        return f"{', '.join(part for part in place if part)}: {self.cause}"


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
    if getattr(error, "winerror", 0) in (32, 33):
        return tr("it is open in another program, such as Excel; close it there")
    causes = {
        errno.ENOSPC: tr("the disk is full (no space left)"),
        errno.EACCES: tr("permission denied; it may be read-only, or open in another program such as Excel"),
    }
    return causes.get(error.errno or 0) or (text := error.strerror or str(error))[:1].lower() + text[1:]
