"""The projects that were last opened or saved."""

from pathlib import Path

from PySide6.QtCore import QSettings

_SETTING = "recent"  # holds one path a line
_MOST_PROJECTS = 8  # as many as the start page and the menu show at a glance


def recent_projects() -> list[Path]:
    """The projects' paths, newest first.

    Whether they still exist is not checked, since a network drive that is away would hold up the start.
    """
    stored = str(QSettings().value(_SETTING, ""))
    return [Path(name) for name in stored.splitlines()]


def remember_project(path: Path) -> None:
    _store([path.resolve(), *recent_projects()])


def forget_project(path: Path) -> None:
    _store([recent for recent in recent_projects() if recent != path.resolve()])


def _store(paths: list[Path]) -> None:
    distinct = list(dict.fromkeys(paths))
    names = [str(path) for path in distinct[:_MOST_PROJECTS]]
    QSettings().setValue(_SETTING, "\n".join(names))
