from hypothesis import given
from hypothesis import strategies as st

from engine.edits.snapping import clear_way, landed, tipped, turned
from engine.model.plan import Box, envelope
from engine.rules.geometry import contacts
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
