"""Only what Stowline wrote is replaced, and planners get a file that opens right."""

import codecs
import csv
import os
import shutil
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from engine import InputError, optimise, read_plan, read_scenario, write_plan
from engine.cli.commands import run
from engine.files.plans.columns import SECONDS
from engine.files.plans.workbook import TextTable, plan_workbook
from engine.files.tables.cells import Cell, whole
from engine.run import pipeline
from tests.builders import EXAMPLES, SAMPLES, contents_of, write_tables

SMALL = EXAMPLES / "zhengzhou-small"
SAMPLE = SAMPLES / "format-2.stowline"
CARGO = "cargo,quantity,length_mm,width_mm,height_mm\nA,3,900,900,900\n"


def plan(source, out, *options):
    return run([str(word) for word in ("plan", source, "--out", out, "--seconds", "0", *options)])


@pytest.fixture
def refused(tmp_path, capsys, monkeypatch):
    """Checks that `plan` refuses before any search and changes nothing. Gives the message."""

    def check(source, out, *options):
        before = contents_of(tmp_path)
        capsys.readouterr()
        with monkeypatch.context() as patch:
            patch.setattr(pipeline, "run", lambda *_: pytest.fail("it searched"))
            assert plan(source, out, *options) == 2
        assert contents_of(tmp_path) == before
        return capsys.readouterr().err

    return check


@pytest.fixture(params=["today's", "without a list of files"])
def planned(request, tmp_path):
    """A plan without trips or a yard."""
    if request.param == "today's":
        assert plan(SMALL, tmp_path / "out") == 0
        return tmp_path / "out"
    return early_plan(tmp_path / "out")


def early_plan(folder):
    """As the first release wrote it: all files at one time."""
    return shutil.copytree(SAMPLES / "plan-0.1", folder, copy_function=shutil.copy)


def put(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def test_a_planner_s_own_files_are_all_named_and_left_alone(tmp_path, refused):
    names = ("trips.csv", "bookings.csv", "summary.json", "tables/yard.csv", "plan-tables.xlsx")
    mine = [put(tmp_path / name, '{"stages": {}}') for name in names]
    message = refused(SMALL, tmp_path)
    assert all(f"{path}: Stowline did not write this" in message for path in mine)


def test_a_script_is_refused_as_well(tmp_path):
    put(tmp_path / "bookings.csv", "unit,departure\nmine,Monday\n")
    with pytest.raises(InputError, match=r"bookings\.csv"):
        write_plan(read_scenario(SAMPLE), read_plan(SAMPLE), tmp_path)
    assert contents_of(tmp_path).keys() == {"bookings.csv"}


def test_the_input_is_not_deleted(tmp_path, refused):
    source = put(tmp_path / "bookings.csv", CARGO)
    assert f"{source}: this is the input" in refused(source, tmp_path)
    assert str(source) in refused(tmp_path, tmp_path)


def test_stowline_s_own_file_is_not_replaced_while_it_is_the_input(tmp_path, refused):
    out = tmp_path / "out"
    assert plan(SMALL, out) == 0
    assert "the input" in refused(out / "plan-tables.xlsx", out)
    assert "the input" in refused(out / "tables", out)
    (tmp_path / "in").mkdir()
    os.link(out / "tables" / "cargo.csv", tmp_path / "in" / "cargo.csv")
    assert "the input" in refused(tmp_path / "in", out)


def test_a_plan_may_stand_beside_its_input(tmp_path):
    write_tables(tmp_path, cargo=CARGO)
    assert plan(tmp_path, tmp_path) == plan(tmp_path, tmp_path) == plan(tmp_path / "cargo.csv", tmp_path) == 0
    assert (tmp_path / "cargo.csv").read_text() == CARGO


def test_an_earlier_plan_is_replaced_and_other_files_stay(planned):
    mine = [put(planned / name, "mine") for name in ("plan.xlsx", "notes.csv", "tables/prices.csv")]
    assert plan(put(planned.parent / "list.csv", CARGO), planned) == 0
    assert [path.read_text() for path in mine] == ["mine"] * 3
    assert not (planned / "bookings.csv").exists() and not (planned / "edited-by-hand").exists()
    assert read_scenario(planned / "tables").cargo.keys() == {"A"}


def test_the_oldest_plans_are_known_too(tmp_path):
    """Their cargo lacks the last column."""
    out = early_plan(tmp_path / "out")
    lines = (out / "tables" / "cargo.csv").read_text().splitlines()
    put(out / "tables" / "cargo.csv", "".join(f"{line.rpartition(',')[0]}\n" for line in lines))
    assert plan(SMALL, out) == 0


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("bookings.csv", CARGO),
        ("trips.csv", "trip,vehicle_type,km,leaves_min,vehicle,dock,unload_start_min\n"),
        ("tables/yard.csv", "unit,size_ft,outer_height_mm,state,gross_kg,origin,destination\n"),
        ("tables/cargo.csv", CARGO),
        ("plan-tables.xlsx", "mine"),
        ("trips.csv/inside.txt", "mine"),
    ],
)
def test_a_stranger_beside_a_plan_is_still_a_stranger(planned, refused, name, text):
    put(planned / name, text)
    [line] = [line for line in refused(SMALL, planned).splitlines() if str(planned) in line]
    assert line.startswith(f"{planned / name.removesuffix('/inside.txt')}: Stowline did not write this")


