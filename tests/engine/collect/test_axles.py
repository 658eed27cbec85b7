"""Routes under axle limits, and with dangerous goods and drums."""

import random

import pytest
from msgspec.structs import replace

from engine import check, optimise
from tests.builders import by_id, pickup, random_road_day, road_day, shipper, truck

AXLES = {"front_support_mm": 1600, "rear_support_mm": 9200, "front_max_g": 9_700_000, "rear_max_g": 18_700_000}
SEMI_TRAILER = truck("semi", (13600, 2450, 2700), **AXLES)


def planned(day, method="auto", work=0.1):
    plan = optimise(day, work=work, stages=["collect"], methods={"collect": method})
    assert check(day, plan) == []
    return plan


@pytest.mark.parametrize(("method", "days"), [("auto", 40), ("savings", 10), ("branch-and-price", 10)])
def test_any_day_gets_sound_routes_under_every_rule(method, days):
    with_trips = 0
    for seed in range(days):
        rng = random.Random(seed)
        day = random_road_day(seed)
        trucks = []
        for each in day.vehicle_types.values():
            supports = {"front_support_mm": -600, "rear_support_mm": each.length_mm * 2 // 3}
            trucks.append(replace(each, **supports, front_max_g=rng.choice((150_000, 600_000)), rear_max_g=900_000))
        cargo = []
        for each in day.cargo.values():
            if rng.random() < 0.2:
                each = replace(each, shape="drum", width_mm=each.length_mm, upright="h")
            cargo.append(replace(each, hazard_class=rng.choice(("", "", "3", "5.1"))))
        day = replace(
            day, cargo=by_id(cargo), vehicle_types=by_id(trucks), settings=replace(day.settings, journey="road")
        )
        with_trips += bool(planned(day, method, work=0.05).trips)
    assert with_trips > 0.7 * days


@pytest.mark.parametrize("in_sequence", [True, False])
def test_heavy_stops_share_a_truck_whose_axles_bear_them(in_sequence):
    cargo = [pickup(name, (1200, 1200, 1000), 4, 3000) for name in "AB"]
    plan = planned(road_day(cargo, [shipper("A", 10), shipper("B", 11)], [SEMI_TRAILER], truck_sequence=in_sequence))
    assert [trip.pieces().total() for trip in plan.trips] == [8]


def test_what_the_axles_do_not_bear_together_takes_a_second_trip():
    plan = planned(road_day([pickup("A", (1200, 1200, 1000), 10, 3000)], [shipper("A", 10)], [SEMI_TRAILER]))
    assert len(plan.trips) == 2 and not plan.left_behind


def test_a_piece_that_overloads_an_axle_anywhere_is_left_with_that_reason():
    plan = planned(road_day([pickup("A", (13600, 2000, 2000), 1, 28_000)], [shipper("A", 10)], [SEMI_TRAILER]))
    assert [left.reason for left in plan.left_behind] == [
        "28,000 kg; wherever it stands in a semi, it overloads an axle"
    ]


@pytest.mark.parametrize("loading", ["3d", "volume"])
def test_hazard_classes_take_separate_trucks(loading):
    cargo = [pickup("A", hazard_class="3"), pickup("B", hazard_class="5.1")]
    assert len(planned(road_day(cargo, [shipper("A", 10), shipper("B", 11)], truck_loading=loading)).trips) == 2
