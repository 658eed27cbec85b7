"""What trains earn and cost, after Zhao et al."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.model.direction import is_return
from engine.model.flow import RailUnit, outward_yard, rail_units
from engine.model.plan import CAR_KINDS, Car, Plan, Stage, Train
from engine.model.rail.line import lateness_of_stop, rail_km
from engine.model.scenario import Scenario, Wagonload
from engine.model.settings import Settings

RailLoad = RailUnit | Wagonload
_RETURN = "Return"  # the name of the train that comes back
_ROUNDING_SLACK_H = 1e-9  # so that a rounding error does not begin a further hour


class Scales(NamedTuple):
    """Factors on the six parameters of the sensitivity analysis."""

    base_fares: float = 1.0
    fares_per_km: float = 1.0
    distance: float = 1.0
    speed: float = 1.0
    car_costs: float = 1.0
    locomotive_cost: float = 1.0


AS_SET = Scales()


class Account(NamedTuple):
    """What one train, or several, earn and cost."""

    cars: int = 0
    revenue: float = 0.0
    car_cost: float = 0.0
    locomotive_cost: float = 0.0

    @property
    def benefit(self) -> float:
        return self.revenue - self.car_cost - self.locomotive_cost


def total(accounts: Sequence[Account]) -> Account:
    """The sum of these accounts."""
    return Account(
        cars=sum(part.cars for part in accounts),
        revenue=sum((part.revenue for part in accounts), 0.0),
        car_cost=sum((part.car_cost for part in accounts), 0.0),
        locomotive_cost=sum((part.locomotive_cost for part in accounts), 0.0),
    )


def rail_loads(scenario: Scenario, plan: Plan) -> dict[str, RailLoad]:
    """All that may ride a train, by id."""
    return {**rail_units(scenario, plan), **scenario.wagonloads}


def train_names(scenario: Scenario, plan: Plan) -> list[str]:
    """The trains in the order of leaving, and last the return train.

    Without a timetable, or before the departures are planned, there is one outward train with a blank name.
    """
    return_name = _RETURN
    while return_name in scenario.departures:
        return_name += "*"
    awaits_bookings = not plan.report(Stage.DEPART) and bool(plan.containers or outward_yard(scenario))
    if awaits_bookings or not scenario.departures:
        return ["", return_name]
    booked = {booking.departure for booking in plan.bookings}
    days = {name: calls[0].day for name, calls in scenario.departures.items()}
    outward = [name for name, day in days.items() if day >= 0 or name in booked]
    outward.sort(key=lambda name: (days[name], name))
    return [*outward, return_name]


def fare(scenario: Scenario, load: RailLoad, scales: Scales = AS_SET) -> float:
    """What the railway earns for carrying this load."""
    setting = f"fare_{load.kind}" if isinstance(load, Wagonload) else f"fare_{load.size_ft}ft"
    base = getattr(scenario.settings, setting)
    per_km = getattr(scenario.settings, f"{setting}_per_km")
    return base * scales.base_fares + per_km * scales.fares_per_km * rail_km(scenario, load) * scales.distance


def hourly_cost(settings: Settings, kind: str) -> float:
    """What an hour of one car of this kind costs."""
    return getattr(settings, f"{kind}_car_per_hour")


def journey_of(scenario: Scenario, load: RailLoad) -> tuple[str, str]:
    """The origin and destination that the rail units on one car must have in common; blank where they need not."""
    if scenario.settings.car_shares == "origin_and_destination":
        return load.origin or scenario.hub.id, load.destination
    return "", load.destination


def car_rank(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> tuple[int, int, int, bool]:
    """A sort key for cars, from the locomotive backwards: by kind, the furthest stop first, and double stacks first."""
    stop, metres_beyond = lateness_of_stop(scenario, loads[car.units[0]])
    return CAR_KINDS.index(car.kind), -stop, -metres_beyond, not car.upper


def line_km(scenario: Scenario, loads: Mapping[str, RailLoad], departure: str, returning: bool) -> float:
    """How far a train runs: the longest journey, in its direction, to a destination that it serves."""
    one_for_each_journey = {(load.origin, load.destination): load for load in loads.values()}
    longest_km = 0.0
    for load in one_for_each_journey.values():
        is_served = departure not in scenario.departures or scenario.service(departure, load.destination) is not None
        if is_served and is_return(scenario, load) == returning:
            longest_km = max(longest_km, rail_km(scenario, load))
    return longest_km


def running_hours(settings: Settings, km: float, scales: Scales = AS_SET) -> int:
    """The hours that are charged for this distance. One that is begun counts whole."""
    hours = km * scales.distance / (settings.train_speed_kmh * scales.speed)
    return math.ceil(hours - _ROUNDING_SLACK_H)


def aboard(train: Train, loads: Mapping[str, RailLoad]) -> list[RailLoad]:
    """Those of the loads that ride this train, from the locomotive backwards."""
    riding = []
    for car in train.cars:
        riding += [loads[name] for name in car.units if name in loads]
    return riding


def is_return_train(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> bool:
    """Whether the train goes back down the line, as told by its first load."""
    riding = aboard(train, loads)
    return bool(riding) and is_return(scenario, riding[0])


def account(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad], scales: Scales = AS_SET) -> Account:
    """What this train earns and costs."""
    settings = scenario.settings
    km = line_km(scenario, loads, train.departure, is_return_train(scenario, train, loads))
    hours = running_hours(settings, km, scales)
    return Account(
        cars=len(train.cars),
        revenue=sum(fare(scenario, load, scales) for load in aboard(train, loads)),
        car_cost=hours * scales.car_costs * sum(hourly_cost(settings, car.kind) for car in train.cars),
        locomotive_cost=hours * scales.locomotive_cost * settings.locomotive_per_hour,
    )


def single_stack(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Account:
    """The account of the same loads on flat cars, with a locomotive for each train that their length needs."""
    cars = [car for car in train.cars if car.kind in ("shed", "tank")]
    twenties: Counter[tuple[str, str]] = Counter()
    for load in aboard(train, loads):
        if not isinstance(load, RailUnit):
            continue
        if load.size_ft == 20:
            twenties[journey_of(scenario, load)] += 1
            if twenties[journey_of(scenario, load)] % 2 == 0:
                continue  # it shares the car of the one before
        cars.append(Car("flat", (load.id,)))
    on_flat_cars = account(scenario, Train(train.departure, tuple(cars)), loads)
    cars_per_train = scenario.settings.max_cars or max(len(cars), 1)
    locomotives = math.ceil(len(cars) / cars_per_train)
    return on_flat_cars._replace(
        revenue=account(scenario, train, loads).revenue, locomotive_cost=locomotives * on_flat_cars.locomotive_cost
    )


def sensitivity(
    scenario: Scenario, trains: Sequence[Train], loads: Mapping[str, RailLoad], share: float
) -> dict[str, tuple[float, float]]:
    """The change in benefit when each parameter is lower, and higher, by this share. The loading stays."""

    def benefit(scales: Scales) -> float:
        return sum(account(scenario, train, loads, scales).benefit for train in trains)

    usual = benefit(AS_SET)
    changes = {}
    for name in Scales._fields:
        when_lower = benefit(Scales(**{name: 1 - share}))
        when_higher = benefit(Scales(**{name: 1 + share}))
        changes[name] = (when_lower - usual, when_higher - usual)
    return changes
