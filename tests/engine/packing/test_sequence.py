import random

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from engine.collect.problem.fleet import truck_hold
from engine.collect.problem.visits import as_load
from engine.model.plan import Pickup, Stop, Trip
from engine.packing.corners.placer import SequencePacker
from engine.packing.problem import Hold, Item, item_of
from engine.rules.trips import trip_faults
from tests.builders import road_day, shipper, truck
from tests.engine.packing.test_packer import random_lines


@settings(max_examples=400)
@given(st.integers(0, 10**6), st.booleans())
def test_every_truck_load_passes_the_independent_rules(seed, few):
    rng = random.Random(seed)
    lines = [
        replace(each, shipper=rng.choice("ABC"), quantity=rng.randint(1, 3) if few else each.quantity)
        for each in random_lines(rng)
    ]
    lines.sort(key=lambda each: each.shipper)
    names, kind = sorted({each.shipper for each in lines}), truck(size=(1800 if few else 7000, 1500, 1600))
    scene = road_day(lines, [shipper(name, 0) for name in names], [kind], truck_support=rng.choice((0, 0.75, 1)))
    lots = [[each for each in lines if each.shipper == name] for name in names]
    packer = SequencePacker([list(map(item_of, lot)) for lot in lots], in_sequence=True)
    placements = packer.fit(truck_hold(scene, kind), range(len(lots)), rng.choice((1, 8)), rng).placements
    if placements is not None:
        stops = tuple(
            Stop(name, tuple(Pickup(each.id, each.quantity) for each in lot))
            for name, lot in zip(names, lots, strict=True)
        )
        load = as_load(placements, lines, np.array([names.index(each.shipper) for each in lines]))
        assert list(trip_faults(scene, Trip("T", "van", 0, 0, stops, load))) == []


def test_the_order_of_stops_decides_what_fits():
    packer = SequencePacker([[Item(((10, 10, 5),), fragile=True)], [Item(((10, 10, 5),))]], in_sequence=True)
    assert packer.fit(Hold(10, 10, 10), [1, 0], 1, random.Random(0)).placements["z"].tolist() == [0, 5]
    assert packer.fit(Hold(10, 10, 10), [0, 1], 8, random.Random(0)).placements is None


def test_unlike_boxes_that_fit_only_as_a_pinwheel():
    boxes = [Item(((a, b, 9), (b, a, 9))) for a, b in ((6, 3), (4, 8), (8, 2), (2, 7), (4, 5))]
    assert (
        SequencePacker([boxes], in_sequence=False).fit(Hold(10, 10, 9), [0], 8, random.Random(0)).placements is not None
    )
