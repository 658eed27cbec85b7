"""Zhou et al.'s genetic algorithm with iterated local search; also their plain and their hybrid one."""

from dataclasses import dataclass
from typing import Any

from engine.load.auto import plan_with
from engine.load.published.annealing import annealed
from engine.load.published.decoding import Scored
from engine.load.published.search_run import SearchRun
from engine.load.search.best_drafts import BestDrafts
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

# The hybrid anneals each child for only a few steps, so it cools fast.
_FIRST_TEMPERATURE = 0.05
_COOLING = 0.8


def plan(scenario: Scenario, earlier: Plan, control: RunControl, **parameters: Any) -> Plan:
    return plan_with(_GeneticAlgorithm(**parameters).search, "ils-ga", scenario, earlier, control)


@dataclass(frozen=True)
class _GeneticAlgorithm:
    """The method with its parameters."""

    population: int
    crossover: float  # the chance for each pair of parents
    mutation: float  # the chance for each child
    iterations: int  # generations
    local_steps: int  # for each child
    local_search: str  # "iterated", "annealing" for the hybrid, or "off" for the plain algorithm

    def search(self, best_drafts: BestDrafts, control: RunControl) -> None:
        best_drafts.offer_the_earlier()
        run = SearchRun(best_drafts, control)
        if not run.has_pieces:
            return
        generation = self._first_generation(run)
        for _ in range(self.iterations):
            elite = min(generation, key=lambda member: member.value)
            offspring = [elite]
            while len(offspring) < self.population:
                if run.is_over():
                    return
                offspring += [self._improved(run, child) for child in self._two_children(run, generation)]
            generation = offspring[: self.population]

    def _first_generation(self, run: SearchRun) -> list[Scored]:
        """It has at least one member, even if the time is up."""
        generation = []
        for number in range(self.population):
            if number == 0 or not run.is_over():
                generation.append(run.scored(run.operators.initial(number)))
        return generation

    def _two_children(self, run: SearchRun, generation: list[Scored]) -> list[Scored]:
        """Draws two parents by roulette wheel, and may cross them and mutate their children."""
        fitness = [1 / member.value for member in generation]
        mother, father = run.rng.choices(generation, fitness, k=2)
        pair = (mother.individual, father.individual)
        if run.rng.random() < self.crossover:
            pair = run.operators.crossover(*pair)

        children = []
        for child in pair:
            if run.rng.random() < self.mutation:
                child = run.operators.mutated(child)
            children.append(run.scored(child))
        return children

    def _improved(self, run: SearchRun, child: Scored) -> Scored:
        if self.local_search == "iterated":
            return self._iterated_local_search(run, child)
        if self.local_search == "annealing":
            temperatures = (_FIRST_TEMPERATURE * _COOLING**step for step in range(self.local_steps))
            return annealed(run, child, temperatures)
        return child

    def _iterated_local_search(self, run: SearchRun, start: Scored) -> Scored:
        best = start
        for _ in range(self.local_steps):
            if run.is_over():
                break
            disturbed = run.operators.disturbed(best.individual)
            trial = run.scored(run.operators.neighbour(disturbed))
            if trial.value < best.value:
                best = trial
        return best
