"""Each of the packer's kernels beside a slow, obvious twin. The two searches are checked by the rules elsewhere."""

import math
import random
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from engine.model.plan import Box
from engine.model.settings import Settings
from engine.packing import NO_CONFLICTS, BestLoad, Hold, Item, in_loading_order, item_of, pack, placements_of
from engine.packing.blocks.kernels.block_building import fillable_lengths
from engine.packing.blocks.kernels.records import SIZE_STEPS, PlacedBlock
from engine.packing.blocks.stock import BlockChoice, make_stock, record_for_blocks
from engine.packing.blocks.workspace import unpacked
from engine.packing.kernels.loading_order import drop_pieces
from engine.packing.profiles import bearing_spots
from engine.packing.styles import FROM_THE_FRONT, IN_LAYERS
from engine.rules.loads.geometry import contacts
from tests.engine.packing.drawn_cargo import as_boxes, random_lines

HOLD = Hold(12, 10, 8)


def shares_length(a, b):
    return a.x < b.x + b.length and b.x < a.x + a.length


def shares_width(a, b):
    return a.y < b.y + b.width and b.y < a.y + a.width


def shares_height(a, b):
    return a.z < b.z + b.height and b.z < a.z + a.height


def small_items(seed):
    rng = random.Random(seed)
    sizes = [(rng.randint(2, 5), 3, rng.randint(2, 4)) for _ in range(3)]  # one width, so that they can be joined
    return [Item((size,), rng.randint(4, 12), value=math.prod(size), weight_g=rng.randint(1, 9)) for size in sizes]


def stock_of(items, joined):
    return make_stock(HOLD, record_for_blocks(HOLD, items), items, NO_CONFLICTS, BlockChoice(joined))


def members(words):
    return {index for index in range(64 * len(words)) if int(words[index // 64]) >> (index % 64) & 1}


@given(st.sets(st.integers(1, 30), min_size=1, max_size=4))
def test_fillable_lengths_agree_with_listing_the_sums(sides):
    sums = {0}
    for _ in range(60):
        sums |= {total + side for total in sums for side in sides if total + side <= 60}
    fillable = np.empty(61, np.int32)
    fillable_lengths(np.array(sorted(sides)), fillable)
    assert fillable.tolist() == [max(total for total in sums if total <= length) for length in range(61)]


@pytest.mark.parametrize("seed", range(10))
def test_the_grids_are_all_that_fit_the_hold_and_the_stock(seed):
    items = small_items(seed)
    expected = []
    for kind, item in enumerate(items):
        length, width, height = item.stances[0]
        for along, across, up in product(range(1, 13), repeat=3):
            fits = along * length <= HOLD.length and across * width <= HOLD.width and up * height <= HOLD.height
            if fits and along * across * up <= item.quantity:
                expected.append((kind, along, across, up))
    made = stock_of(items, joined=False).parts[:, 0][["kind", "along", "across", "up"]].tolist()
    assert sorted(made) == expected


@pytest.mark.parametrize("seed", range(5))
def test_every_joined_block_is_what_its_pieces_add_up_to(seed):
    items = small_items(seed)
    stock = stock_of(items, joined=True)
    assert (stock.blocks["part_count"] > 1).any()
    for number, block in enumerate(stock.blocks[:300]):
        pieces = unpacked(stock, PlacedBlock.from_rows("block x1", [(number, 0)]), block["pieces"])
        boxes = [Box(*row) for row in pieces[["x", "y", "z", "length", "width", "height"]].tolist()]
        weights = np.array([items[kind].weight_g for kind in pieces["item"]])
        assert not contacts(boxes).overlaps
        assert max(box.x + box.length for box in boxes) == block["length"]
        assert max(box.y + box.width for box in boxes) == block["width"]
        assert max(box.z + box.height for box in boxes) == block["height"]
        assert sum(box.volume_mm3 for box in boxes) == block["volume"] == block["value"]
        assert weights.sum() == block["weight"]
        assert weights @ (pieces["x"] + pieces["length"] / 2) == pytest.approx(block["moment_x"])
        assert all(count <= item.quantity for count, item in zip(np.bincount(pieces["item"]), items, strict=False))


@pytest.mark.parametrize("seed", range(5))
def test_the_sets_of_blocks_by_kind_and_by_size(seed):
    stock = stock_of(small_items(seed), joined=False)
    for kind, words in enumerate(stock.using):
        assert members(words) == set(np.flatnonzero(stock.parts["kind"][:, 0] == kind))
    for length in range(1, HOLD.length + 1):
        step = length * (SIZE_STEPS - 1) // HOLD.length
        assert members(stock.fitting[0, step]) == set(np.flatnonzero(stock.blocks["length"] <= length))


@pytest.mark.parametrize("seed", range(10))
def test_dropping_agrees_with_lowering_step_by_step(seed):
    rng = random.Random(seed)
    boxes = [Box(rng.randint(0, 6), rng.randint(0, 6), 5 * level, 3, 3, rng.randint(1, 4)) for level in range(12)]
    lowered = []
    for box in boxes:
        beneath = [other for other in lowered if shares_length(box, other) and shares_width(box, other)]
        while box.z > 0 and not any(other.z + other.height == box.z for other in beneath):
            box = replace(box, z=box.z - 1)
        lowered.append(box)
    placements = placements_of(boxes)
    drop_pieces(placements)
    assert placements["z"].tolist() == [box.z for box in lowered]


@pytest.mark.parametrize("seed", range(50))
def test_nothing_loaded_is_over_or_in_the_way_of_what_follows(seed):
    lines = random_lines(random.Random(seed))
    placements = pack(
        Hold(3000, 1500, 1600), [item_of(each, Settings()) for each in lines], BestLoad(FROM_THE_FRONT)
    ).placements
    boxes = as_boxes(in_loading_order(placements, placements["item"]), lines)
    assert len(set(boxes)) == len(placements) > 0
    for earlier, later in combinations(boxes, 2):
        if shares_width(earlier, later):
            assert not (shares_height(earlier, later) and earlier.x > later.x)
            assert not (shares_length(earlier, later) and earlier.z > later.z)


def most_overload(boxes, lines, pressure):
    """In grams, with that pressure on the highest tops."""
    by_id = {each.id: each for each in lines}
    top = max(box.z + box.height for box in boxes)
    carried = [pressure * box.length * box.width if box.z + box.height == top else 0.0 for box in boxes]
    below = contacts(boxes).below
    for index in reversed(range(len(boxes))):
        for lower, area in below[index]:
            share = area / sum(area for _, area in below[index])
            carried[lower] += share * (carried[index] + by_id[boxes[index].cargo].weight_g)
    return max(grams - by_id[box.cargo].max_top_g for grams, box in zip(carried, boxes, strict=True))


@pytest.mark.parametrize("seed", range(20))
def test_the_bearable_pressure_is_just_what_crushes_nothing(seed):
    lines = [replace(each, max_top_g=400_000) for each in random_lines(random.Random(seed))]
    items = [item_of(each, Settings()) for each in lines]
    placements = pack(Hold(1200, 900, 1500, 0.8), items, BestLoad(IN_LAYERS, 1)).placements
    placements = placements.take(np.argsort(placements["z"], kind="stable"))
    spot = bearing_spots(items, placements)[0]
    pressure = spot.max_top_g / spot.outline.area
    assert most_overload(as_boxes(placements, lines), lines, pressure) == pytest.approx(0, abs=0.1)
