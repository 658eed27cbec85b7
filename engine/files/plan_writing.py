"""A plan as a folder of tables."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from engine.files.atomic import write_together
from engine.files.grids import join_text
from engine.files.plan_columns import PLAN_TABLES
from engine.files.schema import CATALOGUES, TABLES
from engine.files.understanding import tables_of
from engine.model.figures import stage_figures
from engine.model.plan import Box, Plan
from engine.model.scenario import Scenario
from engine.runtime.version import VERSION

Values = Sequence[object]


def write_plan(scenario: Scenario, plan: Plan, folder: str | os.PathLike[str]) -> None:
    """Writes the plan's tables, the scenario as it was understood, and a summary, in place of any earlier plan."""
    target = Path(folder)
    (target / "tables").mkdir(parents=True, exist_ok=True)
    files: dict[Path, bytes | None] = {}
    for name, rows in tables_of(scenario).items():
        # An empty catalogue is written, since an absent one would mean the built-in one.
        files[target / "tables" / f"{name}.csv"] = _table(TABLES[name].names, rows, TABLES[name] in CATALOGUES)
    for name, records in _plan_rows(plan).items():
        cells = PLAN_TABLES[name].values()
        texts = [["" if v is None else cell.write(v) for cell, v in zip(cells, row, strict=True)] for row in records]
        files[target / f"{name}.csv"] = _table(list(PLAN_TABLES[name]), texts)
    summary = json.dumps(_summary(scenario, plan), indent=2, ensure_ascii=False)
    write_together(files | {target / "summary.json": f"{summary}\n".encode()})


def _table(headings: Sequence[str], rows: Sequence[Values], even_if_empty: bool = False) -> bytes | None:
    return join_text([headings, *rows]).encode() if rows or even_if_empty else None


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
