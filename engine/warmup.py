"""Compiles the kernels, or loads them from the cache."""

import subprocess
import sys
import threading
from functools import cache
from pathlib import Path

from engine.compiling import cache_folder, is_compiled, mark_compiled

_LOCK = threading.Lock()


def load_kernels() -> None:
    with _LOCK:
        _load_once()


@cache
def _load_once() -> None:
    try:
        _use_every_kernel()
    except Exception:  # a cut-off cache file can raise nearly anything
        for file in cache_folder().rglob("*.nb[ci]"):
            file.unlink(missing_ok=True)
        _use_every_kernel()
    mark_compiled()


def _use_every_kernel() -> None:
    import numpy as np

    from engine.packing.order import in_loading_order
    from engine.packing.packer import Packer
    from engine.packing.problem import Hold, Item
    from engine.packing.styles import FROM_ALL_CORNERS

    packing = Packer(Hold(2, 2, 2, support=0), [Item(((1, 1, 1),), quantity=2)]).search(FROM_ALL_CORNERS, 1)
    in_loading_order(packing.placements, np.zeros(2))


def start_compiling() -> subprocess.Popen[bytes] | None:
    """In a process of its own, since compiling in a thread would make a window stutter. None if it is done already."""
    if is_compiled():
        return None
    quiet = subprocess.DEVNULL  # if it fails, load_kernels compiles again and raises where the error can be shown
    command = [sys.executable, "-c", f"import {__name__}; {__name__}.load_kernels()"]
    return subprocess.Popen(command, cwd=Path(__file__).parent.parent, stdin=quiet, stdout=quiet, stderr=quiet)
