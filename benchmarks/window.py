"""How fast the window answers: python -m benchmarks.window. It needs a screen; xvfb-run gives one."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise

from msgspec.structs import replace
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.days import hub_day
from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from engine.model.plan import Box, Container, Plan, Stage, StageReport
from gui.application import open_window, start_qt
from gui.optimiser import State
from gui.pages.loads.page import LoadsPage
from gui.shell.window import MainWindow

_LAUNCH = """
from PySide6.QtCore import QTimer
import gui.shell.window as w, main, os
w.MainWindow.begin = lambda self, path: QTimer.singleShot(0, lambda: (self.repaint(), os._exit(0)))
main.main()
"""


def _seconds(*command: str, **environment: str) -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, *command], check=True, env=os.environ | environment)
    return time.perf_counter() - started


def _times_ms(actions: Iterable[Callable[[], object]]) -> str:
    times = []
    for act in actions:
        started = time.perf_counter()
        act()
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - started))
    return f"{statistics.median(times):.0f} ms, {max(times):.0f} at most"


def starting() -> None:
    with tempfile.TemporaryDirectory() as cache:
        compiling = _seconds("-c", "from engine.run.warmup import load_kernels; load_kernels()", STOWLINE_CACHE=cache)
        print(f"The one-time compile: {compiling:.0f} s")
        print(f"Launch: {statistics.median(_seconds('-c', _LAUNCH, STOWLINE_CACHE=cache) for _ in range(3)):.1f} s")


def turning(window: MainWindow) -> None:
    day = hub_day(100)
    line = replace(
        next(iter(day.cargo.values())),
        quantity=2000,
        length_mm=290,
        width_mm=230,
        height_mm=400,
        palletize=False,
        pickup=False,
        max_top_g=None,
        weight_g=0,
        stackable=True,
    )
    load = tuple(Box(290 * (n // 50), 230 * (n % 10), 400 * (n // 10 % 5), 290, 230, 400, line.id) for n in range(2000))
    plan = Plan(
        containers=(Container("C", "40HC", line.destination, load),), reports=(StageReport(Stage.LOAD, "auto"),)
    )
    window.document.open(Project(tables_of(replace(day, cargo={line.id: line})), plan), "Benchmark")
    QTest.qWait(3000)
    page = window.page
    assert isinstance(page, LoadsPage)
    print("A frame of 2,000 boxes:", _times_ms([partial(QTest.keyClick, page.viewer.view, Qt.Key.Key_Left)] * 100))


def long_tables(window: MainWindow) -> None:
    day = hub_day(4444)
    lines = [
        replace(line, id=f"L{n}", quantity=1)
        for n, line in zip(range(20_000), [*day.cargo.values()] * 200, strict=False)
    ]
    window.document.open(Project(tables_of(replace(day, cargo={line.id: line for line in lines})), Plan()), "Benchmark")
    editor = window.workspace.show_table("cargo")
    assert editor
    QTest.qWait(500)
    view, model = editor.view, editor.model
    print(
        "20,000 rows: scrolling", _times_ms(partial(view.verticalScrollBar().setValue, 400 * n) for n in range(1, 50))
    )
    print("  sorting", _times_ms(partial(model.sort, column) for column in range(10)))
    print("  filtering", _times_ms(partial(model.set_filter, text) for text in ("S", "S1", "S12", "", "Ham", "")))
    print("  editing a cell", _times_ms(partial(model.setData, model.index(n, 4), "2") for n in range(5)))


def optimising(window: MainWindow) -> None:
    window.document.open(Project(tables_of(hub_day(4444)), Plan()), "Benchmark")
    QTest.qWait(500)
    for stop_after in (None, 1, 3, 5, 7):
        ticks, stops, timer, loop = [time.perf_counter()], list[float](), QTimer(interval=5), QEventLoop()
        timer.timeout.connect(partial(_note_time, ticks))
        timer.timeout.connect(lambda loop=loop: window.optimiser.state is State.IDLE and loop.quit())
        window.planning.optimise_afresh()
        if stop_after:
            QTimer.singleShot(1000 * stop_after, partial(_note_time, stops))
            QTimer.singleShot(1000 * stop_after, window.optimiser.stop)
        timer.start()
        loop.exec()
        timer.stop()
        *gaps, last = (1000 * (after - before) for before, after in pairwise(ticks))
        answer = f"; Stop after {stop_after} s answers in {ticks[-1] - stops[0]:.2f} s" if stops else ""
        print(f"Optimising 4,444 pieces: longest pause {max(gaps):.0f} ms, showing the result {last:.0f} ms{answer}")


def _note_time(times: list[float]) -> None:
    times.append(time.perf_counter())


if __name__ == "__main__":
    if "--quick" not in sys.argv:
        starting()
    application, main_window = start_qt(), open_window()
    for part in (turning, long_tables, optimising):
        part(main_window)
    main_window.document.undo_stack.setClean()
    main_window.close()
