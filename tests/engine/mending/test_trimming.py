"""Each fault of the crew's and the journey's rules costs as few boxes as it can."""

from collections import Counter

from msgspec.structs import replace

from engine.edits.loads.loading_order import ordered_again
from engine.mending.trimming import trimmed
from engine.model.plan import Container
from engine.rules import Judge
from tests.builders import EUR, UNBALANCED, container_type, cube, deck, line, scenario

CARTON = (600, 400, 400)


def taken_out(cargo, *boxes, **changes):
    day = scenario(cargo, **{"journey": "rail"} | UNBALANCED | changes)
    container = ordered_again(day, Container("C", "box", "D", boxes))
    judge = Judge()
    rest = trimmed(day, container, Counter(container.pieces()), judge).container
    assert judge.faults(day, rest) == []
    return [box for box in boxes if box not in rest.load]


def tower(count, pallet=""):
    floor = 144 if pallet else 0
    return [cube("A", z=floor + 400 * level, size=CARTON, pallet=pallet) for level in range(count)]


def test_a_pallet_too_high_to_lift_loses_only_its_top():
    cartons = tower(5, "P")
    low_door = [container_type(door_height_mm=2200)]
    assert taken_out([line("A", CARTON)], deck(), *cartons, containers=low_door) == cartons[4:]


def test_a_crushed_stack_is_lowered_from_the_top():
    cartons = tower(5)
    assert taken_out([line("A", CARTON, kg=100)], *cartons, lift_clearance_mm=0) == cartons[3:]


def test_only_what_no_order_brings_within_reach_goes():
    beam = cube("Beam", size=(3000, 400, 400))
    cartons = [cube("A", x, 0, 400, CARTON) for x in (2400, 1800, 1200, 600, 0)]
    assert taken_out([line("A", CARTON), line("Beam", (3000, 400, 400))], beam, *cartons) == cartons[3:]


def test_a_two_way_pallet_that_lies_the_wrong_way_round_goes_whole():
    pallet = [replace(deck(x=1000), length=800, width=1200), cube("A", 1000, 0, 144, CARTON, "P")]
    assert taken_out([line("A", CARTON)], *tower(1), *pallet, pallets=[replace(EUR, forks="length")]) == pallet


def test_the_lesser_hazard_class_goes_unless_it_is_pinned():
    cargo = [line("A", hazard_class="3", group="paint"), line("B", hazard_class="5.1")]
    paint = [cube("A"), cube("A", 1000)]
    assert taken_out(cargo, *paint, cube("B", 2000)) == [cube("B", 2000)]
    assert taken_out(cargo, *paint, replace(cube("B", 2000), pinned=True)) == paint


def test_an_overloaded_floor_loses_one_heavy_unit_and_no_light_one():
    cargo = [line("A", CARTON, kg=5), line("M", kg=2000)]
    boxes = cube("M"), cube("M", y=1000), cube("A", 0, 2000, size=CARTON)
    wide = [container_type(size=(5896, 2400, 2393), floor_g_per_m=3_000_000)]
    assert taken_out(cargo, *boxes, containers=wide) == [cube("M", y=1000)]
