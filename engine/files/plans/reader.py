"""A folder of tables as a plan, whoever wrote it."""

import os
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

import msgspec

from engine.files.formats.grid_files import read_grids
from engine.files.plans.columns import BLANKS, PLAN_TABLES, SUMMARY, plan_file
from engine.files.problems import InputError, Problem, refusal
from engine.files.project import is_project, open_project
from engine.files.safe_writing.file_sets import refuse_if_unfinished
from engine.files.tables.cells import CellError
from engine.files.tables.headings import match_columns, simplified
from engine.model import plan as model
from engine.model.plan import Plan, Stage, StageReport
from engine.text.language import tr

Record = dict[str, Any]
_FILES = (SUMMARY, *map(plan_file, PLAN_TABLES))
_OWNERS = {"stops": "trip", "truck_loads": "trip", "container_loads": "container"}


class _StageSummary(msgspec.Struct):
    method: str = ""
    seconds: float = 0.0
    bounds: dict[str, float] = {}
    proven: bool = False
    notes: tuple[str, ...] = ()


class _Summary(msgspec.Struct):
    stages: dict[Stage, _StageSummary]


def read_plan(path: str | os.PathLike[str]) -> Plan:
    """Reads a folder of plan tables, or the plan in a project file. Raises InputError if it cannot."""
    folder = Path(path)
    if is_project(folder):
        return open_project(folder).plan
    if not folder.is_dir():
        raise refusal(folder, tr("there is no such folder"))
    before = _stamps(folder)
    refuse_if_unfinished(folder, _FILES)
    plan = _read_folder(folder)
    if _stamps(folder) != before:
        raise refusal(folder, tr("its plan was replaced while it was read; try again"))
    return plan


def _stamps(folder: Path) -> dict[str, tuple[int, ...]]:
    """They differ once a file has been written, moved or removed."""
    stamps: dict[str, tuple[int, ...]] = {}
    for name in _FILES:
        with suppress(OSError):
            status = (folder / name).stat()
            stamps[name] = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    return stamps


def _read_folder(folder: Path) -> Plan:
    tables = _read_tables(folder)
    stops, truck_loads = _grouped(tables["stops"], "trip"), _grouped(tables["truck_loads"], "trip")
    loads = _grouped(tables["container_loads"], "container")
    plan = Plan(
        tuple(_trip(row, stops.get(row["trip"], []), truck_loads.get(row["trip"], [])) for row in tables["trips"]),
        tuple(
            model.Container(
                row["container"], row["container_type"], row["destination"], _load(loads.get(row["container"], []))
            )
            for row in tables["containers"]
        ),
        tuple(model.Booking(row["unit"], row["departure"]) for row in tables["bookings"]),
        tuple(_train(name, rows) for name, rows in _grouped(tables["cars"], "departure").items()),
        tuple(model.LeftBehind(Stage(r["stage"]), r["id"], r["quantity"], r["reason"]) for r in tables["left_behind"]),
    )
    reports = _reports(folder, plan)
    if not reports and not (folder / SUMMARY).exists():
        raise refusal(folder, tr("it holds no plan, such as containers.csv"))
    return msgspec.structs.replace(plan, reports=reports)


def _read_tables(folder: Path) -> dict[str, list[Record]]:
    problems: list[Problem] = []
    tables = {name: _read_table(folder / plan_file(name), problems) for name in PLAN_TABLES}
    for name, column in _OWNERS.items() if not problems else ():
        owners = {row[column] for row in tables[f"{column}s"].values()}
        strays = {row[column]: number for number, row in reversed(tables[name].items()) if row[column] not in owners}
        file = str(folder / plan_file(name))
        problems += (
            Problem(file, tr("'{}' is not in {}s.csv", owner, column), row, column) for owner, row in strays.items()
        )
    if problems:
        raise InputError(problems)
    return {name: list(rows.values()) for name, rows in tables.items()}


def _read_table(path: Path, problems: list[Problem]) -> dict[int, Record]:
    if not path.exists():
        return {}
    cells, blanks, today = PLAN_TABLES[path.stem], BLANKS.get(path.stem, {}), date.today()
    spellings = {simplified(column): column for column in cells}
    matched = match_columns(read_grids(path)[0], spellings, [column for column in cells if column not in blanks])
    records = {}
    for number, texts in matched.items():
        record = records[number] = dict(blanks)
        for column, text in texts.items():
            try:
                if text:
                    record[column] = cells[column].read(text, today)
                elif column not in blanks:
                    raise CellError(tr("this cell must be filled in"))
            except CellError as error:
                problems.append(Problem(str(path), str(error), number, column))
    return records


def _grouped(rows: Iterable[Record], column: str) -> dict[Any, list[Record]]:
    groups: dict[Any, list[Record]] = {}
    for row in rows:
        groups.setdefault(row[column], []).append(row)
    return groups


def _load(rows: list[Record]) -> tuple[model.Box, ...]:
    types = {row["pallet"]: row["pallet_type"] for row in rows if not row["cargo"]}
    return tuple(
        model.Box(
            **{name: row[f"{name}_mm"] for name in ("x", "y", "z", "length", "width", "height")},
            cargo=row["cargo"],
            pallet=row.get("pallet", ""),
            pallet_type=types.get(row.get("pallet"), ""),
        )
        for row in sorted(rows, key=lambda row: (row["step"], row["z_mm"]))
    )


def _trip(row: Record, stop_rows: list[Record], load_rows: list[Record]) -> model.Trip:
    stops = tuple(
        model.Stop(shipper, tuple(model.Pickup(taken["cargo"], taken["quantity"]) for taken in rows))
        for _, visit in sorted(_grouped(stop_rows, "order").items())
        for shipper, rows in _grouped(visit, "shipper").items()
    )
    slot = model.DockSlot(row["vehicle"], row["dock"], row["unload_start_min"]) if row["dock"] else None
    return model.Trip(row["trip"], row["vehicle_type"], row["km"], row["leaves_min"], stops, _load(load_rows), slot)


def _train(departure: str, rows: list[Record]) -> model.Train:
    cars = (
        model.Car(
            members[0]["kind"],
            tuple(row["unit"] for row in members if row["level"] == "lower"),
            tuple(row["unit"] for row in members if row["level"] == "upper"),
        )
        for _, members in sorted(_grouped(rows, "position").items())
    )
    return model.Train(departure, tuple(cars))


def _reports(folder: Path, plan: Plan) -> tuple[StageReport, ...]:
    """A stage counts as planned if the summary names it, or a table holds its work."""
    try:
        stated = msgspec.json.decode((folder / SUMMARY).read_bytes(), type=_Summary).stages
    except (OSError, msgspec.DecodeError):  # a plan from elsewhere need not have our summary
        stated = {}
    has_work = {
        Stage.COLLECT: any(trip.stops for trip in plan.trips),
        Stage.DISPATCH: any(trip.slot for trip in plan.trips),
        Stage.LOAD: bool(plan.containers),
        Stage.DEPART: bool(plan.bookings),
        Stage.STACK: bool(plan.trains),
    }
    return tuple(
        StageReport(stage, **msgspec.structs.asdict(stated.get(stage, _StageSummary())))
        for stage in Stage
        if stage in stated or has_work[stage] or plan.left(stage)
    )
