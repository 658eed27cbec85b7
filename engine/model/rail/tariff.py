"""What trains earn and cost, after Zhao et al."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.model.flow import RailUnit, outward_yard, rail_units
from engine.model.plan import CAR_KINDS, Car, Plan, Stage, Train
from engine.model.rail.line import is_return, lateness_of_stop, rail_km
from engine.model.scenario import Scenario, Wagonload
from engine.model.settings import Settings

RailLoad = RailUnit | Wagonload
_RETURN = "Return"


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
    cars: int = 0
    revenue: float = 0.0
    car_cost: float = 0.0
    locomotive_cost: float = 0.0

    @property
    def benefit(self) -> float:
        return self.revenue - self.car_cost - self.locomotive_cost


def total(accounts: Sequence[Account]) -> Account:
    return Account._make(map(sum, zip(Account(), *accounts, strict=True)))


def rail_loads(scenario: Scenario, plan: Plan) -> dict[str, RailLoad]:
    return {**rail_units(scenario, plan), **scenario.wagonloads}


def train_names(scenario: Scenario, plan: Plan) -> list[str]:
    """In the order of leaving; blank for the one train where nothing is booked. The last is the return."""
    is_dated = plan.report(Stage.DEPART) or not (plan.containers or outward_yard(scenario))
    days = {name: calls[0].day for name, calls in scenario.departures.items() if is_dated}
    booked = {booking.departure for booking in plan.bookings}
    outward = sorted(
        (name for name, day in days.items() if day >= 0 or name in booked), key=lambda name: (days[name], name)
    )
    back = _RETURN
    while back in scenario.departures:
        back += "*"
    return [*(outward if days else [""]), back]


def fare(scenario: Scenario, load: RailLoad, scales: Scales = AS_SET) -> float:
    name = f"fare_{load.kind}" if isinstance(load, Wagonload) else f"fare_{load.size_ft}ft"
    base, per_km = getattr(scenario.settings, name), getattr(scenario.settings, f"{name}_per_km")
    return base * scales.base_fares + per_km * scales.fares_per_km * rail_km(scenario, load) * scales.distance


def hourly_cost(settings: Settings, kind: str) -> float:
    return getattr(settings, f"{kind}_car_per_hour")


def journey_of(scenario: Scenario, load: RailLoad) -> tuple[str, str]:
    """What the units on one car must have in common."""
    by_origin = scenario.settings.car_shares == "origin_and_destination"
    return (load.origin or scenario.hub.id) if by_origin else "", load.destination


def car_rank(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> tuple[int, int, int, bool]:
    """Smaller is nearer the locomotive."""
    stop, further = lateness_of_stop(scenario, loads[car.units[0]])
    return CAR_KINDS.index(car.kind), -stop, -further, not car.upper


def line_km(scenario: Scenario, loads: Mapping[str, RailLoad], departure: str, returning: bool) -> float:
    """How far a train runs: the longest journey, in its direction, to a destination that it serves."""
    journeys = {(load.origin, load.destination): load for load in loads.values()}.values()
    served = (
        load
        for load in journeys
        if departure not in scenario.departures or scenario.service(departure, load.destination)
    )
    return max((rail_km(scenario, load) for load in served if is_return(scenario, load) == returning), default=0.0)


def running_hours(settings: Settings, km: float, scales: Scales = AS_SET) -> int:
    return math.ceil(km * scales.distance / (settings.train_speed_kmh * scales.speed) - 1e-9)


def aboard(train: Train, loads: Mapping[str, RailLoad]) -> list[RailLoad]:
    return [loads[name] for car in train.cars for name in car.units if name in loads]


def is_return_train(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> bool:
    return any(is_return(scenario, load) for load in aboard(train, loads)[:1])


def account(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad], scales: Scales = AS_SET) -> Account:
    settings = scenario.settings
    hours = running_hours(
        settings, line_km(scenario, loads, train.departure, is_return_train(scenario, train, loads)), scales
    )
    return Account(
        len(train.cars),
        sum(fare(scenario, load, scales) for load in aboard(train, loads)),
        hours * scales.car_costs * sum(hourly_cost(settings, car.kind) for car in train.cars),
        hours * scales.locomotive_cost * settings.locomotive_per_hour,
    )


def single_stack(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Account:
    """The same loads on flat cars, with a further locomotive for each further train that their length needs."""
    cars, odd = [car for car in train.cars if car.kind in ("shed", "tank")], Counter[tuple[str, str]]()
    for load in aboard(train, loads):
        if isinstance(load, RailUnit):
            odd[journey_of(scenario, load)] += load.size_ft == 20
            if load.size_ft != 20 or odd[journey_of(scenario, load)] % 2:
                cars.append(Car("flat", (load.id,)))
    flat = account(scenario, Train(train.departure, tuple(cars)), loads)
    trains = math.ceil(len(cars) / (scenario.settings.max_cars or max(len(cars), 1)))
    return flat._replace(revenue=account(scenario, train, loads).revenue, locomotive_cost=trains * flat.locomotive_cost)


def sensitivity(
    scenario: Scenario, trains: Sequence[Train], loads: Mapping[str, RailLoad], share: float
) -> dict[str, tuple[float, float]]:
    """The change in benefit when each parameter is lower, and higher, by this share. The loading stays."""

    def benefit(scales: Scales) -> float:
        return sum(account(scenario, train, loads, scales).benefit for train in trains)

    usual = benefit(AS_SET)
    return {
        name: (benefit(Scales(**{name: 1 - share})) - usual, benefit(Scales(**{name: 1 + share})) - usual)
        for name in Scales._fields
    }
