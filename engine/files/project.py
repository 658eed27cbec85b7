"""The project file: the tables as typed and the plan, as versioned JSON."""

import errno
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import msgspec

from engine.files.problems import os_cause, refusal
from engine.files.safe_writing.atomic import write_atomically
from engine.files.size_limit import MEGABYTE, read_at_most
from engine.files.tables.schema import TABLES, Row, Tables
from engine.model.plan import CAR_KINDS, Container, Plan, Trip
from engine.text.language import tr

SUFFIX = ".stowline"
FORMAT = "stowline-project"
FORMAT_VERSION = 2
MOST_PROJECT_BYTES = 1000 * MEGABYTE  # a day at the limit of pieces takes about a tenth of this


class Version(NamedTuple):
    """A plan that is kept under a name, with the tables that it was made for."""

    name: str
    kept_at: datetime
    tables: Tables
    plan: Plan


class Imported(msgspec.Struct, frozen=True):
    """A list of cargo that has been taken in, to warn if it comes again."""

    digest: str
    name: str
    at: datetime


class Project(NamedTuple):
    tables: Tables
    plan: Plan
    versions: tuple[Version, ...] = ()
    imports: tuple[Imported, ...] = ()


class _Header(msgspec.Struct):
    format: str
    version: int


class _StoredTable(msgspec.Struct):
    columns: tuple[str, ...]  # by name, so that later releases may add and reorder columns
    rows: tuple[Row, ...]


class _StoredVersion(msgspec.Struct):
    name: str
    kept_at: datetime
    tables: dict[str, _StoredTable]  # only those that differ from the project's
    plan: Plan


class _File(_Header):
    tables: dict[str, _StoredTable]
    plan: Plan
    versions: tuple[_StoredVersion, ...] = ()
    imports: tuple[Imported, ...] = ()


def is_project(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX and not path.is_dir()


def save_project(path: Path, project: Project) -> None:
    write_atomically(path, encode_project(project))


def encode_project(project: Project) -> bytes:
    versions = tuple(
        _StoredVersion(each.name, each.kept_at, _stored(each.tables, project.tables), each.plan)
        for each in project.versions
    )
    stored = _File(FORMAT, FORMAT_VERSION, _stored(project.tables, {}), project.plan, versions, project.imports)
    data = msgspec.json.encode(stored)
    if len(data) > MOST_PROJECT_BYTES:  # it could not be opened again
        cause = tr("the project is larger than {} MB; delete some versions", MOST_PROJECT_BYTES // MEGABYTE)
        raise OSError(errno.EFBIG, cause)
    return data


def _stored(tables: Tables, known: Tables) -> dict[str, _StoredTable]:
    return {name: _StoredTable(TABLES[name].names, rows) for name, rows in tables.items() if rows != known.get(name)}


def _tables(stored: dict[str, _StoredTable]) -> Tables:
    return {name: _rows(name, table) for name, table in stored.items()}


def open_project(path: Path) -> Project:
    try:
        data = read_at_most(path, MOST_PROJECT_BYTES)
        header = msgspec.json.decode(data, type=_Header)
        if header.format != FORMAT:
            raise refusal(path, tr("this is not a Stowline project"))
        if header.version > FORMAT_VERSION:
            raise refusal(path, tr("a newer Stowline saved this project (format {}); please update", header.version))
        stored = msgspec.json.decode(data, type=_File)
        tables = _tables(stored.tables)
        versions = (Version(v.name, v.kept_at, tables | _tables(v.tables), v.plan) for v in stored.versions)
        for plan in (stored.plan, *(version.plan for version in stored.versions)):
            _refuse_impossible(plan)
        return Project(tables, stored.plan, tuple(versions), stored.imports)
    except OSError as error:
        raise refusal(path, tr("cannot be read: {}", os_cause(error))) from None
    except MemoryError:
        raise refusal(path, tr("there is not enough memory to open it")) from None
    except (msgspec.DecodeError, ValueError, RecursionError) as error:
        raise refusal(path, tr("this project file is damaged ({})", error)) from None


def _refuse_impossible(plan: Plan) -> None:
    """What no edit can make, and nothing could draw."""
    carriers: tuple[Trip | Container, ...] = (*plan.trips, *plan.containers)
    for box in (box for load in (plan.tray, *(each.load for each in carriers)) for box in load):
        if (
            min(box.length, box.width, box.height) < 1
            or max(map(abs, (box.x, box.y, box.z, box.length, box.width, box.height))) > 10**7
        ):
            raise ValueError(tr("a box has an impossible size or position"))
    if any(car.kind not in CAR_KINDS for train in plan.trains for car in train.cars):
        raise ValueError(tr("a car is of no known kind"))


def _rows(name: str, stored: _StoredTable) -> tuple[Row, ...]:
    if name not in TABLES or not set(stored.columns) <= set(TABLES[name].names):
        raise ValueError(tr("the table '{}' or one of its columns is not known", name))
    return tuple(TABLES[name].row(**dict(zip(stored.columns, row, strict=True))) for row in stored.rows)
