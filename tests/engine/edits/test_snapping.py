import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.edits.consistency import Refusal
from engine.edits.loads.snapping import clear_way, landed, tipped, turned
from engine.model.plan import Box, envelope
from engine.rules.loads.geometry import contacts, footprints_are_clear
from tests.builders import cube, deck, line

ROOM = (6000, 2400, 2400)
BOXES = st.builds(Box, *[st.integers(0, 1500)] * 3, *[st.integers(100, 900)] * 3, st.just("A"))


def test_it_snaps_to_a_neighbour_in_place_of_climbing_onto_it():
    assert landed([cube("A", 3000)], [cube("A")], ROOM, -2060, 35, reach=100) == [cube("A", 1000)]


def test_it_snaps_flush_onto_what_carries_it():
    assert landed([cube("A", 3000)], [cube("A", 500, 500)], ROOM, -2440, 560, reach=100) == [cube("A", 500, 500, 1000)]


def test_a_nudge_stops_at_a_neighbour():
    assert [clear_way([cube("A")], [cube("A", 1004), cube("A", y=1000)], 0, step) for step in (10, -10)] == [4, -10]


def test_it_stays_under_an_overhang():
    assert landed([cube("A", 3000)], [cube("A", z=1200)], ROOM, -3000, 0) == [cube("A")]


@given(BOXES, st.lists(BOXES, max_size=6), st.floats(-9000, 9000), st.floats(-9000, 9000), st.floats(0, 300))
def test_it_lands_within_the_walls_on_something_and_in_nothing(box, others, x, y, reach):
    (moved,) = landed([box], others, ROOM, x, y, reach)
    overlaps, below = contacts([moved, *others])
    assert 0 <= moved.x <= ROOM[0] - moved.length and 0 <= moved.y <= ROOM[1] - moved.width
    assert (moved.z == 0 or below[0]) and not any(0 in pair for pair in overlaps)


def test_a_pallet_turns_with_its_cargo():
    pallet = [deck(x=1000, y=1000), cube("A", 1000, 1000, 144, (600, 400, 400), "P")]
    once = turned(pallet)
    assert envelope(once) == Box(1200, 800, 0, 800, 1200, 544) and (once[1].x, once[1].y) == (1600, 800)
    assert turned(turned(turned(once))) == pallet


def test_tipping_prefers_the_sides_that_may_stand_upright():
    box = cube("A", size=(600, 400, 300))
    assert tipped(box, line("A", (600, 400, 300), upright="lh")).height == 600
    assert tipped(box, line("A", (600, 400, 300))).height == 400


def drum(x=0, y=0, z=0):
    return cube("Drum", x, y, z, (600, 600, 900))


def dropped(x, y, others, reach=100):
    (moved,) = landed([drum(4000, 1500)], others, ROOM, x - 4000, y - 1500, reach, drums={"Drum"})
    return moved


def test_a_drum_nests_between_two_others():
    assert dropped(490, 330, [drum(), drum(y=600)]) == drum(520, 300)
    assert dropped(490, 330, [drum(), drum(y=600), drum(z=900)]) == drum(520, 300)


def test_a_drum_nests_between_another_and_the_wall():
    assert dropped(450, 20, [drum(y=360)]) == drum(480, 0)


def test_a_drum_does_not_climb_on_the_empty_corner_of_a_neighbour():
    assert dropped(1450, 1450, [drum(1000, 1000)], reach=0) == drum(1450, 1450)
    assert dropped(1400, 1400, [drum(1000, 1000)]).z == 0


def test_a_drum_still_goes_on_top_of_another():
    assert dropped(40, 30, [drum(), drum(y=600)]) == drum(z=900)


def test_a_nudged_drum_rolls_into_the_nest_and_stops_there():
    row = [drum(), drum(y=600)]
    assert [clear_way([drum(x, 300)], row, 0, -100, {"Drum"}) for x in (650, 550, 520)] == [-100, -30, 0]
    assert clear_way([drum(520, 300)], row, 0, 100, {"Drum"}) == 100


@given(st.lists(st.builds(drum, st.integers(0, 1500), st.integers(0, 1500)), max_size=6), BOXES, st.floats(0, 300))
def test_a_drum_lands_within_the_walls_and_in_nothing(drums, box, reach):
    moved = dropped(box.y, box.x, [*drums, box], reach)
    assert moved.x >= 0 and 0 <= moved.y <= ROOM[1] - moved.width
    level = [other for other in (*drums, box) if other.z < moved.z + moved.height and moved.z < other.z + other.height]
    assert all(footprints_are_clear(moved, True, other, other is not box) for other in level)


def test_a_drum_is_tipped_upright_but_not_over():
    drums = line("Drum", (600, 600, 900), shape="drum", upright="lwh")
    assert tipped(cube("Drum", size=(900, 600, 600)), drums) == drum()
    with pytest.raises(Refusal, match="Drum is a drum, and must stand upright"):
        tipped(drum(), drums)
