"""The program as a whole, in a process of its own: crashes, Ctrl+C and a damaged cache."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from engine import read_plan
from engine.runtime.control import usable_cores
from engine.runtime.kernel_cache import cache_folder
from engine.runtime.log import log_file, state_folder
from tests.builders import EXAMPLES, SAMPLES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux's signals and its list of processes")

ROOT = Path(__file__).parents[1]
PATIENCE_S = 300  # only so that a hang ends
PRELUDE = """
import ctypes, os, resource, signal, sys
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
signal.signal(signal.SIGINT, signal.default_int_handler)  # even if the tests are a background job
def crash(*arguments): ctypes.string_at(0)
def press_ctrl_c(*arguments): os.killpg(0, signal.SIGINT)
"""
CTRL_C_AT_IMPORT = """
sys.addaudithook(lambda event, details: event == "import" and details[0] == {!r} and press_ctrl_c())
"""
CTRL_C_AT_A_FIRST_PLAN = """
from engine.run import pipeline
from engine.runtime import control
control._GRACE_S = 3600
mend = pipeline.mend
pipeline.mend = lambda *arguments: (press_ctrl_c(), mend(*arguments))[1]
"""
ONCE_THE_WINDOW_IS_UP = """
from gui.shell.window import MainWindow
def begin(window, path): {}
MainWindow.begin = begin
"""


@pytest.fixture
def start(tmp_path):
    """Starts Stowline as a terminal would, after some code that sets the scene."""
    processes = []

    def start_process(*arguments, scene=""):
        script = f"{PRELUDE}\n{scene}\nimport main\nsys.exit(main.main())"
        process = subprocess.Popen(
            [sys.executable, "-c", script, *arguments],
            cwd=ROOT,
            env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(tmp_path / "settings")},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )
        processes.append(process)
        return process

    yield start_process
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture
def planning(tmp_path):
    return ["plan", EXAMPLES / "zhengzhou-small", "--out", tmp_path / "plan"]


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("STOWLINE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / cache_folder().name


@pytest.fixture
def damaged_cache(empty_cache):
    """With one byte changed in the smallest kernel, which is the quickest to compile again."""
    shutil.copytree(cache_folder(), empty_cache)
    smallest = min(empty_cache.rglob("*.nbc"), key=lambda file: file.stat().st_size)
    content = bytearray(smallest.read_bytes())
    content[len(content) // 2] ^= 0xFF
    smallest.write_bytes(content)


def output_of(process):
    output, _ = process.communicate(timeout=PATIENCE_S)
    assert "Traceback" not in output
    return output


def own_processes():
    """The running processes that this test has started, told by its own state folder."""
    marker = f"STOWLINE_STATE={state_folder()}\0".encode()
    found = []
    for environment in Path("/proc").glob("[0-9]*/environ"):
        with suppress(OSError):
            if marker in environment.read_bytes():
                found.append(environment.parent.name)
    return found


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_crash_in_the_search_is_logged(start, planning):
    process = start(*planning, scene="from engine.run import pipeline; pipeline.run = crash")
    assert process.wait(PATIENCE_S) == -signal.SIGSEGV
    log = log_file().read_text()
    assert ": started" in log and "Segmentation fault" in log and "in crash" in log


def test_a_crash_in_the_window_is_logged(start):
    process = start(scene=ONCE_THE_WINDOW_IS_UP.format("crash()"))
    assert process.wait(PATIENCE_S) == -signal.SIGSEGV
    assert "in run_window" in log_file().read_text()


@pytest.mark.parametrize(
    ("command", "module"),
    [("plan", "engine"), ("plan", "numpy.linalg"), ("window", "PySide6.QtGui"), ("papers", "PySide6.QtGui")],
)
def test_ctrl_c_during_the_imports(start, planning, tmp_path, command, module):
    papers = ["papers", SAMPLES / "format-2.stowline", "--out", tmp_path / "papers"]
    arguments = {"plan": planning, "window": [], "papers": papers}[command]
    process = start(*arguments, scene=CTRL_C_AT_IMPORT.format(module))
    assert output_of(process).endswith("Stopped.\n")
    assert process.returncode == 130


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl+C", "killed"])
def test_the_compile_ends_with_the_command(start, planning, empty_cache, tmp_path, ending):
    process = start(*planning)
    compilers = min(usable_cores(), 2)
    wait_until(lambda: len(own_processes()) == 1 + compilers)
    os.killpg(process.pid, ending)
    assert "Compiling the optimiser" in output_of(process)
    wait_until(lambda: not own_processes())
    assert not (empty_cache / "checksums.json").exists(), "the compile ran to its end"
    assert not (tmp_path / "plan").exists()


def test_ctrl_c_during_the_search_writes_the_best_plan_so_far(start, tmp_path):
    options = ["--stages", "collect", "--seconds", "3600", "--out", tmp_path / "plan"]
    process = start("plan", EXAMPLES / "lifelike-day", *options, scene=CTRL_C_AT_A_FIRST_PLAN)
    output_of(process)
    assert process.returncode == 0 and read_plan(tmp_path / "plan").trips


def test_ctrl_c_closes_the_window_and_ends_its_compile(start, empty_cache):
    process = start(scene=ONCE_THE_WINDOW_IS_UP.format("print(window.optimiser.is_compiling); press_ctrl_c()"))
    assert "True" in output_of(process)
    assert process.returncode == 0 and "KeyboardInterrupt" not in log_file().read_text()
    wait_until(lambda: not own_processes())
    assert not (empty_cache / "checksums.json").exists(), "the compile ran to its end"


def test_a_damaged_cache_is_compiled_again_once_and_with_the_notice(start, planning, damaged_cache):
    for has_notice in (True, False):
        process = start(*planning)
        assert ("Compiling the optimiser" in output_of(process)) == has_notice
        assert process.returncode == 0


def test_the_window_gives_the_notice_for_a_damaged_cache(start, damaged_cache):
    process = start(scene=ONCE_THE_WINDOW_IS_UP.format("print(window.run_bar.status.text()); window.close()"))
    assert "Preparing the optimiser" in output_of(process)
