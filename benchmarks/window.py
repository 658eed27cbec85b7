"""How fast the window answers: python -m benchmarks.window [--quick]. It needs a screen; xvfb-run gives one.

--quick leaves out the one-time compile and the launch.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import cycle, islice, pairwise, product

from msgspec.structs import replace
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.days import hub_day
from benchmarks.measuring import MS_PER_SECOND, seconds_for
from engine.files.project import Project
from engine.files.tables import schema
from engine.files.tables.scenario_conversion import tables_of
from engine.model.plan import Box, Container, Plan, Stage, StageReport
from engine.model.scenario import Scenario
from gui.application import open_window, start_qt
from gui.optimiser import State
from gui.pages.loads.page import LoadsPage
from gui.shell.window import MainWindow

_COMPILE_SCRIPT = "from engine.run.warmup import load_kernels; load_kernels()"

# Starts Stowline, and ends it as soon as the window has been painted.
_LAUNCH_SCRIPT = """
import os

from PySide6.QtCore import QTimer

import main
from gui.shell.window import MainWindow

def paint_and_exit(window):
    window.repaint()
    os._exit(0)

MainWindow.begin = lambda window, path: QTimer.singleShot(0, lambda: paint_and_exit(window))
main.main()
"""
_LAUNCHES = 3

_SETTLING_MS = 500  # for a page to be made and painted, before anything is timed
_SETTLING_3D_MS = 3000  # OpenGL takes longer to start

# A block of cartons that nearly fills a 40 ft container.
_CARTONS_ALONG = 40
_CARTONS_ACROSS = 10
_CARTONS_UP = 5
_FRAMES = 100

_DAY_PIECES = 4444
_TABLE_ROWS = 20_000
_SCROLL_STEP_ROWS = 400
_SORTED_COLUMNS = 10
_FILTERS = ("S", "S1", "S12", "", "Ham", "")
_EDITED_CELLS = 5

_TICK_MS = 5  # a longer gap between two ticks is a pause of the window
_STOP_AFTER_SECONDS = (1, 3, 5, 7)


def show_project(window: MainWindow, scenario: Scenario, plan: Plan) -> None:
    window.document.open(Project(tables_of(scenario), plan), "Benchmark")


def close_unsaved(window: MainWindow) -> None:
    window.document.undo_stack.setClean()  # so that it does not ask whether to save
    window.close()


def response_ms(action: Callable[[], object]) -> float:
    """The time from the action's start until the window has dealt with all that it caused."""
    seconds = seconds_for(action) + seconds_for(QApplication.processEvents)
    return MS_PER_SECOND * seconds


def _print_responses(title: str, actions: Iterable[Callable[[], object]]) -> None:
    times = [response_ms(action) for action in actions]
    print(f"{title} {statistics.median(times):.0f} ms, {max(times):.0f} at most")


def _script_seconds(script: str, cache_folder: str) -> float:
    environment = os.environ | {"STOWLINE_CACHE": cache_folder}
    return seconds_for(lambda: subprocess.run([sys.executable, "-c", script], check=True, env=environment))


def time_start() -> None:
    with tempfile.TemporaryDirectory() as cache_folder:
        print(f"The one-time compile: {_script_seconds(_COMPILE_SCRIPT, cache_folder):.0f} s")
        launches = [_script_seconds(_LAUNCH_SCRIPT, cache_folder) for _ in range(_LAUNCHES)]
        print(f"Launch: {statistics.median(launches):.1f} s")


def _block_of_cartons() -> tuple[Scenario, Plan]:
    day = hub_day(100)
    line = replace(
        day.cargo["L1"],
        quantity=_CARTONS_ALONG * _CARTONS_ACROSS * _CARTONS_UP,
        length_mm=290,
        width_mm=230,
        height_mm=400,
        palletize=False,
        pickup=False,
        max_top_g=None,
        weight_g=0,
        stackable=True,
    )
    boxes = []
    for along, up, across in product(range(_CARTONS_ALONG), range(_CARTONS_UP), range(_CARTONS_ACROSS)):
        corner = (along * line.length_mm, across * line.width_mm, up * line.height_mm)
        boxes.append(Box(*corner, line.length_mm, line.width_mm, line.height_mm, line.id))
    container = Container("C", "40HC", line.destination, tuple(boxes))
    plan = Plan(containers=(container,), reports=(StageReport(Stage.LOAD, "auto"),))
    return replace(day, cargo={line.id: line}), plan


