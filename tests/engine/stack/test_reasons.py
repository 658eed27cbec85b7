"""Each reason for leaving a load names the limit that binds, and the trains on which it does."""

import random
import re
from collections import Counter

import pytest

from engine import check, optimise
from engine.model.plan import Booking, LeftBehind, Pin, PinKind, Plan, Stage
from engine.model.scenario import Service, Wagonload
from tests.builders import daily, plan_of
from tests.engine.stack.test_auto import railway, unit


def reasons(scene, **options):
    plan = optimise(scene, seconds=120, **options)
    assert check(scene, plan) == []
    return {entry.id: entry.reason for entry in plan.left_behind}


def aged(names, **fields):
    """Each has waited a day less than the one before."""
    return [unit(name, ready_day=number - len(names), **fields) for number, name in enumerate(names)]


def test_booking_again_within_a_trains_length_blames_the_length_and_not_the_slots():
    """X1 is cheaper, so that all are booked on it at first. Then two move to the earlier X0."""
    departures = daily([0], slots=2, cost=90) + daily([1], slots=40, cost=10)
    scene = railway(aged("abcde"), departures=departures, max_cars=1, depart_by="cost")
    assert reasons(scene) == {"e": "No slot is free on X0. X1 is full at 1 car"}


def test_each_train_is_named_with_its_own_limit():
    scene = railway(aged("abcd"), departures=daily([1]) + daily([2], slots=1), max_cars=1)
    assert reasons(scene) == {"d": "X1 and X2 are full at 1 car each. No slot is free on X2"}
    scene = railway(aged("abc"), departures=daily([1]) + daily([2], slots=0), max_cars=1)
    assert reasons(scene) == {"c": "X1 is full at 1 car. No slot is free on X2"}


def test_a_slot_that_a_full_train_cannot_honour_is_not_called_taken():
    scene = railway(aged("abcd"), departures=daily([1], slots=4), max_cars=1)
    assert reasons(scene) == dict.fromkeys("cd", "X1 is full at 1 car")


def test_slots_are_blamed_where_they_run_out():
    scene = railway(aged("abc"), departures=daily([1], slots=2), max_cars=5)
    assert reasons(scene) == {"c": "No slot is free to D from day 0: units at least as urgent take the 2 slots"}


def test_a_pinned_booking_is_not_said_to_lack_a_later_departure():
    scene = railway(aged("abc"), departures=daily([1, 2]), max_cars=1)
    pinned = Plan(
        bookings=tuple(Booking(name, "X1") for name in "abc"), pins=tuple(Pin(PinKind.BOOKING, name) for name in "abc")
    )
    assert reasons(scene, earlier=pinned) == {
        "c": "X1 is full at 1 car. Its booking is pinned, so it takes no later departure"
    }


def test_the_return_train_speaks_of_no_departures():
    scene = railway(aged("abc", origin="E", destination="hub"), departures=daily([1]), max_cars=1)
    assert reasons(scene) == {"c": "Return is full at 1 car"}


def test_a_wagonload_on_the_one_train():
    wagons = [Wagonload(id=name, kind="tank", destination="D") for name in ("oil", "gas")]
    assert list(reasons(railway([], wagons, max_cars=1)).values()) == ["The train is full at 1 car"]


TOO_MUCH = "It is too heavy or too high for a well car, and flat cars are switched off"
NEEDS = "A well car needs {}; none is left for D, and flat cars are switched off"


@pytest.mark.parametrize(
    ("odd", "reason"),
    [
        (unit("odd", 40, tonnes=200), TOO_MUCH),
        (unit("odd", 20, tonnes=200), TOO_MUCH),
        (unit("odd", 48, tonnes=200), TOO_MUCH),
        (unit("odd", 48, outer_height_mm=9000), TOO_MUCH),
        (unit("odd", 20), NEEDS.format("a like 20 ft unit beside it")),
        (unit("odd", 48, tonnes=30), NEEDS.format("a base that carries it")),
    ],
)
def test_a_full_train_is_not_blamed_for_a_unit_that_no_further_car_would_take(odd, reason):
    assert reasons(railway([*aged("ab"), odd], flat_cars=False, max_cars=1)) == {"odd": reason}


def test_two_like_units_that_are_too_heavy_together_need_a_lighter_partner():
    scene = railway([unit(name, 20, tonnes=21) for name in "ab"], flat_cars=False, well_car_max_g=40_000_000)
    assert reasons(scene) == dict.fromkeys("ab", NEEDS.format("a lighter 20 ft unit beside it"))


def test_a_flat_cars_limit_is_not_blamed_where_a_further_well_car_would_do():
    scene = railway(aged("abc"), flat_car_max_g=1_000_000, max_cars=1)
    assert reasons(scene) == {"c": "The train is full at 1 car"}


def test_a_pair_needs_two_slots():
    scene = railway(aged("abcd", feet=20), departures=daily([1]) + daily([2], slots=1), flat_cars=False, max_cars=1)
    expected = "X1 is full at 1 car. Too few slots are free on X2 for it and what must share its well car"
    assert reasons(scene) == dict.fromkeys("cd", expected)


def test_a_unit_that_was_unbooked_by_hand_keeps_its_reason():
    scene = railway(aged("ab"), departures=daily([1]))
    by_hand = LeftBehind(Stage.DEPART, "b", 1, "Not booked yet")
    earlier = plan_of("depart", bookings=(Booking("a", "X1"),), left_behind=(by_hand,))
    assert reasons(scene, earlier=earlier, stages=["stack"]) == {"b": "Not booked yet"}


def crowded_railway(seed):
    """Every unit could ride alone on a flat car, so only lengths and slots keep any behind."""
    rng = random.Random(seed)
    yard = [unit(f"U{n}", rng.choice((20, 40)), ready_day=rng.randint(-3, 1)) for n in range(rng.randint(13, 16))]
    services = [
        Service(departure=f"X{day}", day=day, slots=rng.choice((None, 1, 2, 4, 6)), cost=rng.choice((0, 50)))
        for day in (1, 2)
    ]
    return railway(yard, departures=services, max_cars=rng.randint(1, 2), depart_by=rng.choice(("time", "cost")))


@pytest.mark.parametrize("seed", range(30))
def test_every_claim_in_a_reason_holds_in_the_plan(seed):
    scene = crowded_railway(seed)
    plan = optimise(scene, seconds=120)
    booked = Counter(booking.departure for booking in plan.bookings)
    slots = {name: services[0].slots for name, services in scene.departures.items()}
    without_slots = {name for name in slots if booked[name] == slots[name]}
    full = {train.departure for train in plan.trains if len(train.cars) == scene.settings.max_cars}

    assert plan.left_behind
    for entry in plan.left_behind:
        for sentence in entry.reason.split(". "):
            named = set(re.findall(r"X\d", sentence))
            if " full at " in sentence:
                assert named and named <= full
            elif sentence.startswith("No slot is free on"):
                assert named and named <= without_slots
            else:
                assert without_slots == set(slots)
                assert sentence.endswith(f"take the {sum(slots.values())} slots")
