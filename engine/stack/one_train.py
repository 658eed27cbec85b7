"""Makes up one train from the loads that could ride on it."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from engine.model.cargo_exchanges import trades
from engine.model.plan import CAR_KINDS, Car, Train
from engine.model.rail.line import is_return
from engine.model.rail.tariff import RailLoad, car_rank, fare, hourly_cost, journey_of, line_km, running_hours
from engine.model.scenario import Scenario, Wagonload
from engine.runtime.control import Aim, RunControl
from engine.stack.exact import Solved, solve
from engine.stack.problem import Problem, oldest_first, quick_cars, trimmed

Cars = tuple[list[Car], float]  # with the most by which other cars could beat their benefit
Find = Callable[[Problem, RunControl], Cars]
Finder = Callable[..., Cars]  # a Find that also takes `show`, for its best cars so far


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
    find: Find,
    control: RunControl,
) -> MadeUp:
    """`loads` are all that there are.

    The `earlier` cars keep the rules. The pinned ones stay, and the others unless better ones are found.
    """
    pinned, offered = [car for car in earlier if car.pinned], {load.id for load in offer.loads}
    cars, gap = list[Car](), 0.0
    if offered:
        problem = _without(_problem(scenario, loads, departure, offer), pinned)
        cars, gap = _cars(problem, [car for car in earlier if offered.issuperset(car.units)], find, control)
    places = {car: number for number, car in enumerate(earlier)}

    def place(car: Car) -> tuple:
        load = loads[car.lower[0]]
        return car_rank(scenario, car, loads), places.get(car, len(places)), load.destination, load.origin, car.lower

    return MadeUp(Train(departure, tuple(sorted([*pinned, *cars], key=place))), gap)


def _cars(problem: Problem, earlier: list[Car], find: Find, control: RunControl) -> tuple[list[Car], float]:
    if not earlier:
        return find(problem, control)
    seated = {name for car in earlier for name in car.units}
    # Where a group has new loads, they may join its cars that are not full.
    opened = {load.id for group in problem.groups if any(load.id not in seated for load in group) for load in group}
    kept = [car for car in earlier if car.upper or car.kind in ("shed", "tank") or car.lower[0] not in opened]
    with control.limited(0.3 * control.seconds_left) as part:
        added = find(_without(problem, kept), part)[0]
    mended = _least_changed(problem, earlier, [*kept, *added])
    if control.aim is Aim.MEND and sum(len(car.units) for car in mended) == sum(map(len, problem.groups)):
        return mended, math.inf
    best, gap = find(problem, control)
    cars = _least_changed(problem, mended, best)
    return cars, max(0, gap - (problem.profit(cars) - problem.profit(best)) / 100)


def _least_changed(problem: Problem, earlier: list[Car], found: list[Car]) -> list[Car]:
    cars = found
    for old, new in trades(earlier, found, lambda car: car.units):
        restored = [*(car for car in cars if car not in new), *old]
        if problem.score(old) >= problem.score(new) and problem.is_within_limits(restored):
            cars = restored
    return max(earlier, cars, key=problem.score)


def _without(problem: Problem, cars: Sequence[Car]) -> Problem:
    """What is left to make up beside these cars."""
    seated = {name for car in cars for name in car.units}
    groups = ([load for load in group if load.id not in seated] for group in problem.groups)
    most, slots = problem.most_cars, problem.free_slots
    return problem._replace(
        groups=[group for group in groups if group],
        most_cars=None if most is None else most - len(cars),
        free_slots=None if slots is None else slots - len(seated.intersection(problem.guests)),
    )


def best_cars(problem: Problem, control: RunControl, show: Callable[[list[Car]], None]) -> tuple[list[Car], float]:
    # Apart, the groups are solved far sooner; together only if the train cannot take them all.
    parts = [problem._replace(groups=[group], most_cars=None, free_slots=None) for group in problem.groups]
    starts = [quick_cars(problem, group) for group in problem.groups]
    show(trimmed(problem, [car for cars in starts for car in cars]))
    fits = problem.is_within_limits([car for cars in starts for car in cars])
    with control.limited((0.9 if fits else 0.3) * control.seconds_left) as part:
        share = part.seconds_left * min(1, 2 * part.threads / (len(parts) or 1))

        def solve_apart(number: int) -> Solved:
            with part.limited(share) as own:
                return solve(parts[number], starts[number], own)

        results = part.map(solve_apart, range(len(parts)))
    cars, bound = [car for result in results for car in result.cars], sum(result.bound for result in results)
    if not problem.is_within_limits(cars):
        cars, tighter = solve(problem, trimmed(problem, cars), control)
        bound = min(bound, tighter)
    cars = oldest_first(problem, cars)  # in case the solver had no time to see to it
    return cars, max(0, math.floor(bound + 1e-6) - problem.profit(cars)) / 100 if math.isfinite(bound) else math.inf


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
