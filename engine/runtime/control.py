"""The run control that every method is given: time, threads, seed, cancelling and progress."""

import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from enum import Enum, auto
from typing import NamedTuple, TypeVar

from engine.model.plan import Stage
from engine.runtime.counted_work import IS_SET, Deadline, Meter, new_halt
from engine.runtime.threads import TurnReleased, in_turn

_GRACE_S = 0.2  # after Stop, for work towards a first plan: too short to be felt

Task = TypeVar("Task")
Result = TypeVar("Result")


class Progress(NamedTuple):
    """The figures of the best plan so far."""

    stage: Stage
    figures: dict[str, float]


class Aim(Enum):
    """How far a method may depart from the earlier plan."""

    IMPROVE = auto()  # for any gain
    MEND_FIRST = auto()  # the earlier plan needs mending, and beyond that only a clear gain is worth a change
    MEND = auto()  # no further than it must


class Cancelled(Exception):
    """The run was stopped before a stage had any plan."""


def usable_cores() -> int:
    """How many cores this process may use. Only Linux tells when that is fewer than the computer has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class RunControl:
    """Tells a method how long it may search and on how many threads, and takes its reports of progress.

    Methods search until `expired`. They always finish a first plan, unless the run is `cancelled`.
    """

    def __init__(
        self,
        seed: int = 0,
        threads: int | None = None,
        report: Callable[[Progress], None] = lambda progress: None,
        meter: Meter | None = None,
    ) -> None:
        """With a `meter`, all seconds are counted work, and there is one thread."""
        self.seed = seed
        self.meter = meter
        self.threads = threads or usable_cores()
        if meter:
            self.threads = 1
        self.report = report
        self.stages: tuple[Stage, ...] = ()  # of this run, so that a method can allow for those after it
        self.aim = Aim.IMPROVE
        self.halt = new_halt()  # what compiled kernels watch in place of `expired`
        self._deadline = float("inf")
        self._stop_times: list[float] = []  # when Stop was pressed; shared with the parts
        self._parts: list[RunControl] = []
        self._outlasts_its_whole = False

    @property
    def expired(self) -> bool:
        """Whether the search must end. Where work is counted, each look at this counts as work too."""
        if self.meter:
            self.meter.read()
        return bool(self.halt[IS_SET])

    @property
    def cancelled(self) -> bool:
        """Whether the planner has pressed Stop."""
        return bool(self._stop_times)

    @property
    def seconds_left(self) -> float:
        if self.expired:
            return 0.0
        return max(0.0, self._deadline - self.now())

    def now(self) -> float:
        """The time in seconds from some fixed moment, or the work counted so far."""
        return self.meter.read() if self.meter else time.monotonic()

    def spend(self, seconds: float) -> None:
        """Counts work that no packing kernel does."""
        if self.meter:
            self.meter.spent += seconds

    def cancel(self) -> None:
        """The planner's Stop; safe from any thread."""
        self._stop_times.append(time.monotonic())
        self.expire()

    def expire(self) -> None:
        """Ends the search under this control, but not the rest of the run."""
        self.halt[IS_SET] = 1
        for part in list(self._parts):
            if self.cancelled or not part._outlasts_its_whole:
                part.expire()

    def raise_if_cancelled(self) -> None:
        """Gives up work towards a first plan after Stop, but with a moment's grace in which a small day is finished."""
        if self._stop_times and time.monotonic() > self._stop_times[0] + _GRACE_S:
            raise Cancelled

    @contextmanager
    def limited(self, seconds: float) -> Iterator["RunControl"]:
        """A control for one part of the work, which expires after `seconds` or with this one."""
        with self._part(seconds, outlasts=False) as part:
            yield part

    @contextmanager
    def at_least(self, seconds: float) -> Iterator["RunControl"]:
        """A control for finishing touches. It has all the time that is left, but no less than this. Stop ends it."""
        with self._part(max(seconds, self.seconds_left), outlasts=True) as part:
            yield part

    @contextmanager
    def _part(self, seconds: float, outlasts: bool) -> Iterator["RunControl"]:
        part = RunControl(self.seed, self.threads, self.report, self.meter)
        part.stages = self.stages
        part.aim = self.aim
        part._stop_times = self._stop_times
        part._outlasts_its_whole = outlasts
        part._deadline = self.now() + seconds
        if not outlasts:
            part._deadline = min(self._deadline, part._deadline)
        self._parts.append(part)
        is_over = self.cancelled if outlasts else self.expired
        if is_over or seconds <= 0:
            part.expire()
        expiry = part._metered(self.meter) if self.meter else part._timed(seconds)
        try:
            with expiry:
                yield part
        finally:
            self._parts.remove(part)

    @contextmanager
    def _timed(self, seconds: float) -> Iterator[None]:
        """Within the block, a timer makes this control expire."""
        timer = threading.Timer(min(max(seconds, 0), threading.TIMEOUT_MAX), self.expire)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()

    @contextmanager
    def _metered(self, meter: Meter) -> Iterator[None]:
        """Within the block, the meter makes this control expire."""
        meter.deadlines.append(Deadline(self.halt, self._deadline))
        meter.read()
        try:
            yield
        finally:
            meter.read()
            meter.deadlines.pop()

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> list[Result]:
        """Does the tasks on all threads. An error in one ends the search of the others."""
        if self.threads == 1:
            return [work(task) for task in tasks]

        turn = threading.Lock()

        def guarded(task: Task) -> Result:
            try:
                with in_turn(turn):
                    return work(task)
            except BaseException:
                self.expire()
                raise

        with TurnReleased(), ThreadPoolExecutor(self.threads, thread_name_prefix="stowline") as pool:
            return list(pool.map(guarded, tasks))
