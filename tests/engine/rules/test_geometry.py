"""The judge's geometry, compared with counting cubes of one millimetre."""

import itertools

from hypothesis import example, given
from hypothesis import strategies as st

from engine.model.plan import Box
from engine.rules.loads.geometry import contacts, corners, shared_floor_mm2, shared_floors_mm2

POSITION = st.integers(0, 5)
EXTENT = st.integers(1, 3)
LOADS = st.lists(st.builds(Box, POSITION, POSITION, POSITION, EXTENT, EXTENT, EXTENT), max_size=12)
STACKED_AND_CUT = [Box(0, 0, 0, 2, 2, 1), Box(1, 0, 1, 2, 2, 2), Box(2, 1, 2, 2, 2, 2)]


def floor(box):
    return set(itertools.product(range(box.x, box.x + box.length), range(box.y, box.y + box.width)))


def cubes(box):
    return set(itertools.product(floor(box), range(box.z, box.z + box.height)))


@given(LOADS)
@example(STACKED_AND_CUT)
def test_boxes_overlap_if_they_share_a_cube(boxes):
    pairs = itertools.combinations(range(len(boxes)), 2)
    expected = [[a, b] for a, b in pairs if cubes(boxes[a]) & cubes(boxes[b])]
    assert sorted(sorted(pair) for pair in contacts(boxes).overlaps) == expected


@given(LOADS)
@example(STACKED_AND_CUT)
def test_a_box_rests_on_the_tops_that_meet_its_base(boxes):
    found = contacts(boxes)
    for upper, box in enumerate(boxes):
        areas = {}
        for lower, other in enumerate(boxes):
            shared = floor(box) & floor(other)
            rests_on_it = bool(shared) and other.z + other.height == box.z
            if rests_on_it:
                areas[lower] = len(shared)
        assert dict(found.below[upper]) == areas
        assert found.resting_mm2(upper) == sum(areas.values())


@given(LOADS)
@example(STACKED_AND_CUT)
def test_shared_floor_is_what_both_cover_from_above(boxes):
    table = shared_floors_mm2(*corners(boxes), *corners(boxes))
    for (row, one), (column, other) in itertools.product(enumerate(boxes), repeat=2):
        assert shared_floor_mm2(one, other) == table[row, column] == len(floor(one) & floor(other))
