"""The window's place and the sizes of its panes, kept from one start to the next."""

from functools import partial

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QSplitter, QWidget

_WINDOW_KEY = "layout/window"


def keep_place(window: QWidget) -> None:
    QSettings().setValue(_WINDOW_KEY, window.saveGeometry())


def show_in_its_place(window: QWidget) -> None:
    """Shows the window where it last was. The first time, it is maximised if the screen is small."""
    place = QSettings().value(_WINDOW_KEY)
    screen = window.screen().availableSize()
    is_placed = isinstance(place, QByteArray) and window.restoreGeometry(place)
    is_screen_small = screen.width() <= window.width() or screen.height() <= window.height()
    if is_screen_small and not is_placed:
        window.resize(screen)
        window.showMaximized()
    else:
        window.show()


def keep_panes(owner: QWidget, name: str) -> None:
    """Restores the owner's splitters, and saves each whenever it is moved.

    A splitter's key holds `name` and its number among the owner's splitters. A change of either loses what planners
    have stored.
    """
    for number, splitter in enumerate(owner.findChildren(QSplitter)):
        key = f"layout/{name}-{number}-of-{splitter.count()}"
        state = QSettings().value(key)
        if isinstance(state, QByteArray):
            splitter.restoreState(state)
        splitter.splitterMoved.connect(partial(_save_splitter, key, splitter))


def _save_splitter(key: str, splitter: QSplitter, *_: int) -> None:
    QSettings().setValue(key, splitter.saveState())