def time_turning_a_load(window: MainWindow) -> None:
    scenario, plan = _block_of_cartons()
    show_project(window, scenario, plan)
    QTest.qWait(_SETTLING_3D_MS)
    page = window.page
    assert isinstance(page, LoadsPage)
    turn = partial(QTest.keyClick, page.viewer.view, Qt.Key.Key_Left)
    _print_responses(f"A frame of {len(plan.containers[0].load):,} boxes:", [turn] * _FRAMES)


def time_long_table(window: MainWindow) -> None:
    day = hub_day(_DAY_PIECES)
    repeated_lines = islice(cycle(day.cargo.values()), _TABLE_ROWS)
    lines = [replace(line, id=f"L{number}", quantity=1) for number, line in enumerate(repeated_lines)]
    show_project(window, replace(day, cargo={line.id: line for line in lines}), Plan())
    editor = window.workspace.show_table("cargo")
    assert editor
    QTest.qWait(_SETTLING_MS)

    model = editor.model
    scroll_to = editor.view.verticalScrollBar().setValue
    scroll_rows = range(_SCROLL_STEP_ROWS, _TABLE_ROWS, _SCROLL_STEP_ROWS)
    _print_responses(f"{_TABLE_ROWS:,} rows: scrolling", [partial(scroll_to, row) for row in scroll_rows])
    _print_responses("  sorting", [partial(model.sort, column) for column in range(_SORTED_COLUMNS)])
    _print_responses("  filtering", [partial(model.set_filter, text) for text in _FILTERS])

    quantity_column = schema.CARGO.names.index("quantity")

    def edit_quantity(row: int) -> None:
        model.setData(model.index(row, quantity_column), "2")

    _print_responses("  editing a cell", [partial(edit_quantity, row) for row in range(_EDITED_CELLS)])


def time_optimising(window: MainWindow) -> None:
    show_project(window, hub_day(_DAY_PIECES), Plan())
    QTest.qWait(_SETTLING_MS)
    for stop_after_seconds in (None, *_STOP_AFTER_SECONDS):
        _time_one_run(window, stop_after_seconds)


def _time_one_run(window: MainWindow, stop_after_seconds: int | None) -> None:
    """Optimises while a fast timer ticks, and prints the gaps between its ticks."""
    ticks = [time.perf_counter()]
    stopped_at = None
    loop = QEventLoop()

    def tick() -> None:
        ticks.append(time.perf_counter())
        if window.optimiser.state is State.IDLE:
            loop.quit()

    def stop() -> None:
        nonlocal stopped_at
        stopped_at = time.perf_counter()
        window.optimiser.stop()

    timer = QTimer(interval=_TICK_MS)
    timer.timeout.connect(tick)
    window.planning.optimise_afresh()
    if stop_after_seconds:
        QTimer.singleShot(MS_PER_SECOND * stop_after_seconds, stop)
    timer.start()
    loop.exec()
    timer.stop()

    *pauses_ms, result_ms = [MS_PER_SECOND * (after - before) for before, after in pairwise(ticks)]
    report = f"longest pause {max(pauses_ms):.0f} ms, showing the result {result_ms:.0f} ms"
    if stopped_at is not None:
        report += f"; Stop after {stop_after_seconds} s answers in {ticks[-1] - stopped_at:.2f} s"
    print(f"Optimising {_DAY_PIECES:,} pieces: {report}")


def main() -> None:
    if "--quick" not in sys.argv:
        time_start()
    start_qt()
    window = open_window()
    time_turning_a_load(window)
    time_long_table(window)
    time_optimising(window)
    close_unsaved(window)


if __name__ == "__main__":
    main()
