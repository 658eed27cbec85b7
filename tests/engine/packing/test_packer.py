import random
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.load.problem.equipment import container_hold
from engine.model.plan import Box, Container
from engine.packing.blocks.kernels.block_building import fillable_lengths
from engine.packing.blocks.placer import Packer
from engine.packing.loading_order import in_loading_order
from engine.packing.problem import Hold, Item, item_of
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT, random_style
from engine.rules.containers import container_faults
from engine.runtime.counted_work import IS_SET, new_halt
from tests.builders import container_type, line, scenario

PLACING = ["x", "y", "z", "length", "width", "height"]


def random_lines(rng):
    plain = rng.random() < 0.4
    for number in range(rng.randint(1, 8)):
        limits = {
            "fragile": rng.random() < 0.25,
            "stackable": rng.random() < 0.85,
            "max_top_g": rng.choice((None, 30_000, 150_000)),
        }
        size = [rng.randrange(200, 900, rng.choice((10, 100))) for _ in range(3)]
        yield line(
            f"L{number}",
            size,
            rng.randint(1, 25),
            rng.uniform(0, 60),
            upright=rng.choice(("h", "lwh")),
            **{} if plain else limits,
        )


@settings(max_examples=400)
@given(st.integers(0, 10**6))
def test_every_packing_passes_the_independent_rules(seed):
    rng = random.Random(seed)
    lines = list(random_lines(rng))
    kind = container_type(size=(2400, 1500, 1600), door_width_mm=800, max_g=rng.choice((None, 900_000)))
    scene = scenario(lines, [kind], support=rng.choice((0, 0.5, 0.8, 1)), offset_width_mm=rng.choice((None, 40)))
    packing = Packer(container_hold(scene, kind), [item_of(each) for each in lines]).search(
        random_style(rng), rng.randint(0, 3)
    )
    ordered = in_loading_order(packing.placements, packing.placements["item"])
    container = Container("C", "box", "D", tuple(Box(*row[PLACING].tolist(), lines[row["item"]].id) for row in ordered))
    assert list(container_faults(scene, container)) == []
    assert container.pieces() <= Counter({each.id: each.quantity for each in lines})
    assert packing.value == sum(box.volume_mm3 for box in container.load)


@pytest.mark.parametrize(
    ("length", "pallet_width", "count"), [(5896, 800, 11), (12032, 800, 25), (5896, 1000, 10), (12032, 1000, 22)]
)
def test_full_pallet_floors(length, pallet_width, count):
    pallets = item_of(line("P", (1200, pallet_width, 1500), count))
    assert Packer(Hold(length, 2350, 2392), [pallets]).search(FROM_ALL_CORNERS, 8).complete


def test_level_tops_together_carry_a_larger_box():
    halves = [Item(((5, 10, 4),), value=9, max_top_g=10), Item(((5, 10, 4),), value=8, max_top_g=10)]
    lid = Item(((10, 10, 1),), weight_g=20, stackable=False)
    assert Packer(Hold(10, 10, 5), [*halves, lid]).search(FROM_THE_FRONT, 2).complete
    assert not Packer(Hold(10, 10, 5), [*halves, lid._replace(weight_g=21)]).search(FROM_THE_FRONT, 2).complete


def test_conflicting_groups_never_share():
    items = [Item(((1, 1, 1),), 2, group=0), Item(((1, 1, 1),), 3, group=1)]
    packing = Packer(Hold(9, 1, 1), items, np.array([[False, True], [True, False]])).search(FROM_THE_FRONT, 2)
    assert packing.placements["item"].tolist() == [1, 1, 1]


def test_a_full_floor_is_balanced_by_swapping():
    pallets = [
        Item(((1200, 800, 1500), (800, 1200, 1500)), value=weight, weight_g=weight) for weight in range(100, 1200, 100)
    ]
    packing = Packer(Hold(5896, 2350, 2392, offset_along=100, offset_across=30), pallets).search(FROM_THE_FRONT, 4)
    placed, weights = packing.placements, 100 * (packing.placements["item"] + 1)
    assert packing.complete
    assert abs(np.average(placed["x"] + placed["length"] / 2, weights=weights) - 2948) <= 101
    assert abs(np.average(placed["y"] + placed["width"] / 2, weights=weights) - 1175) <= 31


def test_a_halted_search_still_answers():
    halt = new_halt()
    halt[IS_SET] = 1
    assert len(Packer(Hold(10, 10, 10), [Item(((3, 3, 3),), 99)]).search(FROM_THE_FRONT, 500, halt).placements) == 27


def test_very_many_small_pieces():
    assert Packer(Hold(1000, 500, 500), [Item(((25, 25, 25),), 16_000)]).search(FROM_ALL_CORNERS, 1).complete


@given(st.integers(0, 10**6))
def test_nothing_loaded_is_in_the_way_of_what_follows(seed):
    rng = random.Random(seed)
    placements = (
        Packer(Hold(3000, 1500, 1600), [item_of(each) for each in random_lines(rng)])
        .search(FROM_THE_FRONT, 0)
        .placements
    )
    boxes = [Box(*row) for row in in_loading_order(placements, placements["item"])[PLACING].tolist()]
    assert len(set(boxes)) == len(placements)
    for step, later in enumerate(boxes):
        for earlier in boxes[:step]:
            across = earlier.y < later.y + later.width and later.y < earlier.y + earlier.width
            level = earlier.z < later.z + later.height and later.z < earlier.z + earlier.height
            assert not (across and level and earlier.x > later.x)


@given(st.sets(st.integers(1, 30), min_size=1, max_size=4))
def test_fillable_lengths_agree_with_listing_the_sums(sides):
    sums = {0}
    for _ in range(60):
        sums |= {total + side for total in sums for side in sides if total + side <= 60}
    fillable = np.empty(61, np.int32)
    fillable_lengths(np.array(sorted(sides)), fillable)
    assert fillable.tolist() == [max(total for total in sums if total <= length) for length in range(61)]
