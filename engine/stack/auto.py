"""The stack stage's default method. Where a train cannot take all its bookings, the units are booked again."""

from collections import Counter

from msgspec.structs import replace

from engine.depart.exact import plan_departures
from engine.model.figures import stage_figures
from engine.model.flow import journeys
from engine.model.pins import held_bookings
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.runtime.control import Aim, RunControl
from engine.stack.all_trains import make_trains
from engine.stack.one_train import Finder, best_cars
from engine.text.language import tr

_MOST_REBOOKINGS = 4


def plan_trains(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(best_cars, "auto", scenario, earlier, control)


def plan_with(finder: Finder, name: str, scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """`earlier` holds only cars that keep the rules."""
    most_booked = max(Counter(booking.departure for booking in earlier.bookings).values(), default=0)
    may_overflow = most_booked + len(scenario.wagonloads) > (scenario.settings.max_cars or float("inf"))
    best, booked, room = None, earlier, dict[str, int]()
    for _ in range(1 + _MOST_REBOOKINGS):
        with control.limited((0.5 if may_overflow and earlier.bookings else 1) * control.seconds_left) as part:
            made = make_trains(finder, name, scenario, booked, part)
        if best is None or _worth(scenario, made) < _worth(scenario, best):
            best = made
        if control.cancelled or not (full := _room_on_full_trains(scenario, booked, made)):
            break
        room |= full
        booked = _booked_within(scenario, earlier, room, control)
    assert best is not None
    return _with_moves_noted(earlier, best)


def _room_on_full_trains(scenario: Scenario, booked: Plan, made: Plan) -> dict[str, int]:
    """How many units each train took that is at its longest and has turned some of its own away."""
    wanted, room = Counter(booking.departure for booking in booked.bookings), {}
    for train in made.trains:
        units = sum(len(car.units) for car in train.cars if car.kind in ("well", "flat"))
        if len(train.cars) == scenario.settings.max_cars and units < wanted[train.departure]:
            room[train.departure] = units
    return room


def _booked_within(scenario: Scenario, earlier: Plan, room: dict[str, int], control: RunControl) -> Plan:
    """The depart stage knows who is urgent and who has another train, so it chooses who goes where."""
    pinned = Counter(booking.departure for booking in earlier.bookings if booking.unit in held_bookings(earlier))
    departures = {
        name: tuple(replace(call, slots=max(room[name], pinned[name])) if name in room else call for call in calls)
        for name, calls in scenario.departures.items()
    }
    with control.limited(control.seconds_left) as part:
        part.aim = Aim.IMPROVE  # the earlier bookings are more than these slots take
        booked = plan_departures(replace(scenario, departures=departures), earlier, part)
    return replace(booked, reports=earlier.reports)


def _worth(scenario: Scenario, plan: Plan) -> tuple[float, ...]:
    """Smaller is better. Units that stay behind either way are for the trains' benefit to choose."""
    riding = sum(len(car.units) for train in plan.trains for car in train.cars)
    if len(journeys(scenario, plan)) < len(plan.bookings) + plan.left(Stage.DEPART).total():
        return -riding, -stage_figures(scenario, plan, Stage.STACK)["benefit"]
    figures = stage_figures(scenario, plan, Stage.DEPART)
    return -riding, figures["longest_days"] * (scenario.settings.depart_by == "time"), figures["rail_cost"]


def _with_moves_noted(earlier: Plan, plan: Plan) -> Plan:
    """The depart stage's proof does not hold for bookings that have changed, or that no train honours."""
    before, left = {booking.unit: booking.departure for booking in earlier.bookings}, plan.left(Stage.STACK)
    if set(plan.bookings) == set(earlier.bookings) and not left.keys() & before.keys():
        return plan
    moves = [
        tr(
            "{} moves from {} to {}, as the trains' cars require.",
            booking.unit,
            before[booking.unit],
            booking.departure,
        )
        for booking in plan.bookings
        if before.get(booking.unit, booking.departure) != booking.departure
    ]
    *others, depart, stack = plan.reports
    amended = replace(depart, bounds={}, proven=False), replace(stack, notes=(*moves, *stack.notes))
    return replace(plan, reports=(*others, *amended))
