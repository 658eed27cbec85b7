"""Where file dialogs start, and asking where to save."""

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
    dialog = QFileDialog(parent, title, last_folder(), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name.replace("/", "-").replace("\\", "-") + suffix)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if chosen and chosen.suffix.lower() != suffix:  # a name such as "Day 3.12"
        chosen = chosen.with_name(chosen.name + suffix)
        if chosen.exists() and not ask(parent, tr("{} already exists.", chosen.name), [], [tr("Replace")]):
            return None
    if chosen:
        remember_folder(chosen)
    return chosen
