"""Where file dialogs start, and asking where to save."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.text.language import tr
from gui.widgets.notices import ask

_FOLDER_KEY = "folder"  # in the saved settings


def last_folder() -> str:
    return str(QSettings().value(_FOLDER_KEY, str(Path.home())))


def remember_folder(path: Path) -> None:
    """Makes the next dialog start in the folder of this file."""
    QSettings().setValue(_FOLDER_KEY, str(path.resolve().parent))


def ask_where_to_save(parent: QWidget, title: str, kind: str, name: str, suffix: str) -> Path | None:
    """Asks for the path of a new file, and suggests a name. Returns None if the planner cancels.

    A file that exists is returned only if the planner has agreed to replace that very file. So the suffix is added
    here and not by Qt, which may add it after a system's dialog has asked about the bare name.
    """
    dialog = QFileDialog(parent, title, last_folder(), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile(name.replace("/", "-").replace("\\", "-") + suffix)
    is_accepted = dialog.exec()
    dialog.deleteLater()
    if not is_accepted:
        return None

    path = Path(dialog.selectedFiles()[0])
    if path.suffix.lower() != suffix:  # a name such as "Monday" or "Day 3.12"
        path = path.with_name(path.name + suffix)
        if os.path.lexists(path) and not ask(parent, tr("{} already exists.", path.name), [], [tr("Replace")]):
            return None
    remember_folder(path)
    return path
