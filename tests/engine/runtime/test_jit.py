import numba
import numpy as np

from engine.runtime.jit import chance
from engine.runtime.records import KernelRecord


class Stream(KernelRecord):
    seed: int


def test_compiled_random_numbers_are_spread_evenly():
    @numba.njit
    def draw(state, numbers):
        for index in range(len(numbers)):
            numbers[index] = chance(state)

    numbers = np.empty(20_000)
    draw(Stream.one(seed=1 << 59), numbers)
    assert (abs(np.histogram(numbers, 10, (0, 1))[0] - 2000) < 200).all()
    assert abs(np.corrcoef(numbers[1:], numbers[:-1])[0, 1]) < 0.03
