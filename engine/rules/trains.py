"""Rules of the stack stage, after Zhao et al."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from engine.model.flow import RailUnit
from engine.model.plan import Car, Plan, Stage, Train
from engine.model.rail.line import is_return
from engine.model.rail.tariff import RailLoad, aboard, car_rank, journey_of, rail_loads
from engine.model.rail.well_cars import measures
from engine.model.scenario import Scenario, Wagonload
from engine.model.settings import Settings
from engine.rules.accounts import account_faults
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text import wording
from engine.text.language import tr, translatable

_ORDER = (  # why a car ranks ahead, for each part of its rank
    translatable("the order is well, flat, shed and tank cars"),
    translatable("the last stop's cars come first"),
    translatable("the farthest terminal's cars come first"),
    translatable("double-stacked cars come before single ones"),
)


def stack_violations(scenario: Scenario, plan: Plan) -> Findings:
    loads, booked = rail_loads(scenario, plan), {booking.unit: booking.departure for booking in plan.bookings}
    riding: Counter[str] = Counter()
    for train in plan.trains:
        own = {name for name, departure in booked.items() if departure == train.departure}
        yield from about(train.departure or "train", train_faults(scenario, train, loads, own))
        for name in (name for car in train.cars for name in car.units):
            riding[name] += 1
            if booked.get(name, train.departure) != train.departure:
                yield (
                    name,
                    Fault(Rule.CAR_JOURNEY, tr("{} is booked on {}, but rides another train", name, booked[name])),
                )
    yield from account_faults(plan, Stage.STACK, Counter(list(loads)) - plan.left(Stage.DEPART), riding)


def train_faults(
    scenario: Scenario, train: Train, loads: Mapping[str, RailLoad], booked: Collection[str] = ()
) -> Iterator[Fault]:
    """Where a `booked` unit goes is for the depart stage to judge."""
    most, name = scenario.settings.max_cars, train.departure
    if most is not None and len(train.cars) > most:
        yield Fault(Rule.TRAIN_LENGTH, tr("The train has {} cars; {} are allowed", len(train.cars), most))
    if len({is_return(scenario, load) for load in aboard(train, loads)}) > 1:
        yield Fault(Rule.CAR_JOURNEY, tr("The train holds loads for both directions"))
    for load in aboard(train, loads) if name in scenario.departures else ():
        if load.id not in booked and not scenario.service(name, load.destination):
            yield Fault(Rule.DESTINATION, tr("{} is for {}, where {} does not go", load.id, load.destination, name))
    ranks: list[tuple[tuple, int]] = []
    for position, car in enumerate(train.cars, 1):
        if strangers := [each for each in car.units if each not in loads]:
            yield unknown(tr("unit or wagonload"), strangers[0])
            continue
        for fault in car_faults(scenario, car, loads):
            yield Fault(fault.rule, tr("Car {} {}", position, fault.message), (position - 1,))
        if car.units:
            ranks.append((car_rank(scenario, car, loads), position))
    for (rank, ahead), (next_rank, behind) in pairwise(ranks):
        if next_rank < rank:
            cause = next(tr(why) for why, a, b in zip(_ORDER, rank, next_rank, strict=True) if a != b)
            yield Fault(
                Rule.CAR_ORDER, tr("Car {} belongs ahead of car {}: {}", behind, ahead, cause), (ahead - 1, behind - 1)
            )


def car_faults(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> Iterator[Fault]:
    """Each message lacks its subject, the car."""
    if not car.units:
        yield Fault(Rule.EMPTY, tr("is empty"))
        return
    held = [loads[name] for name in car.units]
    wagons = [load.kind for load in held if isinstance(load, Wagonload)]
    if wagons or car.kind in ("shed", "tank"):
        if wagons != [car.kind] or len(held) > 1:
            yield Fault(
                Rule.LOADING_MODE, tr("is a {} car, and cannot take {}", tr(car.kind), wording.listing(car.units))
            )
        return
    units = [load for load in held if isinstance(load, RailUnit)]
    lower, upper = units[: len(car.lower)], units[len(car.lower) :]
    if len({journey_of(scenario, unit) for unit in units}) > 1:
        yield Fault(Rule.CAR_JOURNEY, tr("holds units with different journeys"))
    sizes = ([unit.size_ft for unit in lower], [unit.size_ft for unit in upper])
    if car.kind == "flat":
        if not scenario.settings.flat_cars:
            yield Fault(Rule.LOADING_MODE, tr("is a flat car, and those are switched off"))
        elif upper or (len(lower) != 1 and sizes[0] != [20, 20]):
            yield Fault(Rule.LOADING_MODE, tr("is a flat car: it takes one unit, or two of 20 ft, on one level"))
        else:
            yield from _flat_car_faults(scenario.settings, lower)
    elif sizes[0] not in ([40], [20, 20]) or sizes[1] not in ([], [40], [48]):
        forms = tr("one 40 ft or two 20 ft below, and one 40 or 48 ft above")
        yield Fault(Rule.LOADING_MODE, tr("is a well car: it takes {}, not {}", forms, _sizes(lower, upper)))
    else:
        yield from _mode_faults(lower, upper)
        yield from _limit_faults(scenario.settings, lower, upper)


def _sizes(lower: list[RailUnit], upper: list[RailUnit]) -> str:
    below, above = (
        wording.listing(tr("{} ({} ft)", unit.id, unit.size_ft) for unit in level) for level in (lower, upper)
    )
    return (
        tr("{} on {}", above, below or tr("nothing")) if upper else tr("just {}", below) if len(lower) == 1 else below
    )


def _flat_car_faults(limits: Settings, units: list[RailUnit]) -> Iterator[Fault]:
    grams, roof = (
        sum(unit.gross_g for unit in units),
        limits.flat_car_floor_mm + max(unit.outer_height_mm for unit in units),
    )
    if grams > limits.flat_car_max_g:
        yield Fault(
            Rule.CAR_WEIGHT,
            tr("carries {}; the limit is {}", wording.weight(grams), wording.weight(limits.flat_car_max_g)),
        )
    yield from _wire_faults(limits, limits.wire_height_mm - limits.wire_sag_mm - roof)


def _mode_faults(lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    if len({(unit.outer_height_mm, unit.state) for unit in lower}) > 1:
        yield Fault(Rule.LOADING_MODE, tr("has two 20 ft units of different height or state"))
    base = lower[0].state
    for top in upper:
        if not (base == "loaded" or (top.size_ft, top.state) == (40, "empty") or base == top.state == "folded"):
            yield Fault(
                Rule.LOADING_MODE,
                tr("has {} ({}, {} ft) on a base that is {}", top.id, tr(top.state), top.size_ft, tr(base)),
            )


def _limit_faults(limits: Settings, lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    load_g, centre, clearance = measures(limits, lower, upper)
    for what, grams, most in (
        (tr("has two 20 ft units that differ by"), abs(lower[0].gross_g - lower[-1].gross_g), limits.pair_difference_g),
        (tr("has an upper unit of"), sum(unit.gross_g for unit in upper), sum(unit.gross_g for unit in lower)),
        (tr("carries"), load_g, limits.well_car_max_g),
    ):
        if grams > most:
            yield Fault(
                Rule.CAR_WEIGHT, tr("{} {}; the limit is {}", what, wording.weight(grams), wording.weight(most))
            )
    if centre > limits.max_centre_mm + 1e-6:
        highest = wording.bare_length(limits.max_centre_mm)
        yield Fault(
            Rule.CAR_CENTRE, tr("has its centre of gravity at {}; the limit is {}", wording.length(centre), highest)
        )
    yield from _wire_faults(limits, clearance)


def _wire_faults(limits: Settings, clearance: int) -> Iterator[Fault]:
    if clearance < limits.wire_clearance_mm:
        least = wording.bare_length(limits.wire_clearance_mm)
        yield Fault(Rule.WIRE_CLEARANCE, tr("clears the wire by {}; {} is needed", wording.length(clearance), least))
