"""Counted work in place of the clock, so that a run on one thread repeats exactly."""

from typing import NamedTuple

import numpy as np

# The entries of a control's `halt` array, which compiled kernels watch since they have no clock.
IS_SET = 0  # 1 once the search must end
WORK = 1  # the kernels' steps since the meter was last read
ALLOWED = 2  # the steps at which a kernel sets IS_SET itself; 0 where work is not counted

_KERNEL_STEP_S = 1e-6  # kernels count their steps in about microseconds
_LOOK_S = 2e-5  # about what the plain code between two looks at a control takes
_LONGEST_S = 1e9  # stands for no limit, and in steps still fits the array


def new_halt() -> np.ndarray:
    return np.zeros(3, np.int64)


class Deadline(NamedTuple):
    """A control's `halt` array, and the meter's reading at which it is set."""

    halt: np.ndarray
    at: float


class Meter:
    """Counts a run's work, in units of about a second of one core."""

    def __init__(self) -> None:
        self.spent = 0.0
        self.deadlines: list[Deadline] = []  # of the controls in use

    def read(self) -> float:
        """Adds the kernels' steps and this look itself, halts the controls that are due, and returns the total."""
        steps = sum(int(halt[WORK]) for halt, _ in self.deadlines)
        self.spent += _LOOK_S + _KERNEL_STEP_S * steps
        for halt, deadline in self.deadlines:
            seconds_left = min(deadline - self.spent, _LONGEST_S)
            halt[WORK] = 0
            halt[ALLOWED] = max(1, seconds_left / _KERNEL_STEP_S)
            if self.spent >= deadline:
                halt[IS_SET] = 1
        return self.spent
