"""The exact methods against brute force, on boxes a few cells large. The rules alone judge what brute force tries."""

import math
import random
from functools import cache
from itertools import permutations, product

import pytest
from msgspec.structs import replace

from engine import optimise
from engine.collect.loading.reloading import rerouted
from engine.model.figures import stage_figures, trip_cost
from engine.model.plan import Box, Pickup, Stage, Stop, Trip
from engine.rules.loads.boxes import box_faults
from engine.rules.road.trips import trip_faults
from tests.builders import EUR, UNBALANCED, container_type, daily, line, pickup, road_day, scenario, shipper, truck

CELL = 1000


def partitions(things):
    if not things:
        yield []
    for rest in partitions(things[1:]) if things else ():
        yield [(things[0],), *rest]
        yield from ([*rest[:n], (things[0], *part), *rest[n + 1 :]] for n, part in enumerate(rest))


def loads(scene, lines, kind, placed=()):
    """Every way to stand these on the grid, in any order that needs only what is there already."""
    if not lines:
        yield placed
    for each in lines:
        for size in each.stances():
            rooms = zip(size, (kind.length_mm, kind.width_mm, kind.height_mm), strict=True)
            for at in product(*(range(0, room - side + 1, CELL) for side, room in rooms)):
                load = (*placed, Box(*at, *size, each.id))
                if (not placed or at[::-1] > (placed[-1].z, placed[-1].y, placed[-1].x)) and not any(
                    box_faults(scene, load, kind, 1)
                ):
                    yield from loads(scene, [other for other in lines if other is not each], kind, load)


def random_size(rng):
    return rng.choice((1, 1, 2)) * CELL, rng.choice((1, 2)) * CELL, rng.choice((1, 1, 2)) * CELL


@pytest.mark.parametrize("seed", range(10))
def test_routes(seed):
    rng = random.Random(seed)
    places = [
        shipper(f"S{n}", rng.randint(-30, 30), rng.randint(5, 30), closes_s=rng.choice((None, 4000))) for n in range(4)
    ]
    cargo = [
        replace(pickup(f"L{n}", random_size(rng), fragile=rng.random() < 0.4), shipper=each.id)
        for n, each in enumerate(places)
    ]
    van = truck(size=(2000, 2000, 2000), fixed_cost=10)
    scene = road_day(cargo, places, [van])

    @cache
    def cheapest(lines):
        costs = [math.inf]
        for order in permutations(lines):
            trip = rerouted(
                scene, Trip("T", van.id, 0, 0), [Stop(each.shipper, (Pickup(each.id, 1),)) for each in order]
            )
            if trip_cost(scene, trip) < min(costs) and sum(each.volume_mm3 for each in lines) <= van.volume_mm3:
                sound = (not any(trip_faults(scene, replace(trip, load=load))) for load in loads(scene, lines, van))
                costs += [trip_cost(scene, trip)] * any(sound)
        return min(costs)

    best = min(sum(map(cheapest, parts)) for parts in partitions(cargo))
    plan = optimise(scene, stages=["collect"], methods={"collect": "exact"}, seconds=120)
    assert stage_figures(scene, plan, Stage.COLLECT)["road_cost"] == pytest.approx(best) and plan.reports[0].proven


@pytest.mark.parametrize("seed", range(10))
def test_containers_and_cycles(seed):
    rng = random.Random(seed)
    cargo = [
        line(f"L{n}", random_size(rng), fragile=rng.random() < 0.4, ready_day=rng.randint(-3, 1)) for n in range(4)
    ]
    kinds = [container_type("small", (2000, 2000, 2000), cost=2), container_type("long", (3000, 2000, 2000), cost=3)]
    weight, days = rng.choice((0.2, 0.5, 0.8)), range(5)
    scene = scenario(
        cargo, kinds, (), daily(days, 1), transit={"D": 3}, support=1, container_weight=weight, **UNBALANCED
    )

    @cache
    def cheapest(lines):
        return min((kind.cost for kind in kinds if any(loads(scene, lines, kind))), default=math.inf)

    outcomes = {
        (
            sum(map(cheapest, parts)),
            max(day + 3 - each.ready_day for part, day in zip(parts, cycles, strict=True) for each in part),
        )
        for parts in partitions(cargo)
        for cycles in permutations(days, len(parts))
        if all(day >= each.ready_day for part, day in zip(parts, cycles, strict=True) for each in part)
    }
    least = [min(each[at] for each in outcomes if each[0] < math.inf) for at in (0, 1)]

    def objective(cost, time):
        return weight * cost / least[0] + (1 - weight) * time / least[1]

    plan = optimise(scene, stages=["load", "depart"], methods={"load": "exact:start=nothing"}, seconds=120)
    found = (
        stage_figures(scene, plan, Stage.LOAD)["container_cost"],
        stage_figures(scene, plan, Stage.DEPART)["longest_days"],
    )
    assert objective(*found) == pytest.approx(min(objective(*each) for each in outcomes)) and plan.reports[0].proven


@pytest.mark.parametrize("seed", range(6))
def test_pallets(seed):
    """Cartons as large as the deck, in a container of one stack: only the heights decide."""
    rng = random.Random(seed)
    cargo = [
        replace(line(f"L{n}", (1200, 800, rng.randint(3, 12) * 100), kg=20, palletize=True), shipper=rng.choice("AB"))
        for n in range(5)
    ]
    scene = scenario(cargo, [container_type(size=(1200, 800, 2000))])

    def fits(part):
        return sum(each.height_mm for each in part) + EUR.deck_mm * len({each.shipper for each in part}) <= 2000

    plan = optimise(scene, methods={"load": "exact:start=nothing"}, seconds=120)
    assert len(plan.containers) == min(len(parts) for parts in partitions(cargo) if all(map(fits, parts)))
    assert plan.reports[0].proven
