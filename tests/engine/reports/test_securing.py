import numpy as np
import pytest
from msgspec.structs import replace

from engine import read_scenario
from engine.model.loads.floor import heaviest_metre, stretches
from engine.model.loads.units import placed_units
from engine.reports.loads import step_table
from engine.reports.securing import Whereabouts, material_table, standing
from engine.reports.steps import container_steps
from engine.reports.weight_spread import axle_table, floor_load
from tests.builders import cube, line, scenario
from tests.secured_day import BEDDING, CONTAINER, LASHING, LOAD, TRIP, saved_in


@pytest.fixture
def day(tmp_path):
    return read_scenario(saved_in(tmp_path))


def test_the_steps_say_what_goes_where(day):
    table = step_table(day, LOAD, container_steps(CONTAINER), day.container_types["box"])
    assert [(row[1], row[-1]) for row in table.rows] == [
        ("3 bedding beams under Press", 0),
        ("Press", 150),
        ("Lashing over Press", 0),
        ("Pallet P (class 3, UN 1263)", 0),
        ("Crate", 0),
        ("Airbag between P and Crate", 100),
        ("Filler between Crate and the door", 0),
        ("Timber brace between Crate and the right wall", 0),
    ]


def test_a_lashing_on_an_upper_tier_does_not_name_the_cargo_below(day):
    upper = replace(LASHING, z=1000)
    load = [cube("Press", 500), cube("Crate", 500, z=1000)]
    assert Whereabouts(day, load, [upper], day.container_types["box"]).of(upper) == "over Crate"


def test_bedding_raises_its_unit_and_what_is_stacked_on_that(day):
    load = [cube("Press", 500), cube("Crate", 500, z=1000), cube("Crate", 2000), cube("Crate", 2000, z=1000)]
    assert [box.z for box in standing(day, load, [BEDDING])] == [150, 1150, 0, 1000]


def test_materials_are_priced_by_the_piece_or_the_metre(day):
    rows = material_table(day, CONTAINER.securing).rows
    assert rows[0] == ("Airbags", 1, None, 12, "the piece", 12)
    assert rows[2] == ("Timber braces and bulkheads", 1, 5.7, 2, "the metre", 11.4)
    assert rows[4] == ("Sets of bedding beams", 1, 6, None, None, None)
    assert rows[-1][-1] == pytest.approx(23.4)


@pytest.mark.parametrize(("securing", "peak_kg"), [((BEDDING,), 3000), ((), 6000)])
def test_the_floor_s_curve_peaks_at_the_metre_that_the_rule_judges(day, securing, peak_kg):
    floor = floor_load(day, replace(CONTAINER, securing=securing))
    judged = heaviest_metre(stretches(placed_units(day, LOAD), securing))
    assert floor.weights_g.max() == pytest.approx(judged.weight_g) == pytest.approx(1000 * peak_kg)
    assert np.interp([2500, 5000], floor.points_mm, floor.weights_g) == pytest.approx([0, 500_000])
    assert (floor.points_mm[0], floor.points_mm[-1], floor.limit_g) == (0, 6000, 4_000_000)


def test_there_is_no_curve_without_a_journey_or_a_limit():
    assert floor_load(scenario([line("Press", kg=6000)]), CONTAINER) is None


def test_the_axle_table_has_each_stop_and_the_limits(day):
    assert axle_table(day, TRIP).rows == [
        (1, "Mill", 126_000, 54_000),
        (2, "Yard", 376_000, 304_000),
        (None, "Limit (typical figures)", 300_000, 1_000_000),
    ]
