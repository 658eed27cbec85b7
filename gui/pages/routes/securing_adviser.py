"""Works out a truck's securing in the background, since a truck of many pieces takes a moment."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from engine.model.plan import Securing, Trip
from engine.model.scenario import Scenario
from engine.reports.steps import in_fitting_order
from engine.securing import truck_securing

_POLL_MS = 25  # the worker touches nothing of Qt's, so that the window may close meanwhile


class _Job(NamedTuple):
    """A trip whose securing is being worked out, or has been."""

    scenario: Scenario
    trip: Trip
    advice: Future[tuple[Securing, ...]]


class SecuringAdviser(QObject):
    """Answers for the trip that was asked about last, and works on one at a time."""

    advised = Signal(object)  # the items, in the order in which they go in

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted: tuple[Scenario, Trip] | None = None
        self._job: _Job | None = None
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._look)

    def ask(self, scenario: Scenario, trip: Trip) -> None:
        """Without a journey there is no advice, and no answer."""
        self._wanted = None if scenario.settings.journey == "none" else (scenario, trip)
        self._look()

    def _look(self) -> None:
        self._timer.stop()
        if self._wanted is None:
            return
        scenario, trip = self._wanted
        job = self._job
        if job and not job.advice.done():
            self._timer.start()
        elif job and job.scenario is scenario and job.trip == trip:
            self.advised.emit(in_fitting_order(job.advice.result()))
        else:
            worker = ThreadPoolExecutor(1, thread_name_prefix="stowline-securing")
            self._job = _Job(scenario, trip, worker.submit(truck_securing, scenario, trip))
            worker.shutdown(wait=False)  # its thread ends with the job
            self._timer.start()
