import random
from statistics import mean

import pytest

from benchmarks.published_cases import CHI_HOLD, chi_items
from engine.collect.problem.visits import as_load
from engine.collect.published.tree_loader import TreeLoader
from engine.model.plan import Pickup, Stop, Trip
from engine.model.settings import Settings
from engine.packing import Hold, Item, item_of
from engine.packing.exact import fit_exactly
from engine.rules.road.trips import stowage_faults
from engine.runtime.control import RunControl
from tests.builders import pickup, road_day, shipper, truck


@pytest.mark.parametrize("seed", range(20))
def test_chi_s_loaders_keep_every_rule(seed):
    rng = random.Random(seed)
    lines = [
        pickup(
            f"L{n}",
            [rng.randint(2, 9) * 100 for _ in range(3)],
            rng.randint(1, 4),
            10,
            fragile=rng.random() < 0.3,
            max_top_g=rng.choice((None, 15_000)),
        )
        for n in range(12)
    ]
    scene, stops = (
        road_day(lines, [shipper("S", 1)], [truck(size=(2000, 1200, 1200))]),
        tuple(Stop("S", (Pickup(each.id, 1),)) for each in lines),
    )
    loader = TreeLoader(
        Hold(2000, 1200, 1200), [item_of(each, Settings())._replace(stop=n) for n, each in enumerate(lines)]
    )
    for packing in (loader.greedy(), loader.tree(4)):
        load = as_load(packing.placements, lines)
        assert load and list(stowage_faults(scene, Trip("T", "van", 0, 0, stops, load))) == []


def test_the_tree_search_fills_far_more_than_the_greedy_loader():
    loaders = [TreeLoader(CHI_HOLD, chi_items(seed)) for seed in range(10)]
    greedy, tree = (mean(each.tree(width).value for each in loaders) / CHI_HOLD.volume_mm3 for width in (0, 50))
    assert 0.55 < greedy < tree - 0.1 and tree > 0.8


@pytest.mark.parametrize(("support", "fits"), [(0.5, True), (0.6, False)])
def test_the_exact_loader_knows_the_share_of_support(support, fits):
    items = [Item(((10, 10, 10),)), Item(((20, 10, 10),), fragile=True)]
    with RunControl().limited(60) as control:
        verdict = fit_exactly(Hold(20, 10, 20, support), items, control)
    assert (verdict.placements is not None, verdict.is_impossible) == (fits, not fits)


@pytest.mark.parametrize(("bears_g", "fits"), [(600, True), (598, False)])
def test_the_exact_loader_passes_top_loads_down_by_area(bears_g, fits):
    """The lid lies on both, and three quarters of its 800 g are on the larger."""
    larger = Item(((15, 10, 10),), max_top_g=bears_g)
    smaller = Item(((5, 10, 10),))
    lid = Item(((20, 10, 5),), weight_g=800, stackable=False)
    with RunControl().limited(60) as control:
        verdict = fit_exactly(Hold(20, 10, 15), [larger, smaller, lid], control)
    assert (verdict.placements is not None, verdict.is_impossible) == (fits, not fits)
