"""Tables of text as a scenario, and back."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from msgspec.structs import replace

from engine.files.tables import schema
from engine.files.tables.records import did_you_mean, read_cells, read_row, write_row
from engine.files.tables.schema import MOST_PIECES, SETTING_KEYS, TABLES, Row, Table, Tables
from engine.model.roads import distance_m
from engine.model.scenario import Destination, Hub, Scenario, Service, Shipper
from engine.model.settings import Settings
from engine.text.language import tr


class CellProblem(NamedTuple):
    table: str
    row: int  # position in the table, from 0
    column: str
    cause: str
    is_of_place: bool = False  # another table could mend it


Records = dict[int, Any]  # the sound rows of a table, by position


def build_scenario(tables: Tables) -> tuple[Scenario, list[CellProblem]]:
    """The scenario that the sound rows describe, and what is wrong with the others."""
    problems: list[CellProblem] = []
    settings = _settings(tables.get("settings", ()), problems)
    plan_date = settings.plan_date or date.today()
    records = {
        name: _records(table, tables.get(name, ()), plan_date, problems)
        for name, table in TABLES.items()
        if table is not schema.SETTINGS
    }
    scenario = _assemble(records, settings)
    problems += _near_namesakes(records)
    problems += _timetable_problems(records["departures"])
    problems += (
        CellProblem("wagonloads", row, "wagonload", tr("a yard unit has this id"))
        for row, load in records["wagonloads"].items()
        if load.id in scenario.yard
    )
    problems += _cargo_problems(scenario, records["cargo"])
    problems += (CellProblem("hub", row, "hub", tr("there is only one hub")) for row in list(records["hub"])[1:])
    return scenario, sorted(problems, key=lambda problem: (list(TABLES).index(problem.table), problem.row))


def _settings(rows: tuple[Row, ...], problems: list[CellProblem]) -> Settings:
    keys, values = dict(zip(SETTING_KEYS.names, SETTING_KEYS.columns, strict=True)), {}
    for row, setting in _records(schema.SETTINGS, rows, date.today(), problems).items():
        if setting.key not in keys:
            cause = tr("there is no setting '{}'{}", setting.key, did_you_mean(setting.key, keys))
            problems.append(CellProblem("settings", row, "key", cause))
            continue
        value, causes = read_cells(SETTING_KEYS, [(keys[setting.key], setting.value)], date.today())
        values.update(value)
        problems += (CellProblem("settings", row, "value", f"{key}: {cause}") for key, cause in causes)
    return Settings(**values)


def _records(table: Table, rows: tuple[Row, ...], plan_date: date, problems: list[CellProblem]) -> Records:
    records, seen = {}, set()
    for position, row in enumerate(rows):
        if not any(row):
            continue
        record, causes = read_row(table.name, row, plan_date)
        key = table.key_of(row)
        if key in seen and any(key):
            causes += ((table.names[0], tr("'{}' is already in an earlier row", ", ".join(filter(None, key)))),)
        seen.add(key)
        if causes:
            problems += (CellProblem(table.name, position, column, cause) for column, cause in causes)
        else:
            records[position] = record
    return records


def _assemble(records: dict[str, Records], settings: Settings) -> Scenario:
    def by_id(table: str) -> dict[str, Any]:
        return {record.id: record for record in records[table].values()}

    shippers, destinations = by_id("shippers"), by_id("destinations")
    for line in records["cargo"].values():
        if line.shipper not in shippers:
            shippers[line.shipper] = Shipper(id=line.shipper)
    for table in ("cargo", "departures", "yard", "wagonloads"):
        for record in records[table].values():
            if record.destination and record.destination not in destinations:
                destinations[record.destination] = Destination(id=record.destination)
    calls: dict[str, list[Service]] = {}
    for service in records["departures"].values():
        calls.setdefault(service.departure, []).append(service)
    return Scenario(
        cargo=by_id("cargo"),
        shippers=shippers,
        destinations=destinations,
        hub=next(iter(records["hub"].values()), Hub(id="hub")),
        distances={(leg.start, leg.end): leg for leg in records["distances"].values()},
        vehicle_types=by_id("vehicle_types"),
        docks=by_id("docks"),
        booked_trips=by_id("booked_trips"),
        pallet_types=by_id("pallet_types"),
        container_types=by_id("container_types"),
        segregation=tuple(records["segregation"].values()),
        departures={name: _sharing_slots(services) for name, services in calls.items()},
        yard=by_id("yard"),
        wagonloads=by_id("wagonloads"),
        settings=settings,
    )


def _sharing_slots(services: list[Service]) -> tuple[Service, ...]:
    """The slots belong to the train, so one of its rows may give them for all."""
    slots = next((service.slots for service in services if service.slots is not None), None)
    return tuple(replace(service, slots=slots) for service in services)


def _near_namesakes(records: dict[str, Records]) -> Iterator[CellProblem]:
    """A place that is not listed, but differs from a known one only in letter case, is surely that one."""
    listed = {table: {record.id for record in records[table].values()} for table in ("shippers", "destinations")}
    known = {table: {name.casefold(): name for name in names} for table, names in listed.items()}
    for table, rows in records.items():
        for column in (column for column in TABLES[table].columns if column.refers_to):
            for row, record in rows.items():
                name = getattr(record, column.field)
                if (
                    name not in listed[column.refers_to]
                    and (usual := known[column.refers_to].setdefault(name.casefold(), name)) != name
                ):
                    yield CellProblem(table, row, column.name, tr("'{}' is spelt '{}' elsewhere", name, usual))


def _timetable_problems(services: Records) -> Iterator[CellProblem]:
    stated: dict[tuple[str, str], int] = {}
    for row, service in services.items():
        for column in ("day", "slots"):
            value = getattr(service, column)
            if value is not None and (first := stated.setdefault((service.departure, column), value)) != value:
                cause = tr("{} differs from the {} in an earlier row of {}", value, first, service.departure)
                yield CellProblem("departures", row, column, cause)


def _cargo_problems(scenario: Scenario, lines: Records) -> Iterator[CellProblem]:
    pieces = 0
    for row, line in lines.items():
        if pieces <= MOST_PIECES < pieces + line.quantity:
            yield CellProblem("cargo", row, "quantity", tr("this passes the limit of {:,} pieces in all", MOST_PIECES))
        pieces += line.quantity
    fetched = {line.shipper for line in lines.values() if line.pickup}
    unplaced = {shipper for shipper in fetched if distance_m(scenario, scenario.hub.id, shipper) is None}
    for row, line in lines.items():
        if line.pickup and line.shipper in unplaced:
            cause = tr("a pickup needs coordinates for the hub and {}, or a distance between them", line.shipper)
            ends = scenario.hub, scenario.shippers[line.shipper]
            if len(lacking := [end.id for end in ends if end.lat is None and end.x_m is None]) == 1:
                cause += tr("; give {} a town", lacking[0])
            yield CellProblem("cargo", row, "pickup", cause, is_of_place=True)


def tables_of(scenario: Scenario) -> Tables:
    """Clean tables, with defaults spelled out and days as numbers."""
    tables: Tables = {}
    for name, table in TABLES.items():
        held = getattr(scenario, name)
        if table is schema.SETTINGS:
            values = zip(SETTING_KEYS.names, write_row(SETTING_KEYS, held), strict=True)
            tables[name] = tuple((key, value or "off") for key, value in values if value or key != "plan_date")
            continue
        if table is schema.HUB:
            held = [held]
        elif table is schema.DEPARTURES:
            held = [service for services in held.values() for service in services]
        elif table is not schema.SEGREGATION:
            held = held.values()
        tables[name] = tuple(write_row(table, record) for record in held)
    return tables
