import itertools
import math

from hypothesis import given
from hypothesis import strategies as st

from engine.load.problem.cheapest_cover import Supply, cheapest_cover

OFFERS = st.builds(Supply, st.integers(0, 9), st.integers(0, 4), st.tuples(st.integers(0, 6), st.integers(0, 6)))


@given(st.tuples(st.integers(0, 15), st.integers(0, 15)), st.lists(OFFERS, min_size=1, max_size=3))
def test_agrees_with_brute_force(demand, offers):
    costs = [
        sum(n * offer.cost for n, offer in zip(counts, offers, strict=True))
        for counts in itertools.product(*(range(offer.available + 1) for offer in offers))
        if all(
            sum(n * offer.capacities[m] for n, offer in zip(counts, offers, strict=True)) >= demand[m] for m in (0, 1)
        )
    ]
    assert cheapest_cover(demand, offers) == min(costs, default=math.inf)
