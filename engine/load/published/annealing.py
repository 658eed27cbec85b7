"""The simulated annealing that Zhou et al. compare with."""

import random
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from engine.load.auto import plan_with
from engine.load.published.decoding import Decoder, Individual
from engine.load.published.operators import Operators
from engine.load.search.best_drafts import BestDrafts
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl


class Scored(NamedTuple):
    value: float  # smaller is better
    individual: Individual


def plan(
    scenario: Scenario, earlier: Plan, control: RunControl, temperature: float, cooling: float, steps: int
) -> Plan:
    return plan_with(partial(_search, temperature, cooling, steps), "sa", scenario, earlier, control)


def _search(temperature: float, cooling: float, steps: int, best_drafts: BestDrafts, control: RunControl) -> None:
    best_drafts.offer_the_earlier()
    operators, heats = Operators(Decoder(best_drafts), random.Random(control.seed)), [temperature]
    while heats[-1] > temperature / 1000:
        heats.append(cooling * heats[-1])
    if operators.decoder.pieces:
        each_step = (heat for heat in heats for _ in range(steps))
        annealed(operators, scored(operators, operators.first(0)), each_step, partial(best_drafts.is_over, control))


def scored(operators: Operators, individual: Individual) -> Scored:
    return Scored(operators.decoder.objective(individual), individual)


def annealed(operators: Operators, start: Scored, temperatures: Iterable[float], is_over: Callable[[], bool]) -> Scored:
    best = current = start
    for temperature in temperatures:
        if is_over():
            break
        trial = scored(operators, operators.neighbour(current.individual))
        current = trial if operators.accepts(trial.value - current.value, temperature) else current
        best = trial if trial.value < best.value else best
    return best
