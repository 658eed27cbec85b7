"""What all compiled kernels share: their decorators, records and random numbers."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import numba
import numpy as np

from engine.runtime.counted_work import ALLOWED, IS_SET, WORK
from engine.runtime.kernel_cache import cache_folder

Record = Any  # one element of a structured array
Array = Any
Function = TypeVar("Function", bound=Callable[..., Any])

# numba compiles a function again for each plain constant that it is called with, but not for these.
ZERO, YES, NO = cast(int, np.int64(0)), cast(bool, np.True_), cast(bool, np.False_)

# Without numba's runtime there is no counting of references, whose atomic operations would make threads wait.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """A function that Python calls. It is cached on disk, with all that it calls."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def inner(function: Function) -> Function:
    """A function that only kernels call. Python cannot, which saves much of the time to compile it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """An inner function on a hot path, where a call would copy its tuples of arrays."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


# Being replaced by the typed `KernelRecord` of records.py.
def record_type(whole: str = "", long: str = "", real: str = "", flags: str = "") -> np.dtype:
    groups = ((long, np.int64), (real, np.float64), (whole, np.int32), (flags, np.bool_))
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


def as_record(dtype: np.dtype, **fields: object) -> Record:
    """Fields that are not given are zero, and names that are not fields are ignored."""
    return np.array([tuple(fields.get(name, 0) for name in dtype.names or ())], dtype)[0]


def as_table(dtype: np.dtype, names: str, rows: Sequence[tuple]) -> np.ndarray:
    table = np.zeros(len(rows), dtype)
    if rows:
        table[names.split()] = rows
    return table


@inlined
def scramble(number: int) -> int:
    """A 48-bit hash, of which thousands can be added. It mixes without a sign, as signed overflow is undefined."""
    bits = (np.uint64(number) + np.uint64(0x9E3779B97F4A7C15)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0x94D049BB133111EB)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0xBF58476D1CE4E5B9)
    return int(np.int64(bits >> np.uint64(16)))


@inlined
def chance(state: Record) -> float:
    """A random number in [0, 1), from a record's own `seed`, so that threads share nothing."""
    state.seed += 1
    return scramble(state.seed) / (1 << 48)


@inlined
def below(state: Record, count: int) -> int:
    return int(chance(state) * count)


@inlined
def is_halted(halt: Array, work: int) -> bool:
    """`work` is what has been done since the last look, in about microseconds."""
    if halt[ALLOWED]:
        halt[WORK] += work
        halt[IS_SET] |= halt[WORK] >= halt[ALLOWED]
    return halt[IS_SET] != 0
