"""Zhou et al.'s operators on individuals: initial orders, crossovers, mutations, disturbance and local searches."""

import math
import random
from collections.abc import Callable, Sequence

from engine.load.published.decoding import Decoder, Individual, Pallet
from engine.model.scenario import Cargo

Genes = list[int]
_ORDERS: tuple[Callable[[Cargo], float], ...] = (
    lambda line: -line.volume_mm3,
    lambda line: -line.length_mm,
    lambda line: -line.height_mm,
    lambda line: -line.width_mm,
    lambda line: line.ready_day,
)
_MOST_EXCHANGES = 60


def crossed(own: Sequence[int], other: Sequence[int], start: int, end: int) -> Genes:
    """Its own genes from `start` to `end` stay, and the rest come in the other's order."""
    kept = set(own[start:end])
    rest = [gene for gene in other if gene not in kept]
    return [*rest[:start], *own[start:end], *rest[start:]]


def double_bridge(genes: Genes, cuts: Sequence[int]) -> Genes:
    a, b, c, d = sorted(cuts)
    return genes[:a] + genes[c:d] + genes[b:c] + genes[a:b] + genes[d:]


class Operators:
    def __init__(self, decoder: Decoder, rng: random.Random) -> None:
        self.decoder, self.rng = decoder, rng

    def first(self, number: int) -> Individual:
        """By volume, length, height, width and arrival for the numbers up to 4; after that at random."""
        decoder, rng = self.decoder, self.rng
        keys = [_ORDERS[number](unit.lines[0]) if number < len(_ORDERS) else rng.random() for unit in decoder.pieces]
        pallets = tuple(decoder.palletised(sorted(group, key=keys.__getitem__)) for group in decoder.groups)
        return Individual(pallets, tuple(key + rng.random() / 2 for key in keys))

    def crossover(self, a: Individual, b: Individual) -> tuple[Individual, Individual]:
        """At one point or at two, in every consignment."""
        has_two_points = self.rng.random() < 0.5
        children: list[list[tuple[Pallet, ...]]] = [[], []]
        for group, members in enumerate(self.decoder.groups):
            start, end = sorted((self.rng.randint(0, len(members)) * has_two_points, self.rng.randint(0, len(members))))
            for child, own, other in zip(children, (a, b), (b, a), strict=True):
                genes = crossed(own.genes(group), other.genes(group), start, end)
                child.append(own.pallets[group] if genes == own.genes(group) else self.decoder.palletised(genes))
        return a._replace(pallets=tuple(children[0])), b._replace(pallets=tuple(children[1]))

    def mutated(self, individual: Individual) -> Individual:
        """Two genes change places, or the stretch between them is reversed."""
        group = self.rng.randrange(len(individual.pallets))
        genes = individual.genes(group)
        a, b = sorted(self.rng.choices(range(len(genes)), k=2))
        if self.rng.random() < 0.5:
            genes[a], genes[b] = genes[b], genes[a]
        else:
            genes[a : b + 1] = genes[a : b + 1][::-1]
        return _with(individual, group, self.decoder.palletised(genes))

    def disturbed(self, individual: Individual) -> Individual:
        group = self.rng.randrange(len(individual.pallets))
        genes = individual.genes(group)
        genes = double_bridge(genes, self.rng.choices(range(len(genes) + 1), k=4))
        return _with(individual, group, self.decoder.palletised(genes))

    def neighbour(self, individual: Individual) -> Individual:
        """By one of the five local searches."""
        rng, move = self.rng, self.rng.randrange(5)
        if move == 0:
            return self._pallets_exchanged(individual)
        if move == 4:
            return individual._replace(
                exchanges=(*individual.exchanges[-_MOST_EXCHANGES:], (rng.random(), rng.random()))
            )
        group = rng.randrange(len(individual.pallets))
        pallets = [list(pallet) for pallet in individual.pallets[group]]
        one, other = rng.sample(pallets, 2) if move > 1 and len(pallets) > 1 else [rng.choice(pallets)] * 2
        a, b = rng.randrange(len(one)), rng.randrange(len(other))
        if move == 3:
            other.insert(0, one.pop(a))
        else:
            one[a], other[b] = other[b], one[a]
        return _with(individual, group, self.decoder.repaired(list(map(tuple, pallets))))

    def _pallets_exchanged(self, individual: Individual) -> Individual:
        groups = self.rng.choice(list(self.decoder.destinations.values()))
        a, b = self.rng.choices([pallet for group in groups for pallet in individual.pallets[group]], k=2)
        ranks = list(individual.ranks)
        for own, other in ((a, b), (b, a)):
            for piece in own:
                ranks[piece] = min(individual.ranks[each] for each in other)
        return individual._replace(ranks=tuple(ranks))

    def accepts(self, loss: float, temperature: float) -> bool:
        return loss <= 0 or self.rng.random() < math.exp(-loss / temperature)


def _with(individual: Individual, group: int, pallets: tuple[Pallet, ...]) -> Individual:
    return individual._replace(pallets=(*individual.pallets[:group], pallets, *individual.pallets[group + 1 :]))
