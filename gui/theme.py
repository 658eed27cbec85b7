"""The light and dark looks."""

from collections.abc import Iterator
from contextlib import contextmanager
from string import Template
from typing import NamedTuple, cast

import qtawesome
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPalette, QPixmap, QPixmapCache
from PySide6.QtWidgets import QApplication

import resources


class Colours(NamedTuple):
    window: str
    surface: str
    text: str
    muted: str
    border: str
    control: str
    grid: str
    hover: str
    selection: str
    accent: str
    on_accent: str
    good: str
    warning: str
    warning_tint: str
    danger: str
    danger_tint: str
    scene: str
    wall: str
    floor: str
    land: str
    sea: str
    faint: str


LIGHT = Colours(
    window="#f3f5f8", surface="#ffffff", text="#1b2430", muted="#626e7e", border="#dbe0e7", control="#bfc7d2",
    grid="#ebeef2", hover="#eef2f7", selection="#d9e7fb", accent="#1f5fbf", on_accent="#ffffff", good="#18733f",
    warning="#c98a0b", warning_tint="#fdf5e0", danger="#bb2a25", danger_tint="#fde7e5",
    scene="#fbfcfd", wall="#e3e8ee", floor="#c6cdd6", land="#f6f5f0", sea="#d6e6f2", faint="#8b94a0",
)  # fmt: skip
DARK = Colours(
    window="#15191f", surface="#1e242c", text="#e4e9f0", muted="#97a3b3", border="#313a46", control="#4a5665",
    grid="#29303a", hover="#29313c", selection="#274468", accent="#6ba6f7", on_accent="#0c1624", good="#62c98c",
    warning="#c9982f", warning_tint="#38301b", danger="#ff8d85", danger_tint="#4a2526",
    scene="#191e25", wall="#2b333e", floor="#3d4755", land="#222831", sea="#141d29", faint="#717d8d",
)  # fmt: skip
CHOICES = ("System", "Light", "Dark")

_current = LIGHT


def colours() -> Colours:
    return _current


@contextmanager
def on_paper() -> Iterator[None]:
    """Drawings take the light colours, whatever the window's are."""
    global _current
    before, _current = _current, LIGHT
    try:
        yield
    finally:
        _current = before


def apply_theme(choice: str) -> None:
    global _current
    application = cast(QApplication, QApplication.instance())
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = shades = DARK if choice == "Dark" or (choice != "Light" and system_is_dark) else LIGHT
    role, palette = QPalette.ColorRole, QPalette(QColor(shades.surface), QColor(shades.window))
    for roles, colour in (
        ((role.Base, role.AlternateBase, role.ToolTipBase), shades.surface),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText), shades.text),
        ((role.PlaceholderText,), shades.muted),
        ((role.Highlight,), shades.selection),
        ((role.Link, role.Accent), shades.accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(shades.muted))
    application.setPalette(palette)
    sheet = Template((resources.FOLDER / "theme.qss").read_text(encoding="utf-8"))
    application.setStyleSheet(sheet.safe_substitute(shades._asdict(), icons=(resources.FOLDER / "icons").as_posix()))


class _ThemedIcon(QIconEngine):
    """Takes its colour when it is painted, so that it follows a change of theme."""

    def __init__(self, name: str, colour: str) -> None:
        super().__init__()
        self._name, self._colour = name, colour

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        qtawesome.icon(f"mdi6.{self._name}", color=self._shade(mode)).paint(painter, rect)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        key = f"{self._name} {self._shade(mode)} {size.width()} {size.height()}"
        if not QPixmapCache.find(key, pixmap := QPixmap()):
            pixmap = QPixmap(size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                self.paint(painter, pixmap.rect(), mode, state)
            QPixmapCache.insert(key, pixmap)
        return pixmap

    def _shade(self, mode: QIcon.Mode) -> str:
        return _current.control if mode == QIcon.Mode.Disabled else getattr(_current, self._colour)

    def clone(self) -> QIconEngine:
        return _ThemedIcon(self._name, self._colour)


def icon(name: str, colour: str = "muted") -> QIcon:
    """A Material Design icon by its name, in one of the theme's colours."""
    return QIcon(_ThemedIcon(name, colour))


def app_icon() -> QIcon:
    return QIcon(str(resources.FOLDER / "icons" / "stowline.svg"))
