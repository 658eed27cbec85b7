"""Papers and exports replace only Stowline's own files, or the very file that the planner confirmed."""

import os
import shutil
import time
import zipfile

import pypdfium2
import pytest
from PySide6.QtPrintSupport import QPrintDialog

from engine import read_plan, read_scenario, write_plan
from engine.cli.commands import run
from engine.files.safe_writing import held_files
from engine.files.spreadsheets import write_tables
from gui.reports.command import lay_out_papers
from tests.builders import EXAMPLES, SAMPLES, contents_of
from tests.engine.files.test_file_sets import failing_renames
from tests.gui.driving import answering, click, press

SAMPLE, SMALL = SAMPLES / "format-2.stowline", EXAMPLES / "zhengzhou-small"
TWO = ("--only", "workbook", "--only", "manifests")


@pytest.fixture(autouse=True)
def no_waiting(application, monkeypatch):
    monkeypatch.setattr(held_files, "PAUSES_S", ())


def command(*words):
    return run([str(word) for word in words], lay_out_papers)


def papers(out, *options):
    return command("papers", SAMPLE, "--out", out, *options)


def test_papers_name_a_planner_s_files_and_write_nothing(tmp_path, capsys):
    write_tables(tmp_path / "plan.xlsx", None)
    (tmp_path / "manifests.pdf").write_text("mine")
    before = contents_of(tmp_path)
    assert papers(tmp_path) == 2
    message = capsys.readouterr().err
    assert "plan.xlsx: Stowline did not" in message and "manifests.pdf: Stowline did not" in message
    assert contents_of(tmp_path) == before
    assert papers(tmp_path, "--only", "dock-schedule") == 0
    assert contents_of(tmp_path).items() > before.items()


def test_papers_with_nothing_to_make_leave_no_folder(tmp_path):
    assert command("papers", SMALL, SAMPLES / "plan-0.1", "--out", tmp_path / "new", "--only", "dock-schedule") == 2
    assert contents_of(tmp_path) == {}


def test_the_papers_of_any_release_are_replaced(tmp_path):
    out = shutil.copytree(SAMPLES / "papers-0.1", tmp_path / "out")
    assert papers(out, *TWO) == papers(out, *TWO) == 0
    assert not contents_of(out).items() & contents_of(SAMPLES / "papers-0.1").items()


def test_papers_that_were_saved_again_are_the_planner_s(tmp_path, capsys):
    with pypdfium2.PdfDocument(SAMPLES / "papers-0.1" / "manifests.pdf") as pdf:
        pdf.save(tmp_path / "manifests.pdf", flags=pypdfium2.raw.FPDF_INCREMENTAL)
    with (
        zipfile.ZipFile(SAMPLES / "papers-0.1" / "plan.xlsx") as old,
        zipfile.ZipFile(tmp_path / "plan.xlsx", "w") as new,
    ):
        for part in old.namelist():
            new.writestr(part, old.read(part).replace(b"<cp:lastModifiedBy>", b"<cp:lastModifiedBy>planner"))
    assert papers(tmp_path, *TWO) == 2
    assert capsys.readouterr().err.count("saved again") == 2


def test_papers_and_a_plan_share_a_folder_and_no_old_paper_stays(tmp_path):
    assert papers(tmp_path, "--only", "driver-sheets") == 0
    (tmp_path / "dock-schedule.pdf").write_text("mine")
    for _ in range(2):
        assert command("plan", SMALL, "--out", tmp_path, "--seconds", "0") == 0
        assert command("papers", SMALL, tmp_path, "--out", tmp_path) == 0
    assert not (tmp_path / "driver-sheets.pdf").exists() and (tmp_path / "dock-schedule.pdf").read_text() == "mine"


@pytest.mark.parametrize("step", range(5))
def test_papers_are_replaced_all_or_none(tmp_path, step):
    out = shutil.copytree(SAMPLES / "papers-0.1", tmp_path / "out")
    with failing_renames(step.__eq__):
        assert papers(out, *TWO) == 2
    assert contents_of(out) == contents_of(SAMPLES / "papers-0.1")


