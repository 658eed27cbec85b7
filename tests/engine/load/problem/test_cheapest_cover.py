import itertools
import math

from hypothesis import given
from hypothesis import strategies as st

from engine.load.problem.cheapest_cover import Supply, cheapest_cover

SUPPLIES = st.builds(Supply, st.integers(0, 9), st.integers(0, 4), st.tuples(st.integers(0, 6), st.integers(0, 6)))


@given(st.tuples(st.integers(0, 15), st.integers(0, 15)), st.lists(SUPPLIES, min_size=1, max_size=3))
def test_agrees_with_brute_force(demand, supplies):
    costs = [
        sum(n * supply.cost for n, supply in zip(counts, supplies, strict=True))
        for counts in itertools.product(*(range(supply.available + 1) for supply in supplies))
        if all(
            sum(n * supply.capacities[m] for n, supply in zip(counts, supplies, strict=True)) >= demand[m]
            for m in (0, 1)
        )
    ]
    assert cheapest_cover(demand, supplies) == min(costs, default=math.inf)
