"""Closes a day: what has left goes out of the tables and the plan, and all days count from a later date."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from engine.edits.pins import STAGE_OF
from engine.edits.tables import with_free_ids, with_setting
from engine.files.tables import schema
from engine.files.tables.cells import CellError, read_number
from engine.files.tables.scenario_conversion import build_scenario
from engine.files.tables.schema import TABLES, Row, Table, Tables
from engine.model.figures import stage_figures
from engine.model.ids import last_numbers
from engine.model.plan import Pin, PinKind, Plan, Stage, Train
from engine.model.scenario import Scenario
from engine.model.stages import stages_with_work
from engine.model.staleness import fingerprint, stale_stages
from engine.rules import check

_WEEK = 7


class Closing(NamedTuple):
    plan_date: date  # the new one
    departed: frozenset[str] = frozenset()  # containers, yard units and wagonloads
    driven: frozenset[str] = frozenset()  # trips, whose cargo is now at the hub
    pins_waiting: bool = False  # the containers that stay have been loaded as planned
    is_weekly: bool = False  # a departure that has gone runs again on the same weekday


def next_day(tables: Tables, plan: Plan, closing: Closing) -> tuple[Tables, Plan]:
    """The tables must be free of faults."""
    before, _ = build_scenario(tables)
    days, gone = _days_on(before, closing), departures_gone(before, plan, closing)
    plan = replace(plan, last_numbers=last_numbers(plan, before.cargo))
    tables = tables | {
        "cargo": tuple(_waiting_cargo(before, tables["cargo"], plan, closing)),
        "departures": tuple(_timetable(before, tables["departures"], gone, days, closing.is_weekly)),
        "booked_trips": tuple(row for row in tables["booked_trips"] if row[0] not in closing.driven),
        **{
            name: tuple(row for row in tables[name] if row[0] not in closing.departed)
            for name in ("yard", "wagonloads")
        },
    }
    tables = {name: tuple(_dated(TABLES[name], row, days) for row in rows) for name, rows in tables.items()}
    tables = with_setting(tables, "plan_date", closing.plan_date.isoformat())
    return tables, _reported(build_scenario(tables)[0], _rest_of(plan, closing, gone), stale_stages(before, plan))


def _days_on(scenario: Scenario, closing: Closing) -> int:
    return (closing.plan_date - (scenario.settings.plan_date or date.today())).days


def departures_gone(scenario: Scenario, plan: Plan, closing: Closing) -> set[str]:
    """Those before the new date, and those whose units have all left."""
    aboard = {train.departure: {name for car in train.cars for name in car.units} for train in plan.trains}
    emptied = {name for name, units in aboard.items() if units and units <= closing.departed}
    days = _days_on(scenario, closing)
    return {name for name, calls in scenario.departures.items() if calls[0].day < days or name in emptied}


def never_fetched(plan: Plan, closing: Closing) -> list[tuple[str, str]]:
    """Each departed container with a trip that must have been driven for it, but is not said to be."""
    departed = [each for each in plan.containers if each.id in closing.departed]
    missing = sum((each.pieces() for each in departed), Counter[str]())
    missing -= sum((trip.pieces() for trip in plan.trips if trip.id in closing.driven), Counter[str]())
    undriven = [(trip.id, trip.pieces() & missing) for trip in plan.trips if trip.id not in closing.driven]
    return [(each.id, trip) for each in departed for trip, pieces in undriven if each.pieces() & pieces]


def _with(table: Table, row: Row, **cells: str) -> Row:
    return table.row(**dict(zip(table.names, row, strict=True)) | cells)


def _waiting_cargo(scenario: Scenario, rows: tuple[Row, ...], plan: Plan, closing: Closing) -> Iterator[Row]:
    """Of a line that was fetched in part, the rest becomes a line of its own."""
    left = sum((each.pieces() for each in plan.containers if each.id in closing.departed), Counter[str]())
    fetched = sum((trip.pieces() for trip in plan.trips if trip.id in closing.driven), Counter[str]())
    taken = {row[0] for row in rows}
    for row in filter(any, rows):
        line = scenario.cargo[row[0]]
        arrived = min(line.quantity, max(fetched[line.id], left[line.id])) if line.pickup else line.quantity
        at_hub, at_shipper = arrived - left[line.id], line.quantity - arrived
        if line.quantity == (at_shipper if line.pickup else at_hub):
            yield row
            continue
        if at_hub > 0:
            yield _with(schema.CARGO, row, quantity=str(at_hub), pickup="no")
        if at_shipper:
            rest = _with(schema.CARGO, row, quantity=str(at_shipper))
            yield with_free_ids([rest], taken)[0] if at_hub > 0 else rest


def _timetable(scenario: Scenario, rows: tuple[Row, ...], gone: set[str], days: int, is_weekly: bool) -> Iterator[Row]:
    for row in filter(any, rows):
        if row[0] not in gone:
            yield row
        elif is_weekly:
            day = scenario.departures[row[0]][0].day + _WEEK
            yield _with(schema.DEPARTURES, row, day=str(day if day >= days else days + (day - days) % _WEEK))


def _dated(table: Table, row: Row, days: int) -> Row:
    """A number of days counts from the new date. A date stays as it is."""
    moved = {}
    for column, cell in zip(table.columns, row, strict=True):
        if column.cell is schema.DAY and any(row) and days:
            try:
                moved[column.name] = str(int(read_number(cell or table.default_text(column), whole=True)) - days)
            except CellError:
                continue
    return _with(table, row, **moved) if moved else row


def _rest_of(plan: Plan, closing: Closing, gone: set[str]) -> Plan:
    containers = tuple(each for each in plan.containers if each.id not in closing.departed)
    bookings = tuple(each for each in plan.bookings if each.unit not in closing.departed and each.departure not in gone)
    booked = {booking.unit for booking in bookings}
    over = {Stage.COLLECT: closing.driven, Stage.DISPATCH: closing.driven, Stage.LOAD: closing.departed}
    pins = {
        pin
        for pin in plan.pins
        if (pin.id in booked if pin.kind == PinKind.BOOKING else pin.id not in over[STAGE_OF[pin.kind]])
        and pin.kind != PinKind.DAYS
    }
    pins |= {Pin(PinKind.CONTAINER, each.id) for each in containers if each.load and closing.pins_waiting}
    trains = (
        Train(train.departure, tuple(car for car in train.cars if closing.departed.isdisjoint(car.units)))
        for train in plan.trains
        if train.departure not in gone
    )
    return replace(
        plan,
        trips=tuple(trip for trip in plan.trips if trip.id not in closing.driven),
        containers=containers,
        bookings=bookings,
        trains=tuple(train for train in trains if train.cars),
        pins=tuple(sorted(pins)),
        left_behind=tuple(
            each
            for each in plan.left_behind
            if each.id not in (closing.driven if each.stage == Stage.DISPATCH else closing.departed)
            or each.stage in (Stage.COLLECT, Stage.LOAD)
        ),
    )


def _reported(scenario: Scenario, plan: Plan, stale: list[Stage]) -> Plan:
    """A stage whose rest keeps every rule and leaves nothing behind is up to date, though no longer proven."""
    holds = {Stage.COLLECT: plan.trips, Stage.DISPATCH: plan.trips, Stage.LOAD: plan.containers or plan.tray}
    stages = [each for each in stages_with_work(scenario) if holds.get(each, plan.bookings or plan.trains)]
    stages += [Stage.LOAD] * bool(plan.containers)
    plan = replace(
        plan,
        reports=tuple(report for report in plan.reports if report.stage in stages),
        left_behind=tuple(each for each in plan.left_behind if each.stage in stages),
    )
    doubtful = {*stale, *(each.stage for each in check(scenario, plan)), *(each.stage for each in plan.left_behind)}
    reports = (
        replace(
            report,
            bounds={},
            proven=False,
            notes=(),
            released=(),
            trade_offs=(),
            figures=stage_figures(scenario, plan, report.stage),
            fingerprint="" if report.stage in doubtful else fingerprint(scenario, plan, report.stage),
        )
        for report in plan.reports
    )
    return replace(plan, reports=tuple(reports))
