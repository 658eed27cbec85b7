"""Counted work in place of the clock, so that a run on one thread repeats exactly."""

import numpy as np

# A control's `halt` array, which compiled kernels watch since they have no clock.
IS_SET, WORK, ALLOWED = range(3)  # the last is 0 where work is not counted
_KERNEL_STEP_S, _LOOK_S = 1e-6, 2e-5


def new_halt() -> np.ndarray:
    return np.zeros(3, np.int64)


class Meter:
    """Its unit is about a second of one core."""

    def __init__(self) -> None:
        self.spent = 0.0
        self.deadlines: list[tuple[np.ndarray, float]] = []  # of the controls in use, by their halt arrays

    def read(self) -> float:
        """Each look counts too, which stands for the plain code between them."""
        self.spent += _LOOK_S + _KERNEL_STEP_S * sum(int(halt[WORK]) for halt, _ in self.deadlines)
        for halt, deadline in self.deadlines:
            halt[WORK], halt[ALLOWED] = 0, max(1, min(deadline - self.spent, 1e9) / _KERNEL_STEP_S)
            halt[IS_SET] |= self.spent >= deadline
        return self.spent
