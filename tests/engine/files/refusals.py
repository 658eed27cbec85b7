"""What an input is refused for."""

from typing import NamedTuple

import pytest

from engine import InputError, read_scenario


class Refusal(NamedTuple):
    """A problem without its file."""

    row: int | None
    column: str
    cause: str


def refusals(path):
    """Fails the test if the input is read."""
    with pytest.raises(InputError) as refused:
        read_scenario(path)
    return [Refusal(problem.row, problem.column, problem.cause) for problem in refused.value.problems]


def refused_cells(path):
    """The row and column of each problem."""
    return [(refusal.row, refusal.column) for refusal in refusals(path)]


def first_cause(path):
    return refusals(path)[0].cause
