"""Work grows in proportion to a table's rows, and what is too large is refused before it is read."""

import cProfile
import pstats

import pytest
import xlsxwriter
import xlwt

from benchmarks import reading
from engine import InputError, read_scenario
from engine.files.plans.columns import PLAN_TABLES
from engine.files.project import Project, open_project, save_project
from engine.files.source import read_tables
from engine.files.tables.schema import CARGO, MOST_PIECES, TABLES
from engine.model.plan import Plan
from tests.builders import write_tables

KINDS = reading.INPUTS | reading.PLANS


def calls_made(work, *arguments):
    with cProfile.Profile() as profile:
        work(*arguments)
    return pstats.Stats(profile).total_calls


def test_the_benchmark_has_every_table():
    assert {*TABLES, *(f"plan's {name}" for name in PLAN_TABLES)} <= set(KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_each_further_row_takes_the_same_work(tmp_path, kind):
    def work(rows):
        return calls_made(reading.read, kind, KINDS[kind](tmp_path, rows))

    work(100)  # fills the caches
    small, medium, large = work(100), work(400), work(900)
    assert 0 < (large - medium) / 500 < 1.25 * (medium - small) / 300


@pytest.mark.parametrize("name", ["day.stowline", "cargo.csv", "day.xlsx"])
def test_a_huge_file_is_refused_unread(tmp_path, monkeypatch, name):
    (tmp_path / name).write_bytes(b"x" * 2001)
    monkeypatch.setattr("engine.files.project.MOST_PROJECT_BYTES", 2000)
    monkeypatch.setattr("engine.files.formats.grid_files.MOST_BYTES", 2000)
    monkeypatch.setattr("pathlib.Path.read_bytes", lambda path: pytest.fail(f"{path} was read"))
    with pytest.raises(InputError, match="larger than the limit"):
        read_scenario(tmp_path / name)


def test_a_project_that_could_not_be_opened_again_is_not_saved(tmp_path, monkeypatch):
    save_project(tmp_path / "day.stowline", Project({}, Plan()))
    monkeypatch.setattr("engine.files.project.MOST_PROJECT_BYTES", 2000)
    with pytest.raises(OSError, match="delete some versions"):
        save_project(tmp_path / "day.stowline", Project({"cargo": (CARGO.row(cargo="x" * 2000),)}, Plan()))
    assert open_project(tmp_path / "day.stowline") == Project({}, Plan())


@pytest.mark.parametrize(
    ("headings", "line"), [("length_mm,width_mm,height_mm", "6,4,3"), ("Cartons,Size (cm)", "1,6x4x3")]
)
def test_too_many_rows_are_refused_before_any_is_read(tmp_path, monkeypatch, headings, line):
    write_tables(tmp_path, cargo=f"{headings}\n" + f"{line}\n" * (MOST_PIECES + 1))
    monkeypatch.delattr("engine.files.sheets.sheet_reader.split_body")
    with pytest.raises(InputError, match="it has 200,001 rows; the limit is 200,000 pieces"):
        read_scenario(tmp_path)


@pytest.fixture
def write_workbook(tmp_path, monkeypatch):
    """Writes sheets to an xlsx, under a limit of 600 pieces."""
    for module in ("table_detection", "sheets.packing_list.piece_limit"):
        monkeypatch.setattr(f"engine.files.{module}.MOST_PIECES", 600)

    def write(name, **sheets):
        with xlsxwriter.Workbook(tmp_path / name) as book:
            for sheet_name, rows in sheets.items():
                sheet = book.add_worksheet(sheet_name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return tmp_path / name

    return write


OWN_LIST = [("length_mm", "width_mm", "height_mm"), *[(600, 400, 300)] * 601]
LIST_OF_TEXTS = [("Cartons", "Size (cm)"), *[(1, "6x4x3")] * 601]
SHIPPERS_LIST = [("Packing list",), (), ("C/No", "Goods", "Size (cm)"), *[(n, "Pins", "6x4x3") for n in range(1, 602)]]


@pytest.mark.parametrize("rows", [OWN_LIST, SHIPPERS_LIST, LIST_OF_TEXTS], ids=["own", "shipper's", "texts"])
@pytest.mark.parametrize(("file", "sheet"), [("cargo.xlsx", "Sheet1"), ("day.xlsx", "cargo"), ("acme.xlsx", "Sheet1")])
def test_an_overlong_xlsx_is_refused_before_it_is_parsed_whole(write_workbook, monkeypatch, rows, file, sheet):
    path = write_workbook(file, **{"Remarks": [("Thank you",)], sheet: rows})
    monkeypatch.delattr("engine.files.table_detection.read_grids")
    for given in (path, path.parent):
        with pytest.raises(InputError, match=f"{file}, sheet {sheet}: it has 601 rows; the limit is 600 pieces"):
            read_scenario(given)


def test_a_long_distance_table_beside_a_full_cargo_sheet_is_read_whole(write_workbook):
    distances = [("from", "to", "km"), *[("Hub", f"S{number}", 5) for number in range(900)]]
    tables = read_tables(write_workbook("day.xlsx", cargo=OWN_LIST[:-1], distances=distances)).tables
    assert (len(tables["cargo"]), len(tables["distances"])) == (600, 900)


def test_a_long_xlsx_of_products_that_share_cartons_is_read(write_workbook):
    rows = [("C/No", "Goods", "Size (cm)"), *[(1 + number // 2, "Pins", "6x4x3") for number in range(700)]]
    assert len(read_scenario(write_workbook("acme.xlsx", Sheet1=rows)).cargo) == 350


def test_products_that_share_cartons_may_have_more_rows_than_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("engine.files.sheets.packing_list.piece_limit.MOST_PIECES", 2)
    write_tables(tmp_path, cargo="C/No,Goods,Size (cm)\n1,Clips,6x4x3\n1,Pins,6x4x3\n2,Nuts,6x4x3\n2,Bolts,6x4x3\n")
    assert len(read_scenario(tmp_path).cargo) == 2


def test_a_project_with_too_many_rows_opens_but_is_not_planned(tmp_path, monkeypatch):
    monkeypatch.setattr("engine.files.source.MOST_PIECES", 2)
    save_project(tmp_path / "day.stowline", Project({"cargo": (CARGO.row(cargo="A"),) * 3}, Plan()))
    assert len(open_project(tmp_path / "day.stowline").tables["cargo"]) == 3
    with pytest.raises(InputError, match="it has 3 rows"):
        read_scenario(tmp_path / "day.stowline")


def test_a_stray_cell_far_out_in_an_xls(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("cargo").write(65_000, 250, "x")
    book.save(tmp_path / "day.xls")
    with pytest.raises(InputError, match="spans more than"):
        read_scenario(tmp_path / "day.xls")


def test_every_subtotal_of_a_long_list_is_checked(tmp_path):
    lines = "Lamps,2,60x40x35\nSubtotal,2,\n" * 2100
    write_tables(tmp_path, cargo=f"Goods,Cartons,Size (cm)\n{lines}Lamps,2,60x40x35\nSubtotal,3,\n")
    with pytest.raises(InputError, match=r"row 4203.*the total is 3"):
        read_scenario(tmp_path)
