"""The packer under the rules for the crew, the floor and the axles, and with drums."""

import math
import random
from itertools import combinations

import numpy as np
import pytest

from engine.model.loads.axles import Axles
from engine.model.plan import Box
from engine.packing import BestLoad, Hold, Item, WholeLoad, accepted, pack, placements_of
from engine.packing.floor import floor_bears
from engine.packing.loading_order import within_reach
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT, IN_LAYERS

TONNE = 1_000_000
FORTY_FOOT = Hold(12032, 2350, 2697, door_height=2577, floor_g_per_m=3 * TONNE)
SEMI_TRAILER = Hold(13600, 2450, 2700, axles=Axles(1600, 9200, 9.7 * TONNE, 18.7 * TONNE))


def heaviest_metre(starts, lengths, weights):
    """Millimetre by millimetre."""
    floor = np.zeros(14_000)
    for start, length, weight in zip(starts, lengths, weights, strict=True):
        floor[start : start + length] += weight / length
    return np.convolve(floor, np.ones(1000)).max()


def drums(diameter, quantity):
    return [Item(((diameter, diameter, 300),), quantity, is_round=True)]


@pytest.mark.parametrize(("is_lifted", "count"), [(False, 2), (True, 1)])
def test_a_forklift_needs_room_under_the_roof(is_lifted, count):
    crates = [Item(((1000, 1000, 1000),), 2, is_lifted=is_lifted)]
    assert len(pack(Hold(1000, 1000, 2079, lift_clearance=80), crates, BestLoad()).placements) == count
    assert len(pack(Hold(1000, 1000, 2080, lift_clearance=80), crates, BestLoad()).placements) == 2


def test_nothing_goes_on_the_far_end_of_a_long_crate():
    items = [Item(((3000, 1000, 500),), value=100), Item(((500, 1000, 500),), 6, stackable=False)]
    assert len(pack(Hold(3000, 1000, 1000), items, BestLoad(FROM_ALL_CORNERS, 3)).placements) == 7
    placed = pack(Hold(3000, 1000, 1000, reach=1200), items, BestLoad(FROM_ALL_CORNERS, 3)).placements
    starts = placed["x"][placed["item"] == 1]
    assert len(starts) == 3 and starts.min() >= 3000 - 1200 - 500


def test_a_high_piece_goes_in_before_a_low_one_would_put_it_out_of_reach():
    base, top, long_crate = Box(0, 0, 0, 500, 500, 500), Box(0, 0, 500, 500, 500, 500), Box(500, 0, 0, 2000, 500, 400)
    assert within_reach(placements_of([long_crate, top, base]), 1200)["item"].tolist() == [2, 1, 0]


def test_a_piece_that_no_order_reaches_is_left_out_with_what_it_carries():
    boxes = [Box(0, 0, 0, 3000, 500, 500), Box(0, 0, 500, 500, 500, 500), Box(0, 0, 1000, 2000, 500, 100)]
    assert within_reach(placements_of(boxes), 1200)["item"].tolist() == [0]


@pytest.mark.parametrize("seed", range(20))
def test_the_floor_rule_agrees_with_weighing_each_millimetre(seed):
    rng = random.Random(seed)
    boxes = [Box(rng.randrange(5000), 0, 0, rng.randrange(200, 3000), 100, 100) for _ in range(8)]
    items = [Item(((box.length, 100, 100),), weight_g=rng.randrange(2 * TONNE)) for box in boxes]
    most = heaviest_metre([box.x for box in boxes], [box.length for box in boxes], [item.weight_g for item in items])
    assert floor_bears(FORTY_FOOT._replace(floor_g_per_m=math.ceil(most)), items, placements_of(boxes))
    assert not floor_bears(FORTY_FOOT._replace(floor_g_per_m=int(most) - 100), items, placements_of(boxes))


def test_dense_crates_are_spread_along_the_floor():
    crates = Item(((1000, 700, 500), (700, 1000, 500)), 20, weight_g=TONNE)
    placed = pack(FORTY_FOOT, [crates], BestLoad(FROM_THE_FRONT, 2)).placements
    assert len(placed) == 20
    assert heaviest_metre(placed["x"], placed["length"], [TONNE] * 20) <= 3 * TONNE + 10


