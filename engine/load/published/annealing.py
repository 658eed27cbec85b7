"""The simulated annealing that Zhou et al. compare with."""

import random
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from engine.load.auto import plan_with
from engine.load.published.decoding import Decoder, Individual
from engine.load.published.operators import Breeder
from engine.load.search.best_drafts import Contest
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


def _search(temperature: float, cooling: float, steps: int, contest: Contest, control: RunControl) -> None:
    contest.offer_the_earlier()
    breeder, heats = Breeder(Decoder(contest), random.Random(control.seed)), [temperature]
    while heats[-1] > temperature / 1000:
        heats.append(cooling * heats[-1])
    if breeder.decoder.pieces:
        each_step = (heat for heat in heats for _ in range(steps))
        annealed(breeder, scored(breeder, breeder.first(0)), each_step, partial(contest.is_over, control))


def scored(breeder: Breeder, individual: Individual) -> Scored:
    return Scored(breeder.decoder.objective(individual), individual)


def annealed(breeder: Breeder, start: Scored, temperatures: Iterable[float], is_over: Callable[[], bool]) -> Scored:
    best = current = start
    for temperature in temperatures:
        if is_over():
            break
        trial = scored(breeder, breeder.neighbour(current.individual))
        current = trial if breeder.accepts(trial.value - current.value, temperature) else current
        best = trial if trial.value < best.value else best
    return best
