"""How fast edits answer: `python -m benchmarks.editing [FOLDER]`. It needs a screen; `xvfb-run` gives one."""

import random
import statistics
import sys
import time
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from benchmarks.days import hub_day
from benchmarks.sizes import Sides
from benchmarks.window import close_unsaved, response_ms, show_project
from engine import check, optimise, read_scenario
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.run import pipeline
from engine.run.differences import differences
from engine.run.scope import MEND_ONLY
from engine.runtime.control import RunControl
from gui.application import start_qt
from gui.pages.loads.page import LoadsPage
from gui.shell.window import MainWindow

# A thousand loose cartons, which fill one container.
_CARTON_SIZES_MM = (Sides(400, 350, 330), Sides(450, 400, 300), Sides(380, 300, 360), Sides(520, 330, 280))
_CARTONS_A_SIZE = 250
_LOADING_SECONDS = 3

_SETTLING_MS = 1000  # for the page to be made and painted, before anything is timed
_MOUSE_MOVES = 100
_FIRST_MOVE_PIXELS = 15  # far enough to start a drag

_DAY_PIECES = 4444
_PLANNING_SECONDS = 30
_MENDING_SECONDS = 3
_LATE_LINES = 10


def _full_container() -> tuple[Scenario, Plan]:
    day = hub_day(600)
    cartons = replace(
        day.cargo["L1"],
        quantity=_CARTONS_A_SIZE,
        pickup=False,
        palletize=False,
        fragile=False,
        stackable=True,
        group="",
        weight_g=9000,
        max_top_g=150_000,
    )
    cargo = {}
    for number, sides in enumerate(_CARTON_SIZES_MM):
        line = replace(cartons, id=f"L{number}", length_mm=sides.length, width_mm=sides.width, height_mm=sides.height)
        cargo[line.id] = line
    scenario = replace(day, cargo=cargo)
    return scenario, optimise(scenario, seconds=_LOADING_SECONDS)


def _mouse_offset(move: int) -> QPoint:
    """The mouse goes right by a pixel a move, and up by a quarter of one."""
    return QPoint(_FIRST_MOVE_PIXELS + move, -move // 4)


def time_dragging() -> None:
    """Prints the time from a move of the mouse until the verdict has been painted."""
    scenario, plan = _full_container()
    start_qt()
    window = MainWindow()
    window.show()
    show_project(window, scenario, plan)
    window.workspace.show_page("Loads")
    QTest.qWait(_SETTLING_MS)
    page = window.page
    assert isinstance(page, LoadsPage)

    view = page.viewer.view
    centre = view.rect().center()
    QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=centre)
    moves = [partial(QTest.mouseMove, view, centre + _mouse_offset(move)) for move in range(_MOUSE_MOVES)]
    taking_hold_ms, *moves_ms = [response_ms(move) for move in moves]
    end = centre + _mouse_offset(_MOUSE_MOVES)
    dropping_ms = response_ms(lambda: QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=end))
    assert window.document.is_modified

    box_count = len(plan.containers[0].load)
    print(f"Drag among {box_count:,} boxes: {statistics.median(moves_ms):.0f} ms a move, {max(moves_ms):.0f} at most")
    print(f"  taking hold {taking_hold_ms:.0f} ms, dropping {dropping_ms:.0f} ms")
    close_unsaved(window)


def time_late_lines(scenario: Scenario) -> None:
    """Plans the day, and prints what it takes to mend the plan for one more line, a copy of one drawn at random."""
    plan = optimise(scenario, seconds=_PLANNING_SECONDS)
    seconds = []
    change_counts = []
    for line in random.Random(1).sample(list(scenario.cargo.values()), _LATE_LINES):
        with_late_line = replace(scenario, cargo={**scenario.cargo, "Late": replace(line, id="Late")})
        started = time.perf_counter()
        mended = pipeline.run(with_late_line, plan, RunControl(), _MENDING_SECONDS, scope=MEND_ONLY)
        seconds.append(time.perf_counter() - started)
        change_counts.append(len(differences(plan, mended)))
        assert not check(with_late_line, mended)
        assert len(mended.left_behind) <= len(plan.left_behind)

    pieces = sum(line.quantity for line in scenario.cargo.values())
    times = f"{statistics.median(seconds):.1f} s, {max(seconds):.1f} at most"
    print(f"One late line among {pieces:,} pieces, {_LATE_LINES} times: {times}")
    print(f"  changes to the plan: {statistics.median(change_counts):.0f}, {max(change_counts)} at most")


def main() -> None:
    time_dragging()
    has_own_day = len(sys.argv) > 1
    time_late_lines(read_scenario(sys.argv[1]) if has_own_day else hub_day(_DAY_PIECES))


if __name__ == "__main__":
    main()
