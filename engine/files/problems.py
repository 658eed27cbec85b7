"""What is wrong with an input, and where."""

from collections.abc import Iterable

from msgspec import Struct


class Problem(Struct, frozen=True):
    file: str
    cause: str
    row: int | None = None  # as a spreadsheet numbers it
    column: str = ""

    def __str__(self) -> str:
        place = (self.file, f"row {self.row}" if self.row else "", f"column {self.column}" if self.column else "")
        return f"{', '.join(part for part in place if part)}: {self.cause}"


class InputError(Exception):
    """The input was refused. `problems` holds every cause that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


def refusal(file: object, cause: str) -> InputError:
    return InputError([Problem(str(file), cause)])


def os_cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
