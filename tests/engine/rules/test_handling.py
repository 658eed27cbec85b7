"""The rules for the crew and the journey, on loads made by hand."""

import random

import pytest
from msgspec.structs import replace

from engine.model.plan import Container, Pickup, Stop, Trip
from engine.rules.loads.containers import container_faults
from engine.rules.loads.pallets import could_be_palletized
from engine.rules.loads.truck_loads import stowage_faults
from engine.rules.violation import Rule
from tests.builders import EUR, UNBALANCED, container_type, cube, deck, line, pickup, road_day, scenario, shipper, truck

CARTON = (600, 400, 400)
DRUM = (600, 600, 900)


def faults(cargo, *boxes, **changes):
    day = scenario(cargo, **{"journey": "rail"} | UNBALANCED | changes)
    return list(container_faults(day, Container("C", "box", "D", boxes)))


def messages(cargo, *boxes, **changes):
    return [fault.message for fault in faults(cargo, *boxes, **changes)]


def test_a_lifted_unit_needs_room_under_the_roof():
    def stacked(kg, roof_mm, **changes):
        containers = [container_type(size=(5896, 2350, roof_mm))]
        return messages([line("A", kg=kg)], cube("A"), cube("A", z=1000), containers=containers, **changes)

    assert stacked(51, 2080) == []
    assert stacked(51, 2079) == ["A (step 2) leaves 79 mm free under the roof; a forklift needs 80 mm to lift it"]
    assert stacked(50, 2000) == []
    assert stacked(51, 2000, journey="none") == []
    assert stacked(51, 2000, lift_clearance_mm=0) == []
    assert stacked(51, 1999) == ["A (step 2) is 1 mm above the roof"]


def test_even_a_light_pallet_needs_room_in_the_door():
    def through(door_mm):
        boxes = deck(), cube("A", z=144, size=CARTON, pallet="P")
        return messages([line("A", CARTON)], *boxes, containers=[container_type(door_height_mm=door_mm)])

    assert through(624) == []
    assert through(623) == ["Pallet P leaves 79 mm free in the door; a forklift needs 80 mm to lift it"]
    assert through(543) == ["Pallet P is 544 mm high; the door is 543"]


def test_nothing_aboard_is_in_the_way():
    cargo = [line("A")]
    assert messages(cargo, cube("A"), cube("A", x=1000)) == []
    assert messages(cargo, cube("A", x=1000, y=1000), cube("A")) == []
    assert messages(cargo, cube("A", x=3000, y=999), cube("A")) == [
        "A (step 2) cannot be loaded: A (step 1) is already between its place and the door"
    ]
    assert messages(cargo, cube("A", x=1000), cube("A"), reach_mm=None) == []


def test_nothing_goes_in_under_an_overhang():
    boxes = cube("A"), cube("A", x=200, z=1000), cube("B", x=1000, size=CARTON)
    (fault,) = faults([line("A"), line("B", CARTON)], *boxes)
    assert fault == (Rule.REACH, "B (step 3) cannot be loaded: A (step 2) is already over its place", (2, 1))


def test_the_crew_reaches_only_so_far():
    def behind(x):
        return messages([line("A")], cube("A"), cube("A", x=x), cube("A", z=1000))

    assert behind(1200) == []
    assert behind(1201) == [
        "A (step 3) is out of reach: A (step 2) stands out 1,201 mm below it; the crew reaches 1,200 mm"
    ]


def test_a_pallet_is_one_step():
    far_carton_last = deck(), cube("A", 600, 0, 144, CARTON, "P"), cube("A", 0, 0, 144, CARTON, "P")
    assert messages([line("A", CARTON)], *far_carton_last) == []
    (fault,) = faults([line("A", CARTON)], deck(x=600), cube("A", size=CARTON), cube("A", 600, 0, 144, CARTON, "P"))
    assert (fault.rule, fault.boxes) == (Rule.REACH, (1, 0, 2))


def hinders(earlier, later, reach_mm):
    """The slow twin of the rule."""
    if earlier.y >= later.y + later.width or later.y >= earlier.y + earlier.width:
        return False
    if earlier.z + earlier.height <= later.z:
        return earlier.x + earlier.length - (later.x + later.length) > reach_mm
    if earlier.z >= later.z + later.height:
        return earlier.x < later.x + later.length and later.x < earlier.x + earlier.length
    return earlier.x >= later.x + later.length


