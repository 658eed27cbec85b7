"""What follows from any hand edit of a plan: nothing dangles, and everything is accounted for once."""

from collections import Counter
from typing import NamedTuple

from msgspec.structs import replace

from engine.model.figures import stage_figures
from engine.model.flow import cargo_to_collect, cargo_to_load, trips_to_serve, units_to_book
from engine.model.plan import LeftBehind, Pin, PinKind, Plan, Stage, StageReport
from engine.model.rail.tariff import rail_loads
from engine.model.scenario import Scenario
from engine.model.staleness import fingerprint, stale_stages
from engine.text.language import tr, translatable

_REASONS = {
    Stage.COLLECT: translatable("Not on a trip yet"),
    Stage.DISPATCH: translatable("It has no vehicle or dock yet"),
    Stage.LOAD: translatable("In the holding tray"),
    Stage.DEPART: translatable("Not booked yet"),
    Stage.STACK: translatable("Not on a car yet"),
}


class Edit(NamedTuple):
    """A plan as changed by hand. It may break rules."""

    text: str  # for the undo menu
    plan: Plan
    stage: Stage
    subject: str = ""  # the trip, container or unit to show afterwards
    boxes: tuple[int, ...] = ()  # positions in its load
    remark: str = ""  # what else the planner should know


class Refusal(Exception):
    """An edit cannot be made at all; the message says why."""


def with_pins(plan: Plan, *pins: Pin) -> Plan:
    """Each in place of any like one on the same thing."""
    others = without_pins(plan, *pins).pins
    return replace(plan, pins=tuple(sorted({*others, *pins})))


def without_pins(plan: Plan, *pins: Pin) -> Plan:
    gone = {(pin.kind, pin.id) for pin in pins}
    return replace(plan, pins=tuple(pin for pin in plan.pins if (pin.kind, pin.id) not in gone))


def waiting(scenario: Scenario, plan: Plan, stage: Stage) -> Counter[str]:
    """What has reached a stage and has no place in it, whether it was left behind or came late."""
    return _with_accounts(scenario, plan).left(stage)


def settled(scenario: Scenario, before: Plan, edit: Edit) -> Edit:
    """The live rules judge what an edit does to later stages, so it puts none of them out of date."""
    plan, stale = _with_accounts(scenario, _without_strays(scenario, edit.plan)), stale_stages(scenario, before)

    def amended(report: StageReport) -> StageReport:
        report = replace(report, figures=report.figures or stage_figures(scenario, before, report.stage))
        stamp = fingerprint(scenario, plan, report.stage) if report.stage not in stale else report.fingerprint
        if stamp == report.fingerprint and report.stage != edit.stage:
            return report
        bounds = report.bounds if stamp == report.fingerprint and report.stage != Stage.STACK else {}
        return replace(report, fingerprint=stamp, bounds=bounds, proven=False, trade_offs=())

    unbooked = plan.left(Stage.DEPART) - before.left(Stage.DEPART) if edit.stage == Stage.LOAD else ()
    remark = " ".join(
        filter(None, (edit.remark, *(tr("{} is not booked yet; Mend books it.", name) for name in unbooked)))
    )
    return edit._replace(plan=replace(plan, reports=tuple(map(amended, plan.reports))), remark=remark)


def _without_strays(scenario: Scenario, plan: Plan) -> Plan:
    loads, units = rail_loads(scenario, plan), units_to_book(scenario, plan)
    trains = []
    for train in plan.trains:
        cars = (
            (car, replace(car, lower=tuple(filter(loads.get, car.lower)), upper=tuple(filter(loads.get, car.upper))))
            for car in train.cars
        )
        trains.append(replace(train, cars=tuple(new for old, new in cars if new.units or not old.units)))
    bookings = tuple(booking for booking in plan.bookings if booking.unit in units)
    trips, containers = {trip.id for trip in plan.trips}, {container.id for container in plan.containers}
    known = {PinKind.CONTAINER: containers, PinKind.TYPE: containers, PinKind.BOOKING: {b.unit for b in bookings}}
    pins = tuple(pin for pin in plan.pins if pin.kind == PinKind.DAYS or pin.id in known.get(pin.kind, trips))
    return replace(plan, bookings=bookings, trains=tuple(train for train in trains if train.cars), pins=pins)


def _with_accounts(scenario: Scenario, plan: Plan) -> Plan:
    for stage in filter(plan.report, Stage):
        unplaced, entries = _unplaced(scenario, plan, stage), []
        for entry in plan.left_behind:
            if entry.stage != stage:
                entries.append(entry)
            elif quantity := min(entry.quantity, unplaced[entry.id]):
                entries.append(replace(entry, quantity=quantity))
                unplaced[entry.id] -= quantity
        entries += (LeftBehind(stage, name, count, tr(_REASONS[stage])) for name, count in sorted((+unplaced).items()))
        plan = replace(plan, left_behind=tuple(_merged(entries)))
    return plan


def _merged(entries: list[LeftBehind]) -> list[LeftBehind]:
    counts = Counter[tuple[Stage, str, str]]()
    for entry in entries:
        counts[entry.stage, entry.id, entry.reason] += entry.quantity
    return [LeftBehind(stage, name, count, reason) for (stage, name, reason), count in counts.items()]


def _unplaced(scenario: Scenario, plan: Plan, stage: Stage) -> Counter[str]:
    if stage == Stage.COLLECT:
        return cargo_to_collect(scenario) - Counter(name for trip in plan.trips for name in trip.pieces().elements())
    if stage == Stage.DISPATCH:
        return trips_to_serve(scenario, plan) - Counter(trip.id for trip in plan.trips if trip.slot)
    if stage == Stage.LOAD:
        return cargo_to_load(scenario, plan) - Counter(box.cargo for each in plan.containers for box in each.load)
    if stage == Stage.DEPART:
        return units_to_book(scenario, plan) - Counter(booking.unit for booking in plan.bookings)
    riding = Counter(name for train in plan.trains for car in train.cars for name in car.units)
    return Counter(list(rail_loads(scenario, plan))) - plan.left(Stage.DEPART) - riding
