"""A name that is nearly a known one is pointed out, and names that differ on purpose are not."""

import pytest

from engine.files.examples import examples
from engine.files.source import read_tables
from engine.files.tables.schema import TABLES
from engine.files.tables.similar_names import near_twins
from engine.files.tables.warnings import warnings


def rows(table, column, *names, **others):
    return tuple(TABLES[table].row(**{column: name}, **others) for name in names)


@pytest.mark.parametrize(
    "names",
    [
        ("Duisburg", "Duisburg."),
        ("Duisburg", "Duisberg"),
        ("Duisburg", "Duisbrug"),
        ("Duisburg", "Dusburg"),
        ("Anyang Tea Co., Ltd.", "Anyang Tea Co Ltd"),
        ("Xi'an", "Xian"),
        ("München", "Muenchen"),
        ("München", "Munchen"),
        ("Dock 1", "Dock1"),
        ("郑州", "郑州。"),
        ("Alpha Lighting 2", "Alpha Ligthing 2"),
    ],
)
def test_twins(names):
    assert [twins[:2] for twins in near_twins(names)] == [names]


@pytest.mark.parametrize(
    "names",
    [
        ("S1", "S2", "S12", "S1-2"),
        ("Dock 1", "Dock 2", "Dock 11"),
        ("Dock A", "Dock B"),
        ("ShipperA", "ShipperB"),
        ("Werk II", "Werk III"),
        ("East Gate", "West Gate"),
        ("Hamburg", "Homburg"),
        ("Anyang Tea", "Nanyang Tea"),
        ("class 4.1", "class 41"),
        ("20GP", "40GP", "40HC"),
        ("郑州甲灯具厂", "郑州乙灯具厂"),
        ("clienta", "clientb", "clientc"),
        ("-", "?"),
    ],
)
def test_no_twins(names):
    assert near_twins(names) == []


@pytest.mark.parametrize(
    ("known_table", "known_column", "table", "column"),
    [
        ("shippers", "shipper", "cargo", "shipper"),
        *(
            ("destinations", "destination", table, "destination")
            for table in ("cargo", "departures", "yard", "wagonloads")
        ),
        ("hub", "hub", "yard", "origin"),
        ("destinations", "destination", "wagonloads", "origin"),
        ("cargo", "shipper", "distances", "from"),
        ("hub", "hub", "distances", "to"),
        ("segregation", "group_b", "cargo", "group"),
    ],
)
def test_each_kind_of_name_is_held_against_the_known_ones(known_table, known_column, table, column):
    tables = {
        known_table: rows(known_table, known_column, "duisburg"),
        table: rows(table, column, "duisburg", "duisburg."),
    }
    [warning] = warnings(tables)
    assert (warning.table, warning.row, warning.column) == (table, 1, column)
    assert warning.cause.startswith("'duisburg.' is nearly 'duisburg'")


@pytest.mark.parametrize(
    "table", ["departures", "docks", "vehicle_types", "pallet_types", "container_types", "shippers"]
)
def test_twins_within_one_table(table):
    [warning] = warnings({table: rows(table, TABLES[table].names[0], "40HC", "40 HC")})
    assert warning.row == 1


def test_the_rarer_spelling_is_the_doubtful_one_and_is_told_once():
    [warning] = warnings({"cargo": rows("cargo", "shipper", "Mueler", "Mueller", "Mueler", "Mueller", "Mueller")})
    assert warning.row == 0


def test_two_shippers_that_are_both_described_are_two():
    assert warnings({"shippers": rows("shippers", "shipper", "Meier Bau", "Meyer Bau", city="Essen")}) == []


def test_a_placeholder_as_a_name():
    [warning] = warnings({"departures": rows("departures", "destination", "n/a")})
    assert "'n/a' is taken for a name" in warning.cause


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.folder.name)
def test_the_examples_raise_no_alarm(example):
    assert warnings(read_tables(example.folder).tables) == []
