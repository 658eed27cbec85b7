"""Runs the optimiser in a worker thread, on a snapshot of the document."""

import subprocess
import threading
import time
from collections.abc import Callable, Mapping
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from engine.files.problems import InputError
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.run import pipeline, warmup
from engine.run.scope import Scope
from engine.runtime.control import Cancelled, RunControl
from engine.runtime.kernel_cache import is_compiled
from engine.runtime.log import describe_error, log_error, log_file
from engine.text.language import tr
from gui import packer_edits
from gui.document import Document

SEARCH_TIMES = {
    tr("3 seconds"): 3,
    tr("10 seconds"): 10,
    tr("30 seconds"): 30,
    tr("2 minutes"): 120,
    tr("10 minutes"): 600,
}


class State(Enum):
    IDLE = auto()
    COMPILING = auto()  # a run is waiting for the kernels
    SEARCHING = auto()
    STOPPING = auto()


class Optimiser(QObject):
    state_changed = Signal()
    progressed = Signal(object)  # a Progress
    finished = Signal()  # its plan is now the document's
    held_back = Signal(object)  # a plan that was not applied, since the document's plan changed during the run
    failed = Signal(str)
    _from_worker = Signal(object, object)  # the run's control, and what to do in the window's thread

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.state = State.IDLE
        self._document = document
        self._control: RunControl | None = None
        self._threads: list[threading.Thread] = []
        self._compiler: subprocess.Popen[bytes] | None = None
        self._started = self._seconds = 0.0
        self._from_worker.connect(self._handle, Qt.ConnectionType.QueuedConnection)
        document.replaced.connect(self._abandon)
        document.replaced.connect(self._preload)

    @property
    def is_compiling(self) -> bool:
        return self._compiler is not None and self._compiler.poll() is None

    @property
    def is_busy(self) -> bool:
        return self.state is not State.IDLE

    @property
    def share_done(self) -> float:
        return min(1.0, (time.monotonic() - self._started) / self._seconds)

    def prepare(self) -> None:
        """Starts the one-time compile, so that it is likely done before the planner needs it."""
        self._compiler = self._compiler or warmup.start_compiling()

    def start(self, seconds: float, earlier: Plan, scope: Scope, text: str, methods: Mapping[str, str]) -> None:
        """`text` names the step for undo."""
        if self.state is not State.IDLE:
            return
        self.prepare()
        document = self._document
        control = self._control = RunControl()
        control.report = lambda progress: self._from_worker.emit(control, partial(self.progressed.emit, progress))
        self._seconds, self._started = seconds, time.monotonic()
        run = partial(pipeline.run, document.scenario, earlier, control, seconds, None, methods, scope)
        self._set_state(State.COMPILING if self.is_compiling else State.SEARCHING)
        self._in_thread(partial(self._work, control, run, document.scenario, text, document.plan_revision))

    def _in_thread(self, work: Callable[[], None]) -> None:
        thread = threading.Thread(target=work, name="stowline-optimiser")
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()

    def _preload(self) -> None:
        """So that the first edit of a plan that has just been opened does not wait for the packer."""
        if self._document.plan.reports and is_compiled():
            self._in_thread(packer_edits.preload)

    def stop(self) -> None:
        """Keeps the best plan so far."""
        if self._control:
            self._control.cancel()
            self._set_state(State.STOPPING)

    def shut_down(self) -> None:
        self._abandon()
        for thread in self._threads:
            thread.join()
        if self._compiler:
            self._compiler.terminate()
            self._compiler.wait()

    def _abandon(self) -> None:
        self.stop()
        self._end()

    def wait_for_kernels(self, control: RunControl) -> None:
        """In a worker."""
        while self.is_compiling:
            control.raise_if_cancelled()
            time.sleep(0.05)
        packer_edits.preload()

    def _work(
        self, control: RunControl, run: Callable[[Judge], Plan], scenario: Scenario, text: str, revision: int
    ) -> None:
        outcome: Callable[[], None] = self._end
        try:
            self.wait_for_kernels(control)
            self._from_worker.emit(control, self._begin_search)
            judge = Judge()
            plan = run(judge)
            judge.check(scenario, plan)  # here, so that the window finds its verdicts ready
            outcome = partial(self._deliver, plan, judge, text, revision)
        except Cancelled:
            pass
        except InputError as error:
            outcome = partial(self._fail, str(error))
        except Exception as error:
            log_error(error)
            outcome = partial(
                self._fail, tr("The optimiser failed ({}). The log is {}", describe_error(error), log_file())
            )
        self._from_worker.emit(control, outcome)

    def _handle(self, control: RunControl, action: Callable[[], None]) -> None:
        if control is self._control:  # else the run was abandoned
            action()

    def _begin_search(self) -> None:
        self._started = time.monotonic()
        if self.state is State.COMPILING:
            self._set_state(State.SEARCHING)

    def _deliver(self, plan: Plan, judge: Judge, text: str, revision: int) -> None:
        # Edits of the tables are no obstacle: the plan leaves them alone, and shows as stale beside them.
        if revision == self._document.plan_revision:
            self._document.judge = judge
            self._document.adopt(text, plan)
            self._end()
            self.finished.emit()
        else:
            self._end()
            self.held_back.emit(plan)

    def _fail(self, message: str) -> None:
        self._end()
        self.failed.emit(message)

    def _end(self) -> None:
        self._control = None
        self._set_state(State.IDLE)

    def _set_state(self, state: State) -> None:
        self.state = state
        self.state_changed.emit()
