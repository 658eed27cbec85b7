"""Chi and He's loaders for one truck."""

from collections.abc import Sequence

import numpy as np

from engine.collect.published.kernels.tree_search import EVALUATIONS, MOST_CHILDREN, Pairing, tree_search
from engine.packing import NEVER_HALT, Hold, Item, Packing, accepted
from engine.packing.blocks.placer import BlockPlacer
from engine.packing.blocks.stock import BlockChoice
from engine.packing.blocks.workspace import empty_beam, empty_load, empty_scratch, most_surfaces
from engine.packing.problem import NOTHING
from engine.runtime.threads import TurnReleased


class TreeLoader:
    """Loads with the block placer's blocks, but the publication's spaces and choices.

    It gives full support whatever the hold asks for, and leaves the payload to the caller.
    """

    def __init__(self, hold: Hold, items: Sequence[Item]) -> None:
        self._blocks = BlockPlacer(hold._replace(support=1.0), items)

    def greedy(self) -> Packing:
        """The IGHA."""
        return self.tree(0)

    def tree(self, width: int, halt: np.ndarray = NEVER_HALT) -> Packing:
        """The ITRSA."""
        hold = self._blocks.record
        if hold is None:
            return NOTHING
        stock = self._blocks.stock(BlockChoice())
        pieces = int(hold["pieces"])
        surfaces = most_surfaces(hold, self._blocks.kinds)
        parent = empty_load(stock, pieces, surfaces)
        trial = empty_load(stock, pieces, surfaces)
        scratch = empty_scratch(pieces, surfaces)
        beam = empty_beam(width, MOST_CHILDREN * width + 1, pieces)
        pairings = Pairing.empty(MOST_CHILDREN)
        highest = np.empty(EVALUATIONS)
        with TurnReleased():
            tree_search(hold, stock, parent, trial, scratch, beam, pairings, highest, width, halt)

        packing = self._blocks.best_of(beam, stock)
        placements = accepted(self._blocks.hold, self._blocks.items, packing.placements)
        return NOTHING if placements is None else packing._replace(placements=placements)
