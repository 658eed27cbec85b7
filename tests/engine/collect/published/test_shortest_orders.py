from itertools import combinations, permutations

import pytest

from engine.collect.problem.network import Route, is_possible, length_m, visit_nodes
from engine.collect.published.shortest_orders import ShortestOrders
from tests.engine.collect.networks import random_network


@pytest.mark.parametrize("seed", range(4))
def test_every_possible_order_comes_once_and_the_shortest_first(seed):
    net = random_network(seed).net
    orders = ShortestOrders(net)
    found_count = 0
    for truck in range(len(net.trucks)):
        for nodes in combinations(visit_nodes(net), 3):
            found = list(orders.routes(truck, frozenset(nodes)))
            routes = [Route(truck, stops) for stops in permutations(nodes)]
            assert sorted(found) == [route for route in routes if is_possible(net, route)]
            assert found == sorted(found, key=lambda route: length_m(net, route))
            found_count += len(found)
    assert found_count > 0
