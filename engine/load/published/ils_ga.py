"""Zhou et al.'s genetic algorithm with iterated local search; also their plain and their hybrid one."""

import random
from dataclasses import dataclass
from functools import partial
from typing import Any

from engine.load.auto import plan_with
from engine.load.published.annealing import Scored, annealed, scored
from engine.load.published.decoding import Decoder
from engine.load.published.operators import Operators
from engine.load.search.best_drafts import BestDrafts
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

_FIRST_HEAT, _COOLING = 0.05, 0.8  # of the hybrid's annealing


def plan(scenario: Scenario, earlier: Plan, control: RunControl, **parameters: Any) -> Plan:
    return plan_with(_Evolution(**parameters).run, "ils-ga", scenario, earlier, control)


@dataclass
class _Evolution:
    population: int
    crossover: float
    mutation: float
    iterations: int
    local_steps: int
    local_search: str

    def run(self, best_drafts: BestDrafts, control: RunControl) -> None:
        best_drafts.offer_the_earlier()
        self._operators = operators = Operators(Decoder(best_drafts), random.Random(control.seed))
        self._is_over = partial(best_drafts.is_over, control)
        if not operators.decoder.pieces:
            return
        living = [scored(operators, operators.first(0))]
        living += (scored(operators, operators.first(n)) for n in range(1, self.population) if not self._is_over())
        for _ in range(self.iterations):
            children = [min(living, key=lambda each: each.value)]
            while len(children) < self.population:
                if self._is_over():
                    return
                children += map(self._improved, self._children(living))
            living = children[: self.population]

    def _children(self, living: list[Scored]) -> list[Scored]:
        operators, rng = self._operators, self._operators.rng
        a, b = (each.individual for each in rng.choices(living, [1 / each.value for each in living], k=2))
        children = operators.crossover(a, b) if rng.random() < self.crossover else (a, b)
        return [
            scored(operators, operators.mutated(each) if rng.random() < self.mutation else each) for each in children
        ]

    def _improved(self, best: Scored) -> Scored:
        operators = self._operators
        if self.local_search == "annealing":
            return annealed(
                operators, best, (_FIRST_HEAT * _COOLING**n for n in range(self.local_steps)), self._is_over
            )
        for _ in range(self.local_steps * (self.local_search == "iterated")):
            if self._is_over():
                break
            trial = scored(operators, operators.neighbour(operators.disturbed(best.individual)))
            best = trial if trial.value < best.value else best
        return best
