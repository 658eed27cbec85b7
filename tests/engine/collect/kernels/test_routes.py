from collections import Counter
from itertools import permutations

import numba
import numpy as np
import pytest

from engine.collect.kernels.routes import write_job
from engine.collect.problem.network import Route, is_possible, visit_nodes
from engine.dispatch.kernels.records import JobRecord
from engine.dispatch.problem import job_of
from engine.rules.road.trips import trip_faults
from tests.engine.collect.networks import random_network

A_YEAR_S = 365 * 86_400  # any later limit stands for none


@numba.njit
def written_by_kernel(net, truck, stops, job):
    write_job(net, truck, stops, len(stops), job)


def short_routes(day):
    for truck in range(len(day.trucks)):
        for length in (1, 2, 3):
            for stops in permutations(visit_nodes(day.net), length):
                yield Route(truck, stops)


@pytest.mark.parametrize("seed", range(5))
def test_a_route_is_possible_just_when_the_rules_allow_it(seed):
    day = random_network(seed)
    verdicts = Counter()
    for route in short_routes(day):
        is_allowed = not any(trip_faults(day.scenario, day.trip(route)))
        assert is_possible(day.net, route) == is_allowed
        verdicts[is_allowed] += 1
    assert verdicts[True] and verdicts[False]


@pytest.mark.parametrize("seed", range(5))
def test_the_search_and_dispatch_give_a_trip_the_same_times(seed):
    day = random_network(seed)
    routes = [route for route in short_routes(day) if is_possible(day.net, route)]
    assert routes
    for route in routes:
        written = JobRecord.one()
        written_by_kernel(day.net, route.truck, np.array(route.stops, np.int32), written)
        job = job_of(day.scenario, day.trip(route), day.trucks)
        for field in job._fields:
            assert min(written[field], A_YEAR_S) == min(getattr(job, field), A_YEAR_S)
