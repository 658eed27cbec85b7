from collections import Counter

import pytest
from msgspec.structs import replace

from engine.model.loads.units import placed_units
from engine.model.plan import Trip
from engine.rules.loads.floor import floor_faults
from engine.rules.loads.securing import securing_faults
from engine.securing import materials, secured, truck_securing
from tests.builders import by_id, truck
from tests.engine.securing.loads import HEIGHT, WIDTH, crate, item, random_load, stowed

WIDE = (1200, 1150, 1000)  # two of these fill the width


def designed(pieces, **options):
    day, container = stowed(pieces, **options)
    container = secured(day, container)
    assert list(securing_faults(day, container)) == []
    return list(container.securing)


def kinds(items):
    return Counter(str(each.kind) for each in items)


def rows(count, size=WIDE, start=0, **fields):
    """Two crates in each row, one against each side wall."""
    length, width, _ = size
    return [crate(start + row * length, y, 0, size, **fields) for row in range(count) for y in (0, WIDTH - width)]


def test_a_tight_load_needs_nothing():
    assert designed(rows(3), length=3750) == []


def test_without_a_journey_there_is_no_securing():
    assert designed([crate(2000, 500)], journey="none") == []


def test_one_airbag_off_the_floor_closes_the_middle_of_two_rows():
    bag = item("airbag", 0, 1000, 100, 2400, 350, 900, step=4)
    assert designed(rows(2, (1200, 1000, 1000)), length=2500) == [bag]


@pytest.mark.parametrize(("width", "fields"), [(800, {}), (1000, {"fragile": True})])
def test_a_wide_gap_or_a_fragile_face_takes_a_filler(width, fields):
    filler = item("filler", 0, width, 0, 1200, WIDTH - 2 * width, 1000, step=2)
    assert designed(rows(1, (1200, width, 1000), **fields), length=1300) == [filler]


def test_the_gap_at_the_door_takes_a_filler_and_no_airbag():
    assert designed(rows(2), length=2700) == [item("filler", 2400, 0, 0, 300, WIDTH, 1000, step=4)]


def test_a_bag_between_two_rows_goes_in_before_the_second():
    bag = item("airbag", 1200, 0, 100, 300, WIDTH, 900, step=2)
    assert designed(rows(1) + rows(1, start=1500), length=2700) == [bag]


def test_a_long_gap_takes_a_brace_on_the_floor():
    assert designed(rows(3)) == [item("timber", 3600, 0, 0, 2296, WIDTH, 100, step=6)]


def test_a_second_tier_gets_a_bulkhead_before_the_brace():
    pieces = rows(3)
    pieces += [(replace(box, z=1000), fields) for box, fields in pieces]
    bulkhead = item("timber", 3600, 0, 0, 100, WIDTH, 2000, step=12)
    assert designed(pieces) == [bulkhead, item("timber", 3700, 0, 0, 2196, WIDTH, 100, step=12)]


def test_a_part_load_too_far_from_the_door_is_lashed_by_its_weight():
    assert designed(rows(2), length=12032) == [item("lashing", 0, 0, 0, 2400, WIDTH, 1000, step=4)]
    assert kinds(designed(rows(2, kg=1400), length=12032)) == {"lashing": 3}


def test_lashed_rows_are_kept_apart():
    assert kinds(designed(rows(2, (1200, 1000, 1000)), length=12032)) == {"airbag": 1, "lashing": 1}


def test_a_light_carton_on_top_gets_a_net_and_no_blocking():
    pieces = [*rows(1), crate(100, 100, 1000, (400, 300, 300), kg=10)]
    assert designed(pieces, length=1200) == [item("lashing", 100, 100, 1000, 400, 300, 300, step=3)]


def test_a_tall_unit_is_propped_above_its_low_neighbour():
    tall = crate(0, 0, 0, (800, WIDTH, 2000))
    low = crate(800, 0, 0, (400, WIDTH, 500))
    (prop,) = designed([tall, low, crate(1200, 0, 0, (1200, WIDTH, 2000))], length=2400)
    assert prop == item("airbag", 800, 0, 500, 400, WIDTH, 833, step=2)


