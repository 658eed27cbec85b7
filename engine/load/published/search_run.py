"""What Zhou et al.'s genetic algorithm and their annealing both work with."""

import random

from engine.load.published.decoding import Decoder, Scored
from engine.load.published.encoding import Individual
from engine.load.published.operators import Operators
from engine.load.search.best_drafts import BestDrafts
from engine.runtime.control import RunControl


class SearchRun:
    """One run of a search over individuals: it makes them, scores them, and says when to stop."""

    def __init__(self, best_drafts: BestDrafts, control: RunControl) -> None:
        self._best_drafts = best_drafts
        self._control = control
        self._decoder = Decoder(best_drafts)
        self.rng = random.Random(control.seed)
        self.operators = Operators(self._decoder, self.rng)

    @property
    def has_pieces(self) -> bool:
        """Tells whether the pins leave anything to plan."""
        return bool(self._decoder.numbering.pieces)

    def scored(self, individual: Individual) -> Scored:
        return self._decoder.scored(individual)

    def is_over(self) -> bool:
        """Each call counts as the work of trying one plan."""
        return self._best_drafts.is_over(self._control)
