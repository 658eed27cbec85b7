"""What can be done to the selection, as data from which menus and shortcuts are made."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PySide6.QtGui import QIcon, QKeySequence
from PySide6.QtWidgets import QMenu

from engine.text.language import tr
from gui import theme


class Direction(NamedTuple):
    """A way on the screen, where y runs down."""

    x: int
    y: int


ARROW_KEYS = {"Left": Direction(-1, 0), "Right": Direction(1, 0), "Up": Direction(0, -1), "Down": Direction(0, 1)}
KEYS = (
    *("P", "Shift+P", "R", "T", "F", "Del", "Ins", "F2", "Ctrl+A", "F6", "Shift+F6"),
    *(f"Ctrl+{arrow}" for arrow in ARROW_KEYS),
    *(f"Ctrl+Shift+{arrow}" for arrow in ARROW_KEYS),
)
Action = Callable[[], object]


class Command(NamedTuple):
    """One entry of a menu."""

    text: str
    run: Action | None = None  # none if it does not apply now
    icon: str = ""
    key: str = ""  # one of KEYS
    choices: Sequence["Command"] | None = None  # a submenu
    is_present: bool = False  # the choice that holds now


SEPARATOR = Command("")


def only_if(applies: object, run: Action) -> Action | None:
    """`run`, or none where it does not apply, which greys its command out."""
    return run if applies else None


def option(text: str, is_present: bool, run: Action) -> Command:
    """One of several alternatives. The one that holds now is ticked, and does nothing."""
    return Command(text, only_if(not is_present, run), is_present=is_present)


def submenu(text: str, choices: Iterable[Command], icon: str = "") -> Command:
    return Command(text, icon=icon, choices=list(choices))


def pin_or_unpin(what: str, is_pinned: bool, run: Action | None, key: str = "") -> Command:
    """The command that unpins `what` if it is pinned, and else pins it."""
    if is_pinned:
        return Command(f"{tr('Unpin')} {what}", run, "pin-off-outline", key)
    return Command(f"{tr('Pin')} {what}", run, "pin-outline", key)


def command_for(key: str, commands: Iterable[Command]) -> Command | None:
    """The first command with this key, also among the submenus."""
    for command in commands:
        if command.key == key:
            return command
        in_submenu = command_for(key, command.choices or ())
        if in_submenu:
            return in_submenu
    return None


def fill_menu(menu: QMenu, commands: Iterable[Command]) -> None:
    """Replaces the menu's entries by these commands."""
    for old_submenu in menu.findChildren(QMenu):
        old_submenu.deleteLater()
    menu.clear()
    for command in commands:
        if command is SEPARATOR:
            menu.addSeparator()
        elif command.choices is not None:
            inner = menu.addMenu(_icon_of(command), _text_of(command))
            inner.setEnabled(any(choice.run or choice.choices for choice in command.choices))
            fill_menu(inner, command.choices)
        else:
            _add_entry(menu, command)


def _add_entry(menu: QMenu, command: Command) -> None:
    text = _text_of(command)
    if command.key:
        # The key is only shown here: the page's own shortcut answers it, with the selection of that moment.
        text += "\t" + QKeySequence(command.key).toString(QKeySequence.SequenceFormat.NativeText)
    entry = menu.addAction(_icon_of(command), text)
    entry.setEnabled(command.run is not None or command.is_present)
    entry.setCheckable(command.is_present)
    entry.setChecked(command.is_present)
    run = command.run
    if run:
        entry.triggered.connect(lambda: run())  # Qt would hand `run` itself an argument


def _icon_of(command: Command) -> QIcon:
    return theme.icon(command.icon) if command.icon else QIcon()


def _text_of(command: Command) -> str:
    return command.text.replace("&", "&&")  # a single one would underline the next letter
