"""A plan as a folder of tables."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import count
from pathlib import Path

from engine.files.formats.grid import join_text
from engine.files.plans.columns import PLAN_TABLES, SCENARIO_FOLDER, SUMMARY, WORKBOOK, plan_file, scenario_file
from engine.files.plans.ownership import Origin, origins
from engine.files.plans.workbook import TextTable, plan_workbook
from engine.files.problems import refusal
from engine.files.safe_writing.file_sets import digest_of, replace_files, writing_to
from engine.files.safe_writing.held_files import refuse_if_held, with_retries
from engine.files.safe_writing.out_folders import refuse_files, refuse_inputs, refuse_unwritable
from engine.files.table_detection import files_in
from engine.files.tables.scenario_conversion import tables_of
from engine.files.tables.schema import CATALOGUES, TABLES
from engine.model.figures import stage_figures
from engine.model.plan import Box, Plan
from engine.model.scenario import Scenario
from engine.runtime.version import VERSION
from engine.text.language import tr

Values = Sequence[object]
# The files go in this order, and come in the reverse. A script that reads a half-written folder then finds no summary,
# and rows whose containers or trips are missing: nothing that looks like a smaller plan.
_FIRST_TO_GO = ("containers", "trips", "bookings", "cars", "left_behind", "truck_loads", "stops", "container_loads")
_FILES = (
    SUMMARY,
    WORKBOOK,
    *map(plan_file, dict.fromkeys([*_FIRST_TO_GO, *PLAN_TABLES])),
    *map(scenario_file, dict.fromkeys(["cargo", "yard", *TABLES])),
)
_EDITS_FOLDER = "edited-by-hand"


def write_plan(scenario: Scenario, plan: Plan, folder: str | os.PathLike[str]) -> None:
    """Writes the plan's tables, the scenario as it was understood, and a summary, in place of any earlier plan.

    Raises InputError, and changes nothing, if that would replace a file that Stowline did not write.
    """
    replace_plan(scenario, plan, Path(folder))


def replace_plan(scenario: Scenario, plan: Plan, folder: Path, was_read: bool = False) -> Path | None:
    """Returns the folder that keeps the files with changes by hand, if there were any. For `was_read` see `origins`."""
    files = _files(scenario, plan)
    with writing_to(folder):
        found = replaceable_files(folder, was_read)
        edited = [name for name, origin in found.items() if origin is Origin.EDITED]
        keep = _unused_edits_folder(folder)
        copies = {f"{keep}/{name}": with_retries((folder / name).read_bytes) for name in edited}
        replace_files(folder, files | copies)
    return folder / keep if edited else None


def replaceable_files(folder: Path, was_read: bool = False) -> dict[str, Origin]:
    """The files of the plan that is there. Raises InputError or OSError if a new plan could not take their places."""
    refuse_unwritable(folder)
    refuse_unwritable(folder / SCENARIO_FOLDER)
    found = origins(folder, _FILES, was_read)
    refuse_files(
        [folder / name for name, origin in found.items() if origin is Origin.FOREIGN],
        tr("Stowline did not write this, and will not replace it; move it, or choose another folder"),
    )
    for name in found:
        refuse_if_held(folder / name)
    return found


def refuse_replacing_input(folder: Path, source: Path) -> None:
    """Even a table that Stowline wrote is the planner's once it is the input."""
    if (folder / SCENARIO_FOLDER).resolve() in (source.resolve(), source.resolve().parent):
        raise refusal(folder, tr("the plan's own tables would replace the input {}; choose another folder", source))
    if source.resolve() != folder.resolve():  # a plan may stand beside its input, which has other names
        refuse_inputs([folder / name for name in _FILES], files_in(source) if source.is_dir() else [source])


def _unused_edits_folder(folder: Path) -> str:
    today = f"{_EDITS_FOLDER}/{datetime.now():%Y-%m-%d}"
    return next(name for number in count(1) if not os.path.lexists(folder / (name := f"{today}-{number}")))


def _files(scenario: Scenario, plan: Plan) -> dict[str, bytes | None]:
    """None stands for a table without rows, which is absent."""
    tables = _plan_tables(plan) | _scenario_tables(scenario)
    written = {name: join_text([list(table.columns), *table.rows]).encode() for name, table in tables.items()}
    written[WORKBOOK] = plan_workbook(list(tables.values()))
    summary = _summary(scenario, plan) | {"files": {name: digest_of(data) for name, data in written.items()}}
    written[SUMMARY] = f"{json.dumps(summary, indent=2, ensure_ascii=False)}\n".encode()
    return {name: written.get(name) for name in _FILES}


def _plan_tables(plan: Plan) -> dict[str, TextTable]:
    tables = {}
    for name, records in _plan_rows(plan).items():
        cells = PLAN_TABLES[name].values()
        texts = [["" if v is None else cell.write(v) for cell, v in zip(cells, row, strict=True)] for row in records]
        if texts:
            tables[plan_file(name)] = TextTable(name, PLAN_TABLES[name], texts)
    return tables


def _scenario_tables(scenario: Scenario) -> dict[str, TextTable]:
    tables = {}
    for name, rows in tables_of(scenario).items():
        # An empty catalogue is written, since an absent one would mean the built-in one.
        if rows or TABLES[name] in CATALOGUES:
            columns = {column.name: column.cell for column in TABLES[name].columns}
            tables[scenario_file(name)] = TextTable(name, columns, rows)
    return tables


def _placing(box: Box) -> Values:
    return box.x, box.y, box.z, box.length, box.width, box.height


def _plan_rows(plan: Plan) -> dict[str, Iterable[Values]]:
    return {
        "trips": _trip_rows(plan),
        "stops": (
            (trip.id, order, stop.shipper, pickup.cargo, pickup.quantity)
            for trip in plan.trips
            for order, stop in enumerate(trip.stops, 1)
            for pickup in stop.pickups
        ),
        "truck_loads": (
            (trip.id, step, box.cargo, *_placing(box)) for trip in plan.trips for step, box in enumerate(trip.load, 1)
        ),
        "containers": (
            (container.id, container.container_type, container.destination) for container in plan.containers
        ),
        "container_loads": (
            (container.id, step, box.pallet, box.pallet_type, box.cargo, *_placing(box))
            for container in plan.containers
            for step, box in enumerate(container.load, 1)
        ),
        "bookings": ((booking.unit, booking.departure) for booking in plan.bookings),
        "cars": (
            (train.departure, position, car.kind, unit, level)
            for train in plan.trains
            for position, car in enumerate(train.cars, 1)
            for level, units in (("lower", car.lower), ("upper", car.upper))
            for unit in units
        ),
        "left_behind": ((entry.stage, entry.id, entry.quantity, entry.reason) for entry in plan.left_behind),
    }


def _trip_rows(plan: Plan) -> Iterator[Values]:
    for trip in plan.trips:
        slot = (trip.slot.vehicle, trip.slot.dock, trip.slot.unload_start_s) if trip.slot else (None, None, None)
        yield trip.id, trip.vehicle_type, trip.distance_m, trip.leaves_s, *slot


def _summary(scenario: Scenario, plan: Plan) -> dict[str, object]:
    stages = {
        report.stage: {
            "method": report.method,
            "seconds": round(report.seconds, 3),
            "figures": {name: round(value, 4) for name, value in stage_figures(scenario, plan, report.stage).items()},
            "bounds": {name: round(value, 4) for name, value in report.bounds.items()},
            "proven": report.proven,
            "notes": report.notes,
        }
        for report in plan.reports
    }
    return {"stowline": VERSION, "stages": stages}
