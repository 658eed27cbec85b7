"""Tables in Stowline's own form: their defaults, their faults, and the way back from a scenario."""

import datetime

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from engine import read_scenario
from engine.files.formats.grid import split_text
from engine.files.source import read_tables
from engine.files.tables.cells import CellError, read_number
from engine.files.tables.scenario_conversion import build_scenario, tables_of
from engine.files.tables.schema import TABLES
from engine.files.tables.warnings import warnings
from tests.builders import random_day, write_tables
from tests.engine.files.refusals import first_cause, refusals

HEADER = "cargo,shipper,destination,length_mm,width_mm,height_mm"


def test_defaults_and_named_places(tmp_path):
    scene = read_scenario(write_tables(tmp_path, cargo=f"{HEADER},weight_kg\nA,S,D,600,400,300,\n"))
    piece = scene.cargo["A"]
    assert (piece.quantity, piece.weight_g, piece.upright, piece.palletize, piece.max_top_g) == (1, 0, "h", True, None)
    assert (list(scene.shippers), list(scene.destinations)) == (["S"], ["D"])
    assert list(scene.container_types) == ["20GP", "40GP", "40HC"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_ordinary_forms_of_a_lone_list(tmp_path, encoding, separator):
    rows = [
        ["Cargo ", "Shipper", "Length (mm)", "WIDTH_MM", "height mm", "weight_kg", "fragile"],
        [],
        ["A", "郑州", " 600", "\uff14\uff10\uff10", "300.0", '"12,5"', "Yes"],
    ]
    (tmp_path / "list.csv").write_bytes("\r\n".join(map(separator.join, rows)).encode(encoding))
    piece = read_scenario(tmp_path / "list.csv").cargo["A"]
    assert (piece.shipper, piece.destination, piece.volume_mm3, piece.weight_g, piece.fragile) == (
        "郑州",
        "Unassigned",
        72_000_000,
        12_500,
        True,
    )


def test_a_workbook_with_dates_and_times(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "day.xlsx", {"default_date_format": "yyyy-mm-dd"}) as book:
        cargo, shippers, settings = map(book.add_worksheet, ("Cargo", "shippers", "settings"))
        cargo.write_row(0, 0, [*HEADER.split(","), "ready_day", "fragile"])
        cargo.write_row(1, 0, [1001, "S", "D", 600, 400, 300, datetime.date(2026, 3, 28), True])
        shippers.write_row(0, 0, ["shipper", "opens"])
        shippers.write(1, 0, "S")
        shippers.write(1, 1, datetime.time(8, 30), book.add_format({"num_format": "hh:mm"}))
        settings.write_row(0, 0, ["key", "value"])
        settings.write_row(1, 0, ["plan_date", datetime.date(2026, 3, 31)])
    scene = read_scenario(tmp_path / "day.xlsx")
    assert scene.cargo["1001"].ready_day == -3
    assert scene.cargo["1001"].fragile
    assert scene.shippers["S"].opens_s == 8.5 * 3600


def test_all_faulty_cells_are_reported_with_their_rows(tmp_path):
    rows = f"{HEADER},pickup\nA,S,D,0,400,300,\n\nB,S,D,600,wide,,\nB,S,D,600,400,300.5,\nC,S,D,1,1,1,yes\n"
    assert refusals(write_tables(tmp_path, cargo=rows)) == [
        (2, "length_mm", "0 is too small; the least is 1"),
        (4, "width_mm", "'wide' is not a number"),
        (4, "height_mm", "this cell must be filled in"),
        (5, "height_mm", "'300.5' is not a whole number"),
        (5, "cargo", "'B' is already in an earlier row"),
        (6, "pickup", "a pickup needs coordinates for the hub and S, or a distance between them"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEADER},weigth_kg\nA,S,D,1,1,1,5\n", "just what 'weight_kg' does"),
        (f"{HEADER},Qty shipped today\nA,S,D,1,1,1,5\n", "just what 'quantity' does"),
        ("cargo,length_mm,width_mm\nA,1,1\n", "this column is missing"),
        (f"{HEADER},weight_kg\nA,S,D,1,1,1,12,5\n", "is a ',' inside a cell?"),
        (f"{HEADER},weight_kg\nA,S,D,1,1,1,1.200\n".replace(",", ";"), "could mean 1200 or 1.2"),
        (f"{HEADER},quantity\nA,S,D,1,1,1,1000000000\n", "the most is 200,000"),
        (f'{HEADER}\nA,"S,D,1,1,1\n', "quotation mark"),
        ("", "no table"),
    ],
)
def test_nothing_is_guessed(tmp_path, text, cause):
    assert cause in first_cause(write_tables(tmp_path, cargo=text))


def test_segregation_ignores_letter_case(tmp_path):
    scene = read_scenario(
        write_tables(
            tmp_path,
            cargo=f"{HEADER},group\nA,S,D,1,1,1,Food\n,S,D,1,1,1,paint\n",
            segregation="group_a,group_b\nfood,PAINT\n",
        )
    )
    assert scene.clash(each.group for each in scene.cargo.values())