def test_a_machine_lies_on_beams_and_its_braces_stand_over_them():
    machine = crate(2200, 400, 0, (1500, 1500, 1500), kg=9000)
    items = designed([machine], floor_kg=4500)
    assert kinds(items) == {"bedding": 1, "timber": 4}
    assert items[0] == item("bedding", 1950, 400, 0, 2000, 1500, 150, step=0)
    assert sorted((each.z, each.height) for each in items[1:]) == [(0, 250), (0, 250), (150, 100), (150, 100)]


def test_a_machine_too_far_from_both_ends_is_lashed_and_chocked_sideways():
    machine = crate(5000, 400, 0, (1500, 1500, 1500), kg=6000)
    assert kinds(designed([machine], length=12032)) == {"lashing": 3, "timber": 2}


@pytest.mark.parametrize(("height", "journey", "straps"), [(1500, "rail", 1), (1600, "rail", 2), (1500, "road", 3)])
def test_steep_straps_and_harder_journeys_take_more(height, journey, straps):
    pieces = rows(1, (1200, 1150, height), kg=1000)
    assert kinds(designed(pieces, length=12032, journey=journey)) == {"lashing": straps}


def test_no_beams_where_the_floor_bears_a_short_heavy_piece():
    assert designed([crate(2000, 500, 0, (500, 500, 500), kg=4000)], floor_kg=4500, journey="none") == []


def test_a_truck_gets_advice_with_the_accelerations_of_the_road():
    tall = crate(0, 0, 0, (1000, WIDTH, 1800))  # it tips at 0.8 g, and not at 0.5 g
    day, container = stowed([tall, crate(1000, 0, 0, (4000, WIDTH, 300))], length=5000)
    day = replace(day, vehicle_types=by_id([truck(size=(5000, WIDTH, HEIGHT))]))
    trip = Trip("T", "van", 0, 0, load=container.load)
    assert secured(day, container).securing == ()
    assert kinds(truck_securing(day, trip)).keys() == {"lashing"}
    assert truck_securing(replace(day, settings=replace(day.settings, journey="none")), trip) == ()


def test_materials_are_counted_by_the_piece_or_by_the_metre():
    day, _ = stowed([], airbag_price=4, timber_price_per_m=2)
    bag = item("airbag", 0, 0, 100, 1200, 300, 900)
    brace = item("timber", 0, 0, 0, 1000, 2350, 100)  # two cross beams and four struts
    beams = item("bedding", 0, 0, 0, 2000, 1500, 150)  # three of them
    listed = materials(day, [beams, bag, brace, bag])
    assert [(each.kind, each.items, each.metres, each.cost) for each in listed] == [
        ("airbag", 2, None, 8),
        ("timber", 1, 8.7, 17.4),
        ("bedding", 1, 6, 0),
    ]


def is_in_the_way(box, space):
    """Whether the box stands between the space and the door."""
    shares_width = box.y < space.y + space.width and space.y < box.y + box.width
    shares_height = box.z < space.z + space.height and space.z < box.z + box.height
    return shares_width and shares_height and box.x >= space.x + space.length


def test_any_load_gets_securing_that_the_judge_passes_and_a_crew_can_put_in():
    seen = Counter()
    for seed in range(300):
        day, container = random_load(seed)
        container = secured(day, container)
        assert list(securing_faults(day, container)) == [], seed
        seen += kinds(container.securing)
        seen["bad floor"] += len(list(floor_faults(day, container, day.container_types["box"])))

        door = day.container_types["box"].length_mm
        last_items = [each for each in container.securing if each.step == len(container.load)]
        are_at_the_door = [each.x + each.length >= door for each in last_items]
        assert are_at_the_door == sorted(are_at_the_door), seed

        units = placed_units(day, container.load)
        for solid in (each for each in container.securing if each.kind.is_solid):
            aboard = [unit.outline for unit in units if unit.members[0] < solid.step]
            assert not any(is_in_the_way(outline, solid) for outline in aboard), seed
            assert solid.kind != "airbag" or solid.z >= 100, seed
            assert solid.kind != "timber" or max(solid.length, solid.width) <= 3000, seed
            assert solid.length * solid.width * solid.height < 2.5e9, seed
    assert len(seen) == 6
    assert min(seen.values()) >= 10, seen
