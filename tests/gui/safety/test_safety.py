import subprocess
import sys
from pathlib import Path

import pytest
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication

from engine import read_scenario
from engine.files.project import open_project
from engine.run import pipeline
from engine.runtime.log import log_file, state_folder
from tests.builders import SAMPLES
from tests.gui.driving import answering, click, press, type_text

# A planner changes a quantity to 777. Then `ending` runs, and the program is killed.
_DOOMED = """
import os, sys, time
from pathlib import Path
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from gui.application import prepare_opengl
from gui.shell.window import MainWindow

def wait_to_be_killed(*_):
    print("now", flush=True)
    time.sleep(60)

prepare_opengl()
application = QApplication([])
window = MainWindow()
window.filing.open(Path(sys.argv[1]))
model = window.workspace.show_table("cargo").view.model()
model.setData(model.index(0, 4), "777")
while not window.autosave.file.exists():
    QTest.qWait(20)
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "day.stowline").write_bytes((SAMPLES / "format-1.stowline").read_bytes())
    return tmp_path / "day.stowline"


def first_quantity(scenario):
    return next(iter(scenario.cargo.values())).quantity


def change_quantity(window, text):
    window.workspace.show_table("cargo").show_cell(0, 4)
    type_text(f"{text}\n")


@pytest.mark.parametrize(
    "ending", ["wait_to_be_killed()", "os.fsync = wait_to_be_killed; window.filing.save()"], ids=["edit", "save"]
)
def test_work_comes_back_after_the_program_is_killed(open_window, path, ending):
    before, script = path.read_bytes(), _DOOMED + ending
    root = Path(__file__).parents[3]
    with subprocess.Popen([sys.executable, "-c", script, path], stdout=subprocess.PIPE, cwd=root) as doomed:
        assert doomed.stdout.readline().strip() == b"now"
        doomed.kill()
    assert path.read_bytes() == before

    window = open_window()
    with answering("Recover") as said:
        window.begin(None)
    assert "day" in said[0] and window.isWindowModified()
    assert window.document.plan == open_project(path).plan
    press("Ctrl+S")
    assert first_quantity(read_scenario(path)) == 777
    assert window.close() and not list((state_folder() / "unsaved").iterdir())


def test_the_autosave_of_an_open_window_is_not_offered(qtbot, open_window, path):
    first = open_window()
    first.filing.open(path)
    change_quantity(first, 5)
    qtbot.waitUntil(first.autosave.file.exists)
    second = open_window()
    with answering():
        second.begin(None)
    assert second.start.isVisible() and first.autosave.file.exists()


def test_two_planners_are_told_of_each_other_and_neither_overwrites_unasked(open_window, path):
    first = open_window()
    first.filing.open(path)
    second = open_window()
    second.filing.open(path)
    assert "is also open for" in second.banner.message.text()
    second.document.edit_plan("", replace(second.document.plan, pins=()))
    assert second.banner.isVisible()
    change_quantity(second, 5)
    press("Ctrl+S")
    first.filing.lock.poll()
    assert "Someone else has changed" in first.banner.message.text()
    with answering("Save as…", path.with_name("mine")):
        assert first.filing.save()
    assert first_quantity(read_scenario(path)) == 5 != first_quantity(read_scenario(path.with_name("mine.stowline")))


def test_a_damaged_project_is_left_as_it_is(window, path):
    path.write_bytes(damaged := path.read_bytes()[:5000])
    with answering("OK") as said:
        window.filing.open(path)
    assert "damaged" in said[0] and path.read_bytes() == damaged and window.start.isVisible()


@pytest.mark.skipif(sys.platform == "win32", reason="there a lock file alone means nothing")
def test_a_workbook_that_excel_has_open_is_not_replaced(window, path):
    window.filing.open(path)
    (target := path.with_name("plan.xlsx")).write_bytes(b"old")
    target.with_name("~$plan.xlsx").touch()
    with answering(target, "Yes", "OK") as said:
        press("Ctrl+E")
    assert "open in Excel" in said[-1] and target.read_bytes() == b"old"


def test_an_error_in_the_optimiser_is_shown_and_logged(qtbot, window, path, monkeypatch):
    window.filing.open(path)
    before = window.document.project
    monkeypatch.setattr(pipeline, "run", lambda *_, **__: 1 / 0)
    with answering("OK") as said:
        click(window.run_bar.optimise)
        qtbot.waitUntil(lambda: bool(said))
    assert "ZeroDivisionError" in said[0] and "Traceback" in log_file().read_text()
    assert window.document.project == before


def test_an_error_in_the_window_is_shown_and_logged(window, path, monkeypatch):
    window.filing.open(path)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr("threading.excepthook", None)
    window.errors.install()
    monkeypatch.setattr(window, "finish_typing", lambda: [][0])
    press("Ctrl+K")
    QApplication.processEvents()
    assert "IndexError" in log_file().read_text()
    monkeypatch.undo()
    assert "IndexError" in window.banner.message.text() and window.document.plan.containers
