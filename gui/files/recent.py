"""The projects that were last opened or saved."""

from pathlib import Path

from PySide6.QtCore import QSettings

_MOST = 8


def recent_projects() -> list[Path]:
    """Newest first. They are not looked for, since a network drive that is away would hold up the start."""
    return [Path(name) for name in str(QSettings().value("recent", "")).splitlines()]


def remember_project(path: Path) -> None:
    _keep([path.resolve(), *recent_projects()])


def forget_project(path: Path) -> None:
    _keep([each for each in recent_projects() if each != path.resolve()])


def _keep(paths: list[Path]) -> None:
    QSettings().setValue("recent", "\n".join(map(str, list(dict.fromkeys(paths))[:_MOST])))