def test_a_table_that_excel_saved_is_read_and_replaced_and_a_copy_is_kept(planned, capsys):
    rows = (planned / "bookings.csv").read_text().splitlines()
    edited = put(planned / "bookings.csv", "\ufeff" + "".join(f"{row.replace(',', ';')};remark\n" for row in rows))
    text = edited.read_bytes()
    assert run(["check", str(SMALL), str(planned)]) == 0
    assert plan(SMALL, planned) == 0
    [copy] = planned.glob("edited-by-hand/*/*")
    assert copy.read_bytes() == text and f"kept in {copy.parent}" in capsys.readouterr().err


def test_an_early_plan_s_edits_are_told_by_their_date(tmp_path):
    out = early_plan(tmp_path / "out")
    later = (out / "summary.json").stat().st_mtime + 60
    os.utime(out / "tables" / "cargo.csv", (later, later))
    assert plan(SMALL, out) == 0
    assert [path.name for path in out.glob("edited-by-hand/**/*.csv")] == ["cargo.csv"]


def test_no_edit_takes_the_place_of_an_earlier_one(tmp_path):
    plan(SMALL, tmp_path)
    for mark in ("first", "second"):
        with (tmp_path / "tables" / "cargo.csv").open("a") as file:
            file.write(mark)
        with zipfile.ZipFile(tmp_path / "plan-tables.xlsx", "a") as book:
            book.writestr("notes.xml", mark)
        assert plan(SMALL, tmp_path) == 0
    copies = sorted(tmp_path.glob("edited-by-hand/*/tables/cargo.csv"))
    assert [copy.read_text().splitlines()[-1] for copy in copies] == ["first", "second"]
    assert len(list(tmp_path.glob("edited-by-hand/*/plan-tables.xlsx"))) == 2


def test_a_hand_made_plan_is_replaced_only_by_one_that_starts_from_it(tmp_path, refused):
    for name in ("containers.csv", "container_loads.csv"):
        shutil.copy(SAMPLES / "plan-0.1" / name, tmp_path)
    made = contents_of(tmp_path)
    containers = read_plan(tmp_path).containers
    assert "containers.csv" in refused(SMALL, tmp_path)
    assert plan(SMALL, tmp_path, "--from", tmp_path, "--mend") == 0
    assert read_plan(tmp_path).containers == containers
    assert contents_of(next((tmp_path / "edited-by-hand").iterdir())) == made


