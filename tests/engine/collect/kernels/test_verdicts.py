import random
from itertools import permutations

import numba
import numpy as np
import pytest

from engine.collect.kernels.records import FAILS, FITS, UNKNOWN, Search
from engine.collect.kernels.verdicts import note_verdict, verdict_on
from tests.engine.collect.networks import random_network

ORDERS = [*permutations((1, 2, 3)), *permutations((1, 2, 4)), *permutations((1, 2))]


@numba.njit
def looked_up(net, search, truck, stops):
    return verdict_on(net, search, truck, stops, len(stops))


def plain_verdict(notes, in_sequence, truck, stops):
    """The last word on this route. Without one, five failures of its stops in any order and no fit count against it."""
    on_these_stops = [note for note in notes if note[0] == truck and set(note[1]) == set(stops)]
    on_this_route = [verdict for _, order, verdict in on_these_stops if order == stops or not in_sequence]
    if on_this_route:
        return on_this_route[-1]
    verdicts = [verdict for _, _, verdict in on_these_stops]
    return FAILS if FITS not in verdicts and len(verdicts) >= 5 else UNKNOWN


@pytest.mark.parametrize("in_sequence", [True, False])
@pytest.mark.parametrize("fit_chance", [0, 0.2])
def test_the_table_answers_as_a_list_of_all_verdicts_would(in_sequence, fit_chance):
    rng = random.Random(1)
    net = random_network(0).net
    search = Search.one(in_sequence=in_sequence)
    notes = []
    for _ in range(40):
        truck, stops = rng.randrange(2), rng.choice(ORDERS)
        verdict = FITS if rng.random() < fit_chance else FAILS
        note_verdict(net, in_sequence, truck, np.array(stops, np.int32), verdict)
        notes.append((truck, stops, verdict))
        for truck in range(2):
            found = [looked_up(net, search, truck, np.array(order, np.int32)) for order in ORDERS]
            assert found == [plain_verdict(notes, in_sequence, truck, order) for order in ORDERS]
