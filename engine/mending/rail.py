"""Keeps those of an earlier plan's bookings and cars that still hold."""

from collections import Counter
from collections.abc import Mapping

from msgspec.structs import replace

from engine.mending.released_pins import Release, pins_released, strays_released
from engine.model.flow import rail_units, units_to_book
from engine.model.pins import held_bookings
from engine.model.plan import Booking, Car, PinKind, Plan, Stage, Train
from engine.model.rail.line import is_return
from engine.model.rail.tariff import RailLoad, rail_loads, train_names
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.rules.departures import booking_faults
from engine.rules.trains import train_faults
from engine.rules.violation import Rule
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import car_name


def mend_bookings(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    units, due, pinned = rail_units(scenario, plan), units_to_book(scenario, plan), held_bookings(plan)
    bookings = {booking.unit: booking for booking in plan.bookings if booking.unit in due}
    releases, kept, taken = (
        list(strays_released(plan, [PinKind.BOOKING], set(bookings))),
        set[Booking](),
        Counter[str](),
    )
    for booking in sorted(bookings.values(), key=lambda booking: booking.unit not in pinned):
        name = booking.departure
        if name not in scenario.departures:
            why = tr("There is no departure '{}'", name)
        elif (slots := scenario.departures[name][0].slots) is not None and taken[name] >= slots:
            why = tr("Other pins take the {} of {}", wording.count(slots, "slot"), name)
        else:
            why = next((fault.message for fault in booking_faults(scenario, units[booking.unit], name)), "")
        if why:
            releases += pins_released(plan, booking.unit, [PinKind.BOOKING], why)
        else:
            kept.add(booking)
            taken[name] += 1
    return replace(plan, bookings=tuple(booking for booking in bookings.values() if booking in kept)), releases


def mend_trains(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    unbooked, names = plan.left(Stage.DEPART), train_names(scenario, plan)
    waiting = {name: load for name, load in rail_loads(scenario, plan).items() if name not in unbooked}
    trains, releases, most = list[Train](), list[Release](), scenario.settings.max_cars
    for train in plan.trains:
        kept: list[Car] = []
        for car in sorted(train.cars, key=lambda car: not car.pinned):
            why = _why_unsound(scenario, plan, Train(train.departure, (car,)), waiting, names)
            why = why or tr("Other pins take the train's {} cars", most) * (len(kept) == most)
            if not why:
                kept.append(car)
                waiting = {name: load for name, load in waiting.items() if name not in car.units}
            elif car.pinned:
                releases.append(Release(car_name(car), why))
        trains.append(replace(train, cars=tuple(car for car in dict.fromkeys(train.cars) if car in kept)))
    return replace(plan, trains=tuple(trains)), releases


def _why_unsound(
    scenario: Scenario, plan: Plan, alone: Train, waiting: Mapping[str, RailLoad], names: list[str]
) -> str:
    if alone.departure not in names:
        return tr("{} does not run", alone.departure or tr("Its train"))
    units, booked = alone.cars[0].units, {booking.unit: booking.departure for booking in plan.bookings}
    for name in units:
        if name not in waiting or booked.get(name, alone.departure) != alone.departure or units.count(name) > 1:
            return tr("{} no longer rides {}", name, alone.departure or tr("this train"))
        if is_return(scenario, waiting[name]) != (alone.departure == names[-1]):
            return tr("{} travels the other way", name)
    faults = (fault for fault in train_faults(scenario, alone, waiting) if fault.rule != Rule.CAR_ORDER)
    return next((fault.message.replace(tr("Car {} {}", 1, ""), tr("It "), 1) for fault in faults), "")
