"""Makes up one train after another, each offered what the earlier ones left."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from msgspec.structs import replace

from engine.model.figures import stage_figures
from engine.model.flow import RailUnit
from engine.model.pins import held_bookings
from engine.model.plan import Booking, Car, LeftBehind, Plan, Stage, StageReport, Train
from engine.model.rail.line import is_return, rail_km
from engine.model.rail.tariff import RailLoad, aboard, account, rail_loads, total, train_names
from engine.model.scenario import Scenario, Wagonload
from engine.runtime.control import Progress, RunControl
from engine.stack.one_train import Finder, Offer, make_up
from engine.stack.pairing import carries, rides_flat
from engine.text import wording
from engine.text.language import tr


def make_trains(finder: Finder, method: str, scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """For the bookings of `earlier`, which change only for units that move to a later departure."""
    loads, unbooked = rail_loads(scenario, earlier), earlier.left(Stage.DEPART)
    seated = {name for train in earlier.trains for car in train.cars if car.pinned for name in car.units}
    waiting = {name: load for name, load in loads.items() if name not in unbooked and name not in seated}
    booked, pinned = {booking.unit: booking.departure for booking in earlier.bookings}, held_bookings(earlier)
    before, names = {train.departure: train.cars for train in earlier.trains}, train_names(scenario, earlier)
    trains, gap, tried = list[Train](), 0.0, dict[str, Train]()
    for number, name in enumerate(names):
        offered = [load for load in waiting.values() if _may_ride(scenario, load, names[number:], booked, pinned)]
        if offered or any(car.pinned for car in before.get(name, ())):
            guests = {load.id for load in offered if booked.get(load.id, name) != name}
            offer = Offer(offered, pinned, guests, _free_slots(scenario, name, booked))
            with control.limited(control.seconds_left * min(1, 1.5 * len(offered) / (len(waiting) or 1))) as part:
                find = partial(finder, show=partial(_show, scenario, loads, trains, name, part))
                train, more = make_up(scenario, loads, name, offer, before.get(name, ()), find, part)
            trains, gap = trains + [train] * bool(train.cars), gap + more
            tried |= {load.id: train for load in offered}
            for load in aboard(train, loads):
                waiting.pop(load.id, None)
    riding = {load.id: train.departure for train in trains for load in aboard(train, loads)}
    bookings = tuple(Booking(unit, riding.get(unit, departure)) for unit, departure in booked.items())
    plan = replace(earlier, trains=tuple(trains), bookings=bookings)
    gap = math.inf if seated else gap  # a bound would hold only as long as the pins do
    bounds = {"benefit": stage_figures(scenario, plan, Stage.STACK)["benefit"] + gap} if math.isfinite(gap) else {}
    report = StageReport(
        Stage.STACK, method, bounds=bounds, proven=gap == 0, notes=tuple(_notes(scenario, plan, loads))
    )
    reasons = {name: _reason(scenario, load, tried.get(name)) for name, load in sorted(waiting.items())}
    return plan.with_result(report, [LeftBehind(Stage.STACK, name, 1, reason) for name, reason in reasons.items()])


def _show(
    scenario: Scenario,
    loads: Mapping[str, RailLoad],
    made: list[Train],
    name: str,
    control: RunControl,
    cars: list[Car],
) -> None:
    whole = total([account(scenario, train, loads) for train in (*made, Train(name, tuple(cars))) if train.cars])
    control.report(Progress(Stage.STACK, {"cars": whole.cars, "benefit": whole.benefit}))


def _free_slots(scenario: Scenario, name: str, booked: Mapping[str, str]) -> int | None:
    slots = scenario.departures[name][0].slots if name in scenario.departures else None
    return None if slots is None else slots - list(booked.values()).count(name)


def _may_ride(
    scenario: Scenario, load: RailLoad, trains: list[str], booked: Mapping[str, str], pinned: set[str]
) -> bool:
    """On the first of these trains, which are those still to leave."""
    name, *later = trains
    if is_return(scenario, load) or not later:
        return is_return(scenario, load) and not later
    if not name or booked.get(load.id) == name:
        return True
    if not scenario.service(name, load.destination) or load.id in pinned or booked.get(load.id) in later:
        return False
    # A wagonload waits for a train that runs anyway.
    running = set(booked.values())
    return (
        not isinstance(load, Wagonload)
        or name in running
        or not any(scenario.service(each, load.destination) for each in running & set(later))
    )


def _notes(scenario: Scenario, plan: Plan, loads: Mapping[str, RailLoad]) -> Iterator[str]:
    for train in (train for train in plan.trains if train.departure not in scenario.departures):
        if ready := max((0, *(load.ready_day for load in aboard(train, loads) if isinstance(load, RailUnit)))):
            name = train.departure or tr("The train")
            yield tr("{} has no date, and cannot leave before day {}, when its last unit is ready.", name, ready)
    journeys = {(load.origin or scenario.hub.id, load.destination): load for load in loads.values()}
    for (origin, destination), load in sorted(journeys.items()):
        if not rail_km(scenario, load):
            yield tr(
                "No distance from {} to {} is known, so the benefit counts only its base fares.", origin, destination
            )


def _reason(scenario: Scenario, load: RailLoad, last_train: Train | None) -> str:
    settings = scenario.settings
    if last_train is None:
        return tr("No coming departure goes to {}", load.destination)
    if isinstance(load, RailUnit) and settings.flat_cars and not rides_flat(settings, load):
        size = tr("{} and {} high", wording.weight(load.gross_g), wording.length(load.outer_height_mm))
        return tr("At {}, it passes the limits of a flat car, and no well car takes it", size)
    if settings.max_cars is not None and len(last_train.cars) >= settings.max_cars:
        full = tr("{} is full at {}", last_train.departure or tr("The train"), wording.count(settings.max_cars, "car"))
        return tr("{}, and no later departure has room", full) if scenario.departures else full
    if isinstance(load, RailUnit) and not settings.flat_cars:
        if load.size_ft == 40 and not carries(settings, [load], None):
            return tr("It is too heavy or too high for a well car, and flat cars are switched off")
        needs = tr("a like 20 ft unit beside it") if load.size_ft == 20 else tr("a base that carries it")
        return tr("A well car needs {}; none is left for {}, and flat cars are switched off", needs, load.destination)
    return tr("{} has no free slot for it, and no later departure has room", last_train.departure)
