"""Where file dialogs start, and asking where to save."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.text.language import tr
from gui.widgets.notices import ask


def last_folder() -> str:
    return str(QSettings().value("folder", str(Path.home())))


def remember_folder(path: Path) -> None:
    QSettings().setValue("folder", str(path.resolve().parent))


def ask_where_to_save(parent: QWidget, title: str, kind: str, name: str, suffix: str) -> Path | None:
    """A file that exists is returned only if the planner has agreed to replace that very file.

    The suffix is added here and not by Qt, which may add it after a system's dialog has asked about the bare name.
    """
    dialog = QFileDialog(parent, title, last_folder(), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile(name.replace("/", "-").replace("\\", "-") + suffix)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if chosen and chosen.suffix.lower() != suffix:  # a name such as "Monday" or "Day 3.12"
        chosen = chosen.with_name(chosen.name + suffix)
        if os.path.lexists(chosen) and not ask(parent, tr("{} already exists.", chosen.name), [], [tr("Replace")]):
            return None
    if chosen:
        remember_folder(chosen)
    return chosen
