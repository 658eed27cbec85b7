"""Zhou et al.'s two-stage encoding of a plan. Pieces and consignments are known by their numbers."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.load.problem.units import Consignment, Pool, Unit

Pallet = tuple[int, ...]  # its pieces in the order of building. A loose piece stands alone in one


class Exchange(NamedTuple):
    """Two rail units change places in the queue for departures.

    The places are shares of the queue's length, since that varies with the number of containers.
    """

    one: float
    other: float


class Individual(NamedTuple):
    """One plan, encoded."""

    pallets: tuple[tuple[Pallet, ...], ...]  # by consignment. One after another, they are its first-stage genes
    ranks: tuple[float, ...]  # the second-stage genes, by piece. A pallet is loaded at the lowest rank on it
    exchanges: tuple[Exchange, ...] = ()

    def genes(self, consignment: int) -> list[int]:
        """Returns the consignment's pieces in the order of building."""
        genes: list[int] = []
        for pallet in self.pallets[consignment]:
            genes += pallet
        return genes

    def pallets_of(self, consignments: Iterable[int]) -> list[Pallet]:
        pallets: list[Pallet] = []
        for consignment in consignments:
            pallets += self.pallets[consignment]
        return pallets

    def rank_of(self, pallet: Pallet) -> float:
        return min(self.ranks[piece] for piece in pallet)

    def with_pallets(self, consignment: int, pallets: tuple[Pallet, ...]) -> "Individual":
        """Returns a copy in which one consignment has other pallets."""
        changed = list(self.pallets)
        changed[consignment] = pallets
        return self._replace(pallets=tuple(changed))


class Numbering:
    """Gives a number to each single piece and to each consignment."""

    def __init__(self, pieces: Pool) -> None:
        self.pieces: list[Unit] = list(pieces.elements())

        members: dict[Consignment, list[int]] = {}
        for number, piece in enumerate(self.pieces):
            members.setdefault(piece.consignment, []).append(number)
        self.consignments = list(members.values())  # the pieces of each

        urgencies = [min(self.pieces[piece].urgency for piece in own) for own in self.consignments]
        by_destination: dict[str, list[int]] = {}
        for consignment in sorted(range(len(urgencies)), key=lambda consignment: urgencies[consignment]):
            first_piece = self.pieces[self.consignments[consignment][0]]
            by_destination.setdefault(first_piece.destination, []).append(consignment)
        self.destinations = list(by_destination.values())  # the consignments of each; the most urgent come first
