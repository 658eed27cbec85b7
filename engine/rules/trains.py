"""Rules of the stack stage, after Zhao et al."""

from collections import Counter
from collections.abc import Iterator

from engine import wording
from engine.model.flow import RailUnit, rail_units
from engine.model.plan import Car, Plan, Stage, Train
from engine.model.scenario import Scenario
from engine.model.settings import Settings
from engine.rules.accounts import account_faults
from engine.rules.violation import Fault, Findings, Rule, about, unknown

_KINDS_FROM_THE_FRONT = ("well", "flat", "shed", "tank")


def stack_violations(scenario: Scenario, plan: Plan) -> Findings:
    units, booked = rail_units(scenario, plan), {booking.unit: booking.departure for booking in plan.bookings}
    aboard: Counter[str] = Counter()
    for train in plan.trains:
        yield from about(train.departure or "train", _train_faults(scenario, train, units))
        for name in (name for car in train.cars for name in car.lower + car.upper):
            aboard[name] += 1
            if booked.get(name, train.departure) != train.departure:
                yield name, Fault(Rule.CAR_JOURNEY, f"{name} is booked on {booked[name]}, but rides another train")
    due = Counter([*units, *scenario.wagonloads]) - plan.left(Stage.DEPART)
    yield from account_faults(plan, Stage.STACK, due, aboard)


def _train_faults(scenario: Scenario, train: Train, units: dict[str, RailUnit]) -> Iterator[Fault]:
    most = scenario.settings.max_cars
    if most is not None and len(train.cars) > most:
        yield Fault(Rule.TRAIN_LENGTH, f"The train has {len(train.cars)} cars; {most} are allowed")
    ranks = []
    for position, car in enumerate(train.cars, 1):
        known = scenario.wagonloads if car.kind in ("shed", "tank") else units
        if strangers := [name for name in car.lower + car.upper if name not in known]:
            yield unknown(f"load for a {car.kind} car called", strangers[0])
            continue
        for fault in _car_faults(scenario, car, units):
            yield fault._replace(message=f"Car {position} {fault.message}")
        for name in (car.lower + car.upper)[:1]:
            place = scenario.destinations.get(known[name].destination)
            ranks.append((_KINDS_FROM_THE_FRONT.index(car.kind), -((place and place.stop) or 0), not car.upper))
    if ranks != sorted(ranks):
        order = "well, flat, shed and tank cars; then the last stop first; then double before single"
        yield Fault(Rule.CAR_ORDER, f"The cars are not in order: {order}")


def _car_faults(scenario: Scenario, car: Car, units: dict[str, RailUnit]) -> Iterator[Fault]:
    if car.kind in ("shed", "tank"):
        if [scenario.wagonloads[name].kind for name in car.lower + car.upper] != [car.kind]:
            yield Fault(Rule.LOADING_MODE, f"must hold exactly one {car.kind} load")
        return
    lower, upper = [units[name] for name in car.lower], [units[name] for name in car.upper]
    by_origin = scenario.settings.car_shares == "origin_and_destination"
    if len({(unit.origin if by_origin else "", unit.destination) for unit in lower + upper}) > 1:
        yield Fault(Rule.CAR_JOURNEY, "holds units with different journeys")
    sizes = ([unit.size_ft for unit in lower], [unit.size_ft for unit in upper])
    if car.kind == "flat":
        if not scenario.settings.flat_cars:
            yield Fault(Rule.LOADING_MODE, "is a flat car, and those are switched off")
        elif upper or (len(lower) != 1 and sizes[0] != [20, 20]):
            yield Fault(Rule.LOADING_MODE, "is a flat car: it takes one unit, or two of 20 ft, on one level")
    elif sizes[0] not in ([40], [20, 20]) or sizes[1] not in ([], [40], [48]):
        yield Fault(
            Rule.LOADING_MODE, "is a well car: it takes one 40 ft or two 20 ft below, and one 40 or 48 ft above"
        )
    else:
        yield from _mode_faults(lower, upper)
        yield from _limit_faults(scenario.settings, lower, upper)


def _mode_faults(lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    if len({(unit.outer_height_mm, unit.state) for unit in lower}) > 1:
        yield Fault(Rule.LOADING_MODE, "has two 20 ft units of different height or state")
    base = lower[0].state
    for top in upper:
        if not (base == "loaded" or (top.size_ft, top.state) == (40, "empty") or base == top.state == "folded"):
            yield Fault(Rule.LOADING_MODE, f"has {top.id} ({top.state}, {top.size_ft} ft) on a base that is {base}")


def _limit_faults(limits: Settings, lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    base_g, top_g = sum(unit.gross_g for unit in lower), sum(unit.gross_g for unit in upper)
    base_mm, top_mm = max(unit.outer_height_mm for unit in lower), sum(unit.outer_height_mm for unit in upper)
    for what, grams, most in (
        ("has two 20 ft units that differ by", abs(lower[0].gross_g - lower[-1].gross_g), limits.pair_difference_g),
        ("has an upper unit of", top_g, base_g),
        ("carries", base_g + top_g, limits.well_car_max_g),
    ):
        if grams > most:
            yield Fault(Rule.CAR_WEIGHT, f"{what} {wording.kg(grams)}; the limit is {wording.kg(most)}")
    upper_floor = limits.well_car_floor_mm + base_mm + limits.connector_mm
    moment = limits.well_car_tare_g * limits.well_car_centre_mm + base_g * (limits.well_car_floor_mm + base_mm / 2)
    centre = (moment + top_g * (upper_floor + top_mm / 2)) / (limits.well_car_tare_g + base_g + top_g or 1)
    if centre > limits.max_centre_mm:
        yield Fault(
            Rule.CAR_CENTRE, f"has its centre of gravity at {wording.mm(centre)}; the limit is {limits.max_centre_mm:,}"
        )
    clearance = limits.wire_height_mm - limits.wire_sag_mm - upper_floor - top_mm
    if clearance < limits.wire_clearance_mm:
        yield Fault(
            Rule.WIRE_CLEARANCE, f"clears the wire by {wording.mm(clearance)}; {limits.wire_clearance_mm:,} is needed"
        )
