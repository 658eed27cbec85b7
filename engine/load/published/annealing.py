"""The simulated annealing that Zhou et al. compare with."""

import math
from collections.abc import Iterable, Iterator
from itertools import repeat

from engine.load.auto import plan_with
from engine.load.published.decoding import Scored
from engine.load.published.search_run import SearchRun
from engine.load.search.best_drafts import BestDrafts
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

_TOTAL_COOLING = 1000  # it ends this many times colder than it starts, when hardly any loss is accepted


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, temperature: float, cooling: float, steps: int
) -> Plan:
    def search(best_drafts: BestDrafts, control: RunControl) -> None:
        best_drafts.offer_the_earlier()
        run = SearchRun(best_drafts, control)
        if run.has_pieces:
            start = run.scored(run.operators.initial(0))
            annealed(run, start, _temperatures(temperature, cooling, steps))

    return plan_with(search, "sa", scenario, earlier, control)


def _temperatures(first: float, cooling: float, steps: int) -> Iterator[float]:
    """Yields the temperature of each step."""
    temperature = first
    yield from repeat(temperature, steps)
    while temperature > first / _TOTAL_COOLING:
        temperature *= cooling
        yield from repeat(temperature, steps)


def annealed(run: SearchRun, start: Scored, temperatures: Iterable[float]) -> Scored:
    """Takes one step at each of the temperatures, and returns the best individual that it met."""
    best = current = start
    for temperature in temperatures:
        if run.is_over():
            break
        neighbour = run.scored(run.operators.neighbour(current.individual))
        loss = neighbour.value - current.value
        if loss <= 0 or run.rng.random() < math.exp(-loss / temperature):
            current = neighbour
        if neighbour.value < best.value:
            best = neighbour
    return best
