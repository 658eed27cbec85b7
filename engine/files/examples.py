"""The scenarios that ship with Stowline."""

import tomllib
from pathlib import Path
from typing import NamedTuple

import resources


class Example(NamedTuple):
    """A folder of tables that the window offers to open."""

    title: str
    summary: str
    folder: Path


def examples() -> list[Example]:
    folder = resources.FOLDER / "examples"
    index = tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))
    return [Example(entry["title"], entry["summary"], folder / name) for name, entry in index.items()]
