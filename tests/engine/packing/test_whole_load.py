import random

import pytest
from msgspec.structs import replace

from engine.collect.problem.fleet import truck_hold
from engine.collect.problem.visits import as_load
from engine.model.plan import Pickup, Stop, Trip
from engine.model.settings import Settings
from engine.packing import Hold, Item, WholeLoad, item_of, pack
from engine.rules.road.trips import trip_faults
from tests.builders import road_day, shipper, truck
from tests.engine.packing.drawn_cargo import random_lines


def trip_with(lines, load):
    stops = []
    for name in sorted({each.shipper for each in lines}):
        stops.append(Stop(name, tuple(Pickup(each.id, each.quantity) for each in lines if each.shipper == name)))
    return Trip("T", "van", 0, 0, tuple(stops), load)


@pytest.mark.parametrize(("most_of_a_line", "truck_length"), [(3, 1800), (25, 7000)], ids=["corners", "blocks"])
def test_every_truck_load_passes_the_independent_rules(most_of_a_line, truck_length):
    fitted = 0
    for seed in range(200):
        rng = random.Random(seed)
        lines = []
        for each in random_lines(rng):
            lines.append(replace(each, shipper=rng.choice("ABC"), quantity=rng.randint(1, most_of_a_line)))
        lines.sort(key=lambda each: each.shipper)
        van = truck(size=(truck_length, 1500, 1600))
        day = road_day(lines, [shipper(name, 0) for name in "ABC"], [van], truck_support=rng.choice((0, 0.75, 1)))
        stops = ["ABC".index(each.shipper) for each in lines]
        items = [item_of(each, Settings())._replace(stop=stop) for each, stop in zip(lines, stops, strict=True)]

        packing = pack(truck_hold(day, van), items, WholeLoad(rng.choice((1, 8)), rng))
        if packing.complete:
            fitted += 1
            assert list(trip_faults(day, trip_with(lines, as_load(packing.placements, lines, stops)))) == [], seed
        else:
            assert not len(packing.placements) and packing.miss > 0, seed
    assert 120 < fitted < 200


def test_the_order_of_stops_decides_what_fits():
    sturdy = Item(((10, 10, 5),))
    fragile = sturdy._replace(fragile=True)
    request = WholeLoad(8, random.Random(0))
    assert pack(Hold(10, 10, 10), [sturdy, fragile._replace(stop=1)], request).placements["z"].tolist() == [0, 5]
    assert not pack(Hold(10, 10, 10), [fragile, sturdy._replace(stop=1)], request).complete


def test_unlike_boxes_that_fit_only_as_a_pinwheel():
    boxes = [Item(((a, b, 9), (b, a, 9))) for a, b in ((6, 3), (4, 8), (8, 2), (2, 7), (4, 5))]
    assert len(pack(Hold(10, 10, 9), boxes, WholeLoad(8, random.Random(0))).placements) == 5
