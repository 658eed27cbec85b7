"""How fast edits answer: `python -m benchmarks.editing [FOLDER]`. It needs a screen; `xvfb-run` gives one."""

import random
import statistics
import sys
import time

from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from benchmarks.days import hub_day
from engine import check, optimise, read_scenario
from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.run import pipeline
from engine.run.differences import differences
from engine.run.scope import MEND_ONLY
from engine.runtime.control import RunControl
from gui.application import start_qt
from gui.pages.loads.page import LoadsPage
from gui.shell.window import MainWindow


def _full_container() -> tuple[Scenario, Plan]:
    day = hub_day(600)
    sizes = ((400, 350, 330), (450, 400, 300), (380, 300, 360), (520, 330, 280))
    first = replace(
        next(iter(day.cargo.values())),
        quantity=250,
        pickup=False,
        palletize=False,
        fragile=False,
        stackable=True,
        group="",
        weight_g=9000,
        max_top_g=150_000,
    )
    lines = (replace(first, id=f"L{n}", length_mm=a, width_mm=b, height_mm=c) for n, (a, b, c) in enumerate(sizes))
    day = replace(day, cargo={line.id: line for line in lines})
    return day, optimise(day, seconds=3)


def drag_feedback() -> None:
    """From the mouse's move until the verdict has been painted."""
    scenario, plan = _full_container()
    application = start_qt()
    window = MainWindow()
    window.show()
    window.document.open(Project(tables_of(scenario), plan), "Benchmark")
    window.workspace.show_page("Loads")
    QTest.qWait(1000)
    page, times = window.page, []
    assert isinstance(page, LoadsPage)
    view = page.viewer.view
    QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=view.rect().center())
    for step in range(100):
        started = time.perf_counter()
        QTest.mouseMove(view, view.rect().center() + QPoint(15 + step, -step // 4))
        application.processEvents()
        times.append(1000 * (time.perf_counter() - started))
    started = time.perf_counter()
    QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=view.rect().center() + QPoint(115, -25))
    application.processEvents()
    dropped = 1000 * (time.perf_counter() - started)
    assert window.document.is_modified
    (first, *rest), boxes = times, len(plan.containers[0].load)
    print(f"Drag among {boxes:,} boxes: {statistics.median(rest):.0f} ms a move, {max(rest):.0f} at most")
    print(f"  taking hold {first:.0f} ms, dropping {dropped:.0f} ms")
    window.document.undo_stack.setClean()
    window.close()


def late_lines(scenario: Scenario) -> None:
    plan, rng, times, changes = optimise(scenario, seconds=30), random.Random(1), [], []
    for line in rng.sample(list(scenario.cargo.values()), 10):
        later = replace(scenario, cargo={**scenario.cargo, "Late": replace(line, id="Late")})
        started = time.perf_counter()
        mended = pipeline.run(later, plan, RunControl(), 3, scope=MEND_ONLY)
        times.append(time.perf_counter() - started)
        changes.append(len(differences(plan, mended)))
        assert not check(later, mended) and len(mended.left_behind) <= len(plan.left_behind)
    pieces = sum(line.quantity for line in scenario.cargo.values())
    print(
        f"One late line among {pieces:,} pieces, ten times: {statistics.median(times):.1f} s, {max(times):.1f} at most"
    )
    print(f"  changes to the plan: {statistics.median(changes):.0f}, {max(changes)} at most")


if __name__ == "__main__":
    drag_feedback()
    late_lines(read_scenario(sys.argv[1]) if len(sys.argv) > 1 else hub_day(4444))
