"""The annealing, with its ruin and its recreation, against the rules and against sums made in plain Python."""

import random

import pytest

from engine.collect.loading.load_cache import Loads
from engine.collect.problem.network import absent_visits, total_cost, trips_by_truck
from engine.collect.search.annealer import ANY_FULLNESS, Annealer, Cooling
from engine.dispatch.list_scheduling import dispatch_tables
from engine.model.road.trip_clock import NO_CLOSING
from engine.model.scenario import Dock
from engine.rules.road.trips import trip_faults
from engine.runtime.control import RunControl
from tests.builders import HOUR
from tests.engine.collect.networks import random_network


def annealed(day, iterations, scheduled=False):
    docks = list(day.scenario.docks.values())
    dispatch = dispatch_tables([], day.trucks, [truck.count for truck in day.trucks], docks, NO_CLOSING)
    loads = Loads(day.scenario, day.net, day.visits, day.trucks)
    annealer = Annealer(day.net, loads, dispatch, scheduled, random.Random(0))
    annealer.start_from([])
    annealer.run_on_trust(iterations, Cooling(30.0, 1.0), ANY_FULLNESS, RunControl())
    return annealer


@pytest.mark.parametrize("iterations", [1, 900])
@pytest.mark.parametrize("seed", range(8))
def test_the_best_routes_keep_the_rules_and_cost_what_is_said(seed, iterations):
    day = random_network(seed, shipper_count=20)
    annealer = annealed(day, iterations)
    routes = annealer.best_routes()
    assert routes
    assert [list(trip_faults(day.scenario, day.trip(route))) for route in routes] == [[]] * len(routes)
    for truck, trips in trips_by_truck(routes).items():
        assert trips <= day.net.trucks["most_trips"][truck]

    absent = list(absent_visits(day.net, routes))
    assert annealer.absent_count == len(absent) == 20 - sum(len(route.stops) for route in routes)
    assert annealer.best_cost == pytest.approx(total_cost(day.net, routes) + day.net.visits["penalty"][absent].sum())


def test_more_iterations_find_cheaper_routes():
    day = random_network(0, shipper_count=20)
    assert annealed(day, 900).best_cost < annealed(day, 1).best_cost


@pytest.mark.parametrize(("closes_s", "share"), [(None, 0), (HOUR, 0.9)])
def test_a_scheduled_search_pays_for_the_trips_that_no_dock_unloads(closes_s, share):
    day = random_network(0, shipper_count=1, docks=[Dock(id="1", closes_s=closes_s)])
    annealer = annealed(day, 300, scheduled=True)
    [route] = annealer.best_routes()
    assert annealer.best_cost == pytest.approx(total_cost(day.net, [route]) + share * day.net.total_penalty)
