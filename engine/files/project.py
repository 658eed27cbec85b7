"""The project file: the tables as typed and the plan, as versioned JSON."""

from pathlib import Path
from typing import NamedTuple

import msgspec

from engine.files.atomic import write_atomically
from engine.files.problems import os_cause, refusal
from engine.files.schema import TABLES, Row, Tables
from engine.model.plan import Plan

SUFFIX = ".stowline"
FORMAT = "stowline-project"
FORMAT_VERSION = 1


class Project(NamedTuple):
    tables: Tables
    plan: Plan


class _Header(msgspec.Struct):
    format: str
    version: int


class _StoredTable(msgspec.Struct):
    columns: tuple[str, ...]  # by name, so that later releases may add and reorder columns
    rows: tuple[Row, ...]


class _File(_Header):
    tables: dict[str, _StoredTable]
    plan: Plan


def is_project(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX and not path.is_dir()


def save_project(path: Path, project: Project) -> None:
    tables = {name: _StoredTable(TABLES[name].names, rows) for name, rows in project.tables.items()}
    write_atomically(path, msgspec.json.encode(_File(FORMAT, FORMAT_VERSION, tables, project.plan)))


def open_project(path: Path) -> Project:
    try:
        data = path.read_bytes()
        header = msgspec.json.decode(data, type=_Header)
        if header.format != FORMAT:
            raise refusal(path, "this is not a Stowline project")
        if header.version > FORMAT_VERSION:
            raise refusal(path, f"a newer Stowline saved this project (format {header.version}); please update")
        stored = msgspec.json.decode(data, type=_File)
        return Project({name: _rows(name, table) for name, table in stored.tables.items()}, stored.plan)
    except OSError as error:
        raise refusal(path, f"cannot be read: {os_cause(error)}") from None
    except (msgspec.DecodeError, ValueError) as error:
        raise refusal(path, f"this project file is damaged ({error})") from None


def _rows(name: str, stored: _StoredTable) -> tuple[Row, ...]:
    if name not in TABLES or not set(stored.columns) <= set(TABLES[name].names):
        raise ValueError(f"the table '{name}' or one of its columns is not known")
    return tuple(TABLES[name].row(**dict(zip(stored.columns, row, strict=True))) for row in stored.rows)
