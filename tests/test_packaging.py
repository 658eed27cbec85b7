import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import engine

ROOT = Path(__file__).parents[1]
FOLDERS = ("engine", "gui", "resources")


def test_the_wheel_holds_every_source_file_and_resource(tmp_path):
    source = tmp_path / "source"
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    shutil.copy(ROOT / "main.py", source)
    wanted = {file.relative_to(source).as_posix() for file in source.rglob("*") if file.is_file()}
    shutil.copytree(ROOT / "docs", source / "docs")
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    build = "import setuptools.build_meta as backend; backend.build_wheel('..')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert wanted - set(wheel.namelist()) == set()
        manual = {name.partition("/manual/")[2] for name in wheel.namelist()} - {""}
        assert manual == {file.relative_to(ROOT / "docs").as_posix() for file in (ROOT / "docs").rglob("*.*")}


def test_the_public_names_are_all_still_there():
    promised = {
        "InputError",
        "Plan",
        "Scenario",
        "Violation",
        "check",
        "optimise",
        "read_plan",
        "read_scenario",
        "write_plan",
    }
    assert promised <= set(engine.__all__) <= set(dir(engine))
