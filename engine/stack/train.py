"""Makes up one train from the loads that could ride on it."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from engine.control import RunControl
from engine.model.line import is_return, lateness_of_stop
from engine.model.plan import CAR_KINDS, Car, Train
from engine.model.scenario import Scenario, Wagonload
from engine.model.tariff import RailLoad, fare, hourly_cost, journey_of, line_km, running_hours
from engine.stack.exact import Solved, solve
from engine.stack.problem import Problem, oldest_first, quick_cars, trimmed


class Offer(NamedTuple):
    loads: Sequence[RailLoad]
    pinned: Collection[str]  # their bookings must hold
    guests: Collection[str]  # left by an earlier train; each needs one of the free slots
    free_slots: int | None


class MadeUp(NamedTuple):
    train: Train
    gap: float  # the most by which another make-up could beat its benefit


def make_up(
    scenario: Scenario,
    loads: Mapping[str, RailLoad],
    departure: str,
    offer: Offer,
    earlier: Sequence[Car],
    control: RunControl,
) -> MadeUp:
    """`loads` are all that there are. The `earlier` cars keep the rules, and stay unless better ones are found."""
    problem = _problem(scenario, loads, departure, offer)
    # Apart, the groups are solved far sooner; together only if the train cannot take them all.
    parts = [problem._replace(groups=[group], most_cars=None, free_slots=None) for group in problem.groups]
    starts = [quick_cars(problem, group) for group in problem.groups]
    fits = problem.is_within_limits([car for cars in starts for car in cars])
    with control.limited((0.9 if fits else 0.3) * control.seconds_left) as part:
        share = part.seconds_left * min(1, 2 * part.threads / len(parts))

        def solve_apart(number: int) -> Solved:
            with part.limited(share) as own:
                return solve(parts[number], starts[number], own)

        results = part.map(solve_apart, range(len(parts)))
    cars, bound = [car for result in results for car in result.cars], sum(result.bound for result in results)
    if not problem.is_within_limits(cars):
        cars, tighter = solve(problem, trimmed(problem, cars), control)
        bound = min(bound, tighter)
    cars = oldest_first(problem, cars)  # in case the solver had no time to see to it
    if all(name in problem.worths for car in earlier for name in car.lower + car.upper) and problem.is_within_limits(
        earlier
    ):
        cars = max(list(earlier), cars, key=problem.score)

    def place(car: Car) -> tuple:
        load = loads[car.lower[0]]
        stop, further = lateness_of_stop(scenario, load)
        return CAR_KINDS.index(car.kind), -stop, -further, not car.upper, load.destination, load.origin, car.lower

    gap = (math.floor(bound + 1e-6) - problem.profit(cars)) / 100 if math.isfinite(bound) else math.inf
    return MadeUp(Train(departure, tuple(sorted(cars, key=place))), max(0, gap))


def _problem(scenario: Scenario, loads: Mapping[str, RailLoad], departure: str, offer: Offer) -> Problem:
    settings, offered, pinned = scenario.settings, offer.loads, offer.pinned
    hours = running_hours(settings, line_km(scenario, loads, departure, is_return(scenario, offered[0])))
    # Even where cars cost nothing, fewer are better, and a flat car is for what no well car takes.
    costs = {kind: max(round(100 * hours * hourly_cost(settings, kind)), 1) for kind in CAR_KINDS}
    costs["flat"] = max(costs["flat"], costs["well"] + 1)
    # A load that does not pay for its car still rides if there is room: it has been accepted.
    worths = {
        load.id: max(
            round(100 * fare(scenario, load)),
            1 + (costs[load.kind] if isinstance(load, Wagonload) else max(costs["well"], costs["flat"])),
        )
        for load in offered
    }
    everything = sum(worths.values())
    worths |= {name: worths[name] + everything for name in pinned if name in worths}
    days = sorted({load.waiting_since for load in offered if not isinstance(load, Wagonload)}, reverse=True)
    ages = {load.id: 0 if isinstance(load, Wagonload) else days.index(load.waiting_since) for load in offered}
    groups: dict[tuple[str, str], list[RailLoad]] = {}
    for load in sorted(offered, key=lambda load: load.id):
        groups.setdefault(journey_of(scenario, load), []).append(load)
    return Problem(
        settings, list(groups.values()), worths, ages, costs, settings.max_cars, offer.guests, offer.free_slots
    )
