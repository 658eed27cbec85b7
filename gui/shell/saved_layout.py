"""The layout, from one start to the next."""

from functools import partial

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QSplitter, QWidget


def keep_place(window: QWidget) -> None:
    QSettings().setValue("layout/window", window.saveGeometry())


def show_in_its_place(window: QWidget) -> None:
    place, room = QSettings().value("layout/window"), window.screen().availableSize()
    is_placed = isinstance(place, QByteArray) and window.restoreGeometry(place)
    if not is_placed and (room.width() <= window.width() or room.height() <= window.height()):
        window.resize(room)
        window.showMaximized()
    else:
        window.show()


def keep_panes(owner: QWidget, name: str) -> None:
    for number, splitter in enumerate(owner.findChildren(QSplitter)):
        key = f"layout/{name}-{number}-of-{splitter.count()}"
        if isinstance(state := QSettings().value(key), QByteArray):
            splitter.restoreState(state)
        splitter.splitterMoved.connect(partial(_keep, key, splitter))


def _keep(key: str, splitter: QSplitter, *_: int) -> None:
    QSettings().setValue(key, splitter.saveState())
