"""Labels, buttons, cards and layouts in the application's style."""

import html
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui import theme

STRETCH = None  # among the parts of a row or column: free room
SIDE_BY_SIDE = Qt.Orientation.Horizontal
ONE_OVER_OTHER = Qt.Orientation.Vertical

_SPACING = 8  # pixels, between parts and between panes
_TOOL_ICON_SIZE = QSize(18, 18)
_MAX_UNWRAPPED_TIP = 70  # characters in a line; Qt would wrap even short tooltips into a narrow block

Part = QWidget | QLayout | None
Layout = TypeVar("Layout", bound=QBoxLayout)
Shortcut = str | QKeySequence.StandardKey


def _filled(layout: Layout, parts: Iterable[Part], spacing: int, margin: int, grow: Part) -> Layout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        stretch = 1 if part is grow else 0
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, stretch)
        else:
            layout.addWidget(part, stretch)
    return layout


def row(*parts: Part, spacing: int = _SPACING, margin: int = 0, grow: Part = None) -> QHBoxLayout:
    """Lays parts out from left to right. The part `grow` takes any further room."""
    return _filled(QHBoxLayout(), parts, spacing, margin, grow)


def column(*parts: Part, spacing: int = _SPACING, margin: int = 0, grow: Part = None) -> QVBoxLayout:
    """Lays parts out from the top down. The part `grow` takes any further room."""
    return _filled(QVBoxLayout(), parts, spacing, margin, grow)


def card(layout: QLayout, name: str = "card") -> QFrame:
    """Puts a frame around a layout. The style sheet draws it by its `name`."""
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def scrolled(layout: QLayout) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setWidget(card(layout, "scrolled"))
    return area


def tabs(pages: Mapping[str, QWidget]) -> QTabWidget:
    """Puts pages under tabs, by their titles. A lone page has no tab."""
    widget = QTabWidget(documentMode=True, tabBarAutoHide=True)
    widget.tabBar().setDrawBase(False)
    for title, page in pages.items():
        widget.addTab(page, title)
    return widget


def split(orientation: Qt.Orientation, sizes: Mapping[QWidget, int]) -> QSplitter:
    """Puts panes of these sizes in a splitter.

    Side by side, the largest pane takes any further room. One over the other, all share it.
    """
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=_SPACING)
    for number, (pane, size) in enumerate(sizes.items()):
        grows = orientation == ONE_OVER_OTHER or size == max(sizes.values())
        splitter.addWidget(pane)
        splitter.setStretchFactor(number, 1 if grows else 0)
    splitter.setSizes(list(sizes.values()))
    return splitter


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Makes a label of plain text. The style sheet draws it by its `role`."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)  # names come from users' files
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    return widget


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Sets a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tip(text: str) -> str:
    """Prepares plain text for a tooltip, which would otherwise take it for markup."""
    if not text:
        return ""
    longest_line = max(len(line) for line in text.splitlines())
    wrapping = "normal" if longest_line > _MAX_UNWRAPPED_TIP else "pre"
    lines = html.escape(text).replace("\n", "<br>")
    return f"<p style='white-space: {wrapping}'>{lines}</p>"


def button(text: str, on_click: Callable[[], object], icon: str = "", role: str = "") -> QPushButton:
    icon_colour = "on_accent" if role == "primary" else "muted"
    widget = QPushButton(theme.icon(icon, icon_colour) if icon else QIcon(), text)
    widget.setProperty("role", role)
    widget.clicked.connect(lambda: on_click())  # without Qt's argument `checked`
    return widget


def action(
    owner: QWidget, text: str, on_trigger: Callable[[], object], icon: str = "", shortcut: Shortcut = ""
) -> QAction:
    """Makes an action whose tooltip names its shortcut."""
    new_action = QAction(theme.icon(icon) if icon else QIcon(), text, owner)
    if isinstance(shortcut, QKeySequence.StandardKey):
        new_action.setShortcuts(QKeySequence.keyBindings(shortcut))
    else:
        new_action.setShortcuts([QKeySequence(shortcut)])
    name = new_action.iconText()
    keys = new_action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    new_action.setToolTip(f"{name} ({keys})" if keys else name)
    new_action.triggered.connect(lambda: on_trigger())  # without Qt's argument `checked`
    return new_action


def tool(default_action: QAction, with_text: bool = True) -> QToolButton:
    """Makes a flat button for an action."""
    styles = Qt.ToolButtonStyle
    widget = QToolButton()
    widget.setDefaultAction(default_action)
    widget.setIconSize(_TOOL_ICON_SIZE)
    widget.setToolButtonStyle(styles.ToolButtonTextBesideIcon if with_text else styles.ToolButtonIconOnly)
    return widget


class ElidedLabel(QLabel):
    """One line that ends in an ellipsis where it is too long, in place of widening the window."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:
            is_cut_short = self.sizeHint().width() > self.width()
            self.setToolTip(tip(self.text()) if is_cut_short else "")
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), self.alignment(), text)


class IconLabel(QWidget):
    """An icon alone. Unlike a label's picture, it follows a change of theme."""

    def __init__(self, icon: QIcon, size: int) -> None:
        super().__init__()
        self._icon = icon
        self.setFixedSize(size, size)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._icon.paint(painter, self.rect())
