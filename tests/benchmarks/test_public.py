"""The readers of public benchmark formats and their command, on tiny made-up files."""

import pytest

from benchmarks.public.command import main
from benchmarks.public.kinds import KINDS
from benchmarks.public.vrplib_files import read_routing_problem

THPACK = """\
 2
 1 77
 20 10 10
 2
 1 10 0 10 0 10 1 1
 2 10 1 10 0 5 1 1
 2 78
 20 10 10
 1
 1 10 1 10 1 10 1 5
"""

KREBS = """\
Name\t\ttiny
Number_of_Customers\t2
Number_of_Items\t4
Number_of_ItemTypes\t3
Number_of_Vehicles\t2
TimeWindows\t0

VEHICLE
Mass_Capacity\t50
CargoSpace_Length\t40
CargoSpace_Width\t20
CargoSpace_Height\t22
Wheelbase\t30

CUSTOMERS
i x y Demand ReadyTime DueDate ServiceTime DemandedMass DemandedVolume
0 0 0 0 0 0 0 0 0
1 3 4 3 0 0 0 10 0
2 6 8 1 0 0 0 40 0

ITEMS
Type Length Width Height Mass Fragility LoadBearingStrength
Bt1 10 8 6 3.33 0 1.5
Bt2 9 7 5 3.33 1 0.5
Bt3 12 11 4 40 0 2.5

DEMANDS PER CUSTOMER
i Type Quantity
1 Bt1 2 Bt2 1
2 Bt3 1
"""

CVRP = """\
NAME : tiny
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 9
NODE_COORD_SECTION
1 0 0
2 0 5
3 0 9
4 2 2
DEMAND_SECTION
1 0
2 4
3 5
4 6
DEPOT_SECTION
1
-1
EOF
"""

WINDOWS = "TIME_WINDOW_SECTION\n1 0 500\n2 10 60\n3 20 90\n4 0 400\nDEPOT_SECTION"
VRPTW = CVRP.replace("DEPOT_SECTION", WINDOWS).replace("CAPACITY", "SERVICE_TIME : 7\nCAPACITY")

SOLOMON = """\
tiny

VEHICLE
NUMBER CAPACITY
3 9

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME

0 0 0 0 0 500 0
1 0 5 4 10 60 7
2 0 9 5 20 90 7
3 2 2 6 0 400 7
"""


