"""Reads a text file line by line, and names the line where something is wrong."""

import math
from collections import deque
from pathlib import Path
from typing import NamedTuple

from engine.files.problems import InputError, Problem, os_cause, refusal


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise refusal(path, f"cannot be read: {os_cause(error)}") from None
    except UnicodeDecodeError:
        raise refusal(path, "this is not plain text; unpack it if it is an archive") from None


class Line(NamedTuple):
    """The words of one line of a file. Positions in it count from 0."""

    path: Path
    row: int
    words: list[str]

    def refusal(self, cause: str, position: int | None = None) -> InputError:
        column = "" if position is None else str(position + 1)
        return InputError([Problem(str(self.path), cause, self.row, column)])

    def word(self, position: int, what: str) -> str:
        if position >= len(self.words):
            raise self.refusal(f"{what} is missing", position)
        return self.words[position]

    def number(self, position: int, what: str) -> float:
        word = self.word(position, what)
        try:
            value = float(word)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.refusal(f"{what} must be a number, not '{word}'", position)
        return value

    def whole_number(self, position: int, what: str, least: int = 1) -> int:
        value = self.number(position, what)
        if not value.is_integer() or value < least:
            raise self.refusal(f"{what} must be a whole number of at least {least}, not {value:g}", position)
        return int(value)

    def flag(self, position: int, what: str) -> bool:
        word = self.word(position, what)
        if word not in ("0", "1"):
            raise self.refusal(f"{what} must be 0 or 1, not '{word}'", position)
        return word == "1"


class LineReader:
    """Hands out the lines of a file in order, without the blank ones."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._unread = deque[Line]()
        for row, text in enumerate(read_text(path).splitlines(), start=1):
            if text.strip():
                self._unread.append(Line(path, row, text.split()))

    def take(self, what: str) -> Line:
        """The next line, which should hold `what`."""
        if not self._unread:
            raise refusal(self._path, f"the file ends before {what}")
        return self._unread.popleft()

    def skip_to(self, first_word: str) -> Line:
        """The next line that starts with this word."""
        while True:
            line = self.take(f"a line that starts with {first_word}")
            if line.words[0] == first_word:
                return line

    def expect_end(self) -> None:
        if self._unread:
            raise self._unread[0].refusal("the file goes on beyond the count that it states")
