import random
from collections import Counter

import numpy as np
import pytest

from engine.load.problem.equipment import container_hold
from engine.model.plan import Container
from engine.model.settings import Settings
from engine.packing import BestLoad, Hold, Item, in_loading_order, item_of, pack
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT, random_style
from engine.rules.loads.containers import container_faults
from engine.runtime.counted_work import IS_SET, new_halt
from tests.builders import container_type, line, scenario
from tests.engine.packing.drawn_cargo import as_boxes, random_lines


def test_every_packing_passes_the_independent_rules():
    pieces_loaded = []
    for seed in range(400):
        rng = random.Random(seed)
        lines = random_lines(rng)
        kind = container_type(size=(2400, 1500, 1600), door_width_mm=800, max_g=rng.choice((None, 900_000)))
        day = scenario(lines, [kind], support=rng.choice((0, 0.5, 0.8, 1)), offset_width_mm=rng.choice((None, 40)))
        request = BestLoad(random_style(rng), rng.randint(0, 3))
        packing = pack(container_hold(day, kind), [item_of(each, Settings()) for each in lines], request)

        load = as_boxes(in_loading_order(packing.placements, packing.placements["item"]), lines)
        container = Container("C", "box", "D", load)
        assert list(container_faults(day, container)) == [], seed
        assert container.pieces() <= Counter({each.id: each.quantity for each in lines}), seed
        assert packing.value == sum(box.volume_mm3 for box in load), seed
        pieces_loaded.append(len(load))
    # An empty load keeps every rule, too.
    assert np.count_nonzero(pieces_loaded) > 390
    assert np.median(pieces_loaded) > 20


@pytest.mark.parametrize(
    ("length", "pallet_width", "count"), [(5896, 800, 11), (12032, 800, 25), (5896, 1000, 10), (12032, 1000, 22)]
)
def test_full_pallet_floors(length, pallet_width, count):
    pallets = item_of(line("P", (1200, pallet_width, 1500), count), Settings())
    assert len(pack(Hold(length, 2350, 2392), [pallets], BestLoad(FROM_ALL_CORNERS, 8)).placements) == count


def test_level_tops_together_carry_a_larger_box():
    halves = [Item(((5, 10, 4),), value=9, max_top_g=10), Item(((5, 10, 4),), value=8, max_top_g=10)]
    lid = Item(((10, 10, 1),), weight_g=20, stackable=False)
    request = BestLoad(FROM_THE_FRONT, 2)
    assert pack(Hold(10, 10, 5), [*halves, lid], request).complete
    assert not pack(Hold(10, 10, 5), [*halves, lid._replace(weight_g=21)], request).complete


def test_conflicting_groups_never_share():
    items = [Item(((1, 1, 1),), 2, group=0), Item(((1, 1, 1),), 3, group=1)]
    packing = pack(Hold(9, 1, 1), items, BestLoad(FROM_THE_FRONT, 2), ((False, True), (True, False)))
    assert packing.placements["item"].tolist() == [1, 1, 1]


def test_a_full_floor_is_balanced_by_swapping():
    stances = ((1200, 800, 1500), (800, 1200, 1500))
    pallets = [Item(stances, value=weight, weight_g=weight) for weight in range(100, 1200, 100)]
    packing = pack(Hold(5896, 2350, 2392, offset_along=100, offset_across=30), pallets, BestLoad(FROM_THE_FRONT, 4))
    placed = packing.placements
    weights = 100 * (placed["item"] + 1)
    assert packing.complete
    assert abs(np.average(placed["x"] + placed["length"] / 2, weights=weights) - 2948) <= 101
    assert abs(np.average(placed["y"] + placed["width"] / 2, weights=weights) - 1175) <= 31


def test_a_halted_search_still_answers():
    halt = new_halt()
    halt[IS_SET] = 1
    packing = pack(Hold(10, 10, 10), [Item(((3, 3, 3),), 99)], BestLoad(FROM_THE_FRONT, 500, halt))
    assert len(packing.placements) == 27


def test_very_many_small_pieces():
    packing = pack(Hold(1000, 500, 500), [Item(((25, 25, 25),), 16_000)], BestLoad(FROM_ALL_CORNERS, 1))
    assert len(packing.placements) == 16_000
