"""Chi and He's loaders for one hold. They ask full support, and leave payload and balance to the caller."""

import numpy as np

from engine.collect.published.kernels.tree_search import MOST_CHILDREN, tree_search
from engine.packing.blocks.placer import NEVER_HALT, NOTHING, Packer
from engine.packing.blocks.workspace import empty_beam, empty_load, empty_scratch, most_surfaces, unpacked
from engine.packing.problem import Packing
from engine.runtime.threads import TurnReleased


class TreeLoader(Packer):
    def greedy(self) -> Packing:
        """The IGHA."""
        return self.tree(0)

    def tree(self, width: int, halt: np.ndarray = NEVER_HALT) -> Packing:
        """The ITRSA."""
        if (hold := self._record) is None:
            return NOTHING
        stock, pieces, surfaces = self._stock(joined=False), int(hold["pieces"]), most_surfaces(hold, self._kinds)
        parent, trial = (empty_load(stock, pieces, surfaces) for _ in range(2))
        beam = empty_beam(width, MOST_CHILDREN * width + 1, pieces)
        with TurnReleased():
            tree_search(hold, stock, parent, trial, empty_scratch(pieces, surfaces), beam, np.empty(6), width, halt)
        placements = unpacked(stock, beam.best_placed[: beam.best["placed"]], beam.best["pieces"])
        return Packing(self._dealt_to_items(placements), float(beam.best["value"]), len(placements) == pieces)
