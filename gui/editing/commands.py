"""What can be done to the selection, as data from which menus and shortcuts are made."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PySide6.QtGui import QIcon, QKeySequence
from PySide6.QtWidgets import QMenu

from gui import theme

ARROW_KEYS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, -1), "Down": (0, 1)}
KEYS = (
    *("P", "Shift+P", "R", "T", "F", "Del", "Ins", "F2", "Ctrl+A", "F6", "Shift+F6"),
    *(f"{held}+{arrow}" for held in ("Ctrl", "Ctrl+Shift") for arrow in ARROW_KEYS),
)


class Command(NamedTuple):
    text: str
    run: Callable[[], object] | None = None  # none if it does not apply now
    icon: str = ""
    key: str = ""  # one of KEYS
    choices: Sequence["Command"] | None = None  # a submenu
    is_present: bool = False  # the choice that holds now


SEPARATOR = Command("")


def only_if(applies: object, run: Callable[[], object]) -> Callable[[], object] | None:
    return run if applies else None


def option(text: str, is_present: bool, run: Callable[[], object]) -> Command:
    return Command(text, None if is_present else run, is_present=is_present)


def submenu(text: str, choices: Iterable[Command], icon: str = "") -> Command:
    return Command(text, icon=icon, choices=list(choices))


def fill_menu(menu: QMenu, commands: Iterable[Command]) -> None:
    for old in menu.findChildren(QMenu):
        old.deleteLater()
    menu.clear()
    for command in commands:
        icon, text = theme.icon(command.icon) if command.icon else QIcon(), command.text.replace("&", "&&")
        if command is SEPARATOR:
            menu.addSeparator()
        elif command.choices is not None:
            inner = menu.addMenu(icon, text)
            inner.setEnabled(any(choice.run or choice.choices for choice in command.choices))
            fill_menu(inner, command.choices)
        else:
            # The key is only shown here: the page's own shortcut answers it, with the selection of that moment.
            keys = QKeySequence(command.key).toString(QKeySequence.SequenceFormat.NativeText)
            entry = menu.addAction(icon, f"{text}\t{keys}" if keys else text)
            entry.setEnabled(command.run is not None or command.is_present)
            entry.setCheckable(command.is_present)
            entry.setChecked(command.is_present)
            entry.triggered.connect(lambda _=False, run=command.run: run and run())


def command_for(key: str, commands: Iterable[Command]) -> Command | None:
    for command in commands:
        if found := command if command.key == key else command_for(key, command.choices or ()):
            return found
    return None
