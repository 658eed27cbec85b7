"""What a stage may take over from an earlier plan, now that the scenario may have changed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from msgspec.structs import replace

from engine.model.flow import cargo_to_collect, cargo_to_load
from engine.model.plan import Container, Pin, PinKind, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.model.tariff import rail_loads
from engine.rules import check_stages
from engine.rules.containers import container_faults
from engine.rules.trains import train_faults
from engine.rules.trips import trip_faults
from engine.rules.violation import Fault, Rule

Released = dict[Pin, str]  # pins that cannot hold, and why
Carrier = TypeVar("Carrier", Container, Trip)


def carry_over(scenario: Scenario, plan: Plan, stage: Stage) -> tuple[Plan, list[str]]:
    """The plan with only the sound parts of this stage's result, and a note for each pin that cannot hold."""
    sift = {
        Stage.COLLECT: _sound_trips,
        Stage.DISPATCH: _sound_slots,
        Stage.LOAD: _sound_containers,
        Stage.DEPART: _sound_bookings,
        Stage.STACK: _sound_trains,
    }
    plan, released = sift[stage](scenario, plan)
    notes = [f"The pin on {pin.kind} {pin.id} cannot hold, and is released. {why}" for pin, why in released.items()]
    return replace(plan, pins=tuple(pin for pin in plan.pins if pin not in released)), notes


def _sift(
    carriers: Sequence[Carrier],
    kind: PinKind,
    plan: Plan,
    due: Counter[str],
    faults: Callable[[Carrier, list[Carrier]], Iterator[Fault]],
) -> tuple[tuple[Carrier, ...], Released]:
    """Keeps each that has no fault beside those kept before it, the pinned ones first."""
    pinned, kept = plan.pinned(kind), list[Carrier]()
    causes = dict.fromkeys(pinned, "It is not in the plan")
    for each in sorted(carriers, key=lambda each: each.id not in pinned):
        if fault := next(faults(each, kept), None):
            causes[each.id] = fault.message
        elif surplus := each.pieces() - due:
            causes[each.id] = f"It holds more of {min(surplus)} than there is"
        elif each.pieces() and all(each.id != other.id for other in kept):
            kept.append(each)
            due = due - each.pieces()
    return tuple(kept), {Pin(kind, name): causes[name] for name in sorted(pinned - {each.id for each in kept})}


def _sound_trips(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    def faults(trip: Trip, kept: list[Trip]) -> Iterator[Fault]:
        yield from trip_faults(scenario, trip)
        kind, like = (
            scenario.vehicle_types[trip.vehicle_type],
            sum(other.vehicle_type == trip.vehicle_type for other in kept),
        )
        if kind.count is not None and like >= kind.count * (kind.trips_per_vehicle or like + 1):
            yield Fault(Rule.COUNT, f"The {kind.count} vehicles of type {kind.id} cannot drive it too")
        visited = {stop.shipper for other in kept for stop in other.stops}
        if scenario.settings.split_pickups == "no" and any(stop.shipper in visited for stop in trip.stops):
            yield Fault(Rule.SPLIT_PICKUP, "Another trip visits one of its shippers")

    ours = [trip for trip in plan.trips if trip.id not in scenario.booked_trips]
    booked = [trip for trip in plan.trips if trip.id in scenario.booked_trips and not trip.stops]
    kept, released = _sift(ours, PinKind.TRIP, plan, cargo_to_collect(scenario), faults)
    return replace(plan, trips=(*kept, *booked)), {
        pin: why for pin, why in released.items() if pin.id not in scenario.booked_trips
    }


def _sound_slots(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    """All the slots or none, since they depend on each other."""
    trips = tuple(trip for trip in plan.trips if trip.stops or trip.id in scenario.booked_trips)
    violations = check_stages(scenario, replace(plan, trips=trips), [Stage.DISPATCH])
    if any(violation.rule != Rule.ACCOUNT for violation in violations):
        trips = tuple(replace(trip, slot=None) for trip in trips if trip.stops)
    return replace(plan, trips=trips), {}


def _sound_containers(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    def faults(container: Container, kept: list[Container]) -> Iterator[Fault]:
        yield from container_faults(scenario, container)
        kind = scenario.container_types[container.container_type]
        if kind.count is not None and sum(other.container_type == kind.id for other in kept) >= kind.count:
            yield Fault(Rule.COUNT, f"Only {kind.count} of type {kind.id} are available")
        if container.id in scenario.yard or container.id in scenario.wagonloads:
            yield Fault(Rule.REPEATED_ID, "A yard unit or wagonload has its id")

    kept, released = _sift(plan.containers, PinKind.CONTAINER, plan, cargo_to_load(scenario, plan), faults)
    return replace(plan, containers=kept), released


def _sound_bookings(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    pinned, units = plan.pinned(PinKind.BOOKING), {*scenario.yard, *(container.id for container in plan.containers)}
    bookings = {booking.unit: booking for booking in plan.bookings if booking.unit in pinned & units}
    violations = check_stages(scenario, replace(plan, bookings=tuple(bookings.values())), [Stage.DEPART])
    faults = {violation.subject: violation.message for violation in violations if violation.rule != Rule.ACCOUNT}
    causes = dict.fromkeys(pinned - bookings.keys(), "It is not in the plan")
    causes |= {
        unit: why for unit, booking in bookings.items() if (why := faults.get(unit) or faults.get(booking.departure))
    }
    released = {Pin(PinKind.BOOKING, unit): why for unit, why in sorted(causes.items())}
    return replace(plan, bookings=tuple(booking for unit, booking in bookings.items() if unit not in causes)), released


def _sound_trains(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    loads = rail_loads(scenario, plan)
    return replace(
        plan, trains=tuple(train for train in plan.trains if not any(train_faults(scenario, train, loads)))
    ), {}