def test_a_large_load_is_judged_as_pair_by_pair():
    rng = random.Random(1)
    boxes = []
    for step in range(400):
        corner = 100 * (step // 10 + rng.randrange(8)), 100 * rng.randrange(20), 100 * rng.randrange(10)
        boxes.append(cube("A", *corner, size=(200, 200, 200)))
    expected = []
    for step, later in enumerate(boxes):
        if any(hinders(earlier, later, 300) for earlier in boxes[:step]):
            expected.append(step)
    found = faults([line("A", (200, 200, 200))], *boxes, reach_mm=300)
    assert [fault.boxes[0] for fault in found if fault.rule == Rule.REACH] == expected
    assert 50 < len(expected) < 350


def test_a_blank_top_load_is_assumed_from_the_footprint():
    def under(kg, max_top_g=None, **changes):
        cargo = [line("A", CARTON, max_top_g=max_top_g), line("B", CARTON, kg=kg)]
        return messages(cargo, cube("A", size=CARTON), cube("B", z=400, size=CARTON), **changes)

    assert under(240) == []
    assert under(241) == ["A (step 1) carries 241 kg; it is assumed to bear 240 kg, as its top load is not given"]
    assert under(241, journey="none") == []
    assert under(241, max_top_g=241_000) == []
    assert under(241, max_top_g=100_000) == ["A (step 1) carries 241 kg; it bears 100 kg"]


@pytest.mark.parametrize(
    ("forks", "is_turned", "side"),
    [("any", True, ""), ("length", False, ""), ("length", True, "1,200"), ("width", True, ""), ("width", False, "800")],
)
def test_a_two_way_pallet_is_set_down_one_way_round(forks, is_turned, side):
    placed = replace(deck(), length=800, width=1200) if is_turned else deck()
    found = messages(
        [line("A", CARTON)], placed, cube("A", 0, 0, 144, CARTON, "P"), pallets=[replace(EUR, forks=forks)]
    )
    refusal = (
        f"Pallet P is a two-way pallet; its {side} mm side must run along the container, or the forks cannot enter"
    )
    assert found == ([refusal] if side else [])


def test_a_piece_goes_loose_if_no_forklift_could_bring_it_in_on_a_pallet():
    def fits(height_mm, container, pallet=EUR, journey="rail"):
        piece = line("A", (600, 400, height_mm))
        return could_be_palletized(scenario([piece], pallets=[pallet], journey=journey), piece, container)

    low_door = container_type(door_height_mm=2000)
    assert fits(1776, low_door)
    assert not fits(1777, low_door)
    assert fits(1856, low_door, journey="none")
    assert not fits(2170, container_type(door_height_mm=3000))
    narrow_door = container_type(door_width_mm=1000)
    assert fits(400, narrow_door, replace(EUR, forks="length"))
    assert not fits(400, narrow_door, replace(EUR, forks="width"))


@pytest.mark.parametrize(
    ("other", "x", "y", "is_clear"),
    [
        ("drum", 520, 300, True),
        ("drum", 519, 300, False),
        ("drum", 480, 360, True),
        ("drum", 599, 0, False),
        ("crate", 540, 480, True),
        ("crate", 539, 480, False),
        ("crate", 599, 0, False),
    ],
)
def test_drums_nest(other, x, y, is_clear):
    cargo = [line("drum", DRUM, shape="drum"), line("crate", DRUM)]
    found = faults(cargo, cube("drum", size=DRUM), cube(other, x, y, size=DRUM))
    assert [fault.rule for fault in found] == ([] if is_clear else [Rule.OVERLAP])


def test_a_drum_stands_upright_and_carries_with_its_whole_box():
    cargo = [line("A", DRUM, shape="drum", upright="lwh"), line("B", (100, 100, 100))]
    assert messages(cargo, cube("A", size=(900, 600, 600))) == [
        "A (step 1) lies on its side; a drum must stand upright"
    ]
    assert messages(cargo, cube("A", size=DRUM), cube("B", z=900, size=(100, 100, 100))) == []


def test_classes_of_dangerous_goods_are_named_as_classes():
    def beside(hazard_class):
        cargo = [line("A", hazard_class="3"), line("B", hazard_class=hazard_class)]
        return messages(cargo, cube("A"), cube("B", x=1000))

    assert beside("8") == []
    assert beside("5.1") == ["It holds dangerous goods of classes 3 and 5.1, which must be kept apart"]


def test_axle_loads_hold_after_every_stop():
    """The first piece stands ahead of the front support. The second, behind the rear one, then relieves that."""
    stops = Stop("P", (Pickup("P", 1),)), Stop("Q", (Pickup("Q", 1),))
    trip = Trip("T", "van", 0, 0, stops, (cube("P"), cube("Q", x=3000)))

    def with_limits(front_kg, rear_kg):
        limits = {"front_max_g": 1000 * front_kg, "rear_max_g": 1000 * rear_kg}
        van = truck(size=(4000, 1000, 1000), front_support_mm=1000, rear_support_mm=3000, **limits)
        day = road_day([pickup("P", kg=800), pickup("Q", kg=400)], [shipper("P", 1), shipper("Q", 2)], [van])
        return [fault.message for fault in stowage_faults(day, trip)]

    assert with_limits(1000, 300) == []
    assert with_limits(999, 299) == [
        "After P the cargo puts 1,000 kg on the front axle or kingpin; the limit is 999 kg",
        "After Q the cargo puts 300 kg on the rear axles; the limit is 299 kg",
    ]
