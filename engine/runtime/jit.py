"""What all compiled kernels share: their decorators, random numbers and the look at Stop.

Kernels hold no GIL and allocate nothing: callers bring the arrays. They never overflow a signed integer, which the
compiler takes for impossible.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import UserProvidedCacheLocator
from numba.extending import register_jitable

from engine.runtime.counted_work import ALLOWED, IS_SET, WORK
from engine.runtime.kernel_cache import cache_folder

Array = Any  # a numpy array of plain numbers
Function = TypeVar("Function", bound=Callable[..., Any])

# numba compiles a function again for each plain constant that it is called with, but not for these.
ZERO = cast(int, np.int64(0))
ONE = cast(int, np.int64(1))
NONE = cast(int, np.int64(-1))  # in place of a position in a table
YES = cast(bool, np.True_)
NO = cast(bool, np.False_)

_HASH_BITS = 48

# Without numba's runtime there is no counting of references, whose atomic operations would make threads wait.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


class CacheLocator(UserProvidedCacheLocator):
    """Keeps numba's files in Stowline's cache folder, whose name already stands for the kernels' source.

    numba's own locator also looks at a file's place and date, and so would compile again after each installation.
    """

    def get_source_stamp(self) -> int:
        return 0

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return Path(py_file).parents[1].name  # the package whose kernels folder it is in


def kernel(function: Function) -> Function:
    """A function that Python calls. It is cached on disk, with all that it calls."""
    config = numba.config
    usual_folder = config.CACHE_DIR
    usual_locators = config.CACHE_LOCATOR_CLASSES
    config.CACHE_DIR = str(cache_folder())
    config.CACHE_LOCATOR_CLASSES = f"{__name__}.{CacheLocator.__name__}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual_folder
        config.CACHE_LOCATOR_CLASSES = usual_locators


def inner(function: Function) -> Function:
    """A function that only kernels call. Python cannot, which saves much of the time to compile it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """An inner function on a hot path, where a call would copy its tuples of arrays."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def plain_and_compiled(function: Function) -> Function:
    """A small function that Python runs as it is, and that kernels compile into themselves."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


class Seeded(Protocol):
    """A record with its own stream of random numbers, so that threads share nothing."""

    seed: int


@inlined
def as_int64(number: int) -> int:
    """Widens a 32-bit field, since numba would compile a function again for each width of its arguments."""
    return ZERO + number


@inlined
def scramble(number: int) -> int:
    """A 48-bit hash, of which thousands can be added. The constants are SplitMix64's; it mixes without a sign."""
    bits = (np.uint64(number) + np.uint64(0x9E3779B97F4A7C15)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0x94D049BB133111EB)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0xBF58476D1CE4E5B9)
    return int(np.int64(bits >> np.uint64(64 - _HASH_BITS)))


@inlined
def chance(state: Seeded) -> float:
    """A random number from 0 up to, but not including, 1."""
    state.seed += 1
    return scramble(state.seed) / (1 << _HASH_BITS)


@inlined
def below(state: Seeded, count: int) -> int:
    """A random whole number from 0 up to, but not including, `count`."""
    return int(chance(state) * count)


@inlined
def is_halted(halt: Array, work: int) -> bool:
    """Whether the search must end. `work` is what it has done since it last asked, in about microseconds."""
    if halt[ALLOWED]:
        halt[WORK] += work
        halt[IS_SET] |= halt[WORK] >= halt[ALLOWED]
    return halt[IS_SET] != 0