def test_a_press_keeps_the_floor_for_its_beams_free():
    press = Item(((2200, 1800, 1900),), value=1000, weight_g=12 * TONNE)
    cartons = Item(((500, 500, 500),), 500, weight_g=1000)
    placed = pack(FORTY_FOOT, [press, cartons], BestLoad(FROM_THE_FRONT, 2)).placements
    [machine] = placed[placed["item"] == 0]
    others = placed[placed["item"] == 1]
    assert (machine["length"], machine["height"], machine["z"]) == (2200, 1900, 0)
    start, end = machine["x"] - 900, machine["x"] + 2200 + 900  # 12 t at 3 t a metre
    assert start >= 0 and end <= FORTY_FOOT.length
    assert len(others) > 200
    assert ((others["x"] + 500 <= start) | (others["x"] >= end)).all()


@pytest.mark.parametrize(("height", "is_taken"), [(2347, True), (2348, False)])
def test_beams_and_the_forklift_count_at_the_door(height, is_taken):
    press = Item(((2200, 1800, height),), weight_g=12 * TONNE, is_lifted=True)
    assert FORTY_FOOT._replace(lift_clearance=80).takes(press) == is_taken


def test_a_heavy_first_stop_is_slid_off_the_kingpin():
    heavy = Item(((1200, 1200, 1000),), 4, weight_g=3 * TONNE)
    light = Item(((1200, 1200, 1000),), 4, weight_g=1000, stop=1)
    placed = pack(SEMI_TRAILER, [heavy, light], WholeLoad(1, random.Random(0))).placements
    centre = np.mean(placed["x"][placed["item"] == 0]) + 600
    on_the_kingpin = 12 * (9200 - centre) / 7600
    assert len(placed) == 8
    assert 9 < on_the_kingpin <= 9.7


def test_the_axles_must_hold_after_every_stop_not_only_the_last():
    first = Item(((1000, 2450, 2700),), weight_g=12 * TONNE)
    second = Item(((12600, 2450, 2700),), weight_g=1000)
    boxes = [Box(0, 0, 0, 1000, 2450, 2700), Box(1000, 0, 0, 12600, 2450, 2700)]
    assert accepted(SEMI_TRAILER, [first, second._replace(stop=1)], placements_of(boxes)) is None
    # Weight behind the rear axles lifts the front, but only once it is aboard.
    hold = SEMI_TRAILER._replace(axles=Axles(1600, 5000, 9.7 * TONNE, 40 * TONNE))
    counterweight = second._replace(weight_g=10 * TONNE)
    assert accepted(hold, [first, counterweight], placements_of(boxes)) is not None
    assert accepted(hold, [first, counterweight._replace(stop=1)], placements_of(boxes)) is None


def test_a_truckload_loses_pieces_until_the_axles_bear_it():
    hold = SEMI_TRAILER._replace(axles=Axles(1600, 9200, 9.7 * TONNE, 10 * TONNE))
    placed = pack(hold, [Item(((1200, 2450, 2700),), 11, weight_g=2 * TONNE)], BestLoad()).placements
    on_the_rear = (2 * (placed["x"] + 600 - 1600) / 7600).sum()
    assert len(placed) == 9
    assert on_the_rear <= 10 and 18 - on_the_rear <= 9.7


@pytest.mark.parametrize(
    ("length", "width", "diameter", "count"),
    [(5898, 2352, 595, 36), (1200, 800, 250, 14), (1200, 800, 156, 38), (1200, 1000, 310, 10)],
)
def test_drums_nest_where_square_rows_hold_fewer(length, width, diameter, count):
    assert (length // diameter) * (width // diameter) < count
    placed = pack(Hold(length, width, 300), drums(diameter, count), BestLoad(FROM_THE_FRONT, 32)).placements
    corners = placed[["x", "y"]].tolist()
    assert len(corners) == count
    assert all(0 <= x <= length - diameter and 0 <= y <= width - diameter for x, y in corners)
    assert min(math.dist(a, b) for a, b in combinations(corners, 2)) >= diameter


@pytest.mark.parametrize(
    "request_", [BestLoad(IN_LAYERS, 2), WholeLoad(1, random.Random(0))], ids=["blocks", "corners"]
)
def test_heavy_below_light_where_the_hold_asks_for_it(request_):
    light = Item(((600, 400, 400),), value=9, weight_g=4000)
    heavy = Item(((600, 400, 200),), weight_g=45_000)
    placed = pack(Hold(600, 400, 600, heaviest_on_top=2), [light, heavy], request_).placements
    assert sorted(placed[["z", "item"]].tolist()) == [(0, 1), (200, 0)]
