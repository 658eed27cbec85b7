"""Any input by its path: a project, a folder of tables, a workbook or a lone cargo list."""

import os
from collections.abc import Mapping
from pathlib import Path

from engine.files.project import is_project, open_project
from engine.files.source import Source, read_tables
from engine.model.scenario import Scenario


def read_source(path: Path) -> Source:
    if is_project(path):
        return Source(str(path), open_project(path).tables)
    return read_tables(path)


def read_scenario(path: str | os.PathLike[str], settings: Mapping[str, str] | None = None) -> Scenario:
    """Reads an input, with `settings` in place of its own. Raises InputError with everything that is wrong."""
    source = read_source(Path(path))
    source.override(settings or {}, "settings")
    return source.scenario()