def test_a_file_that_comes_during_the_search_is_spared(tmp_path, monkeypatch):
    search = pipeline.run

    def interrupted(*job):
        put(tmp_path / "trips.csv", "mine")
        return search(*job)

    monkeypatch.setattr(pipeline, "run", interrupted)
    assert plan(SMALL, tmp_path) == 2
    assert contents_of(tmp_path) == {"trips.csv": b"mine"}


def test_a_file_in_a_folder_s_place_is_refused(tmp_path, refused):
    put(tmp_path / "tables", "mine")
    assert "is a file" in refused(SMALL, tmp_path)
    assert "is a file" in refused(SMALL, tmp_path / "tables" / "deeper")


@pytest.mark.skipif(os.name == "nt", reason="there a lock file alone means nothing")
def test_an_open_workbook_is_told_before_the_search(tmp_path, refused):
    plan(SMALL, tmp_path)
    (tmp_path / "~$plan-tables.xlsx").touch()
    assert "plan-tables.xlsx: cannot be written: it is open in Excel" in refused(SMALL, tmp_path)


def test_a_whole_day_twice_into_one_folder(tmp_path, capsys):
    day = EXAMPLES / "lifelike-day"
    assert plan(day, tmp_path) == plan(day, tmp_path) == 0
    assert f"For Excel, open {tmp_path / 'plan-tables.xlsx'}" in capsys.readouterr().err
    assert run(["check", str(day), str(tmp_path)]) == 0
    assert not list(tmp_path.rglob(".*")) and not (tmp_path / "edited-by-hand").exists()


def test_the_workbook_holds_what_the_plain_tables_hold(tmp_path):
    scenario = read_scenario(SAMPLE)
    write_plan(scenario, read_plan(SAMPLE), tmp_path)
    book = CalamineWorkbook.from_path(tmp_path / "plan-tables.xlsx")
    tables = list(tmp_path.rglob("*.csv"))
    assert sorted(book.sheet_names) == sorted(path.stem for path in tables)
    for path in tables:
        assert not path.read_bytes().startswith(codecs.BOM_UTF8) and b"\r" not in path.read_bytes()
        rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
        for texts, cells in zip(rows, book.get_sheet_by_name(path.stem).to_python(), strict=True):
            assert cells == [type(cell)(text) for cell, text in zip(cells, texts, strict=True)]
    assert read_scenario(tmp_path / "plan-tables.xlsx") == scenario


def test_chinese_names_are_plain_utf_8_for_scripts(tmp_path):
    scenario = read_scenario(put(tmp_path / "list.csv", CARGO.replace("\nA,", "\n茶叶,")))
    write_plan(scenario, optimise(scenario, seconds=0), tmp_path)
    assert ",茶叶,".encode() in (tmp_path / "container_loads.csv").read_bytes()
    assert "茶叶" in CalamineWorkbook.from_path(tmp_path / "plan-tables.xlsx").get_sheet_by_name("cargo").to_python()[1]


def test_numbers_are_numbers_in_the_workbook(tmp_path):
    rows = [("684.683333333333",), ("-5",), ("off",)]
    path = tmp_path / "book.xlsx"
    path.write_bytes(plan_workbook([TextTable("times", {"min": SECONDS}, rows)]))
    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()[1:] == [[684.683333333333], [-5], ["off"]]


def test_text_stays_text_in_the_workbook(tmp_path):
    names = ["义乌", "007", "1E5", "3-12", "=1+1", "@SUM(A1)", "<b>&amp;", "two\nlines", "bell\x07", "_x0041_"]
    table = TextTable("things", {"name": Cell(), "count": whole(0, 9)}, [(name, "3") for name in names])
    path = tmp_path / "book.xlsx"
    path.write_bytes(plan_workbook([table]))
    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()[1:] == [[name, 3] for name in names]