def test_the_window_exports_a_plan_beside_other_files_and_asks_before_replacing_one(window, tmp_path):
    window.filing.open(SAMPLE)
    (tmp_path / "prices.csv").write_text("mine")
    told = []
    window.exporter.done.connect(told.append)
    with answering(tmp_path):
        window.exporter.export_plan()
    assert "plan-tables.xlsx" in told[0] and read_plan(tmp_path).trips == window.document.plan.trips
    with (tmp_path / "trips.csv").open("a") as file:
        file.write("a remark")
    before = contents_of(tmp_path)
    with answering(tmp_path, "Cancel"):
        window.exporter.export_plan()
    assert contents_of(tmp_path) == before
    with answering(tmp_path, "Export", "OK") as said:
        window.exporter.export_plan()
    assert "edited-by-hand" in said[-1] and (tmp_path / "prices.csv").read_text() == "mine"


def test_the_window_does_not_export_over_a_planner_s_table(window, tmp_path):
    window.filing.open(SAMPLE)
    (tmp_path / "bookings.csv").write_text("mine")
    with answering(tmp_path, "OK") as said:
        window.exporter.export_plan()
    assert "bookings.csv: Stowline did not write this" in said[0]
    assert contents_of(tmp_path) == {"bookings.csv": b"mine"}


@pytest.mark.parametrize("can_roll_back", [True, False])
def test_the_window_says_unchanged_only_when_that_is_true(window, tmp_path, can_roll_back):
    window.filing.open(SAMPLE)
    write_plan(read_scenario(SMALL), read_plan(SAMPLES / "plan-0.1"), tmp_path)
    before = contents_of(tmp_path)
    with answering(tmp_path, "Export", "OK") as said, failing_renames((5).__eq__ if can_roll_back else (5).__le__):
        window.exporter.export_plan()
    assert (contents_of(tmp_path) == before) == can_roll_back
    assert ("is unchanged" in said[-1]) == can_roll_back
    assert ("incomplete" in said[-1]) != can_roll_back


@pytest.mark.parametrize("name", ["Monday", "Day 3.12"])
def test_consent_is_for_the_very_file_that_is_replaced(window, tmp_path, name):
    window.filing.open(SAMPLE)
    for each in (name, f"{name}.xlsx"):
        (tmp_path / each).write_text("mine")
    with answering(tmp_path / name, "Yes", "Cancel") as said:
        press("Ctrl+E")
    assert f"{name}.xlsx already exists" in said[-1] and set(contents_of(tmp_path).values()) == {b"mine"}
    with answering(tmp_path / name, "Yes", "Replace"):
        press("Ctrl+E")
    assert (tmp_path / name).read_text() == "mine" and zipfile.is_zipfile(tmp_path / f"{name}.xlsx")


def test_a_lock_file_from_yesterday_s_crash_blocks_nothing(window, tmp_path):
    window.filing.open(SAMPLE)
    (tmp_path / "plan.xlsx").write_text("old")
    (tmp_path / "~$plan.xlsx").touch()
    os.utime(tmp_path / "~$plan.xlsx", (time.time() - 86_400,) * 2)
    with answering(tmp_path / "plan.xlsx", "Yes"):
        press("Ctrl+E")
    assert zipfile.is_zipfile(tmp_path / "plan.xlsx")


def test_printing_to_a_file_keeps_the_old_one_if_it_fails(window, tmp_path, monkeypatch):
    def choose_the_file(dialog):
        dialog.printer().setOutputFileName(str(path))
        return True

    def print_one_trip(dialog):
        dialog.owner.setCurrentIndex(1)
        with failing_renames(lambda number: True), answering("OK"):
            click(dialog.print)
        kept.append(path.read_text())
        click(dialog.print)
        dialog.reject()

    path, kept = tmp_path / "printed.pdf", []
    path.write_text("old")
    monkeypatch.setattr(QPrintDialog, "exec", choose_the_file)
    window.filing.open(SAMPLE)
    with answering(print_one_trip):
        press("Ctrl+P")
    assert kept == ["old"] and path.read_bytes().startswith(b"%PDF")
