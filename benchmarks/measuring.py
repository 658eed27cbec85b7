"""Measures time and memory."""

import math
import sys
import time
from collections.abc import Callable
from pathlib import Path

MS_PER_SECOND = 1000


def seconds_for(action: Callable[[], object]) -> float:
    """Runs the action, and returns how long it took by the clock."""
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def peak_megabytes() -> float:
    """The most memory that this process has used. It is not measured on Windows."""
    if sys.platform == "win32":
        return math.nan
    if sys.platform == "linux":  # there the usual figure takes in the parent process's peak
        status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
        kilobytes = int(status["VmHWM"].split()[0])
        return kilobytes / 2**10

    import resource  # which Windows lacks

    peak_bytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak_bytes / 2**20
