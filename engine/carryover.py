"""What a stage may take over from an earlier plan, now that the scenario may have changed."""

from collections import Counter

from msgspec.structs import replace

from engine.model.flow import cargo_to_load
from engine.model.plan import Container, Pin, PinKind, Plan, Stage
from engine.model.scenario import Scenario
from engine.rules import check_stages
from engine.rules.containers import container_faults
from engine.rules.violation import Rule

Released = dict[Pin, str]  # pins that cannot hold, and why


def carry_over(scenario: Scenario, plan: Plan, stage: Stage) -> tuple[Plan, list[str]]:
    """The plan with only the sound parts of this stage's result, and a note for each pin that cannot hold."""
    plan, released = {Stage.LOAD: _sound_containers, Stage.DEPART: _sound_bookings}[stage](scenario, plan)
    notes = [f"The pin on {pin.kind} {pin.id} cannot hold, and is released. {why}" for pin, why in released.items()]
    return replace(plan, pins=tuple(pin for pin in plan.pins if pin not in released)), notes


def _sound_containers(scenario: Scenario, plan: Plan) -> tuple[Plan, Released]:
    pinned, due = plan.pinned(PinKind.CONTAINER), cargo_to_load(scenario, plan)
    kept: dict[str, Container] = {}
    causes = dict.fromkeys(pinned, "It is not in the plan")
    for container in sorted(plan.containers, key=lambda container: container.id not in pinned):
        if cause := _why_not_kept(scenario, container, due, kept):
            causes[container.id] = cause
        else:
            kept[container.id] = container
            due -= container.pieces()
    released = {Pin(PinKind.CONTAINER, name): causes[name] for name in sorted(pinned - kept.keys())}
    return replace(plan, containers=tuple(kept.values())), released


def _why_not_kept(scenario: Scenario, container: Container, due: Counter[str], kept: dict[str, Container]) -> str:
    if fault := next(container_faults(scenario, container), None):
        return fault.message
    if surplus := container.pieces() - due:
        return f"It holds more of {min(surplus)} than there is"
    if container.id in kept or container.id in scenario.yard or not container.load:
        return "It is empty, or its id is in use"
    most = scenario.container_types[container.container_type].count
    if most is not None and sum(other.container_type == container.container_type for other in kept.values()) >= most:
        return f"Only {most} of type {container.container_type} are available"
    return ""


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
