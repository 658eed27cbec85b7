"""Zhou et al.'s operators on individuals: initial orders, crossovers, mutations, disturbance and local searches."""

import random
from collections.abc import Callable, Sequence
from enum import Enum, auto

from engine.load.published.decoding import Decoder
from engine.load.published.encoding import Exchange, Individual, Pallet
from engine.model.scenario import Cargo

Genes = list[int]

# The keys of the first few individuals' orders.
_INITIAL_ORDERS: tuple[Callable[[Cargo], float], ...] = (
    lambda line: -line.volume_mm3,
    lambda line: -line.length_mm,
    lambda line: -line.height_mm,
    lambda line: -line.width_mm,
    lambda line: line.ready_day,
)
_RANK_NOISE = 0.5  # breaks ties between whole-numbered keys, and keeps their order
_EITHER_KIND = 0.5  # the two kinds of crossover are equally likely, and so are the two kinds of mutation
_MOST_EXCHANGES = 60  # older ones are forgotten, so that decoding does not grow ever slower


class _Move(Enum):
    """The five local searches."""

    SWAP_PALLETS = auto()
    SWAP_PIECES_ON_A_PALLET = auto()
    SWAP_PIECES_BETWEEN_PALLETS = auto()
    MOVE_PIECE = auto()
    SWAP_DEPARTURES = auto()


def crossed(own: Sequence[int], other: Sequence[int], start: int, end: int) -> Genes:
    """Keeps the own genes from `start` to `end`, and puts the rest in the other's order."""
    kept = set(own[start:end])
    rest = [gene for gene in other if gene not in kept]
    return [*rest[:start], *own[start:end], *rest[start:]]


def double_bridge(genes: Genes, cuts: Sequence[int]) -> Genes:
    """Cuts the genes at four places, and swaps the second stretch with the fourth."""
    a, b, c, d = sorted(cuts)
    return genes[:a] + genes[c:d] + genes[b:c] + genes[a:b] + genes[d:]


class Operators:
    """Makes individuals at random, afresh or from others. Every pallet in them can be built."""

    def __init__(self, decoder: Decoder, rng: random.Random) -> None:
        self._numbering = decoder.numbering
        self._pallets = decoder.pallets
        self._rng = rng

    def initial(self, number: int) -> Individual:
        """Orders the pieces by volume, length, height, width or arrival for the first five numbers; then at random."""
        pieces = self._numbering.pieces
        if number < len(_INITIAL_ORDERS):
            keys = [_INITIAL_ORDERS[number](piece.lines[0]) for piece in pieces]
        else:
            keys = [self._rng.random() for _ in pieces]
        pallets = []
        for members in self._numbering.consignments:
            pallets.append(self._pallets.palletised(sorted(members, key=lambda piece: keys[piece])))
        ranks = tuple(key + _RANK_NOISE * self._rng.random() for key in keys)
        return Individual(tuple(pallets), ranks)

    def crossover(self, a: Individual, b: Individual) -> tuple[Individual, Individual]:
        """Crosses the genes of every consignment, at one point or at two."""
        has_two_points = self._rng.random() < _EITHER_KIND
        pallets_of_a = []
        pallets_of_b = []
        for consignment, members in enumerate(self._numbering.consignments):
            first_cut = self._rng.randint(0, len(members))
            second_cut = self._rng.randint(0, len(members))
            start, end = sorted((first_cut, second_cut)) if has_two_points else (0, second_cut)
            pallets_of_a.append(self._crossed_pallets(a, b, consignment, start, end))
            pallets_of_b.append(self._crossed_pallets(b, a, consignment, start, end))
        return a._replace(pallets=tuple(pallets_of_a)), b._replace(pallets=tuple(pallets_of_b))

    def _crossed_pallets(
        self, own: Individual, other: Individual, consignment: int, start: int, end: int
    ) -> tuple[Pallet, ...]:
        own_genes = own.genes(consignment)
        genes = crossed(own_genes, other.genes(consignment), start, end)
        if genes == own_genes:
            return own.pallets[consignment]
        return self._pallets.palletised(genes)

    def mutated(self, individual: Individual) -> Individual:
        """Swaps two genes of one consignment, or reverses the stretch between them."""
        consignment = self._rng.randrange(len(individual.pallets))
        genes = individual.genes(consignment)
        a, b = sorted(self._rng.choices(range(len(genes)), k=2))
        if self._rng.random() < _EITHER_KIND:
            genes[a], genes[b] = genes[b], genes[a]
        else:
            genes[a : b + 1] = reversed(genes[a : b + 1])
        return individual.with_pallets(consignment, self._pallets.palletised(genes))

    def disturbed(self, individual: Individual) -> Individual:
        """Makes a double bridge in the genes of one consignment."""
        consignment = self._rng.randrange(len(individual.pallets))
        genes = individual.genes(consignment)
        cuts = self._rng.choices(range(len(genes) + 1), k=4)
        return individual.with_pallets(consignment, self._pallets.palletised(double_bridge(genes, cuts)))

    def neighbour(self, individual: Individual) -> Individual:
        """Makes a move of one of the five local searches."""
        move = self._rng.choice(list(_Move))
        if move is _Move.SWAP_PALLETS:
            return self._with_pallets_swapped(individual)
        if move is _Move.SWAP_DEPARTURES:
            exchange = Exchange(self._rng.random(), self._rng.random())
            return individual._replace(exchanges=(*individual.exchanges[-_MOST_EXCHANGES:], exchange))
        return self._with_pieces_moved(individual, move)

    def _with_pallets_swapped(self, individual: Individual) -> Individual:
        """Gives two pallets of one destination each other's turn for loading."""
        consignments = self._rng.choice(self._numbering.destinations)
        a, b = self._rng.choices(individual.pallets_of(consignments), k=2)
        ranks = list(individual.ranks)
        for pallet, other in ((a, b), (b, a)):
            rank = individual.rank_of(other)
            for piece in pallet:
                ranks[piece] = rank
        return individual._replace(ranks=tuple(ranks))

    def _with_pieces_moved(self, individual: Individual, move: _Move) -> Individual:
        rng = self._rng
        consignment = rng.randrange(len(individual.pallets))
        pallets = [list(pallet) for pallet in individual.pallets[consignment]]
        if move is _Move.SWAP_PIECES_ON_A_PALLET or len(pallets) == 1:
            source = target = rng.choice(pallets)
        else:
            source, target = rng.sample(pallets, 2)

        a = rng.randrange(len(source))
        b = rng.randrange(len(target))
        if move is _Move.MOVE_PIECE:
            target.insert(0, source.pop(a))
        else:
            source[a], target[b] = target[b], source[a]
        return individual.with_pallets(consignment, self._pallets.repaired([tuple(pallet) for pallet in pallets]))
