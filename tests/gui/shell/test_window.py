"""The window around the pages: the manual, recent projects, the layout and the next day."""

import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import QPoint, QSettings, Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QSplitter

from gui.files.recent import recent_projects
from gui.shell import saved_layout
from gui.shell.help import HelpWindow
from tests.builders import SAMPLES
from tests.gui.driving import LEFT, answering, click, go_to, press, type_text

ROOT = Path(__file__).parents[3]
QTS_OWN_BUTTONS = ("QTableCornerButton", "QLineEditIconButton")
STORED_PANES = {  # as planners' settings have them
    "Workspace-0-of-2": "Vertical",
    "RoutesPage-0-of-2": "Horizontal",
    "RoutesPage-1-of-2": "Vertical",
    "LoadsPage-0-of-3": "Horizontal",
    "LoadsPage-1-of-2": "Vertical",
    "DeparturesPage-0-of-2": "Horizontal",
    "TrainsPage-0-of-2": "Horizontal",
    "WhatIfPage-0-of-2": "Horizontal",
    "WhatIfPage-1-of-2": "Horizontal",
    "WhatIfPage-2-of-2": "Vertical",
}
AT_THE_START = """
import os, sys
from PySide6.QtCore import QSettings
QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
from gui.application import open_window, start_qt
application = start_qt()
window = open_window()
print(len(window.sidebar.entries), *sys.modules, flush=True)
window.close()
os._exit(0)
"""


def test_the_manual_opens_follows_links_and_is_searched(window):
    press("F1")
    manual = window.findChild(HelpWindow)
    assert manual.isVisible() and manual.reader.toPlainText().startswith("A planner's day")
    assert manual.contents.topLevelItemCount() == len(list((ROOT / "docs").glob("*.md")))
    manual.reader.anchorClicked.emit(QUrl("editing.md#pins"))
    assert manual.reader.verticalScrollBar().value() > 0
    QTest.keyClicks(manual.search, "check digit")
    assert manual.reader.textCursor().selectedText() == "check digit"
    manual.close()


def test_a_recent_project_that_is_gone_is_said_and_forgotten(open_window, tmp_path):
    (path := tmp_path / "day.stowline").write_bytes((SAMPLES / "format-1.stowline").read_bytes())
    open_window().filing.open(path)
    path.unlink()
    window = open_window()
    with answering("OK") as said:
        click(window.start.recent[0])
    assert "cannot be opened" in said[0] and recent_projects() == []


def test_the_layout_is_remembered(open_window):
    def panes(window):
        window.filing.open(SAMPLES / "format-1.stowline")
        return go_to(window, "Loads").findChild(QSplitter)

    first = open_window()
    splitter = panes(first)
    usual, handle = splitter.sizes(), splitter.handle(1)
    QTest.mousePress(handle, LEFT, pos=QPoint(3, 3))
    QTest.mouseMove(handle, QPoint(63, 63))
    QTest.mouseRelease(handle, LEFT, pos=QPoint(3, 3))
    assert usual != splitter.sizes() == panes(open_window()).sizes()
    first.resize(1300, 740)
    first.close()
    saved_layout.show_in_its_place(second := open_window())
    assert second.width() == 1300 and QSettings().contains("layout/window")


def test_panes_are_saved_under_the_keys_that_planners_have_stored(window):
    assert window.pages
    for splitter in window.findChildren(QSplitter):
        splitter.splitterMoved.emit(0, 1)
    settings = QSettings()
    settings.beginGroup("layout")
    saved = {}
    for key in settings.childKeys():
        restored = QSplitter()
        assert restored.restoreState(settings.value(key))
        saved[key] = restored.orientation().name
    assert saved == STORED_PANES


def test_the_window_is_up_before_its_pages_and_the_slow_imports(tmp_path):
    command = [sys.executable, "-c", AT_THE_START, tmp_path]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    page_count, *modules = run.stdout.split()
    assert page_count == "0" and "gui.shell.window" in modules
    assert {"numba", "ortools", "pyqtgraph", "pyvrp", "gui.pages.loads.page"}.isdisjoint(modules)


def test_every_button_has_a_name_and_takes_the_keyboard(window):
    window.filing.open(SAMPLES / "format-1.stowline")
    for title in window.pages:
        go_to(window, title)
        shown = [button for button in window.findChildren(QAbstractButton) if button.isVisible()]
        buttons = [button for button in shown if not any(map(button.inherits, QTS_OWN_BUTTONS))]
        assert window.run_bar.optimise in buttons
        for button in buttons:
            assert button.text() or button.accessibleName() or button.toolTip(), title
            assert button.focusPolicy() & Qt.FocusPolicy.TabFocus, (title, button.text())


def test_the_next_day_refuses_cargo_that_was_never_fetched_and_offers_undo_only_for_itself(window):
    def choose(dialog):
        dialog.date.setDate(dialog.date.minimumDate().addDays(9))
        for state, is_possible in ((Qt.CheckState.Unchecked, False), (Qt.CheckState.Checked, True)):
            dialog.trips.topLevelItem(0).setCheckState(0, state)
            QTest.qWait(10)
            assert dialog.go.isEnabled() == is_possible
            assert ("trip T1 fetches" in dialog.outcome.text()) != is_possible
        assert "Taken out of the timetable: X8201, X8203, X8205 and X8207" in dialog.outcome.text()
        click(dialog.go)

    window.filing.open(SAMPLES / "format-1.stowline")
    with answering(choose):
        press("Ctrl+Shift+N")
    assert window.banner.button.isVisible() and not window.document.scenario.cargo
    type_text("New line\n")
    assert window.document.tables["cargo"][0][0] == "New line" and not window.banner.isVisible()
