"""Keeps those of an earlier plan's bookings and cars that still hold."""

from collections import Counter
from collections.abc import Mapping

from msgspec.structs import replace

from engine.mending.released_pins import Release, pins_released, strays_released
from engine.model.direction import is_return
from engine.model.flow import RailUnit, rail_units, units_to_book
from engine.model.pins import held_bookings
from engine.model.plan import Booking, Car, PinKind, Plan, Stage, Train
from engine.model.rail.tariff import RailLoad, rail_loads, train_names
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.rules.rail.departures import booking_faults
from engine.rules.rail.trains import train_faults
from engine.rules.violation import Rule
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import car_name


def mend_bookings(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    """Pinned bookings have the first claim on a departure's slots."""
    units = rail_units(scenario, plan)
    due = units_to_book(scenario, plan)
    pinned = held_bookings(plan)
    bookings = {booking.unit: booking for booking in plan.bookings if booking.unit in due}
    releases = strays_released(plan, [PinKind.BOOKING], bookings.keys())

    kept: set[Booking] = set()
    slots_taken: Counter[str] = Counter()
    for booking in sorted(bookings.values(), key=lambda booking: booking.unit not in pinned):
        if why := _why_booking_fails(scenario, booking, units, slots_taken[booking.departure]):
            releases += pins_released(plan, booking.unit, [PinKind.BOOKING], why)
        else:
            kept.add(booking)
            slots_taken[booking.departure] += 1
    in_order = tuple(booking for booking in bookings.values() if booking in kept)
    return replace(plan, bookings=in_order), releases


def _why_booking_fails(scenario: Scenario, booking: Booking, units: Mapping[str, RailUnit], slots_taken: int) -> str:
    """Blank if it holds."""
    departure = booking.departure
    if departure not in scenario.departures:
        return tr("There is no departure '{}'", departure)
    slots = scenario.departures[departure][0].slots
    if slots is not None and slots_taken >= slots:
        return tr("Other pins take the {} of {}", wording.count(slots, "slot"), departure)
    faults = list(booking_faults(scenario, units[booking.unit], departure))
    return faults[0].message if faults else ""


def mend_trains(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    """Pinned cars have the first claim on a train's length."""
    unbooked = plan.left(Stage.DEPART)
    waiting = {name: load for name, load in rail_loads(scenario, plan).items() if name not in unbooked}
    running = train_names(scenario, plan)
    most_cars = scenario.settings.max_cars
    trains = []
    releases = []
    for train in plan.trains:
        kept: list[Car] = []
        for car in sorted(train.cars, key=lambda car: not car.pinned):
            why = _why_car_fails(scenario, plan, car, train.departure, waiting, running)
            if not why and len(kept) == most_cars:
                why = tr("Other pins take the train's {} cars", most_cars)
            if not why:
                kept.append(car)
                for name in car.units:
                    del waiting[name]
            elif car.pinned:
                releases.append(Release(car_name(car), why))
        in_order = tuple(car for car in dict.fromkeys(train.cars) if car in kept)
        trains.append(replace(train, cars=in_order))
    return replace(plan, trains=tuple(trains)), releases


def _why_car_fails(
    scenario: Scenario, plan: Plan, car: Car, departure: str, waiting: Mapping[str, RailLoad], running: list[str]
) -> str:
    """Blank if it holds. `waiting` are the loads on no kept car. `running` names the trains, the return train last."""
    if departure not in running:
        return tr("{} does not run", departure or tr("Its train"))
    is_return_train = departure == running[-1]
    departure_of = {booking.unit: booking.departure for booking in plan.bookings}
    for name in car.units:
        is_booked_elsewhere = name in departure_of and departure_of[name] != departure
        if name not in waiting or is_booked_elsewhere or car.units.count(name) > 1:
            return tr("{} no longer rides {}", name, departure or tr("this train"))
        if is_return(scenario, waiting[name]) != is_return_train:
            return tr("{} travels the other way", name)

    for fault in train_faults(scenario, Train(departure, (car,)), waiting):
        if fault.rule != Rule.CAR_ORDER:
            # It was judged as a train by itself, so the number in the message is not its own.
            return fault.message.replace(tr("Car {} {}", 1, ""), tr("It "), 1)
    return ""