@pytest.fixture
def write(tmp_path):
    def write_file(text, name="tiny.txt"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write_file


def run(*words):
    return main([*map(str, words), "--seconds", "0.2"])


def sides(thing):
    return thing.length_mm, thing.width_mm, thing.height_mm


@pytest.mark.parametrize(
    ("kind", "scale", "count", "support"), [("br", 10, 1, 1), ("br-free", 10, 1, 0), ("ivancic", 100, None, 1)]
)
def test_a_thpack_file_gives_a_case_for_each_problem(write, kind, scale, count, support):
    cases = KINDS[kind].read(write(THPACK))
    assert list(cases) == ["tiny-1", "tiny-2"]
    first = cases["tiny-1"]
    (container_type,) = first.container_types.values()
    assert sides(container_type) == (20 * scale, 10 * scale, 10 * scale)
    assert container_type.count == count
    assert first.settings.support == support
    assert [line.upright for line in first.cargo.values()] == ["h", "lh"]
    assert sides(first.cargo["B2"]) == (10 * scale, 10 * scale, 5 * scale)
    assert cases["tiny-2"].cargo["B1"].quantity == 5


def test_a_box_without_the_flag_of_its_width_may_stand_on_any_side(write):
    read = KINDS["ivancic"].read
    whole = read(write(THPACK))
    assert read(write(THPACK.replace("10 1 10 1 10 1 5", "10 1 10 10 1 5"))) == whole


def test_gendreau_s_pieces_share_their_customer_s_weight_exactly(write):
    scenario = KINDS["gendreau"].read(write(KREBS))["tiny"]
    pieces = [(line.shipper, sides(line), line.weight_g, line.fragile) for line in scenario.cargo.values()]
    assert pieces == [
        ("S1", (1000, 800, 600), 333_000, False),
        ("S1", (1000, 800, 600), 333_000, False),
        ("S1", (900, 700, 500), 334_000, True),
        ("S2", (1200, 1100, 400), 4_000_000, False),
    ]
    (truck,) = scenario.vehicle_types.values()
    assert (sides(truck), truck.max_g, truck.count, truck.trips_per_vehicle) == ((4000, 2000, 2200), 5_000_000, 2, 1)
    assert scenario.settings.truck_support == 0.75


def test_chi_and_he_take_all_but_the_geometry_from_solomon(write):
    solomon = read_routing_problem(write(SOLOMON, "solomon.txt"))
    scenario = KINDS["chi"].read(write(KREBS), solomon=solomon)["tiny"]
    assert list(scenario.shippers) == ["S1", "S2"]
    shipper = scenario.shippers["S2"]
    assert (shipper.y_m, shipper.opens_s, shipper.closes_s, shipper.service_s) == (9000, 1200, 5400, 420)
    assert [line.weight_g for line in scenario.cargo.values()] == [133_000, 133_000, 134_000, 500_000]
    (truck,) = scenario.vehicle_types.values()
    assert (sides(truck), truck.max_g, truck.count) == ((4000, 2000, 2200), 900_000, None)
    assert scenario.settings.truck_support == 1


def test_both_routing_formats_give_one_scenario_with_distances_cut_to_a_decimal(write):
    read = KINDS["vrp"].read
    scenario = read(write(VRPTW))["tiny"]
    assert scenario == read(write(SOLOMON))["tiny"]
    assert scenario.distances["S0", "S3"].distance_m == 2800
    assert scenario.hub.closes_s == 30_000
    assert not read(write(CVRP))["tiny"].distances


@pytest.mark.parametrize(
    ("kind", "text", "figures"),
    [
        ("br", THPACK, ["75.00% full", "100.00% full"]),
        ("ivancic", THPACK, ["1 containers", "3 containers"]),
        ("gendreau", KREBS, ["20.00 km"]),
        ("vrp", CVRP, ["23.66 km"]),
        ("vrp", SOLOMON, ["23.60 km"]),
    ],
)
def test_the_command_prints_each_case_s_figure(write, capsys, kind, text, figures):
    assert run(kind, write(text)) == 0
    assert [line.split(maxsplit=1)[1] for line in capsys.readouterr().out.splitlines()] == figures


def test_a_positive_gap_is_worse_whichever_way_the_figure_runs(write, capsys):
    assert run("br", write(THPACK), "--only", "*-1", "--references", write("case,reference\ntiny-1,100", "r.csv")) == 0
    assert "Mean gap +25.00%, worst +25.00%, on 1 of 1 cases" in capsys.readouterr().out
    references = write("reference,case\n12,tiny\n", "r.csv")
    assert run("chi", write(KREBS), "--solomon", write(VRPTW, "solomon.vrp"), "--references", references) == 0
    assert "18.00 km  +50.00% against 12.00 km" in capsys.readouterr().out


def test_an_incomplete_plan_has_no_gap(write, capsys):
    too_long = write(KREBS.replace("Bt3 12", "Bt3 41"))
    assert run("gendreau", too_long, "--references", write("case,reference\ntiny,20", "r.csv")) == 1
    printed = capsys.readouterr().out
    assert "incomplete: 1 of" in printed
    assert "%" not in printed


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("br", "", "the file ends before the number of problems"),
        ("br", THPACK.replace("0 5 1 1", "0 x 1 1"), "row 6, column 6: a side of the box must be a number"),
        ("br", THPACK.replace("10 1 10 1 10 1 5", "10 1 10 1 10 1"), "row 10, column 8: the quantity is missing"),
        ("br", THPACK.replace("10 0 10 0 10 1", "10 0 10 0 10 0"), "row 5: no side of the box may stand up"),
        ("br", THPACK + "3 79", "row 11: the file goes on"),
        ("gendreau", THPACK, "ends before a line that starts with Number_of_Customers"),
        ("gendreau", KREBS.replace("2 Bt3", "2 Bt4"), "row 30, column 2: Bt4 is not among the ITEMS"),
        ("gendreau", KREBS.replace("TimeWindows\t0", "TimeWindows\t1"), "row 6: the problems of Gendreau"),
        ("vrp", THPACK, "neither the VRPLIB format nor Solomon's"),
        ("vrp", CVRP.replace("CAPACITY : 9\n", ""), "CAPACITY is missing"),
        ("vrp", CVRP.replace("4 6\n", ""), "for each node"),
        ("vrp", CVRP.replace("CAPACITY", "DISTANCE : 5\nCAPACITY"), "DISTANCE is not understood"),
        ("vrp", CVRP.replace("EUC_2D", "CEIL_2D"), "must be EUC_2D"),
        ("vrp", CVRP.replace("1\n-1", "2\n-1"), "the only depot"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place_and_cause(write, capsys, kind, text, message):
    assert run(kind, write(text)) == 2
    printed = capsys.readouterr().err
    assert "tiny.txt" in printed
    assert message in printed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("case;reference", "must name the columns"),
        ("case,reference\ntiny-1,0", "row 2, column 2: the reference must be above 0"),
        ("case,reference\ntiny-1,5\ntiny-1,6", "row 3, column 1: tiny-1 is listed twice"),
        ("case,reference\n1,5", "names none of the cases; the first is called tiny-1"),
    ],
)
def test_faulty_references_are_refused(write, capsys, text, message):
    assert run("br", write(THPACK), "--references", write(text, "r.csv")) == 2
    assert message in capsys.readouterr().err


def test_a_missing_file_and_a_pattern_without_cases_are_refused(write, tmp_path, capsys):
    assert run("br", tmp_path / "absent.txt") == 2
    assert "absent.txt: cannot be read" in capsys.readouterr().err
    assert run("br", write(THPACK), "--only", "BR*") == 2
    assert "no case matches 'BR*'" in capsys.readouterr().err
