"""Pinning and unpinning. Neither changes what is planned."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from engine.edits.boxes import Carrier, replaced, stage_of, whole_units
from engine.edits.consistency import Edit, Refusal, with_pins, without_pins
from engine.model.pins import unpinned
from engine.model.plan import Pin, PinKind, Plan, Stage
from engine.text.language import tr
from engine.text.summary import boxes_name, car_name, pin_name

STAGE_OF = {
    PinKind.TRIP: Stage.COLLECT,
    PinKind.STOPS: Stage.COLLECT,
    PinKind.SLOT: Stage.DISPATCH,
    PinKind.CONTAINER: Stage.LOAD,
    PinKind.TYPE: Stage.LOAD,
    PinKind.DAYS: Stage.LOAD,
    PinKind.BOOKING: Stage.DEPART,
}


class Pinned(NamedTuple):
    """One line in the list of all that is pinned."""

    name: str
    stage: Stage
    subject: str  # the trip, container or unit
    boxes: tuple[int, ...] = ()
    pin: Pin | None = None


def set_pins(plan: Plan, pins: Collection[Pin], is_on: bool) -> Edit:
    first, *others = pins
    text = f"{(tr('Pin') if is_on else tr('Unpin'))} {pin_name(first)}" + tr(" and {} more", len(others)) * bool(others)
    return Edit(text, (with_pins if is_on else without_pins)(plan, *pins), STAGE_OF[first.kind])


def set_boxes(plan: Plan, carrier: Carrier, chosen: Collection[int], is_on: bool) -> Edit:
    members = whole_units(carrier.load, chosen)
    # A pallet is pinned as a whole only while each of its pieces is.
    loosened = set() if is_on else {carrier.load[index].pallet for index in members}
    decks = {index for index, box in enumerate(carrier.load) if box.is_deck and box.pallet in loosened}
    changed = decks.union(members)
    load = tuple(replace(box, pinned=is_on) if index in changed else box for index, box in enumerate(carrier.load))
    text = f"{(tr('Pin') if is_on else tr('Unpin'))} {boxes_name([load[index] for index in members])}"
    return Edit(text, replaced(plan, replace(carrier, load=load)), stage_of(carrier), carrier.id, tuple(chosen))


def set_car(plan: Plan, departure: str, number: int, is_on: bool) -> Edit:
    trains = (
        replace(
            train, cars=tuple(replace(car, pinned=is_on) if n == number else car for n, car in enumerate(train.cars))
        )
        if train.departure == departure
        else train
        for train in plan.trains
    )
    return Edit(
        tr("{} car {}", tr("Pin") if is_on else tr("Unpin"), number + 1),
        replace(plan, trains=tuple(trains)),
        Stage.STACK,
    )


def pinned_by_name(plan: Plan, name: str) -> Plan:
    """For the command line: the id of a container, trip or pallet, or a kind and an id such as `slot:T3`."""
    if plan.container(name) or plan.trip(name):
        return with_pins(plan, Pin(PinKind.CONTAINER if plan.container(name) else PinKind.TRIP, name))
    if home := next((each for each in plan.containers if name in each.pallets()), None):
        return set_boxes(plan, home, home.pallets()[name], True).plan
    kind, _, rest = name.partition(":")
    owner, _, digits = rest.rpartition(":")
    number, trip = int(digits) if digits.isdecimal() and len(digits) < 10 else 0, plan.trip(owner)
    known = {
        PinKind.SLOT: [each.id for each in plan.trips if each.slot],
        PinKind.BOOKING: [each.unit for each in plan.bookings],
        PinKind.TYPE: [each.id for each in plan.containers],
    }
    if kind in known and rest in known[PinKind(kind)]:
        return with_pins(plan, Pin(PinKind(kind), rest))
    if kind == PinKind.STOPS and trip and 1 <= number <= len(trip.stops):
        return with_pins(plan, Pin(PinKind.STOPS, owner, number))
    if kind == "piece" and (carrier := plan.container(owner) or trip) and 1 <= number <= len(carrier.load):
        return set_boxes(plan, carrier, [number - 1], True).plan
    for train in plan.trains if kind == "car" else ():
        for position, car in enumerate(train.cars):
            if rest in car.units:
                return set_car(plan, train.departure, position, True).plan
    raise Refusal(f"has no {kind} '{rest}'" if rest else f"has no container or trip called {name}, and no such pallet")


def all_pinned(plan: Plan) -> Iterator[Pinned]:
    for pin in plan.pins:
        yield Pinned(pin_name(pin), STAGE_OF[pin.kind], pin.id, pin=pin)
    carriers: tuple[Carrier, ...] = (*plan.trips, *plan.containers)
    for carrier in carriers:
        groups: dict[tuple[str, str], list[int]] = {}
        whole = {box.pallet for box in carrier.load if box.pinned and box.is_deck}
        for index, box in enumerate(carrier.load):
            if box.pinned:
                groups.setdefault((box.pallet, "") if box.pallet in whole else ("", box.cargo), []).append(index)
        for members in groups.values():
            name = tr("{} in {}", boxes_name([carrier.load[index] for index in members]), carrier.id)
            yield Pinned(name, stage_of(carrier), carrier.id, tuple(members))
    for train in plan.trains:
        for number, car in enumerate(train.cars):
            if car.pinned:
                yield Pinned(car_name(car), Stage.STACK, train.departure, (number,))


def release(plan: Plan, pinned: Pinned) -> Edit:
    if pinned.pin:
        return set_pins(plan, [pinned.pin], False)
    if pinned.stage == Stage.STACK:
        return set_car(plan, pinned.subject, pinned.boxes[0], False)
    carrier = plan.container(pinned.subject) if pinned.stage == Stage.LOAD else plan.trip(pinned.subject)
    assert carrier
    return set_boxes(plan, carrier, pinned.boxes, False)


def without_any_pin(plan: Plan) -> Plan:
    return replace(
        plan,
        trips=tuple(replace(trip, load=unpinned(trip.load)) for trip in plan.trips),
        containers=tuple(replace(container, load=unpinned(container.load)) for container in plan.containers),
        trains=tuple(replace(t, cars=tuple(replace(car, pinned=False) for car in t.cars)) for t in plan.trains),
        pins=(),
    )