def test_an_inch_mark_in_tab_separated_text_swallows_nothing():
    assert split_text("", "", 'A\t"5 inch\nB\tpipe\n', "\t").rows == [["A", '"5 inch'], ["B", "pipe"]]


@pytest.mark.parametrize("corner", ["", "km"])
def test_distances_as_a_square_matrix(tmp_path, corner):
    scene = read_scenario(write_tables(tmp_path, distances=f"{corner},hub,A,B\nhub,0,10,20\nA,12,0,\nB,,7.5,-\n"))
    assert {pair: leg.distance_m for pair, leg in scene.distances.items()} == {
        ("hub", "A"): 10_000,
        ("hub", "B"): 20_000,
        ("A", "hub"): 12_000,
        ("B", "A"): 7500,
    }


def test_a_faulty_cell_of_a_matrix_is_named(tmp_path):
    assert refusals(write_tables(tmp_path, distances=",hub,A\nhub,0,far\nA,1,0\n")) == [
        (2, "A", "'far' is not a number")
    ]


def test_a_wrong_check_digit_is_only_a_warning(tmp_path):
    folder = write_tables(
        tmp_path, yard="unit,size_ft,destination\nCSQU3054383,20,D\ncsqu 305438-4,20,D\nSpare 7,20,D\n"
    )
    assert len(read_scenario(folder).yard) == 3
    (doubt,) = warnings(read_tables(folder).tables)
    assert (doubt.row, doubt.cause) == (1, "the check digit of CSQU3054384 should be 3; is the number mistyped?")


def test_a_damaged_workbook(tmp_path):
    (tmp_path / "list.xlsx").write_bytes(b"PK\x03\x04 and no more")
    assert "cannot be read as a workbook" in first_cause(tmp_path / "list.xlsx")


@pytest.mark.parametrize(
    ("text", "value"),
    [("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1 234", 1234), ("0,125", 0.125), ("1.125", 1.125), ("1e3", 1000)],
)
def test_numbers(text, value):
    assert float(read_number(text)) == value


@pytest.mark.parametrize("text", ["1,200", "nan", "inf", "1_000", "1,2,3", "12 kg"])
def test_doubtful_numbers(text):
    with pytest.raises(CellError):
        read_number(text)


@given(st.integers(0, 10**6))
def test_written_tables_read_back_the_same(seed):
    scene = random_day(seed)
    assert build_scenario(tables_of(scene)) == (scene, [])


@given(st.sampled_from(list(TABLES.values())), st.data())
def test_any_text_gives_a_record_or_a_problem(table, data):
    cell = st.one_of(st.text(max_size=6), st.from_regex(r"[-0-9.,:e/]{1,10}", fullmatch=True))
    row = data.draw(st.tuples(*[cell] * len(table.columns)).filter(any))
    scene, problems = build_scenario({table.name: (row,)})
    empty_scene, _ = build_scenario({})
    assert problems or scene != empty_scene
    assert all(problem.row == 0 and problem.column in table.names for problem in problems)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("gross weight", "13.2"), ("volume", "84"), ("cbm", "n.k."), ("total_weight", "7"), ("estimated", "2026-12-24")],
)
def test_a_further_column_does_not_spoil_a_table_in_the_own_form(tmp_path, heading, cell):
    path = write_tables(tmp_path, cargo=f"{HEADER},quantity,weight_kg,{heading}\nA,S,D,600,400,350,4,12.5,{cell}\n")
    piece = read_scenario(path).cargo["A"]
    assert (piece.quantity, piece.weight_g, piece.length_mm, piece.estimated) == (4, 12_500, 600, False)
    assert any(heading in note and "ignored" in note for note in read_tables(path).notes)


def test_a_volume_in_a_stated_unit_still_shows_up_centimetres(tmp_path):
    [(_, _, cause)] = refusals(write_tables(tmp_path, cargo=f"{HEADER},volume_m3\nA,S,D,60,40,35,0.084\n"))
    assert "centimetres" in cause


@pytest.mark.parametrize("name", ["Total", "Sum", "Notes", "#1", "合计"])
def test_master_data_may_be_named_like_a_total_or_a_remark(tmp_path, name):
    docks = ",".join(TABLES["docks"].names)
    scene = read_scenario(
        write_tables(
            tmp_path,
            cargo=f"{HEADER}\nA,{name},D,600,400,350\n",
            shippers=f"shipper,x_km,y_km\nS,1,2\nT,3,4\n{name},7,9\n",
            docks=f"{docks}\nA\n{name}\n",
            hub="hub\nHub\n",
        )
    )
    assert (scene.shippers[name].x_m, list(scene.docks), scene.hub.id) == (7000, ["A", name], "Hub")


def test_a_point_that_is_read_as_thousands_is_pointed_out(tmp_path):
    path = write_tables(tmp_path, cargo=f'{HEADER},weight_kg\nA,S,D,900,900,900,1.250\nB,S,D,600,400,350,"12,5"\n')
    assert any("1.250 is read as 1250" in note for note in read_tables(path).notes)
