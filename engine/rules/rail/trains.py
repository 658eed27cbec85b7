"""Rules of the stack stage, after Zhao et al.: for each train, and for all trains together."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from engine.model.direction import is_return
from engine.model.plan import Plan, Stage, Train
from engine.model.rail.tariff import RailLoad, aboard, car_rank, rail_loads
from engine.model.scenario import Scenario
from engine.rules.accounts import account_faults
from engine.rules.rail.cars import car_faults
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text.language import tr, translatable

_RANK_REASONS = (  # why a car belongs ahead, for each part of `car_rank`
    translatable("the order is well, flat, shed and tank cars"),
    translatable("the last stop's cars come first"),
    translatable("the farthest terminal's cars come first"),
    translatable("double-stacked cars come before single ones"),
)


def stack_violations(scenario: Scenario, plan: Plan) -> Findings:
    """Applies every rule of the stage."""
    loads = rail_loads(scenario, plan)
    departure_of = {booking.unit: booking.departure for booking in plan.bookings}
    riding: Counter[str] = Counter()
    for train in plan.trains:
        booked = {name for name, departure in departure_of.items() if departure == train.departure}
        yield from about(train.departure or "train", train_faults(scenario, train, loads, booked))
        for car in train.cars:
            riding.update(car.units)
            for name in car.units:
                if name in departure_of and name not in booked:
                    message = tr("{} is booked on {}, but rides another train", name, departure_of[name])
                    yield name, Fault(Rule.CAR_JOURNEY, message)
    due = Counter(loads.keys()) - plan.left(Stage.DEPART)
    yield from account_faults(plan, Stage.STACK, due, riding)


def train_faults(
    scenario: Scenario, train: Train, loads: Mapping[str, RailLoad], booked: Collection[str] = ()
) -> Iterator[Fault]:
    """Applies every rule for one train. Whether it goes where a `booked` unit must is for the depart stage to judge."""
    yield from _length_faults(scenario, train)
    yield from _direction_faults(scenario, train, loads)
    yield from _destination_faults(scenario, train, loads, booked)
    yield from _faults_of_cars(scenario, train, loads)
    yield from _order_faults(scenario, train, loads)


def _length_faults(scenario: Scenario, train: Train) -> Iterator[Fault]:
    most = scenario.settings.max_cars
    if most is not None and len(train.cars) > most:
        yield Fault(Rule.TRAIN_LENGTH, tr("The train has {} cars; {} are allowed", len(train.cars), most))


def _direction_faults(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Iterator[Fault]:
    directions = {is_return(scenario, load) for load in aboard(train, loads)}
    if len(directions) > 1:
        yield Fault(Rule.CAR_JOURNEY, tr("The train holds loads for both directions"))


def _destination_faults(
    scenario: Scenario, train: Train, loads: Mapping[str, RailLoad], booked: Collection[str]
) -> Iterator[Fault]:
    """A train of the timetable calls at the destination of each load that rides without a booking."""
    if train.departure not in scenario.departures:
        return
    for load in aboard(train, loads):
        if load.id not in booked and not scenario.service(train.departure, load.destination):
            message = tr("{} is for {}, where {} does not go", load.id, load.destination, train.departure)
            yield Fault(Rule.DESTINATION, message)


def _faults_of_cars(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Iterator[Fault]:
    for index, car in enumerate(train.cars):
        unknown_names = [name for name in car.units if name not in loads]
        if unknown_names:
            yield unknown(tr("unit or wagonload"), unknown_names[0])
            continue
        for fault in car_faults(scenario, car, loads):
            yield Fault(fault.rule, tr("Car {} {}", index + 1, fault.message), (index,))


def _order_faults(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Iterator[Fault]:
    """The cars run in the order of their ranks. One that is empty, or holds something unknown, has no rank."""
    ranks = {}
    for index, car in enumerate(train.cars):
        if car.units and all(name in loads for name in car.units):
            ranks[index] = car_rank(scenario, car, loads)

    for ahead, behind in pairwise(ranks):
        if ranks[behind] < ranks[ahead]:
            parts = zip(_RANK_REASONS, ranks[ahead], ranks[behind], strict=True)
            reasons = [reason for reason, one, other in parts if one != other]
            message = tr("Car {} belongs ahead of car {}: {}", behind + 1, ahead + 1, tr(reasons[0]))
            yield Fault(Rule.CAR_ORDER, message, (ahead, behind))
