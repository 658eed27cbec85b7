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
from engine.runtime.counted_work import IS_SET, Meter, new_halt
from engine.runtime.threads import TurnReleased, in_turn

_GRACE_S = 0.2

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
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class RunControl:
    """Methods search until `expired`. They always finish a first plan, unless the run is `cancelled`."""

    def __init__(
        self,
        seed: int = 0,
        threads: int | None = None,
        report: Callable[[Progress], None] = lambda progress: None,
        meter: Meter | None = None,
    ) -> None:
        """With a `meter`, all seconds are counted work, and there is one thread."""
        self.seed, self.meter = seed, meter
        self.threads = 1 if meter else threads or usable_cores()
        self.report = report
        self.stages: tuple[Stage, ...] = ()  # of this run, so that a method can allow for those after it
        self.aim = Aim.IMPROVE
        self.halt = new_halt()
        self._deadline = float("inf")
        self._stops: list[float] = []  # when Stop was pressed; shared with the parts
        self._parts: list[RunControl] = []

    @property
    def expired(self) -> bool:
        if self.meter:
            self.meter.read()
        return bool(self.halt[IS_SET])

    @property
    def cancelled(self) -> bool:
        return bool(self._stops)

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.expired else max(0.0, self._deadline - self.now())

    def now(self) -> float:
        return self.meter.read() if self.meter else time.monotonic()

    def spend(self, seconds: float) -> None:
        """Counts work that no packing kernel does."""
        if self.meter:
            self.meter.spent += seconds

    def cancel(self) -> None:
        """The planner's Stop; safe from any thread."""
        self._stops.append(time.monotonic())
        self.expire()

    def expire(self) -> None:
        """Ends the search under this control, but not the rest of the run."""
        self.halt[IS_SET] = 1
        for part in list(self._parts):
            part.expire()

    def raise_if_cancelled(self) -> None:
        """For work towards a first plan. It gets a moment's grace, in which a small day is planned to its end."""
        if self._stops and time.monotonic() > self._stops[0] + _GRACE_S:
            raise Cancelled

    @contextmanager
    def limited(self, seconds: float) -> Iterator["RunControl"]:
        """A control for one part of the work, which expires after `seconds` or with this one."""
        part = RunControl(self.seed, self.threads, self.report, self.meter)
        part.stages, part.aim, part._stops = self.stages, self.aim, self._stops
        part._deadline = min(self._deadline, self.now() + seconds)
        self._parts.append(part)
        if self.expired or seconds <= 0:
            part.expire()
        try:
            with part._metered(self.meter) if self.meter else part._timed(seconds):
                yield part
        finally:
            self._parts.remove(part)

    @contextmanager
    def _timed(self, seconds: float) -> Iterator[None]:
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
        meter.deadlines.append((self.halt, self._deadline))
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
